"""The data from which the report's script draws memory against time."""

import math
from collections.abc import Sequence
from typing import Any

from bp79.commands.table.plot import COLOURS, place_of, round_label, round_times
from bp79.presenting.phrases import FORMS, UPDATES
from cost_model.comparing.level import MARGIN
from cost_model.comparing.tradeoff import frontier
from cost_model.measuring.record import Run
from emulator.units import human_size, human_time

STEPS = 8
"""The memory limit moves from one power of 2 to the next in so many steps."""


def chart_data(runs: Sequence[Run], memory: int) -> dict[str, Any]:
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
