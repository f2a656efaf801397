"""Finding the table's columns by c̄: by a search each time, or from CSRT (memo II.1.1)."""

from bisect import bisect_right

import numpy as np

from algorithm.common import Common
from algorithm.storage.places import Places
from algorithm.storage.prices import Choose, Loop, Mcgp, Sort
from emulator.word import Ints, operand

ZERO, LARGEST = operand(0), operand(2**63 - 1)


class Costs:
    """Searches CBAR each time, as the memo advises in the end."""

    def __init__(self, places: Places, common: Common) -> None:
        self._spend, self._common, price = places.machine.spend, common, places.price
        self._mcgp, self._sort, self._choose = price(Mcgp), price(Sort), price(Choose)

    def any_negative(self) -> bool:
        """The search ends at the first."""
        negative = self._common.CBAR.values < ZERO
        found = len(negative) > 0 and negative.item(first := int(negative.argmax()))
        self._spend(self._mcgp.cost * (first if found else len(negative)))
        return bool(found)

    def least(self) -> int:
        """The leftmost column of least c̄, among those whose H is still positive."""
        return self._least(self._common.CBAR.values)

    def least_by_h(self, weight: int) -> int:
        """The same for `weight` times H."""
        return self._least(weight * self._common.H.values)

    def rising(self, columns: list[int]) -> list[int]:
        """S_t by rising c̄, by insertion. Ties keep their order."""
        if len(columns) < 2:
            return columns
        price, costs, ns = self._sort, self._common.CBAR.values, self._sort.call
        ordered, keys = columns[:1], [costs.item(columns[0])]
        for j in columns[1:]:
            place = bisect_right(keys, cost := costs.item(j))
            ns += price.column + price.move * (len(keys) - place) + (price.stop if place else 0)
            ordered.insert(place, j)
            keys.insert(place, cost)
        self._spend(ns)
        return ordered

    def refilled(self) -> None:
        """The table has been filled or emptied."""

    def appended(self) -> None:
        """The table has a new last column."""

    def removed(self, positions: list[int], closed_up: list[int]) -> None:
        """These columns are gone, and the table has closed up over those."""

    def _least(self, key: Ints) -> int:
        H, price = self._common.H.values, self._choose
        least, passed = int(key.argmin()), 0
        if H.item(least) <= 0:
            least = int(np.where(H > ZERO, key, LARGEST).argmin())
            passed = int(np.count_nonzero(key < key[least]))  # lower, but dead or set aside
        self._spend(price.column * (len(H) - passed - 1) + price.passed * passed + price.least)
        return least


class Csrt(Costs):
    """Keeps CSRT, the positions in order of rising c̄, up to date."""

    def __init__(self, places: Places, common: Common) -> None:
        super().__init__(places, common)
        self._order = places.machine.vector("CSRT")
        self._price = places.price(Loop)

    def any_negative(self) -> bool:
        self._spend(self._price.through)
        return len(self._order) > 0 and self._common.CBAR[self._order[0]] < 0

    def least(self) -> int:
        place = int((self._common.H.values[self._order.values] > 0).argmax())
        self._spend(self._price.through * (place + 1))
        return self._order[place]

    def refilled(self) -> None:
        n = len(self._common.CBAR)
        self._order.assign(self._common.CBAR.values.argsort(kind="stable"))
        self._spend((self._price.through + self._price.move) * n * n.bit_length())

    def appended(self) -> None:
        cbar, order = self._common.CBAR.values, self._order.values
        place = int(cbar[order].searchsorted(cbar[-1], side="right"))
        price, probes = self._price, len(order).bit_length()
        self._spend(price.call + price.through * probes + price.move * (len(order) - place + 1))
        self._order.assign(np.insert(order, place, len(cbar) - 1))

    def removed(self, positions: list[int], closed_up: list[int]) -> None:
        order = self._order.values
        dead = np.isin(order, positions)
        first, kept = int(dead.argmax()), order[~dead]
        price, tested = self._price, len(order) if closed_up else first + 1
        self._spend(price.call + price.test * tested + price.move * (len(kept) - first))
        if closed_up:
            self._spend(price.add * int(np.count_nonzero(kept > closed_up[0])))
            kept -= np.searchsorted(closed_up, kept)
        self._order.assign(kept)
