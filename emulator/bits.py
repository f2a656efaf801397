"""Records of zeros and ones. The machine pays a word for each; this computer packs them.

`&`, `|` and `^` work on packed records as they stand. There is always a spare bit after the last.
"""

import numpy as np

from emulator.word import Array, Ints

ONE = np.uint64(1)


def zeros(records: int, width: int) -> Array:
    return np.zeros((records, width // 64 + 1), "<u8")


def from_entries(records: int, width: int, record: Array, place: Array) -> Array:
    """Records that have a 1 at each (record, place)."""
    packed = zeros(records, width)
    np.bitwise_or.at(packed, (record, place // 64), ONE << (place % 64).astype(np.uint64))
    return packed


def unpack(packed: Array, width: int) -> Array:
    return np.unpackbits(packed.view(np.uint8), -1, width, "little").view(bool)


def ones(packed: Array) -> Ints:
    """How many each record has."""
    return np.bitwise_count(packed).sum(1, np.int64)  # type: ignore[no-any-return]


def trips(packed: Array, width: int) -> Array:
    """How often a loop that leaves at a record's first 1 is entered: width + 1 if it has none."""
    if width < 64:
        first = packed.ravel() | np.uint64(1 << width)
        return np.bitwise_count(first ^ (first - ONE))  # type: ignore[no-any-return]
    ended = packed.copy()
    ended[:, -1] |= np.uint64(1 << width % 64)
    group = (ended != 0).argmax(1)
    first = ended[np.arange(len(ended)), group]
    return 64 * group + np.bitwise_count(first ^ (first - ONE))  # type: ignore[no-any-return]
