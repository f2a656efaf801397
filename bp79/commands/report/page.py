"""The report's page, with its plots."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from jinja2 import Environment, PackageLoader, StrictUndefined

from algorithm.storage.places import PERMANENT_FILE, WORK_FILE
from bp79.commands.report.walk import Walk
from bp79.commands.table import result as tables
from bp79.commands.table.plot import COLOURS, place_of, round_label, round_times, trade_off_figure
from bp79.commands.table.result import Table
from bp79.commands.trace.glossary import TERMS
from bp79.presenting.drawing import BLUE, GREEN, ORANGE, RED, SKY, as_svg, new_figure, own_settings
from bp79.presenting.page import typeset
from bp79.presenting.phrases import FORMS, UPDATES, opening
from bp79.version import __version__
from cost_model.comparing.level import MARGIN
from cost_model.comparing.tradeoff import frontier
from cost_model.measuring.record import Run
from emulator.units import human_size, human_time

STEPS = 8
"""The memory limit moves from one power of 2 to the next in so many steps."""
CAUSES = {
    "waiting": ("waiting for other jobs", "#CC79A7"),
    "seek": ("seek", RED),
    "rotation": ("rotation", ORANGE),
    "transfer": ("transfer", GREEN),
    "I/O instructions": ("computing for I/O", SKY),
    "computing": ("own computing", BLUE),
}
CLOCKS = [(86400, "days"), (3600, "hours"), (60, "minutes"), (1, "seconds")]


def report_html(table: Table, followed: Run, walk: Walk) -> str:
    environment = Environment(
        loader=PackageLoader("bp79.commands.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"size": human_size, "time": human_time, "typeset": typeset}
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    runs, memory = table.runs, table.settings["machine"]["memory"]
    title, *preamble = opening(table, runs[0].il)
    return environment.get_template("report.html").render(
        title=title,
        preamble=preamble,
        table=table,
        tables=tables,
        chart=chart_data(runs, memory),
        still=as_svg(trade_off_figure(runs, memory), "trade-off"),
        colours=COLOURS,
        time_spent=time_plot(runs),
        history=history_plot(walk.samples),
        followed=followed,
        steps=walk.narrator.steps,
        count=walk.narrator.count,
        scenes=walk.scenes,
        files={PERMANENT_FILE: "permanent file", WORK_FILE: "work file"},
        terms=TERMS,
        version=__version__,
    )


def chart_data(runs: Sequence[Run], memory: int) -> dict[str, Any]:
    """What the page's script needs to draw memory against time."""
    points = list(map(_point, runs))
    peaks, times = [p["bytes"] for p in points], [p["seconds"] for p in points]
    powers = range(math.floor(math.log2(min(peaks) / 1.2)), math.ceil(math.log2(max(peaks) * 1.2)))
    sizes = [2**power for power in (*powers, powers.stop)]
    between = [n + n * i // STEPS for n in sizes[:-1] for i in range(STEPS)]
    # The limit stops at each code's own peak, so that codes a few bytes apart can be told apart.
    stops = sorted({*sizes, *between, *peaks, memory})
    return {
        "points": points,
        "frontier": [run.code for run in frontier(runs)],
        "sizes": [(size, round_label(human_size(size))) for size in sizes],
        "times": [(time, round_label(human_time(time))) for time in round_times(times)],
        "stops": [(size, round_label(human_size(size))) for size in stops],
        "machine": stops.index(memory),
        "margin": MARGIN,
    }


def _point(run: Run) -> dict[str, Any]:
    size, seconds = place_of(run)
    return {
        "code": run.code,
        "bytes": size,
        "seconds": seconds,
        "colour": COLOURS[run.code[1]],
        "proven": run.proven,
        "possible": run.proven and all(excess.resource == "memory" for excess in run.exceeds),
        "design": f"{UPDATES[run.code[0]]}, {FORMS[run.code[1]]}",
        "figures": f"{human_time(run.total_seconds)} in {human_size(run.peak_memory_bytes)}",
    }


@own_settings()
def time_plot(runs: Sequence[Run]) -> str:
    figure, (axes,) = new_figure(6.4)
    labels = [f"{run.code}  {human_time(run.total_seconds)}" for run in runs]
    left = [0.0] * len(runs)
    for cause, (label, colour) in CAUSES.items():
        if any(cause in run.time_spent for run in runs):
            shares = [100 * run.time_spent.get(cause, 0) / (run.total_seconds or 1) for run in runs]
            axes.barh(labels, shares, left=left, color=colour, label=label)
            left = [a + b for a, b in zip(left, shares, strict=True)]
    axes.set(xlabel="Share of the time, %", xlim=(0, 100), ylim=(len(runs) - 0.4, -0.6))
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)
    return as_svg(figure, "time")


@own_settings()
def history_plot(samples: Sequence[tuple[float, int, int]]) -> str:
    figure, (memory, table) = new_figure(4.4, rows=2)
    clock, used, columns = np.reshape(samples, (-1, 3)).T
    end = clock.max(initial=0)
    unit, name = next(((size, name) for size, name in CLOCKS if end > 3 * size), CLOCKS[-1])
    memory.step(clock / unit, used / 1024, where="post", color=BLUE)
    table.step(clock / unit, columns, where="post", color=GREEN)
    table.sharex(memory)
    memory.set(ylabel="Memory in use, K", ylim=(0, None))
    table.set(ylabel="Live columns", ylim=(0, None), xlabel=f"Simulated time, {name}")
    return as_svg(figure, "history")
