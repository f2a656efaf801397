"""Each event in words: what happened and why, with the same as data."""

from typing import Any

from algorithm import events as ev
from algorithm.common import Members
from algorithm.program import Program
from bp79.commands.trace.panels import label, listing, refusals
from bp79.commands.trace.units import Units
from bp79.readers.messages import counted

T_RULES = {
    "least-cost": "has the least c̄",
    "leftmost": "is the leftmost",
    "most-rows": "covers the most rows",
    "fewest-rows": "covers the fewest rows",
}
R_RULES = {
    "least-product": "has the least PS·|NG|",
    "topmost": "is the topmost",
    "fewest-negatives": "has the least |NG|",
    "greatest-product": "has the greatest PS·|NG|",
}
FINALS = {
    30: "no column is left that could lead to a better integer vertex",
    40: "no column is left with c̄ < 0",
}
FATES = {
    "added": "Added: {}.",
    "all_rows": "Left out, because H = m: {}.",
    "duplicates": "CSC leaves out {}: an older column covers the same rows for no more.",
    "replaced": "CSC drops {}: a new column covers the same rows for less.",
}
PIVOTERS = {"primal": "PRIMAL", "basis": "START"}
"""By a pivot's purpose. The other purposes are BLOCK PIVOT's."""

Account = tuple[str, str, str, dict[str, Any]]
"""A step's routine, kind, text and data."""


def tell(event: ev.Event, p: Program, t: Members, units: Units) -> Account:
    """`t` is the column in the scratch area, if any. The data are in the program's own integers."""
    generator = "MCGP" if p.switches.algorithm == "I" else "CGP"
    match event:
        case ev.Started():
            text = (
                f"Each row has an artificial of cost BIG = {units.amount(p.common.BIG)}. These, "
                f"x{p.n + 1} to x{p.n + p.m}, are the first basis."
            )
            if units.problem.maximize:
                text += " The program minimises, so its costs are the problem's values negated."
            return "START", "start", text, {"big": p.common.BIG}
        case ev.Pivoting(entering=entering, leaving=leaving, purpose=purpose):
            text = f"x{entering} replaces x{leaving}. {_reason(event, p, units)}"
            data = {"entering": entering, "leaving": leaving, "purpose": purpose}
            return PIVOTERS.get(purpose, "BLOCK PIVOT"), "pivot", text, data
        case ev.Checked(variable=variable, cause=cause):
            why = (
                "a pivot there would gain nothing and drive out no artificial"
                if cause == "degenerate"
                else "no row that reaches θ has a +1 to pivot on"
            )
            text = f"x{variable} has c̄ < 0, but {why}. It is checked, and the search goes on."
            return "PRIMAL", "check", text, {"variable": variable, "cause": cause}
        case ev.Reached(variables=variables, cost=cost):
            ones = listing(list(map(units.variable, variables)))
            artificial = max(variables, default=0) > p.n
            text = f"The {units.noun} is {units.objective(cost)}, with {ones} at 1."
            text += " An artificial is 1, so this is not yet a partition." * artificial
            return "SOLUTION", "solution", text, {"variables": list(variables), "cost": cost}
        case ev.TableBuilt():
            text = (
                f"The degenerate rows ({p.common.DEGN}) go to the top, and the nonbasic columns "
                f"({p.table.size:,}) are copied into the table, so that sums of them can be tried. "
                "PS and NG count their positive and negative entries in those rows."
            )
            return generator, "table", text, {"columns": p.table.size}
        case ev.Clearing():
            return _clearing(event, p)
        case ev.Chosen():
            return _chosen(event, p, generator)
        case ev.Sifted():
            return _sifted(event, p, generator)
        case ev.Combined():
            return _combined(event, p, t, generator)
        case ev.EdgeFound(members=members, cbar=cbar):
            text = (
                f"{label(members)} is 0 or -1 in every degenerate row and 0 or 1 in the others, so "
                f"it leads to an integer vertex. Its c̄ is {units.amount(cbar)}: an improving edge."
            )
            return generator, "edge", text, {"members": list(members), "cbar": cbar}
        case ev.Unsuitable(entering=entering, leaving=leaving, cause=cause):
            text = f"x{entering} cannot replace x{leaving}, because {cause}. Another way is tried."
            return "BLOCK PIVOT", "unsuitable", text, {"entering": entering, "leaving": leaving}
        case ev.Rebuilding():
            text = (
                "No way was found to bring the edge in by pivots on ±1. The tableau is rebuilt "
                "from the artificial basis, a remedy that is not in the memo."
            )
            return "BLOCK PIVOT", "rebuild", text, {}
        case ev.Adjacent(edges=edges):
            found = [members for members, _, _ in edges]
            text = "Every degenerate row is marked. The columns that lead to integer vertices are: "
            text += (listing(list(map(label, found))) or "none") + "."
            return "CGP", "neighbours", text, {"edges": list(map(list, found))}
        case ev.Dropped(variables=variables):
            text = f"{counted(len(variables), 'variable')} in no improving edge can go for good."
            return "ALGORITHM II", "drop", text, {"variables": list(variables)}
        case ev.Priced(lower=lower):
            limit = f"{units.beats} {units.objective(lower or 0):.12g}"
            text = f"Not in the memo: row prices show that no partition {limit}."
            return "BOUND", "bound", text, {"lower": lower}
        case ev.Allowed(cost=cost):
            limit = f"{units.objective(cost)} or better"
            text = f"The next table keeps only what could be in a solution of {limit}."
            return "BOUND", "allowance", text, {"cost": cost}
    final, text = p.common.FINAL, "CGP is done."
    if final:
        outcome = f"nothing {units.beats} {units.objective(p.tableau.cost)}"
        if max(p.vertex_along((), [0] * p.common.MP1), default=0) > p.n:
            outcome = "the artificials cannot all be 0, and there is no partition"
        text = f"FINAL = {final}: {FINALS[final]}, so {outcome}."
    return "END", "finish", text, {"final": final}


