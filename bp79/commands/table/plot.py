"""Peak memory against time, for each code."""

import math
from collections.abc import Sequence
from itertools import cycle

from bp79.presenting.drawing import BLUE, GREEN, ORANGE, RED, SKY, Plot, new_figure, own_settings
from bp79.presenting.phrases import FORMS, UPDATES
from cost_model.comparing.tradeoff import frontier
from cost_model.measuring.record import Run
from emulator.units import human_size, human_time

COLOURS = dict(zip(FORMS, cycle((BLUE, ORANGE, GREEN, SKY)), strict=False))
MARKERS = dict(zip(UPDATES, cycle("osD^"), strict=False))
ROUND_TIMES = [1e-3, 1e-2, 0.1, 1, 10, 60, 600, 3600, 21600, 86400, 864000, 8640000]


@own_settings()
def trade_off_figure(runs: Sequence[Run], memory: int) -> Plot:
    figure, (axes,) = new_figure(4.8)
    for update, form in dict.fromkeys((run.code[0], run.code[1]) for run in runs):
        group = [run for run in runs if run.code.startswith(update + form)]
        axes.scatter(
            [place_of(run)[0] for run in group],
            [place_of(run)[1] for run in group],
            s=70 if form == "F" else 26,
            marker=MARKERS[update],
            label=f"{update}{form}: {UPDATES[update]}, {FORMS[form]}",
            facecolors=[COLOURS[form] if run.proven else "none" for run in group],
            edgecolors=COLOURS[form],
            zorder=2 if form == "F" else 3,
        )
    if steps := frontier(runs):
        corners = zip(*map(place_of, steps), strict=True)
        axes.step(*corners, where="post", color="0.3", linewidth=1, label="frontier")
    times = round_times([place_of(run)[1] for run in runs])
    for run in _spaced(steps, math.log(times[-1] / times[0])):
        axes.annotate(run.code, place_of(run), (-7, -6), textcoords="offset points", ha="right")
    limit = f"the machine's {human_size(memory)}"
    axes.axvline(memory, color=RED, linestyle="--", linewidth=1, label=limit)
    axes.set_xscale("log", base=2)
    axes.set(yscale="log", xlabel="Peak memory", ylabel="Simulated time")
    axes.margins(0.16, 0.1)
    axes.minorticks_off()
    axes.set_yticks(times)
    axes.xaxis.set_major_formatter(lambda size, _: round_label(human_size(size)))
    axes.yaxis.set_major_formatter(lambda time, _: round_label(human_time(time)))
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)
    return figure


def place_of(run: Run) -> tuple[int, float]:
    """A run that stopped at once has zeros, which a logarithmic axis cannot show."""
    return max(2, run.peak_memory_bytes), max(ROUND_TIMES[0], run.total_seconds)


def _spaced(steps: list[Run], span: float) -> list[Run]:
    """Those that are far enough apart on an axis of this span for their labels not to collide."""
    shown = steps[:1]
    for run in steps[1:]:
        if math.log(shown[-1].total_seconds / run.total_seconds) > span / 24:
            shown.append(run)
    return shown


def round_times(times: Sequence[float]) -> list[float]:
    """Ticks for an axis, from the last below these times to the first above them."""
    low = max(time for time in ROUND_TIMES if time <= min(times))
    high = min((time for time in ROUND_TIMES if time > max(times)), default=max(times) * 2)
    return [*(time for time in ROUND_TIMES if low <= time < high), high]


def round_label(text: str) -> str:
    return text.replace(".0 ", " ")
