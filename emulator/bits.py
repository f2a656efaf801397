"""Records of zeros and ones. The machine pays a word for each; this computer packs them.

`&`, `|` and `^` work on packed records as they stand. There is always a spare bit after the last.
"""

from functools import lru_cache

import numpy as np
from numpy.typing import DTypeLike

from emulator.arrays import read_only
from emulator.word import Array, Ints, operand

# Arrays of no dimensions: numpy takes them as operands faster than it takes scalars.
BIT = [np.array(1 << place, np.uint64) for place in range(64)]
ONE = BIT[0]
_BITS_OF_BYTE = np.arange(256)[:, np.newaxis] >> np.arange(8) & 1


def zeros(records: int, width: int) -> Array:
    return np.zeros((records, width // 64 + 1), "<u8")


def from_entries(records: int, width: int, record: Array, place: Array) -> Array:
    """Records that have a 1 at each (record, place)."""
    packed = zeros(records, width)
    np.bitwise_or.at(packed, (record, place // 64), ONE << (place % 64).astype(np.uint64))
    return packed


def unpack(packed: Array, width: int) -> Array:
    return np.unpackbits(packed.view(np.uint8), -1, width, "little").view(bool)


def unpack_one(record: Array, width: int) -> Array:
    """Read-only. The same few records come up again and again."""
    return _unpacked(record.tobytes(), width)


@lru_cache(2**14)
def _unpacked(record: bytes, width: int) -> Array:
    return read_only(unpack(np.frombuffer(record, np.uint8), width))


def dot(packed: Array, weights: Array) -> Array:
    """Each record times a vector."""
    octets, sums = packed.view(np.uint8), _sums_by_byte(tuple(weights.tolist()), weights.dtype)
    total = sums[0].take(octets[:, 0])
    for place in range(1, len(sums)):
        total += sums[place].take(octets[:, place])
    return total


@lru_cache(256)
def _sums_by_byte(weights: tuple[int, ...], dtype: DTypeLike) -> list[Array]:
    """For each byte of a record, the sum of the weights for every value that it can have."""
    parts = (np.array(weights[start : start + 8], dtype) for start in range(0, len(weights), 8))
    return [_BITS_OF_BYTE[:, : len(part)] @ part for part in parts]


def ones(packed: Array) -> Ints:
    """How many each record has."""
    return np.bitwise_count(packed).sum(1, np.int64)  # type: ignore[no-any-return]


# Each of these gives, for each record, how often a loop over its words is entered if the loop
# leaves at the first word that fails: width + 1 if none does. A 1 in the spare bit ends the count.


def until_shared(records: Array, other: Array, width: int) -> Array:
    if width < 64:
        return _up_to_lowest(records.ravel() & other.reshape(()) | BIT[width])
    return _up_to_first(records & other, width)


def until_different(records: Array, other: Array, width: int) -> Array:
    if width < 64:
        return _up_to_lowest(records.ravel() ^ operand(other.item() | 1 << width, np.uint64))
    return _up_to_first(records ^ other, width)


def _up_to_lowest(words: Array) -> Array:
    return np.bitwise_count(words ^ (words - ONE))  # type: ignore[no-any-return]


def _up_to_first(packed: Array, width: int) -> Array:
    packed[:, -1] |= BIT[width % 64]
    group = (packed != 0).argmax(1)
    return 64 * group + _up_to_lowest(packed[np.arange(len(packed)), group])  # type: ignore[no-any-return]