def _reason(event: ev.Pivoting, p: Program, units: Units) -> str:
    match event.purpose:
        case "primal":
            bland = p.switches.pricing == "bland"
            which = "lowest index with c̄ < 0" if bland else "most negative c̄"
            gains = p.tableau.bbar[event.row]
            step = f"1, so {units.moves(gain=True)}" if gains else "0, but an artificial leaves"
            return f"Of the unchecked columns it has the {which}. θ is {step}."
        case "block":
            why = "Its entry is ±1, in a row whose variable is 0 in the new solution."
            return " ".join([why, *_on_the_way(event, p, units)])
        case "undo":
            return "This undoes a pivot that led to a dead end."
        case "rebuild":
            return "It is 1 in the new solution."
    return "It is in the basis that was given."


def _on_the_way(event: ev.Pivoting, p: Program, units: Units) -> list[str]:
    """A block pivot makes no ratio test, so it may pass through worse or infeasible bases."""
    before, column = p.tableau.peek()[[0, event.position]].tolist()
    rise = before[event.row] * column[event.row]  # of the entering variable; the entry is ±1
    after = [value - rise * entry for value, entry in zip(before, column, strict=True)]
    after[event.row] = rise
    basis = [*p.common.RVN[1:]]
    basis[event.row - 1] = event.entering
    negative = [f"x{j} = {value}" for j, value in zip(basis, after[1:], strict=True) if value < 0]

    worsens = f"{units.moves(gain=False)} to {units.objective(-after[0])}"
    notes = [f"Here {worsens}, but only the end of the block counts."] * (after[0] < before[0])
    if negative:
        return [*notes, f"The basis is then infeasible for the moment, with {listing(negative)}."]
    if min(before[1:]) < 0:
        return [
            f"The basis was infeasible, so its {units.noun} meant nothing.",
            "This pivot makes it feasible again.",
        ]
    return notes


def _clearing(event: ev.Clearing, p: Program) -> Account:
    gone, row = _members(p, event.positions), p.common.RVN[event.row]
    if event.test == "no negative":
        why = "has no negative entry, so nothing can cancel a positive one"
    else:
        why = "has no positive entry, so nothing can raise an entry below -1"
    text = f"The row of x{row} {why}. "
    text += f"The columns with such an entry go: {_labels(gone)}." if gone else "No column has one."
    text += " The row then becomes strongly marked." * (event.test == "no positive")
    return "PRC", "clear", text, {"row": row, "test": event.test, "removed": gone}


def _chosen(event: ev.Chosen, p: Program, routine: str) -> Account:
    t, r = p.table.members(event.t), p.common.RVN[event.r]
    if routine == "CGP":
        text = f"The row of x{r} is being cleared. t = {label(t)} is its leftmost positive column."
    else:
        why_t = "was given" if p.rules.given_t.chose else T_RULES[p.switches.t_rule]
        why_r = "was given" if p.rules.given_r.chose else R_RULES[p.switches.r_rule]
        text = (
            f"t = {label(t)}: of the columns that are positive in a degenerate row, it {why_t}. "
            f"r is the row of x{r}: of the degenerate rows where t is positive, it {why_r}."
        )
    text += " t moves to the scratch area."
    if passed := (p.common.H.values < 0).nonzero()[0].tolist():
        text += (
            " A negative H marks a column that the search for t now passes by, since it is positive"
            f" in no degenerate row: {_labels(_members(p, passed))}."
        )
    return routine, "choose", text, {"t": list(t), "r": r}


def _sifted(event: ev.Sifted, p: Program, routine: str) -> Account:
    s_t, tried = _members(p, event.s_t), len(event.negative)
    refused = {test: _members(p, columns) for test, columns in refusals(event).items()}
    losses = [f"{name} refuses {len(found):,}" for name, found in refused.items() if found]
    text = (
        f"Only a column that is negative in row r can cancel t there. Of {tried:,} such, "
        f"{' and '.join(losses) or 'none is refused'}. S_t = {{{_labels(s_t)}}}."
    )
    return routine, "sift", text, {"s_t": s_t, "refused": refused}


def _combined(event: ev.Combined, p: Program, t: Members, routine: str) -> Account:
    # Each is a sum (j, t), except the older columns that are replaced.
    data = {key: _members(p, getattr(event, key), () if key == "replaced" else t) for key in FATES}
    parts = [FATES[key].format(_labels(found)) for key, found in data.items() if found]
    if not parts:
        return routine, "combine", "S_t is empty, so t is simply gone.", data
    lead = ["No (j, t) is an improving edge, but it may be part of one."] * (routine == "MCGP")
    return routine, "combine", " ".join(lead + parts), data


def _members(p: Program, positions: list[int], also: Members = ()) -> list[list[int]]:
    return [[*p.table.members(j), *also] for j in positions]


def _labels(columns: list[list[int]]) -> str:
    return listing(list(map(label, columns)), most=8)
