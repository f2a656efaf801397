"""SimPy carries the time: tamper with it, and a run's figures move."""

from collections import Counter

import pytest
import simpy
from simpy.resources.resource import Request

import bp79

PROBLEM = bp79.generate(8, 20, 0.3, seed=12)

on_both_paths = pytest.mark.parametrize("per_record", [False, True], ids=["batched", "reference"])
on_disk_and_in_memory = pytest.mark.parametrize("code", ["DCE/E", "MPEE/", "DCM/M"])


def alter_timeouts(monkeypatch, change):
    make = simpy.Timeout.__init__
    monkeypatch.setattr(simpy.Timeout, "__init__", lambda t, env, ns: make(t, env, change(ns)))


@pytest.mark.parametrize("load", [0, 30])
@on_both_paths
@on_disk_and_in_memory
def test_longer_timeouts_make_a_longer_run(monkeypatch, code, per_record, load):
    usual = bp79.solve(PROBLEM, code, per_record=per_record, disk_load=load)
    alter_timeouts(monkeypatch, lambda ns: 10 * ns)
    slow = bp79.solve(PROBLEM, code, per_record=per_record, disk_load=load)
    # Not ten times: the platter turns as before, and the other jobs ask less often.
    assert slow.total_seconds > 2 * usual.total_seconds
    assert slow.counts == usual.counts


@on_both_paths
def test_computing_is_a_timeout(monkeypatch, per_record):
    """In MCGP, a code that keeps its tables in memory does nothing else."""
    usual = bp79.solve(PROBLEM, "DCM/M", per_record=per_record).mcgp
    alter_timeouts(monkeypatch, lambda ns: 2 * ns)
    slow = bp79.solve(PROBLEM, "DCM/M", per_record=per_record).mcgp
    assert (slow.compute_seconds, slow.io_seconds) == (2 * usual.compute_seconds, 0)
    assert usual.compute_seconds > 0


@on_both_paths
@on_disk_and_in_memory
def test_the_total_is_the_sum_of_the_timeouts(monkeypatch, code, per_record):
    delays = []
    alter_timeouts(monkeypatch, lambda ns: delays.append(ns) or ns)
    run = bp79.solve(PROBLEM, code, per_record=per_record)
    assert run.total_seconds == sum(delays) / 1e9 > 0


@on_both_paths
@on_disk_and_in_memory
def test_where_simpy_lets_no_time_pass_a_run_takes_none(monkeypatch, code, per_record):
    alter_timeouts(monkeypatch, lambda ns: 0)
    run = bp79.solve(PROBLEM, code, per_record=per_record)
    assert (run.status, run.total_seconds) == ("optimal", 0)


@pytest.mark.parametrize("load", [0, 30])
def test_on_the_reference_path_one_process_asks_for_the_arm_for_each_transfer(monkeypatch, load):
    askers, ask = Counter(), Request.__init__

    def count(request, arm):
        ask(request, arm)
        askers[arm, request.proc] += 1

    monkeypatch.setattr(Request, "__init__", count)
    run = bp79.solve(PROBLEM, "DCE/E", per_record=True, disk_load=load)
    program, *others = sorted(askers.values(), reverse=True)
    assert (program, set(others)) == (run.transfers, {1} if load else set())
    assert len({arm for arm, _ in askers}) == 1


def test_a_run_is_not_stopped_by_a_limit_of_exactly_its_own_time():
    """In floating point, a time in seconds can come to less than the nanoseconds it was made of."""

    def solve(kips, **limit):
        machine = {"base": "370/158", "speed": f"{kips} KIPS"}
        return bp79.solve("memo", "DCM/M", machine=machine, **limit)

    times = ((kips, solve(kips).total_seconds) for kips in range(1, 2000))
    kips, time = next((kips, time) for kips, time in times if time * 1e9 < round(time * 1e9))
    assert solve(kips, max_time=time).proven
