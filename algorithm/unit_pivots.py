"""The memo's opening question, as a program: can pivots on +1 under Bland's rule do it all?

Degenerate pivots are allowed and no column is generated. Bland's proof that his rule cannot cycle
needs every pivot to be open to it, so we watch for a basis that comes round again.
"""

from algorithm.primal import unchecked_by_price, unit_pivot_rows
from algorithm.program import Program

CYCLED = -1
"""FINAL when a basis repeats. It is 40 if every c̄ ≥ 0, and 0 if no unit pivot is left."""


def unit_pivots(p: Program) -> None:
    RVN, seen = p.common.RVN.values, set()
    while (basis := frozenset(RVN.tolist())) not in seen:
        seen.add(basis)
        bbar = p.lp.bbar.tolist()
        for j in unchecked_by_price(p):
            if rows := unit_pivot_rows(p, abar := p.lp.column(j), bbar):
                p.pivot(min(rows, key=RVN.item), j, abar, "primal")
                p.lp.drop_artificials()
                p.report_solution()
                break
        else:
            p.common.FINAL = 0 if (p.lp.cbar < 0).any() else 40
            return
    p.common.FINAL = CYCLED
