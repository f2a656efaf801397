"""Loops over the rows of vectors in main memory. Among them is UPSNG, "update PS and NG"."""

from collections.abc import Callable, Sequence

from algorithm.common import Common, Entries
from algorithm.storage.places import Places
from algorithm.storage.prices import Block, Choose, Mcgp, Prc, Upsng


class Rows:
    def __init__(self, places: Places, common: Common, m: int) -> None:
        self._spend, self._common, price = places.machine.spend, common, places.price
        self._prc, self._mcgp, self._choose = price(Prc), price(Mcgp), price(Choose)
        self._upsng, self._block = price(Upsng), price(Block)
        places.machine.reserve("MARKED", m)

    def positive(self, abar: Entries, rows: range) -> list[int]:
        """The rows that could be r. If there are none, the search for t begins again."""
        found, price = [i for i in rows if abar[i] > 0], self._choose
        self._spend(price.search if found else price.again)
        self._spend(price.positive * len(found) + price.row * (len(rows) - len(found)))
        return found

    def least(self, rows: list[int], key: Callable[[int], int]) -> int:
        self._spend(self._choose.row * self._common.DEGN)
        return min(rows, key=key)

    def equal_to(self, value: int, abar: Entries, rows: Sequence[int]) -> list[int]:
        self._spend(self._block.entry * len(rows))
        return [i for i in rows if abar[i] == value]

    def hold_only(self, abar: Entries, rows: range, values: tuple[int, int]) -> bool:
        for passed, i in enumerate(rows):
            if abar[i] not in values:
                self._spend(self._mcgp.edge_row * passed)
                return False
        self._spend(self._mcgp.edge_row * len(rows))
        return True

    def any_positive(self) -> bool:
        """Whether PS > 0 in some degenerate row."""
        PS, DEGN1 = self._common.PS, self._common.DEGN1
        first = next((i for i in range(1, DEGN1) if PS[i] > 0), DEGN1)
        self._spend(self._mcgp.ps * (first - 1))
        return first < DEGN1

    def any_one_sided(self) -> bool:
        """Whether some degenerate row has entries of one sign only, and is not yet marked."""
        PS, NG, rows = self._common.PS, self._common.NG, range(1, self._common.DEGN1)
        found, price = any(NG[i] == 0 if PS[i] else NG[i] > 0 for i in rows), self._prc
        self._spend(price.sweep + price.row * len(rows) + (0 if found else price.call))
        return found

    def strongly_marked(self) -> list[int]:
        NG, rows = self._common.NG, range(1, self._common.DEGN1)
        self._spend(self._mcgp.ng * len(rows))
        return [i for i in rows if NG[i] < 0]

    def upsng(self, abar: Sequence[int], sign: int) -> None:
        """Count a column into PS and NG (+1) or out of them (-1)."""
        PS, NG, price = self._common.PS, self._common.NG, self._upsng
        ns = price.call
        for i in range(1, self._common.DEGN1):
            if not abar[i]:
                ns += price.zero
            elif abar[i] > 0:
                PS[i] += sign
                ns += price.positive
            else:
                NG[i] += -sign if NG[i] < 0 else sign
                ns += price.negative
        self._spend(ns)
