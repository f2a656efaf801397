"""The table of columns that MCGP and CGP work on, whatever the code."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from algorithm.common import Common, Entries, Members
from algorithm.storage import prices
from algorithm.storage.abar import Stored
from algorithm.storage.code import Code
from algorithm.storage.costs import Costs, Csrt
from algorithm.storage.form import Form
from algorithm.storage.places import Places
from algorithm.storage.problem_file import ProblemFile
from algorithm.storage.recomputed import Recomputed
from algorithm.storage.rows import Rows
from emulator.arrays import Scalars
from emulator.bits import ones
from emulator.records import BITS
from emulator.word import Array, Ints, operand


@dataclass(slots=True)
class Column:
    """t, in the scratch area."""

    members: Members
    h: int
    cbar: int
    a: Array
    abar: Entries


@dataclass(slots=True)
class Pair:
    """k = (j, t), in the scratch area. Its ā is worked out only if it is kept."""

    j: int
    t: Column
    h: int
    cbar: int
    a: Array


class Scratch(Scalars):
    CK: int
    """c̄ of k. The rest of the scratch area holds copies of stored words, or counts of rows."""


class ColumnTable:
    """Each column has a, ā, and an entry in H, CBAR, Q and PQ, and is counted in PS and NG."""

    def __init__(
        self,
        places: Places,
        common: Common,
        rows: Rows,
        problem: ProblemFile,
        code: Code,
        csrt: bool,
    ) -> None:
        self._machine, self._common, self._rows = places.machine, common, rows
        self._problem, self._m = problem, problem.m
        self.a = places.table(places.a, "a", problem.m, BITS)
        self.abar = Recomputed(places, self.a) if places.abar == "/" else Stored(places, self.a)
        self._vectors = [common.H, common.CBAR]
        self.update = code.update_method(places, common, self.abar.tables, self._vectors)
        self.costs = (Csrt if csrt else Costs)(places, common)
        machine, price, m = places.machine, places.price, problem.m
        self._scratch = Scratch("c̄ of k", machine.memory, machine.word)
        machine.reserve("scratch", 3 * m + 3)  # a, Q, H and c̄ of t, and a and H of k
        self._spend, self._price = machine.spend, price
        self._mcgp, self._choose = price(prices.Mcgp), price(prices.Choose)
        self._combin, self._csc = price(prices.Combin), price(prices.Csc)
        self._remove = price(prices.Remove)
        self._csc_by_rows = prices.by_rows_entered(self._csc, m)
        geta, suma, store = price(prices.Geta), price(prices.Suma), price(prices.Store)
        self._get_ns, self._sum_ns = geta.call + geta.row * m, suma.call + suma.row * m
        self._store_ns = store.call + store.row * m
        self._by_h: dict[int, Ints] = {}  # the machine repeats these scans; this computer need not

    @property
    def size(self) -> int:
        """Live columns."""
        return len(self._common.H) - self.update.dead

    def members(self, j: int) -> Members:
        PQ = self._common.PQ.values
        return tuple(self._common.Q.values[PQ.item(j) : PQ.item(j + 1)].tolist())

    # Making the table, and giving it up

    def fill(self, tableau: Form, columns: Sequence[int]) -> None:
        """Copy these columns of the tableau, each with Q = {j}, and set the tableau aside."""
        common, price, chosen = self._common, self._price(prices.Setup), np.array(columns, np.int64)
        variables, cbar = np.array(common.CVN)[chosen], tableau.cbar()[chosen - 1]
        work = price.column + self._problem.copy_ns + price.sum * self._m + self._store_ns
        common.PS.assign([0] * common.DEGN)
        common.NG.assign([0] * common.DEGN)
        tableau.park()
        tops = self.abar.fill(
            tableau, chosen, self._problem.columns, variables - 1, work, common.DEGN
        )
        for top in tops.tolist() if common.DEGN else []:
            self._rows.upsng([0, *top], +1)
        tableau.suspend()
        # Until now H and c̄ have waited in the room of the tableau's columns already copied.
        common.H.assign(ones(self.a.peek()))  # summed as each a went by
        common.CBAR.assign(cbar)
        common.Q.assign(variables)
        common.PQ.assign(np.arange(len(columns) + 1))
        self._copied(variables)
        self.costs.refilled()
        self._spend(self._price(prices.Solve).round + self._mcgp.call)

    def release(self) -> None:
        common = self._common
        self.a.clear()
        self.abar.release()
        for vector in (*self._vectors, common.Q, common.PQ):
            vector.clear()
        common.PS.assign([])
        common.NG.assign([])
        self.costs.refilled()
        self.update.dead = 0
        self._by_h.clear()
        self._machine.memory.free("LIST", "KILL")

    # Scans

    def positive_in(self, row: int) -> list[int]:
        return self.abar.positive(row, self.update.live()).tolist()  # type: ignore[no-any-return]

    def below_minus_one_in(self, row: int) -> list[int]:
        return self.abar.below_minus_one(row, self.update.live()).tolist()  # type: ignore[no-any-return]

    def negative_and_disjoint(self, row: int, t: Column) -> tuple[Ints, list[int]]:
        """The columns that are negative in the row, and those of them that share no row with t."""
        negative, disjoint = self.abar.negative_and_disjoint(row, self._partners(), t.a)
        return negative, disjoint.tolist()

    def as_s_t(self, columns: list[int], *, by_cost: bool) -> list[int]:
        """The columns that passed every test, in the order in which they will be paired with t."""
        self._spend(self._mcgp.step + self._combin.call if columns else self._mcgp.short_step)
        return self.costs.rising(columns) if by_cost else columns

    def twins(self, k: Pair, beaten: list[int]) -> list[int]:
        """CSC: the columns that cover the same rows as k. Only those of equal H are compared.

        They go into KILL, behind those that earlier pairs have `beaten`.
        """
        H = self._common.H.values
        if (alike := self._by_h.get(k.h)) is None:
            alike = self._by_h[k.h] = np.equal(np.abs(H), operand(k.h)).nonzero()[0]
        self._spend(self._csc.call + self._csc.other * (len(H) - len(alike)))
        twins: list[int] = self.a.equal(alike, k.a, self._csc_by_rows).tolist()
        if twins:
            self._machine.reserve("KILL", len(beaten) + len(twins))
        return twins

    def each(self) -> Iterator[tuple[int, Entries]]:
        return ((j, self.abar_of(j)) for j in self.update.live().tolist())

    # One column, alone or with t

    def abar_of(self, j: int) -> Entries:
        return [self._common.CBAR[j], *self.abar.column(j)]

    def entries(self, j: int, rows: list[int]) -> Iterator[tuple[int, int]]:
        """Each of these rows with its entry of ā_j, for as long as the caller asks."""
        return self.abar.entries(j, rows)

    def abar_with(self, j: int, t: Column) -> Entries:
        self._spend(self._mcgp.pair)
        return [self._common.CBAR[j] + t.cbar, *self.abar.plus(j, t.abar[1:])]

    def covers_every_row(self, j: int, t: Column) -> bool:
        if covers := abs(self._common.H.values.item(j)) + t.h == self._common.MP1 - 1:
            self._spend(self._combin.all_rows)
        return covers

    def pair(self, j: int, t: Column) -> Pair:
        """k, which is then either appended or discarded."""
        H, CBAR, scratch = self._common.H.values, self._common.CBAR.values, self._scratch
        scratch.CK = CBAR.item(j) + t.cbar
        return Pair(j, t, abs(H.item(j)) + t.h, scratch.CK, self.a.get(j, self._sum_ns) | t.a)

    # Changes

    def take_out(self, position: int, abar: Entries) -> Column:
        """Move a column, whose ā is at hand, to the scratch area."""
        members, h = self.members(position), abs(self._common.H[position])
        self._spend(self._choose.call + self._choose.word * len(members))
        t = Column(members, h, abar[0], self.a.get(position, self._get_ns).copy(), abar)
        self._rows.upsng(abar, -1)
        self._delete([position])
        return t

    def discard(self, k: Pair) -> None:
        self._spend(self._combin.dropped)

    def append(self, k: Pair) -> None:
        common, price, members = self._common, self._combin, self.members(k.j) + k.t.members
        self._spend(price.appended + price.word * len(members))
        abar = self.abar.of_sum(k.j, k.t.abar[1:], k.a, common.DEGN)
        self.a.append_one(k.a, self._store_ns)
        self.abar.append(abar)
        common.H.append(k.h)
        common.CBAR.append(k.cbar)
        common.Q.extend(members)
        common.PQ.append(len(common.Q.values))
        self._appended(k)
        self.costs.appended()
        if k.h in self._by_h:
            self._by_h[k.h] = np.concatenate((self._by_h[k.h], [len(common.H.values) - 1]))
        self._rows.upsng([k.cbar, *abar], +1)

    def remove(self, positions: list[int]) -> None:
        """Remove columns, given in rising order. Under D the later ones change position."""
        if positions:
            price = self._remove
            self._spend(price.call)
            for j in positions:
                self._rows.upsng([0, *self.abar.top(j, self._common.DEGN, price.column)], -1)
            self._delete(positions)

    def _delete(self, positions: list[int]) -> None:
        self.abar.make_list(len(positions))
        for j in positions:
            self._by_h.pop(abs(self._common.H[j]), None)
        closed_up = self.update.remove(positions)
        self.costs.removed(positions, closed_up)
        if closed_up:
            self._by_h.clear()

    # Where the bound adds its penalties

    def _partners(self) -> Ints:
        return self.update.live()

    def _copied(self, variables: Ints) -> None:
        pass

    def _appended(self, k: Pair) -> None:
        pass
