"""The advice for one problem, with its reasons. No sentence claims more than was decided."""

import math
from dataclasses import dataclass, field
from typing import Any

from bp79.commands.recommend.words import AIMS, LIMITS, TOO_CLOSE, amount, shortfall, when_stopped
from bp79.presenting.page import Grid, Page, Verbatim
from bp79.presenting.phrases import DATA_ONLY, answer, opening
from bp79.presenting.result import ANSWERED, STOPPED, Result
from bp79.presenting.rows import FIRST_COLUMNS, RUN_COLUMNS, as_csv, run_row
from bp79.settings.machine_file import machine_from
from cost_model.comparing.advice import Advice, fit_by_code, ladder_aim
from cost_model.comparing.fit import Fit, finished, left_undecided
from cost_model.comparing.level import MARGIN, level
from cost_model.comparing.ranking import contenders, measure, ranked
from cost_model.comparing.remedies import Remedy
from cost_model.measuring.record import Run
from cost_model.prose import listed
from emulator.units import enough, human_size, human_time

BOTTLENECKS = {
    "waiting": "waiting behind other jobs for the disk",
    "seek": "moving the disk's arm",
    "rotation": "waiting for records to come round",
    "transfer": "moving data to and from the disk",
    "I/O instructions": "the instructions that each transfer costs",
    "computing": "computing",
}
SEARCHES = {"remedies": "limits that would do", "block": "a block size"}


@dataclass(frozen=True, kw_only=True, repr=False)
class Recommendation(Advice, Result):
    """The choice for one problem. The first two commands repeat `best` and `best_blocked`."""

    command: str | None
    blocked_command: str | None
    fortran_command: str | None = None
    notes: list[str] = field(default_factory=list)
    """What was left out, and why."""

    @property
    def fit(self) -> dict[str, Fit]:
        return fit_by_code(self, self.settings.get("orders"))

    def _exit_status(self) -> int:
        whole = not (left_undecided(self.runs) or self.cut_short)
        return ANSWERED if self.best and whole else STOPPED

    def to_dict(self) -> dict[str, Any]:
        return super().to_dict() | {"fit": self.fit}

    def _page(self) -> Page:
        yield from opening(self, self.runs[0].il)
        if short := self.il_as_listed:
            yield f"The problem as it stands fits il = {short}, but another order overflows it."
        yield from _verdict(self, self.best) if self.best else _no_choice(self)
        yield from _doubts(self)
        if rows := [[m.run.code, f"order {m.order}", shortfall(m.run)] for m in self.misses]:
            yield Grid(
                [], rows, "l", "These fit the problem as it stands, but stop in another order:"
            )
        if blocked := self.best_blocked:
            yield (
                f"Not in the memo: {blocked.code} with {blocked.block} columns to a disk block "
                f"takes {_figures(self, blocked)}."
            )
            yield Verbatim(self.blocked_command)
        for search, cause in self.cut_short.items():
            yield f"The search for {SEARCHES[search]} was not finished, because {cause}."
        yield from self.notes
        if self.ladder:
            yield _ladder(self)
        yield DATA_ONLY
        if out := [run for run in self.runs if not run.fits or run.stopped_by == "race"]:
            yield Grid([], [[run.code, shortfall(run)] for run in out], "l", "Ruled out:")
        if self.fortran_command:
            yield "To write the FORTRAN program for this choice:"
            yield Verbatim(self.fortran_command)

    def _csv(self) -> str:
        missed = {miss.run.code: miss.order for miss in self.misses}
        rows = [
            run_row(run)
            | {"fits": fit is not Fit.NO, "best": run == self.best}
            | {"fit": fit, "missed_order": missed.get(run.code)}
            for run, fit in zip(self.runs, self.fit.values(), strict=True)
        ]
        columns = [*FIRST_COLUMNS, "best", *RUN_COLUMNS, "fit", "missed_order"]
        return as_csv(rows, dict.fromkeys(columns))


def _verdict(result: Recommendation, best: Run) -> Page:
    aim, orders = result.settings["minimize"], result.settings.get("orders")
    use, fit, least = f"Use {best.code}.", "fit", AIMS[aim]
    if contenders(result.runs, best, aim):
        use, fit = f"The best so far is {best.code}.", "are known to fit"
    if orders:
        fit += f" every order ({orders} tried)"
        least += " on the problem as it stands"
    share = best.time_spent[str(result.bottleneck)] / best.total_seconds
    rest = " No other fits." * (sum(run.fits for run in result.runs) == 1)
    if second := result.runner_up:
        rest = f" The runner-up is {second.code}: {_figures(result, second)}."
    yield (
        f"{use} Of the codes that {fit}, it has the least {least}, and takes "
        f"{_figures(result, best)}. Its bottleneck is {BOTTLENECKS[str(result.bottleneck)]}: "
        f"{share:.0%} of the time.{rest}"
    )
    yield _margin(result, best)
    yield from _as_listed(result)
    yield from _level_with(result, best)
    yield answer(best)
    yield Verbatim(result.command)


