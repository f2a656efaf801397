"""Questions about PRIMAL's pivots: the artificials, and unit pivots alone."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import product

from algorithm import events as ev
from algorithm.additions.unit_pivots import CYCLED
from algorithm.program import Program
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks, run
from cost_model.problems.problem import Problem
from cost_model.problems.seeded import generate
from cost_model.prose import listed
from cost_model.studies.lab import (
    FAST,
    Lab,
    Measure,
    NoData,
    Outcome,
    added,
    finished,
    proceed,
    ratios,
    total,
)
from cost_model.studies.verdict import NUMBER, direction, share, testable, verdict

PROVEN, UNPROVEN = "with the optimum proven", "at the optimum but with no proof"
STUCK, CYCLING = "stuck short of the optimum", "cycling short of the optimum"
INFEASIBLE = "with no optimum to find"


def artificials(lab: Lab) -> Outcome:
    early, late = ((FAST, {"drive_artificials": on}) for on in (True, False))
    runs = lab.compare({"early": early, "late": late}, 120)
    columns, times = (ratios(runs["early"], runs["late"], figure) for figure in (added, total))
    opening = {
        -1: "Yes, as the memo says.",
        0: "Not clearly.",
        1: "No.",
    }[direction(columns, NUMBER)]
    answer = (
        f"{_if_testable(opening, columns)} When they are driven out early, the columns added are "
        f"{verdict(columns, NUMBER)}, and the run is {verdict(times)}. Only the degenerate "
        "pivots are switched off: the memo's other device, by which an artificial wins a tie "
        "between rows, is on in both."
    )
    samples = {"columns added": columns, f"time under {FAST}": times}
    return Outcome(answer, [Measure("Driven out early, against left in", samples)])


def artificial_costs(lab: Lab) -> Outcome:
    runs = lab.compare({f"{on}": ("MFM/M", {"skip_artificial_costs": on}) for on in (False, True)})
    lp, whole = (ratios(runs["True"], runs["False"], figure) for figure in (_outside_mcgp, total))
    opening = {-1: "Yes.", 0: "The model cannot tell the two apart.", 1: "No."}[direction(lp)]
    answer = (
        f"{_if_testable(opening, lp)} With the check, the program's own computing outside MCGP is "
        f"{verdict(lp)}, and the whole run is {verdict(whole)}."
    )
    samples = {"outside MCGP": lp, "whole run": whole}
    return Outcome(answer, [Measure("Time under MFM/M, skipping against not", samples)])


def _outside_mcgp(in_memory: Run) -> float:
    return in_memory.own_seconds - in_memory.mcgp.compute_seconds


def _if_testable(opening: str, values: Sequence[float]) -> str:
    return opening if testable(values) else "These are too few problems for a general answer."


def unit_pivots(lab: Lab) -> Outcome:
    trials = lab.each(_unit_pivots_alone, 400)
    ends = Counter(end for end, _ in trials)
    feasible = len(trials) - ends[INFEASIBLE]
    gaps = [gap for _, gap in trials if gap is not None]
    answer = [
        f"They reach the optimum in {share(ends[PROVEN] + ends[UNPROVEN], feasible)} of the "
        "problems that have one.",
        f"They end {listed([f'{end} in {count}' for end, count in ends.most_common()])}.",
    ]
    if missed := feasible - len(gaps):
        answer.append(f"In {missed} they never reach a partition, though there is one.")
    if not lab.own:
        with suppress(NoData):
            search = partial(_small_failure, lab.seed, lab.conditions)
            answer += lab.gather([[search]], "searches for a small failure")[0]
    answer.append(
        "This tests Bland's rule with no column generation. It cannot say whether some other way "
        "of combining the rule with Balas and Padberg's algorithm would work, as the memo asks."
    )
    measure = Measure("Cost above the optimum, %", {"where a partition is reached": gaps})
    return Outcome(" ".join(answer), [measure])


def _unit_pivots_alone(
    problem: Problem, conditions: Conditions, control: Control
) -> tuple[str, float | None]:
    """How they end, and how far above the optimum in percent."""
    finals: list[int] = []

    def watch(event: ev.Event, _: Program) -> None:
        if isinstance(event, ev.Finished):
            finals.append(event.final)

    exact = conditions.with_switches(algorithm="I", bound="lagrangian")
    optimum = finished(run(problem, FAST, exact, control)).objective
    if optimum is None:
        return INFEASIBLE, None
    alone = conditions.with_switches(algorithm="unit-pivots", pricing="bland")
    found = run(problem, FAST, alone, control, Hooks(watcher=watch))
    if found.stopped_by != "method":  # to be stuck or to cycle is what we are counting
        finished(found)
    if found.objective == optimum:
        return PROVEN if found.proven else UNPROVEN, 0.0
    end = CYCLING if finals == [CYCLED] else STUCK
    if found.objective is None:
        return end, None
    return end, 100 * abs(found.objective - optimum) / (abs(optimum) or 1)


def _small_failure(first_seed: int, conditions: Conditions, control: Control) -> str:
    for rows, columns, seed in product(range(3, 6), range(3, 8), range(40)):
        proceed(control)
        problem = generate("random", rows, columns, 0.5, first_seed + seed)
        end, _ = _unit_pivots_alone(problem, conditions, control)
        if end in (STUCK, CYCLING):
            described = ", ".join(
                f"{{{' '.join(map(str, problem.covers(j)))}}} at {problem.objective([j])}"
                for j in range(1, columns + 1)
            )
            return f"A small case that ends {end} has {rows} rows and the columns {described}."
    return "A short search found no small case that fails."
