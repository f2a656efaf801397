"""The channel between the program and the disk, which also keeps the clock.

The program blocks on every READ and WRITE, but it never asks the time. So transfers, and the
computing between them, can queue here until someone reads the clock or the queue is full.
"""

import numpy as np
import simpy

from emulator.disk import Disk
from emulator.word import Array, Ints

QUEUE = (
    16384  # long enough to hide numpy's overheads, short enough to stay in this computer's cache
)


class Channel:
    def __init__(self, env: simpy.Environment, disk: Disk, supervisor_ns: int) -> None:
        self.computing = 0
        """Nanoseconds of computing that the clock has yet to see."""
        self._env, self._disk, self._supervisor_ns = env, disk, supervisor_ns
        self._queued = 0
        self._reserve(QUEUE)

    def transfer(self, block: int, write: bool) -> None:
        """The reference path: serve one transfer now."""
        self._disk.serve(block, write, self.computing + self._supervisor_ns)
        self.computing = 0

    def queue_one(self, block: int, write: bool) -> None:
        if self._queued == len(self._blocks):
            self.settle()
        n = self._queued
        self._blocks[n], self._writes[n] = block, write
        self._gaps[n] += self.computing
        self._gaps[n + 1] = self.computing = 0
        self._queued = n + 1

    def queue(self, blocks: Ints, writes: Array | bool, after: Ints | int) -> None:
        """Queue transfers, each followed by `after` nanoseconds of computing."""
        if self._queued + len(blocks) > len(self._blocks):
            self.settle()
            if len(blocks) > len(self._blocks):
                self._reserve(2 * len(blocks))
        start, stop = self._queued, self._queued + len(blocks)
        self._blocks[start:stop] = blocks
        self._writes[start:stop] = writes
        self._gaps[start] += self.computing
        self._gaps[start + 1 : stop + 1] = after
        self._queued, self.computing = stop, 0

    def settle(self) -> int:
        """Bring the clock up to date, and return it."""
        if n := self._queued:
            gaps = self._gaps[:n] + self._supervisor_ns
            self._disk.serve_chain(self._blocks[:n], self._writes[:n], gaps)
        if rest := self.computing + int(self._gaps[n]):
            self._env.run(self._env.timeout(rest))
        self._queued = self.computing = self._gaps[0] = 0
        return int(self._env.now)

    def _reserve(self, size: int) -> None:
        self._blocks = np.zeros(size, np.int64)
        self._writes = np.zeros(size, bool)
        self._gaps = np.zeros(size + 1, np.int64)  # the computing before each, and after the last
