"""The integer of `il` bytes.

FORTRAN stored an INTEGER*2 with STH, which drops the high bits in silence. This word refuses.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
"""Stored values, and positions in a table. This computer holds every word as an int64."""

Array = NDArray[Any]
"""Records of bits or words, or exact results that are not stored yet."""

LENGTHS = (2, 4, 8)


class Overflow(Exception):
    """A value that the word cannot hold."""

    def __init__(self, variable: str, value: int, il: int) -> None:
        super().__init__(variable, value, il)
        self.variable, self.value, self.il = variable, value, il


def least_il(value: int) -> int | None:
    """The shortest word that holds the value, if any does."""
    return next((il for il in LENGTHS if Word(il).low <= value <= Word(il).high), None)


class Word:
    """Checks each value as it is stored, and keeps numpy from wrapping on the way there."""

    def __init__(self, il: int) -> None:
        self.il = il
        self.high: int = 2 ** (8 * il - 1) - 1
        self.low = -self.high - 1
        self._headroom = 2**63 // -self.low

    def check(self, variable: str, value: int) -> int:
        if not self.low <= value <= self.high:
            raise Overflow(variable, value, self.il)
        return value

    def check_all(self, variable: str, values: Array) -> Ints:
        self.check_each(variable, _extremes(values))
        return values.astype(np.int64, copy=False)

    def check_each(self, variable: str, values: Sequence[int]) -> Sequence[int]:
        rising = sorted(values) or [0]  # on one column, quicker than min and max
        low, high = rising[0], rising[-1]
        if low < self.low or high > self.high:
            raise Overflow(variable, low if -int(low) > high else high, self.il)
        return values

    def exact(self, values: Array, factor: int) -> Array:
        """The stored values, as Python integers if `factor` times one of them could wrap int64."""
        if factor < self._headroom or magnitude(values) * factor < 2**63:
            return values
        return values.astype(object)


@lru_cache(2**14)
def operand(value: int, kind: type[np.integer] = np.int64) -> Array:
    """An integer in the form that numpy takes fastest, for the innermost loops."""
    return np.array(value, kind)


def magnitude(values: Array) -> int:
    low, high = _extremes(values)
    return max(-low, high)


def _extremes(values: Array) -> tuple[int, int]:
    if values.size > 64:
        return int(values.min()), int(values.max())
    few = sorted(values.ravel().tolist()) or [0]  # on one column, Python beats numpy's set-up
    return few[0], few[-1]
