"""A table of equal records, and the kind that lives in main memory.

The program asks for a whole scan at once and says what it will compute on each record, so that
a table on disk can put that time between its transfers.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np

from emulator.bits import until_different, until_shared, zeros
from emulator.machine import Machine
from emulator.memory import grown
from emulator.word import Array, Ints

Trips = Callable[[Array, Array, int], Array]
"""One of the comparisons in `bits.py`."""


class Records(ABC):
    """Records of `width` words, numbered from 0. `work` is nanoseconds of computing on each.

    A table of `bits` takes and gives its records packed, as `bits.py` describes.
    """

    external: bool

    def __init__(self, machine: Machine, name: str, width: int, *, bits: bool = False) -> None:
        self.name, self.width, self.length = name, width, 0
        self._machine, self._channel = machine, machine.channel
        self._last_trip = np.array(width, np.uint8 if width < 64 else np.int64)  # as bits.py counts
        self._data: Array = zeros(0, width) if bits else np.zeros((0, width), np.int64)

    @abstractmethod
    def get(self, position: int, work: int = 0) -> Array:
        """One record, which is valid until the table is next used."""

    @abstractmethod
    def read(self, positions: Ints, work: int = 0, word: int | None = None) -> Array:
        """Each of these distinct records in turn, or just one word of each."""

    def disjoint(self, positions: Ints, record: Array, work: Ints) -> Ints:
        """Those records that share no 1 with this one.

        The loop leaves a record at the first, and `work` has its time by the words that it entered.
        """
        trips = self._compare(positions, until_shared, record, work)
        return positions[trips > self._last_trip]

    def equal(self, positions: Ints, record: Array, work: Ints) -> Ints:
        """Those records that are the same as this one, likewise."""
        trips = self._compare(positions, until_different, record, work)
        return positions[trips > self._last_trip]

    @abstractmethod
    def append(self, records: Array, work: int = 0) -> None:
        """Add records, whose values the caller has checked against the word."""

    @abstractmethod
    def append_one(self, record: Array | Sequence[int], work: int = 0) -> None: ...

    @abstractmethod
    def delete(self, positions: list[int], work: int = 0) -> None:
        """Remove these records, in rising order, and shift the later ones down in one pass."""

    @abstractmethod
    def open(self) -> None:
        """Take the buffers, if the table needs any."""

    @abstractmethod
    def close(self) -> None:
        """Give the buffers back. The records stay."""

    @abstractmethod
    def resize(self, length: int) -> None:
        """Take room for so many records, and forget any beyond them."""

    def copy(self, source: "Records", positions: Ints, work: int = 0) -> Array:
        """Append records of another table, and return them as they passed through."""
        records = source.read(positions)
        self.append(records, work)
        return records

    def peek(self) -> Array:
        """The records as they stand, free of charge: for traces, never for the program."""
        return self._data[: self.length]

    @abstractmethod
    def _compare(self, positions: Ints, until: Trips, record: Array, work: Ints) -> Array:
        """Run the loop over each record in turn, and return how often it was entered."""

    def _take(self, positions: Ints, word: int | None = None) -> Array:
        return self._data.take(positions, 0) if word is None else self._data[positions, word]

    def _store(self, records: Array) -> None:
        start = self.length
        self.resize(start + len(records))
        self._data[start : self.length] = records

    def _shift(self, positions: list[int]) -> None:
        flat, size = self._data.data.cast("B"), self._data.strides[0]  # moved with no temporary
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
        return self._data[position]  # type: ignore[no-any-return]

    def read(self, positions: Ints, work: int = 0, word: int | None = None) -> Array:
        self._channel.computing += work * len(positions)
        return self._take(positions, word)

    def append(self, records: Array, work: int = 0) -> None:
        self._store(records)
        self._channel.computing += work * len(records)

    def append_one(self, record: Array | Sequence[int], work: int = 0) -> None:
        self.resize(self.length + 1)
        self._data[self.length - 1] = record
        self._channel.computing += work

    def delete(self, positions: list[int], work: int = 0) -> None:
        self._shift(positions)
        self._channel.computing += work * (self.length - positions[0])

    def open(self) -> None:
        pass

    def close(self) -> None:
        pass

    def resize(self, length: int) -> None:
        self._machine.reserve(self.name, length * self.width)
        self._data, self.length = grown(self._data, length), length

    def _compare(self, positions: Ints, until: Trips, record: Array, work: Ints) -> Array:
        trips = until(self._data.take(positions, 0), record, self.width)
        self._channel.computing += int(np.add.reduce(work.take(trips)))
        return trips
