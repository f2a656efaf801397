"""A file whose scans go to the disk whole, with the very transfers and gaps of `file.py`."""

import numpy as np

from emulator.bits import trips
from emulator.file import File
from emulator.table import Table, Test
from emulator.word import Array, Ints


class BatchedFile(File):
    _pattern: tuple[Ints, Array, Ints] = (np.zeros(0, np.int64),) * 3

    def get(self, position: int, work: int = 0) -> Array:
        if (block := position // self._block) != self._held:
            self._transfer(block, write=False)
        self._channel.computing += work
        return self._data[position]  # type: ignore[no-any-return]

    def read(self, positions: Ints, work: int = 0, word: int | None = None) -> Array:
        self._scan(positions, work)
        return self._take(positions, word)

    def passes(self, positions: Ints, fails: Test, loop: str) -> Array:
        count = trips(fails(self._data.take(positions, 0)), self.width)
        self._scan(positions, np.multiply(count, self._machine.ns[loop], dtype=np.int64))
        return count > self.width

    def append(self, records: Array) -> None:
        self._store(records)
        if len(records) == 1:
            self._channel.computing += self._move_ns
            self._transfer((self.length - 1) // self._block, write=True)
        elif len(records):
            targets, sent = self._targets(len(records))
            self._channel.computing += self._move_ns
            after = np.full(len(records), self._move_ns)
            after[-1] = 0
            self._queue(targets, True, after, sent)

    def copy(self, source: Table, positions: Ints) -> Array:
        if not isinstance(source, BatchedFile):
            return Table.copy(self, source, positions)
        records = source._take(positions)
        self._store(records)
        self._relay(source, positions)
        return records

    def delete(self, positions: list[int]) -> None:
        first = positions[0]
        if self._block == 1 and len(positions) == 1 and first + 1 != self._held:
            self._shift(positions)
            self._step_down(first)
        else:
            _, survivors = self._survivors(positions)
            self._shift(positions)
            self._relay(self, survivors)

    def _transfer(self, block: int, *, write: bool) -> None:
        self._channel.queue_one(self._address.item(block), write)
        self._machine.transfers[self.name] += 1
        self._held = block

    def _scan(self, positions: Ints, work: Ints | int) -> None:
        if not len(positions):
            return
        if self._block == 1 and positions.item(0) != self._held:
            self._channel.queue(self._address.take(positions), False, work)
            self._machine.transfers[self.name] += len(positions)
            self._held = positions.item(-1)
        else:
            sources, missed = self._sources(positions)
            self._queue(sources, False, work, missed)

    def _relay(self, source: "BatchedFile", positions: Ints) -> None:
        """Read each of the source's records and write it, to make up the end of this file."""
        if not len(positions):
            return
        steps = 2 * len(positions)
        blocks, needed = np.empty(steps, np.int64), np.empty(steps, bool)
        blocks[0::2], needed[0::2] = source._sources(positions)
        blocks[1::2], needed[1::2] = self._targets(len(positions))
        writes, after = np.zeros(steps, bool), np.zeros(steps, np.int64)
        writes[1::2], after[0::2] = True, self._move_ns
        self._queue(blocks, writes, after, needed)

    def _step_down(self, first: int) -> None:
        """The commonest relay, "read j + 1, write j", is cut from a pattern for the whole file."""
        if first == self.length:
            return
        if len(self._pattern[0]) < 2 * self.length:
            pairs = len(self._address) - 1
            blocks = np.column_stack([self._address[1:], self._address[:-1]]).ravel()
            self._pattern = (
                blocks,
                np.tile([False, True], pairs),
                np.tile([self._move_ns, 0], pairs),
            )
        blocks, writes, after = self._pattern
        part = slice(2 * first, 2 * self.length)
        self._channel.queue(blocks[part], writes[part], after[part])
        self._machine.transfers[self.name] += 2 * (self.length - first)
        self._held = self.length - 1

    def _sources(self, positions: Ints) -> tuple[Ints, Array]:
        """The disk block of each record that is read, and whether the buffer lacks it."""
        blocks = positions // self._block if self._block > 1 else positions
        missed = np.empty(len(blocks), bool)
        missed[0] = blocks[0] != self._held
        np.not_equal(blocks[1:], blocks[:-1], out=missed[1:])
        self._machine.transfers[self.name] += int(np.count_nonzero(missed))
        self._held = blocks.item(-1)
        return self._address.take(blocks), missed

    def _targets(self, count: int) -> tuple[Ints, Array]:
        """The disk block of each of the last records, and whether it is the last in its block."""
        start, size = self.length - count, self._block
        sent = np.zeros(count, bool)
        sent[(size - 1 - start) % size :: size] = sent[-1] = True
        self._held = (self.length - 1) // size
        self._machine.transfers[self.name] += self._held - start // size + 1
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
