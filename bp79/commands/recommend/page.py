"""A recommendation, with its reasons."""

import math
from collections.abc import Callable

from bp79.commands.recommend.ladder import ladder_grid
from bp79.commands.recommend.result import Recommendation, Survey
from bp79.presenting.grid import Grid
from bp79.presenting.page import Page, Verbatim
from bp79.presenting.phrases import DATA_ONLY, STATUS, answer, opening, problem_line, shortfall
from bp79.presenting.render import csv_of, page_of
from bp79.presenting.rows import FIRST_COLUMNS, RUN_COLUMNS, Row, as_csv, run_row
from cost_model.comparing.advice import MEASURES, Remedy, ranked, undecided
from cost_model.comparing.level import MARGIN, level
from cost_model.comparing.survey import Record, Spread
from cost_model.measuring.record import Run
from emulator.units import enough, human_size, human_time

AIMS = {"time": "total time", "memory": "peak memory", "io": "I/O time", "compute": "compute time"}
BOTTLENECKS = {
    "waiting": "waiting behind other jobs for the disk",
    "seek": "moving the disk's arm",
    "rotation": "waiting for records to come round",
    "transfer": "moving data to and from the disk",
    "I/O instructions": "the instructions that each transfer costs",
    "computing": "computing",
}
TOO_CLOSE = f"Times within {MARGIN:.0%} are too close for the model to tell apart"


@page_of.register
def recommendation_page(result: Recommendation) -> Page:
    yield from opening(result, result.runs[0].il)
    yield from _verdict(result, result.best) if result.best else _no_choice(result)
    yield from _doubts(result)
    if result.misses:
        rows = [[miss.run.code, f"order {miss.order}", _stop(miss.run)] for miss in result.misses]
        yield Grid([], rows, "l", "These fit the problem as it stands, but stop in another order:")
    if blocked := result.best_blocked:
        yield (
            f"Not in the memo: {blocked.code} with {blocked.block} columns to a disk block takes "
            f"{_figures(blocked)}."
        )
        yield Verbatim(result.blocked_command)
    yield from result.notes
    if result.ladder:
        yield ladder_grid(result)
    yield DATA_ONLY
    if out := [run for run in result.runs if not run.fits]:
        yield Grid([], [[run.code, shortfall(run)] for run in out], "l", "Ruled out:")


def _verdict(result: Recommendation, best: Run) -> Page:
    aim, orders = AIMS[result.settings["minimize"]], result.settings.get("orders")
    share = best.time_spent[str(result.bottleneck)] / best.total_seconds
    cause = f"Its bottleneck is {BOTTLENECKS[str(result.bottleneck)]}: {share:.0%} of the time."
    if orders:
        yield (
            f"Use {best.code}. Of the codes that fit every order ({orders} tried), it has the "
            f"least {aim} on the problem as it stands, where it takes {_figures(best)}. {cause}"
        )
        yield from _over_orders(result, best)
    else:
        second = result.runner_up
        rival = f"The runner-up is {second.code}: {_figures(second)}" if second else "No other fits"
        yield (
            f"Use {best.code}. It has the least {aim} of the codes that fit, and takes "
            f"{_figures(best)}. {cause} {rival}."
        )
        spare = _headroom(result, best.peak_memory_bytes, best.disk_bytes, best.total_seconds)
        yield (
            f"Its headroom is {spare}. The same rows and columns in another order can need twice "
            "the memory or more: --orders 5 chooses a code that fits five orders."
        )
    yield from _level_with(result, best)
    yield answer(best)
    yield Verbatim(result.command)


def _headroom(result: Recommendation, memory: float, disk: int | None, seconds: float) -> str:
    """What is left of the memory, and of each other limit that was set."""
    settings = result.settings
    needs = [
        ("memory", memory, settings["machine"]["memory"], human_size),
        ("disk space", disk, settings["disk_space"], human_size),
        ("time", seconds, settings["max_time"], human_time),
    ]
    spare = [
        f"{show(limit - need)} of the {name} ({1 - need / limit:.0%})"
        for name, need, limit, show in needs
        if limit and need is not None
    ]
    return " and ".join(spare)


def _over_orders(result: Recommendation, best: Run) -> Page:
    record = {record.code: record for record in result.codes}[best.code]
    memory, time, listed = record.peak_memory_bytes, record.total_seconds, result.best_as_listed
    if memory and time:
        yield (
            f"Over the orders it needs from {human_size(memory.least)} to "
            f"{human_size(memory.greatest)} of memory, and from {human_time(time.least)} to "
            f"{human_time(time.greatest)}. At worst its headroom is "
            f"{_headroom(result, memory.greatest, None, time.greatest)}. About one further order "
            f"in {record.finished + 1} would need more memory than any of these."
        )
    if listed and listed.code != best.code:
        yield (
            f"This differs from the choice for the problem as it stands, which is {listed.code}: "
            f"{_figures(listed)}."
        )
    else:
        yield "It is also the choice for the problem as it stands."


