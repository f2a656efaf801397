"""Choose a code that fits a problem however its rows and columns are listed.

Another order takes another path, and may need several times the memory and time. All codes share
that path, so their ranking hardly moves. They are therefore tried in the ranking of the problem's
own order, and the first that fits every order wins.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import partial

from cost_model.comparing.advice import (
    Advice,
    Aim,
    Remedy,
    bottleneck,
    choose,
    judged,
    measured,
    ranked,
    undecided,
)
from cost_model.comparing.survey import Record, record_of
from cost_model.host.control import Control
from cost_model.host.scheduler import perform
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Resource, Run
from cost_model.measuring.run import longer_il, run
from cost_model.problems.problem import Problem
from cost_model.problems.reordered import reordered

ByOrder = dict[int, Run]
"""One code's runs. Order 1 is the problem's own."""


@dataclass(frozen=True)
class Miss:
    """The run that ended a code's trial. A shortage of space is found on an idle disk."""

    order: int
    run: Run


@dataclass(frozen=True, kw_only=True)
class TriedAdvice(Advice):
    """Advice with what other orders showed, which is nothing if none was asked for."""

    best_as_listed: Run | None = None
    codes: list[Record] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)


def advise_over_orders(
    problem: Problem, count: int, seed: int, conditions: Conditions, aim: Aim, control: Control
) -> TriedAdvice:
    runs = measured(problem, conditions, replace(control, deadline=control.share(2)))
    orders, listed = Orders(problem, count, seed, control), choose(runs, aim)
    best, trials, misses = None, [], []
    for own in ranked(runs, aim):
        trial, miss = orders.trial(own, conditions)
        trials.append(trial)
        if not miss:
            best = own
            break
        misses.append(miss)
        if undecided([miss.run]):  # a limit of this computer, which the next code would meet too
            break
    settled = best or undecided([miss.run for miss in misses])
    advice = replace(
        listed,
        best=best,
        runner_up=None,
        bottleneck=bottleneck(best),
        remedies=[] if settled else _remedies(orders, runs, conditions),
    )
    records = _records(trials, count, aim)
    return TriedAdvice(**vars(advice), best_as_listed=listed.best, codes=records, misses=misses)


class Orders:
    """The other orders of a problem. One that has undone a code is tried first on the next."""

    def __init__(self, problem: Problem, count: int, seed: int, control: Control) -> None:
        self._problem, self._seed, self._control = problem, seed, control
        self._queue = list(range(2, count + 1))

    def trial(self, own: Run, conditions: Conditions) -> tuple[ByOrder, Miss | None]:
        """A code's runs within the limits, as far as the first that does not finish there."""
        if conditions.disk_load and "E" in own.code:
            # Load changes no need for space, and an idle disk is far quicker to simulate.
            _, miss = self.trial(own, replace(conditions, disk_load=0, max_time=None))
            if miss:
                return {1: own}, miss
        passed = {1: own}
        for order, result in self.runs(own, conditions):
            if not (result.proven and result.fits):
                self._queue = [order, *(other for other in self._queue if other != order)]
                return passed, Miss(order, result)
            passed[order] = result
        return passed, None

    def runs(self, own: Run, conditions: Conditions) -> Iterator[tuple[int, Run]]:
        """Made only as they are asked for. The first goes alone, since it is often the last."""
        queue, jobs = self._queue, self._control.jobs
        for batch in [queue[:1], *(queue[i : i + jobs] for i in range(1, len(queue), jobs))]:
            tasks = [
                partial(_in_order, self._problem, self._seed, k, own, conditions) for k in batch
            ]
            part = self._control.within(f"{own.code} in order {', '.join(map(str, batch))}")
            yield from zip(batch, perform(tasks, part, "runs"), strict=True)


def _in_order(
    problem: Problem, seed: int, order: int, own: Run, conditions: Conditions, control: Control
) -> Run:
    """With the word of the problem's own table, or a longer one if that is allowed and needed."""
    shuffled, il = reordered(problem, seed, order), own.il
    while True:
        result = run(shuffled, own.code, replace(conditions, il=il), control)
        if conditions.il or not (il := longer_il([result])):
            return result


def _records(trials: list[ByOrder], count: int, aim: Aim) -> list[Record]:
    in_each = [[trial[k] for trial in trials if k in trial] for k in range(1, count + 1)]
    winners = [run for runs in in_each for run in ranked(runs, aim)[:1]]
    return [record_of(trial[1].code, list(trial.values()), winners) for trial in trials]


def _remedies(orders: Orders, runs: list[Run], conditions: Conditions) -> list[Remedy]:
    """What the code that strains the limits least would need to finish in every order."""

    def strain(run: Run) -> float:
        return max(
            run.peak_memory_bytes / conditions.hardware.memory,
            run.disk_bytes / conditions.disk_limit,
            run.total_seconds / conditions.max_time if conditions.max_time else 0,
        )

    own = min((run for run in runs if run.proven), key=strain, default=None)
    if own is None:
        return []
    load = conditions.disk_load if conditions.max_time else 0
    needs: dict[Resource, float] = {excess.resource: excess.need for excess in own.exceeds}
    for _, result in orders.runs(
        own, replace(conditions, lifted=True, max_time=None, disk_load=load)
    ):
        if not result.proven:
            return []
        for excess in judged(result, conditions).exceeds:
            needs[excess.resource] = max(excess.need, needs.get(excess.resource, 0))
    return [Remedy(own.code, needs)]