def _margin(result: Recommendation, best: Run) -> str:
    """The winner's headroom: in the worst of the orders, if others were tried."""
    record = {record.code: record for record in result.codes}.get(best.code)
    if record and (memory := record.peak_memory_bytes) and (time := record.total_seconds):
        disk = record.disk_bytes.greatest if record.disk_bytes else None
        return (
            f"Over the orders it needs from {human_size(memory.least)} to "
            f"{human_size(memory.greatest)} of memory, and from {human_time(time.least)} to "
            f"{human_time(time.greatest)} of total time. At worst its headroom is "
            f"{_headroom(result, memory.greatest, disk, time.greatest)}. About one further order "
            f"in {record.finished + 1} would need more memory than any of these."
        )
    spare = _headroom(result, best.peak_memory_bytes, best.disk_bytes, best.total_seconds)
    return (
        f"Its headroom is {spare}. The same rows and columns in another order can need twice the "
        "memory or more: --orders 5 chooses a code that fits five orders."
    )


def _headroom(result: Recommendation, *needs: float | None) -> str:
    """What these needs leave of the memory, the disk and the time."""
    settings, machine = result.settings, machine_from(result.settings["machine"], "machine")
    limits = machine.memory, settings["disk_space"] or machine.disk.capacity, settings["max_time"]
    spare = [
        f"{amount(resource, limit - need)} of the {LIMITS[resource]} ({1 - need / limit:.0%})"
        for resource, need, limit in zip(LIMITS, needs, limits, strict=True)
        if limit and need is not None
    ]
    return listed(spare)


def _as_listed(result: Recommendation) -> Page:
    if first := result.best_as_listed:
        doubt = contenders(result.runs, first, result.settings["minimize"])
        choice = f"the {'best so far' if doubt else 'choice'} for the problem as it stands"
        if first == result.best:
            yield f"It is also {choice}."
        else:
            yield f"{choice.capitalize()} is {first.code}: {_figures(result, first)}."


def _level_with(result: Recommendation, best: Run) -> Page:
    aim, fit = result.settings["minimize"], result.fit
    rivals = [
        f"{run.code} (in {human_size(run.peak_memory_bytes)}"
        + (")" if fit[run.code] is Fit.YES else ", undecided in other orders)")
        for run in ranked(result.runs, aim)
        if run != best and fit[run.code] is not Fit.NO
        if level(measure(run, aim), measure(best, aim))
    ]
    if rivals and aim != "memory":
        yield f"{TOO_CLOSE}, so {best.code} is level with {', '.join(rivals)}."


def _no_choice(result: Recommendation) -> Page:
    orders, first = result.settings.get("orders"), result.runs[0]
    decided = Fit.UNDECIDED not in result.fit.values()
    verdict = "Nothing fits" if decided else "No code is known to fit"
    verdict += " every order" * bool(orders) + " unblocked" * bool(result.best_blocked) + "."
    if rows := [[_flags(remedy), f"would let {remedy.code} finish"] for remedy in result.remedies]:
        least = all(map(finished, result.runs)) and not orders
        yield Grid([], rows, "l", f"{verdict} {'The least that' if least else 'This'} would do:")
    elif result.settings.get("winner_only"):
        yield verdict + " Without --winner-only, the advice says which limits would do." * decided
    else:
        yield verdict if finished(first) else f"{verdict} {first.code}: {answer(first)}"
    yield from _as_listed(result)


def _doubts(result: Recommendation) -> Page:
    if unknown := left_undecided(result.runs):
        codes = listed([run.code for run in unknown])
        stopped = f"{codes} {when_stopped(unknown)}"
        if result.best and not contenders(unknown, result.best, result.settings["minimize"]):
            behind = f"None could have won, since each was already behind {result.best.code}."
            yield f"Undecided: {stopped} {behind}"
        else:
            yield f"Undecided, so this is not certain: {stopped}"


def _ladder(result: Recommendation) -> Grid:
    """A rung that is level with the one before it is not worth its memory."""
    aim, rungs = ladder_aim(result.settings["minimize"]), result.ladder[:1]
    for run in result.ladder:
        if not level(measure(run, aim), measure(rungs[-1], aim)):
            rungs.append(run)
    by_size = {enough(run.peak_memory_bytes): run for run in rungs}  # the best in each round size
    rows = [
        [f"from {size}", f"use {run.code}", human_time(measure(run, aim))]
        for size, run in by_size.items()
    ]
    title = "The best code for each amount of memory" + f", by {AIMS[aim]}" * (aim != "time")
    title += ", for the problem as it stands" * bool(result.settings.get("orders"))
    title += ", of those that finished" * (not all(map(finished, result.runs)))
    title += f", to within {MARGIN:.0%}" * (len(rungs) < len(result.ladder))
    return Grid([], rows, "llr", title + ":")


def _flags(remedy: Remedy) -> str:
    return " ".join(
        {
            "memory": f"--memory {enough(int(need))}",
            "disk": f"--disk-space {enough(int(need))}",
            "il": f"--il {need}",
            "time": f"--max-time {math.ceil(need)}",
        }[resource]
        for resource, need in remedy.needs.items()
    )


def _figures(result: Recommendation, run: Run) -> str:
    aim, time = result.settings["minimize"], human_time(run.total_seconds)
    if aim in ("io", "compute"):
        time = f"{human_time(measure(run, aim))} of {AIMS[aim]} ({time} in all)"
    return f"{time} in {human_size(run.peak_memory_bytes)}"
