"""The quick way to time transfers on an idle disk, with the very times of `disk.py`.

Each transfer ends at a known angle, so the wait for the next depends only on the two blocks and on
the computing between them. Only the first needs the clock, and numpy times a whole chain at once.
"""

import numpy as np

from emulator.disk import Disk, Steps
from emulator.word import Ints


class Chains:
    def __init__(self, disk: Disk) -> None:
        self._disk, self._seeks = disk, disk.drive.seek_times()

    def times(self, blocks: Ints, computing: Ints, ends: dict[int, int]) -> tuple[Ints, Ints, Ints]:
        """The seek, latency and length of each transfer, with `computing[i]` before the i-th.

        The i-th may begin a stretch that is timed elsewhere, and that ends at block `ends[i]`.
        """
        disk, pack, drive = self._disk, self._disk.pack, self._disk.drive
        distances, latencies = pack.cylinders[blocks], pack.angles[blocks]
        lengths = pack.lengths[blocks]

        cylinders, angles = distances.copy(), latencies + lengths  # where each leaves the heads
        if ends:
            firsts, lasts = (np.fromiter(part, np.int64) for part in (ends, ends.values()))
            cylinders[firsts] = pack.cylinders[lasts]
            angles[firsts] = pack.angles[lasts] + pack.lengths[lasts]

        distances[0] -= disk.cylinder
        distances[1:] -= cylinders[:-1]
        seeks = self._seeks.take(np.abs(distances, out=distances), mode="clip")

        latencies[0] -= disk.now % drive.rotation
        latencies[1:] -= angles[:-1]
        latencies -= computing
        latencies -= seeks
        turns = latencies - drive.lead  # % is slower, and so is a new array for each step
        turns //= drive.rotation
        turns *= drive.rotation
        latencies -= turns
        return seeks, latencies, lengths

    def read_or_write(self, duration: int, last: int) -> Steps[None]:
        """The program sleeps through a whole chain, which leaves the arm at its last block."""
        yield self._disk.env.timeout(duration)
        self._disk.cylinder = self._disk.pack.cylinders.item(last)
