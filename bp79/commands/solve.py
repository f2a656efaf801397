"""`solve`: one code on one problem."""

import csv
from contextlib import ExitStack
from dataclasses import dataclass
from typing import TextIO, Unpack

from bp79.declaring import CODE, DEFAULT_CODE, FORMAT, PROBLEM, Argument, command
from bp79.presenting.files import whole_file
from bp79.presenting.page import Grid, Heading, Page
from bp79.presenting.phrases import DATA_ONLY, answer, opening
from bp79.presenting.render import page_of
from bp79.presenting.result import ANSWERED, STOPPED, Result
from bp79.readers.messages import counted
from bp79.settings.call import Call, Source, about
from bp79.settings.checks import code_from
from bp79.settings.shared import Path, Settings
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks, run
from emulator.channel import Transfer
from emulator.units import human_size, human_time


@dataclass(frozen=True, kw_only=True)
class Solution(Result, Run):
    """One run, with what is needed to repeat it."""

    __repr__ = Run.__repr__

    def _exit_status(self) -> int:
        return ANSWERED if self.proven else STOPPED


@command(
    "run one code within the machine's limits",
    PROBLEM,
    CODE,
    Argument("--io-log", metavar="FILE.csv", help="write a row for each transfer"),
    FORMAT,
)
def solve(
    problem: Source,
    code: str = DEFAULT_CODE,
    *,
    io_log: Path | None = None,
    **settings: Unpack[Settings],
) -> Solution:
    """Run one code within the machine's limits. `io_log` is a CSV file to list the transfers in."""
    call, code = Call(settings), code_from(code)
    with call.control() as control, ExitStack() as stack:
        loaded, hooks = call.problem(problem), None
        if io_log is not None:
            inputs = (problem, settings.get("machine"))
            hooks = _logging_to(stack.enter_context(whole_file(io_log, *inputs)))
        result = run(loaded, code, call.conditions, control, hooks)
    record = call.record(code=code)
    return Solution(problem=about(loaded, problem), settings=record, **vars(result))


def _logging_to(file: TextIO) -> Hooks:
    writer = csv.writer(file, lineterminator="\n")

    def begin() -> None:
        file.seek(0)
        file.truncate()
        writer.writerow(Transfer._fields)

    return Hooks(log=writer.writerow, restart=begin)


@page_of.register(Run)
@page_of.register(Solution)
def run_page(run: Run) -> Page:
    if isinstance(run, Solution):
        yield from opening(run, run.il)
    else:  # a run by itself does not know its problem or its machine
        yield Heading(f"One run under {run.code}, with il = {run.il}")
    yield answer(run)

    largest = sorted(run.memory_map.items(), key=lambda item: -item[1])[:4]
    *io, _, _ = (f"{cause} {human_time(seconds)}" for cause, seconds in run.time_spent.items())
    rows = [
        ["Work area", human_size(run.work_area_bytes), ""],
        ["LP tableau", human_size(run.lp_tableau_bytes), ""],
        [
            "Peak memory",
            human_size(run.peak_memory_bytes),
            ", ".join(f"{name} {human_size(size)}" for name, size in largest),
        ],
        ["Disk space", human_size(run.disk_bytes), counted(run.transfers, "transfer")],
        ["I/O time", human_time(run.io_seconds), ", ".join(io)],
        ["Compute for I/O", human_time(run.supervisor_seconds), "the system's, at an assumed cost"],
        ["Own compute", human_time(run.own_seconds), "the program's"],
        ["Total time", human_time(run.total_seconds), ""],
    ]
    yield Grid([], rows, "lrl")
    counts = run.counts
    yield (
        f"{counted(counts.pivots, 'pivot')}, {counted(counts.block_pivots, 'block pivot')}, "
        f"{counted(counts.rebuilds, 'rebuild')}, {counted(counts.mcgp_steps, 'MCGP step')}, "
        f"and at most {counted(counts.peak_columns, 'column')} in the table. {DATA_ONLY}"
    )
