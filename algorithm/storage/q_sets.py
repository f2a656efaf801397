"""The searches of Q that the test S³ makes."""

from collections.abc import Iterator

import numpy as np

from algorithm.common import Common, Members
from algorithm.storage.columns import ColumnTable
from algorithm.storage.places import Places
from algorithm.storage.prices import Loop

QSet = frozenset[int]


class QSets:
    def __init__(self, places: Places, common: Common, table: ColumnTable, n: int) -> None:
        self._machine, self._common, self._table, self._n = places.machine, common, table, n
        self._price = places.price(Loop)

    def unions(self, columns: list[int], also: Members) -> Iterator[tuple[int, QSet, list[QSet]]]:
        """Each column, its Q together with `also`, and the table's Q sets that lie within that."""
        common, table, price = self._common, self._table, self._price
        Q, PQ, H = common.Q.values, common.PQ.values, common.H.values
        self._machine.reserve("S³ flags", self._n)
        for j in columns:
            union = frozenset(table.members(j) + also)
            flags = np.zeros(self._n + 1, bool)
            flags[list(union)] = True
            inside = np.logical_and.reduceat(flags[Q], PQ[:-1]) & (H != 0)
            # The flags are set and cleared. Most columns then fail on their first member.
            self._machine.spend(price.call + 2 * price.move * len(union) + price.through * len(H))
            yield j, union, [frozenset(table.members(w)) for w in inside.nonzero()[0].tolist()]
        self._machine.memory.free("S³ flags")

    def first_parts(self, variables: QSet, parts: list[QSet]) -> list[QSet]:
        """The parts that lie within these variables, and hold the first of them."""
        self._machine.spend(self._price.call + self._price.compare * sum(map(len, parts)))
        first = min(variables)
        return [part for part in parts if first in part and part <= variables]
