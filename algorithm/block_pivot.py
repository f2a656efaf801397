"""BLOCK PIVOT (memo II.4): bring the columns of an edge into the basis, by pivots on ±1."""

from collections.abc import Callable, Iterable

from algorithm.additions.rebuild import rebuild
from algorithm.edges import Edge
from algorithm.events import Purpose
from algorithm.pivot import drop_artificials, pivot, undo
from algorithm.program import Program
from algorithm.rules import Move

BACKTRACKS = 20
"""Pivots undone before giving up: about what the rebuild would cost on a small problem."""


def block_pivot(p: Program, edge: Edge) -> None:
    """Pivot in the tableau as it stood before the table was made."""
    p.tableau.resume()
    bbar, solution = p.tableau.bbar, p.vertex_along(edge.members, edge.abar)
    free_rows = [i for i in range(1, p.common.MP1) if bbar[i] - edge.abar[i] == 0]
    search = Search(p, p.rules.pivots, "block", BACKTRACKS)
    if search.bring_in(p.tableau.columns_of(edge.members), free_rows):
        drop_artificials(p)
    else:
        rebuild(p, solution)
    p.report_solution()


class Search:
    """Depth first. A row takes one pivot, so nothing that this block brings in is pushed out."""

    def __init__(
        self,
        p: Program,
        moves: Callable[[list[int], list[int], int], Iterable[Move]],
        purpose: Purpose,
        backtracks: int,
    ) -> None:
        self._p, self._moves, self._purpose, self._backtracks = p, moves, purpose, backtracks

    def bring_in(self, waiting: list[int], free_rows: list[int], made: int = 0) -> bool:
        if not waiting:
            return True
        p = self._p
        for r, j, abar in self._moves(waiting, free_rows, made):
            pivot(p, r, j, abar, self._purpose)
            if self.bring_in(without(waiting, j), without(free_rows, r), made + 1):
                return True
            if self._backtracks == 0:
                return False
            self._backtracks -= 1
            undo(p, r, j)
        return False


def without(items: list[int], item: int) -> list[int]:
    return [other for other in items if other != item]
