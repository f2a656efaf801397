"""The main program: Algorithm I (memo II.2) and Algorithm II (part I)."""

from algorithm.additions.basis import start_from
from algorithm.additions.bound import bounded_algorithm_1
from algorithm.additions.unit_pivots import unit_pivots
from algorithm.block_pivot import block_pivot
from algorithm.cgp import cgp
from algorithm.events import Dropped, EdgeFound, Finished, Started
from algorithm.mcgp import mcgp
from algorithm.primal import primal
from algorithm.program import Program


def algorithm_1(p: Program) -> None:
    while not p.common.FINAL:
        primal(p)
        if edge := mcgp(p):
            block_pivot(p, edge)


def algorithm_2(p: Program) -> None:
    common, CVN = p.common, p.common.CVN
    while True:
        primal(p)
        if not p.tableau.any_negative_cost():
            common.FINAL = 40
            return
        improving = [edge for edge in cgp(p) if edge.cbar < 0]
        if not improving:
            common.FINAL = 30
            return
        useful = {variable for edge in improving for variable in edge.members}
        useless = [j for j in range(1, common.NP1) if CVN[j] not in useful]
        p.tableau.resume()
        p.emit(Dropped(tuple(CVN[j] for j in useless)))
        p.tableau.drop(useless)
        best = min(improving, key=lambda edge: edge.cbar)
        p.emit(EdgeFound(best.members, best.cbar))
        block_pivot(p, best)


def neighbours(p: Program) -> None:
    """CGP alone, at the caller's basis or else where PRIMAL stops."""
    if p.choices.basis is None:
        primal(p)
    cgp(p)


METHODS = {"I": algorithm_1, "II": algorithm_2, "cgp": neighbours, "unit-pivots": unit_pivots}


def main(p: Program) -> None:
    p.empty_columns = p.tableau.start(range(1, p.n + 1))
    p.emit(Started())
    if p.choices.basis is not None:
        start_from(p, p.choices.basis)
    p.report_solution()
    method = METHODS[p.switches.algorithm]
    if p.switches.bound and method is algorithm_1:
        method = bounded_algorithm_1
    method(p)
    p.tableau.recall_bbar()
    p.emit(Finished(p.common.FINAL))
