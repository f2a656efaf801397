"""The main program: Algorithm I (memo II.2) and Algorithm II (part I)."""

import numpy as np

from algorithm.block_pivot import block_pivot, start_from
from algorithm.bound import Bound
from algorithm.cgp import cgp
from algorithm.events import Dropped, EdgeFound, Finished, Started
from algorithm.generation import resume, table_of_columns
from algorithm.mcgp import mcgp
from algorithm.primal import primal
from algorithm.program import Program
from algorithm.unit_pivots import unit_pivots


def main(p: Program) -> None:
    p.empty_columns = tuple(p.lp.start(1 + np.arange(p.n)).tolist())
    p.emit(Started())
    if p.given_basis is not None:
        start_from(p, p.given_basis)
    p.report_solution()
    methods = {"I": algorithm_1, "II": algorithm_2, "cgp": neighbours, "unit-pivots": unit_pivots}
    methods[p.options.algorithm](p)
    p.emit(Finished(p.common.FINAL))


def algorithm_1(p: Program) -> None:
    bound = Bound(p) if p.options.bound else None
    primal(p)
    while True:
        with table_of_columns(p, bound.penalties() if bound else None):
            edge = mcgp(p)
        if edge:
            resume(p)
            block_pivot(p, edge)
            primal(p)
        elif bound and bound.widen():
            resume(p)
        else:
            return


def algorithm_2(p: Program) -> None:
    while True:
        primal(p)
        if not (p.lp.cbar < 0).any():
            p.common.FINAL = 40
            return
        improving = [edge for edge in cgp(p) if edge.cbar < 0]
        if not improving:
            p.common.FINAL = 30
            return
        resume(p)
        CVN = p.common.CVN.values
        useless = ~np.isin(CVN, [j for edge in improving for j in edge.members])
        p.emit(Dropped(tuple(CVN[useless].tolist())))
        p.lp.drop(useless)
        best = min(improving, key=lambda edge: edge.cbar)
        p.emit(EdgeFound(best.members, best.cbar))
        block_pivot(p, best)


def neighbours(p: Program) -> None:
    """CGP alone, at the caller's basis or else where PRIMAL stops."""
    if p.given_basis is None:
        primal(p)
    cgp(p)
