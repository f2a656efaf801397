"""One pivot, as PRIMAL and BLOCK PIVOT make it (memo II.2 and II.3)."""

from algorithm.common import Entries
from algorithm.events import Pivoting, Purpose
from algorithm.program import Program


def pivot(p: Program, r: int, j: int, abar: Entries, purpose: Purpose) -> None:
    """Pivot on ±1 in row r of column j, which is `abar`."""
    p.emit(Pivoting(r, j, p.common.CVN[j], p.common.RVN[r], purpose))
    p.tableau.eliminate(r, j, abar, purpose)
    swap(p, r, j)


def undo(p: Program, r: int, j: int) -> None:
    """Take back the last pivot, which was in row r of column j."""
    p.emit(Pivoting(r, j, p.common.CVN[j], p.common.RVN[r], "undo"))
    p.tableau.undo(r, j)
    swap(p, r, j)


def swap(p: Program, r: int, j: int) -> None:
    """The leaving variable takes the place of the entering one."""
    common, CVN, RVN = p.common, p.common.CVN, p.common.RVN
    entering, leaving = CVN[j], RVN[r]
    CVN[j], RVN[r] = leaving, entering
    if leaving > p.n:
        common.NSB -= 1
    if entering > p.n:  # only when a pivot is undone
        common.NSB += 1


def drop_artificials(p: Program) -> None:
    """An artificial that has left the basis never returns."""
    CVN = p.common.CVN
    p.tableau.drop([j for j in range(1, p.common.NP1) if CVN[j] > p.n])
