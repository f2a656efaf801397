"""The program's choices, by the memo's rules. Ties go to the leftmost column or the topmost row."""

from collections.abc import Iterator
from dataclasses import dataclass

from algorithm.common import Common, Entries
from algorithm.storage.columns import ColumnTable
from algorithm.storage.form import Form
from algorithm.storage.rows import Rows
from algorithm.switches import Switches

Move = tuple[int, int, Entries]
"""A pivot that could be made: its row, its column, and that column's entries."""


@dataclass
class Rules:
    common: Common
    tableau: Form
    table: ColumnTable
    rows: Rows
    switches: Switches

    def entering(self) -> int:
        """PRIMAL's next unchecked column with c̄ < 0, or 0 if there is none."""
        if self.switches.pricing == "bland":
            return self.tableau.lowest_unchecked_variable()
        return self.tableau.cheapest_unchecked()

    def t(self) -> tuple[int, Entries, list[int]]:
        """The best column that is positive in a degenerate row, with its ā and those rows."""
        H = self.common.H
        while True:
            t = self.best_column()
            abar = self.table.abar_of(t)
            if positive_rows := self.rows.positive(abar, range(1, self.common.DEGN1)):
                return t, abar, positive_rows
            H[t] = -H[t]  # its ā will not change, so no later search need look again

    def best_column(self) -> int:
        """The least c̄, among the columns whose H is still positive."""
        return self.table.costs.least()

    def r(self, positive_rows: list[int]) -> int:
        PS, NG = self.common.PS, self.common.NG
        return min(positive_rows, key=lambda i: PS[i] * abs(NG[i]))

    def row_to_clear(self, unmarked: list[int]) -> int:
        """CGP may take any. The paper takes them in the order of their basic variables."""
        return self.rows.least(unmarked, lambda i: self.common.RVN[i])

    def pivots(self, waiting: list[int], free_rows: list[int], made: int) -> Iterator[Move]:
        """BLOCK PIVOT's moves, once it has `made` so many: the leftmost column first, +1 first."""
        for j in waiting:
            abar = self.tableau.column(j)
            for unit in 1, -1:
                yield from ((r, j, abar) for r in self.rows.equal_to(unit, abar, free_rows))
