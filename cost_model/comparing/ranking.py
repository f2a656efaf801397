"""Which of two codes is the better, for each thing that a user may want least of."""

from collections.abc import Iterable
from typing import Literal

from algorithm.storage.code import CODES
from cost_model.comparing.fit import Fit, having
from cost_model.measuring.record import Run

Aim = Literal["time", "memory", "io", "compute"]
MEASURES: dict[Aim, str] = {
    "time": "total_seconds",
    "memory": "peak_memory_bytes",
    "io": "io_seconds",
    "compute": "compute_seconds",
}


def measure(run: Run, aim: Aim) -> float:
    figure: float = getattr(run, MEASURES[aim])
    return figure


def place_in_table(run: Run) -> int:
    return list(CODES).index(run.code)


def ranked(runs: Iterable[Run], aim: Aim) -> list[Run]:
    """The runs that fit, best first. Ties go to time, then to memory, then to the table's order."""

    def rank(run: Run) -> tuple[float, ...]:
        return measure(run, aim), run.total_seconds, run.peak_memory_bytes, place_in_table(run)

    return sorted(having(Fit.YES, runs), key=rank)


def contenders(runs: Iterable[Run], best: Run | None, aim: Aim) -> list[Run]:
    """The undecided runs that might have beaten this one, since they were not yet behind it."""
    undecided = having(Fit.UNDECIDED, runs)
    return [run for run in undecided if not best or measure(run, aim) <= measure(best, aim)]
