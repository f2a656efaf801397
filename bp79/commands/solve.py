"""`solve`: one code on one problem."""

import csv
from contextlib import ExitStack
from dataclasses import dataclass
from typing import TextIO, Unpack

from bp79.declaring import CODE, DEFAULT_CODE, FORMAT, PROBLEM, Argument, command
from bp79.presenting.files import whole_file
from bp79.presenting.page import Page
from bp79.presenting.phrases import figures, opening
from bp79.presenting.result import ANSWERED, STOPPED, Result
from bp79.settings.call import Call, Source, about
from bp79.settings.checks import code_from
from bp79.settings.shared import Path, Settings
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks, run
from emulator.channel import Transfer


@dataclass(frozen=True, kw_only=True, repr=False)
class Solution(Result, Run):
    """One run, with what is needed to repeat it."""

    __repr__ = Run.__repr__

    def _exit_status(self) -> int:
        return ANSWERED if self.proven else STOPPED

    def _page(self) -> Page:
        yield from opening(self, self.il)
        yield from figures(self)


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
