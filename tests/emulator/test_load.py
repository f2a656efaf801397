"""Other jobs on the drive, against queueing theory and against SimPy's own resource."""

from itertools import pairwise
from random import Random

import numpy as np
import pytest
import simpy

from emulator.arm import Arm
from emulator.catalogue import drive
from emulator.disk import PULSE, Disk
from emulator.load import JOBS, Load, OtherJobs, mean_service, record_time

MS, HOUR = 10**6, 3600 * 10**9


class Watched(Arm):
    """Keeps the wait and the service time of each request."""

    def __init__(self, drive):
        super().__init__(drive)
        self.times = []

    def request(self, now, cylinder, angle, length):
        wait, seek, latency = times = super().request(now, cylinder, angle, length)
        self.times.append((wait, seek + latency + length))
        return times


def shared(model, load, go_on=lambda: True):
    """A disk with a file of 100-byte records over several cylinders, its blocks and its log."""
    log = []
    disk = Disk(model, model.capacity, log.append)
    disk.share(load, go_on)
    return disk, disk.allocate("T", 100, 5000).tolist(), log


@pytest.mark.parametrize(("name", "percent"), [("3330", 30), ("3330", 70), ("2305", 50)])
def test_the_other_jobs_alone_are_an_m_g_1_queue(name, percent):
    model, env = drive(name), simpy.Environment()
    arm, busy = Watched(model), percent / 100
    OtherJobs(env, arm, model, Load(percent, 1), lambda: True)
    env.run(until=round(150_000 * mean_service(model) / busy))
    waits, services = np.array(arm.times, float).T
    assert services.sum() / env.now == pytest.approx(busy, rel=0.01)

    # A service is a seek between two random cylinders, a share of a turn, a lead and a transfer.
    cylinders = np.arange(model.cylinders)
    seeks = model.seek_times()[abs(cylinders[:, None] - cylinders)]
    mean = seeks.mean() + model.rotation / 2 + model.lead + 4096e9 / model.transfer_rate
    square = mean**2 + seeks.var() + model.rotation**2 / 12
    pollaczek_khinchine = busy / mean * square / (2 * (1 - busy))
    assert waits.mean() == pytest.approx(pollaczek_khinchine, rel=0.04)


def test_a_request_waits_its_turn_and_finds_the_arm_where_it_was_left():
    arm = Arm(drive("3350"))  # a turn takes 16.8 ms, and a seek of one cylinder 10
    assert arm.request(0, 1, 12 * MS, 3 * MS) == (0, 10 * MS, 2 * MS)
    # The arm is free at 15 ms and back at 25, which is 8.2 ms into the second turn.
    assert arm.request(4 * MS, 0, 9 * MS, MS) == (11 * MS, 10 * MS, 0.8 * MS)
    assert arm.request(42 * MS, 0, 9 * MS, MS) == (0, 0, 0.6 * MS)  # 42 = 2 × 16.8 + 8.4


def test_the_times_are_those_of_processes_that_hold_a_simpy_resource():
    model, load, rng = drive("3330"), Load(60, 7), Random(0)
    disk, blocks, log = shared(model, load)
    plan = [(rng.choice(blocks), rng.randrange(80 * MS)) for _ in range(500)]
    for block, computing in plan:
        disk.serve(block, False, computing)

    env, seeks, at, expected = simpy.Environment(), model.seek_times(), 0, []
    resource = simpy.Resource(env)

    def transfer(cylinder, angle, length):
        nonlocal at
        asked = env.now
        with resource.request() as turn:
            yield turn
            start, seek, at = env.now, int(seeks[abs(cylinder - at)]), cylinder
            yield env.timeout(seek)
            yield env.timeout(
                latency := (angle - model.lead - env.now) % model.rotation + model.lead
            )
            yield env.timeout(length)
        return start, seek, latency, length, start - asked

    def job(requests):
        for gap, cylinder, angle in requests:
            yield env.timeout(gap)
            env.process(transfer(cylinder, angle, record_time(model)))

    def program():
        for block, computing in plan:
            yield env.timeout(computing)
            track, record = divmod(block, 56)  # 13,165 bytes hold 56 of 100 + 135
            angle = record * 235 * model.rotation // 13165
            request = transfer(track // 19, angle, model.transfer_time(100))
            expected.append((yield env.process(request)))

    for number in range(JOBS):
        env.process(job(load.requests(model, number)))
    env.run(env.process(program()))
    assert [line[5:] for line in log] == expected
    assert disk.clock == env.now
    assert disk.wait_ns == sum(line.wait_ns for line in log) > 0


def test_a_job_that_asks_at_the_same_instant_goes_first():
    model, load = drive("3330"), Load(50, 1)
    first = min(next(load.requests(model, job))[0] for job in range(JOBS))
    waits = []
    for computing in first - 1, first:
        disk, blocks, _ = shared(model, load)
        disk.serve(blocks[0], False, computing)
        waits.append(disk.wait_ns)
    assert waits[0] == 0 < waits[1]


def test_the_other_jobs_leave_in_the_middle_of_a_long_stretch_of_computing():
    answers = [False, True, True]
    disk, blocks, log = shared(drive("3330"), Load(90, 1), answers.pop)
    disk.serve(blocks[0], False, 10**6 * HOUR)
    assert (answers, disk.shared, log[0].wait_ns) == ([], False, 0)
    for block in blocks[: PULSE + 1]:
        disk.serve(block, False, 0)
    assert all(b.seek_ns == 0 for a, b in pairwise(log) if a.cylinder == b.cylinder)
