"""How fast the simulation runs on this computer: python -m benchmarks.speed DATA [PART...]

DATA is a folder with orlib/sppnw*.txt and csplib/t1.txt. docs/speed.md gives the method.
The part `against` also takes --checkout PATH, and optionally --codes CODE,... and --rounds N.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

import highspy
import simpy

import bp79
from algorithm.storage.code import CODES
from benchmarks.parts import main
from bp79.presenting.page import Cell, Grid

T = TypeVar("T")
ROUNDS = 9
BARE_TRANSFERS = 400_000

# A child's peak memory starts from its parent's, so a small process stands between.
LAUNCHER = """
import resource, subprocess, sys, time
start = time.perf_counter()
status = subprocess.call(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
seconds = time.perf_counter() - start
print(status, f"{seconds:.1f}", resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""

# Run inside a checkout: solves the problem under each code that it is sent.
SOLVER = """
import sys, time, bp79
problem = bp79.read(sys.argv[1])
bp79.solve("memo")
for code in sys.stdin:
    start = time.process_time()
    run = bp79.solve(problem, code.strip(), memory="16M")
    assert run.proven, run.message
    print(time.process_time() - start, flush=True)
"""


def timed(work: Callable[[], T], clock: Callable[[], float] = time.perf_counter) -> tuple[T, float]:
    start = clock()
    return work(), clock() - start


def bare_simpy() -> None:
    env = simpy.Environment()
    arm = simpy.Resource(env)

    def transfers() -> Generator[simpy.Event, object, None]:
        for _ in range(BARE_TRANSFERS):
            with arm.request() as turn:
                yield turn
                yield env.timeout(1000)

    env.run(env.process(transfers()))


def rates(data: Path, whole: bool = False) -> Grid:
    """By CPU time and in turns, so that a busy spell on this computer slows all the paths alike."""
    problem = bp79.read(data / "orlib" / "sppnw41.txt")
    solve = partial(bp79.solve, problem, "DCE/E")

    def sample(hours: float, **settings: Any) -> bp79.Run:
        """The slower paths keep a steady rate, so some simulated hours are a fair sample."""
        return solve(max_time=None if whole else hours * 3600, **settings)

    works: dict[str, Callable[[], bp79.Run | None]] = {
        "Batched": solve,
        "Bare SimPy loop": bare_simpy,
        "Per record": partial(sample, 0.25, per_record=True),
        "Batched, load of 50%": partial(sample, 3, disk_load=50),
        "Per record, load of 50%": partial(sample, 0.25, per_record=True, disk_load=50),
    }
    transfers, seconds = dict.fromkeys(works, 0), dict.fromkeys(works, 0.0)
    for _ in range(1 if whole else ROUNDS):
        for name, work in works.items():
            run, spent = timed(work, time.process_time)
            transfers[name] += run.transfers if run else BARE_TRANSFERS
            seconds[name] += spent
    speeds = {name: transfers[name] / seconds[name] for name in works}
    rows = [
        [name, f"{speed:,.0f}", f"{speed / speeds['Bare SimPy loop']:.1f}"]
        for name, speed in speeds.items()
    ]
    return Grid(["DCE/E on sppnw41", "Transfers a second", "Times the bare loop's"], rows)


def against(data: Path, checkout: Path | None, codes: list[str], rounds: int) -> Grid:
    """Processor time here and in another checkout, turn about. Each code's best round counts."""
    if not (checkout and (checkout / "bp79" / "__init__.py").is_file()):
        sys.exit("the part `against` needs --checkout, with the path of another copy of bp79")
    problem = (data / "orlib" / "sppnw41.txt").resolve()
    with solver(Path(__file__).parents[1], problem) as ours, solver(checkout, problem) as theirs:
        best = {}
        for code in codes:
            turns = [(ours(code), theirs(code)) for _ in range(rounds)]
            best[code] = [min(side) for side in zip(*turns, strict=True)]
    best["All"] = [sum(side) for side in zip(*best.values(), strict=True)]
    rows = [[code, f"{a:.2f}", f"{b:.2f}", f"{a / b:.2f}"] for code, (a, b) in best.items()]
    return Grid(["sppnw41", "Seconds here", "Seconds there", "Ratio"], rows)


@contextmanager
def solver(checkout: Path, problem: Path) -> Iterator[Callable[[str], float]]:
    with subprocess.Popen(
        [sys.executable, "-c", SOLVER, problem],
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": str(checkout.resolve())},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as child:

        def seconds(code: str) -> float:
            assert child.stdin
            assert child.stdout
            print(code, file=child.stdin, flush=True)
            return float(child.stdout.readline() or sys.exit(f"{code} failed in {checkout}"))

        yield seconds


def commands(data: Path) -> Grid:
    """Wall time, and the memory of the largest process."""
    with tempfile.TemporaryDirectory() as folder:
        cases = [
            "table memo",
            "table",
            "table --disk-load 50",
            "table csplib/t1.txt",
            "table orlib/sppnw41.txt",
            "table orlib/sppnw40.txt",
            "solve orlib/sppnw41.txt --code MCE/M --io-log log.csv",
            "solve miplib/air03.mps.gz --memory 64M --time-limit 5",
        ]
        rows: list[list[Cell]] = []
        for words in cases:
            paths = [data.resolve() / word if "lib/" in word else word for word in words.split()]
            command = [sys.executable, "-m", "bp79", *paths]
            launch = [sys.executable, "-c", LAUNCHER, *command]
            status, seconds, size = subprocess.check_output(launch, cwd=folder, text=True).split()
            megabytes = int(size) / (2**20 if sys.platform == "darwin" else 2**10)
            rows.append([f"bp79 {words}", status, seconds, f"{megabytes:.0f}"])
    return Grid(["Command", "Exit status", "Seconds", "MB"], rows)


def reach(data: Path) -> Grid:
    rows: list[list[Cell]] = []
    for path in [*sorted(data.glob("orlib/*.txt")), *sorted(data.glob("csplib/*.txt"))]:
        problem = bp79.read(path)
        solve = partial(
            bp79.solve, problem, "MCM/M", bound="lagrangian", memory="256M", time_limit=60
        )
        run, seconds = timed(solve)
        optimum, modern = highs(problem)
        outcome = run.status if run.objective == optimum or not run.proven else "WRONG"
        size = f"{problem.rows} × {problem.columns:,}"
        rows.append([problem.name, size, optimum, outcome, f"{seconds:.2f}", f"{modern:.3f}"])
    return Grid(["Problem", "Size", "Optimum", "With the bound", "Seconds", "HiGHS, seconds"], rows)


def highs(problem: bp79.Problem) -> tuple[int, float]:
    model = highspy.Highs()
    model.setOptionValue("output_flag", False)
    model.setOptionValue("mip_rel_gap", 0.0)
    for _ in range(problem.rows):
        model.addRow(1, 1, 0, [], [])
    for j in range(problem.columns):
        rows = [i - 1 for i in problem.covers(j + 1)]
        model.addCol(problem.objective([j + 1]), 0, 1, len(rows), rows, [1] * len(rows))
        model.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    _, seconds = timed(model.run)
    return round(model.getObjectiveValue()), seconds


if __name__ == "__main__":
    parser = argparse.ArgumentParser(add_help=False)
    parser.add_argument("--checkout", type=Path)
    parser.add_argument("--codes", type=lambda text: text.split(","), default=list(CODES))
    parser.add_argument("--rounds", type=int, default=3)
    options, sys.argv[1:] = parser.parse_known_args()
    parts = {"rates": rates, "commands": commands, "reach": reach}
    main(
        __doc__, parts, whole=partial(rates, whole=True), against=partial(against, **vars(options))
    )
