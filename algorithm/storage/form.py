"""What PRIMAL and BLOCK PIVOT ask of an LP form, and the bookkeeping that all three share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import ClassVar

import numpy as np

from algorithm.common import Common, Entries, Members
from algorithm.events import Purpose
from algorithm.storage import prices
from algorithm.storage.places import Places
from algorithm.storage.problem_file import ProblemFile
from algorithm.switches import Switches
from emulator.word import Array, Ints


class Form(ABC):
    """The simplex tableau, however it is kept. Its columns are in the order of CVN."""

    letter: ClassVar[str]
    title: ClassVar[str]

    def __init__(
        self, places: Places, common: Common, problem: ProblemFile, switches: Switches
    ) -> None:
        self._machine, self._common, self._problem = places.machine, common, problem
        self._m, self._n, self._switches = problem.m, problem.n, switches
        self._spend, self._price = places.machine.spend, places.price
        self._primal, self._ratio = places.price(prices.Primal), places.price(prices.Ratio)
        self._block, self._setup = places.price(prices.Block), places.price(prices.Setup)
        self._drop_price = places.price(prices.Drop)
        # The new solution, the free rows, the edge's columns, those waiting, and a stack of moves.
        self._machine.reserve("block pivot", 7 * self._m)
        self._ranked: list[int] | None = None
        self._checked = 0
        self.bbar: Entries = []
        """Column 0 as it stands, to be read and not changed."""

    def start(self, variables: Sequence[int]) -> Members:
        """Read these variables' columns and stand at the artificial basis.

        Empty columns are left out. Returns those of them that are worth taking.
        """
        common, problem, m = self._common, self._problem, self._m
        numbers = np.array(variables, np.int64)
        costs = problem.costs(numbers)
        price = self._price(prices.Start)
        self._spend(price.call + price.row * m)
        a = problem.read(numbers, problem.copy_ns + price.column + price.sum * m)
        h = a.sum(1)
        full = h > 0
        common.CVN.assign(numbers[full].tolist())
        common.RVN.assign(range(self._n + 1, self._n + m + 1))
        common.NSB, common.MP1, common.NP1 = m, m + 1, len(common.CVN)
        cbar = costs[full].astype(object) - h[full].astype(object) * common.BIG
        self._load(cbar, a[full])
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
        cbar = self.cbar()
        self._spend(self._price(prices.Loop).test * len(cbar))
        return bool((cbar < 0).any())

    def uncheck_all(self) -> None:
        CVN, NP1 = self._common.CVN, self._common.NP1
        CVN[1:NP1] = map(abs, CVN[1:NP1])
        self._ranked = None
        self._spend(self._primal.uncheck * (NP1 - 1))

    def columns_of(self, variables: Sequence[int]) -> list[int]:
        """Where these nonbasic variables stand, from left to right."""
        CVN, columns, price = self._common.CVN, range(1, self._common.NP1), self._block
        each = price.column + price.member * len(variables)
        self._spend(price.call + price.row * self._m + each * len(columns))
        return [j for j in columns if CVN[j] in variables]

    def least_ratio(self, abar: Entries, rows: range) -> list[int]:
        """The rows that reach θ = min b̄/ā over ā > 0."""
        bbar, price, ns = self.bbar, self._ratio, 0
        least, top, bottom = list[int](), 1, 0
        for i in rows:
            if abar[i] <= 0:
                ns += price.skipped
            elif (excess := bbar[i] * bottom - top * abar[i]) > 0:
                ns += price.above
            elif excess == 0:
                least.append(i)
                ns += price.tie
            else:
                least, top, bottom = [i], bbar[i], abar[i]
                ns += price.least
        self._spend(ns)
        return least

    def degenerate(self, rows: range) -> list[int]:
        self._spend(self._setup.call + self._setup.row * len(rows))
        return [i for i in rows if self.bbar[i] == 0]

    # Changes

    def eliminate(self, r: int, j: int, abar: Entries, purpose: Purpose) -> None:
        """The arithmetic of a pivot on ±1."""
        if purpose != "primal":
            self._spend(self._block.pivot)
        self._eliminate(r, j, abar, purpose)
        self._changed()

    def undo(self, r: int, j: int) -> None:
        self._spend(self._block.pivot)
        self._undo(r, j)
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
            price, words = self._drop_price, self._drop(kept)
            each = price.dropped + price.word * words
            self._spend(price.call + each * len(columns) + price.kept * moved)
            common.CVN.assign(self._variables()[kept].tolist())
            common.NP1 -= len(columns)

    def exchange(self, i: int, k: int) -> None:
        """Exchange two rows of the tableau, b̄ and B⁻¹. A stays as it is (memo II.5)."""
        RVN = self._common.RVN
        RVN[i], RVN[k] = RVN[k], RVN[i]
        self._spend(self._setup.exchange)
        self._exchange(i, k)
        self._changed()

    # Making way for the table. Only a tableau that is parked has much to do.

    def park(self) -> None:  # noqa: B027
        """Before the columns are copied to the table."""

    def suspend(self) -> None:
        """After they have been copied."""
        self._problem.columns.evict()

    def resume(self) -> None:  # noqa: B027
        """Bring the tableau back as it stood."""

    def recall_bbar(self) -> None:  # noqa: B027
        """At the end only b̄ is wanted."""

    def _search(self, by_variable: bool) -> int:
        """The machine looks at every column each time. This computer ranks them once a pivot."""
        CVN = self._common.CVN
        if self._ranked is None:
            cbar = self.cbar()
            negative = (cbar < 0).nonzero()[0]
            key = self._variables() if by_variable else cbar
            self._ranked = (1 + negative[key[negative].argsort(kind="stable")]).tolist()
            self._checked = 0
        while self._checked < len(self._ranked) and CVN[self._ranked[self._checked]] < 0:
            self._checked += 1
        found = self._checked < len(self._ranked)
        price, others = self._primal, self._common.NP1 - 1 - self._checked - found
        self._spend(price.checked * self._checked + price.column * others)
        if not found:
            self._spend(price.last_search + price.call)
            return 0
        self._spend(price.search + price.least)
        return self._ranked[self._checked]

    def _variables(self) -> Ints:
        """Of the nonbasic columns, checked or not."""
        return np.abs(np.array(self._common.CVN[1 : self._common.NP1], np.int64))

    def _changed(self) -> None:
        self.bbar, self._ranked = self._column_0(), None

    # What each form provides

    @property
    @abstractmethod
    def cost(self) -> int:
        """Of the present solution."""

    @abstractmethod
    def cbar(self) -> Ints:
        """Of the nonbasic columns, from column 1 on."""

    @abstractmethod
    def column(self, j: int) -> Entries:
        """Its cost row means nothing in the product form, and nor does that of `bbar`."""

    def unchanged_column(self, j: int) -> Entries:
        """A column that no pivot since the start has touched."""
        return self.column(j)

    def inverse(self) -> Iterator[Ints]:
        """B⁻¹, some rows at a time. The compact form never has it."""
        raise NotImplementedError

    @abstractmethod
    def peek(self) -> Array:
        """Every column, from column 0 on, free of charge: for traces only."""

    @abstractmethod
    def _column_0(self) -> Entries: ...

    @abstractmethod
    def _load(self, cbar: Array, a: Array) -> None: ...

    @abstractmethod
    def _eliminate(self, r: int, j: int, abar: Entries, purpose: Purpose) -> None: ...

    @abstractmethod
    def _undo(self, r: int, j: int) -> None: ...

    @abstractmethod
    def _drop(self, kept: Array) -> int:
        """Returns how many words it takes to fill one hole."""

    @abstractmethod
    def _exchange(self, i: int, k: int) -> None: ...
