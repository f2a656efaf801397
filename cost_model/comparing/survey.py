"""Choose a code with no problem in hand, from several generated problems of one shape."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import median

from algorithm.storage.code import CODES
from cost_model.comparing.fit import Fit, finished, having
from cost_model.comparing.ranking import Aim, contenders, measure, ranked
from cost_model.comparing.tradeoff import measured
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.problems.problem import Problem


@dataclass(frozen=True)
class Spread:
    least: int | float
    median: int | float
    greatest: int | float


def spread(values: Sequence[float]) -> Spread | None:
    return Spread(min(values), median(values), max(values)) if values else None


@dataclass(frozen=True)
class Record:
    """How one code did. The spreads are over the problems that it finished."""

    code: str
    finished: int
    fits: int
    wins: int
    peak_memory_bytes: Spread | None
    total_seconds: Spread | None
    disk_bytes: Spread | None = None
    undecided: int | None = None
    """Releases 1.0 and 1.1 recorded neither of these two."""


def survey(
    first: Problem,
    made: Callable[[int], Problem],
    count: int,
    conditions: Conditions,
    aim: Aim,
    control: Control,
) -> tuple[Run | None, list[Record], list[Run]]:
    """A typical run of the chosen code, each code's record, and all the runs.

    A problem may take a third of the time that is left, so that a limit too short for all
    `count` of them still lets some finish. None is made once the control has stopped.
    """
    tables = []
    for done in range(count):
        try:
            problem = made(done + 1) if done else first
        except (TimeoutError, KeyboardInterrupt):
            if control.stopped:  # the problems that are done are still worth telling
                break
            raise
        part = control.within(f"problem {done + 1} of {count}")
        share = replace(part, deadline=control.share(min(count - done, 3)))
        tables.append(measured(problem, conditions, share))
        if control.stopped:
            break
    return tally(tables, aim)


def tally(tables: list[list[Run]], aim: Aim) -> tuple[Run | None, list[Record], list[Run]]:
    """The code that fits most often is chosen, then the one that wins most, then the least median.

    None is chosen while an undecided run could change the choice.
    """
    runs = [run for table in tables for run in table]
    firsts = [(table, next(iter(ranked(table, aim)), None)) for table in tables]
    settled = [first for table, first in firsts if not contenders(table, first, aim)]
    winners = [run for run in settled if run]
    records = [record_of(code, runs, winners) for code in CODES]

    def fitting(code: str, among: list[Run]) -> list[Run]:
        return ranked([run for run in among if run.code == code], aim)

    def merit(record: Record) -> tuple[int, int, float]:
        figures = [measure(run, aim) for run in fitting(record.code, runs)]
        return record.fits, record.wins, -median(figures or [0])

    leader = max(records, key=merit)
    hopes = [(r.fits + r.undecided, r.wins) for r in records if r.undecided and r is not leader]
    if len(settled) < len(tables) or any(hope >= (leader.fits, leader.wins) for hope in hopes):
        return None, records, runs
    typical = fitting(leader.code, winners) or fitting(leader.code, runs)
    return typical[len(typical) // 2] if typical else None, records, runs


def record_of(code: str, runs: Iterable[Run], winners: list[Run]) -> Record:
    own = [run for run in runs if run.code == code]
    whole = [run for run in own if finished(run)]
    return Record(
        code,
        finished=len(whole),
        fits=len(having(Fit.YES, own)),
        undecided=len(having(Fit.UNDECIDED, own)),
        wins=sum(run.code == code for run in winners),
        peak_memory_bytes=spread([run.peak_memory_bytes for run in whole]),
        total_seconds=spread([run.total_seconds for run in whole]),
        disk_bytes=spread([run.disk_bytes for run in whole]),
    )
