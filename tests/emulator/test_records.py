"""The computing that a table pays for each record, in memory and by both ways to the disk."""

import numpy as np
import pytest
from bench import HARDWARE, TRANSFER

from emulator.batched import BatchedFile
from emulator.file import File
from emulator.machine import Machine
from emulator.records import ResidentRecords

WORK = 10**9 + 7
KINDS = {
    "resident": (ResidentRecords, None),
    "reference": (File, 1),
    "batched": (BatchedFile, 1),
    "reference, blocked": (File, 4),
    "batched, blocked": (BatchedFile, 4),
}


@pytest.fixture(params=KINDS)
def kind(request):
    return request.param


class Case:
    """A table of twelve records, and an empty one. Record j is (j, j). No buffer holds anything."""

    def __init__(self, kind):
        self.machine = Machine(HARDWARE, 4)
        make, self.block = KINDS[kind]
        where = {"dataset": "T", "block": self.block} if self.block else {}
        self.table, self.empty = (make(self.machine, name, 2, name, **where) for name in "te")
        self.table.append(np.arange(12).repeat(2).reshape(12, 2))
        self.table.evict()
        self.before = self.machine.meters()

    def expect(self, work, *, records, blocks):
        """So much work, and so many transfers of single records or else of blocks of four."""
        now, transfers = self.machine.meters(), {None: 0, 1: records, 4: blocks}[self.block]
        assert now.transfers.total() - self.before.transfers.total() == transfers
        assert now.compute_ns - self.before.compute_ns == work + transfers * TRANSFER


def test_get(kind):
    case = Case(kind)
    for position in 5, 5, 6:
        case.table.get(position, WORK)
    case.expect(3 * WORK, records=2, blocks=1)


def test_read(kind):
    case = Case(kind)
    case.table.get(1)
    case.table.read(np.array([1, 2, 5, 9, 10]), WORK)  # the first is in the buffer
    case.expect(5 * WORK, records=5, blocks=3)


@pytest.mark.parametrize("ways", [2, 3])
def test_scan(kind, ways):
    case, work = Case(kind), np.array([WORK, 100 * WORK, 10_000 * WORK][:ways])
    case.table.get(0)
    case.table.scan(np.arange(7), lambda words: words % ways, work, word=0)
    by_verdict = {2: 4 * 1 + 3 * 100, 3: 3 * 1 + 2 * 100 + 2 * 10_000}[ways]
    case.expect(by_verdict * WORK, records=7, blocks=2)


def test_append(kind):
    case = Case(kind)
    case.empty.append(np.zeros((6, 2), int), WORK)
    case.expect(6 * WORK, records=6, blocks=2)


def test_append_one(kind):
    case = Case(kind)
    case.empty.append_one([1, 2], WORK)
    case.expect(WORK, records=1, blocks=1)


def test_copy(kind):
    case = Case(kind)
    case.empty.copy(case.table, np.array([0, 1, 4, 8, 9]), WORK)
    case.expect(5 * WORK, records=5 + 5, blocks=3 + 2)


def test_copy_from_memory(kind):
    case = Case(kind)
    source = ResidentRecords(case.machine, "s", 2, "s")
    source.append(np.zeros((5, 2), int))
    case.empty.copy(source, np.arange(5), WORK)
    case.expect(5 * WORK, records=5, blocks=2)


@pytest.mark.parametrize("dead", [[4, 7], [0, 1, 2, 3, 4, 5]], ids=["few", "many"])
def test_delete_reads_and_writes_the_six_later_records(kind, dead):
    case = Case(kind)
    case.table.delete(dead, WORK)
    case.expect(6 * WORK, records=6 + 6, blocks=2 + 2)


def test_a_file_takes_a_track_only_when_it_needs_one():
    machine, track = Machine(HARDWARE, 4), HARDWARE.disk.track_bytes
    file = File(machine, "t", track // 4, "t", dataset="T")  # one record fills a track
    file.resize(2)
    file.resize(3)
    assert machine.disk.pack.used == 3 * track
