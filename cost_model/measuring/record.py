"""What one run gives. docs/reference.md describes each field."""

from dataclasses import asdict, dataclass, field
from html import escape
from typing import Any, Literal

from emulator.units import human_size, human_time

MODEL_VERSION = 3
"""Raised whenever the same run would give other figures. Releases 1.0 and 1.1 had 1 and 2."""

NO_MATHS = "tex2jax_ignore mathjax_ignore"
"""HTML classes that keep a notebook from reading a user's $ signs as mathematics."""

Status = Literal["optimal", "infeasible", "out_of_memory", "out_of_disk", "overflow", "limit"]
Resource = Literal["memory", "disk", "il", "time"]
Cause = Literal[
    "memory", "disk_space", "track", "il", "max_time", "max_columns", "time_limit", "interrupt",
    "steps", "method", "race",
]  # fmt: skip
"""What stopped a run. Most are the name of the setting to raise."""


@dataclass
class Counts:
    """What the algorithm did. These are the same under every code."""

    pivots: int = 0
    block_pivots: int = 0
    rebuilds: int = 0
    mcgp_steps: int = 0
    peak_columns: int = 0
    backtracks: int = 0
    candidates: int = 0
    refused_by_s1: int = 0
    refused_by_s2: int = 0
    refused_by_s3: int = 0
    columns_added: int = 0
    csc_matches: int = 0
    prc_no_negative: int = 0
    prc_no_positive: int = 0
    prc_removed: int = 0
    steps_with_marked_rows: int = 0


@dataclass(frozen=True)
class Mcgp:
    """The part of a run that the memo's table II.1.5 describes: the tables set up and in use."""

    io_seconds: float
    compute_seconds: float
    recompute_seconds: float
    transfers: dict[str, int]


@dataclass(frozen=True)
class Excess:
    """A need against its limit: in bytes, or in simulated seconds for time.

    If the run stopped there, the need is only what it had come to.
    """

    resource: Resource
    need: int | float
    limit: int | float


@dataclass(frozen=True, kw_only=True)
class Run:
    """One code on one problem. Times are simulated, and columns count from 1."""

    code: str
    status: Status
    message: str | None
    objective: int | float | None
    columns: list[int] | None
    column_names: list[str] | None
    final: int | None
    il: int
    block: int
    fits: bool
    exceeds: list[Excess]
    work_area_bytes: int
    lp_tableau_bytes: int
    peak_memory_bytes: int
    disk_bytes: int
    io_seconds: float
    compute_seconds: float
    total_seconds: float
    seek_seconds: float
    rotation_seconds: float
    transfer_seconds: float
    supervisor_seconds: float
    transfers: int
    mcgp: Mcgp
    counts: Counts
    memory_map: dict[str, int] = field(repr=False)
    stopped_by: Cause | None = None
    """None if the answer is proven."""
    stopped_on: str | None = None
    """The array, file or variable that outgrew the memory, the disk or the word."""
    wait_seconds: float = 0.0
    """The part of `io_seconds` spent queueing behind other jobs."""
    model_version: int = MODEL_VERSION

    @property
    def proven(self) -> bool:
        """Whether the answer is final. If not, `objective` is only the best so far."""
        return self.status in ("optimal", "infeasible")

    @property
    def own_seconds(self) -> float:
        """The program's own computing, without the system's computing for its I/O."""
        return self.compute_seconds - self.supervisor_seconds

    @property
    def time_spent(self) -> dict[str, float]:
        """Seconds by cause, which add up to `total_seconds`."""
        return {
            **({"waiting": self.wait_seconds} if self.wait_seconds else {}),
            "seek": self.seek_seconds,
            "rotation": self.rotation_seconds,
            "transfer": self.transfer_seconds,
            "I/O instructions": self.supervisor_seconds,
            "computing": self.own_seconds,
        }

    def to_dict(self) -> dict[str, Any]:
        """The run as it stands among the `runs` of a table's JSON."""
        return asdict(self)

    def __repr__(self) -> str:
        found = "" if self.objective is None else f", objective {self.objective}"
        cost = f"{human_time(self.total_seconds)} in {human_size(self.peak_memory_bytes)}"
        return f"<{type(self).__name__} {self.code}: {self.status}{found}, {cost}>"

    def _repr_html_(self) -> str:
        rows = {
            "status": self.message or self.status,
            "objective": self.objective,
            "columns": ", ".join(map(str, self.column_names or self.columns or [])),
            "peak memory": human_size(self.peak_memory_bytes),
            **{cause: human_time(seconds) for cause, seconds in self.time_spent.items()},
            "total time": human_time(self.total_seconds),
        }
        cells = (f"<tr><th>{name}<td>{escape(str(value))}" for name, value in rows.items())
        return f'<table class="{NO_MATHS}"><caption>{self.code}</caption>{"".join(cells)}</table>'
