"""The commands that run the program on one problem, as functions."""

import csv
from collections.abc import Sequence
from contextlib import ExitStack
from typing import TextIO, Unpack

from algorithm import events as ev
from algorithm.program import Program
from bp79.checks import code_from
from bp79.choosing import choices_from, steered
from bp79.output.files import whole_file
from bp79.results import Neighbour, Neighbours, Solution, Table
from bp79.settings import Path, Request, Settings, Source, about
from cost_model.run import Taps, run
from cost_model.tradeoff import trade_off
from emulator.disk import Transfer

DEFAULT_CODE = "DCE/E"


def table(problem: Source = "crew", **settings: Unpack[Settings]) -> Table:
    """Run all 24 codes. Each may exceed the machine's memory and disk; `fits` says if it did."""
    request = Request(settings)
    with request.control() as control:
        loaded = request.problem(problem)
        runs = trade_off(loaded, request.setup, control)
    return Table(problem=about(loaded, problem), settings=request.record(), runs=runs)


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
        loaded, taps = request.problem(problem), None
        if io_log is not None:
            inputs = (problem, settings.get("machine"))
            taps = _logging_to(stack.enter_context(whole_file(io_log, *inputs)))
        result = run(loaded, code, request.setup, control, taps)
    record = request.record(code=code)
    return Solution(problem=about(loaded, problem), settings=record, **vars(result))


def neighbours(
    problem: Source,
    code: str = "MCM/M",
    *,
    basis: Sequence[int] | None = None,
    **settings: Unpack[Settings],
) -> Neighbours:
    """CGP: the integer vertices next to a basis, or to the one at which PRIMAL stops."""
    request, code, choices = Request(settings), code_from(code), choices_from(basis)
    seen: dict[type, ev.Event] = {}

    def keep(event: ev.Event, _: Program) -> None:
        seen[type(event)] = event

    with request.control() as control:
        loaded = request.problem(problem)
        setup = request.setup.with_options(algorithm="cgp", bound=None)
        result = steered(loaded, code, setup, control, Taps(choices, keep))
    reached, adjacent, found = seen.get(ev.Reached), seen.get(ev.Adjacent), None
    if isinstance(adjacent, ev.Adjacent):
        found = [
            Neighbour(
                sorted(members),
                list(end),
                loaded.objective(end) if max(end) <= loaded.columns else None,
            )
            for members, _, end in adjacent.edges
        ]
    return Neighbours(
        problem=about(loaded, problem),
        settings=request.record(code=code, basis=choices.basis),
        vertex=list(reached.variables) if isinstance(reached, ev.Reached) else [],
        neighbours=found,
        run=result,
    )


def _logging_to(file: TextIO) -> Taps:
    writer = csv.writer(file, lineterminator="\n")

    def begin() -> None:
        if file.seekable() and file.tell():
            file.seek(0)
            file.truncate()
        writer.writerow(Transfer._fields)

    return Taps(log=writer.writerow, restart=begin)
