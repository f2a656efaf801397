"""`study`, and its findings as a page."""

import os
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, Unpack

import numpy as np

from bp79.checks import checked, several, whole
from bp79.names import known
from bp79.output.files import whole_file, write_errors
from bp79.output.page import Grid, Heading, Page
from bp79.output.phrases import machine_line
from bp79.results import Result
from bp79.settings import Path, Request, Settings, Source, about
from cost_model.studies import STUDIES, Finding, conduct
from cost_model.studies.lab import Lab, Measure
from cost_model.studies.verdict import figure

SECONDS_EACH = 300
SPREAD = ("least", "lower_quartile", "median", "upper_quartile", "greatest")


@dataclass(frozen=True, kw_only=True)
class Findings(Result):
    studies: list[Finding]

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.studies)


def study(
    name: str | None = None,
    problems: Source | Iterable[Source] = (),
    *,
    quick: bool = False,
    seed: int = 1,
    plots: Path | None = None,
    **settings: Unpack[Settings],
) -> Findings:
    """Run one study, or all, on generated problems or on these. `plots` is a folder for SVGs."""
    request, seed = Request(settings), checked("seed", whole, seed, 0)
    name = known(name or "all", [*STUDIES, "all"], "a study")
    names, sources = list(STUDIES) if name == "all" else [name], several(problems)
    own = [request.problem(source) for source in sources]
    if plots is not None:
        with write_errors(plots):
            os.makedirs(plots, exist_ok=True)
    findings = []
    with request.control() as control:
        for done, each in enumerate(names):
            deadline = control.share(len(names) - done)
            if request.time_limit is None:
                deadline = time.monotonic() + SECONDS_EACH
            part = replace(control.within(each), deadline=deadline)
            lab = Lab(replace(request.setup, lifted=True), part, own, seed, quick)
            findings.append(conduct(each, lab))
    if plots is not None:
        _draw(findings, plots)
    files = [about(problem, source) for problem, source in zip(own, sources, strict=True)]
    return Findings(
        problem={"name": ", ".join(p.name for p in own) or "generated problems", "files": files},
        settings=request.record(name=name, quick=quick, seed=seed),
        studies=findings,
    )


def findings_page(result: Findings) -> Page:
    yield f"On {result.problem['name']}. {machine_line(result.settings)}"
    for finding in result:
        yield Heading(f"{finding.name}: {finding.question}")
        yield " ".join([finding.answer, *finding.notes])
        for measure in finding.measures:
            rows = [
                [label, str(n), *map(figure, spread)] for label, n, *spread in _spreads(measure)
            ]
            yield Grid([measure.title, "n", "least", "25%", "median", "75%", "greatest"], rows)


def finding_rows(result: Findings) -> list[dict[str, Any]]:
    return [
        dict(zip(FINDING_COLUMNS, (finding.name, measure.title, *spread), strict=True))
        for finding in result
        for measure in finding.measures
        for spread in _spreads(measure)
    ]


FINDING_COLUMNS = ("study", "measure", "label", "n", *SPREAD)


def _spreads(measure: Measure) -> list[list[Any]]:
    return [
        [label, len(values), *np.percentile(values, [0, 25, 50, 75, 100]).tolist()]
        for label, values in measure.samples.items()
        if values
    ]


def _draw(findings: list[Finding], folder: Path) -> None:
    from bp79.html.plots import finding_plot  # matplotlib is slow to import

    for finding in findings:
        if finding.measures:
            with whole_file(os.path.join(folder, f"{finding.name}.svg")) as file:
                file.write(finding_plot(finding))
