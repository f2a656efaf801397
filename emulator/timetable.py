"""The quick way to time transfers on a shared disk, with the very times of `disk.py`.

No request overtakes another, so each one's times are known as soon as it arrives. It is therefore
booked on arrival, which takes one SimPy event where the reference takes six or more.
"""

from collections.abc import Iterable

from emulator.disk import Disk, Steps, compute
from emulator.pack import Place

Booking = tuple[int, int, int, int, int]
"""The fields of `disk.Times`, in a plain tuple, which is quicker to make."""


class Timetable:
    def __init__(self, disk: Disk) -> None:
        self._disk, self._env = disk, disk.env
        self._booked_until = 0

    def book(self, place: Place) -> Booking:
        cylinder, angle, length = place
        now = int(self._env.now)
        start = self._booked_until if self._booked_until > now else now
        seek = self._disk.seek_to(cylinder)
        latency = self._disk.latency(angle, start + seek)
        self._booked_until = start + seek + latency + length
        return start, seek, latency, length, start - now

    def read_or_write(self, transfers: Iterable[tuple[int, Place]]) -> Steps[list[Booking]]:
        """For each in turn, the program computes for so long and then waits for its transfer."""
        env, bookings, busy = self._env, [], 0
        for computing, place in transfers:
            yield env.timeout(busy + computing)
            if env.peek() == env.now:  # rare, and the others go first
                yield from compute(env, 0)
            _, seek, latency, length, wait = booking = self.book(place)
            busy = wait + seek + latency + length
            bookings.append(booking)
        yield env.timeout(busy)
        return bookings
