"""The table under the bound: each column has a penalty, and none may pass the allowance."""

from collections.abc import Sequence

import numpy as np

from algorithm.common import Common, Entries
from algorithm.storage.code import Code
from algorithm.storage.columns import Column, ColumnTable, Pair
from algorithm.storage.form import Form
from algorithm.storage.places import Places
from algorithm.storage.prices import Loop
from algorithm.storage.problem_file import ProblemFile
from algorithm.storage.rows import Rows
from emulator.arrays import Scalars
from emulator.word import Ints


class Bound(Scalars):
    L: int
    allowance: int
    of_t: int
    """The penalty of t."""


class BoundedTable(ColumnTable):
    def __init__(
        self,
        places: Places,
        common: Common,
        rows: Rows,
        problem: ProblemFile,
        code: Code,
        csrt: bool,
    ) -> None:
        super().__init__(places, common, rows, problem, code, csrt)
        self.bound = Bound("the bound's scalars", self._machine.memory, self._machine.word)
        self._of_variable = self._machine.vector("penalty of each variable")
        self._of_column = self._machine.vector("penalties")
        self._loop = places.price(Loop)
        self._vectors.append(self._of_column)

    def penalise(self, variables: Sequence[int], d: Sequence[int]) -> None:
        penalties = np.zeros(self._problem.n + 1, object)
        penalties[variables] = [max(each, 0) for each in d]
        self._of_variable.assign(penalties)

    def fill(self, tableau: Form, columns: Sequence[int]) -> None:
        CVN, allowance = self._common.CVN, self.bound.allowance
        self._spend(self._loop.through * len(columns))
        super().fill(tableau, [j for j in columns if self._of_variable[CVN[j]] <= allowance])

    def take_out(self, position: int, abar: Entries) -> Column:
        self.bound.of_t = self._of_column[position]
        return super().take_out(position, abar)

    def _copied(self, variables: Ints) -> None:
        self._of_column.assign(self._of_variable.values[variables])
        self._spend(self._loop.move * len(variables))

    def _appended(self, k: Pair) -> None:
        self._of_column.append(self._of_column[k.j] + self.bound.of_t)
        self._spend(self._loop.add)

    def _partners(self) -> Ints:
        """Only the columns whose penalty leaves room for t's."""
        positions, room = super()._partners(), self.bound.allowance - self.bound.of_t
        self._spend(self._loop.test * len(positions))
        return positions[self._of_column.values[positions] <= room]
