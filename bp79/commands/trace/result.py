"""What `trace` returns."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from bp79.presenting.grid import Grid
from bp79.presenting.result import ANSWERED, STOPPED, Result
from cost_model.measuring.record import Run


@dataclass(frozen=True)
class Step:
    """One thing that the program did. The clock and memory are read just before it."""

    number: int
    routine: str
    kind: str
    text: str
    clock_seconds: float
    memory_bytes: int
    data: dict[str, Any]
    panels: list[Grid] = field(repr=False)


@dataclass(frozen=True, kw_only=True)
class Trace(Result):
    """The steps of a run, in order. The run stops after the last step of a range."""

    steps: list[Step]
    run: Run

    def __iter__(self) -> Iterator[Step]:
        return iter(self.steps)

    def _exit_status(self) -> int:
        """The end of the range of steps, or of CGP, is no limit."""
        return ANSWERED if self.run.stopped_by in (None, "steps", "method") else STOPPED
