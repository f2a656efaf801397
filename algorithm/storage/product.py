"""The product form (memo II.1.4.2): no tableau, only c̄, b̄ and an eta vector for each pivot.

An eta is the pivot's row followed by the entering column. Rows are never moved within the etas:
`_order` says which of their rows each row of the tableau now is. The arithmetic on etas uses
Python's integers, which cannot wrap.
"""

from collections.abc import Iterator
from operator import mul

import numpy as np

from algorithm.common import Common, Entries
from algorithm.storage.form import Form, eliminated
from algorithm.storage.places import Places
from algorithm.storage.problem_file import ProblemFile
from algorithm.switches import Switches
from emulator.bits import unpack
from emulator.word import Array, Ints


class Product(Form):
    letter, title = "P", "product"

    def __init__(
        self, places: Places, common: Common, problem: ProblemFile, switches: Switches
    ) -> None:
        super().__init__(places, common, problem, switches)
        machine = self._machine
        self._etas = places.table(places.binv, "etas", self._m + 1, most=1)  # written one by one
        self._fetch_eta, self._fetch_a = places.fetch(self._etas), places.fetch(problem.columns)
        self._dot_ns = self._prices["DOT"].column + self._prices["DOT"].row * self._m
        self._cbar, self._order = machine.vector("LP c̄"), machine.vector("row order")
        self._rhs = machine.vector("z and b̄")
        self._resume()

    @property
    def cbar(self) -> Ints:
        return self._cbar.values[: self._common.NP1 - 1]

    @property
    def eta_count(self) -> int:
        return self._etas.length

    def column(self, j: int) -> Entries:
        """B⁻¹a, by applying the etas from first to last."""
        machine, variable = self._machine, abs(self._common.CVN[j])
        price = self._prices["ETAS"]
        if variable > self._n:
            v = [int(i == variable - self._n - 1) for i in range(self._m)]
        else:
            v = self._problem.read(np.array([variable]))[0].astype(int).tolist()
        self._spend(self._problem.copy_ns + price.call)
        for k in range(self._etas.length):
            eta = self._etas.get(k, self._fetch_eta + price.skipped)
            if v[row := eta.item(0)]:
                entering = eta[1:].tolist()
                factor = v[row] * entering[row]
                v = [x - factor * y for x, y in zip(v, entering, strict=True)]
                v[row] = factor
                machine.word.check("ā", max(v, key=abs))
                self._spend(price.applied - price.skipped + price.row * self._m)
        return [self._cbar[j - 1], *(v[row] for row in self._order.values.tolist())]

    def inverse(self) -> Iterator[Ints]:
        for row in range(self._m):
            yield self._inverse_row(row)[np.newaxis]

    def _suspend(self) -> None:
        self._etas.close()
        self._machine.memory.free("LP vectors")

    def _resume(self) -> None:
        self._etas.open()
        self._machine.reserve("LP vectors", 2 * self._m)  # the entering column, and a row of B⁻¹

    def peek(self) -> Array:
        a = np.vstack([unpack(self._problem.columns.peek(), self._m), np.identity(self._m, bool)])
        abar = a[self._variables() - 1].astype(int) @ self.peek_inverse().T
        return np.vstack([self._rhs.values, np.column_stack([self.cbar, abar])])

    def peek_inverse(self) -> Array:
        etas = self._etas.peek()[::-1].tolist()
        return np.array([self._unit_row_times(row, etas) for row in range(self._m)])

    def _column_0(self) -> Ints:
        return self._rhs.values

    def _inverse_row(self, row: int) -> Ints:
        self._spend(self._prices["ETAS"].call + self._prices["START"].word * self._m)
        work = self._fetch_eta + self._dot_ns
        etas = self._etas.read(np.arange(self._etas.length)[::-1], work).tolist()
        values = np.array(self._unit_row_times(row, etas), object)
        return self._machine.word.check_all("B⁻¹", values)

    def _unit_row_times(self, row: int, etas: list[list[int]]) -> list[int]:
        """A row of B⁻¹, from the etas taken last to first."""
        w = [0] * self._m
        w[self._order.values[row]] = 1
        for r, *entering in etas:
            own, w[r] = w[r], 0
            w[r] = entering[r] * (own - sum(map(mul, w, entering)))
        return w

    def _load(self, z: int, cbar: Ints, a: Array) -> None:
        self._etas.resize(0)
        self._cbar.assign(cbar)
        self._rhs.assign(np.array([z, *[1] * self._m]))
        self._order.assign(np.arange(self._m))
        self._spend(self._prices["START"].word * self._m)

    def _eliminate(self, r: int, j: int, abar: Entries, for_good: bool) -> None:
        word, sign, price = self._machine.word, abar[r], self._prices["PIVOT"]
        entering, row, position = np.array(abar), r - 1, j - 1

        factors = self._tableau_row(row) * sign
        factors[position], self.cbar[position] = sign, 0  # now the leaving variable's column
        self._cbar.assign(eliminated(word, "c̄", self.cbar, factors, entering[0]))

        theta = self._rhs.values[r] * sign
        self._rhs.assign(eliminated(word, "z and b̄", self._rhs.values, theta, entering))
        self._rhs[r] = int(theta)
        self._spend(price.call + self._prices["ETAS"].row * (len(self.cbar) + self._m + 1))

        eta = np.empty((1, self._m + 1), np.int64)
        eta[0, 0], eta[0, 1 + self._order.values] = self._order[row], abar[1:]
        self._etas.append(eta, price.word * (self._m + 1))

    def _tableau_row(self, row: int) -> Array:
        """A row of B⁻¹ times each nonbasic column."""
        w = self._machine.word.exact(self._inverse_row(row), self._m)
        variables = self._variables()
        real = variables <= self._n
        entries = np.empty(len(variables), w.dtype)
        work = self._fetch_a + self._dot_ns
        entries[real] = self._problem.read(variables[real], work) @ w
        entries[~real] = w[variables[~real] - self._n - 1]
        return entries

    def _drop(self, kept: Array) -> int:
        self._cbar.assign(self.cbar[kept])
        return 1

    def _exchange(self, i: int, k: int) -> int:
        for vector in (self._rhs.values[1:], self._order.values):
            vector[[i - 1, k - 1]] = vector[[k - 1, i - 1]]
        return 2
