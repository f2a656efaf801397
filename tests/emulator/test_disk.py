"""Each charge of the disk, worked out on a toy drive, and the quick paths against the reference."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from emulator.hardware import Drive, Hardware
from emulator.machine import Machine
from emulator.pack import OutOfDisk
from emulator.processor import INSTRUCTIONS

MS = 10**6
# A turn takes 10 ms and passes 1000 bytes. A record of 100 bytes and its gap take 2.5 ms, so the
# four blocks of a track start at 0, 2.5, 5 and 7.5 ms, and each takes 1 ms to transfer. A cylinder
# has two tracks, and so eight blocks. Any seek takes 4 ms.
TOY = Drive("toy", 50, 2, 4 * MS, 4 * MS, 4 * MS, 10 * MS, 100_000, track_length=1000, gap=150)


@dataclass(frozen=True)
class Script:
    """A load whose jobs make just these requests: a gap, a cylinder, an angle and a length."""

    jobs: list

    def requests(self, _, job):
        for gap, *place in self.jobs[job] if job < len(self.jobs) else []:
            yield gap, tuple(place)


def toy(path, drive=TOY, io_instructions=0, around="", jobs=None, log=None):
    """A machine of 1 MIPS, with 40 blocks on its disk."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(INSTRUCTIONS["around_a_transfer"], "H", around)
        machine = Machine(
            Hardware("toy", 1, io_instructions, 10**6, drive),
            4,
            disk_space=10**6,  # as when limits are lifted, so a small drive is outgrown
            per_record=path.startswith("reference"),
            load=Script(jobs or []) if jobs or path.endswith("shared") else None,
            log=log,
        )
    machine.disk.allocate("T", 100, 40)
    return machine


def read(machine, path, blocks, after=0):
    """Read each block, and then compute for `after` nanoseconds."""
    channel, count = machine.channel, len(blocks)
    if path.startswith("route"):
        route = channel.route(
            np.array([9, *blocks]), np.zeros(count + 1, bool), np.full(count + 1, after)
        )
        channel.follow(route, 1, count + 1)
    elif path.startswith("scan"):
        channel.queue(np.array(blocks), False, after)
    else:
        for block in blocks:
            (channel.transfer if machine.per_record else channel.queue_one)(block, False)
            machine.spend(after)


def spent(machine):
    """Milliseconds by what they went on, and in all."""
    m = machine.meters()
    parts = (m.compute_ns, m.wait_ns, m.seek_ns, m.latency_ns, m.transfer_ns, m.clock_ns)
    assert m.clock_ns == machine.disk.env.now
    names = ("computing", "wait", "seek", "rotation", "transfer", "total")
    return {name: ns / MS for name, ns in zip(names, parts, strict=True) if ns}


WAYS = ["reference", "one by one", "scan", "route"]
on_every_path = pytest.mark.parametrize("path", [*WAYS, *(f"{way}, shared" for way in WAYS)])
on_a_shared_disk = pytest.mark.parametrize("path", WAYS)


@on_every_path
def test_computing(path):
    machine = toy(path)
    machine.spend(3 * MS)
    assert spent(machine) == {"computing": 3, "total": 3}


@on_every_path
def test_transfer_and_rotation(path):
    machine = toy(path)
    read(machine, path, [0, 1, 3, 2])  # the data pass from 0 to 1, 2.5 to 3.5, 7.5 to 8.5, 15 to 16
    assert spent(machine) == {"rotation": 1.5 + 4 + 6.5, "transfer": 4, "total": 16}


@on_every_path
@pytest.mark.parametrize(("after", "rotation"), [(1_500_000, 0), (1_500_001, 9.999999)])
def test_a_nanosecond_too_much_computing_costs_a_revolution(path, after, rotation):
    machine = toy(path)
    read(machine, path, [0, 1], after)  # 1.5 ms lie between the two
    assert spent(machine).get("rotation", 0) == rotation


@on_every_path
def test_the_computing_after_the_last_transfer(path):
    machine = toy(path)
    read(machine, path, [0, 1], 1 * MS)
    assert spent(machine) == {"computing": 2, "rotation": 0.5, "transfer": 2, "total": 4.5}


@on_every_path
def test_the_log_says_when_each_transfer_began(path):
    log = []
    machine = toy(path, log=log.append)
    machine.spend(1 * MS)
    read(machine, path, [1, 2], 1 * MS)  # the first ends at 3.5 ms
    machine.meters()
    assert [transfer.start_ns / MS for transfer in log] == [1, 4.5]


