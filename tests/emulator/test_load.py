"""The other jobs' random requests, against queueing theory, and how the jobs leave."""

from dataclasses import replace
from itertools import islice, pairwise

import numpy as np
import pytest
import simpy

from emulator.catalogue import drive, hardware
from emulator.disk import PULSE, Disk, other_job
from emulator.hardware import Drive
from emulator.load import JOBS, Load, mean_service
from emulator.machine import Machine
from emulator.pack import Pack
from emulator.timetable import Timetable

MS, HOUR = 10**6, 3600 * 10**9


@pytest.mark.parametrize(("name", "percent"), [("3330", 30), ("3330", 70), ("2305", 50)])
def test_the_other_jobs_alone_are_an_m_g_1_queue(name, percent):
    model, env, bookings = drive(name), simpy.Environment(), []
    timetable, busy = Timetable(Disk(env, Pack(model, 0))), percent / 100
    for job in range(JOBS):
        requests = Load(percent, 1).requests(model, job)
        env.process(other_job(env, requests, lambda at: bookings.append(timetable.book(at))))
    env.run(until=round(150_000 * mean_service(model) / busy))
    _, *parts, waits = np.array(bookings, float).T
    assert np.sum(parts) / env.now == pytest.approx(busy, rel=0.01)

    # A service is a seek between two random cylinders, a share of a turn, a lead and a transfer.
    cylinders = np.arange(model.cylinders)
    seeks = model.seek_times()[abs(cylinders[:, None] - cylinders)]
    mean = seeks.mean() + model.rotation / 2 + model.lead + 4096e9 / model.transfer_rate
    assert mean_service(model) == pytest.approx(mean, abs=1)
    square = mean**2 + seeks.var() + model.rotation**2 / 12
    pollaczek_khinchine = busy / mean * square / (2 * (1 - busy))
    assert waits.mean() == pytest.approx(pollaczek_khinchine, rel=0.04)


def test_each_job_asks_often_enough_for_its_share_of_the_load():
    # Every seek takes 4 ms, and one in 50 is not needed. A turn takes 10 ms, and a record 1 ms.
    toy = Drive("toy", 50, 2, *[4 * MS] * 3, 10 * MS, 4_096_000, track_length=5000, lead=MS // 2)
    service = (4 * 49 / 50 + 10 / 2 + 0.5 + 1) * MS
    assert mean_service(toy) == pytest.approx(service)
    gaps, places = zip(*islice(Load(25, 1).requests(toy, 0), 2500), strict=True)
    assert np.mean(gaps) == pytest.approx(JOBS * service / 0.25, rel=0.06)  # three standard errors
    assert {length for _, _, length in places} == {1 * MS}


def test_a_job_s_record_is_4096_bytes_or_a_whole_track():
    for name, size, rate in ("3330", 4096, 806_000), ("2311", 3625, 156_000):
        _, (_, _, length) = next(Load(50, 1).requests(drive(name), 0))
        assert length == round(size / rate * 1e9)


@pytest.mark.parametrize("per_record", [False, True])
def test_the_other_jobs_leave_in_the_middle_of_a_long_stretch_of_computing(per_record):
    answers, log = [False, True, True], []
    machine = Machine(hardware(), 2, per_record=per_record, load=Load(90, 1), log=log.append)
    channel, blocks = machine.channel, machine.disk.allocate("T", 100, 5000).tolist()
    channel.go_on = answers.pop
    machine.spend(10**6 * HOUR)
    for block in blocks:
        (channel.transfer if per_record else channel.queue_one)(block, False)
    assert (machine.meters().wait_ns, answers, channel.hurried) == (0, [], True)
    assert len(log) == len(blocks)
    assert all(b.seek_ns == 0 for a, b in pairwise(log) if a.cylinder == b.cylinder)


def test_a_hurried_reference_makes_no_more_events_and_keeps_its_time(monkeypatch):
    def scan(go_on):
        events, machine = [], Machine(replace(hardware(), io_instructions=0), 2, per_record=True)
        step, machine.channel.go_on = machine.disk.env.step, lambda: go_on
        monkeypatch.setattr(machine.disk.env, "step", lambda: events.append(step()))
        for block in machine.disk.allocate("T", 100, 3000).tolist():
            machine.channel.transfer(block, False)
        return machine.meters(), len(events)

    (whole, many), (hurried, few) = scan(True), scan(False)
    assert hurried == whole
    assert few < PULSE + 20 < 5 * 3000 < many
