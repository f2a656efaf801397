"""Fills the report's template."""

from jinja2 import Environment, PackageLoader, StrictUndefined

from algorithm.storage.places import PERMANENT_FILE, WORK_FILE
from bp79.commands.report.chart import chart_data
from bp79.commands.report.plots import history_plot, time_plot
from bp79.commands.report.walk import Walk
from bp79.commands.table import result as tables
from bp79.commands.table.plot import COLOURS, trade_off_plot
from bp79.commands.table.result import Table
from bp79.commands.trace.glossary import TERMS
from bp79.presenting.page import as_html
from bp79.presenting.phrases import opening
from bp79.version import __version__
from cost_model.measuring.record import Run
from emulator.units import human_size, human_time


def report_html(table: Table, followed: Run, walk: Walk) -> str:
    environment = Environment(
        loader=PackageLoader("bp79.commands.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"size": human_size, "time": human_time, "html": as_html}
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    runs, memory = table.runs, table.settings["machine"]["memory"]
    title, *preamble = opening(table, runs[0].il)
    return environment.get_template("report.html").render(
        title=title,
        preamble=preamble,
        table=table,
        tables=tables,
        chart=chart_data(runs, memory),
        still=trade_off_plot(runs, memory),
        colours=COLOURS,
        time_spent=time_plot(runs),
        history=history_plot(walk.samples),
        followed=followed,
        steps=walk.narrator.steps,
        count=walk.narrator.count,
        scenes=[scene._asdict() for scene in walk.scenes],
        files={PERMANENT_FILE: "permanent file", WORK_FILE: "work file"},
        terms=TERMS,
        version=__version__,
    )
