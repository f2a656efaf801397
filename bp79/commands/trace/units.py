"""The program's integers as the user's own costs, and its variables by the user's names."""

from dataclasses import dataclass
from fractions import Fraction

from bp79.readers.messages import shorten
from cost_model.problems.problem import Problem


@dataclass(frozen=True)
class Units:
    """The program always minimises whole numbers. Only the words and pictures are converted."""

    problem: Problem

    def amount(self, value: int) -> int | float:
        """An entry of the cost row. It keeps its sign, so c̄ < 0 always promises a gain."""
        return _plain(self._unscaled(value))

    def objective(self, cost: float) -> int | float:
        """A solution's cost, in the user's sense and with the user's constant."""
        sign = -1 if self.problem.maximize else 1
        return _plain(sign * self._unscaled(cost) + self.problem._constant)

    @property
    def noun(self) -> str:
        return "value" if self.problem.maximize else "cost"

    def moves(self, gain: bool) -> str:
        return f"the {self.noun} {'rises' if gain == self.problem.maximize else 'falls'}"

    @property
    def beats(self) -> str:
        return "is worth more than" if self.problem.maximize else "costs less than"

    def caveats(self) -> list[str]:
        """How the cost row differs from the user's objective, if it does."""
        notes = ["costs are the values negated"] * self.problem.maximize
        if constant := self.problem._constant:
            notes.append(f"z leaves out the constant {_plain(constant)}")
        return notes

    def variable(self, j: int) -> str:
        names = self.problem.column_names or ()
        named = j <= len(names) and names[j - 1] != f"x{j}"
        return f"x{j} ({shorten(names[j - 1])})" if named else f"x{j}"

    def _unscaled(self, value: float) -> Fraction:
        return Fraction(value) / Fraction(10) ** self.problem._decimals


def _plain(value: Fraction) -> int | float:
    return int(value) if value.denominator == 1 else float(value)
