"""Where the table's ā comes from: a stored table, or B⁻¹a at each use (memo table II.1.5)."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from operator import add

import numpy as np

from algorithm.storage import prices
from algorithm.storage.form import Form
from algorithm.storage.places import Places
from algorithm.storage.tableau import Tableau
from emulator.records import Judge, Records
from emulator.word import Array, Ints, operand

ZERO, MINUS_ONE = operand(0), operand(-1)


class Abar(ABC):
    """The table's a and ā. Here ā is a list without the cost row, so row i is its item i - 1."""

    binv: Records | None = None

    def __init__(self, places: Places, a: Records) -> None:
        machine, price, m = places.machine, places.price, a.width
        self._machine, self._spend, self._price = machine, machine.spend, price
        self._a, self._m = a, m
        self._of_t, self._of_k = machine.subscripted("ā of t", m), machine.subscripted("ā of k", m)
        self._scan, self._s1, self._s2 = price(prices.Scan), price(prices.S1), price(prices.S2)
        self._by_listing = np.array([self._scan.column, self._scan.listed])
        self._s1_by_rows = prices.by_rows_entered(self._s1, m)
        getab, sumab = price(prices.Getab), price(prices.Sumab)
        self._get_ns, self._sum_ns = getab.call + getab.row * m, sumab.call + sumab.row * m
        self.tables = [a]
        """Those that have a record for each column."""

    def column(self, j: int) -> list[int]:
        self._of_t.assign(self.top(j, self._m, self._get_ns))
        return self._of_t[1:]

    def plus(self, j: int, abar: Sequence[int]) -> list[int]:
        self._of_k.assign(map(add, self.top(j, self._m, self._sum_ns), abar))
        return self._of_k[1:]

    def positive(self, row: int, positions: Ints) -> Ints:
        return self._listing(row, positions, lambda entries: entries > ZERO)

    def below_minus_one(self, row: int, positions: Ints) -> Ints:
        return self._listing(row, positions, lambda entries: entries < MINUS_ONE)

    def negative_and_disjoint(self, row: int, positions: Ints, a: Array) -> tuple[Ints, Ints]:
        negative = self._listing(row, positions, lambda entries: entries < ZERO)
        self._spend(self._s1.call)
        return negative, self._a.disjoint(negative, a, self._s1_by_rows)

    def make_list(self, length: int) -> None:
        """The one list of positions, which PRC and S_t use in turn. A last word marks its end."""
        self._machine.reserve("LIST", length + 1)

    def _listing(self, row: int, positions: Ints, wanted: Judge) -> Ints:
        self._spend(self._scan.call)
        listed: Ints = positions[self._scan_row(row, positions, wanted).nonzero()[0]]
        self.make_list(len(listed))
        return listed

    @abstractmethod
    def fill(
        self, tableau: Form, columns: Ints, problem: Records, records: Ints, work: int, top: int
    ) -> Array:
        """Copy these columns of the tableau, whose a are those records of the problem, spending
        `work` on each. Returns the `top` rows of each ā, as seen while it was at hand."""

    @abstractmethod
    def release(self) -> None: ...

    @abstractmethod
    def top(self, j: int, rows: int, work: int) -> list[int]:
        """At least so many rows of a column."""

    @abstractmethod
    def entries(self, j: int, rows: list[int]) -> Iterator[tuple[int, int]]:
        """Each of these rows with its entry of ā_j, for as long as the caller asks."""

    @abstractmethod
    def of_sum(self, j: int, abar: Sequence[int], a: Array, rows: int) -> list[int]:
        """At least so many rows of ā_j + `abar`, given that `a` is the a of that sum."""

    @abstractmethod
    def append(self, abar: Sequence[int]) -> None: ...

    @abstractmethod
    def peek(self) -> Array:
        """Every column, free of charge: for traces only."""

    @abstractmethod
    def _scan_row(self, row: int, positions: Ints, wanted: Judge) -> Array:
        """Whether each column's entry in the row is wanted."""


class Stored(Abar):
    def __init__(self, places: Places, a: Records) -> None:
        super().__init__(places, a)
        self._table = places.table(places.abar, "abar", a.width, "ā")
        self.tables.append(self._table)

    def fill(
        self, tableau: Form, columns: Ints, problem: Records, records: Ints, work: int, top: int
    ) -> Array:
        assert isinstance(tableau, Tableau), "the product form has no ā to store"
        self._a.copy(problem, records, work)
        self._table.append(abar := tableau.columns(columns))
        return abar[:, :top]

    def release(self) -> None:
        self._table.clear()

    def top(self, j: int, rows: int, work: int) -> list[int]:
        return self._table.get(j, work).tolist()  # type: ignore[no-any-return]

    def entries(self, j: int, rows: list[int]) -> Iterator[tuple[int, int]]:
        abar = self._table.get(j, self._s2.column)
        for i in rows:
            self._spend(self._s2.row)
            yield i, abar.item(i - 1)

    def of_sum(self, j: int, abar: Sequence[int], a: Array, rows: int) -> list[int]:
        return self.plus(j, abar)

    def append(self, abar: Sequence[int]) -> None:
        self._table.append_one(abar)

    def peek(self) -> Array:
        return self._table.peek()

    def _scan_row(self, row: int, positions: Ints, wanted: Judge) -> Array:
        return self._table.scan(positions, wanted, self._by_listing, row - 1)
