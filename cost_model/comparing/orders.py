"""Try the codes on a problem with its rows and columns listed in other orders.

Another order takes another path, and may need several times the memory and time. All codes share
that path, so their ranking hardly moves. They are therefore tried in the ranking of the problem's
own order, and the first that fits every order wins.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial

from cost_model.comparing.fit import Fit, finished, fit_of, judged
from cost_model.comparing.ranking import Aim, ranked
from cost_model.comparing.survey import Record, record_of
from cost_model.host.control import Control
from cost_model.host.scheduler import perform
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import longer_il, run
from cost_model.problems.problem import Problem
from cost_model.problems.reordered import reordered

ByOrder = dict[int, Run]
"""One code's runs. Order 1 is the problem's own."""


@dataclass(frozen=True)
class Miss:
    """An order that a code did not finish. A shortage of space is found on an idle disk."""

    order: int
    run: Run


class Orders:
    """So many orders of a problem. One that has undone a code is tried first on the next."""

    def __init__(
        self, problem: Problem, count: int, seed: int, conditions: Conditions, control: Control
    ) -> None:
        self._problem, self._count, self._seed = problem, count, seed
        self._conditions, self._control = conditions, control
        self._queue = list(range(2, count + 1))
        self.trials: dict[str, ByOrder] = {}
        self.made: list[Run] = []
        """Every run in another order."""

    def leader(self, ranking: Iterable[Run]) -> Run | None:
        """The first of these runs whose code no order rules out."""
        for own in ranking:
            if own.code not in self.trials:
                self.trials[own.code] = self._trial_with_any_word(own)
            if self.fit(own) is not Fit.NO:
                return own
        return None

    def leader_so_far(self, ranking: Iterable[Run]) -> Run | None:
        """The same, of those that need no further run."""
        return self.leader(own for own in ranking if own.code in self.trials or not self._queue)

    def fit(self, own: Run) -> Fit:
        return fit_of(*self.trials[own.code].values())

    def unlimited(self, own: Run) -> ByOrder:
        """A code's runs past the limits, as far as the first that does not finish."""
        limits = self._conditions
        load = limits.disk_load if limits.max_time else 0
        lifted = replace(limits, lifted=True, max_time=None, disk_load=load)
        runs = self._until(lambda run: not finished(run), own, lifted)
        return {order: judged(run, limits) for order, run in runs.items()}

    def misses(self) -> list[Miss]:
        """For each code that has one, the order that rules it out, or else one left undecided."""
        misses = []
        for trial in self.trials.values():
            order = min(trial, key=lambda k: (trial[k].fits, finished(trial[k]), k))
            if fit_of(trial[order]) is not Fit.YES:
                misses.append(Miss(order, trial[order]))
        return misses

    def records(self, aim: Aim) -> list[Record]:
        trials = self.trials.values()
        in_each = [[trial[k] for trial in trials if k in trial] for k in range(1, self._count + 1)]
        winners = [run for runs in in_each for run in ranked(runs, aim)[:1]]
        return [record_of(trial[1].code, trial.values(), winners) for trial in trials]

    def _trial_with_any_word(self, own: Run) -> ByOrder:
        """After an overflow, a longer word will do if we may choose it and it fits every order."""
        trial, conditions = self._trial(own, self._conditions), self._conditions
        if not conditions.il and (il := longer_il([*trial.values()])):
            again = run(self._problem, own.code, replace(conditions, il=il), self._control)
            longer = self._trial_with_any_word(again) if again.fits else {1: again}
            if fit_of(*longer.values()) is not Fit.NO:
                return longer
        return trial

    def _trial(self, own: Run, conditions: Conditions) -> ByOrder:
        if conditions.disk_load and "E" in own.code:
            # Load changes no need for space, and an idle disk is far quicker to simulate.
            idle = self._trial(own, replace(conditions, disk_load=0, max_time=None))
            if misses := {order: run for order, run in idle.items() if not run.fits}:
                return {1: own} | misses
        return self._until(lambda run: not run.fits, own, conditions)

    def _until(self, undone: Callable[[Run], bool], own: Run, conditions: Conditions) -> ByOrder:
        """The first order is run alone, since it is often the last."""
        runs, queue, jobs = {1: own}, self._queue, self._control.jobs
        for batch in [queue[:1], *(queue[i : i + jobs] for i in range(1, len(queue), jobs))]:
            problems = [reordered(self._problem, self._seed, order) for order in batch]
            tasks = [partial(run, p, own.code, replace(conditions, il=own.il)) for p in problems]
            part = self._control.within(f"{own.code} in order {', '.join(map(str, batch))}")
            for order, result in zip(batch, perform(tasks, part, "runs"), strict=True):
                runs[order] = result
                self.made.append(result)
                if undone(result):
                    self._queue = [order, *(other for other in queue if other != order)]
                    return runs
        return runs