@on_every_path
def test_seek(path):
    machine = toy(path)
    read(machine, path, [10, 15, 1])  # out by 4 for the data at 5, and back by 12.5 for those then
    assert spent(machine) == {"seek": 8, "rotation": 1 + 1.5, "transfer": 3, "total": 13.5}


@on_every_path
def test_a_seek_takes_longer_the_further_it_goes(path):
    # Lee and Katz: min + a·√(d − 1) + b·(d − 1), where a = (15·avg − 10·min − 5·max) / 3√50 = 0
    # and b = (7·min + 8·max − 15·avg) / (3·50) = 0.3 ms.
    machine = toy(path, replace(TOY, average_seek=9 * MS, max_seek=19 * MS))
    read(machine, path, [32, 24])  # four cylinders out, and one back
    assert spent(machine)["seek"] == 4.9 + 4


@on_every_path
def test_a_seek_beyond_the_last_cylinder_takes_a_full_stroke(path):
    machine = toy(path, replace(TOY, cylinders=3))
    read(machine, path, [32])  # on cylinder 4
    assert spent(machine)["seek"] == 4


@on_every_path
def test_the_arm_stays_where_a_reading_of_the_clock_finds_it(path):
    machine = toy(path)
    read(machine, path, [0, 10])
    machine.meters()
    read(machine, path, [11])
    assert spent(machine) == {"seek": 4, "rotation": 1.5, "transfer": 3, "total": 8.5}


@on_every_path
@pytest.mark.parametrize(("lead", "rotation"), [(1_500_000, 10 + 1.5), (1_500_001, 10 + 11.5)])
def test_lead(path, lead, rotation):
    machine = toy(path, replace(TOY, lead=lead))
    read(machine, path, [0, 1])  # the first is at the head already, and the second 1.5 ms after it
    assert spent(machine) == {"rotation": rotation, "transfer": 2, "total": rotation + 2}


@on_every_path
def test_the_supervisor(path):
    machine = toy(path, io_instructions=2000)
    read(machine, path, [0, 1])  # asked for at 2 and 13 ms, and found at 10 and 22.5
    assert spent(machine) == {"computing": 4, "rotation": 8 + 9.5, "transfer": 2, "total": 23.5}
    assert machine.supervisor_ns == 2 * MS


@on_every_path
def test_the_code_around_a_transfer(path):
    machine = toy(path, around="BC " * 1000)  # BC takes 0.62 µs at 1 MIPS
    read(machine, path, [0, 1])  # asked for at 0.62 and 11.62 ms, and found at 10 and 12.5
    assert spent(machine) == {"computing": 1.24, "rotation": 10.26, "transfer": 2, "total": 13.5}
    assert machine.supervisor_ns == 0


@on_a_shared_disk
def test_a_transfer_waits_its_turn_and_finds_the_arm_where_it_was_left(path):
    # One job asks at 1 ms, is on cylinder 7 by 5, and reads from 6 to 9. Another asks at 2, finds
    # the arm there, and reads from 9.5 to 10. The program asks at 3, is back by 14, reads at 15.
    jobs, log = [[(1 * MS, 7, 6 * MS, 3 * MS)], [(2 * MS, 7, 9_500_000, 500_000)]], []
    machine = toy(path, jobs=jobs, log=log.append)
    machine.spend(3 * MS)
    read(machine, path, [2])
    expected = {"computing": 3, "wait": 7, "seek": 4, "rotation": 1, "transfer": 1, "total": 16}
    assert spent(machine) == expected
    assert log == [("T", "read", 0, 0, 3, 10 * MS, 4 * MS, 1 * MS, 1 * MS, 7 * MS)]


@on_a_shared_disk
def test_another_job_keeps_the_arm_through_its_seek_its_rotation_and_its_transfer(path):
    machine = toy(path, jobs=[[(1 * MS, 7, 6 * MS, 3 * MS)]])  # the first of those two jobs
    machine.spend(3 * MS)
    read(machine, path, [2])
    assert spent(machine)["wait"] == 9 - 3


