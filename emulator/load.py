"""Not in the memo: other jobs on the same drive. docs/shared-disk.md gives the assumptions.

Left out: priorities, any reordering of the queue, and contention for the channel or the processor.
"""

from collections.abc import Callable, Generator, Iterator
from dataclasses import dataclass

import numpy as np
import simpy

from emulator.arm import Arm
from emulator.hardware import Drive

JOBS = 4
RECORD_BYTES = 4096
DRAWS = 512  # random numbers are far cheaper by the array
LONGEST_GAP = 2.0**62  # keeps the gaps of a vanishing load within int64

Requests = Iterator[tuple[int, int, int]]
"""For each, the nanoseconds since the one before, a cylinder and an angle."""


@dataclass(frozen=True)
class Load:
    """Requests that would, on their own, keep a drive busy for `percent` of the time."""

    percent: float
    seed: int

    def requests(self, drive: Drive, job: int) -> Requests:
        """One job's Poisson stream."""
        # Unlike its newer generators, numpy's RandomState gives the same numbers in every version.
        random = np.random.RandomState(np.random.PCG64([self.seed, job]))
        mean_gap = JOBS * mean_service(drive) * 100 / self.percent
        while True:
            gaps = np.minimum(random.exponential(mean_gap, DRAWS), LONGEST_GAP).astype(np.int64)
            cylinders = random.randint(drive.cylinders, size=DRAWS, dtype=np.int64)
            angles = random.randint(drive.rotation, size=DRAWS, dtype=np.int64)
            yield from zip(gaps.tolist(), cylinders.tolist(), angles.tolist(), strict=True)


def record_time(drive: Drive) -> int:
    return drive.transfer_time(min(RECORD_BYTES, drive.track_bytes))


def mean_service(drive: Drive) -> float:
    """Nanoseconds for one of the jobs' requests, if the one before was also theirs."""
    n = drive.cylinders
    pairs = 2 * (n - np.arange(n))  # at each distance but 0, which takes no time
    seek = float(pairs / n**2 @ drive.seek_times())
    return seek + drive.rotation / 2 + drive.lead + record_time(drive)


class OtherJobs:
    """SimPy processes that send their requests to the arm, for as long as they are `present`."""

    def __init__(
        self, env: simpy.Environment, arm: Arm, drive: Drive, load: Load, go_on: Callable[[], bool]
    ) -> None:
        self.present = True
        self._env, self._arm, self._go_on = env, arm, go_on
        for job in range(JOBS):
            env.process(self._job(load.requests(drive, job), record_time(drive)))

    def ask_to_go_on(self) -> None:
        self.present = self.present and self._go_on()

    def _job(self, requests: Requests, length: int) -> Generator[simpy.Event, object, None]:
        now = int(self._env.now)
        for gap, cylinder, angle in requests:
            yield self._env.timeout(gap)
            if not self.present:
                return
            now += gap
            self._arm.request(now, cylinder, angle, length)
