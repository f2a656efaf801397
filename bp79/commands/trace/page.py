"""A trace as a page."""

from bp79.commands.trace.glossary import TERMS, terms_in
from bp79.commands.trace.result import Trace
from bp79.presenting.grid import Grid
from bp79.presenting.page import Page
from bp79.presenting.phrases import answer, opening
from bp79.presenting.render import csv_of, page_of
from bp79.presenting.result import ANSWERED
from bp79.presenting.rows import as_csv
from emulator.units import human_size, human_time


@page_of.register
def trace_page(result: Trace) -> Page:
    run = result.run
    yield from opening(result, run.il)
    explained: set[str] = set()
    for step in result.steps:
        meters = f"{human_time(step.clock_seconds)}, {human_size(step.memory_bytes)}"
        yield f"{step.number}. {step.routine} ({meters}). {step.text}"
        yield from step.panels
        if new := [term for term in terms_in(step) if term not in explained]:
            yield Grid([], [[f"{term}:", TERMS[term]] for term in new], "l", "Key")
            explained.update(new)
    if not result.steps:
        yield "No step at this level lies in the range."
    if not (result.settings["cgp"] and result._exit_status() == ANSWERED):
        yield answer(run)
    if result.settings["level"] == "summary":
        yield "This is a summary. --steps 1-20 shows those steps in full."


@csv_of.register
def trace_csv(result: Trace) -> str:
    header = ("number", "routine", "kind", "clock_seconds", "memory_bytes", "text")
    return as_csv(map(vars, result.steps), header)
