"""`report`: the table and one run, as an HTML page."""

import time
from dataclasses import replace
from typing import Unpack

from bp79.commands.report.walk import Walk
from bp79.commands.solve import DEFAULT_CODE
from bp79.commands.table.result import Table
from bp79.presenting.files import whole_file
from bp79.settings.checks import code_from
from bp79.settings.request import Path, Request, Settings, Source, about
from cost_model.comparing.tradeoff import trade_off
from cost_model.measuring.run import Hooks, run


def report(
    problem: Source, output: Path, code: str = DEFAULT_CODE, **settings: Unpack[Settings]
) -> Table:
    """Write the table as one HTML page, which follows the run of one code step by step."""
    from bp79.commands.report.page import report_html  # matplotlib is slow to import

    request, code = Request(settings), code_from(code)
    with request.control() as control:
        loaded = request.problem(problem)
        with whole_file(output, problem, settings.get("machine")) as file:
            # A tenth of a time limit is kept for the run that the page follows.
            now = time.monotonic()
            most = replace(control, deadline=now + 0.9 * (control.deadline - now))
            runs = trade_off(loaded, request.conditions, most)
            table = Table(problem=about(loaded, problem), settings=request.record(), runs=runs)

            walk, conditions = Walk(loaded), replace(request.conditions, il=runs[0].il, lifted=True)
            followed = run(loaded, code, conditions, control, Hooks(watcher=walk))
            file.write(report_html(table, followed, walk))
    return table
