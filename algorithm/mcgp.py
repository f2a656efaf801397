"""MCGP, the modified column generating procedure, as in the flowchart of memo II.2."""

from algorithm.candidates import candidates
from algorithm.edges import Edge, leads_to_a_vertex, table_of_columns
from algorithm.events import Chosen, Combined, EdgeFound
from algorithm.prc import prc
from algorithm.program import Program
from algorithm.storage.columns import Column


def mcgp(p: Program) -> Edge | None:
    """Generate columns until one is an improving edge. If none can be, set FINAL."""
    common, table = p.common, p.table
    with table_of_columns(p):
        while True:
            prc(p)
            if not p.rows.any_positive():
                common.FINAL = 30
                return None
            if not table.costs.any_negative():
                common.FINAL = 40
                return None

            position, abar, positive_rows = p.rules.t()
            r = p.rules.r(positive_rows)
            p.emit(Chosen(position, r))
            t = table.take_out(position, abar)
            s_t = candidates(p, t, r, p.rows.strongly_marked(), s3=p.switches.s3, by_cost=True)

            if edge := improving_edge(p, t, s_t):
                p.emit(EdgeFound(edge.members, edge.cbar))
                return edge
            combine(p, t, s_t)


def improving_edge(p: Program, t: Column, s_t: list[int]) -> Edge | None:
    """The first (j, t) that lowers the cost and leads to an integer vertex."""
    for j in s_t:
        if p.common.CBAR[j] + t.cbar >= 0:
            break
        abar = p.table.abar_with(j, t)
        if leads_to_a_vertex(p, abar):
            return Edge(p.table.members(j) + t.members, abar)
    return None


def combine(p: Program, t: Column, s_t: list[int]) -> None:
    """Append each k = (j, t), unless it covers every row or CSC prefers an older column."""
    table, CBAR, outcome = p.table, p.common.CBAR, Combined()
    for j in s_t:
        if p.switches.h_rule and table.covers_every_row(j, t):
            outcome.all_rows.append(j)
            continue
        k = table.pair(j, t)
        twins = table.twins(k, outcome.replaced) if p.switches.csc else []
        if any(CBAR[w] <= k.cbar for w in twins):
            table.discard(k)
            outcome.duplicates.append(j)
            continue
        table.append(k)
        outcome.added.append(j)
        outcome.replaced += twins
    p.emit(outcome)
    # A twin shares rows with t, so it is not in S_t, and can wait until positions may shift.
    table.remove(sorted(outcome.replaced))
