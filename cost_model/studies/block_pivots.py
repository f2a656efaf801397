"""Whether a variable that has entered during a block pivot ever needs to leave again."""

from collections import Counter
from collections.abc import Iterator

from algorithm import events as ev
from algorithm.block_pivot import BACKTRACKS
from algorithm.common import Members
from algorithm.program import Program
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.run import Hooks, run
from cost_model.problems.problem import Problem
from cost_model.studies.lab import FAST, Lab, Measure, Outcome, finished, proceed
from cost_model.studies.verdict import share

Matrix = list[list[int]]
"""By rows: the edge's columns, in the rows whose variables are 0 in the new solution."""

DIRECT, BACKTRACKED = "direct", "backtracked"
GAVE_UP, RESCUED, IMPOSSIBLE = "gave up", "rescued by leaving", "impossible"
ENDS = DIRECT, BACKTRACKED, GAVE_UP, RESCUED, IMPOSSIBLE


def block_pivots(lab: Lab) -> Outcome:
    tallies = lab.each(_ends, 400)
    ends: Counter[str] = sum(tallies, Counter())
    failures = ends[RESCUED] + ends[IMPOSSIBLE]
    if ends[RESCUED]:
        answer = "Not always."
    elif failures:
        answer = "Staying in did no harm on these problems."
    else:
        answer = "These problems do not test it, since none of their block pivots is blocked."
    answer += (
        f" Of {ends.total():,} block pivots, {ends[DIRECT]:,} go straight through and "
        f"{ends[BACKTRACKED]:,} succeed after backtracking."
    )
    if ends[GAVE_UP]:
        answer += (
            f" For {ends[GAVE_UP]:,} there is a way that the program's {BACKTRACKS} backtracks do "
            "not find."
        )
    if failures:
        answer += (
            f" For {failures:,} there is no way if entered variables stay in, and letting them "
            f"leave and come back rescues {ends[RESCUED]:,} of those."
        )
    if ends[IMPOSSIBLE]:
        answer += (
            f" A finding of our own, which the memo does not raise: in {ends[IMPOSSIBLE]:,}, every "
            "order of pivots comes to a point where no entry of ±1 will bring another variable in."
        )
    rebuilt = sum(bool(tally.keys() - {DIRECT, BACKTRACKED}) for tally in tallies)
    answer += f" The tableau is rebuilt in {share(rebuilt, len(tallies))} of the problems."
    samples = {end: [float(tally[end]) for tally in tallies] for end in ENDS}
    return Outcome(answer, [Measure("Block pivots in a problem", samples)])


def _ends(problem: Problem, conditions: Conditions, control: Control) -> Counter[str]:
    edge: Matrix = []
    ends: list[str] = []

    def watch(event: ev.Event, p: Program) -> None:
        nonlocal edge
        match event:
            case ev.EdgeFound():
                edge = _copied(p, event.members)
                ends.append(DIRECT)
            case ev.Pivoting(purpose="undo"):
                ends[-1] = BACKTRACKED
            case ev.Rebuilding():
                ends[-1] = why_it_failed(edge, control)

    finished(run(problem, FAST, conditions, control, Hooks(watcher=watch, restart=ends.clear)))
    return Counter(ends)


def _copied(p: Program, members: Members) -> Matrix:
    tableau = p.tableau.peek()
    columns = [j for j in range(1, p.common.NP1) if p.common.CVN[j] in members]
    bbar, rows = tableau[0, 1:].tolist(), tableau[columns, 1:].T.tolist()
    return [row for b, row in zip(bbar, rows, strict=True) if b == sum(row)]


def why_it_failed(edge: Matrix, control: Control) -> str:
    if _has_a_way(edge, control, may_leave=False):
        return GAVE_UP
    return RESCUED if _has_a_way(edge, control, may_leave=True) else IMPOSSIBLE


def _has_a_way(edge: Matrix, control: Control, *, may_leave: bool) -> bool:
    """Whether pivots on ±1 can bring every column in. The search visits each basis once.

    `held` maps each row that has taken a pivot to the column that is now basic in it.
    """
    stack, seen = [(edge, dict[int, int]())], set[tuple[frozenset[int], frozenset[int]]]()
    while stack:
        proceed(control)
        rows, held = stack.pop()
        if len(held) == len(edge[0]):
            return True
        for r, j in _units(rows):
            after = held | {r: j}
            basis = frozenset(after), frozenset(after.values())
            if (may_leave or r not in held) and basis not in seen:
                seen.add(basis)
                stack.append((_pivoted(rows, r, j), after))
    return False


def _units(rows: Matrix) -> Iterator[tuple[int, int]]:
    return ((r, j) for r, row in enumerate(rows) for j, entry in enumerate(row) if abs(entry) == 1)


def _pivoted(rows: Matrix, r: int, j: int) -> Matrix:
    unit = [entry * rows[r][j] for entry in rows[r]]
    return [
        unit if i == r else [entry - row[j] * u for entry, u in zip(row, unit, strict=True)]
        for i, row in enumerate(rows)
    ]
