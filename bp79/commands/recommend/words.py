"""The words that the pages of advice share."""

from cost_model.comparing.level import MARGIN
from cost_model.measuring.record import Run

AIMS = {"time": "total time", "memory": "peak memory", "io": "I/O time", "compute": "compute time"}
TOO_CLOSE = f"Times within {MARGIN:.0%} are too close for the model to tell apart"


def when_stopped(runs: list[Run]) -> str:
    """What left these runs undecided, with each cause named once."""
    causes = {run.stopped_by: str(run.message) for run in runs if run.stopped_by}
    because = f", because {', or '.join(causes.values())}" * bool(causes)
    return f"had kept within the limits when stopped{because}."
