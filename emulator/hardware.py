"""The figures that describe a machine, and what follows from a drive's geometry."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

import numpy as np

from emulator.word import Ints

Compiler = Literal["H", "G"]
"""IBM's optimising FORTRAN IV compiler, or its quick one."""


@dataclass(frozen=True)
class Drive:
    """A disk drive. Times are in nanoseconds and lengths in bytes.

    A count-key-data drive has a `track_length` and a `gap` before each record. On the 2311 and
    2314 a record also takes `tolerance` times its length, except the last on a track, which pays
    neither. A fixed-sector drive has `sector_size` and `sectors_per_track` instead.

    With 2 `tracks_per_turn`, as on the 3340, an even track passes in the first half of a turn and
    an odd one in the second.

    The drive must be ready a `lead` before a record's data, to find the record by what precedes it.
    """

    name: str
    cylinders: int
    tracks_per_cylinder: int
    min_seek: int
    average_seek: int
    max_seek: int
    rotation: int
    transfer_rate: int
    track_length: int = 0
    gap: int = 0
    tolerance: Fraction = Fraction(1)
    sector_size: int = 0
    sectors_per_track: int = 0
    tracks_per_turn: int = 1
    lead: int = 0

    @property
    def track_bytes(self) -> int:
        """The largest record, which is what a track counts for as disk space."""
        if self.sector_size:
            return self.sector_size * self.sectors_per_track
        return self.track_length - (self.gap if self.tolerance == 1 else 0)

    @property
    def capacity(self) -> int:
        return self.cylinders * self.tracks_per_cylinder * self.track_bytes

    def records_per_track(self, length: int) -> int:
        """IBM's formula for equal records with no key."""
        if length > self.track_bytes:
            return 0
        return 1 + (self.track_bytes - length) // self._pitch(length)

    def record_starts(self, length: int, tracks: Ints, records: Ints) -> Ints:
        """How long after the index mark each record comes under the head. Both count from 0."""
        whole = self.track_length or self.track_bytes
        part = tracks % self.tracks_per_cylinder % self.tracks_per_turn
        offsets = part * whole + records * self._pitch(length)
        return offsets * self.rotation // (whole * self.tracks_per_turn)

    def transfer_time(self, length: int) -> int:
        moved = self._pitch(length) if self.sector_size else length
        return round(Fraction(moved * 10**9, self.transfer_rate))

    def seek_times(self) -> Ints:
        """The time to move the arm 0, 1, 2, ... cylinders, up to the full stroke."""
        low, mean, high, n = self.min_seek, self.average_seek, self.max_seek, self.cylinders
        x = np.arange(n - 1)
        # Lee and Katz (SIGMETRICS 1993).
        a = (15 * mean - 10 * low - 5 * high) / (3 * math.sqrt(n))
        b = (7 * low + 8 * high - 15 * mean) / (3 * n)
        if a >= 0 and b >= 0:
            curve = low + a * np.sqrt(x) + b * x
        else:
            # Their curve would dip. Over random pairs, (x/n)^p averages 2 / ((p + 1)(p + 2)).
            share = max((mean - low) / (high - low), 1e-9)
            curve = low + (high - low) * (x / n) ** ((math.sqrt(1 + 8 / share) - 3) / 2)
        return np.concatenate([[0], np.rint(curve)]).astype(np.int64)

    def _pitch(self, length: int) -> int:
        """Bytes of track from the start of one record to the start of the next."""
        if self.sector_size:
            return -(-length // self.sector_size) * self.sector_size
        return self.gap + math.floor(self.tolerance * length)


@dataclass(frozen=True)
class Hardware:
    """A processor of `speed` MIPS, a region of `memory` bytes, and a disk.

    Each transfer costs the processor `io_instructions` in the FORTRAN library and the supervisor.
    """

    name: str
    speed: float
    io_instructions: int
    memory: int
    disk: Drive
    compiler: Compiler = "H"
