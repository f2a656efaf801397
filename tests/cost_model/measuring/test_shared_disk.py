"""Whole runs under --disk-load."""

import csv
import math
import re
import threading
import time
from dataclasses import fields

import pytest

import bp79
from algorithm.events import Finished
from algorithm.storage.code import CODES
from bp79.settings.machine_file import machine_from
from cost_model.host.control import Control
from cost_model.measuring import countdown, monitor
from cost_model.measuring import run as running
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.countdown import Countdown
from emulator.machine import Machine

PROBLEM = bp79.generate(8, 20, 0.3, seed=12)
LONG_SCANS = bp79.generate(12, 60, seed=7)
# A drive so quick, beside a processor so slow, that one READ's instructions outlast a million of
# the other jobs' requests.
LOPSIDED = {
    "base": "370/158",
    "speed": "1 KIPS",
    "io_instructions": 1_000_000,
    "disk": {"base": "2305", "rotation": "0.1 ms", "transfer_rate": "1000 MB/s"},
}


def figures(run):
    return {field.name: getattr(run, field.name) for field in fields(bp79.Run)}


def logged(tmp_path, *arguments, **settings):
    run = bp79.solve(*arguments, io_log=tmp_path / "log.csv", **settings)
    return figures(run), (tmp_path / "log.csv").read_text()


@pytest.mark.parametrize("block", [1, 4])
@pytest.mark.parametrize("load", [0, 5e-324], ids=["none", "jobs that never ask"])
def test_a_load_of_0_is_the_idle_disk_to_the_nanosecond(tmp_path, load, block):
    idle = logged(tmp_path, PROBLEM, "DFEE/", block=block)
    assert logged(tmp_path, PROBLEM, "DFEE/", block=block, disk_load=load, load_seed=9) == idle
    assert idle[0]["wait_seconds"] == 0


def test_a_seed_repeats(tmp_path):
    first, again, other = (logged(tmp_path, PROBLEM, disk_load=40, load_seed=s) for s in (0, 0, 1))
    assert first == again
    assert first[0]["wait_seconds"] != other[0]["wait_seconds"]


def test_load_changes_only_the_time_of_the_io():
    runs = [bp79.solve(PROBLEM, disk_load=load) for load in (0, 20, 50, 80)]
    for key in "counts", "columns", "transfers", "transfer_seconds", "compute_seconds":
        assert all(getattr(run, key) == getattr(runs[0], key) for run in runs)
    for key in "wait_seconds", "seek_seconds", "total_seconds":
        times = [getattr(run, key) for run in runs]
        assert times == sorted(set(times))


def test_waiting_is_a_part_of_the_io_time_and_the_log_s_last_column(tmp_path):
    run = bp79.solve(PROBLEM, "DFEE/", disk_load=50, io_log=tmp_path / "log.csv")
    with open(tmp_path / "log.csv") as file:
        rows = list(csv.DictReader(file))
    assert list(rows[0])[-1] == "wait_ns"
    parts = ("start", "wait", "seek", "latency", "transfer")
    starts, waits, *busy = ([int(row[f"{part}_ns"]) for row in rows] for part in parts)
    assert sum(waits) / 1e9 == run.wait_seconds == run.to_dict()["wait_seconds"] > 0
    assert sum(map(sum, [waits, *busy])) / 1e9 == run.io_seconds
    ends = map(sum, zip(starts, *busy, strict=True))
    asked = [start - wait for start, wait in zip(starts, waits, strict=True)]
    assert all(end < then for end, then in zip(ends, asked[1:], strict=False))
    assert sum(run.time_spent.values()) == pytest.approx(run.total_seconds, rel=1e-12)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("block", [1, 4])
def test_both_paths_agree_under_load(tmp_path, code, block):
    settings = {"disk_load": 50, "block": block}
    reference = logged(tmp_path, PROBLEM, code, per_record=True, **settings)
    assert logged(tmp_path, PROBLEM, code, **settings) == reference
    assert figures(bp79.solve(PROBLEM, code, **settings)) == reference[0]


def test_both_paths_agree_where_an_idle_disk_would_follow_routes():
    batched, reference = (
        bp79.solve(LONG_SCANS, disk_load=10, max_time=1800, per_record=way) for way in (False, True)
    )
    assert batched.counts.peak_columns > 100
    assert figures(batched) == figures(reference)


@pytest.mark.parametrize("code", ["DCE/E", "MPEE/", "DCM/M"])
def test_watching_a_run_does_not_change_it(code):
    unwatched = figures(bp79.solve(PROBLEM, code, disk_load=60))
    assert figures(bp79.trace(PROBLEM, code, level="full", disk_load=60).run) == unwatched
    assert figures(bp79.solve(PROBLEM, code, disk_load=60, max_time="9d")) == unwatched


