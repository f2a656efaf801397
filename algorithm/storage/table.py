"""The table of columns that MCGP and CGP work on, whatever the code."""

from typing import NamedTuple

import numpy as np

from algorithm import loops
from algorithm.common import Common
from algorithm.events import Members
from algorithm.storage.abar import Recomputed, Stored
from algorithm.storage.code import Code
from algorithm.storage.csrt import Csrt
from algorithm.storage.form import Form
from algorithm.storage.places import Places
from algorithm.storage.problem_file import ProblemFile
from algorithm.storage.update import Delete, Mark
from emulator.bits import ones
from emulator.processor import MOVE
from emulator.word import Array, Ints, operand

LARGEST = np.iinfo(np.int64).max


class Column(NamedTuple):
    """A column outside the table, in the scratch area."""

    members: Members
    h: int
    cbar: int
    a: Array
    abar: Ints
    penalty: int


class ColumnTable:
    """Each column has a, ā, and an entry in H, CBAR, Q and PQ. Under a bound it has a penalty."""

    def __init__(
        self, places: Places, common: Common, code: Code, m: int, *, csrt: bool, bounded: bool
    ) -> None:
        machine = self._machine = places.machine
        self._common, self._m = common, m
        self.size = 0
        """Live columns."""
        self._by_h: dict[int, Ints] = {}  # the machine repeats these scans; this computer need not
        self.a = places.table(code.a, "a", m, bits=True)
        self.abar = (
            Recomputed(machine, self.a, places.table(code.binv, "binv", m, most=m))
            if code.abar == "/"
            else Stored(places.table(code.abar, "abar", m))
        )
        self.penalties = machine.vector("penalties") if bounded else None
        self._csrt = Csrt(machine, common) if csrt else None
        self._vectors = [common.H, common.CBAR] + [v for v in [self.penalties] if v is not None]
        self._update = (
            Delete(machine, common, [self.a, self.abar], self._vectors)
            if code.update == "D"
            else Mark(machine, common)
        )

    def fill(self, lp: Form, problem: ProblemFile, positions: Ints, penalties: Ints) -> None:
        """Copy these nonbasic columns, each with Q = {j}."""
        common, count = self._common, len(positions)
        variables = common.CVN.values[positions]
        self.a.open()
        common.H.assign(ones(self.a.copy(problem.columns, variables - 1)))
        self._machine.run(loops.SUM, count * self._m)
        self.abar.fill(lp, positions)
        common.CBAR.assign(lp.cbar[positions])
        common.Q.assign(variables)
        common.PQ.assign(np.arange(count + 1))
        if self.penalties is not None:
            self.penalties.assign(penalties)
        self._machine.run(MOVE, count * (len(self._vectors) + 2))
        if self._csrt:
            self._csrt.sort()
        self._by_h.clear()
        self.size = count

    def release(self) -> None:
        common = self._common
        self.a.close()
        self.a.resize(0)
        self.abar.release()
        for vector in (*self._vectors, common.Q, common.PQ, common.PS, common.NG):
            vector.clear()
        if self._csrt:
            self._csrt.clear()
        self.size = 0

    def members(self, j: int) -> Members:
        PQ = self._common.PQ.values
        return tuple(self._common.Q.values[PQ.item(j) : PQ.item(j + 1)].tolist())

    def penalty(self, j: int) -> int:
        return 0 if self.penalties is None else self.penalties.values.item(j)

    def append(self, k: Column) -> None:
        common = self._common
        self.a.append(k.a[np.newaxis])
        self.abar.append(k.abar)
        common.H.append(k.h)
        common.CBAR.append(k.cbar)
        common.Q.extend(k.members)
        common.PQ.append(len(common.Q))
        if self.penalties is not None:
            self.penalties.append(k.penalty)
        self._machine.run(MOVE, len(self._vectors) + 1 + len(k.members))
        if self._csrt:
            self._csrt.insert(len(common.H) - 1)
        self._by_h.pop(k.h, None)
        self.size += 1

    def remove(self, positions: list[int]) -> None:
        """Remove columns, given in rising order. Under D the later ones change position."""
        self._update.remove(positions)
        if self._csrt:
            self._csrt.remove(positions, self._update.shifts)
        self._by_h.clear()
        self.size -= len(positions)

    def live(self) -> Ints:
        """Every column's position, for a scan that will read them."""
        return self._update.live()

    def scan(self, loop: str) -> None:
        """Charge for one pass of a loop over every column's entry in COMMON."""
        self._update.scan(loop, self.size)

    def with_h(self, h: int) -> Ints:
        self.scan(loops.COMPARE)
        if h not in self._by_h:
            self._by_h[h] = np.equal(np.abs(self._common.H.values), operand(h)).nonzero()[0]
        return self._by_h[h]

    def least_unchecked(self, key: Ints) -> int:
        """The leftmost column of least key, among those whose H is still positive."""
        self.scan(loops.COMPARE)
        H = self._common.H.values
        if H.item(least := int(key.argmin())) > 0:
            return least
        return int(np.where(H > 0, key, LARGEST).argmin())

    def cheapest_unchecked(self) -> int:
        if self._csrt:
            return self._csrt.cheapest_unchecked()
        return self.least_unchecked(self._common.CBAR.values)

    def any_negative_cost(self) -> bool:
        if self._csrt:
            return self._csrt.any_negative()
        self.scan(loops.COMPARE)
        CBAR = self._common.CBAR.values
        return len(CBAR) > 0 and CBAR.item(CBAR.argmin()) < 0
