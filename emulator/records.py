"""A table of equal records, and the kind that lives in main memory.

The program asks for a whole scan at once and says what it will compute on each record, so that
a table on disk can put that time between its transfers.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Final

import numpy as np

from emulator.arrays import grown, read_only
from emulator.bits import until_different, until_shared, zeros
from emulator.machine import Machine
from emulator.word import Array, Ints

BITS: Final = None
"""The symbol of a table whose words cannot overflow. `bits.py` says how they are packed."""

Judge = Callable[[Array], Array]
"""For each of some records, a small number that says which way a loop goes on it."""


class Records(ABC):
    """Records of `width` words, numbered from 0. `work` is nanoseconds of computing on each.

    Each word is checked as it is stored, and one that overflows is called `symbol`. If that is
    `BITS`, the words are 0 and 1, and the table takes and gives them packed.
    """

    external: bool

    def __init__(self, machine: Machine, name: str, width: int, symbol: str | None) -> None:
        self.name, self.width, self.length = name, width, 0
        self._machine, self._channel = machine, machine.channel
        self._symbol = symbol
        self._last_trip = np.array(width, np.uint8 if width < 64 else np.int64)  # as bits.py counts
        self._data: Array = zeros(0, width) if symbol is BITS else np.zeros((0, width), np.int64)
        self._shown, self._bytes = read_only(self._data), memoryview(b"")

    @abstractmethod
    def get(self, position: int, work: int = 0) -> Array:
        """One record, which is valid until the table is next used."""

    @abstractmethod
    def read(self, positions: Ints, work: int = 0) -> Array:
        """Each of these distinct records in turn."""

    @abstractmethod
    def scan(self, positions: Ints, judge: Judge, work: Ints, word: int | None = None) -> Array:
        """Judge each of these records in rising order, or just one word of each.

        `work` has a time for each verdict.
        """

    def disjoint(self, positions: Ints, record: Array, work: Ints) -> Ints:
        """Those records that share no 1 with this one.

        The loop leaves a record at the first, and `work` has its time by the words that it entered.
        """
        trips = self.scan(positions, lambda some: until_shared(some, record, self.width), work)
        return positions[trips > self._last_trip]

    def equal(self, positions: Ints, record: Array, work: Ints) -> Ints:
        """Those records that are the same as this one, likewise."""
        trips = self.scan(positions, lambda some: until_different(some, record, self.width), work)
        return positions[trips > self._last_trip]

    def append(self, records: Array, work: int = 0) -> None:
        self._append(self._checked(records), work)

    def append_one(self, record: Array | Sequence[int], work: int = 0) -> None:
        if self._symbol is not BITS:
            self._machine.word.check_each(self._symbol, list(record))
        self._append_one(record, work)

    def copy(self, source: "Records", positions: Ints, work: int = 0) -> Array:
        """Append records of another table, and return them as they passed through."""
        records = source.read(positions)
        self.append(records, work)
        return records

    @abstractmethod
    def delete(self, positions: list[int], work: int = 0) -> None:
        """Remove these records, in rising order, and shift the later ones down in one pass."""

    @abstractmethod
    def evict(self) -> None:
        """The buffer, if there is one, has been used for something else."""

    @abstractmethod
    def resize(self, length: int) -> None:
        """Take room for so many records, and forget any beyond them."""

    def clear(self) -> None:
        self.resize(0)
        self.evict()

    def peek(self) -> Array:
        """The records as they stand, free of charge: for traces, never for the program."""
        return self._shown[: self.length]

    @abstractmethod
    def _append(self, records: Array, work: int) -> None: ...

    @abstractmethod
    def _append_one(self, record: Array | Sequence[int], work: int) -> None: ...

    def _checked(self, records: Array) -> Array:
        if self._symbol is BITS:
            return records
        return self._machine.word.check_all(self._symbol, records)

    def _rising(self, positions: Ints, word: int | None) -> Array:
        """The records at these rising positions. If that is all of them, nothing is copied."""
        records = self._shown if word is None else self._shown[:, word]
        if len(positions) == self.length:
            return records[: self.length]
        return records.take(positions, 0) if word is None else records[positions]

    def _make_room(self, length: int) -> None:
        if length > len(self._data):
            self._data = grown(self._data, length)
            self._shown, self._bytes = read_only(self._data), self._data.data.cast("B")

    def _store(self, records: Array) -> None:
        start = self.length
        self.resize(start + len(records))
        self._data[start : self.length] = records

    def _shift(self, positions: list[int]) -> None:
        flat, size = self._bytes, self._data.strides[0]  # moved with no temporary
        to = positions[0] * size
        for dead, stop in pairwise([*positions, self.length]):
            stretch = flat[(dead + 1) * size : stop * size]
            flat[to : to + len(stretch)] = stretch
            to += len(stretch)
        self.resize(self.length - len(positions))


class ResidentRecords(Records):
    external = False

    def get(self, position: int, work: int = 0) -> Array:
        self._channel.computing += work
        return self._shown[position]  # type: ignore[no-any-return]

    def read(self, positions: Ints, work: int = 0) -> Array:
        self._channel.computing += work * len(positions)
        return self._data.take(positions, 0)

    def scan(self, positions: Ints, judge: Judge, work: Ints, word: int | None = None) -> Array:
        verdicts = judge(self._rising(positions, word))
        if len(work) == 2:  # counting is quicker
            ones = int(np.count_nonzero(verdicts))
            self._channel.computing += work.item(0) * (len(verdicts) - ones) + work.item(1) * ones
        else:
            self._channel.computing += int(np.add.reduce(work.take(verdicts)))
        return verdicts

    def delete(self, positions: list[int], work: int = 0) -> None:
        self._shift(positions)
        self._channel.computing += work * (self.length - positions[0])

    def evict(self) -> None:
        pass

    def resize(self, length: int) -> None:
        self._machine.reserve(self.name, length * self.width)
        self._make_room(length)
        self.length = length

    def _append(self, records: Array, work: int) -> None:
        self._store(records)
        self._channel.computing += work * len(records)

    def _append_one(self, record: Array | Sequence[int], work: int) -> None:
        self.resize(self.length + 1)
        self._data[self.length - 1] = record
        self._channel.computing += work
