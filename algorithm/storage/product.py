"""The product form (memo II.1.4.2): no tableau, only c̄, b̄ and an eta vector for each pivot.

An eta is the pivot's row followed by the entering column. Rows are never moved within the etas:
`_order` says which of their rows each row of the tableau now is. A pivot leaves c̄ out of date, and
it is worked out afresh when it is next wanted. The arithmetic on etas uses Python's integers, which
cannot wrap.
"""

from collections.abc import Iterator, Sequence
from operator import mul

import numpy as np

from algorithm.common import Common, Entries
from algorithm.events import Purpose
from algorithm.storage import prices
from algorithm.storage.form import Form
from algorithm.storage.places import WORK_FILE, Places
from algorithm.storage.problem_file import ProblemFile
from algorithm.switches import Switches
from emulator.bits import unpack
from emulator.word import Array, Ints


class Product(Form):
    letter, title = "P", "product"

    def __init__(
        self, places: Places, common: Common, problem: ProblemFile, switches: Switches
    ) -> None:
        super().__init__(places, common, problem, switches)
        machine, m = self._machine, self._m
        if places.binv == "M":
            self._etas = places.table("M", "etas", m + 1, "eta")
        else:  # they are written one by one, through the buffer of B⁻¹ and one word more
            self._etas = places.file(WORK_FILE, "etas", m + 1, "eta", most=1)
            machine.reserve("eta's row", 1)
        self._cbar, self._priced = machine.vector("LP c̄"), True
        self._bbar, self._order = machine.subscripted("b̄", m), machine.subscripted("row order", m)
        self._w = machine.subscripted("vector in hand", m)
        """In the etas' order of the rows."""
        self._column = machine.subscripted("pivot column", m)
        self._ftran, self._btran = places.price(prices.Ftran), places.price(prices.Btran)
        self._eta = places.price(prices.Eta)

    @property
    def cost(self) -> int:
        return sum(map(mul, self._costs(self._common.RVN[1:]), self._bbar[1:]))

    @property
    def eta_count(self) -> int:
        return self._etas.length

    def cbar(self) -> Ints:
        if not self._priced:
            self._price_columns()
        return self._cbar.values[: self._common.NP1 - 1]

    def column(self, j: int) -> Entries:
        """B⁻¹a, by applying the etas from first to last."""
        w, price = self._w, self._ftran
        w.assign(self.unchanged_column(j)[1:])
        for k in range(self._etas.length):
            eta = self._etas.get(k)
            if not w[row := eta.item(0)]:
                self._spend(price.skipped)
                continue
            entering = eta.tolist()
            factor = w[row] * entering[row]
            updated = [x - factor * y for x, y in zip(w, entering, strict=True)]
            updated[row] = factor
            w.assign(updated[1:])
            self._spend(price.applied + price.term * self._m)
        self._spend(price.call)
        return self._in_the_tableau_s_order(w)

    def unchanged_column(self, j: int) -> Entries:
        variable = np.array([abs(self._common.CVN[j])])
        return [0, *self._problem.read(variable, self._problem.copy_ns)[0].astype(int).tolist()]

    def inverse(self) -> Iterator[Ints]:
        clear = self._price(prices.Invert).clear
        for row in self._order[1:]:
            self._spend(clear * self._m)
            self._w.assign(int(i == row) for i in range(1, self._m + 1))
            yield self._times_the_inverse()[np.newaxis]
            self._etas.evict()  # that row has taken the buffer

    def peek(self) -> Array:
        a = np.vstack([unpack(self._problem.columns.peek(), self._m), np.identity(self._m, bool)])
        abar = a[self._variables() - 1].astype(int) @ self.peek_inverse().T
        basic, nonbasic = self._costs(self._common.RVN[1:]), self._costs(self._variables().tolist())
        cbar = np.array(nonbasic, object) - abar @ np.array(basic, object)
        return np.vstack([[-self.cost, *self._bbar[1:]], np.column_stack([cbar, abar])])

    def peek_inverse(self) -> Array:
        rows = [[int(i == row) for i in range(self._m + 1)] for row in self._order[1:]]
        for eta in self._etas.peek()[::-1].tolist():
            for w in rows:
                _times(w, eta)
        return np.array(rows)[:, 1:]

    def _costs(self, variables: Sequence[int]) -> list[int]:
        c, n, big = self._problem.c, self._n, self._common.BIG
        return [c[j - 1] if j <= n else big for j in variables]

    def _column_0(self) -> Entries:
        return list(self._bbar)

    def _in_the_tableau_s_order(self, w: Sequence[int]) -> Entries:
        self._spend(self._ftran.row * self._m)
        self._column.assign([w[row] for row in self._order[1:]])
        return list(self._column)

    def _times_the_inverse(self) -> Ints:
        """The row in hand times B⁻¹, by the etas from last to first."""
        price, backwards = self._btran, np.arange(self._etas.length)[::-1]
        self._spend(price.call)
        for eta in self._etas.read(backwards, price.eta + price.term * self._m).tolist():
            _times(self._w, eta)
        return np.array(self._w[1:], np.int64)

    def _price_columns(self) -> None:
        """c̄ = c - ua, where the prices u are the basic costs times B⁻¹."""
        price, word, variables = self._price(prices.Price), self._machine.word, self._variables()
        self._priced = True
        if len(variables):
            self._spend(price.call + price.row * self._m)
            for row, cost in zip(self._order[1:], self._costs(self._common.RVN[1:]), strict=True):
                self._w[row] = cost
            u = word.exact(self._times_the_inverse(), self._m + 1)
            a = self._problem.read(variables, price.column + price.term * self._m)
            self._cbar.assign(word.exact(self._problem.costs(variables), self._m + 1) - a @ u)

    def _load(self, cbar: Array, a: Array) -> None:
        self._etas.clear()
        self._machine.reserve(self._cbar.name, self._n)  # a place for each column, even if empty
        self._cbar.assign(cbar)
        self._priced = True
        self._bbar.assign([1] * self._m)
        self._order.assign(range(1, self._m + 1))
        self._w.assign([0] * self._m)

    def _eliminate(self, r: int, j: int, abar: Entries, purpose: Purpose) -> None:
        theta = self._bbar[r] * abar[r]
        self._move(-theta, abar, r, theta)
        eta = [self._order[r], *[0] * self._m]
        for row, entry in zip(self._order[1:], abar[1:], strict=True):
            eta[row] = entry
        self._etas.append_one(eta)

    def _undo(self, r: int, j: int) -> None:
        """The last eta is the column that entered, so b̄ moves back along it, and it is dropped."""
        abar = self._in_the_tableau_s_order(self._etas.get(self._etas.length - 1).tolist())
        self._etas.resize(self._etas.length - 1)
        self._move(self._bbar[r], abar, r, self._bbar[r] * abar[r])

    def _move(self, step: int, abar: Entries, r: int, in_row_r: int) -> None:
        bbar = [x + step * y for x, y in zip(self._bbar, abar, strict=True)]
        bbar[r] = in_row_r
        self._bbar.assign(bbar[1:])
        self._priced = False
        self._spend(self._eta.call + self._eta.swap + self._eta.row * self._m)

    def _drop(self, kept: Array) -> int:
        self._priced = False
        return 0

    def _exchange(self, i: int, k: int) -> None:
        for vector in self._bbar, self._order:
            vector[i], vector[k] = vector[k], vector[i]


def _times(w: list[int], eta: list[int]) -> None:
    """Multiply a row by one eta, in place. Only its entry in the pivot's row changes."""
    r = eta[0]
    w[r] = eta[r] * (w[r] + w[r] * eta[r] - sum(map(mul, w, eta)))
