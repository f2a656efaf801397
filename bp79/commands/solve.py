"""`solve`: one code on one problem."""

import csv
from contextlib import ExitStack
from typing import TextIO, Unpack

from bp79.output.files import whole_file
from bp79.results.solution import Solution
from bp79.settings.checks import code_from
from bp79.settings.request import Path, Request, Settings, Source, about
from cost_model.measuring.run import Hooks, run
from emulator.disk import Transfer

DEFAULT_CODE = "DCE/E"


def solve(
    problem: Source,
    code: str = DEFAULT_CODE,
    *,
    io_log: Path | None = None,
    **settings: Unpack[Settings],
) -> Solution:
    """Run one code within the machine's limits. `io_log` is a CSV file to list the transfers in."""
    request, code = Request(settings), code_from(code)
    with request.control() as control, ExitStack() as stack:
        loaded, hooks = request.problem(problem), None
        if io_log is not None:
            inputs = (problem, settings.get("machine"))
            hooks = _logging_to(stack.enter_context(whole_file(io_log, *inputs)))
        result = run(loaded, code, request.conditions, control, hooks)
    record = request.record(code=code)
    return Solution(problem=about(loaded, problem), settings=record, **vars(result))


def _logging_to(file: TextIO) -> Hooks:
    writer = csv.writer(file, lineterminator="\n")

    def begin() -> None:
        file.seek(0)
        file.truncate()
        writer.writerow(Transfer._fields)

    return Hooks(log=writer.writerow, restart=begin)
