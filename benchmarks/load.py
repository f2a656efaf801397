"""Whether a shared disk changes which code wins: python -m benchmarks.load DATA

Every figure is simulated, so any computer gives the same ones.
"""

from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

import bp79
from benchmarks.parts import main
from bp79.presenting.page import Grid
from cost_model.comparing.level import level
from emulator.units import exact_size, human_time, parse_size

MEMORIES = [parse_size(size) for size in ("8K", "16K", "32K", "64K", "256K", "1M")]
LOADS = (30, 60)
BOUND = {"bound": "lagrangian"}
CASES: dict[str, tuple[str, dict[str, Any]]] = {
    "crew": ("crew", {}),
    "crew, blocks of 10": ("crew", {"block": 10}),
    "t1": ("csplib/t1.txt", {}),
    "sppnw08": ("orlib/sppnw08.txt", {}),
    "sppnw41, with the bound": ("orlib/sppnw41.txt", BOUND),
    "sppnw22, with the bound": ("orlib/sppnw22.txt", BOUND),
}


def fastest(runs: list[bp79.Run], memory: int) -> bp79.Run | None:
    fitting = (run for run in runs if run.proven and run.peak_memory_bytes <= memory)
    return min(fitting, key=lambda run: run.total_seconds, default=None)


def loaded(source: str | Path, idle: list[bp79.Run], settings: Any) -> list[bp79.Run]:
    """Each code again, cut off once it is slower than the best in the least memory that it fits."""
    runs: list[bp79.Run] = []
    for run in sorted(idle, key=lambda run: run.total_seconds):
        memory = min((size for size in MEMORIES if size >= run.peak_memory_bytes), default=0)
        if run.proven and memory:
            best = fastest(runs, memory)
            # The idle winners go to the end, so as to say what keeping to them would cost.
            cutoff = best.total_seconds if best and run is not fastest(idle, memory) else None
            runs.append(
                bp79.solve(source, run.code, memory=memory, il=run.il, max_time=cutoff, **settings)
            )
    return runs


def rows_for(label: str, source: str | Path, settings: Any) -> list[list[str]]:
    """A row for each memory that gives other winners than the one before."""
    idle = bp79.table(source, jobs=1, **settings).runs
    shared = [loaded(source, idle, settings | {"disk_load": load}) for load in LOADS]
    rows: list[list[str]] = []
    for memory in MEMORIES:
        if usual := fastest(idle, memory):
            cells = [_cell(runs, memory, usual.code) for runs in (idle, *shared)]
            if not rows or cells != rows[-1][2:]:
                rows.append(["" if rows else label, exact_size(memory), *cells])
    return rows


def _cell(runs: list[bp79.Run], memory: int, usual: str) -> str:
    """The idle winner's time, or else the code that is now faster and not level with it."""
    kept = next(run for run in runs if run.code == usual)
    best = fastest(runs, memory) or kept
    if level(best.total_seconds, kept.total_seconds):
        return f"{usual} {human_time(kept.total_seconds)}"
    gain = 1 - best.total_seconds / kept.total_seconds
    return f"{best.code} {human_time(best.total_seconds)}, {gain:.0%} less than {usual}"


def winners(data: Path) -> Grid:
    with ProcessPoolExecutor() as pool:
        parts = [
            pool.submit(rows_for, label, data / name if "/" in name else name, settings)
            for label, (name, settings) in CASES.items()
        ]
    header = ["Problem", "Memory", "Idle disk", *(f"Load of {load}%" for load in LOADS)]
    return Grid(header, [row for part in parts for row in part.result()], "lrl")


if __name__ == "__main__":
    main(__doc__, {"winners": winners})
