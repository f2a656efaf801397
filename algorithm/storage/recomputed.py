"""ā worked out at each use, from A and B⁻¹ (memo table II.1.5)."""

from collections.abc import Iterator, Sequence

import numpy as np

from algorithm.storage.abar import Abar
from algorithm.storage.form import Form
from algorithm.storage.places import Places
from algorithm.storage.tableau import Tableau
from emulator.bits import dot, unpack, until_shared
from emulator.file import buffer_name
from emulator.records import Records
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
        m, prod = self._m, places.prices["PROD"]
        self.binv = places.table(places.binv, "binv", m, most=m)
        self._fetch_a, self._fetch_row = places.fetch(a), places.fetch(self.binv)
        self._block, self._rows = places.block, np.arange(m)
        self._call_ns, self._entry_ns = prod.call, prod.entry + prod.term * m

    def fill(
        self, tableau: Form, columns: Ints, problem: Records, records: Ints, work: int, top: int
    ) -> Array:
        price = self._prices["INVERSE"]
        self.binv.open()
        if self._a.external:
            self._machine.reserve(buffer_name("abar"), self._m)
        self._spend(price.call)
        for rows in tableau.inverse():
            self.binv.append(rows, price.row + price.word * self._m)
        if isinstance(tableau, Tableau):
            self._a.copy(problem, records, work)
            return tableau.columns(columns)[:, :top]
        blocks = (records[k : k + self._block] for k in range(0, len(records), self._block))
        copied = (a for block in blocks for a in self._a.copy(problem, block, work))
        return np.array([self._product(a, top) for a in copied]).reshape(len(records), top)

    def release(self) -> None:
        self.binv.close()
        self.binv.resize(0)
        self._machine.memory.free(buffer_name("abar"))

    def top(self, j: int, rows: int, work: int) -> list[int]:
        return self._product(self._a.get(j, self._fetch_a + work), rows)

    def entries(self, j: int, rows: list[int]) -> Iterator[tuple[int, int]]:
        a = unpack(self._a.get(j, self._fetch_a + self._s2.column), self._m)
        dot_ns = self._s2.term * self._m
        for i in rows:
            w = self.binv.get(i - 1, self._fetch_row + self._s2.row + dot_ns)
            self._machine.accounts[RECOMPUTE] += dot_ns
            yield i, sum(w[a].tolist())

    def row(self, row: int, positions: Ints) -> Array:
        return self._read_and_multiply(row, positions)[1]

    def negative_and_disjoint(self, row: int, positions: Ints, a: Array) -> tuple[Ints, Ints]:
        records, entries = self._read_and_multiply(row, positions)
        wanted = (entries < 0).nonzero()[0]
        negative = self.listing(positions, wanted)
        entered = until_shared(records.take(wanted, 0), a, self._m)
        self._spend(self._s1.call + int(self._s1_by_rows.take(entered).sum()))
        return negative, negative[entered > self._m]

    def of_sum(self, j: int, abar: Sequence[int], a: Array) -> list[int]:
        """From the sum's own a, since CSC may have pushed a_j out of the buffer."""
        self._spend(self._get_ns)
        return self._product(a, self._m)

    def append(self, abar: Sequence[int]) -> None:
        """Nothing is kept."""

    def peek(self) -> Array:
        return unpack(self._a.peek(), self._m) @ self._exact(self.binv.peek()).T

    def _column(self, j: int, work: int) -> list[int]:
        abar = self.top(j, self._m, work)
        self._machine.word.check_each("ā", abar)
        return abar

    def _read_and_multiply(self, row: int, positions: Ints) -> tuple[Array, Array]:
        w, dot_ns = self.binv.get(row - 1, self._fetch_row), self._scan.term * self._m
        records = self._a.read(positions, self._fetch_a + self._scan.column + dot_ns)
        self._machine.accounts[RECOMPUTE] += dot_ns * len(positions)
        return records, dot(records, self._exact(w))

    def _product(self, a: Array, rows: int) -> list[int]:
        """The top rows of B⁻¹a."""
        binv = self.binv.read(self._rows[:rows], self._fetch_row + self._entry_ns)
        self._spend(self._call_ns)
        self._machine.accounts[RECOMPUTE] += self._call_ns + self._entry_ns * rows
        return self._exact(binv).dot(unpack(a, self._m)).tolist()  # type: ignore[no-any-return]

    def _exact(self, rows: Array) -> Array:
        return self._machine.word.exact(rows, self._m)
