"""A file whose scans go to the disk whole, with the very transfers and gaps of `file.py`."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from emulator.channel import Route
from emulator.file import File
from emulator.records import Judge, Records
from emulator.word import Array, Ints

FEW = 5
"""The shift that closes up over this many records, or fewer, is worth a route."""


class BatchedFile(File):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self._routes: dict[tuple[int, int], Route] = {}

    def get(self, position: int, work: int = 0) -> Array:
        if (block := position // self._block) != self._held:
            self._transfer(block, False)
        self._channel.computing += work
        return self._shown[position]  # type: ignore[no-any-return]

    def read(self, positions: Ints, work: int = 0) -> Array:
        self._scan(positions, work)
        return self._data.take(positions, 0)

    def scan(self, positions: Ints, judge: Judge, work: Ints, word: int | None = None) -> Array:
        verdicts = judge(self._rising(positions, word))
        self._scan(positions, work.take(verdicts))
        return verdicts

    def copy(self, source: Records, positions: Ints, work: int = 0) -> Array:
        if not isinstance(source, BatchedFile):
            return Records.copy(self, source, positions, work)
        records = source._data.take(positions, 0)
        self._store(records)
        self._relay(source, positions, work)
        return records

    def delete(self, positions: list[int], work: int = 0) -> None:
        buffered = 0 < self._held - positions[0] <= len(positions)  # perhaps the first to move
        if self._block > 1 or len(positions) > FEW or buffered:
            _, survivors = self._survivors(positions)
            self._shift(positions)
            self._relay(self, survivors, work)
            return
        for gap, (dead, stop) in enumerate(pairwise([*positions, self.length]), 1):
            if dead + 1 < stop:
                self._follow(
                    (gap, work), 2 * (dead + 1 - gap), 2 * (stop - gap), last=stop - gap - 1
                )
        self._shift(positions)

    def _append(self, records: Array, work: int) -> None:
        self._store(records)
        if len(records):
            targets, sent = self._targets(len(records))
            self._channel.computing += work
            after = np.full(len(records), work)
            after[-1] = 0
            self._queue(targets, True, after, sent)

    def _append_one(self, record: Array | Sequence[int], work: int) -> None:
        self.resize(self.length + 1)
        self._data[self.length - 1] = record
        self._channel.computing += work
        self._transfer((self.length - 1) // self._block, True)

    def _transfer(self, block: int, write: bool) -> None:
        self._channel.queue_one(self._address.item(block), write)
        self.transfers += 1
        self._held = block

    def _scan(self, positions: Ints, work: Ints | int) -> None:
        if not (count := len(positions)):
            return
        if self._block > 1:
            sources, missed = self._sources(positions)
            self._queue(sources, False, work, missed)
        elif positions.item(0) == self._held:
            self._channel.computing += work if isinstance(work, int) else work.item(0)
            self._scan(positions[1:], work if isinstance(work, int) else work[1:])
        else:
            self._channel.queue(self._address[positions], False, work)
            self.transfers += count
            self._held = positions.item(-1)

    def _relay(self, source: "BatchedFile", positions: Ints, work: int) -> None:
        """Read each of the source's records and write it, to make up the end of this file."""
        if not len(positions):
            return
        steps = 2 * len(positions)
        blocks, needed = np.empty(steps, np.int64), np.empty(steps, bool)
        blocks[0::2], needed[0::2] = source._sources(positions)
        blocks[1::2], needed[1::2] = self._targets(len(positions))
        writes, after = np.zeros(steps, bool), np.zeros(steps, np.int64)
        writes[1::2], after[0::2] = True, work
        self._queue(blocks, writes, after, needed)

    def _follow(self, key: tuple[int, int], start: int, stop: int, last: int) -> None:
        """Make a stretch of the transfers of a route over the whole file."""
        if key not in self._routes or len(self._routes[key].blocks) < stop:
            self._routes[key] = self._route(*key)
        self._channel.follow(self._routes[key], start, stop)
        self.transfers += stop - start
        self._held = last

    def _route(self, gap: int, work: int) -> Route:
        """A shift down by `gap` places, with `work` on each record."""
        blocks, count = self._address, len(self._address)
        pairs = np.column_stack([blocks[gap:], blocks[:-gap]]).ravel()  # read, and then write
        writes = np.tile([False, True], count - gap)
        return self._channel.route(pairs, writes, np.where(writes, 0, work))

    def _sources(self, positions: Ints) -> tuple[Ints, Array]:
        """The disk block of each record that is read, and whether the buffer lacks it."""
        blocks = positions // self._block if self._block > 1 else positions
        missed = np.empty(len(blocks), bool)
        missed[0] = blocks[0] != self._held
        np.not_equal(blocks[1:], blocks[:-1], out=missed[1:])
        self.transfers += int(np.count_nonzero(missed))
        self._held = blocks.item(-1)
        return self._address.take(blocks), missed

    def _targets(self, count: int) -> tuple[Ints, Array]:
        """The disk block of each of the last records, and whether it is the last in its block."""
        start, size = self.length - count, self._block
        sent = np.zeros(count, bool)
        sent[(size - 1 - start) % size :: size] = sent[-1] = True
        self._held = (self.length - 1) // size
        self.transfers += self._held - start // size + 1
        if size == 1:
            return self._address[start : self.length], sent
        return self._address.take(np.arange(start, self.length) // size), sent

    def _queue(self, blocks: Ints, writes: Array | bool, after: Ints | int, needed: Array) -> None:
        """Queue the steps that need a transfer. The others add their computing to the gaps."""
        if needed.all():
            self._channel.queue(blocks, writes, after)
            return
        kept = needed.nonzero()[0]
        edges = np.append(kept, len(needed))
        spent = edges * after if isinstance(after, int) else np.append(0, after.cumsum())[edges]
        self._channel.computing += spent.item(0)
        if len(kept):
            writes = writes if isinstance(writes, bool) else writes[kept]
            self._channel.queue(blocks[kept], writes, spent[1:] - spent[:-1])
