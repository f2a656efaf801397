"""What PRIMAL and BLOCK PIVOT ask of an LP form, and the bookkeeping that all three share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import ClassVar

import numpy as np

from algorithm.common import Common, Entries, Members
from algorithm.storage.places import Places
from algorithm.storage.problem_file import ProblemFile
from algorithm.switches import Switches
from emulator.word import Array, Ints, Word, magnitude


class Form(ABC):
    """The simplex tableau, however it is kept. Its columns are in the order of CVN."""

    letter: ClassVar[str]
    title: ClassVar[str]

    def __init__(
        self, places: Places, common: Common, problem: ProblemFile, switches: Switches
    ) -> None:
        self._machine, self._common, self._problem = places.machine, common, problem
        self._m, self._n, self._switches = problem.m, problem.n, switches
        self._spend, self._prices = places.machine.spend, places.prices
        self._suspended = False
        self._ranked: list[int] | None = None
        self._checked = 0
        self.bbar: Entries = []
        """Column 0 as it stands, to be read and not changed."""

    @property
    def cost(self) -> int:
        return -self.bbar[0]

    def start(self, variables: Sequence[int]) -> Members:
        """Read these variables' columns and stand at the artificial basis.

        Empty columns are left out. Returns those of them that are worth taking.
        """
        common, problem, m, word = self._common, self._problem, self._m, self._machine.word
        numbers = np.array(variables, np.int64)
        costs = problem.costs(numbers)
        price = self._prices["START"]
        self._spend(price.call + price.word * 2 * m)
        a = problem.read(numbers, problem.copy_ns + price.column + price.row * m)
        h = a.sum(1)
        full = h > 0
        common.CVN.assign(numbers[full].tolist())
        common.RVN.assign(range(self._n + 1, self._n + m + 1))
        common.NSB, common.MP1, common.NP1 = m, m + 1, len(common.CVN)
        z = word.check("z", -common.NSB * problem.big)
        cbar = costs[full].astype(object) - h[full].astype(object) * problem.big
        self._load(z, word.check_all("c̄", cbar), a[full])
        self._changed()
        return tuple(numbers[~full & (costs < 0)].tolist())

    # Searches

    def cheapest_unchecked(self) -> int:
        """The unchecked column of most negative c̄, or 0 if none is negative."""
        return self._search(by_variable=False)

    def lowest_unchecked_variable(self) -> int:
        """The same by Bland's rule."""
        return self._search(by_variable=True)

    def any_negative_cost(self) -> bool:
        self._spend(self._prices["VECTOR"].test * len(self.cbar))
        return bool((self.cbar < 0).any())

    def uncheck_all(self) -> None:
        CVN, NP1 = self._common.CVN, self._common.NP1
        CVN[1:NP1] = map(abs, CVN[1:NP1])
        self._ranked = None
        self._spend(self._prices["PRIMAL"].uncheck * (NP1 - 1))

    def columns_of(self, variables: Sequence[int]) -> list[int]:
        """Where these nonbasic variables stand, from left to right."""
        CVN, columns, price = self._common.CVN, range(1, self._common.NP1), self._prices["BLOCK"]
        each = price.column + self._prices["VECTOR"].test * len(variables)
        self._spend(price.call + each * len(columns))
        return [j for j in columns if CVN[j] in variables]

    def least_ratio(self, abar: Entries, rows: range) -> list[int]:
        """The rows that reach θ = min b̄/ā over ā > 0. Every b̄ is 0 or 1."""
        bbar, positive = self.bbar, [i for i in rows if abar[i] > 0]
        least = [i for i in positive if bbar[i] == 0]
        if not least:
            greatest = max(abar[1:])
            least = [i for i in positive if abar[i] == greatest]
        price = self._prices["PRIMAL"]
        self._spend(
            price.row * (len(rows) - len(positive))
            + price.positive * (len(positive) - len(least))
            + price.tie * len(least)
        )
        return least

    def degenerate(self, rows: range) -> list[int]:
        price = self._prices["SETUP"]
        self._spend(price.call + price.row * len(rows))
        return [i for i in rows if self.bbar[i] == 0]

    # Changes

    def eliminate(self, r: int, j: int, abar: Entries, *, for_good: bool) -> None:
        """The arithmetic of a pivot on ±1. `for_good` promises that it will not be undone."""
        self._eliminate(r, j, abar, for_good)
        self._changed()

    def drop(self, columns: list[int]) -> None:
        """Delete nonbasic columns, given in rising order.

        CVN closes up. The tableau need only move its last column into each hole, and pays for no
        more. The columns keep their order here all the same, so that every code takes one path.
        """
        if columns:
            common = self._common
            kept = np.ones(common.NP1 - 1, bool)
            kept[np.array(columns) - 1] = False
            moved = common.NP1 - columns[0] - len(columns)
            price, words = self._prices["DROP"], self._drop(kept)
            each = price.dropped + price.word * words
            self._spend(price.call + each * len(columns) + price.kept * moved)
            common.CVN.assign(self._variables()[kept].tolist())
            common.NP1 -= len(columns)

    def exchange(self, i: int, k: int) -> None:
        """Exchange two rows of the tableau, b̄ and B⁻¹. A stays as it is (memo II.5)."""
        RVN = self._common.RVN
        RVN[i], RVN[k] = RVN[k], RVN[i]
        pairs = self._exchange(i, k) + 1  # RVN's too
        self._spend(self._prices["SETUP"].exchange * pairs)
        self._changed()

    def suspend(self) -> None:
        """Give up what memory the code allows while there is a table."""
        self._problem.columns.close()
        self._suspend()
        self._suspended = True

    def resume(self) -> None:
        """Bring the tableau back as it stood, if it was set aside."""
        if self._suspended:
            self._resume()
            self._problem.columns.open()
            self._suspended = False

    def _search(self, by_variable: bool) -> int:
        """The machine looks at every column each time. This computer ranks them once a pivot."""
        CVN = self._common.CVN
        if self._ranked is None:
            negative = (self.cbar < 0).nonzero()[0]
            key = self._variables() if by_variable else self.cbar
            self._ranked = (1 + negative[key[negative].argsort(kind="stable")]).tolist()
            self._checked = 0
        while self._checked < len(self._ranked) and CVN[self._ranked[self._checked]] < 0:
            self._checked += 1
        price, others = self._prices["PRIMAL"], self._common.NP1 - 1 - self._checked
        self._spend(price.checked * self._checked + price.column * others)
        if self._checked == len(self._ranked):
            self._spend(price.call)
            return 0
        self._spend(price.search + price.least - price.column)
        return self._ranked[self._checked]

    def _variables(self) -> Ints:
        """Of the nonbasic columns, checked or not."""
        return np.abs(np.array(self._common.CVN[1 : self._common.NP1], np.int64))

    def _changed(self) -> None:
        self.bbar, self._ranked = self._column_0().tolist(), None

    # What each form provides

    @property
    @abstractmethod
    def cbar(self) -> Ints:
        """Of the nonbasic columns, from column 1 on."""

    @abstractmethod
    def column(self, j: int) -> Entries: ...

    def inverse(self) -> Iterator[Ints]:
        """B⁻¹, some rows at a time. The compact form never has it."""
        raise NotImplementedError

    @abstractmethod
    def peek(self) -> Array:
        """Every column, from column 0 on, free of charge: for traces only."""

    @abstractmethod
    def _column_0(self) -> Ints: ...

    @abstractmethod
    def _load(self, z: int, cbar: Ints, a: Array) -> None: ...

    @abstractmethod
    def _eliminate(self, r: int, j: int, abar: Entries, for_good: bool) -> None: ...

    @abstractmethod
    def _drop(self, kept: Array) -> int:
        """Returns how many words it takes to fill one hole."""

    @abstractmethod
    def _exchange(self, i: int, k: int) -> int:
        """Returns how many pairs of words were exchanged."""

    @abstractmethod
    def _suspend(self) -> None: ...

    @abstractmethod
    def _resume(self) -> None: ...


def eliminated(word: Word, name: str, values: Ints, factors: Array, column: Ints) -> Ints:
    """`values` less the outer product of `factors` and `column`, checked against the word."""
    if magnitude(values) + magnitude(factors) * magnitude(column) >= 2**63:
        factors = factors.astype(object)
    return word.check_all(name, values - np.multiply.outer(factors, column))
