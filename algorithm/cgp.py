"""CGP, the column generating procedure (memo part I): every integer vertex next to this one."""

import numpy as np

from algorithm import loops
from algorithm.candidates import candidates
from algorithm.choices import BadChoice
from algorithm.events import Adjacent, Combined
from algorithm.generation import add, is_edge, sum_of_a, table_of_columns, take_out
from algorithm.mcgp import Edge
from algorithm.prc import process_row, scan_row
from algorithm.program import Program
from emulator.word import Ints


def cgp(p: Program) -> list[Edge]:
    with table_of_columns(p):
        marked: list[int] = []
        while len(marked) < p.common.DEGN:
            r = _unmarked_row(p, marked)
            _clear_row(p, r, np.array(marked, np.int64))
            marked.append(r)
        edges = _edges(p)
        bbar = np.arange(p.m) >= p.common.DEGN
        ends = [p.variables_at_one(bbar - edge.abar, edge.members) for edge in edges]
        p.emit(Adjacent([(e.members, e.cbar, end) for e, end in zip(edges, ends, strict=True)]))
    return edges


def _unmarked_row(p: Program, marked: list[int]) -> int:
    """Any will do. The paper takes them in the order of their basic variables."""
    RVN = p.common.RVN.values
    rows = {RVN.item(i): i for i in range(p.common.DEGN) if i not in marked}
    p.machine.run(loops.COMPARE, p.common.DEGN)
    given = p.given_r.ask(lambda: sorted(rows))
    if given is not None and given not in rows:
        raise BadChoice(f"r cannot be the row of {given}: the unmarked rows are {sorted(rows)}")
    return rows[given or min(rows)]


def _clear_row(p: Program, r: int, marked: Ints) -> None:
    """Combine away the positive entries of row r, leftmost first, and mark it."""
    PS, NG = p.common.PS.values, p.common.NG.values
    while PS[r] > 0 and NG[r] > 0:
        positions, entries = scan_row(p, r)
        position = positions.item((entries > 0).argmax())
        t = take_out(p, position, p.table.abar.column(position), r)
        s_t = candidates(p, t, r, marked, s3=True, by_cost=False).tolist()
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
