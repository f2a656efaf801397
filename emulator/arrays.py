"""Named variables and arrays in main memory. Each store is checked against the word.

What they give out is read-only or a copy, so there is no way to store but through them.
"""

from collections.abc import Iterable, Sequence
from inspect import get_annotations
from operator import index
from typing import Any, NoReturn

import numpy as np

from emulator.memory import Memory
from emulator.word import Array, Ints, Overflow, Word, operand


class Scalars:
    """A block of variables: one word for each `int` that a subclass declares. They start at 0."""

    _word: Word
    _names: frozenset[str] = frozenset()

    def __init__(self, name: str, memory: Memory, word: Word) -> None:
        names = [name for name, kind in get_annotations(type(self)).items() if kind is int]
        memory.allocate(name, len(names) * word.il)
        self._word = word
        for variable in names:
            setattr(self, variable, 0)
        object.__setattr__(self, "_names", frozenset(names))  # `vars` would slow every later read

    def __setattr__(self, name: str, value: Any) -> None:
        if name in self._names:
            value = self._word.check(name, index(value))
        elif hasattr(self, name):
            raise AttributeError(f"{name} is an array: store into it")
        object.__setattr__(self, name, value)


class Subscripted(list[int]):
    """Up to `size` words, whose subscripts start at 1 as FORTRAN's do. Item 0 is not stored."""

    __slots__ = ("_size", "_word", "name")

    def __init__(self, name: str, size: int, memory: Memory, word: Word) -> None:
        super().__init__([0])
        memory.allocate(name, size * word.il)
        self.name, self._size, self._word = name, size, word

    def __setitem__(self, where: Any, value: Any) -> None:
        word = self._word
        if type(where) is slice:
            value = word.check_each(self.name, list(value))
        elif not word.low <= value <= word.high:  # as `check`, but UPSNG stores too often to call
            raise Overflow(self.name, value, word.il)
        list.__setitem__(self, where, value)

    def assign(self, values: Iterable[int]) -> None:
        self[1:] = values
        if len(self) > 1 + self._size:
            raise IndexError(f"{self.name} has room for {self._size} words")

    def _fixed(self, *_: Any) -> NoReturn:
        raise TypeError(f"{self.name} is fixed: store by subscript, or assign it whole")

    append = extend = insert = __iadd__ = __imul__ = _fixed


class Vector:
    """Words that count from 0. It is as long as the run turns out to need."""

    def __init__(self, name: str, memory: Memory, word: Word) -> None:
        self.name, self._memory, self._word = name, memory, word
        self._room: Ints = np.zeros(16, np.int64)
        self._shown = read_only(self._room)
        self._words = self._room.data  # far quicker than numpy, on a few words
        self.values: Ints = self._shown[:0]

    def __len__(self) -> int:
        return len(self.values)

    def __getitem__(self, position: int) -> int:
        return self.values.item(position)

    def __setitem__(self, position: int, value: int) -> None:
        self._room[: len(self.values)][position] = self._word.check(self.name, value)

    def assign(self, values: Array) -> None:
        values = self._word.check_all(self.name, values)
        self._resize(len(values))
        self._room[: len(values)] = values

    def append(self, value: int) -> None:
        value, end = self._word.check(self.name, value), len(self.values)
        self._resize(end + 1)
        self._words[end] = value

    def extend(self, values: Sequence[int]) -> None:
        values, end = self._word.check_each(self.name, values), len(self.values)
        self._resize(end + len(values))
        self._room[end : end + len(values)] = values

    def subtract(self, amount: int, start: int) -> None:
        """From each word from `start` on."""
        words, amount = self._room[start : len(self.values)], index(amount)
        self._word.check(
            self.name, words.item(words.argmin() if amount > 0 else words.argmax()) - amount
        )
        words -= operand(amount)

    def cut(self, start: int, stop: int) -> None:
        """Delete a stretch, and shift what follows it to the left."""
        words, end = self._words, len(self.values)
        words[start : end - (stop - start)] = words[stop:end]
        self._resize(end - (stop - start))

    def clear(self) -> None:
        self._resize(0)

    def _resize(self, length: int) -> None:
        self._memory.allocate(self.name, length * self._word.il)
        if length > len(self._room):
            self._room = grown(self._room, length)
            self._shown, self._words = read_only(self._room), self._room.data
        self.values = self._shown[:length]


class Matrix:
    """Words of a fixed shape, which can be given up to the other side of an overlay."""

    def __init__(self, name: str, shape: tuple[int, int], memory: Memory, word: Word) -> None:
        self.name, self._shape, self._memory, self._word = name, shape, memory, word
        self.claim()

    def claim(self) -> None:
        """Take the room, with every word 0."""
        self._memory.allocate(self.name, self._shape[0] * self._shape[1] * self._word.il)
        self._hold(self._shape)

    def give_up(self) -> None:
        self._memory.free(self.name)
        self._hold((0, 0))

    def store(self, where: Any, values: Array | int, variable: str | None = None) -> None:
        """`variable` names the part of the matrix that these values are, if it has a name."""
        exact = np.array(values, object) if isinstance(values, int) else values
        self._room[where] = self._word.check_all(variable or self.name, exact)

    def _hold(self, shape: tuple[int, int]) -> None:
        self._room: Ints = np.zeros(shape, np.int64)
        self.values: Ints = read_only(self._room)


def read_only(array: Array) -> Array:
    view = array.view()
    view.flags.writeable = False
    return view


def grown(array: Array, length: int) -> Array:
    """The array, or a copy with room for `length` entries. Doubling keeps appends cheap."""
    if length <= len(array):
        return array
    larger = np.zeros((max(length, 2 * len(array)), *array.shape[1:]), array.dtype)
    larger[: len(array)] = array
    return larger
