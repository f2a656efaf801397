"""A set-partitioning problem, with what is needed to answer in the user's own terms."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from hashlib import sha256
from itertools import chain

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False)
class Problem:
    """Choose columns so that each row is covered exactly once, at the least cost.

    Make one with `bp79.read`, `bp79.from_matrix`, `bp79.from_sets` or `bp79.generate`, which
    check their input. Column j covers the rows `_indices[_starts[j]:_starts[j + 1]]`, from 0.
    `_costs` are the integers that the program minimises: the user's costs times 10**`_decimals`,
    negated if `maximize`.
    """

    name: str
    rows: int
    _costs: tuple[int, ...] = field(repr=False)
    _starts: NDArray[np.int64] = field(repr=False)
    _indices: NDArray[np.int32] = field(repr=False)
    _decimals: int = field(default=0, repr=False)
    _constant: Fraction = field(default=Fraction(0), repr=False)
    maximize: bool = False
    row_names: tuple[str, ...] | None = field(default=None, repr=False)
    column_names: tuple[str, ...] | None = field(default=None, repr=False)
    _read_as: str | None = field(default=None, repr=False)
    """A sentence or two on how a table was understood, or on what a model had fixed."""

    @property
    def columns(self) -> int:
        """How many columns there are."""
        return len(self._costs)

    def covers(self, column: int) -> tuple[int, ...]:
        """The rows that a column covers. Both count from 1."""
        rows = self._indices[self._starts[column - 1] : self._starts[column]]
        return tuple(sorted((rows + 1).tolist()))

    def objective(self, columns: Iterable[int]) -> int | float:
        """What these columns, counted from 1, cost in the user's own units and sense."""
        return own_value(self, sum(self._costs[j - 1] for j in columns))


def own_value(problem: Problem, cost: float) -> int | float:
    """What a solution of this cost to the program is worth in the user's own units and sense."""
    return own_amount(problem, -cost if problem.maximize else cost, problem._constant)


def own_amount(problem: Problem, cost: float, constant: Fraction | int = 0) -> int | float:
    value = Fraction(cost) / 10**problem._decimals + constant
    return int(value) if value.denominator == 1 else float(value)


def from_columns(
    name: str, rows: int, costs: Sequence[int], columns: Sequence[Sequence[int]]
) -> Problem:
    """A problem from trusted data: integer costs, and each column's rows counted from 0."""
    starts = np.cumsum([0, *map(len, columns)], dtype=np.int64)
    indices = np.fromiter(chain.from_iterable(columns), np.int32)
    return Problem(name, rows, tuple(costs), starts, indices)


def uncovered_rows(problem: Problem) -> list[int]:
    """The rows, counted from 1, that no column covers."""
    covered = np.bincount(problem._indices, minlength=problem.rows)
    return [int(i) + 1 for i in np.flatnonzero(covered == 0)]


def digest(problem: Problem) -> str:
    """A fingerprint of the numbers, which tells a changed problem from one of the same name."""
    head = (problem.rows, problem._costs, problem._decimals, problem._constant, problem.maximize)
    owner = np.repeat(np.arange(problem.columns), np.diff(problem._starts))
    entries = np.sort(owner * problem.rows + problem._indices).astype("<i8")
    return sha256(repr(head).encode() + entries.tobytes()).hexdigest()[:12]
