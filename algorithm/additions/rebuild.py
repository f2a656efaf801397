"""The rebuild: how to reach a solution when BLOCK PIVOT finds no way by pivots on ±1."""

from algorithm.common import Members
from algorithm.events import Rebuilding
from algorithm.pivot import drop_artificials, pivot
from algorithm.program import Program


def rebuild(p: Program, solution: Members) -> None:
    """Start again from the artificial basis. A solution's columns are disjoint, so each has +1."""
    p.emit(Rebuilding())
    p.tableau.start(p.structurals())
    for dropped, column in enumerate(p.tableau.columns_of(solution)):
        j = column - dropped  # each pivot drops an artificial to its left
        abar = p.tableau.unchanged_column(j)
        pivot(p, max(p.rows.equal_to(1, abar, range(1, p.common.MP1))), j, abar, "rebuild")
        drop_artificials(p)
