"""What happens to a dead column: D deletes it and M marks it (memo II.1.3)."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

import numpy as np

from algorithm.common import Common
from algorithm.storage import prices
from algorithm.storage.places import Places
from emulator.arrays import Vector
from emulator.records import Records
from emulator.word import Ints


class Update(ABC):
    """A column is a record in each of the `tables`, a word in each of the `vectors`, and its Q."""

    letter: ClassVar[str]
    title: ClassVar[str]

    def __init__(
        self, places: Places, common: Common, tables: Sequence[Records], vectors: Sequence[Vector]
    ) -> None:
        self._spend, self._common, price = places.machine.spend, common, places.price
        self._tables, self._vectors = tables, vectors
        self._scan, self._marking = price(prices.Scan), price(prices.Mark)
        self._delete, self._closup = price(prices.Delete), price(prices.Closup)
        self._loop, m = price(prices.Loop), tables[0].width
        # An unblocked record is written from the buffer that it was read into.
        copying = price(prices.Record).word * m if places.block > 1 else 0
        self._moving_ns = [copying * table.external for table in tables]
        self._moving_ns[0] += self._delete.column + self._delete.row * m  # one loop moves them all
        self.dead = 0
        """Columns that are marked, and still take up room."""
        self._counting: Ints = np.arange(0)

    @abstractmethod
    def remove(self, positions: list[int]) -> list[int]:
        """Remove columns, given in rising order. Returns the positions that were closed up."""

    def live(self) -> Ints:
        """Every live column's position, for a scan that will read them."""
        H = self._common.H.values
        if self.dead:
            self._spend(self._scan.dead * self.dead)
            return H.astype(bool).nonzero()[0]
        if len(self._counting) < len(H):
            self._counting = np.arange(2 * len(H))
        return self._counting[: len(H)]

    def _mark(self, positions: list[int]) -> None:
        """Set H and c̄ to 0. Nothing moves, and the space stays taken."""
        H, CBAR = self._common.H, self._common.CBAR
        for j in positions:
            H[j] = CBAR[j] = 0
        self.dead += len(positions)
        self._spend(self._marking.call + self._marking.column * len(positions))

    def _close_up(self, positions: list[int]) -> None:
        """Shift the later columns left, in every table and vector."""
        Q, PQ = self._common.Q, self._common.PQ
        for table, work in zip(self._tables, self._moving_ns, strict=True):
            table.delete(positions, work)
        for j in reversed(positions):
            start, stop = PQ.values.item(j), PQ.values.item(j + 1)
            Q.cut(start, stop)
            PQ.cut(j, j + 1)
            PQ.subtract(stop - start, j)
            for vector in self._vectors:
                vector.cut(j, j + 1)
        delete, closup = self._delete, self._closup
        each = closup.column + self._loop.move * (len(self._vectors) - 2)  # beside H and CBAR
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
