"""What `sweep` returns."""

from dataclasses import asdict, dataclass
from typing import Any

from bp79.presenting.result import FORMAT_VERSION, Shown
from cost_model.measuring.record import MODEL_VERSION


@dataclass(frozen=True)
class Sweep(Shown):
    """How a sweep stands. `statuses` counts the rows of its cases, earlier ones included."""

    output: str
    cases: int
    resumed: int
    statuses: dict[str, int]
    errors: list[str]
    older_rows: int = 0
    """Rows of the file that an older model made. They are kept, and counted nowhere else."""
    model_version: int = MODEL_VERSION

    def to_dict(self) -> dict[str, Any]:
        return {"format_version": FORMAT_VERSION} | asdict(self)
