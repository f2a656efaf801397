"""The tables of docs/results.md: python -m benchmarks.results DATA [PART...]

Every figure is simulated, so any computer gives the same ones.
"""

import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from itertools import combinations
from pathlib import Path
from typing import Any

import bp79
from algorithm.storage.code import CODES
from benchmarks.parts import main
from bp79.commands.table.plot import trade_off_figure
from bp79.commands.table.result import trade_off_grid
from bp79.presenting.drawing import as_svg
from bp79.presenting.page import Grid
from cost_model.comparing.level import level
from cost_model.host.processes import cores
from emulator.catalogue import hardware
from emulator.units import human_time, parse_size

MEMORIES = ("64K", "256K", "1M", "4M")
NIGHT = 12 * 3600
MONTH = 30 * 86400
BOUNDS = {"The memo's algorithm": None, "With the bound": "lagrangian"}
PAGED_SECONDS = {
    ("crew", "16K"): 691,
    ("crew", "32K"): 307,
    ("csplib/t1.txt", "32K"): 374,
    ("csplib/t1.txt", "64K"): 113,
    ("orlib/sppnw08.txt", "64K"): 4550,
    ("orlib/sppnw08.txt", "128K"): 1750,
    ("orlib/sppnw41.txt", "128K"): 19517,
}
"""Measured outside bp79, by the method that docs/results.md gives."""


def winners(path: Path, settings: Any) -> list[bp79.Run | None]:
    """The fastest code within each memory. If none finishes in a night, the search ends there."""
    problem, best = bp79.read(path), dict[str, bp79.Run]()
    _improve(best, problem, NIGHT, settings)
    if 0 < len(best) < len(MEMORIES):
        _improve(best, problem, MONTH, settings)
    print(path.stem, "done", file=sys.stderr)
    return [best.get(memory) for memory in MEMORIES]


def _improve(best: dict[str, bp79.Run], problem: bp79.Problem, horizon: int, settings: Any) -> None:
    """A run is cut off once it is slower than the best so far, so the likely winners go first."""
    unsettled = [memory for memory in MEMORIES if memory not in best]
    for code in sorted(CODES, key=lambda code: (code.count("E"), code[4] == "/", code[0] == "D")):
        tried, need = 0.0, 0
        for memory in reversed(unsettled):
            limit = best[memory].total_seconds if memory in best else horizon
            if limit <= tried or parse_size(memory) < need:
                continue
            run = bp79.solve(problem, code, memory=memory, max_time=limit, **settings)
            tried, need = limit, run.peak_memory_bytes
            for size in unsettled if run.proven else []:
                faster = size not in best or run.total_seconds < best[size].total_seconds
                if faster and need <= parse_size(size):
                    best[size] = run
            if run.status != "limit":
                break


def by_memory(data: Path) -> Iterator[Grid]:
    paths = [*sorted(data.glob("csplib/*.txt")), *sorted(data.glob("orlib/*.txt"))]
    for title, bound in BOUNDS.items():
        with ProcessPoolExecutor() as pool:
            found = list(pool.map(winners, paths, [{"bound": bound}] * len(paths)))
        rows = [[path.stem, *map(_cell, runs)] for path, runs in zip(paths, found, strict=True)]
        overnight = [
            sum(bool(r and r.total_seconds <= NIGHT) for r in c) for c in zip(*found, strict=True)
        ]
        rows.append(["Overnight", *(f"{count} of {len(paths)}" for count in overnight)])
        yield Grid(["Problem", *MEMORIES], rows, "l", title)


def _cell(run: bp79.Run | None) -> str:
    if run is None:
        return "-"
    return f"{run.code} {human_time(run.total_seconds)}" + " ☾" * (run.total_seconds <= NIGHT)


def changed_machines() -> Iterator[tuple[str, dict[str, Any]]]:
    """The other compiler; and the two figures that we know least well, halved and doubled."""
    usual = hardware()
    yield "compiler G", {"compiler": "G"}
    for factor in 0.5, 2:
        instructions = int(usual.io_instructions * factor)
        yield f"io_instructions × {factor}", {"io_instructions": instructions}
    for factor in 0.5, 2:
        yield f"speed × {factor}", {"speed": f"{usual.speed * factor} MIPS"}


def sensitivity(data: Path) -> Iterator[Grid]:
    cases = [
        ("orlib/sppnw41.txt", None),
        ("orlib/sppnw08.txt", None),
        ("orlib/sppnw22.txt", "lagrangian"),
    ]
    for name, bound in cases:
        settings: Any = {"bound": bound}
        usual = bp79.table(data / name, **settings)
        rows = [_ranking("as catalogued", usual, usual)]
        for label, changes in changed_machines():
            table = bp79.table(data / name, machine={"base": "370/158"} | changes, **settings)
            rows.append(_ranking(label, table, usual))
        title = Path(name).stem + ", with the bound" * bool(bound)
        yield Grid(
            ["Machine", *MEMORIES, "Pairs swapped", "Times, against catalogued"], rows, "l", title
        )


def _ranking(label: str, table: bp79.Table, usual: bp79.Table) -> list[str]:
    """The winners, how many pairs of codes change order, and how far the times move.

    Two codes that are level, before or after, have no order to change.
    """
    times = [(run.total_seconds, usual[run.code].total_seconds) for run in table]
    pairs = combinations(times, 2)
    swapped = sum(
        (a < b) != (c < d) and not (level(a, b) or level(c, d)) for (a, c), (b, d) in pairs
    )
    ratios = [now / before for now, before in times]
    best = []
    for memory in MEMORIES:
        fitting = [r for r in table if r.proven and r.peak_memory_bytes <= parse_size(memory)]
        best.append(min(fitting, key=lambda run: run.total_seconds).code if fitting else "-")
    return [label, *best, f"{swapped} of 276", f"{min(ratios):.2f} to {max(ratios):.2f}"]


def paging(data: Path) -> Grid:
    """Today's advice, beside the stored times of a paged program with words of 4 bytes."""
    rows = []
    for (name, memory), paged in PAGED_SECONDS.items():
        problem = data / name if "/" in name else name
        advice = bp79.recommend(problem, memory=memory, il=4, jobs=cores())
        best = [_cell(run).removesuffix(" ☾") for run in (advice.best, advice.best_blocked)]
        rows.append([Path(name).stem, memory, human_time(paged), *best])
    return Grid(["Problem", "Memory", "Paged", "Best code", "Best with blocking"], rows, "lrrl")


def plot(data: Path) -> Grid:
    """Writes the README's plot, and gives its table."""
    table = bp79.table(data / "orlib" / "sppnw41.txt")
    svg = as_svg(trade_off_figure(table.runs, hardware().memory), "trade-off")
    (Path(__file__).parents[1] / "docs" / "plots" / "sppnw41.svg").write_text(svg, "utf-8")
    return trade_off_grid(table.runs)


if __name__ == "__main__":
    main(
        __doc__, {"winners": by_memory, "sensitivity": sensitivity, "paging": paging, "plot": plot}
    )
