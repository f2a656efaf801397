"""What happens to a dead column: D deletes it and M marks it (memo II.1.3)."""

from collections.abc import Sequence

import numpy as np

from algorithm import loops
from algorithm.common import Common
from algorithm.storage.abar import Recomputed, Stored
from emulator.machine import Machine
from emulator.memory import Vector
from emulator.processor import MOVE
from emulator.table import Table
from emulator.word import Ints, operand


class Delete:
    """Shift the later columns left, in every table and vector."""

    shifts = True

    def __init__(
        self,
        machine: Machine,
        common: Common,
        tables: Sequence[Table | Stored | Recomputed],
        vectors: Sequence[Vector],
    ) -> None:
        self._machine, self._common, self._tables, self._vectors = machine, common, tables, vectors
        self._counting: Ints = np.arange(0)

    def remove(self, positions: list[int]) -> None:
        Q, PQ = self._common.Q, self._common.PQ
        for table in self._tables:
            table.delete(positions)
        for j in reversed(positions):
            start, stop = PQ.values.item(j), PQ.values.item(j + 1)
            Q.cut(start, stop)
            PQ.cut(j, j + 1)
            later = PQ.values[j:]
            later -= operand(stop - start)
            for vector in self._vectors:
                vector.cut(j, j + 1)
        moved = len(PQ.values) - 1 - positions[0]
        self._machine.run(MOVE, moved * len(self._vectors) + len(Q.values) - start)
        self._machine.run(loops.ADD, moved)

    def scan(self, loop: str, live: int) -> None:
        self._machine.run(loop, live)

    def live(self) -> Ints:
        if len(self._counting) < (count := len(self._common.H)):
            self._counting = np.arange(2 * count)
        return self._counting[:count]


class Mark:
    """Set H and c̄ to 0. Nothing moves, and the space stays taken."""

    shifts = False

    def __init__(self, machine: Machine, common: Common) -> None:
        self._machine, self._common = machine, common

    def remove(self, positions: list[int]) -> None:
        self._common.H.values[positions] = self._common.CBAR.values[positions] = 0
        self._machine.run(loops.MARK, 2 * len(positions))

    def scan(self, loop: str, live: int) -> None:
        self._machine.run(loops.STEP_OVER, len(self._common.H))
        self._machine.run(loop, live)

    def live(self) -> Ints:
        self._machine.run(loops.STEP_OVER, len(self._common.H))
        return self._common.H.values.astype(bool).nonzero()[0]
