"""ā worked out at each use, from A and B⁻¹ (memo table II.1.5)."""

from collections.abc import Iterator, Sequence

import numpy as np

from algorithm.storage import prices
from algorithm.storage.abar import ZERO, Abar
from algorithm.storage.form import Form
from algorithm.storage.places import Places
from algorithm.storage.tableau import Tableau
from emulator.bits import dot, unpack, unpack_one, until_shared
from emulator.file import buffer_name
from emulator.records import Judge, Records
from emulator.word import Array, Ints

RECOMPUTE = "recompute"
"""The account to which the time for B⁻¹a is booked."""


class Recomputed(Abar):
    """B⁻¹ is kept by rows, so an entry of ā needs one of them and a whole column needs all.

    Whatever can be done with a_j is done while it is in the buffer, so that it is read only once.
    """

    binv: Records

    def __init__(self, places: Places, a: Records) -> None:
        super().__init__(places, a)
        m, self._prod = self._m, places.price(prices.Prod)
        self.binv = places.table(places.binv, "binv", m, "B⁻¹", most=m)
        if a.external:
            self._machine.reserve(buffer_name("abar"), m)
        self._block, self._rows, self._dot_ns = places.block, np.arange(m), self._scan.term * m
        self._by_listing += self._dot_ns
        # Where the scan makes the test S¹, a column that is not negative enters no rows of it.
        self._by_rows_of_s1 = np.append(self._scan.column, self._s1_by_rows[1:]) + self._dot_ns

    def fill(
        self, tableau: Form, columns: Ints, problem: Records, records: Ints, work: int, top: int
    ) -> Array:
        price = self._price(prices.Invert)
        self._spend(price.call)
        for rows in tableau.inverse():
            self.binv.append(rows, price.row + price.word * self._m)
        if isinstance(tableau, Tableau):
            self._a.copy(problem, records, work)
            return tableau.columns(columns)[:, :top]
        tops = []
        for k in range(0, len(records), self._block):
            copied = self._a.copy(problem, records[k : k + self._block], work)
            problem.evict()  # the block just written has taken the buffer
            tops += [self._product(a, top) if top else [] for a in copied]
        return np.array(tops).reshape(len(records), top)

    def release(self) -> None:
        self.binv.clear()

    def top(self, j: int, rows: int, work: int) -> list[int]:
        return self._product(self._a.get(j, work), rows)

    def entries(self, j: int, rows: list[int]) -> Iterator[tuple[int, int]]:
        a = unpack_one(self._a.get(j, self._s2.column), self._m)
        dot_ns = self._s2.term * self._m
        for i in rows:
            w = self.binv.get(i - 1, self._s2.row + dot_ns)
            self._machine.accounts[RECOMPUTE] += dot_ns
            yield i, sum(w[a].tolist())

    def negative_and_disjoint(self, row: int, positions: Ints, a: Array) -> tuple[Ints, Ints]:
        if not self._a.external:
            return super().negative_and_disjoint(row, positions, a)
        self._spend(self._scan.call)
        w = self._row_for(positions, row)
        entered = self._a.scan(
            positions,
            lambda some: until_shared(some, a, self._m) * (dot(some, w) < ZERO),
            self._by_rows_of_s1,
        )
        disjoint = positions[entered > self._m]
        self.make_list(len(disjoint))
        return positions[entered != 0], disjoint

    def of_sum(self, j: int, abar: Sequence[int], a: Array, rows: int) -> list[int]:
        """From the sum's own a, since CSC may have pushed a_j out of the buffer."""
        return self._product(a, rows)

    def append(self, abar: Sequence[int]) -> None:
        """Nothing is kept."""

    def peek(self) -> Array:
        return unpack(self._a.peek(), self._m) @ self._exact(self.binv.peek()).T

    def _scan_row(self, row: int, positions: Ints, wanted: Judge) -> Array:
        w = self._row_for(positions, row)
        return self._a.scan(positions, lambda some: wanted(dot(some, w)), self._by_listing)

    def _row_for(self, positions: Ints, row: int) -> Array:
        """A row of B⁻¹, to be multiplied by each of these columns."""
        self._machine.accounts[RECOMPUTE] += self._dot_ns * len(positions)
        return self._exact(self.binv.get(row - 1))

    def _product(self, a: Array, rows: int) -> list[int]:
        """The top rows of B⁻¹a."""
        each = self._prod.row + self._prod.term * self._m
        binv = self.binv.read(self._rows[:rows], each)
        self._spend(self._prod.call)
        self._machine.accounts[RECOMPUTE] += self._prod.call + each * rows
        self._of_k.assign(self._exact(binv).dot(unpack_one(a, self._m)).tolist())
        return self._of_k[1:]

    def _exact(self, rows: Array) -> Array:
        return self._machine.word.exact(rows, self._m)
