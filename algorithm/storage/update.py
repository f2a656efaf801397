"""What happens to a dead column: D deletes it and M marks it (memo II.1.3)."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

import numpy as np

from algorithm.common import Common
from algorithm.storage.places import Places
from emulator.memory import Vector
from emulator.records import Records
from emulator.word import Ints, operand


class Update(ABC):
    """A column is a record in each of the `tables`, a word in each of the `vectors`, and its Q."""

    letter: ClassVar[str]
    title: ClassVar[str]

    def __init__(
        self, places: Places, common: Common, tables: Sequence[Records], vectors: Sequence[Vector]
    ) -> None:
        self._spend, self._prices, self._common = places.machine.spend, places.prices, common
        self._tables, self._vectors = tables, vectors
        self._m, record = tables[0].width, places.prices["RECORD"]
        # An unblocked record is written from the buffer that it was read into.
        copying = record.word * self._m if places.block > 1 else 0
        self._relay_ns = places.prices["DELETE"].record + copying
        self.dead = 0
        """Columns that are marked, and still take up room."""
        self._counting: Ints = np.arange(0)

    @abstractmethod
    def remove(self, positions: list[int]) -> list[int]:
        """Remove columns, given in rising order. Returns the positions that were closed up."""

    def live(self) -> Ints:
        """Every live column's position, for a scan that will read them."""
        H, price = self._common.H.values, self._prices["SCAN"]
        self._spend(price.dead * self.dead + price.live * (len(H) - self.dead))
        if self.dead:
            return H.astype(bool).nonzero()[0]
        if len(self._counting) < len(H):
            self._counting = np.arange(2 * len(H))
        return self._counting[: len(H)]

    def _mark(self, positions: list[int]) -> None:
        """Set H and c̄ to 0. Nothing moves, and the space stays taken."""
        H, CBAR = self._common.H.values, self._common.CBAR.values
        for j in positions:
            H[j] = CBAR[j] = 0
        self.dead += len(positions)
        price = self._prices["MARK"]
        self._spend(price.call + price.column * len(positions))

    def _close_up(self, positions: list[int]) -> None:
        """Shift the later columns left, in every table and vector."""
        Q, PQ = self._common.Q, self._common.PQ
        for table in self._tables:
            table.delete(positions, self._relay_ns if table.external else 0)
        for j in reversed(positions):
            start, stop = PQ[j], PQ[j + 1]
            Q.cut(start, stop)
            PQ.cut(j, j + 1)
            later = PQ.values[j:]
            later -= operand(stop - start)
            for vector in self._vectors:
                vector.cut(j, j + 1)
        delete, closup = self._prices["DELETE"], self._prices["CLOSUP"]
        others = self._prices["VECTOR"].move * (len(self._vectors) - 2)  # beside H and CBAR
        each = delete.column + delete.row * self._m + closup.column + others
        self._spend(
            delete.call
            + closup.call
            + (delete.dead + closup.dead) * len(positions)
            + each * (len(PQ) - 1 - positions[0])
            + closup.word * (len(Q) - start)
        )


class Delete(Update):
    letter, title = "D", "delete"

    def remove(self, positions: list[int]) -> list[int]:
        self._close_up(positions)
        return positions


class Mark(Update):
    letter, title = "M", "mark"

    def remove(self, positions: list[int]) -> list[int]:
        self._mark(positions)
        return []
