"""The static data of the compiled FORTRAN program, beside the peak memory of the model.

    python -m benchmarks.work_area PROBLEM ...

It needs gfortran and nm.
"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import bp79
from algorithm.storage.code import MEMO_CODES
from bp79.commands.fortran.deck import data_cards, program_text
from bp79.commands.fortran.layout import measure
from cost_model.measuring.conditions import Conditions
from cost_model.problems.builtin import BUILT_IN
from cost_model.problems.problem import Problem


def build(source: Path, *flags: str) -> Path:
    """Compile a deck with its subscripts checked. A warning counts as a failure."""
    program = source.with_suffix("")
    options = ["-std=legacy", "-fcheck=bounds", "-Werror", *flags]
    subprocess.run(["gfortran", *options, "-o", program, source], check=True)
    return program


def static_data(program: Path) -> int:
    """The bytes of every symbol that can be written to: COMMON, and any static variable."""
    listing = subprocess.check_output(["nm", "-S", program], text=True)
    sized = (words for line in listing.splitlines() if len(words := line.split()) == 4)
    return sum(int(size, 16) for _, size, kind, _ in sized if kind in "bBdD")


def compiled_bytes(problem: Problem, code: str) -> int:
    """The static data of a program with il = 4 that solves the problem with no room to spare."""
    run, layout = measure(problem, code, Conditions(il=4, lifted=True))
    assert layout, run.message
    with TemporaryDirectory() as folder:
        source = Path(folder, "program.f")
        source.write_text(program_text(layout, problem.name))
        program = build(source)
        printed = subprocess.check_output(program, input="".join(data_cards(problem)), text=True)
        lines = [line.split() for line in printed.splitlines()]
        assert [int(line[1]) for line in lines if line[:1] == ["COLUMN"]] == (run.columns or [])
        return static_data(program)


def main(sources: list[str]) -> None:
    print("problem\tcode\tpeak_memory_bytes\tstatic_bytes\tratio")
    for source in sources:
        problem = BUILT_IN[source]() if source in BUILT_IN else bp79.read(source)
        for code in map(str, MEMO_CODES):
            peak = bp79.solve(problem, code, il=4, memory="256M").peak_memory_bytes
            static = compiled_bytes(problem, code)
            print(problem.name, code, peak, static, f"{static / peak:.4f}", sep="\t", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
