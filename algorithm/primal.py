"""PRIMAL (memo II.3): the simplex method, for as long as it can pivot on +1 and gain by it."""

from algorithm.common import Entries
from algorithm.events import Checked
from algorithm.pivot import drop_artificials, pivot
from algorithm.program import Program


def primal(p: Program) -> None:
    common, tableau = p.common, p.tableau
    CVN, RVN = common.CVN, common.RVN
    while j := p.rules.entering():
        abar = tableau.column(j)
        r = max(unit_pivot_rows(p, abar), key=lambda i: RVN[i], default=0)  # artificials go first
        cost_falls = r and tableau.bbar[r] > 0
        artificial_leaves = r and common.NSB > 0 and RVN[r] > p.n
        if cost_falls or (artificial_leaves and p.switches.drive_artificials):
            tableau.uncheck_all()
            pivot(p, r, j, abar, "primal")
            if artificial_leaves:
                drop_artificials(p)
            if cost_falls:
                p.report_solution()
        else:
            p.emit(Checked(CVN[j], "degenerate" if r else "no unit pivot"))
            CVN[j] = -CVN[j]
    tableau.uncheck_all()


def unit_pivot_rows(p: Program, abar: Entries) -> list[int]:
    """The rows that reach θ = min b̄/ā and have ā = 1."""
    return [i for i in p.tableau.least_ratio(abar, range(1, p.common.MP1)) if abar[i] == 1]
