"""Timelines worked out on a toy drive, and the batched path against the reference one."""

from random import Random

import numpy as np
import pytest

from emulator import bits
from emulator.batched import BatchedFile
from emulator.file import File
from emulator.hardware import Drive, Hardware
from emulator.machine import Machine
from emulator.pack import OutOfDisk
from emulator.processor import INSTRUCTIONS

MS = 10**6
# A turn takes 10 ms and passes 1000 bytes. A record of 100 bytes and its gap take 2.5 ms, so the
# four records of a track start at 0, 2.5, 5 and 7.5 ms, and each takes 1 ms to transfer.
TOY = Drive("toy", 50, 2, 4 * MS, 4 * MS, 4 * MS, 10 * MS, 100_000, track_length=1000, gap=150)
WORDS = 25


@pytest.fixture(autouse=True)
def no_code_around_a_transfer(monkeypatch):
    """So that the timelines stay in round numbers."""
    monkeypatch.setitem(INSTRUCTIONS["around_a_transfer"], "H", "")


def toy(kind, records=12, **options):
    """A machine of 1 MIPS with an open file, and its log."""
    log = []
    machine = Machine(Hardware("toy", 1, 0, 10**6, TOY), 4, log=log.append, **options)
    file = kind(machine, "t", WORDS, "t", dataset="T")
    file.preload(np.arange(records * WORDS).reshape(records, WORDS))
    return machine, file, log


def timeline(machine, log):
    clock = machine.meters().clock_ns / MS
    return [(t.cylinder, t.head, t.record, *(ns / MS for ns in t[5:9])) for t in log], clock


@pytest.fixture(params=[File, BatchedFile])
def kind(request):
    return request.param


def test_computing_that_fits_in_the_gap_costs_nothing(kind):
    machine, file, log = toy(kind)
    file.read(np.arange(3), 1 * MS)
    assert timeline(machine, log) == (
        [(0, 0, 1, 0, 0, 0, 1), (0, 0, 2, 2, 0, 0.5, 1), (0, 0, 3, 4.5, 0, 0.5, 1)],
        7,
    )


def test_a_little_more_computing_misses_a_revolution(kind):
    machine, file, log = toy(kind)
    file.read(np.arange(3), 2 * MS)
    assert timeline(machine, log) == (
        [(0, 0, 1, 0, 0, 0, 1), (0, 0, 2, 3, 0, 9.5, 1), (0, 0, 3, 15.5, 0, 9.5, 1)],
        28,
    )


def test_the_platter_turns_during_a_seek(kind):
    machine, file, log = toy(kind)
    file.read(np.array([10, 5]))  # the third track is on cylinder 1
    assert timeline(machine, log) == ([(1, 0, 3, 0, 4, 1, 1), (0, 1, 2, 6, 4, 2.5, 1)], 13.5)


def test_the_record_in_the_buffer_is_not_read_again(kind):
    machine, file, _ = toy(kind)
    assert [file.get(j)[0] for j in (3, 3, 4, 3)] == [75, 75, 100, 75]
    assert machine.meters().transfers == {"t": 3}
    assert machine.memory.map == {"buffer for t": 100}


def test_deleting_reads_and_writes_each_later_record(kind):
    machine, file, log = toy(kind, records=4)
    file.delete([1])
    machine.meters()
    assert [(t.operation, t.record) for t in log] == [
        ("read", 3),
        ("write", 2),
        ("read", 4),
        ("write", 3),
    ]
    assert file.peek()[:, 0].tolist() == [0, 50, 75]


def test_a_file_fills_its_space(kind):
    _, file, _ = toy(kind, records=8, disk_space=2 * 850)  # two tracks
    with pytest.raises(OutOfDisk) as caught:
        file.append(np.zeros((1, WORDS), int))
    assert (caught.value.need, caught.value.limit) == (3 * 850, 2 * 850)


@pytest.mark.parametrize("block", [1, 2, 5])
@pytest.mark.parametrize("seed", range(8))
def test_any_use_of_a_file_costs_the_same_on_both_paths(seed, block):
    def exercise(kind, log):
        rng = Random(seed)
        hardware = Hardware("toy", 1, 300, 10**6, TOY)
        machine = Machine(hardware, 4, log=None if log is None else log.append)
        file, model = kind(machine, "t", 3, "t", dataset="T", block=block), []
        for _ in range(80):
            some = sorted(rng.sample(range(len(model)), min(len(model), rng.randint(1, 7))))
            if (action := rng.randrange(4)) == 0 or not some:
                new = [[rng.randrange(99)] * 3 for _ in range(rng.choice([1, 3, 30]))]
                file.append(np.array(new))
                model += new
            elif action == 1:
                file.get(min(some[0] + rng.randrange(3), len(model) - 1))
                file.delete(some)
                model = [record for j, record in enumerate(model) if j not in some]
            else:
                some = list(range(some[0], len(model))) if action == 2 else some[::-1]
                seen = file.read(np.array(some), rng.randrange(3) * MS).tolist()
                assert seen == [model[j] for j in some]
        return machine.meters(), log

    reference = exercise(File, [])
    assert exercise(BatchedFile, []) == reference
    assert exercise(BatchedFile, None)[0] == reference[0]  # with no log, it follows routes


@pytest.mark.parametrize("width", [1, 63, 64, 65, 130])
def test_packed_records_behave_as_words(width):
    plain = np.random.default_rng(width).random((40, width)) < 1.5 / (width + 1)
    packed = bits.from_entries(40, width, *plain.nonzero())
    assert (bits.unpack(packed, width) == plain).all()
    assert bits.ones(packed).tolist() == plain.sum(1).tolist()
    weights = np.arange(width) - 40
    assert bits.dot(packed, weights).tolist() == (plain @ weights).tolist()
    for other, mine in zip(packed, plain, strict=True):
        for until, fails in (bits.until_shared, plain & mine), (bits.until_different, plain ^ mine):
            expected = [[*row, True].index(True) + 1 for row in fails.tolist()]
            assert until(packed, other, width).tolist() == expected
