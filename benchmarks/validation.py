"""All 24 codes against the FORTRAN program: python -m benchmarks.validation DATA [PART...]

It prints the tables of docs/validation.md, and writes its plot. It needs gfortran. Any computer
gives the same figures, except that the static data depend a little on the C library.
"""

import csv
import re
from collections.abc import Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import bp79
from algorithm.storage.code import MEMO_CODES
from benchmarks.parts import main
from benchmarks.work_area import compiled_bytes
from bp79.presenting.drawing import BLUE, GREEN, ORANGE, Plot, as_svg, own_settings
from bp79.presenting.page import Grid
from cost_model.problems.builtin import BUILT_IN

ROOT = Path(__file__).parents[1]
PUBLIC = {"t1": "csplib/t1.txt", "sppnw08": "orlib/sppnw08.txt", "sppnw41": "orlib/sppnw41.txt"}
REALISTIC = {"crew", *PUBLIC}
COMPILED = {"memo", "crew", "t1", "sppnw08"}
"""On sppnw41 a compiled program would make up to 38 million real transfers."""

Line = dict[str, Any]


class Comparison(NamedTuple):
    """Each ratio is of bp79's figure to the program's."""

    problem: str
    code: str
    compiler: str
    time: float
    transfers: tuple[int, int]
    """Ours and the program's, once the problem is loaded."""
    mcgp_transfers: tuple[int, int]
    peak: int


def measurements(name: str) -> list[Line]:
    with (ROOT / "tests" / "fortran" / name).open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def problem_called(name: str, data: Path) -> bp79.Problem:
    if shape := re.fullmatch(r"p(\d+)x(\d+)s(\d+)", name):
        return bp79.generate(int(shape[1]), int(shape[2]), seed=int(shape[3]))
    return BUILT_IN[name]() if name in BUILT_IN else bp79.read(data / PUBLIC[name])


def solved(problem: bp79.Problem, line: Line, machine: str = "370/158") -> bp79.Run:
    settings = {"base": machine, "memory": "16M"}
    return bp79.solve(problem, line["code"], il=4, compiler=line["compiler"], machine=settings)


def compare(data: Path, line: Line) -> Comparison:
    problem = problem_called(line["problem"], data)
    run, m, n = solved(problem, line), problem.rows, problem.columns
    loading = -(-n // m) + (n if run.code[2] == "M" else 0)  # the costs, and a resident A
    return Comparison(
        line["problem"],
        run.code,
        line["compiler"],
        run.own_seconds / float(line["seconds_158"]),
        (run.transfers - loading, int(line["transfers"])),
        (sum(run.mcgp.transfers.values()), int(line["mcgp_transfers"])),
        run.peak_memory_bytes,
    )


def static_bytes(data: Path, case: Comparison) -> int:
    return compiled_bytes(problem_called(case.problem, data), case.code)


def ratios(data: Path) -> Iterator[Grid]:
    with ProcessPoolExecutor() as pool:
        found = list(pool.map(partial(compare, data), measurements("measured.tsv")))
        compiled = [c for c in found if c.problem in COMPILED and c.compiler == "H"]
        static = dict(zip(compiled, pool.map(partial(static_bytes, data), compiled), strict=True))
    (ROOT / "docs" / "plots" / "validation.svg").write_text(plot(found, static), "utf-8")

    rows = []
    for code in map(str, MEMO_CODES):
        own = [c for c in found if c.code == code]
        large = [c for c in own if c.problem in REALISTIC]
        equal = sum(len({*c.transfers}) == len({*c.mcgp_transfers}) == 1 for c in own)
        rows.append(
            [
                code,
                *(_span(c.time for c in large if c.compiler == compiler) for compiler in "HG"),
                _span(c.time for c in own if c not in large),
                f"{equal} of {len(own)}",
                _span((static[c] - c.peak for c in own if c in static), "{}"),
            ]
        )
    header = ["Code", "Time, H", "Time, G", "Time, tiny", "Same transfers", "Bytes over the peak"]
    yield Grid(header, rows)


def microcode(data: Path) -> Grid:
    rows = []
    for line in measurements("microcode.tsv"):
        ours = solved(problem_called(line["problem"], data), line, "360/50").own_seconds
        ratio = ours / float(line["seconds_360_50"])
        rows.append([line["problem"], line["code"], line["compiler"], f"{ratio:.3f}"])
    return Grid(["Problem", "Code", "Compiler", "Time on the 360/50"], rows)


def _span(values: Iterable[float], form: str = "{:.3f}") -> str:
    least, *_, greatest = sorted([*values] * 2)
    return " to ".join(dict.fromkeys(map(form.format, (least, greatest))))


@own_settings()
def plot(found: list[Comparison], static: dict[Comparison, int]) -> str:
    large = [c for c in found if c.problem in REALISTIC]
    figure = Plot((8, 5.5), layout="constrained")
    times, transfers, memory = figure.subplots(1, 3, sharey=True)
    for compiler, colour, marker in ("H", BLUE, "o"), ("G", ORANGE, "x"):
        some = [c for c in large if c.compiler == compiler]
        points = [c.time for c in some], [c.code for c in some]
        times.scatter(*points, s=18, c=colour, marker=marker, label=f"FORTRAN {compiler}", zorder=3)
    same = [ours / theirs if theirs else 1 + ours for ours, theirs in (c.transfers for c in large)]
    transfers.scatter(same, [c.code for c in large], s=18, c=GREEN, zorder=3)
    some = [c for c in large if c in static]
    sizes = [c.peak / static[c] for c in some]
    memory.scatter(sizes, [c.code for c in some], s=18, c=GREEN, zorder=3)
    for axes, title in (times, "Own computing"), (transfers, "Transfers"), (memory, "Peak memory"):
        axes.axvspan(0.97, 1.03, color="0.92", label="within 3%" if axes is times else None)
        axes.axvline(1, color="0.4", linewidth=1)
        axes.set(title=title, xlabel="bp79 over the program", xlim=(0.95, 1.05))
        axes.set_ylim(len(MEMO_CODES), -1)
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return as_svg(figure, "validation")


if __name__ == "__main__":
    main(__doc__, {"ratios": ratios, "microcode": microcode})
