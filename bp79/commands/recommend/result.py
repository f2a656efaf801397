"""What `recommend` returns."""

from dataclasses import dataclass, field

from bp79.presenting.result import Result
from cost_model.comparing.orders import TriedAdvice
from cost_model.comparing.survey import Record
from cost_model.measuring.record import Run


@dataclass(frozen=True, kw_only=True)
class Recommendation(TriedAdvice, Result):
    """The choice for one problem. The commands repeat `best` and `best_blocked`."""

    command: str | None
    blocked_command: str | None
    notes: list[str] = field(default_factory=list)
    """What was left out, and why."""


@dataclass(frozen=True, kw_only=True)
class Survey(Result):
    """The choice for a shape of problem. `best` is the median win of the code that wins most."""

    best: Run | None
    codes: list[Record]
    runs: list[Run]

    @property
    def tried(self) -> int:
        """How many problems were begun: all the samples, unless the time ran out first."""
        return len(self.runs) // len(self.codes)
