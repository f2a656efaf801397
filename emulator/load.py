"""Not in the memo: other jobs on the same drive. docs/shared-disk.md gives the assumptions.

Left out: priorities, any reordering of the queue, and contention for the channel or the processor.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import repeat

import numpy as np

from emulator.hardware import Drive
from emulator.pack import Place

JOBS = 4
RECORD_BYTES = 4096
DRAWS = 512  # random numbers are far cheaper by the array
LONGEST_GAP = 2.0**62  # keeps the gaps of a vanishing load within int64


@dataclass(frozen=True)
class Load:
    """Requests that would, on their own, keep a drive busy for `percent` of the time."""

    percent: float
    seed: int

    def requests(self, drive: Drive, job: int) -> Iterator[tuple[int, Place]]:
        """One job's Poisson stream: the time from each request to the next, and its record."""
        # Unlike its newer generators, numpy's RandomState gives the same numbers in every version.
        random = np.random.RandomState(np.random.PCG64([self.seed, job]))
        mean_gap = JOBS * mean_service(drive) * 100 / self.percent
        while True:
            gaps = np.minimum(random.exponential(mean_gap, DRAWS), LONGEST_GAP).astype(np.int64)
            cylinders = random.randint(drive.cylinders, size=DRAWS, dtype=np.int64)
            angles = random.randint(drive.rotation, size=DRAWS, dtype=np.int64)
            places = zip(cylinders.tolist(), angles.tolist(), repeat(record_time(drive)))
            yield from zip(gaps.tolist(), places, strict=True)


def record_time(drive: Drive) -> int:
    return drive.transfer_time(min(RECORD_BYTES, drive.track_bytes))


def mean_service(drive: Drive) -> float:
    """Nanoseconds for one of the jobs' requests, if the one before was also theirs."""
    n = drive.cylinders
    pairs = 2 * (n - np.arange(n))  # at each distance but 0, which takes no time
    seek = float(pairs / n**2 @ drive.seek_times())
    return seek + drive.rotation / 2 + drive.lead + record_time(drive)
