"""CGP, the column generating procedure (memo part I): every integer vertex next to this one."""

import numpy as np

from algorithm import loops
from algorithm.candidates import candidates
from algorithm.events import Adjacent, Combined
from algorithm.generation import add, is_edge, sum_of_a, table_of_columns, take_out
from algorithm.mcgp import Edge
from algorithm.prc import process_row, scan_row
from algorithm.program import Program


def cgp(p: Program) -> list[Edge]:
    with table_of_columns(p):
        for r in range(p.common.DEGN):
            _clear_row(p, r)
        edges = _edges(p)
        bbar = np.arange(p.m) >= p.common.DEGN
        ends = [p.variables_at_one(bbar - edge.abar, edge.members) for edge in edges]
        p.emit(Adjacent([(e.members, e.cbar, end) for e, end in zip(edges, ends, strict=True)]))
    return edges


def _clear_row(p: Program, r: int) -> None:
    """Combine away the positive entries of row r, leftmost first, and mark it."""
    PS, NG = p.common.PS.values, p.common.NG.values
    while PS[r] > 0 and NG[r] > 0:
        positions, entries = scan_row(p, r)
        position = positions.item((entries > 0).argmax())
        t = take_out(p, position, p.table.abar.column(position), r)
        s_t = candidates(p, t, r, np.arange(r), s3=True, by_cost=False).tolist()
        for j in s_t:
            add(p, j, t, sum_of_a(p, j, t))
        p.emit(Combined(added=s_t))
    process_row(p, r)


def _edges(p: Program) -> list[Edge]:
    work, edges = p.machine.ns[loops.COMPARE] * p.m, []
    for j in p.table.live().tolist():
        if is_edge(p, abar := p.table.abar.column(j, work)):
            edges.append(Edge(p.table.members(j), p.common.CBAR.values.item(j), abar.copy()))
    return edges
