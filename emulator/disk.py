"""The disk as a SimPy device: one arm, and a platter whose angle follows the clock.

A transfer waits its turn behind any other jobs, seeks, waits for its record to come round, and
moves the data. The index mark passes the heads at time 0, when the arm is on cylinder 0.

Left out: contention for the channel, head-switch time, the VTOC, errors and retries.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import simpy

from emulator.arm import Arm
from emulator.hardware import Drive
from emulator.load import Load, OtherJobs
from emulator.memory import grown
from emulator.word import Array, Ints

PULSE = 4096
"""SimPy events between one call of a shared disk's `go_on` and the next."""


class OutOfDisk(Exception):
    """A file that cannot grow: the space is used up, or its blocks are longer than a track."""

    def __init__(self, file: str, need: int, limit: int, *, one_block: bool = False) -> None:
        super().__init__(file, need, limit)
        self.file, self.need, self.limit, self.one_block = file, need, limit, one_block


class Transfer(NamedTuple):
    """One line of the I/O log. Records count from 1, as IBM's do.

    The seek begins at `start_ns`, which is `wait_ns` after the program asked for the transfer.
    """

    file: str
    operation: str
    cylinder: int
    head: int
    record: int
    start_ns: int
    seek_ns: int
    latency_ns: int
    transfer_ns: int
    wait_ns: int


Log = Callable[[Transfer], object]


