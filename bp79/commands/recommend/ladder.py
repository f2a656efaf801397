"""The ladder of a recommendation: what each amount of memory would buy."""

from bp79.commands.recommend.result import Recommendation
from bp79.commands.recommend.words import AIMS
from bp79.presenting.grid import Grid
from cost_model.comparing.advice import ladder_aim
from cost_model.comparing.fit import finished
from cost_model.comparing.level import MARGIN, level
from cost_model.comparing.ranking import measure
from cost_model.measuring.record import Run
from emulator.units import enough, human_time, parse_size


def ladder_grid(result: Recommendation) -> Grid:
    """A rung that is level with the one before it is not worth its memory."""
    aim, rungs = ladder_aim(result.settings["minimize"]), result.ladder[:1]
    for run in result.ladder:
        if not level(measure(run, aim), measure(rungs[-1], aim)):
            rungs.append(run)
    rows = [
        [f"from {_rung(run, rungs)}", f"use {run.code}", human_time(measure(run, aim))]
        for run in rungs
    ]
    title = "The best code for each amount of memory" + f", by {AIMS[aim]}" * (aim != "time")
    title += ", for the problem as it stands" * bool(result.settings.get("orders"))
    title += ", of those that finished" * (not all(map(finished, result.runs)))
    title += f", to within {MARGIN:.0%}" * (len(rungs) < len(result.ladder))
    return Grid([], rows, "llr", title + ":")


def _rung(run: Run, ladder: list[Run]) -> str:
    """A round size, unless a better code would fit in that."""
    peak, rounded = run.peak_memory_bytes, enough(run.peak_memory_bytes)
    overtaken = any(peak < other.peak_memory_bytes <= parse_size(rounded) for other in ladder)
    return str(peak) if overtaken else rounded
