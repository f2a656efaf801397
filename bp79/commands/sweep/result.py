"""What `sweep` returns."""

from dataclasses import dataclass

from bp79.presenting.result import ANSWERED, BAD_INPUT, STOPPED, Printable


@dataclass(frozen=True)
class Sweep(Printable):
    """How a sweep stands. `statuses` counts the rows of its cases, earlier ones included."""

    output: str
    cases: int
    resumed: int
    statuses: dict[str, int]
    errors: list[str]
    older_rows: int = 0
    """Rows of the file that an older model made. They are kept, and counted nowhere else."""

    def _exit_status(self) -> int:
        answered = sum(self.statuses.get(status, 0) for status in ("optimal", "infeasible"))
        return BAD_INPUT if self.errors else ANSWERED if answered == self.cases else STOPPED
