"""Whether a code keeps within the limits. A run that was stopped may leave that undecided."""

from collections.abc import Iterable
from dataclasses import replace
from enum import StrEnum

from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import excesses


class Fit(StrEnum):
    YES = "fits"
    NO = "does not fit"
    UNDECIDED = "undecided"


def finished(run: Run) -> bool:
    """Whether its figures are whole. A stopped run can be `proven`, by a row with no column."""
    return run.final is not None


def fit_of(*runs: Run) -> Fit:
    """What a code's runs show together."""
    if not all(run.fits for run in runs):
        return Fit.NO
    return Fit.YES if all(map(finished, runs)) else Fit.UNDECIDED


def having(fit: Fit, runs: Iterable[Run]) -> list[Run]:
    return [run for run in runs if fit_of(run) is fit]


def left_undecided(runs: Iterable[Run]) -> list[Run]:
    """By a limit or by Ctrl-C. A race stops only those whose fit does not matter."""
    return [run for run in having(Fit.UNDECIDED, runs) if run.stopped_by != "race"]


def judged(run: Run, conditions: Conditions) -> Run:
    """The same run, held against other limits. One that stopped is judged by what it had needed."""
    asked_for = {excess.resource: int(excess.need) for excess in run.exceeds}
    memory = asked_for.get("memory", run.peak_memory_bytes)
    disk = asked_for.get("disk", run.disk_bytes)
    exceeds = [excess for excess in run.exceeds if excess.resource == "il"]
    exceeds += excesses(memory, disk, run.total_seconds, conditions)
    return replace(run, exceeds=exceeds, fits=not exceeds and run.stopped_by != "track")
