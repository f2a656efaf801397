"""Questions about column generation: its tests, its rules, and Algorithm II."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from statistics import median
from typing import get_args

from algorithm.switches import RRule, TRule
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import run
from cost_model.problems.problem import Problem
from cost_model.studies.lab import (
    FAST,
    FRUGAL,
    LARGE,
    SMALL,
    Lab,
    Measure,
    NoData,
    Outcome,
    Samples,
    Variant,
    added,
    finished,
    ratios,
    total,
)
from cost_model.studies.verdict import SIZE, direction, share, testable, verdict

CAP = 10_000
"""The columns at which we stop following Algorithm II, unless Algorithm I needed more."""


def sieves(lab: Lab) -> Outcome:
    changes = {"memo": {}, "without S²": {"s2": False}, "with S³": {"s3": True}}
    runs = lab.compare(
        {f"{code} {name}": (code, c) for code in (FAST, FRUGAL) for name, c in changes.items()}
    )
    met = dict.fromkeys(("S¹", "S²", "S³"), 0)
    refused, shares = met.copy(), {test: list[float]() for test in met}
    for c in (each.counts for each in runs[f"{FAST} with S³"]):
        left = c.candidates
        for test, count in zip(
            met, (c.refused_by_s1, c.refused_by_s2, c.refused_by_s3), strict=True
        ):
            met[test], refused[test] = met[test] + left, refused[test] + count
            shares[test] += [100 * count / left] if left else []
            left -= count
    times = {
        label: ratios(runs[label], runs[f"{label[:5]} memo"], total)
        for label in runs
        if "memo" not in label
    }
    answer = " ".join(f"{t} refuses {share(refused[t], met[t])} of those it meets." for t in met)
    answer += " S¹ cannot be dropped: it keeps each composite a column of 0 and 1."
    for label, values in times.items():
        answer += f" {label} is {verdict(values)}."
    return Outcome(
        answer,
        [
            Measure("Candidates refused, %", shares),
            Measure("Time, against the memo's tests", times),
        ],
    )


def prc(lab: Lab) -> Outcome:
    runs = lab.compare({"memo": (FAST, {})})["memo"]
    steps, firings = _sum(runs, "mcgp_steps"), {}
    for label, name in {
        "no negative entry": "prc_no_negative",
        "no positive entry": "prc_no_positive",
        "a row stands marked": "steps_with_marked_rows",
    }.items():
        counted = [run.counts for run in runs if run.counts.mcgp_steps]
        firings[label] = [100 * getattr(c, name) / c.mcgp_steps for c in counted]
    marked = sum(run.counts.prc_no_positive > 0 for run in runs)
    answer = (
        f"In {steps:,} steps, the test for no negative entry fires "
        f"{_sum(runs, 'prc_no_negative'):,} times and the test for no positive entry "
        f"{_sum(runs, 'prc_no_positive'):,} times. They "
        f"remove {_sum(runs, 'prc_removed'):,} columns, while {_sum(runs, 'columns_added'):,} are "
        f"added. A row is marked at some point in {share(marked, len(runs))} of the problems, and "
        f"one stands marked in {share(_sum(runs, 'steps_with_marked_rows'), steps)} of the steps."
    )
    return Outcome(answer, [Measure("Times in 100 steps of MCGP", firings)])


def rules(lab: Lab) -> Outcome:
    variants: dict[str, Variant] = {"memo": (FAST, {})}
    variants |= {f"t {rule}": (FAST, {"t_rule": rule}) for rule in get_args(TRule)[1:]}
    variants |= {f"r {rule}": (FAST, {"r_rule": rule}) for rule in get_args(RRule)[1:]}
    runs = lab.compare(variants)
    memo = runs.pop("memo")
    times = {label: ratios(found, memo, total) for label, found in runs.items()}
    better = [label for label, values in times.items() if direction(values) < 0]
    answer = " ".join(f"'{label}' is {verdict(values)}." for label, values in times.items())
    if all(map(testable, times.values())):
        answer = f"Clearly faster than the memo's rules: {', '.join(better) or 'none'}. {answer}"
    columns = {label: ratios(found, memo, added) for label, found in runs.items()}
    return Outcome(
        answer,
        [
            Measure(f"Time under {FAST}, against the memo's rules", times),
            Measure("Columns added, against the memo's rules", columns),
        ],
    )


def algorithm_2(lab: Lab) -> Outcome:
    sizes = {"these": (0, SMALL)} if lab.own else {"small": (40, SMALL), "large": (10, LARGE)}
    answer, peaks = [], Samples()
    for size, (count, shapes) in sizes.items():
        with suppress(NoData):
            one, two = zip(*lab.each(_both_algorithms, count, shapes), strict=True)
            first, second = ([_peak(each) for each in runs] for runs in (one, two))
            peaks |= {f"I, {size} problems": first, f"II, {size} problems": second}
            answer.append(
                f"On {size} problems, Algorithm II's table is "
                f"{verdict(ratios(two, one, _peak), SIZE)}: a median of {median(second):,.0f} "
                f"columns against {median(first):,.0f}."
            )
            if capped := sum(each.final is None for each in two):
                answer.append(
                    f"On {capped} it outgrew both Algorithm I's table and this study's cap of "
                    f"{CAP:,} columns, and we followed it no further. That is the growth in "
                    "question, so it counts as an outcome and not as a stop, and those peaks are "
                    "lower bounds."
                )
    if not peaks:
        raise NoData
    return Outcome(" ".join(answer), [Measure("Peak columns in the table", peaks)])


def _both_algorithms(problem: Problem, conditions: Conditions, control: Control) -> tuple[Run, Run]:
    conditions = conditions.with_switches(bound=None)  # Algorithm II cannot use it
    one = finished(run(problem, FAST, conditions.with_switches(algorithm="I"), control))
    cap = max(CAP, one.counts.peak_columns)
    capped = replace(conditions, max_columns=min(cap, conditions.max_columns))
    two = run(problem, FAST, capped.with_switches(algorithm="II"), control)
    return one, two if _peak(two) > cap else finished(two)


def _peak(result: Run) -> float:
    return float(result.counts.peak_columns)


def _sum(runs: Sequence[Run], name: str) -> int:
    return sum(getattr(run.counts, name) for run in runs)
