"""`solve`: one code on one problem."""

import csv
from dataclasses import dataclass
from typing import Annotated, TextIO, Unpack

from bp79.declaring import DEFAULT_CODE, CodeOption, ProblemOption, command
from bp79.presenting.files import whole_file
from bp79.presenting.page import Page
from bp79.presenting.phrases import figures, opening
from bp79.presenting.result import Result
from bp79.settings.call import Call, about
from bp79.settings.shared import Path, Setting, Settings
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks, run
from emulator.channel import Transfer


@dataclass(frozen=True, kw_only=True, repr=False)
class Solution(Result, Run):
    """One run, with what is needed to repeat it."""

    __repr__ = Run.__repr__

    def _page(self) -> Page:
        yield from opening(self, self.il)
        yield from figures(self)


@command("run one code within the machine's limits")
def solve(
    problem: ProblemOption,
    code: CodeOption = DEFAULT_CODE,
    *,
    io_log: Annotated[Path | None, Setting("FILE.csv", "write a row for each transfer")] = None,
    **settings: Unpack[Settings],
) -> Solution:
    """Run one code within the machine's limits. `io_log` is a CSV file to list the transfers in."""
    with Call(settings) as call:
        loaded, hooks = call.problem(problem), None
        if io_log is not None:
            file = call.enter_context(whole_file(io_log, problem, settings.get("machine")))
            hooks = _logging_to(file)
        result = run(loaded, code, call.conditions, call.control, hooks)
    return Solution(problem=about(loaded, problem), settings=call.record(code=code), **vars(result))


def _logging_to(file: TextIO) -> Hooks:
    writer = csv.writer(file, lineterminator="\n")

    def begin() -> None:
        file.seek(0)
        file.truncate()
        writer.writerow(Transfer._fields)

    return Hooks(log=writer.writerow, restart=begin)
