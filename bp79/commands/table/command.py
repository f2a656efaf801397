"""`table`: all 24 codes on one problem."""

from typing import Unpack, cast

from bp79.commands.table.result import Table
from bp79.commands.table.reuse import A_PROBLEM_OR_TABLE, SavedTable, problem_or_table
from bp79.declaring import FORMAT, Argument, command
from bp79.settings.call import Call, Source, about
from bp79.settings.shared import Settings
from cost_model.comparing.tradeoff import trade_off


@command(
    "run all 24 codes, and print the trade-off table",
    Argument("problem", metavar="PROBLEM", nargs="?", help=f"{A_PROBLEM_OR_TABLE} (crew)"),
    FORMAT,
)
def table(problem: Source | Table = "crew", **settings: Unpack[Settings]) -> Table:
    """Run all 24 codes. Each may exceed the machine's memory and disk; `fits` says if it did.

    A table, or the JSON file of one, is not run again but held against the limits given.
    """
    call = Call(settings)
    with call.control() as control:
        if isinstance(loaded := problem_or_table(problem, call), SavedTable):
            return loaded.under(settings)
        runs = trade_off(loaded, call.conditions, control)
    return Table(problem=about(loaded, cast(Source, problem)), settings=call.record(), runs=runs)
