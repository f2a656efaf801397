"""The channel between the program and the disk, which meters and logs the program's transfers.

On the reference path each transfer goes to the disk as it is made. But the program never asks the
time, so on the batched path transfers, and the computing between them, queue here until someone
reads the clock or the queue is full. A `Chains` or a `Timetable` then times them.
"""

from collections.abc import Callable, Iterable, Sequence
from itertools import takewhile
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from emulator.chain import Chains
from emulator.disk import Disk, ProgramProcess, compute, other_job, read_or_write
from emulator.load import JOBS, Load
from emulator.pack import Place
from emulator.timetable import Timetable
from emulator.word import Array, Ints

QUEUE = 16384  # long enough to hide numpy's overheads, and short enough to stay in the cache


class Transfer(NamedTuple):
    """One line of the I/O log.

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


class Route(NamedTuple):
    """Transfers that are often made in this order, and so are timed once for all."""

    blocks: Ints
    writes: Array
    after: Ints
    running: list[memoryview]
    """The computing, seek, latency and transfer time, each summed up to every transfer."""


class Channel:
    def __init__(self, disk: Disk, each_transfer: int, log: Log | None) -> None:
        self.computing = 0
        """Nanoseconds of computing that are to be the program's next timeout."""
        self.seek_ns = self.latency_ns = self.transfer_ns = self.wait_ns = 0
        self.go_on: Callable[[], bool] = lambda: True
        """Asked now and then, since SimPy can work for long before the program looks up."""
        self.hurried = False
        """`go_on` has said no. So the other jobs leave, and what is left takes the quickest way."""
        self._disk, self._each_transfer, self._log = disk, each_transfer, log
        self._program = ProgramProcess(disk.env, self._pulse)
        self._chains = Chains(disk)
        self._timetable: Timetable | None = None
        self._queued = 0
        self._ends: dict[int, int] = {}  # the last block of each stretch, by its place in the queue
        self._onward = [0] * 4  # the times of those stretches, after their first transfers
        self._reserve(QUEUE)

    def share(self, load: Load, *, per_record: bool) -> None:
        """Let other jobs use the drive."""
        disk = self._disk

        def start(place: Place) -> None:
            disk.env.process(disk.transfer(place))

        self._timetable = None if per_record else Timetable(disk)
        for job in range(JOBS):
            requests = takewhile(lambda _: not self.hurried, load.requests(disk.drive, job))
            send = self._timetable.book if self._timetable else start
            disk.env.process(other_job(disk.env, requests, send))

    def transfer(self, block: int, write: bool) -> None:
        """The reference path: make one transfer now."""
        if self.hurried:
            self.queue_one(block, write)
            return
        computing, self.computing = self.computing + self._each_transfer, 0
        place = self._disk.pack.place(block)
        times = self._program.take(read_or_write(self._disk, computing, place))
        self._meter(times.seek, times.latency, times.transfer, times.wait)
        self._write_log([block], [write], [times])

    def queue_one(self, block: int, write: bool) -> None:
        if self._queued == self._room:
            self.settle()
        n, (blocks, writes, gaps) = self._queued, self._views
        blocks[n], writes[n], gaps[n] = block, write, self.computing
        self._queued, self.computing = n + 1, 0

    def queue(self, blocks: Ints, writes: Array | bool, after: Ints | int) -> None:
        """Queue transfers, each followed by `after` nanoseconds of computing."""
        if self._queued + len(blocks) > self._room:
            self.settle()
            if len(blocks) > self._room:
                self._reserve(2 * len(blocks))
        start, stop, gaps = self._queued, self._queued + len(blocks), self._views[2]
        self._blocks[start:stop] = blocks
        if self._log:  # reads and writes take the same time
            self._writes[start:stop] = writes
        gaps[start] = self.computing
        self._gaps[start + 1 : stop + 1] = after
        self._queued, self.computing = stop, gaps[stop]

    def route(self, blocks: Ints, writes: Array, after: Ints) -> Route:
        before = np.roll(after, 1) + self._each_transfer
        times = (before, *self._chains.times(blocks, before, {}))
        return Route(blocks, writes, after, [t.cumsum().data for t in times])

    def follow(self, route: Route, start: int, stop: int) -> None:
        """Queue a stretch of a route. Only its first transfer depends on what came before."""
        blocks, writes, after, running = route
        if self._log or self._timetable:
            self.queue(blocks[start:stop], writes[start:stop], after[start:stop])
            return
        self.queue_one(blocks.item(start), writes.item(start))
        last, onward = stop - 1, self._onward
        self._ends[self._queued - 1] = blocks.item(last)
        for part, total in enumerate(running):
            onward[part] += total[last] - total[start]
        self.computing = after.item(last)

    def settle(self) -> int:
        """Let the program take the time that it owes, and read the clock."""
        if n := self._queued:
            self._queued = 0
            serve = self._serve_shared if self._timetable else self._serve_idle
            serve(self._blocks[:n], self._writes[:n], self._gaps[:n] + self._each_transfer)
        if computing := self.computing:
            self.computing = 0
            self._program.take(compute(self._disk.env, computing))
        return self._disk.now

    def _serve_idle(self, blocks: Ints, writes: Array, computing: Ints) -> None:
        ends, onward, self._ends, self._onward = self._ends, self._onward, {}, [0] * 4
        seeks, latencies, lengths = times = self._chains.times(blocks, computing, ends)
        if self._log:
            busy = seeks + latencies + lengths
            starts = self._disk.now + np.cumsum(computing + busy) - busy
            lines = np.column_stack([starts, *times, np.zeros_like(starts)])
            self._write_log(blocks.tolist(), writes.tolist(), lines.tolist())
        totals = [int(t.sum()) + more for t, more in zip((computing, *times), onward, strict=True)]
        last = ends.get(len(blocks) - 1, blocks.item(-1))
        self._program.take(self._chains.read_or_write(sum(totals), last))
        self._meter(*totals[1:])

    def _serve_shared(self, blocks: Ints, writes: Array, computing: Ints) -> None:
        assert self._timetable
        transfers = zip(computing.tolist(), self._disk.pack.places(blocks), strict=True)
        bookings = self._program.take(self._timetable.read_or_write(transfers))
        self._meter(*(sum(map(itemgetter(part), bookings)) for part in (1, 2, 3, 4)))
        self._write_log(blocks.tolist(), writes.tolist(), bookings)

    def _meter(self, seek: int, latency: int, transfer: int, wait: int = 0) -> None:
        self.seek_ns += seek
        self.latency_ns += latency
        self.transfer_ns += transfer
        self.wait_ns += wait

    def _write_log(
        self, blocks: list[int], writes: list[bool], times: Iterable[Sequence[int]]
    ) -> None:
        if self._log:
            for block, write, parts in zip(blocks, writes, times, strict=True):
                file, *address = self._disk.pack.address(block)
                self._log(Transfer(file, "write" if write else "read", *address, *parts))

    def _pulse(self) -> None:
        self.hurried = self.hurried or not self.go_on()

    def _reserve(self, size: int) -> None:
        self._room = size
        self._blocks = np.zeros(size, np.int64)
        self._writes = np.zeros(size, bool)
        self._gaps = np.zeros(size + 1, np.int64)  # the computing before each
        # A memoryview takes a single item twice as fast as its array does.
        self._views = self._blocks.data, self._writes.data, self._gaps.data
