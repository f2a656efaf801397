"""CSRT: the table's positions in order of rising c̄, kept up to date (memo II.1.1)."""

import numpy as np

from algorithm import loops
from algorithm.common import Common
from emulator.machine import Machine
from emulator.processor import MOVE


class Csrt:
    def __init__(self, machine: Machine, common: Common) -> None:
        self._machine, self._common = machine, common
        self._order = machine.vector("CSRT")

    def sort(self) -> None:
        n = len(self._common.CBAR)
        self._order.assign(self._common.CBAR.values.argsort(kind="stable"))
        self._machine.run(loops.COMPARE_TWO, n * n.bit_length())
        self._machine.run(MOVE, n * n.bit_length())

    def insert(self, position: int) -> None:
        cbar, order = self._common.CBAR.values, self._order.values
        place = int(cbar[order].searchsorted(cbar[position], side="right"))
        self._machine.run(loops.COMPARE_TWO, len(order).bit_length())
        self._machine.run(MOVE, len(order) - place + 1)
        self._order.assign(np.insert(order, place, position))

    def remove(self, positions: list[int], shifted: bool) -> None:
        """Take the positions out. If the table has closed up over them, renumber the rest."""
        order = self._order.values
        dead = np.isin(order, positions)
        first, kept = int(dead.argmax()), order[~dead]
        self._machine.run(loops.COMPARE, len(order) if shifted else first + 1)
        self._machine.run(MOVE, len(kept) - first)
        if shifted:
            self._machine.run(loops.ADD, int(np.count_nonzero(kept > positions[0])))
            kept -= np.searchsorted(positions, kept)
        self._order.assign(kept)

    def cheapest_unchecked(self) -> int:
        place = int((self._common.H.values[self._order.values] > 0).argmax())
        self._machine.run(loops.COMPARE_TWO, place + 1)
        return self._order.values.item(place)

    def any_negative(self) -> bool:
        self._machine.run(loops.COMPARE)
        return bool((self._common.CBAR.values[self._order.values[:1]] < 0).any())

    def clear(self) -> None:
        self._order.clear()
