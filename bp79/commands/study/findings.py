"""What `study` returns, with its page and its rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from bp79.presenting.grid import Grid
from bp79.presenting.page import Heading, Page
from bp79.presenting.phrases import machine_line
from bp79.presenting.render import csv_of, page_of
from bp79.presenting.result import ANSWERED, STOPPED, Result
from bp79.presenting.rows import as_csv
from cost_model.comparing.level import MARGIN
from cost_model.studies import Finding
from cost_model.studies.lab import Measure
from cost_model.studies.verdict import figure

SPREAD = ("least", "lower_quartile", "median", "upper_quartile", "greatest")
METHOD = (
    f"Times within {MARGIN:.0%} are level, since the model cannot tell them apart. A difference is "
    "clear if a sign test finds it at 5% and the median problem is not a tie."
)
SURVIVORS = "What follows counts only what was finished, and may be biased towards easy problems."


@dataclass(frozen=True, kw_only=True)
class Findings(Result):
    studies: list[Finding]

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.studies)

    def _exit_status(self) -> int:
        return ANSWERED if all(finding.complete for finding in self) else STOPPED


@page_of.register
def findings_page(result: Findings) -> Page:
    yield f"On {result.problem['name']}. {machine_line(result.settings)}"
    for file in result.problem.get("files", []):
        if read_as := file.get("read_as"):
            yield from f"{file['name']}: {read_as}".splitlines()
    yield METHOD
    for finding in result:
        yield Heading(f"{finding.name}: {finding.question}")
        if finding.origin:
            yield finding.origin
        if finding.notes:
            yield " ".join(["Incomplete.", *finding.notes, *[SURVIVORS] * bool(finding.measures)])
        yield finding.answer
        for measure in finding.measures:
            rows = [
                [label, str(n), *map(figure, spread)] for label, n, *spread in _spreads(measure)
            ]
            yield Grid([measure.title, "n", "least", "25%", "median", "75%", "greatest"], rows)


@csv_of.register
def findings_csv(result: Findings) -> str:
    header = ("study", "measure", "label", "n", *SPREAD)
    rows = (
        dict(zip(header, (finding.name, measure.title, *spread), strict=True))
        for finding in result
        for measure in finding.measures
        for spread in _spreads(measure)
    )
    return as_csv(rows, header)


def _spreads(measure: Measure) -> list[list[Any]]:
    return [
        [label, len(values), *np.percentile(values, [0, 25, 50, 75, 100]).tolist()]
        for label, values in measure.samples.items()
        if values
    ]