class Disk:
    """Hands out tracks, and serves transfers. A block is known by its number in order of issue."""

    def __init__(self, drive: Drive, space: int, log: Log | None) -> None:
        self.drive, self.space, self.log = drive, space, log
        self.clock = 0
        """The program's time. SimPy's catches up with it whenever the program needs the disk."""
        self.wait_ns = self.seek_ns = self.latency_ns = self.transfer_ns = 0
        self._env, self._events = simpy.Environment(), 0
        self._arm = Arm(drive)
        self._others: OtherJobs | None = None
        self._seek = drive.seek_times()
        self._tracks: list[str] = []  # the file that owns each
        self._blocks = 0
        self._track = self._record = self._cylinder = np.zeros(0, np.int64)
        self._start = self._end = np.zeros(0, np.int64)  # nanoseconds of a turn

    @property
    def used(self) -> int:
        return len(self._tracks) * self.drive.track_bytes

    @property
    def shared(self) -> bool:
        return self._others is not None and self._others.present

    def share(self, load: Load, go_on: Callable[[], bool]) -> None:
        """Let other jobs use the drive. They are slow to simulate, so `go_on` is asked now and
        then, and once it says no they leave. The times from then on are an idle drive's.
        """
        self._others = OtherJobs(self._env, self._arm, self.drive, load, go_on)

    def allocate(self, file: str, length: int, blocks: int) -> Ints:
        """Format enough of the next free tracks for so many blocks, and return all they hold."""
        drive, per_track = self.drive, self.drive.records_per_track(length)
        if not per_track:
            raise OutOfDisk(file, length, drive.track_bytes, one_block=True)
        tracks = -(-blocks // per_track)
        if (need := self.used + tracks * drive.track_bytes) > self.space:
            raise OutOfDisk(file, need, self.space)
        track, record = np.divmod(np.arange(tracks * per_track), per_track)
        track += len(self._tracks)
        starts = drive.record_starts(length, track, record)
        first, last = self._blocks, self._blocks + len(track)

        def extended(array: Array, values: Ints | int) -> Ints:
            array = grown(array, last)
            array[first:last] = values
            return array

        self._track = extended(self._track, track)
        self._record = extended(self._record, record + 1)
        self._cylinder = extended(self._cylinder, track // drive.tracks_per_cylinder)
        self._start = extended(self._start, starts)
        self._end = extended(self._end, starts + drive.transfer_time(length))
        self._tracks += [file] * tracks
        self._blocks = last
        return np.arange(first, last)

    def serve(self, block: int, write: bool, computing: int) -> None:
        """The reference path: one transfer, issued after `computing` more nanoseconds."""
        issued, angle = self.clock + computing, self._start.item(block)
        length = self._end.item(block) - angle
        self._simulate_until(issued)
        wait, seek, latency = self._arm.request(issued, self._cylinder.item(block), angle, length)
        if self.log:
            self.log(self._describe(block, write, issued + wait, seek, latency, length, wait))
        self.clock = self._arm.free
        self.wait_ns += wait
        self.seek_ns += seek
        self.latency_ns += latency
        self.transfer_ns += length

    def serve_chain(
        self, blocks: Ints, writes: Array, computing: Ints, ends: dict[int, int], onward: list[int]
    ) -> None:
        """Many transfers on an idle drive, with `computing[i]` nanoseconds before the i-th.

        A transfer may be the first of a stretch of a route, which ends at block `ends[i]`.
        `onward` is the computing, seek, latency and transfer time of the rest of those stretches.
        """
        seeks, latencies, lengths = self._timings(blocks, computing, ends)
        if self.log:
            busy = seeks + latencies + lengths
            issued = self.clock + np.cumsum(computing + busy) - busy
            fields = (blocks, writes, issued, seeks, latencies, lengths)
            for line in zip(*(field.tolist() for field in fields), strict=True):
                self.log(self._describe(*line))
        times = zip((computing, seeks, latencies, lengths), onward, strict=True)
        between, seek, latency, length = (int(t.sum()) + more for t, more in times)
        self._arm.cylinder = self._cylinder.item(ends.get(len(blocks) - 1, blocks.item(-1)))
        self.clock += between + seek + latency + length
        self.seek_ns += seek
        self.latency_ns += latency
        self.transfer_ns += length
        self._simulate_until(self.clock)

    def running_times(self, blocks: Ints, computing: Ints) -> list[Ints]:
        """The four times of a chain, summed up to each transfer. Only differences mean anything."""
        return [t.cumsum() for t in (computing, *self._timings(blocks, computing, {}))]

    def _timings(
        self, blocks: Ints, computing: Ints, ends: dict[int, int]
    ) -> tuple[Ints, Ints, Ints]:
        """Each transfer ends at a known angle, so the wait for the next depends only on the two
        blocks and the computing between them. None but the first needs the clock.
        """
        rotation = self.drive.rotation
        cylinders, latencies, angles = (
            self._cylinder[blocks],
            self._start[blocks],
            self._end[blocks],
        )
        lengths, distances = angles - latencies, cylinders.copy()
        places, lasts = (np.fromiter(part, np.int64) for part in (ends, ends.values()))
        cylinders[places], angles[places] = self._cylinder[lasts], self._end[lasts]

        distances[0] -= self._arm.cylinder
        distances[1:] -= cylinders[:-1]
        seeks = self._seek.take(np.abs(distances, out=distances), mode="clip")

        latencies[0] -= self.clock % rotation
        latencies[1:] -= angles[:-1]
        latencies -= computing
        latencies -= seeks
        latencies -= self.drive.lead
        latencies -= latencies // rotation * rotation  # numpy's % is several times slower
        latencies += self.drive.lead
        return seeks, latencies, lengths

    def _simulate_until(self, time: int) -> None:
        """One event for the program. Other jobs that ask at the same instant go before it."""
        env = self._env
        env.timeout(time - env.now)
        while env.peek() <= time:
            env.step()
            self._events += 1
            if self._events % PULSE == 0 and self._others:
                self._others.ask_to_go_on()

    def _describe(
        self,
        block: int,
        write: bool,
        start: int,
        seek: int,
        latency: int,
        length: int,
        wait: int = 0,
    ) -> Transfer:
        track, record = self._track.item(block), self._record.item(block)
        cylinder, head = divmod(track, self.drive.tracks_per_cylinder)
        where = (self._tracks[track], "write" if write else "read", cylinder, head, record)
        return Transfer(*where, start, seek, latency, length, wait)
