"""Choose a code with no problem in hand, from several generated problems of one shape."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from statistics import median

from algorithm.storage.code import CODES
from cost_model.comparing.advice import Aim, measured, ranked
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


def survey(
    problems: Iterable[Problem], count: int, conditions: Conditions, aim: Aim, control: Control
) -> tuple[Run | None, list[Record], list[Run]]:
    """The median win of the code that wins most often, each code's record, and all the runs.

    A problem may take a third of the time that is left, so that a limit too short for all
    `count` of them still lets some finish. None is asked for once the control has stopped.
    """
    tables = []
    for done, problem in enumerate(problems):
        part = control.within(f"problem {done + 1} of {count}")
        share = replace(part, deadline=control.share(min(count - done, 3)))
        tables.append(measured(problem, conditions, share))
        if control.stopped:
            break
    runs = [run for table in tables for run in table]
    winners = [run for table in tables for run in ranked(table, aim)[:1]]
    records = [record_of(code, runs, winners) for code in CODES]
    leader = max(records, key=lambda record: (record.wins, record.fits)).code
    wins = ranked([run for run in winners if run.code == leader], aim)
    return wins[len(wins) // 2] if wins else None, records, runs


def record_of(code: str, runs: list[Run], winners: list[Run]) -> Record:
    finished = [run for run in runs if run.code == code and run.proven]
    return Record(
        code,
        len(finished),
        sum(run.fits for run in finished),
        sum(run.code == code for run in winners),
        spread([run.peak_memory_bytes for run in finished]),
        spread([run.total_seconds for run in finished]),
    )
