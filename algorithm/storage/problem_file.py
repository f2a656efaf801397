"""The problem as the program sees it: the permanent file, or a resident copy if A is M."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from algorithm.common import Common
from algorithm.storage.places import PERMANENT_FILE, Places
from algorithm.storage.prices import Getcol, Start
from emulator.bits import from_entries, ones, unpack
from emulator.records import BITS, Records
from emulator.word import Array, Ints


class Data(NamedTuple):
    """Column j, counted from 0, covers the rows `indices[starts[j]:starts[j + 1]]`."""

    m: int
    costs: Sequence[int]
    starts: Array
    indices: Array


class ProblemFile:
    """The costs, m to a record, and then the columns, one to a record.

    The costs are always loaded. An external column comes through the buffer of the table's a.
    """

    def __init__(self, places: Places, common: Common, data: Data) -> None:
        machine, m, n = places.machine, data.m, len(data.costs)
        self.m, self.n = m, n
        getcol = places.price(Getcol)
        self.copy_ns = getcol.call + getcol.row * m
        """For taking a copy of one column."""

        costs = places.file(PERMANENT_FILE, "costs", m, "c", most=1)
        costs.preload(np.array([*data.costs, *[0] * (-n % m)], object).reshape(-1, m))
        columns = places.file(PERMANENT_FILE, "problem", m, BITS, most=n)
        columns.resize(n)  # a problem too large for the disk stops here, before it is spelt out
        owners = np.repeat(np.arange(n), np.diff(data.starts))
        columns.preload(from_entries(n, m, owners, data.indices))

        self.c = machine.vector("c")
        self.c.assign(costs.read(np.arange(costs.length), places.fetch(costs)).ravel()[:n])
        self.columns: Records = columns
        if places.a == "M":
            self.columns = places.table("M", columns.name, m, BITS)
            self.columns.copy(columns, np.arange(n), places.fetch(columns))
        machine.spend(places.price(Start).cost * n)
        common.BIG = sum(map(abs, self.c.values.tolist())) + 1

    def read(self, variables: Ints, work: int = 0) -> Array:
        """These variables' columns, unpacked."""
        return unpack(self.columns.read(variables - 1, work), self.m)

    def scan(self, variables: Ints, work: Ints) -> Array:
        """The same for rising variables, where `work` goes by the number of ones in a column."""
        self.columns.scan(variables - 1, ones, work)
        return unpack(self.columns.peek()[variables - 1], self.m)  # as they went by

    def costs(self, variables: Ints) -> Ints:
        return self.c.values[variables - 1]