def _level_with(result: Recommendation, best: Run) -> Page:
    aim, missed = result.settings["minimize"], {miss.run.code for miss in result.misses}
    rivals = [
        f"{run.code} (in {human_size(run.peak_memory_bytes)})"
        for run in ranked(result.runs, aim)
        if run.code not in {best.code, *missed}
        and level(getattr(run, MEASURES[aim]), getattr(best, MEASURES[aim]))
    ]
    if rivals and aim != "memory":
        untried = " Of these, only the winner was tried in other orders." * bool(result.codes)
        yield f"{TOO_CLOSE}, so {best.code} is level with {', '.join(rivals)}.{untried}"


def _no_choice(result: Recommendation) -> Page:
    listed, first = result.best_as_listed, result.runs[0]
    if listed:
        yield (
            "No code was found to fit every order. The choice for the problem as it stands is "
            f"{listed.code}: {_figures(listed)}."
        )
    elif not result.remedies:
        yield f"No code finished within the limits. {first.code}: {answer(first)}"
    if result.remedies:
        rows = [[_flags(remedy), f"would let {remedy.code} finish"] for remedy in result.remedies]
        title = "Nothing fits. The least that would do:"
        if result.settings.get("orders"):
            title = "Nothing fits. This would do for every order:"
        yield Grid([], rows, "l", title)


def _doubts(result: Recommendation) -> Page:
    if unknown := undecided(result.runs):
        measure, best = MEASURES[result.settings["minimize"]], result.best
        stopped = (
            f"{len(unknown)} of the codes had kept within the limits when stopped, because "
            f"{unknown[0].message}."
        )
        if best and all(getattr(run, measure) > getattr(best, measure) for run in unknown):
            yield f"{stopped} None could have won, since each was already behind {best.code}."
        else:
            yield f"This is not certain: {stopped}"


def _stop(run: Run) -> str:
    """A run that is stopped as it outgrows the machine never learns its whole need."""
    return STATUS[run.status] if run.stopped_by in ("memory", "disk_space") else str(run.message)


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


def _figures(run: Run) -> str:
    return f"{human_time(run.total_seconds)} in {human_size(run.peak_memory_bytes)}"


@page_of.register
def survey_page(survey: Survey) -> Page:
    settings, samples, tried = survey.settings, survey.settings["samples"], survey.tried
    heading = f"{samples} {problem_line(survey)}, density {settings['density']:g}"
    yield from opening(survey, heading=heading)
    if tried < samples:
        yield f"The survey was stopped with only {tried} of the {samples} problems begun."
    if survey.best:
        yield from _leader(
            survey, {record.code: record for record in survey.codes}[survey.best.code]
        )
    else:
        yield "No code finished any of them within the limits."
    if stopped := [run for run in survey.runs if not run.proven]:
        yield f"{len(stopped)} of {len(survey.runs)} runs did not finish: {stopped[0].message}."
    if len(stopped) == len(survey.runs):
        return
    rows = [
        [
            record.code,
            *(f"{count} of {tried}" for count in (record.fits, record.wins)),
            *_spread(record.peak_memory_bytes, human_size),
            *_spread(record.total_seconds, human_time),
        ]
        for record in sorted(survey.codes, key=lambda record: (-record.wins, -record.fits))
    ]
    spread = ["\nmedian", "\ngreatest"]
    header = ["\nCode", "\nFits", "\nWins", "Memory\nleast", *spread, "Time\nleast", *spread]
    yield Grid(header, rows)
    yield DATA_ONLY


def _leader(survey: Survey, leader: Record) -> Page:
    aim = survey.settings["minimize"]
    yield (
        f"Use {leader.code}. It fits {leader.fits} of the {survey.tried} problems, and has the "
        f"least {AIMS[aim]} on {leader.wins}."
    )
    medians = {r.code: r.total_seconds.median for r in survey.codes if r.total_seconds}
    peers = [r.code for r in survey.codes if r.fits >= leader.fits and r is not leader]
    rivals = [code for code in peers if level(medians[code], medians[leader.code])]
    if rivals and aim == "time":
        yield f"{TOO_CLOSE}, so in median time {leader.code} is level with {', '.join(rivals)}."
    safe = [record.code for record in survey.codes if record.fits == survey.tried]
    if safe and leader.code not in safe:
        quickest = min(safe, key=medians.__getitem__)
        yield f"Of the codes that fit them all, {quickest} has the least median time."


def _spread(spread: Spread | None, show: Callable[[float], str]) -> list[str]:
    return [show(value) for value in vars(spread).values()] if spread else [""] * 3


@csv_of.register
def recommendation_csv(result: Recommendation) -> str:
    rows = (run_row(run) | {"best": run == result.best} for run in result.runs)
    return as_csv(rows, dict.fromkeys([*FIRST_COLUMNS, "best", *RUN_COLUMNS]))


@csv_of.register
def survey_csv(result: Survey) -> str:
    return as_csv(map(_record_row, result.codes))


def _record_row(record: Record) -> Row:
    row = {key: getattr(record, key) for key in ("code", "finished", "fits", "wins")}
    for name in "peak_memory_bytes", "total_seconds":
        for part in "least", "median", "greatest":
            row[f"{part}_{name}"] = getattr(getattr(record, name), part, None)
    return row
