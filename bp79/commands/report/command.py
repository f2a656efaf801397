"""`report`: the table and one run, as an HTML page."""

import time
from dataclasses import replace
from typing import Unpack

from bp79.commands.report.walk import Walk
from bp79.commands.table.result import Table
from bp79.declaring import CODE, DEFAULT_CODE, PROBLEM, Argument, command
from bp79.presenting.files import whole_file
from bp79.settings.call import Call, Source, about
from bp79.settings.checks import code_from
from bp79.settings.shared import Path, Settings
from cost_model.comparing.tradeoff import trade_off
from cost_model.measuring.run import Hooks, run


@command(
    "write the table and one run as an HTML page",
    PROBLEM,
    CODE,
    Argument("-o", "--output", metavar="FILE.html", required=True),
    prints=lambda *_: "",
)
def report(
    problem: Source, output: Path, code: str = DEFAULT_CODE, **settings: Unpack[Settings]
) -> Table:
    """Write the table as one HTML page, which follows the run of one code step by step."""
    from bp79.commands.report.page import report_html  # matplotlib is slow to import

    call, code = Call(settings), code_from(code)
    with call.control() as control:
        loaded = call.problem(problem)
        with whole_file(output, problem, settings.get("machine")) as file:
            # A tenth of a time limit is kept for the run that the page follows.
            now = time.monotonic()
            most = replace(control, deadline=now + 0.9 * (control.deadline - now))
            runs = trade_off(loaded, call.conditions, most)
            table = Table(problem=about(loaded, problem), settings=call.record(), runs=runs)

            walk, conditions = Walk(loaded), replace(call.conditions, il=runs[0].il, lifted=True)
            followed = run(loaded, code, conditions, control, Hooks(watcher=walk))
            file.write(report_html(table, followed, walk))
    return table
