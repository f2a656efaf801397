"""Choose a code for given limits."""

from dataclasses import dataclass, field, replace
from typing import Literal

from cost_model.comparing import remedies
from cost_model.comparing.blocking import best_blocked, worth_blocking
from cost_model.comparing.fit import Fit, finished, fit_of
from cost_model.comparing.orders import Miss, Orders
from cost_model.comparing.race import race, widest_runs
from cost_model.comparing.ranking import MEASURES, Aim, contenders, ranked
from cost_model.comparing.remedies import Remedy
from cost_model.comparing.survey import Record
from cost_model.comparing.tradeoff import frontier, measured
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.monitor import halted
from cost_model.measuring.record import Run
from cost_model.measuring.run import first_il, longer_il
from cost_model.problems.problem import Problem

Search = Literal["remedies", "block"]


@dataclass(frozen=True)
class Question:
    aim: Aim = "time"
    orders: int | None = None
    """How many orders of the rows and columns the code must fit, the problem's own among them."""
    seed: int = 1
    winner_only: bool = False


@dataclass(frozen=True, kw_only=True, repr=False)
class Advice:
    best: Run | None
    runner_up: Run | None
    bottleneck: str | None
    ladder: list[Run]
    remedies: list[Remedy]
    best_blocked: Run | None
    runs: list[Run]
    best_as_listed: Run | None = None
    codes: list[Record] = field(default_factory=list)
    misses: list[Miss] = field(default_factory=list)
    il_as_listed: int | None = None
    """The shorter word that holds the problem as it stands, if another order overflowed it."""
    cut_short: dict[Search, str] = field(default_factory=dict)
    """Each search that was not finished, and why."""


def advise(
    problem: Problem, conditions: Conditions, question: Question, control: Control
) -> Advice:
    advice = _with_word(conditions.il or first_il(problem), problem, conditions, question, control)
    aim, block = question.aim, conditions.switches.block
    if question.orders or question.winner_only or not worth_blocking(aim, block):
        return advice
    blocked = best_blocked(problem, conditions, advice.runs, aim, control)
    return _noting_a_stop("block", replace(advice, best_blocked=blocked), control)


def choose(runs: list[Run], aim: Aim) -> Advice:
    """All that a table can tell with no further run."""
    best, second = [*ranked(runs, aim), None, None][:2]
    within_other_limits = [r for r in runs if all(e.resource == "memory" for e in r.exceeds)]
    return Advice(
        best=best,
        runner_up=None if contenders(runs, second, aim) else second,
        bottleneck=bottleneck(best),
        ladder=frontier([*filter(finished, within_other_limits)], MEASURES[ladder_aim(aim)]),
        remedies=[] if best else remedies.for_table(runs),
        best_blocked=None,
        runs=runs,
    )


def fit_by_code(advice: Advice, orders: int | None) -> dict[str, Fit]:
    """Over all the orders. One in which a code was never run leaves it undecided."""
    tried = {record.code for record in advice.codes}
    fits = {}
    for run in advice.runs:
        fit = fit_of(run, *(miss.run for miss in advice.misses if miss.run.code == run.code))
        untried = (orders or 1) > 1 and run.code not in tried
        fits[run.code] = Fit.UNDECIDED if untried and fit is Fit.YES else fit
    return fits


def bottleneck(run: Run | None) -> str | None:
    return max(run.time_spent, key=run.time_spent.__getitem__) if run else None


def ladder_aim(aim: Aim) -> Aim:
    """What more memory buys. That cannot be memory itself, so for that aim it is time."""
    return "time" if aim == "memory" else aim


def _with_word(
    il: int, problem: Problem, conditions: Conditions, question: Question, control: Control
) -> Advice:
    """Every run has this word. Where the choice is ours, an overflow starts them all again."""
    orders = Orders(problem, question.orders or 1, question.seed, conditions, control)
    runs, longer = _runs(problem, conditions, il, question, orders, control)
    if longer and not conditions.il:
        return _with_word(longer, problem, conditions, question, control)

    advice = choose(runs, question.aim)
    leader = orders.leader(ranked(runs, question.aim))
    if question.winner_only:
        advice = replace(advice, ladder=[], remedies=[])
    elif not leader:
        found = remedies.for_every_order(runs, orders)
        if longer := longer_il([*runs, *orders.made]):
            found += _remedies_with_word(longer, problem, conditions, question, control)
        advice = replace(advice, remedies=remedies.least(found))
        if capped := [run for run in orders.made if run.stopped_by == "max_columns"]:
            advice = replace(advice, cut_short={"remedies": str(capped[0].message)})
        advice = _noting_a_stop("remedies", advice, control)
    if not question.orders:
        return advice

    if leader and (longer := orders.trials[leader.code][1].il) > il:
        return replace(_with_word(longer, problem, conditions, question, control), il_as_listed=il)
    best = leader if leader and orders.fit(leader) is Fit.YES else None
    return replace(
        advice,
        best=best,
        runner_up=None,
        bottleneck=bottleneck(best),
        best_as_listed=advice.best,
        codes=orders.records(question.aim),
        misses=orders.misses(),
    )


def _runs(
    problem: Problem,
    conditions: Conditions,
    il: int,
    question: Question,
    orders: Orders,
    control: Control,
) -> tuple[list[Run], int]:
    """A run for each code on the problem as it stands, and the longer word that they need."""
    each = replace(conditions, il=il)
    if not question.winner_only:
        table = replace(control, deadline=control.share(2)) if question.orders else control
        runs = measured(problem, each, table)
        return runs, longer_il(runs)
    runs = race(problem, each, question.aim, orders, control)
    doubtful = not (conditions.il or longer_il(runs)) and ranked(runs, question.aim)
    return runs, longer_il(widest_runs(problem, each, runs, control) if doubtful else runs)


def _remedies_with_word(
    il: int, problem: Problem, conditions: Conditions, question: Question, control: Control
) -> list[Remedy]:
    then = _with_word(il, problem, replace(conditions, il=conditions.il and il), question, control)
    others = [Remedy(then.best.code, {})] if then.best else then.remedies
    if conditions.il:
        return [Remedy(other.code, {"il": il, **other.needs}) for other in others]
    return others


def _noting_a_stop(search: Search, advice: Advice, control: Control) -> Advice:
    if not control.stopped:
        return advice
    return replace(advice, cut_short=advice.cut_short | {search: halted(control).message})
