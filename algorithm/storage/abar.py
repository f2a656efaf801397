"""Where the table's ā comes from: a stored table, or B⁻¹a at each use (memo table II.1.5).

A scan spends the same time on every column, between its transfers. What it costs on top to list
a column is spent when the scan ends.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from operator import add

from algorithm.storage.form import Form
from algorithm.storage.places import Places
from algorithm.storage.prices import by_rows_entered
from algorithm.storage.tableau import Tableau
from emulator.records import Records
from emulator.word import Array, Ints


class Abar(ABC):
    """The table's a and ā. Here ā is a list without the cost row, so row i is its item i - 1."""

    binv: Records | None = None

    def __init__(self, places: Places, a: Records) -> None:
        self._machine, self._spend, self._prices = (
            places.machine,
            places.machine.spend,
            places.prices,
        )
        self._a, self._m = a, a.width
        self._scan, self._s1, self._s2 = (places.prices[name] for name in ("SCAN", "S1", "S2"))
        self._s1_by_rows = by_rows_entered(self._s1, self._m)
        self._get_ns, self._sum_ns = (
            price.call + price.row * self._m
            for price in (places.prices["GETAB"], places.prices["SUMAB"])
        )
        self.tables = [a]
        """Those that have a record for each column."""

    def column(self, j: int) -> list[int]:
        return self._column(j, self._get_ns)

    def plus(self, j: int, abar: Sequence[int]) -> list[int]:
        return list(map(add, self._column(j, self._sum_ns), abar))

    def listing(self, positions: Ints, wanted: Array) -> Ints:
        """End a scan, with the list of the columns that it wanted."""
        found, price = positions[wanted], self._scan
        self._spend(price.call + (price.listed - price.column) * len(found))
        return found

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
    def row(self, row: int, positions: Ints) -> Array:
        """Scan for one entry of each column."""

    @abstractmethod
    def negative_and_disjoint(self, row: int, positions: Ints, a: Array) -> tuple[Ints, Ints]: ...

    @abstractmethod
    def of_sum(self, j: int, abar: Sequence[int], a: Array) -> list[int]:
        """ā_j + `abar`, given that `a` is the a of that sum."""

    @abstractmethod
    def append(self, abar: Sequence[int]) -> None: ...

    @abstractmethod
    def peek(self) -> Array:
        """Every column, free of charge: for traces only."""

    @abstractmethod
    def _column(self, j: int, work: int) -> list[int]: ...


class Stored(Abar):
    def __init__(self, places: Places, a: Records) -> None:
        super().__init__(places, a)
        self._table = places.table(places.abar, "abar", a.width)
        self.tables.append(self._table)

    def fill(
        self, tableau: Form, columns: Ints, problem: Records, records: Ints, work: int, top: int
    ) -> Array:
        assert isinstance(tableau, Tableau), "the product form has no ā to store"
        self._a.copy(problem, records, work)
        self._table.open()
        self._table.append(abar := tableau.columns(columns))
        return abar[:, :top]

    def release(self) -> None:
        self._table.close()
        self._table.resize(0)

    def top(self, j: int, rows: int, work: int) -> list[int]:
        return self._column(j, work)

    def entries(self, j: int, rows: list[int]) -> Iterator[tuple[int, int]]:
        abar = self._table.get(j, self._s2.column)
        for i in rows:
            self._spend(self._s2.row)
            yield i, abar.item(i - 1)

    def row(self, row: int, positions: Ints) -> Array:
        return self._table.read(positions, self._scan.column, row - 1)

    def negative_and_disjoint(self, row: int, positions: Ints, a: Array) -> tuple[Ints, Ints]:
        negative = self.listing(positions, self.row(row, positions) < 0)
        self._spend(self._s1.call)
        return negative, self._a.disjoint(negative, a, self._s1_by_rows)

    def of_sum(self, j: int, abar: Sequence[int], a: Array) -> list[int]:
        return self.plus(j, abar)

    def append(self, abar: Sequence[int]) -> None:
        self._table.append_one(abar)

    def peek(self) -> Array:
        return self._table.peek()

    def _column(self, j: int, work: int) -> list[int]:
        return self._table.get(j, work).tolist()  # type: ignore[no-any-return]
