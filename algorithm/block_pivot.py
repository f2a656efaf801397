"""BLOCK PIVOT (memo II.4): bring the columns of an edge into the basis, by pivots on ±1."""

from collections.abc import Iterator, Sequence

from algorithm import loops
from algorithm.choices import BadChoice
from algorithm.events import Members, Purpose, Rebuilding, Unsuitable
from algorithm.mcgp import Edge
from algorithm.program import Program

BACKTRACKS = 20
"""Pivots undone before giving up: about what the rebuild would cost on a small problem."""


def block_pivot(p: Program, edge: Edge) -> None:
    values = p.lp.bbar - edge.abar
    solution = p.variables_at_one(values, edge.members)
    free_rows = (values == 0).nonzero()[0].tolist()
    if _Search(p, "block", BACKTRACKS).bring_in(edge.members, free_rows):
        p.lp.drop_artificials()
    else:
        rebuild(p, solution)
    p.report_solution()


def rebuild(p: Program, solution: Members) -> None:
    """Start again from the artificial basis. A solution's columns are disjoint, so each has +1."""
    p.emit(Rebuilding())
    p.lp.start(p.structurals())
    for variable in solution:
        if variable <= p.n and variable not in p.empty_columns:
            position = p.position_of(variable)
            abar = p.lp.column(position)
            p.pivot(int(abar.nonzero()[0][-1]), position, abar, "rebuild")
            p.lp.drop_artificials()


def start_from(p: Program, basis: Sequence[int]) -> None:
    """Reach the caller's basis from the artificial one, with its rows in the order given."""
    RVN = p.common.RVN.values
    known = {*p.common.CVN.values.tolist(), *RVN.tolist()}
    if len(basis) != p.m or len(known.intersection(basis)) != p.m:
        raise BadChoice(
            f"the basis must be {p.m} different variables from 1 to {p.n + p.m}, "
            "none of them an empty column"
        )
    free_rows = [i for i in range(p.m) if RVN[i] not in basis]
    entering = tuple(variable for variable in basis if variable <= p.n)
    if not _Search(p, "basis", 100 * BACKTRACKS).bring_in(entering, free_rows):
        raise BadChoice("found no way to the basis by pivots on ±1: its determinant must be ±1")
    if not set(p.lp.bbar.tolist()) <= {0, 1}:
        raise BadChoice("the basis is not feasible: some of its variables are negative")
    p.lp.drop_artificials()
    for i, variable in enumerate(basis):
        if (k := RVN.tolist().index(variable)) != i:
            p.lp.exchange(i, k)


class _Search:
    """Depth first. A row takes one pivot, so nothing that this block brings in is pushed out."""

    def __init__(self, p: Program, purpose: Purpose, backtracks: int) -> None:
        self._p, self._purpose, self._backtracks = p, purpose, backtracks
        self._made = 0

    def bring_in(self, variables: Members, free_rows: list[int]) -> bool:
        if not variables:
            return True
        p = self._p
        for variable, row in self._moves(variables, free_rows):
            position = p.position_of(variable)
            p.pivot(row, position, p.lp.column(position), self._purpose)
            self._made += 1
            rest = tuple(v for v in variables if v != variable)
            if self.bring_in(rest, [i for i in free_rows if i != row]):
                return True
            if self._backtracks == 0:
                return False
            self._backtracks -= 1
            self._made -= 1
            p.pivot(row, position, p.lp.column(position), "undo")
        return False

    def _moves(self, variables: Members, free_rows: list[int]) -> Iterator[tuple[int, int]]:
        """The caller's choice, if there is one; otherwise every move that the rules allow."""
        p, RVN = self._p, self._p.common.RVN.values
        while self._purpose == "block":
            given = p.given_pivots.ask(
                lambda: [(v, RVN.item(i)) for v, i in self._allowed(variables, free_rows)]
            )
            if given is None:
                break
            entering, leaving = given
            if cause := self._objection(entering, leaving, variables, free_rows):
                p.emit(Unsuitable(entering, leaving, cause))
                if self._made:
                    return
                break  # there is nothing to undo, so the rules take over
            yield entering, RVN.tolist().index(leaving)
        yield from self._allowed(variables, free_rows)

    def _allowed(self, variables: Members, free_rows: list[int]) -> Iterator[tuple[int, int]]:
        """The leftmost column first, and +1 before -1."""
        p = self._p
        for variable in sorted(variables, key=p.position_of):
            abar = p.lp.column(p.position_of(variable))
            for unit in (1, -1):
                p.machine.run(loops.COMPARE, len(free_rows))
                yield from ((variable, i) for i in free_rows if abar[i] == unit)

    def _objection(
        self, entering: int, leaving: int, variables: Members, free_rows: list[int]
    ) -> str | None:
        p, basis = self._p, self._p.common.RVN.values.tolist()
        if entering not in variables:
            return "it is not waiting to enter"
        if leaving not in basis:
            return "that variable is not in the basis"
        if basis.index(leaving) not in free_rows:
            return "that variable must be 1 in the new solution"
        if abs(p.lp.column(p.position_of(entering))[basis.index(leaving)]) != 1:
            return "the entry is not ±1"
        return None
