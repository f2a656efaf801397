"""How large a problem fits in words of two bytes."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from statistics import median_low

from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.run import run, starting_cost
from cost_model.problems.problem import Problem
from cost_model.problems.seeded import generate
from cost_model.prose import listed
from cost_model.studies.lab import FAST, Lab, Measure, NoData, Outcome, Samples, finished, proceed
from cost_model.studies.verdict import share

COST_DIGITS = {"every cost 1": 0, "costs of one digit": 1, "costs of three digits": 3}
PREAMBLE = (
    "An overflow is what this study looks for, so it counts as an outcome and not as a stop. The "
    "first tableau holds m·BIG, so m·(Σ|c| + 1) may not pass 32,768."
)


def integer2(lab: Lab) -> Outcome:
    return _own_problems(lab) if lab.own else _growing_problems(lab)


def _growing_problems(lab: Lab) -> Outcome:
    seeds = range(lab.seed, lab.seed + (2 if lab.quick else 10))
    answer, largest = PREAMBLE, Samples()
    for label, digits in list(COST_DIGITS.items())[2 if lab.quick else 0 :]:
        with suppress(NoData):
            tasks = [[partial(_grow, lab.conditions, digits, seed)] for seed in seeds]
            series = [end for (end,) in lab.gather(tasks, f"series with {label}")]
            largest[label] = [rows for rows, _ in series]
            rows = median_low(largest[label])
            answer += (
                f" With {label}, the median series of crew problems gets to {rows} × {5 * rows}. "
                f"{_overflows(name for _, name in series)}"
            )
    if not largest:
        raise NoData
    return Outcome(answer, [Measure("Most rows held, with five times as many columns", largest)])


def _grow(conditions: Conditions, digits: int, seed: int, control: Control) -> tuple[int, str]:
    """The last size before the first that il = 2 cannot hold, and what overflowed there."""
    rows = 0
    while True:
        proceed(control)
        problem = generate("crew", rows + 1, 5 * (rows + 1), min(1, 4 / (rows + 1)), seed)
        top = max(problem._costs)
        costs = tuple(1 + c * (10**digits - 2) // top if digits else 1 for c in problem._costs)
        if name := _overflowing(replace(problem, _costs=costs), conditions, control):
            return rows, name
        rows += 1


def _own_problems(lab: Lab) -> Outcome:
    trials = lab.each(_need_and_overflow)
    names = [name for _, name in trials if name]
    answer = f"INTEGER*2 holds {share(len(trials) - len(names), len(trials))} of these problems."
    if names:
        answer += f" {_overflows(names)}"
    needs = Measure("m·BIG, against the 32,768 that fits", {"start": [need for need, _ in trials]})
    return Outcome(f"{answer} {PREAMBLE}", [needs])


def _need_and_overflow(
    problem: Problem, conditions: Conditions, control: Control
) -> tuple[float, str]:
    return starting_cost(problem) / 2**15, _overflowing(problem, conditions, control)


def _overflowing(problem: Problem, conditions: Conditions, control: Control) -> str:
    """The variable that two bytes cannot hold, or nothing if the run comes to its end."""
    result = run(problem, FAST, replace(conditions, il=2), control)
    if result.stopped_by != "il":
        finished(result)
    return result.stopped_on or ""


def _overflows(names: Iterable[str]) -> str:
    counts = [f"{name} in {count}" for name, count in Counter(names).most_common()]
    return f"What overflows is {listed(counts)}."
