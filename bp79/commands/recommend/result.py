"""What `recommend` returns."""

from dataclasses import dataclass, field

from bp79.presenting.result import ANSWERED, STOPPED, Result
from cost_model.comparing.advice import undecided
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

    def _exit_status(self) -> int:
        return ANSWERED if self.best and not undecided(self.runs) else STOPPED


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

    def _exit_status(self) -> int:
        whole = self.tried == self.settings["samples"]
        return ANSWERED if whole and self.best and not undecided(self.runs) else STOPPED
