"""The words that the pages of advice share."""

from cost_model.comparing.fit import finished
from cost_model.comparing.level import MARGIN
from cost_model.measuring.record import Excess, Run
from emulator.units import human_size, human_time

AIMS = {"time": "total time", "memory": "peak memory", "io": "I/O time", "compute": "compute time"}
LIMITS = {"memory": "memory", "disk": "disk space", "time": "time"}
TOO_CLOSE = f"Times within {MARGIN:.0%} are too close for the model to tell apart"


def when_stopped(runs: list[Run]) -> str:
    """What left these runs undecided, with each cause named once."""
    causes = {run.stopped_by: str(run.message) for run in runs if run.stopped_by}
    because = f", because {', or '.join(causes.values())}" * bool(causes)
    return f"had kept within the limits when stopped{because}."


def shortfall(run: Run) -> str:
    """Why a run did not finish within the limits: each need against its limit, or its stop."""
    if run.fits:
        return "undecided: " * (run.stopped_by != "race") + str(run.message)
    return "; ".join(_excess(excess, run) for excess in run.exceeds) or str(run.message)


def _excess(excess: Excess, run: Run) -> str:
    if excess.resource == "il":
        need = f"il = {excess.need}" if excess.need <= 8 else "more than 8 bytes to a word"
        return f"needs {need}, has {excess.limit}"
    need, limit = amount(excess.resource, excess.need), amount(excess.resource, excess.limit)
    if not finished(run):  # it never learnt its need
        return f"needs more than {limit} of {LIMITS[excess.resource]}"
    if need == limit:
        unit = "s" if excess.resource == "time" else "B"
        need, limit = f"{excess.need:,} {unit}", f"{excess.limit:,} {unit}"
    return f"{excess.resource} {need} > {limit}"


def amount(resource: str, figure: float) -> str:
    return human_time(figure) if resource == "time" else human_size(figure)
