"""The two forms that hold a tableau: compact (memo II.3) and full (II.5)."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np

from algorithm.common import Common, Entries
from algorithm.storage.form import Form, eliminated
from algorithm.storage.places import WORK_FILE, Places
from algorithm.storage.problem_file import ProblemFile
from algorithm.switches import Switches
from emulator.word import Array, Ints

TABLEAU = "tableau"


class Tableau(Form):
    """`_t[0]` is (-z, b̄), and each later `_t[j]` is a column (c̄, ā), as FORTRAN stored it."""

    def __init__(
        self, places: Places, common: Common, problem: ProblemFile, switches: Switches
    ) -> None:
        super().__init__(places, common, problem, switches)
        parks = "E" in (places.binv, places.abar)
        self._t: Ints = np.zeros((0, self._m + 1), np.int64)
        self._file = places.file(WORK_FILE, TABLEAU, self._m + 1, most=self._n) if parks else None

    @abstractmethod
    def columns(self, columns: Ints) -> Ints:
        """ā of these columns, one to a record."""

    def _column_0(self) -> Ints:
        return self._t[0]  # type: ignore[no-any-return]

    def _suspend(self) -> None:
        if self._file:
            self._file.open()
            self._file.resize(0)
            self._file.append(self._t, self._copying("PARK"))
            self._file.close()
            self._allocate(0)

    def _resume(self) -> None:
        if self._file:
            self._allocate(self._file.length)
            self._file.open()
            work = self._copying("RESUME")
            self._t[:] = self._file.read(np.arange(self._file.length), work)
            self._file.close()

    def _copying(self, operation: str) -> int:
        """Pay for the call, and return the work on each column."""
        price = self._prices[operation]
        self._spend(price.call)
        return price.column + price.word * (self._m + 1)

    def _wherever(self) -> Ints:
        return self._file.peek() if self._file and not len(self._t) else self._t

    def _allocate(self, columns: int) -> None:
        self._machine.reserve(TABLEAU, columns * (self._m + 1))
        self._t = np.zeros((columns, self._m + 1), np.int64)

    def _fill(self, z: int, cbar: Ints, a: Array, artificials: int) -> None:
        n = len(cbar)
        self._allocate(1 + n + artificials)
        self._t[0] = 1
        self._t[0, 0], self._t[1 : n + 1, 0], self._t[1 : n + 1, 1:] = z, cbar, a
        self._t[n + 1 :, 1:] = np.identity(self._m, np.int64)[:artificials]
        self._spend(self._prices["START"].word * artificials * (self._m + 2))

    def _subtract(self, row: int, pivot_column: Ints, costless: int = 0) -> None:
        """Pivot in every column that is not zero in the row. The last `costless` keep no c̄."""
        t, word, price = self._t, self._machine.word, self._prices["PIVOT"]
        touched = t[:, row].nonzero()[0]
        factors = t[touched, row] * pivot_column[row]
        before = t[touched]
        t[touched, 0] = eliminated(word, "c̄", before[:, 0], factors, pivot_column[0])
        t[touched, 1:] = eliminated(word, "ā", before[:, 1:], factors, pivot_column[1:])
        t[touched, row] = factors
        t[len(t) - costless :, 0] = 0
        entries = (self._m + 1) * len(touched) - int(np.count_nonzero(touched >= len(t) - costless))
        self._spend(
            price.call
            + price.word * (self._m + 1)
            + price.skipped * (len(t) - len(touched))
            + (price.column + price.artificial * bool(costless)) * len(touched)
            + price.row * entries
        )

    def _exchange(self, i: int, k: int) -> int:
        self._t[:, [i, k]] = self._t[:, [k, i]]
        return len(self._t)


class Compact(Tableau):
    """Only the nonbasic columns: (m+1)(n+1) words, and no B⁻¹."""

    letter, title = "C", "compact"

    @property
    def cbar(self) -> Ints:
        return self._t[1 : self._common.NP1, 0]

    def column(self, j: int) -> Entries:
        return self._t[j].tolist()  # type: ignore[no-any-return]

    def columns(self, columns: Ints) -> Ints:
        return self._t[columns, 1:]

    def peek(self) -> Array:
        return self._wherever()

    def _load(self, z: int, cbar: Ints, a: Array) -> None:
        self._fill(z, cbar, a, artificials=0)

    def _eliminate(self, r: int, j: int, abar: Entries, for_good: bool) -> None:
        self._t[j] = 0
        self._t[j, r] = 1  # the leaving variable's column, which the pivot updates
        self._subtract(r, np.array(abar))

    def _drop(self, kept: Array) -> int:
        self._t = self._t[np.append(True, kept)]
        self._machine.reserve(TABLEAU, self._t.size)
        return self._m + 1


class Full(Tableau):
    """Every variable has a column of its own: (m+1)(n+m+1) words, the last m being B⁻¹."""

    letter, title = "F", "full"

    @property
    def cbar(self) -> Ints:
        return self._t[:, 0].take(self._nonbasic())

    def column(self, j: int) -> Entries:
        return self._t[self._slot[abs(self._common.CVN[j])]].tolist()  # type: ignore[no-any-return]

    def columns(self, columns: Ints) -> Ints:
        return self._t[self._nonbasic()[columns - 1], 1:]

    def inverse(self) -> Iterator[Ints]:
        yield self._t[-self._m :, 1:].T

    def peek(self) -> Array:
        return self._wherever().take(np.append(0, self._nonbasic()), 0)

    def peek_inverse(self) -> Array:
        return self._wherever()[-self._m :, 1:].T

    def peek_artificial_costs(self) -> Array:
        return self._wherever()[-self._m :, 0]

    def _nonbasic(self) -> Ints:
        return self._slot.take(self._variables())

    def _load(self, z: int, cbar: Ints, a: Array) -> None:
        self._fill(z, cbar, a, artificials=self._m)
        variables = self._common.CVN[1:] + self._common.RVN[1:]
        self._slot = np.zeros(self._n + self._m + 1, np.int64)  # empty columns have none
        self._slot[variables] = 1 + np.arange(len(variables))

    def _eliminate(self, r: int, j: int, abar: Entries, for_good: bool) -> None:
        # Undoing a pivot may need an artificial's c̄.
        skips = self._switches.skip_artificial_costs and for_good
        self._subtract(r, np.array(abar), costless=self._m if skips else 0)

    def _drop(self, kept: Array) -> int:
        """The columns stay where they are; only CVN forgets them."""
        return 0
