"""The disk pack: which tracks each file has, and where on them each block lies."""

from collections.abc import Iterator

import numpy as np

from emulator.arrays import grown
from emulator.hardware import Drive
from emulator.word import Array, Ints

Place = tuple[int, int, int]
"""A record's cylinder, the angle at which its data begin, and their length. An angle is the time
since the index mark passed, and a length is a time too."""


class OutOfDisk(Exception):
    """A file that cannot grow: the space is used up, or its blocks are longer than a track."""

    def __init__(self, file: str, need: int, limit: int, *, one_block: bool = False) -> None:
        super().__init__(file, need, limit)
        self.file, self.need, self.limit, self.one_block = file, need, limit, one_block


class Pack:
    """Hands out tracks from the edge inwards. A block is known by its number in order of issue."""

    def __init__(self, drive: Drive, space: int) -> None:
        self.drive, self.space = drive, space
        self.cylinders = self.angles = self.lengths = np.zeros(0, np.int64)
        """The place of each block."""
        self._tracks = self._records = np.zeros(0, np.int64)
        self._owners: list[str] = []  # the file on each track
        self._blocks = 0

    @property
    def used(self) -> int:
        return len(self._owners) * self.drive.track_bytes

    def allocate(self, file: str, length: int, blocks: int) -> Ints:
        """Take enough of the next free tracks for so many blocks, and return all that they hold."""
        drive, per_track = self.drive, self.drive.records_per_track(length)
        if not per_track:
            raise OutOfDisk(file, length, drive.track_bytes, one_block=True)
        tracks = -(-blocks // per_track)
        if (need := self.used + tracks * drive.track_bytes) > self.space:
            raise OutOfDisk(file, need, self.space)
        track, record = np.divmod(np.arange(tracks * per_track), per_track)
        track += len(self._owners)
        first, last = self._blocks, self._blocks + len(track)

        def extended(array: Array, values: Ints | int) -> Ints:
            array = grown(array, last)
            array[first:last] = values
            return array

        self._tracks = extended(self._tracks, track)
        self._records = extended(self._records, record + 1)
        self.cylinders = extended(self.cylinders, track // drive.tracks_per_cylinder)
        self.angles = extended(self.angles, drive.record_starts(length, track, record))
        self.lengths = extended(self.lengths, drive.transfer_time(length))
        self._owners += [file] * tracks
        self._blocks = last
        return np.arange(first, last)

    def place(self, block: int) -> Place:
        return self.cylinders.item(block), self.angles.item(block), self.lengths.item(block)

    def places(self, blocks: Ints) -> Iterator[Place]:
        parts = self.cylinders[blocks], self.angles[blocks], self.lengths[blocks]
        return zip(*(part.tolist() for part in parts), strict=True)

    def address(self, block: int) -> tuple[str, int, int, int]:
        """A block's file, cylinder, head and record. Records count from 1, as IBM's do."""
        track = self._tracks.item(block)
        cylinder, head = divmod(track, self.drive.tracks_per_cylinder)
        return self._owners[track], cylinder, head, self._records.item(block)
