"""Each remedy is followed, and held against every code's needs in every order."""

from functools import cache
from random import Random

import pytest
from support import problem_of

import bp79
from cost_model.problems.reordered import reordered

ORDERS = 3
NEEDS = {"memory": "peak_memory_bytes", "disk_space": "disk_bytes", "max_time": "total_seconds"}
DRAWN = bp79.generate(7, 16, 0.3, seed=4)
COLUMNS = range(1, 17)
PROBLEM = problem_of(7, [100 * DRAWN.objective([j]) for j in COLUMNS], map(DRAWN.covers, COLUMNS))
"""Its costs overflow il = 2 under every code."""


@cache
def needs(orders):
    """For each code, the most that it needs in any of so many orders."""
    tables = [bp79.table(reordered(PROBLEM, 1, k + 1), jobs=1) for k in range(orders or 1)]
    assert {table.runs[0].il for table in tables} == {4}
    return [
        {key: max(getattr(run, figure) for run in runs) for key, figure in NEEDS.items()}
        for runs in zip(*tables, strict=True)
    ]


def too_tight(seed, orders):
    """Limits near some code's needs that no code keeps, and what each code would have raised."""
    rng = Random(seed)
    while True:
        limits = {key: rng.choice(needs(orders))[key] * rng.choice([0.7, 1]) for key in NEEDS}
        limits = {
            k: v if k == "max_time" else int(v) for k, v in limits.items() if rng.random() < 0.7
        }
        lacks = [{k: need[k] for k in limits if need[k] > limits[k]} for need in needs(orders)]
        if seed % 4 == 3:
            return limits | {"il": 2}, [lack | {"il": 4} for lack in lacks]
        if all(lacks):
            return limits, lacks


def printed_remedies(advice):
    lines = [line for line in bp79.render(advice).splitlines() if " would let " in line]
    flags = [line.partition(" would let ")[0].split() for line in lines]
    return [
        {flag[2:].replace("-", "_"): value for flag, value in zip(f[::2], f[1::2], strict=True)}
        for f in flags
    ]


@pytest.mark.parametrize("orders", [None, ORDERS])
@pytest.mark.parametrize("seed", range(12))
def test_a_remedy_works_and_asks_for_no_more_than_it_must(seed, orders):
    limits, lacks = too_tight(seed, orders)
    asked = limits | {"orders": orders, "minimize": ["time", "io", "memory"][seed % 3], "jobs": 1}
    advice = bp79.recommend(PROBLEM, **asked)
    fewest = [lack for lack in lacks if len(lack) == min(map(len, lacks))]
    remedies = printed_remedies(advice)
    assert (advice.best, len(remedies) > 0) == (None, True)
    for remedy in remedies:
        assert len(remedy) == len(fewest[0])
        assert bp79.recommend(PROBLEM, **asked | remedy, winner_only=True).best
    for key, resource in zip(NEEDS, ["memory", "disk", "time"], strict=True):
        offered = [r.needs[resource] for r in advice.remedies if resource in r.needs]
        assert min(offered, default=None) == min((f[key] for f in fewest if key in f), default=None)


def test_the_time_that_a_remedy_asks_for_allows_for_a_shared_disk():
    problem = bp79.generate(7, 20, 0.3, seed=4)
    asked = {"max_time": 0.01, "disk_load": 50, "orders": ORDERS, "seed": 7, "jobs": 1}
    (remedy,) = bp79.recommend(problem, **asked).remedies
    orders = [reordered(problem, 7, k + 1) for k in range(ORDERS)]
    own, *others = (bp79.solve(p, remedy.code, disk_load=50).total_seconds for p in orders)
    assert own < max(others) == remedy.needs["time"]
    assert bp79.recommend(problem, **asked | {"max_time": max(others)}, winner_only=True).best


@pytest.fixture(scope="module")
def overflows_in_order_2():
    problem = bp79.generate(12, 30, kind="random", seed=9)
    words = [bp79.solve(reordered(problem, 1, order), "MCM/M").il for order in (1, 2)]
    assert words == [2, 4]
    return problem


@pytest.mark.parametrize("winner_only", [False, True])
def test_the_word_that_is_advised_holds_every_order(overflows_in_order_2, winner_only):
    advice = bp79.recommend(overflows_in_order_2, orders=2, winner_only=winner_only, jobs=1)
    assert (advice.il_as_listed, {run.il for run in advice.runs}) == (2, {4})
    assert "--il 4" in advice.command
    assert "another order overflows" in bp79.render(advice)


def test_a_code_is_passed_over_if_the_longer_word_that_it_needs_does_not_fit(overflows_in_order_2):
    short = bp79.solve(overflows_in_order_2, "DCM/M", il=2).peak_memory_bytes
    advice = bp79.recommend(overflows_in_order_2, orders=2, memory=int(short * 1.9), jobs=1)
    assert (advice.best.code[1], advice.best.il) == ("P", 2)
    assert "DCM/M order 2 needs il = 4, has 2" in " ".join(bp79.render(advice).split())


@pytest.mark.parametrize("il", [2, "auto"])
def test_a_remedy_allows_for_the_word_of_another_order(overflows_in_order_2, il):
    """Only codes that overflow in the second order are quick enough there."""
    quickest = bp79.solve(reordered(overflows_in_order_2, 1, 2), "DCM/M").total_seconds
    asked = {"il": il, "memory": 100, "max_time": 1.01 * quickest, "orders": 2, "jobs": 1}
    (remedy, *_) = printed_remedies(bp79.recommend(overflows_in_order_2, **asked))
    assert bp79.recommend(overflows_in_order_2, **asked | remedy, winner_only=True).best
    assert il == 2 or list(remedy) == ["memory"]
