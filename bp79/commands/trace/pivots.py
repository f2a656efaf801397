"""Why each pivot is made, and what it does."""

from algorithm.events import Pivoting
from algorithm.program import Program
from bp79.commands.trace.panels import listing
from bp79.commands.trace.units import Units

ROUTINES = {"primal": "PRIMAL", "basis": "START"}
"""By a pivot's purpose. The other purposes are BLOCK PIVOT's."""


def reason(event: Pivoting, p: Program, units: Units) -> str:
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


def _on_the_way(event: Pivoting, p: Program, units: Units) -> list[str]:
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
