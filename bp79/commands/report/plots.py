"""The report's plots of where the time went, and of one run's history."""

from collections.abc import Sequence

from bp79.commands.report.walk import Sample
from bp79.presenting.drawing import BLUE, GREEN, ORANGE, RED, SKY, as_svg, new_figure, own_settings
from cost_model.measuring.record import Run
from emulator.units import human_time

CAUSES = {
    "waiting": ("waiting for other jobs", "#CC79A7"),
    "seek": ("seek", RED),
    "rotation": ("rotation", ORANGE),
    "transfer": ("transfer", GREEN),
    "I/O instructions": ("computing for I/O", SKY),
    "computing": ("own computing", BLUE),
}
CLOCKS = [(86400, "days"), (3600, "hours"), (60, "minutes"), (1, "seconds")]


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
def history_plot(samples: Sequence[Sample]) -> str:
    figure, (memory, table) = new_figure(4.4, rows=2)
    end = samples[-1].clock_seconds if samples else 0
    unit, name = next(((size, name) for size, name in CLOCKS if end > 3 * size), CLOCKS[-1])
    clock = [sample.clock_seconds / unit for sample in samples]
    memory.step(clock, [s.memory_bytes / 1024 for s in samples], where="post", color=BLUE)
    table.step(clock, [s.columns for s in samples], where="post", color=GREEN)
    table.sharex(memory)
    memory.set(ylabel="Memory in use, K", ylim=(0, None))
    table.set(ylabel="Live columns", ylim=(0, None), xlabel=f"Simulated time, {name}")
    return as_svg(figure, "history")
