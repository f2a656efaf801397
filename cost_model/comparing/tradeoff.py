"""The trade-off table: every code on one problem, with the machine's limits lifted."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from algorithm.storage.code import CODES
from cost_model.comparing.fit import judged
from cost_model.comparing.forecast import forecast
from cost_model.comparing.ranking import place_in_table
from cost_model.host.control import Control
from cost_model.host.scheduler import perform
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import first_il, longer_il, run
from cost_model.problems.problem import Problem


def trade_off(problem: Problem, conditions: Conditions, control: Control) -> list[Run]:
    """One run for each code, all with the same word."""
    # The quickest to simulate go first, so that what they save of a time limit passes to the rest.
    order = sorted(CODES, key=lambda code: (code.count("E"), CODES[code].abar == "/"))
    il = conditions.il or first_il(problem)
    while True:
        each = replace(conditions, il=il, lifted=True)
        tasks = [partial(run, problem, code, each) for code in order]
        watched, finished = forecast(problem, order, each, control)
        runs = perform(tasks, watched, "codes", finished=finished)
        if conditions.il or not (il := longer_il(runs)):
            return sorted(runs, key=place_in_table)


def measured(problem: Problem, conditions: Conditions, control: Control) -> list[Run]:
    """The table, run past the limit on simulated time too, so that each need is known."""
    runs = trade_off(problem, replace(conditions, max_time=None), control)
    return [judged(run, conditions) for run in runs]


def frontier(runs: Sequence[Run], measure: str = "total_seconds") -> list[Run]:
    """By rising memory, each finished run that does better than all that need no more."""
    steps: list[Run] = []
    finished = [run for run in runs if run.proven]
    for run_ in sorted(finished, key=lambda run: (run.peak_memory_bytes, getattr(run, measure))):
        if not steps or getattr(run_, measure) < getattr(steps[-1], measure):
            steps.append(run_)
    return steps
