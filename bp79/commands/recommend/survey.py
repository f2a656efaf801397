"""The advice for a shape of problem."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from bp79.commands.recommend.words import AIMS, TOO_CLOSE, shortfall, when_stopped
from bp79.presenting.page import Grid, Page
from bp79.presenting.phrases import DATA_ONLY, opening, problem_line
from bp79.presenting.result import ANSWERED, STOPPED, Result
from bp79.presenting.rows import Row, as_csv
from cost_model.comparing.fit import Fit, finished, fit_of, left_undecided
from cost_model.comparing.level import level
from cost_model.comparing.survey import Record, Spread
from cost_model.measuring.record import Run
from emulator.units import human_size, human_time


@dataclass(frozen=True, kw_only=True, repr=False)
class Survey(Result):
    """The choice for a shape of problem. `best` is a typical run of the chosen code."""

    best: Run | None
    codes: list[Record]
    runs: list[Run]

    @property
    def tried(self) -> int:
        """How many problems were begun: all the samples, unless the time ran out first."""
        return len(self.runs) // len(self.codes)

    @property
    def fit(self) -> dict[str, Fit]:
        """Whether each code fits all the problems that were begun."""
        step = len(self.codes)
        return {record.code: fit_of(*self.runs[i::step]) for i, record in enumerate(self.codes)}

    def _exit_status(self) -> int:
        whole = self.tried >= self.settings["samples"] and not left_undecided(self.runs)
        return ANSWERED if self.best and whole else STOPPED

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"fit": self.fit}

    def _page(self) -> Page:
        settings, samples, tried = self.settings, self.settings["samples"], self.tried
        heading = f"{samples} {problem_line(self)}, density {settings['density']:g}"
        yield from opening(self, heading=heading)
        if tried < samples:
            yield f"The survey was stopped with only {tried} of the {samples} problems begun."
        unknown = left_undecided(self.runs)
        if self.best:
            yield from _leader(self, next(r for r in self.codes if r.code == self.best.code))
        elif unknown:
            yield "No code is chosen, since the runs that are undecided could change the choice."
        else:
            first = self.runs[0]
            yield f"No code fits any of them. On the first, {first.code}: {shortfall(first)}."
        if unknown:
            yield f"Undecided: {len(unknown)} of the {len(self.runs)} runs {when_stopped(unknown)}"
        if not any(map(finished, self.runs)):
            return
        counts = ["fits", "wins", *["undecided"] * any(record.undecided for record in self.codes)]
        rows = [
            [
                record.code,
                *(f"{getattr(record, count)} of {tried}" for count in counts),
                *_spread(record.peak_memory_bytes, human_size),
                *_spread(record.total_seconds, human_time),
            ]
            for record in sorted(self.codes, key=lambda record: (-record.fits, -record.wins))
        ]
        header = [f"\n{name.capitalize()}" for name in ("code", *counts)]
        spread = ["\nmedian", "\ngreatest"]
        yield Grid([*header, "Memory\nleast", *spread, "Total time\nleast", *spread], rows)
        yield DATA_ONLY

    def _csv(self) -> str:
        chosen, fit = self.best and self.best.code, self.fit
        return as_csv(_row(r) | {"fit": fit[r.code], "best": r.code == chosen} for r in self.codes)


def _leader(survey: Survey, leader: Record) -> Page:
    aim = survey.settings["minimize"]
    yield (
        f"Use {leader.code}. It fits {leader.fits} of the {survey.tried} problems, and has the "
        f"least {AIMS[aim]} on {leader.wins}."
        + " No code fits them all."
        * all(fit is Fit.NO for fit in survey.fit.values())
    )
    medians = {r.code: r.total_seconds.median for r in survey.codes if r.total_seconds}
    peers = [r for r in survey.codes if (r.fits, r.finished) == (leader.fits, leader.finished)]
    rivals = [r.code for r in peers if r != leader and level(medians[r.code], medians[leader.code])]
    if rivals and aim == "time":
        yield f"{TOO_CLOSE}, so in median time {leader.code} is level with {', '.join(rivals)}."


def _spread(spread: Spread | None, show: Callable[[float], str]) -> list[str]:
    return [show(value) for value in vars(spread).values()] if spread else [""] * 3


def _row(record: Record) -> Row:
    row = {key: getattr(record, key) for key in ("code", "finished", "fits", "wins")}
    for name in "peak_memory_bytes", "total_seconds", "disk_bytes":
        for part in "least", "median", "greatest":
            row[f"{part}_{name}"] = getattr(getattr(record, name), part, None)
    return row | {"undecided": record.undecided}
