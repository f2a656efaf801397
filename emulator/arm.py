"""A drive's one arm, and the queue of requests for it."""

from emulator.hardware import Drive


class Arm:
    """Serves requests in order of arrival.

    No request overtakes another, so each one's times are known as soon as it arrives. That takes
    one SimPy event, where a `simpy.Resource` takes three more to give the same times.
    """

    def __init__(self, drive: Drive) -> None:
        self.cylinder = 0
        """Where the last request in the queue leaves the arm."""
        self.free = 0
        """When that request ends."""
        self._rotation, self._lead = drive.rotation, drive.lead
        self._seeks: list[int] = drive.seek_times().tolist()

    def request(self, now: int, cylinder: int, angle: int, length: int) -> tuple[int, int, int]:
        """Join the queue for a record that passes the head from `angle`, for `length` ns.

        Returns the time spent in the queue, in the seek, and waiting for the record to come round.
        """
        start = self.free if self.free > now else now
        try:
            seek = self._seeks[abs(cylinder - self.cylinder)]
        except IndexError:  # a run whose limits are lifted can outgrow the drive
            seek = self._seeks[-1]
        latency = (angle - self._lead - start - seek) % self._rotation + self._lead
        self.cylinder, self.free = cylinder, start + seek + latency + length
        return start - now, seek, latency