@on_a_shared_disk
def test_another_job_pays_the_lead_and_waits_for_the_program(path):
    # The program reads from 2.5 to 3.5 ms. The job asks at 1, and is too late for its data at 3.7.
    # It reads them from 13.7 to 14, so the program, which asks again at 3.5, reads from 15 to 16.
    machine = toy(path, replace(TOY, lead=500_000), jobs=[[(1 * MS, 0, 3_700_000, 300_000)]])
    read(machine, path, [1, 2])
    assert spent(machine) == {"wait": 10.5, "rotation": 2.5 + 1, "transfer": 2, "total": 16}


@on_a_shared_disk
@pytest.mark.parametrize(("asks", "wait"), [(2 * MS - 1, 0), (2 * MS, 2)])
def test_a_job_that_asks_at_the_same_instant_goes_first(path, asks, wait):
    # The job's second request is made later than the program's timeout, and is read from 3 to 4.
    machine = toy(path, jobs=[[(1 * MS, 0, 1 * MS, 1), (1 * MS, 0, 3 * MS, 1 * MS)]])
    machine.spend(asks)
    read(machine, path, [2])
    assert spent(machine).get("wait", 0) == wait


def test_the_space_is_the_whole_drive_unless_less_is_given():
    assert Machine(Hardware("toy", 1, 0, 10**6, TOY), 4).disk.pack.space == 50 * 2 * 850


def test_files_take_whole_tracks_in_turn_until_the_space_is_gone():
    machine = Machine(Hardware("toy", 1, 0, 10**6, TOY), 4, disk_space=4 * 850)
    disk, pack = machine.disk, machine.disk.pack  # a track counts for its longest record, 850 bytes
    assert (disk.allocate("A", 100, 5).tolist(), pack.used) == (list(range(8)), 2 * 850)
    assert (disk.allocate("B", 350, 1).tolist(), pack.used) == ([8, 9], 3 * 850)
    assert [pack.address(block) for block in (7, 9)] == [("A", 0, 1, 4), ("B", 1, 0, 2)]
    assert pack.place(9) == (1, 5 * MS, 3.5 * MS)
    with pytest.raises(OutOfDisk) as caught:
        disk.allocate("A", 100, 5)
    assert (caught.value.need, caught.value.limit, pack.used) == (5 * 850, 4 * 850, 3 * 850)
    with pytest.raises(OutOfDisk) as caught:
        disk.allocate("C", 851, 1)
    assert (caught.value.need, caught.value.limit, caught.value.one_block) == (851, 850, True)


# Times in half milliseconds often coincide, which tries the order of events at one instant.
TIMES = st.integers(0, 24).map(lambda n: n * MS // 2) | st.integers(0, 30 * MS)
DRIVES = st.builds(
    replace,
    st.sampled_from([TOY, replace(TOY, cylinders=3, average_seek=7 * MS, max_seek=12 * MS)]),
    lead=TIMES,
    tracks_per_turn=st.integers(1, 2),
    transfer_rate=st.sampled_from([100_000, 7_001]),
)
SCANS = st.tuples(
    st.sampled_from(WAYS[1:]),
    st.lists(st.integers(0, 39), min_size=1, max_size=6),
    TIMES,
    st.booleans(),
)
REQUESTS = st.tuples(TIMES, st.integers(0, 2), TIMES, TIMES.map(lambda ns: ns + MS // 2))
JOBS = st.lists(st.lists(REQUESTS, max_size=8), min_size=1, max_size=4)


@pytest.mark.parametrize("others", [st.none(), JOBS], ids=["idle", "shared"])
@given(DRIVES, st.sampled_from([0, 500, 1234]), st.lists(SCANS, max_size=8), st.data())
def test_the_quick_paths_keep_the_reference_s_time(others, drive, instructions, scans, data):
    jobs = data.draw(others)

    def run(path, log):
        machine = toy(path, drive, instructions, jobs=jobs, log=None if log is None else log.append)
        clocks = []
        for way, blocks, after, look in scans:
            read(machine, path or way, blocks, after)
            if look:
                clocks.append(machine.channel.settle())
        return machine.meters(), clocks, log

    reference = run("reference", [])
    assert run("", []) == reference
    assert run("", None)[:2] == reference[:2]  # with no log, a route is not taken apart


def test_a_scan_may_be_longer_than_the_queue():
    machine = toy("scan")
    read(machine, "scan", [0] * 40_000)  # each comes round a turn after the one before
    assert spent(machine) == {"rotation": 9 * 39_999, "transfer": 40_000, "total": 399_991}
