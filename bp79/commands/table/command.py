"""`table`: all 24 codes on one problem."""

from typing import Unpack, cast

from bp79.commands.table.result import Table
from bp79.commands.table.reuse import saved_table
from bp79.settings.request import Request, Settings, Source, about
from cost_model.comparing.tradeoff import trade_off


def table(problem: Source | Table = "crew", **settings: Unpack[Settings]) -> Table:
    """Run all 24 codes. Each may exceed the machine's memory and disk; `fits` says if it did.

    A table, or the JSON file of one, is not run again but held against the limits given.
    """
    request = Request(settings)
    with request.control() as control:
        if saved := saved_table(problem, control):
            return saved.under(settings)
        source = cast(Source, problem)
        loaded = request.problem(source)
        runs = trade_off(loaded, request.conditions, control)
    return Table(problem=about(loaded, source), settings=request.record(), runs=runs)
