"""What every reader collects, and the one way in which that becomes a `Problem`."""

from array import array
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from bp79.readers.costs import Cost, rounded, scale
from bp79.readers.limits import check_shape
from bp79.readers.messages import counted, printable
from cost_model.problems.problem import Problem


@dataclass
class Draft:
    """A problem in the user's own units.

    Rows count from 0, and are sorted so that a run does not depend on how a file lists them.
    """

    rows: int
    costs: list[Cost] = field(default_factory=list)
    starts: "array[int]" = field(default_factory=lambda: array("q", [0]))
    indices: "array[int]" = field(default_factory=lambda: array("i"))
    row_names: Sequence[str] | None = None
    column_names: Sequence[str] | None = None
    constant: Cost = 0
    maximize: bool = False
    read_as: str | None = None

    def add(self, cost: Cost, rows: Iterable[int]) -> None:
        self.costs.append(cost)
        self.indices.fromlist(sorted(rows))
        self.starts.append(len(self.indices))

    def column(self, column: int) -> Sequence[int]:
        return self.indices[self.starts[column] : self.starts[column + 1]]

    def labels(self) -> Sequence[str]:
        """The name of each row, or else its number."""
        return _tidy(self.row_names) or [str(row + 1) for row in range(self.rows)]

    def finish(self, name: str, source: str, decimals: int | str | None = None) -> Problem:
        """With `decimals`, the costs are rounded to that many."""
        check_shape(self.rows, len(self.costs), source)
        if decimals is not None:
            self.costs = rounded(self.costs, decimals, source)
            note = f"The costs are rounded to {counted(int(decimals), 'decimal')}."
            self.read_as = "\n".join(filter(None, [self.read_as, note]))
        costs, shift = scale(self.costs, self.rows, source, maximize=self.maximize)
        return Problem(
            name,
            self.rows,
            costs,
            np.array(self.starts, np.int64),
            np.array(self.indices, np.int32),
            shift,
            Fraction(self.constant),
            self.maximize,
            _tidy(self.row_names),
            _tidy(self.column_names),
            self.read_as,
        )


def first_repeat(items: Iterable[Hashable]) -> int | None:
    """The position of the first item that has come before."""
    seen: set[Hashable] = set()
    for position, item in enumerate(items):
        if item in seen:
            return position
        seen.add(item)
    return None


def _tidy(names: Sequence[str] | None) -> tuple[str, ...] | None:
    """Names that print on one line. A blank one gives way to its number."""
    if names is None or not any(names):
        return None
    return tuple(printable(" ".join(name.split())) or str(i) for i, name in enumerate(names, 1))
