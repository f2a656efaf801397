"""`study`: questions about the algorithm, answered by experiment."""

import os
import time
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any, Unpack

import numpy as np

from bp79.declaring import SeedOption, command, opt_in
from bp79.presenting.files import whole_file, write_errors
from bp79.presenting.page import Grid, Heading, Page
from bp79.presenting.phrases import machine_line
from bp79.presenting.result import ANSWERED, STOPPED, Result
from bp79.presenting.rows import csv_line
from bp79.settings.call import Call, Source, about
from bp79.settings.checks import known, several
from bp79.settings.shared import Path, Setting, Settings
from cost_model.comparing.level import MARGIN
from cost_model.host.control import Control
from cost_model.measuring.monitor import halted
from cost_model.studies import STUDIES, Finding, conduct
from cost_model.studies.lab import Lab, Measure
from cost_model.studies.verdict import figure

NAME = Setting("NAME", f"{', '.join(STUDIES)} or all (all)", names=["name"], nargs="?")
PROBLEMS = Setting("PROBLEM", "(generated ones)", names=["problems"], nargs="*")
SECONDS_EACH = 300
SPREAD = ("least", "lower_quartile", "median", "upper_quartile", "greatest")
METHOD = (
    f"Times within {MARGIN:.0%} are level, since the model cannot tell them apart. A difference is "
    "clear if a sign test finds it at 5% and the median problem is not a tie."
)
SURVIVORS = "What follows counts only what was finished, and may be biased towards easy problems."


@dataclass(frozen=True, kw_only=True, repr=False)
class Findings(Result):
    studies: list[Finding]

    def __iter__(self) -> Iterator[Finding]:
        return iter(self.studies)

    def _exit_status(self) -> int:
        return ANSWERED if all(finding.complete for finding in self) else STOPPED

    def _page(self) -> Page:
        yield f"On {self.problem['name']}. {machine_line(self.settings)}"
        for file in self.problem.get("files", []):
            if read_as := file.get("read_as"):
                yield from f"{file['name']}: {read_as}".splitlines()
        yield METHOD
        for finding in self:
            yield Heading(f"{finding.name}: {finding.question}")
            if finding.origin:
                yield finding.origin
            if finding.notes:
                caveats = finding.notes + [SURVIVORS] * bool(finding.measures)
                yield f"Incomplete. {' '.join(caveats)}"
            yield finding.answer
            for measure in finding.measures:
                rows = [
                    [label, str(n), *map(figure, spread)] for label, n, *spread in _spreads(measure)
                ]
                yield Grid([measure.title, "n", "least", "25%", "median", "75%", "greatest"], rows)

    def _csv(self) -> str:
        return csv_line(["study", "measure", "label", "n", *SPREAD]) + "".join(
            csv_line([finding.name, measure.title, *row])
            for finding in self
            for measure in finding.measures
            for row in _spreads(measure)
        )


@command("answer the memo's questions, and ours, by experiment")
def study(
    name: Annotated[str | None, NAME] = None,
    problems: Annotated[Source | Iterable[Source], PROBLEMS] = (),
    *,
    quick: Annotated[bool, opt_in("a few small problems")] = False,
    seed: SeedOption = 1,
    plots: Annotated[Path | None, Setting("FOLDER", "write an SVG for each study")] = None,
    **settings: Unpack[Settings],
) -> Findings:
    """Run one study, or all, on generated problems or on these. `plots` is a folder for SVGs."""
    name = known(name or "all", [*STUDIES, "all"], "a study")
    names, sources = list(STUDIES) if name == "all" else [name], several(problems)
    findings = []
    with Call(settings) as call:
        own, control = [call.problem(source) for source in sources], call.control
        if plots is not None:
            with write_errors(plots):
                os.makedirs(plots, exist_ok=True)
        for done, each in enumerate(names):
            deadline = control.share(len(names) - done)
            if call.time_limit is None:
                deadline = time.monotonic() + SECONDS_EACH
            part = replace(control.within(each), deadline=deadline)
            lab = Lab(replace(call.conditions, lifted=True), part, own, seed, quick)
            finding = conduct(each, lab)
            if plots is not None and finding.measures:
                finding = _drawn(finding, plots, control)
            findings.append(finding)
    files = [about(problem, source) for problem, source in zip(own, sources, strict=True)]
    return Findings(
        problem={"name": ", ".join(p.name for p in own) or "generated problems", "files": files},
        settings=call.record(name=name, quick=quick, seed=seed),
        studies=findings,
    )


def _drawn(finding: Finding, folder: Path, control: Control) -> Finding:
    """Write its plot, or else add a note that says why not."""
    if control.stopped:
        note = f"The plot is left out ({halted(control).message})."
        return replace(finding, notes=[*finding.notes, note])

    from bp79.commands.study.plot import finding_plot  # matplotlib is slow to import

    with whole_file(os.path.join(folder, f"{finding.name}.svg")) as file:
        file.write(finding_plot(finding))
    return finding


def _spreads(measure: Measure) -> list[list[Any]]:
    return [
        [label, len(values), *np.percentile(values, [0, 25, 50, 75, 100]).tolist()]
        for label, values in measure.samples.items()
        if values
    ]
