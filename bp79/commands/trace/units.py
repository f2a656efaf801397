"""The program's integers as the user's own costs, and its variables by the user's names."""

from dataclasses import dataclass

from bp79.readers.messages import shorten
from cost_model.problems.problem import Problem, own_amount, own_value


@dataclass(frozen=True)
class Units:
    """The program always minimises whole numbers. Only the words and pictures are converted."""

    problem: Problem

    def amount(self, value: int) -> int | float:
        """An entry of the cost row. It keeps its sign, so c̄ < 0 always promises a gain."""
        return own_amount(self.problem, value)

    def objective(self, cost: float) -> int | float:
        """A solution's cost, in the user's sense and with the user's constant."""
        return own_value(self.problem, cost)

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
        if constant := self.objective(0):
            notes.append(f"z leaves out the constant {constant}")
        return notes

    def variable(self, j: int) -> str:
        names = self.problem.column_names or ()
        named = j <= len(names) and names[j - 1] != f"x{j}"
        return f"x{j} ({shorten(names[j - 1])})" if named else f"x{j}"
