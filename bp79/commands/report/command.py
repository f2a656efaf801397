"""`report`: the table and one run, as an HTML page."""

from dataclasses import replace
from typing import Annotated, Unpack

from bp79.commands.report.walk import Walk
from bp79.commands.table.result import Table
from bp79.declaring import DEFAULT_CODE, CodeOption, ProblemOption, command, destination
from bp79.presenting.files import whole_file
from bp79.settings.call import Call, about
from bp79.settings.shared import Path, Settings
from cost_model.comparing.tradeoff import trade_off
from cost_model.measuring.run import Hooks, run


@command("write the table and one run as an HTML page", prints=lambda *_: "", has_formats=False)
def report(
    problem: ProblemOption,
    output: Annotated[Path, destination("FILE.html", "the page", required=True)],
    code: CodeOption = DEFAULT_CODE,
    **settings: Unpack[Settings],
) -> Table:
    """Write the table as one HTML page, which follows the run of one code step by step."""
    from bp79.commands.report.page import report_html  # matplotlib is slow to import

    with Call(settings) as call:
        loaded = call.problem(problem)
        with whole_file(output, problem, settings.get("machine")) as file:
            # A tenth of a time limit is kept for the run that the page follows.
            most = replace(call.control, deadline=call.control.share(10 / 9))
            runs = trade_off(loaded, call.conditions, most)
            table = Table(problem=about(loaded, problem), settings=call.record(), runs=runs)

            walk, conditions = Walk(loaded), replace(call.conditions, il=runs[0].il, lifted=True)
            followed = run(loaded, code, conditions, call.control, Hooks(watcher=walk))
            file.write(report_html(table, followed, walk))
    return table
