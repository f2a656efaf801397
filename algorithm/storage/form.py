"""What PRIMAL and BLOCK PIVOT ask of an LP form, and the bookkeeping that all three share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from algorithm import loops
from algorithm.common import Common
from algorithm.storage.places import Places
from algorithm.storage.problem_file import ProblemFile
from emulator.processor import MOVE
from emulator.word import Array, Ints, Word, magnitude


class Form(ABC):
    """The simplex tableau, however it is kept. Its columns are in the order of CVN."""

    def __init__(self, places: Places, common: Common, problem: ProblemFile) -> None:
        self._machine, self._common, self._problem = places.machine, common, problem
        self._m, self._n = problem.m, problem.n

    def start(self, variables: Ints) -> Ints:
        """Read these variables' columns and stand at the artificial basis.

        Empty columns are left out. Returns those of them that are worth taking.
        """
        common, problem, m = self._common, self._problem, self._m
        costs = problem.costs(variables)
        a = problem.read(variables, self._machine.ns[loops.SUM] * m)
        h = a.sum(1)
        full = h > 0
        common.CVN.assign(variables[full])
        common.RVN.assign(self._n + 1 + np.arange(m))
        common.NSB, common.MP1, common.NP1 = m, m + 1, len(common.CVN) + 1
        word = self._machine.word
        z = word.check("z", -m * problem.big)
        cbar = costs[full].astype(object) - h[full].astype(object) * problem.big
        self._load(z, word.check_all("c̄", cbar), a[full])
        return variables[~full & (costs < 0)]  # type: ignore[no-any-return]

    def pivot(self, row: int, position: int, abar: Ints, *, for_good: bool = False) -> None:
        """Pivot on ±1. The leaving variable takes the entering one's position.

        `abar` is that position's column. `for_good` promises that the pivot will not be undone.
        """
        CVN, RVN = self._common.CVN.values, self._common.RVN.values
        self._pivot(row, position, abar, for_good)
        CVN[position], RVN[row] = RVN[row], CVN[position]
        self._common.NSB = int(np.count_nonzero(self._n < RVN))

    def drop(self, gone: Array) -> None:
        """Delete the nonbasic columns for which `gone` is true."""
        if gone.any():
            CVN = self._common.CVN
            moved = int(np.count_nonzero(~gone[gone.argmax() :]))
            self._machine.run(MOVE, moved)
            self._drop(~gone, moved)
            CVN.assign(CVN.values[~gone])
            self._common.NP1 = len(CVN) + 1

    def drop_artificials(self) -> None:
        """An artificial that has left the basis never returns."""
        self.drop(self._common.CVN.values > self._n)

    def exchange(self, i: int, k: int) -> None:
        """Exchange two rows of the tableau, b̄ and B⁻¹. A stays as it is (memo II.5)."""
        RVN = self._common.RVN.values
        RVN[[i, k]] = RVN[[k, i]]
        self._exchange(i, k)

    def columns(self, positions: Ints) -> Ints:
        """ā of these columns, one to a record. Only a form that keeps a tableau has them."""
        raise NotImplementedError

    def inverse(self) -> Iterator[Ints]:
        """B⁻¹, some rows at a time. The compact form never has it."""
        raise NotImplementedError

    @property
    @abstractmethod
    def cost(self) -> int: ...

    @property
    @abstractmethod
    def bbar(self) -> Ints: ...

    @property
    @abstractmethod
    def cbar(self) -> Ints: ...

    @abstractmethod
    def column(self, position: int) -> Ints:
        """ā of one column."""

    @abstractmethod
    def suspend(self) -> None:
        """Give up what memory the code allows while there is a table."""

    @abstractmethod
    def resume(self) -> None: ...

    @abstractmethod
    def peek(self) -> Array:
        """(-z, b̄) and then (c̄, ā) for each position, free of charge: for traces only."""

    @abstractmethod
    def _load(self, z: int, cbar: Ints, a: Array) -> None: ...

    @abstractmethod
    def _pivot(self, row: int, position: int, abar: Ints, for_good: bool) -> None: ...

    @abstractmethod
    def _drop(self, kept: Array, moved: int) -> None: ...

    @abstractmethod
    def _exchange(self, i: int, k: int) -> None: ...


def eliminated(word: Word, name: str, values: Ints, factors: Array, column: Ints) -> Ints:
    """`values` less the outer product of `factors` and `column`, checked against the word."""
    if magnitude(values) + magnitude(factors) * magnitude(column) >= 2**63:
        factors = factors.astype(object)
    return word.check_all(name, values - np.multiply.outer(factors, column))