def test_every_command_makes_the_run_that_solve_makes(tmp_path):
    settings = {"disk_load": 50, "load_seed": 3, "block": 2, "il": 4}
    run = bp79.solve("memo", "DCE/E", **settings)
    assert run.wait_seconds > 0
    assert figures(bp79.table("memo", **settings)["DCE/E"]) == figures(run)
    assert figures(bp79.recommend("memo", **settings).runs[0]) == figures(run)
    del settings["block"]
    bp79.sweep(["memo"], codes=["DCE/E"], blocks=[2], output=tmp_path / "s.csv", **settings)
    with open(tmp_path / "s.csv") as file:
        assert float(next(csv.DictReader(file))["total_seconds"]) == run.total_seconds


@pytest.mark.parametrize("per_record", [False, True])
def test_the_time_limit_holds_while_the_program_computes(per_record):
    run = bp79.solve("memo", machine=LOPSIDED, disk_load=90, time_limit=0.2, per_record=per_record)
    assert (run.status, run.stopped_by) == ("limit", "time_limit")
    assert run.compute_seconds >= run.supervisor_seconds > 0


def test_ctrl_c_holds_while_the_program_computes():
    control = Control()
    threading.Timer(0.2, setattr, (control.interrupted, "value", True)).start()
    conditions = Conditions(hardware=machine_from(LOPSIDED, "lopsided"), disk_load=90)
    run = running.run(PROBLEM, "DCE/E", conditions, control)
    assert (run.status, run.stopped_by) == ("limit", "interrupt")


def test_a_run_that_lost_its_load_at_the_very_end_is_not_proven(monkeypatch):
    control, machines = Control(), []

    def keep(*arguments, **options):
        machines.append(Machine(*arguments, **options))
        return machines[-1]

    def interrupt_a_last_transfer(event, _):
        if isinstance(event, Finished):
            machines[-1].channel.computing += 3600 * 10**9
            machines[-1].channel.queue_one(0, False)
            control.interrupted.value = True

    monkeypatch.setattr(running, "Machine", keep)
    hooks = running.Hooks(watcher=interrupt_a_last_transfer)
    run = running.run(PROBLEM, "DCM/M", Conditions(disk_load=50), control, hooks)
    assert (run.status, run.stopped_by) == ("limit", "interrupt")


@pytest.mark.parametrize("cause", ["time_limit", "interrupt"])
def test_a_run_that_begins_too_late_builds_no_program(cause):
    control = Control(deadline=0 if cause == "time_limit" else math.inf)
    control.interrupted.value = cause == "interrupt"
    run = running.run(PROBLEM, "DCE/E", Conditions(), control)
    assert (run.status, run.stopped_by, run.objective) == ("limit", cause, None)
    assert (run.peak_memory_bytes, run.disk_bytes, run.total_seconds) == (0, 0, 0)


def test_progress_tells_the_time_left_and_changes_nothing(monkeypatch):
    quiet, lines = bp79.solve(PROBLEM, disk_load=50), []
    monkeypatch.setattr(monitor, "PROGRESS_EVERY", 0)
    monkeypatch.setattr(countdown, "WORTH_COUNTING", 10)
    assert figures(bp79.solve(PROBLEM, disk_load=50, progress=lines.append)) == figures(quiet)
    assert re.match(r"DCE/E: about \d+ s left, \d+ pivots", lines[-1])


def test_the_time_left_is_in_proportion_to_the_transfers_left(monkeypatch):
    now, rehearsals = 0, [(4_000_000, None), (1_000_000, "time_limit")]
    monkeypatch.setattr(time, "monotonic", lambda: now)
    some_run = bp79.solve("memo")

    def rehearse(conditions, _):
        assert conditions.disk_load == 0
        transfers, cause = rehearsals.pop()
        return type(some_run)(**vars(some_run) | {"transfers": transfers, "stopped_by": cause})

    left = Countdown(rehearse, Conditions(disk_load=50, max_time=1000), Control(deadline=500))
    told = []
    for moment in (1, 50_000, 0), (10, 200_000, 0), (100, 2_000_000, 0), (120, 2_400_000, 800):
        now, *progress = moment
        told.append(left(*progress))
    assert told == [None, "more than 40 s left", "about 1.7 min left", "about 30 s left"]
    now = 490
    assert left(2_500_000, 0) == "about 10 s left"  # the time limit comes first
