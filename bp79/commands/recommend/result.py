"""What `recommend` returns."""

from dataclasses import dataclass, field
from typing import Any

from bp79.presenting.result import ANSWERED, STOPPED, Result
from cost_model.comparing.advice import Advice, fit_by_code
from cost_model.comparing.fit import Fit, fit_of, left_undecided
from cost_model.comparing.survey import Record
from cost_model.measuring.record import Run


@dataclass(frozen=True, kw_only=True)
class Recommendation(Advice, Result):
    """The choice for one problem. The first two commands repeat `best` and `best_blocked`."""

    command: str | None
    blocked_command: str | None
    fortran_command: str | None = None
    notes: list[str] = field(default_factory=list)
    """What was left out, and why."""

    @property
    def fit(self) -> dict[str, Fit]:
        return fit_by_code(self, self.settings.get("orders"))

    def _exit_status(self) -> int:
        whole = not (left_undecided(self.runs) or self.cut_short)
        return ANSWERED if self.best and whole else STOPPED

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"fit": self.fit}


@dataclass(frozen=True, kw_only=True)
class Survey(Result):
    """The choice for a shape of problem. `best` is a typical run of the chosen code."""

    best: Run | None
    codes: list[Record]
    runs: list[Run]

    @property
    def tried(self) -> int:
        """How many problems were begun: all the samples, unless the time ran out first."""
        return len(self.runs) // len(self.codes)

    @property
    def fit(self) -> dict[str, Fit]:
        """Whether each code fits all the problems that were begun."""
        step = len(self.codes)
        return {record.code: fit_of(*self.runs[i::step]) for i, record in enumerate(self.codes)}

    def _exit_status(self) -> int:
        whole = self.tried >= self.settings["samples"] and not left_undecided(self.runs)
        return ANSWERED if self.best and whole else STOPPED

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"fit": self.fit}
