"""bp79's computing time against the FORTRAN program's: python -m benchmarks.validation DATA

It prints the table of docs/validation.md, and writes its plot. Any computer gives the same figures.
"""

import csv
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple, cast

import bp79
from benchmarks.parts import main
from bp79.presenting.drawing import BLUE, ORANGE, as_svg, new_figure, own_settings
from bp79.presenting.grid import Grid
from emulator.hardware import Compiler

ROOT = Path(__file__).parents[1]
FILES = {
    "memo": None,
    "crew": None,
    "t1": "csplib/t1.txt",
    "sppnw08": "orlib/sppnw08.txt",
    "sppnw41": "orlib/sppnw41.txt",
}


class Measurement(NamedTuple):
    problem: str
    code: str
    compiler: Compiler
    seconds_158: float
    seconds_50: float | None


def measurements() -> Iterator[Measurement]:
    with (ROOT / "tests" / "fortran" / "measured.tsv").open() as file:
        for row in csv.DictReader(file, delimiter="\t"):
            compiler, microcode = cast(Compiler, row["compiler"]), row["microcode_seconds_360_50"]
            times = float(row["seconds_158"]), float(microcode) if microcode else None
            yield Measurement(row["problem"], row["code"], compiler, *times)


def own_seconds(source: str | Path, code: str, compiler: Compiler, machine: str) -> float:
    settings = {"base": machine, "memory": "16M"}
    return bp79.solve(source, code, il=4, compiler=compiler, machine=settings).own_seconds


def ratios(data: Path) -> Grid:
    found: dict[str, dict[str, dict[str, float]]] = {name: {} for name in FILES}
    for name, code, compiler, seconds_158, seconds_50 in measurements():
        source = data / file if (file := FILES[name]) else name
        cases = [(code, "370/158", seconds_158), (f"{code} on the 360/50", "360/50", seconds_50)]
        for label, machine, theirs in cases:
            if theirs:
                ours = own_seconds(source, code, compiler, machine)
                found[name].setdefault(label, {})[compiler] = ours / theirs
    labels = sorted(found["crew"], key=len)
    (ROOT / "docs" / "plots" / "validation.svg").write_text(plot(found, labels), "utf-8")
    rows = [
        [name, *(", ".join(f"{r:.3f}" for r in cells.get(label, {}).values()) for label in labels)]
        for name, cells in found.items()
    ]
    return Grid(["Problem", *labels], rows)


@own_settings()
def plot(found: dict[str, dict[str, dict[str, float]]], labels: list[str]) -> str:
    cases = [(name, label) for label in labels for name in found if label in found[name]]
    names = [f"{label}, {name}" for name, label in cases]
    figure, (axes,) = new_figure(5.2)
    axes.axvspan(0.9, 1.1, color="0.92", label="within 10%")
    axes.axvline(1, color="0.4", linewidth=1)
    for compiler, colour, marker in ("H", BLUE, "o"), ("G", ORANGE, "x"):
        values = [found[name][label][compiler] for name, label in cases]
        axes.scatter(values, names, c=colour, marker=marker, label=f"FORTRAN {compiler}", zorder=3)
    axes.set(xlabel="bp79's computing time over the program's", xlim=(0.8, 1.2))
    axes.invert_yaxis()
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return as_svg(figure, "validation")


if __name__ == "__main__":
    main(__doc__, {"ratios": ratios})
