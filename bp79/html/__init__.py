"""The HTML report, and the plots."""

from typing import NamedTuple


class Sample(NamedTuple):
    """A point in the history of a run."""

    clock_seconds: float
    memory_bytes: int
    columns: int
