"""The spread over orders, for docs/results.md: python -m benchmarks.orders DATA [PART...]

Every figure of the part `spread` is simulated, so any computer gives the same ones. The part `cost`
times `recommend` on this computer, with and without other orders.
"""

import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import bp79
from benchmarks.parts import main
from bp79.presenting.page import Grid
from cost_model.problems.reordered import reordered
from emulator.units import human_size, human_time

ORDERS, SEED, CODE = 10, 1, "DCM/M"
PROBLEMS = ["csplib/t1", *(f"orlib/sppnw{n}" for n in ("08", "12", "15", "22", "32", "39", "41"))]
"""Those that take a few seconds of this computer's time as they are listed."""


def solved(path: Path, order: int) -> bp79.Run:
    return bp79.solve(reordered(bp79.read(path), SEED, order), CODE, memory="16M")


def spread(data: Path) -> Grid:
    """One code stands for all, since they share the path."""
    rows = []
    with ProcessPoolExecutor() as pool:
        for path in (data / f"{name}.txt" for name in PROBLEMS):
            runs = list(pool.map(partial(solved, path), range(1, ORDERS + 1)))
            memory = _range([run.peak_memory_bytes for run in runs], human_size)
            seconds = _range([run.total_seconds for run in runs], human_time)
            stopped = sum(not run.proven for run in runs)
            rows.append([path.stem + f" ({stopped} stopped)" * bool(stopped), *memory, *seconds])
    parts = ["least", "greatest", "ratio"]
    header = ["Problem", "Memory as listed", *parts, "Time as listed", *parts]
    return Grid(header, rows, title=f"{CODE} in {ORDERS} orders")


def _range(values: list[float], show: Callable[[float], str]) -> list[str]:
    least, greatest = min(values), max(values)
    return [show(values[0]), show(least), show(greatest), f"{greatest / least:.1f}"]


def cost(data: Path) -> Grid:
    rows = []
    for problem, memory in ("crew", "64K"), (data / "orlib" / "sppnw41.txt", "512K"):
        plain, tried = (_seconds(problem, memory, orders) for orders in (None, 5))
        ratio = f"{tried / plain:.1f}"
        rows.append([Path(problem).stem, memory, human_time(plain), human_time(tried), ratio])
    return Grid(["Problem", "Memory", "recommend", "--orders 5", "Ratio"], rows)


def _seconds(problem: str | Path, memory: str, orders: int | None) -> float:
    started = time.process_time()
    bp79.recommend(problem, memory=memory, orders=orders, jobs=1)
    return time.process_time() - started


if __name__ == "__main__":
    main(__doc__, {"spread": spread}, cost=cost)
