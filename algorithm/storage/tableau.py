"""The two forms that hold a tableau: compact (memo II.3) and full (II.5)."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np

from algorithm.common import Common, Entries
from algorithm.events import Purpose
from algorithm.storage import prices
from algorithm.storage.form import Form
from algorithm.storage.places import WORK_FILE, Places
from algorithm.storage.problem_file import ProblemFile
from algorithm.switches import Switches
from emulator.arrays import Matrix
from emulator.word import Array, Ints, magnitude

TABLEAU = "tableau"
OVERLAID = ("H", "CBAR", "Q", "PQ", "LIST", "KILL", "CSRT", "penalties")
"""The table's arrays, which take the room of a tableau that is parked in the work file."""


class Tableau(Form):
    """`_t[0]` is (-z, b̄), and each later `_t[j]` is a column (c̄, ā), as FORTRAN stored it."""

    def __init__(
        self, places: Places, common: Common, problem: ProblemFile, switches: Switches
    ) -> None:
        super().__init__(places, common, problem, switches)
        machine, height = self._machine, self._m + 1
        self._file, self._away = None, False
        if "E" in (places.binv, places.abar):
            self._file = places.file(WORK_FILE, TABLEAU, height, TABLEAU, most=self._n)
            machine.memory.overlay([TABLEAU], OVERLAID)
        self._matrix = Matrix(TABLEAU, (self._room, height), machine.memory, machine.word)
        self._pivot = places.price(prices.Pivot)
        machine.reserve("pivot column", height)

    @property
    def cost(self) -> int:
        return -self.bbar[0]

    @abstractmethod
    def columns(self, columns: Ints) -> Ints:
        """ā of these columns, one to a record."""

    def park(self) -> None:
        if self._file:
            price = self._price(prices.Park)
            self._spend(price.call)
            self._file.resize(0)
            self._file.append(self._t, price.column)
            self._file.evict()

    def suspend(self) -> None:
        super().suspend()
        if self._file:
            self._matrix.give_up()
            self._away = True

    def resume(self) -> None:
        if self._file and self._away:
            self._read_back(self._file.length)
            self._away = False

    def recall_bbar(self) -> None:
        if self._away:
            self._read_back(1)
            self._changed()

    @property
    @abstractmethod
    def _room(self) -> int:
        """How many columns the array has."""

    @property
    @abstractmethod
    def _t(self) -> Ints:
        """The columns that are in use."""

    def _read_back(self, columns: int) -> None:
        assert self._file
        price = self._price(prices.Resume)
        self._spend(price.call)
        self._matrix.claim()
        self._matrix.store(slice(columns), self._file.read(np.arange(columns), price.column))

    def _wherever(self) -> Ints:
        return self._file.peek() if self._file and self._away else self._t

    def _column_0(self) -> Entries:
        return self._t[0].tolist()  # type: ignore[no-any-return]

    def _fill(self, columns: Ints, cbar: Array, a: Array) -> None:
        store = self._matrix.store
        self._matrix.claim()
        store((0, 0), -self._common.NSB * self._common.BIG, "z")
        store((0, slice(1, None)), 1, "b̄")
        store((columns, 0), cbar, "c̄")
        store((columns, slice(1, None)), a, "ā")

    def _undo(self, r: int, j: int) -> None:
        self._eliminate(r, j, self.column(j), "undo")

    def _subtract(self, row: int, pivot_column: Ints, costless: int = 0) -> None:
        """Pivot in every column that is not zero in the row. The last `costless` keep no c̄."""
        t, store, price = self._t, self._matrix.store, self._pivot
        touched = t[:, row].nonzero()[0]
        before, factors = t[touched], t[touched, row] * pivot_column[row]
        if magnitude(before) + magnitude(factors) * magnitude(pivot_column) >= 2**63:
            factors = factors.astype(object)
        after = before - np.multiply.outer(factors, pivot_column)
        after[:, row] = factors
        skipping = touched >= len(t) - costless
        after[skipping, 0] = 0
        store((touched, 0), after[:, 0], "c̄")
        store((touched, slice(1, None)), after[:, 1:], "ā")
        self._spend(
            price.call
            + price.word * (self._m + 1)
            + price.skipped * (len(t) - len(touched))
            + (price.column + price.artificial * bool(costless)) * len(touched)
            + price.row * (after.size - int(np.count_nonzero(skipping)))
        )

    def _exchange(self, i: int, k: int) -> None:
        t = self._t
        self._matrix.store((slice(len(t)), [i, k]), t[:, [k, i]])
        self._spend(self._setup.word * len(t))


class Compact(Tableau):
    """Only the nonbasic columns: (m+1)(n+1) words, and no B⁻¹."""

    letter, title = "C", "compact"

    def cbar(self) -> Ints:
        return self._t[1:, 0]

    def column(self, j: int) -> Entries:
        return self._matrix.values[j].tolist()  # type: ignore[no-any-return]

    def columns(self, columns: Ints) -> Ints:
        return self._t[columns, 1:]

    def peek(self) -> Array:
        return self._wherever()

    @property
    def _room(self) -> int:
        return self._n + 1

    @property
    def _t(self) -> Ints:
        return self._matrix.values[: self._common.NP1]

    def _load(self, cbar: Array, a: Array) -> None:
        self._fill(np.arange(1, self._common.NP1), cbar, a)

    def _eliminate(self, r: int, j: int, abar: Entries, purpose: Purpose) -> None:
        # The leaving variable's column, which the pivot updates.
        self._matrix.store(j, np.arange(self._m + 1) == r)
        self._subtract(r, np.array(abar))

    def _drop(self, kept: Array) -> int:
        columns = self._t[1:][kept]
        self._matrix.store(slice(1, 1 + len(columns)), columns)
        return self._m + 1


class Full(Tableau):
    """Variable j has column j for its own: (m+1)(n+m+1) words, the last m being B⁻¹."""

    letter, title = "F", "full"

    def cbar(self) -> Ints:
        return self._t[:, 0].take(self._variables())

    def column(self, j: int) -> Entries:
        return self._t[abs(self._common.CVN[j])].tolist()  # type: ignore[no-any-return]

    def columns(self, columns: Ints) -> Ints:
        return self._t[self._variables()[columns - 1], 1:]

    def inverse(self) -> Iterator[Ints]:
        yield self._t[-self._m :, 1:].T

    def peek(self) -> Array:
        return self._wherever().take(np.append(0, self._variables()), 0)

    def peek_inverse(self) -> Array:
        return self._wherever()[-self._m :, 1:].T

    def peek_artificial_costs(self) -> Array:
        return self._wherever()[-self._m :, 0]

    @property
    def _room(self) -> int:
        return self._n + self._m + 1

    @property
    def _t(self) -> Ints:
        return self._matrix.values

    def _load(self, cbar: Array, a: Array) -> None:
        m, price = self._m, self._price(prices.Unit)
        self._fill(self._variables(), cbar, a)
        self._matrix.store((slice(-m, None), slice(1, None)), np.identity(m, np.int64))
        self._spend((price.column + price.word * (m + 1)) * m)

    def _eliminate(self, r: int, j: int, abar: Entries, purpose: Purpose) -> None:
        # Undoing a pivot may need an artificial's c̄.
        skips = self._switches.skip_artificial_costs and purpose in ("primal", "rebuild")
        self._subtract(r, np.array(abar), costless=self._m if skips else 0)

    def _drop(self, kept: Array) -> int:
        """The columns stay where they are; only CVN forgets them."""
        return 0
