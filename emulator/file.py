"""A table in a direct-access file, read and written one record at a time through its buffers.

This is the reference path, and the definition of what a file costs. `batched.py` is the fast one.

An unblocked file has one buffer. With several records to a block it has a second, in which output
is gathered. A block that is in the input buffer is not read again, and after a write that is the
block just written. Tracks are taken as the file grows, and kept.

A file that is not `buffered` takes no memory. Its blocks go straight to and from the program's own
array, or through the buffer of another file.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from emulator.machine import Machine
from emulator.records import Judge, Records
from emulator.word import Array, Ints


def buffer_name(table: str) -> str:
    return f"buffer for {table}"


def buffer_bytes(machine: Machine) -> int:
    """What the buffers take together."""
    sizes = machine.memory.map.items()
    return sum(size for name, size in sizes if name.startswith(buffer_name("")))


class File(Records):
    external = True

    def __init__(
        self,
        machine: Machine,
        name: str,
        width: int,
        symbol: str | None,
        *,
        dataset: str,
        block: int = 1,
        buffered: bool = True,
    ) -> None:
        super().__init__(machine, name, width, symbol)
        machine.files.append(self)
        self.transfers = 0
        self.dataset, self._block = dataset, block
        self._address: Ints = np.zeros(0, np.int64)  # the disk's number for each of our blocks
        self._held = -1
        if buffered:
            machine.reserve(buffer_name(name), (1 if block == 1 else 2) * block * width)
        self._input = self._blank(block)
        self._output = self._input if block == 1 else self._blank(block)

    def preload(self, records: Array) -> None:
        """Make this a permanent file: one that was on the disk before the run."""
        self.length = 0
        self._store(self._checked(records))

    def evict(self) -> None:
        self._held = -1

    def resize(self, length: int) -> None:
        if (lacking := -(-length // self._block) - len(self._address)) > 0:
            size = self._block * self.width * self._machine.word.il
            blocks = self._machine.disk.allocate(self.dataset, size, lacking)
            self._address = np.concatenate([self._address, blocks])
            self._make_room(len(self._address) * self._block)
        self.length = length

    def get(self, position: int, work: int = 0) -> Array:
        block, place = divmod(position, self._block)
        if block != self._held:
            self._transfer(block, write=False)
            self._input[:] = self._on_disk(block)
        self._channel.computing += work
        return self._input[place].copy()  # type: ignore[no-any-return]

    def read(self, positions: Ints, work: int = 0) -> Array:
        records = self._blank(len(positions))
        for i, position in enumerate(positions.tolist()):
            records[i] = self.get(position, work)
        return records

    def scan(self, positions: Ints, judge: Judge, work: Ints, word: int | None = None) -> Array:
        verdicts = np.empty(len(positions), np.int64)
        for i, position in enumerate(positions.tolist()):
            record = self.get(position)[np.newaxis]
            verdicts[i] = judge(record if word is None else record[:, word])[0]
            self._channel.computing += work.item(verdicts.item(i))
        return verdicts

    def copy(self, source: Records, positions: Ints, work: int = 0) -> Array:
        start = self.length
        self._write(start, len(positions), map(source.get, positions.tolist()), work)
        return self._shown[start : self.length]

    def delete(self, positions: list[int], work: int = 0) -> None:
        start, survivors = self._survivors(positions)
        self._write(start, len(survivors), map(self.get, survivors.tolist()), work)

    def _append(self, records: Array, work: int) -> None:
        self._write(self.length, len(records), records, work)

    def _append_one(self, record: Array | Sequence[int], work: int) -> None:
        self._append(np.array([record], self._data.dtype), work)

    def _survivors(self, dead: list[int]) -> tuple[int, Ints]:
        """Where rewriting must start, which is on a block boundary, and the records to rewrite."""
        start = dead[0] - dead[0] % self._block
        return start, np.delete(np.arange(start, self.length), np.subtract(dead, start))

    def _write(self, start: int, count: int, records: Iterable[Array], work: int) -> None:
        """Write from `start` to the new end of the file, sending each block as it fills."""
        self.resize(start + count)
        for position, record in enumerate(records, start):
            block, place = divmod(position, self._block)
            self._output[place] = record
            self._channel.computing += work
            last = position == self.length - 1
            if last or place == self._block - 1:
                held = self._held
                self._transfer(block, write=True)
                self._on_disk(block)[:] = self._output
                if last:
                    self._input[:] = self._output
                elif self._block > 1:
                    self._held = held  # a deletion is still reading from the input buffer

    def _transfer(self, block: int, write: bool) -> None:
        self._channel.transfer(int(self._address[block]), write)
        self.transfers += 1
        self._held = block

    def _blank(self, records: int) -> Array:
        return np.zeros((records, self._data.shape[1]), self._data.dtype)

    def _on_disk(self, block: int) -> Array:
        return self._data[block * self._block : (block + 1) * self._block]
