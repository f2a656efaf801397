"""The problem as the program sees it: the permanent file, or a resident copy if A is M."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithm.storage.places import PERMANENT_FILE, Places
from emulator.bits import from_entries, unpack
from emulator.records import Records
from emulator.word import Array, Ints


class Data(NamedTuple):
    """Column j, counted from 0, covers the rows `indices[starts[j]:starts[j + 1]]`."""

    m: int
    costs: Sequence[int]
    starts: Array
    indices: Array


class ProblemFile:
    """The costs, m to a record, and then the columns, one to a record."""

    def __init__(self, places: Places, data: Data) -> None:
        machine, m, n = places.machine, data.m, len(data.costs)
        self.m, self.n = m, n
        self._places, getcol = places, places.prices["GETCOL"]
        self.copy_ns = getcol.call + getcol.row * m
        """For taking a copy of one column."""

        padded = np.array([*data.costs, *[0] * (-n % m)], object)
        costs = places.file(PERMANENT_FILE, "costs", m, most=1)
        costs.preload(machine.word.check_all("c", padded).reshape(-1, m))
        columns = places.file(PERMANENT_FILE, "problem", m, bits=True, most=n)
        columns.resize(n)  # a problem too large for the disk stops here, before it is spelt out
        owners = np.repeat(np.arange(n), np.diff(data.starts))
        columns.preload(from_entries(n, m, owners, data.indices))

        self._costs, self.columns = self._placed(costs), self._placed(columns, bits=True)
        self.columns.open()
        machine.spend(places.prices["START"].cost * n)
        self.big = machine.word.check("BIG", sum(map(abs, data.costs)) + 1)
        """The cost of an artificial."""

    def read(self, variables: Ints, work: int = 0) -> Array:
        """These variables' columns, unpacked."""
        return unpack(self.columns.read(variables - 1, work), self.m)

    def costs(self, variables: Ints) -> Ints:
        self._costs.open()
        records = self._costs.read(np.arange(self._costs.length), self._places.fetch(self._costs))
        self._costs.close()
        return records.reshape(-1)[variables - 1]

    def _placed(self, file: Records, *, bits: bool = False) -> Records:
        if self._places.a == "E":
            return file
        resident = self._places.table("M", file.name, file.width, bits=bits)
        file.open()
        resident.copy(file, np.arange(file.length), self._places.fetch(file))
        file.close()
        return resident
