"""Main memory: one bounded region, from which every array is allocated by name.

FORTRAN's arrays were fixed. So a run needs room for each array at its longest, whether or not they
are all that long at once, except that the two sides of an overlay share their room.

Left out: the program's own code, the operating system, paging and fragmentation.
"""

from collections.abc import Iterable

ROOT, LEFT, RIGHT = range(3)


class OutOfMemory(Exception):
    """An allocation that would take the region past its limit."""

    def __init__(self, name: str, need: int, limit: int) -> None:
        super().__init__(name, need, limit)
        self.name, self.need, self.limit = name, need, limit


class Memory:
    """Sizes are in bytes."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.peak = 0
        """The least region that the run so far would have fitted in."""
        self.map: dict[str, int] = {}
        """How much of each array is now in use."""
        self.longest: dict[str, int] = {}
        self._segment_of: dict[str, int] = {}
        self._segments = [0, 0, 0]

    @property
    def used(self) -> int:
        return sum(self.map.values())

    @property
    def peak_map(self) -> dict[str, int]:
        """The arrays that make up the peak: all but the smaller side of the overlay."""
        hidden = min(LEFT, RIGHT, key=self._segments.__getitem__)
        return {
            name: size
            for name, size in self.longest.items()
            if self._segment_of.get(name) != hidden
        }

    def overlay(self, left: Iterable[str], right: Iterable[str]) -> None:
        """Let two sets of arrays share their room. They must never be in use together."""
        self._segment_of = dict.fromkeys(left, LEFT) | dict.fromkeys(right, RIGHT)
        assert not self._segment_of.keys() & self.longest.keys(), "they have room already"

    def allocate(self, name: str, size: int) -> None:
        """Use so much of the named array, whatever was in use before."""
        if (more := size - self.longest.get(name, 0)) > 0:
            segments = self._segments.copy()
            segments[self._segment_of.get(name, ROOT)] += more
            need = segments[ROOT] + max(segments[LEFT], segments[RIGHT])
            if need > self.limit:
                raise OutOfMemory(name, need, self.limit)
            self._segments, self.peak, self.longest[name] = segments, need, size
        self.map[name] = size

    def free(self, *names: str) -> None:
        """These arrays are no longer in use. Their room stays theirs."""
        for name in names:
            self.map.pop(name, None)
