"""The disk as a SimPy model: one arm, a turning platter, and the processes that use them.

This is the reference path, and the definition of what a transfer costs. `chain.py` and
`timetable.py` are quicker ways to the same times. The one clock is `env.now`, in nanoseconds. At
time 0 the arm is on cylinder 0, and the index mark, where each track begins, passes the heads.

Left out: contention for the channel, head-switch time, the VTOC, errors and retries.
"""

from collections.abc import Callable, Generator, Iterable
from itertools import count
from typing import Any, NamedTuple, TypeVar, cast

import simpy

from emulator.pack import Pack, Place
from emulator.word import Ints

T = TypeVar("T")
Steps = Generator[simpy.Event, Any, T]
"""What a process does. It yields each event that it waits for, and in the end returns a T."""

PULSE = 4096


class Times(NamedTuple):
    """When a transfer got the arm, how long its three parts took, and how long it had queued."""

    start: int
    seek: int
    latency: int
    transfer: int
    wait: int


class Disk:
    def __init__(self, env: simpy.Environment, pack: Pack) -> None:
        self.env, self.pack, self.drive = env, pack, pack.drive
        self.arm = simpy.Resource(env, capacity=1)
        """Serves one request at a time, in order of arrival."""
        self.cylinder = 0
        self._seeks: list[int] = self.drive.seek_times().tolist()

    @property
    def now(self) -> int:
        return int(self.env.now)

    def allocate(self, file: str, length: int, blocks: int) -> Ints:
        return self.pack.allocate(file, length, blocks)

    def transfer(self, place: Place) -> Steps[Times]:
        """Queue for the arm, seek, wait for the record to come round, and move its data."""
        cylinder, angle, length = place
        asked = self.now
        with self.arm.request() as turn:
            yield turn
            start = self.now

            yield self.env.timeout(self.seek_to(cylinder))
            arrived = self.now

            yield self.env.timeout(self.latency(angle, arrived))
            found = self.now

            yield self.env.timeout(length)
        return Times(start, arrived - start, found - arrived, self.now - found, start - asked)

    def seek_to(self, cylinder: int) -> int:
        """Send the arm to a cylinder, and return how long it will take."""
        distance, self.cylinder = abs(cylinder - self.cylinder), cylinder
        try:
            return self._seeks[distance]
        except IndexError:  # a run whose limits are lifted can outgrow the drive
            return self._seeks[-1]

    def latency(self, angle: int, time: int) -> int:
        """How long from this time until the data at an angle can be read.

        The drive finds a record by what passes in the lead before it. If the lead has begun, the
        record is missed, and comes round again a revolution later.
        """
        lead = self.drive.lead
        return (angle - lead - time) % self.drive.rotation + lead


def compute(env: simpy.Environment, ns: int) -> Steps[None]:
    """The program computes. Whatever else falls due at the instant when it ends goes first."""
    yield env.timeout(ns)
    while env.peek() == env.now:
        yield env.timeout(0)


def read_or_write(disk: Disk, computing: int, place: Place) -> Steps[Times]:
    """The program computes up to its next READ or WRITE, and then waits for the transfer."""
    yield from compute(disk.env, computing)
    return (yield from disk.transfer(place))


def other_job(
    env: simpy.Environment, requests: Iterable[tuple[int, Place]], start: Callable[[Place], object]
) -> Steps[None]:
    """Another job starts transfers at moments of its own, and does not wait for them to end."""
    for gap, place in requests:
        yield env.timeout(gap)
        start(place)


class ProgramProcess:
    """The program, as SimPy sees it.

    The program's routines are plain functions, which cannot yield. So they hand their steps to
    this process, and the simulation runs until it has taken them. That can be long on a shared
    disk, so `pulse` is called after every PULSE events.
    """

    def __init__(self, env: simpy.Environment, pulse: Callable[[], object]) -> None:
        self._env, self._pulse, self._events = env, pulse, count(1)
        self._handed, self._taken = env.event(), env.event()
        env.process(self._live())

    def _live(self) -> Steps[None]:
        while True:
            steps = yield self._handed
            self._handed = self._env.event()
            self._taken.succeed((yield from steps))

    def take(self, steps: Steps[T]) -> T:
        self._taken = taken = self._env.event()
        self._handed.succeed(steps)
        while not taken.triggered:
            self._env.step()
            if next(self._events) % PULSE == 0:
                self._pulse()
        return cast(T, taken.value)
