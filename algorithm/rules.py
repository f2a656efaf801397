"""The choice of t and r in MCGP: by the memo's rules, by an alternative, or by the caller."""

from collections.abc import Callable

import numpy as np

from algorithm import loops
from algorithm.choices import BadChoice
from algorithm.events import Members
from algorithm.options import RRule, TRule
from algorithm.program import Program
from emulator.word import Ints

T_RULES: dict[TRule, Callable[[Program], int]] = {
    "least-cost": lambda p: p.table.cheapest_unchecked(),
    "leftmost": lambda p: p.table.least_unchecked(np.arange(len(p.common.H))),
    "most-rows": lambda p: p.table.least_unchecked(-p.common.H.values),
    "fewest-rows": lambda p: p.table.least_unchecked(p.common.H.values),
}

R_RULES: dict[RRule, Callable[[int, int], int]] = {
    "least-product": lambda ps, ng: ps * abs(ng),
    "topmost": lambda ps, ng: 0,
    "fewest-negatives": lambda ps, ng: abs(ng),
    "greatest-product": lambda ps, ng: -ps * abs(ng),
}


def choose_t(p: Program) -> tuple[int, Ints]:
    """The best column that has a positive entry in a degenerate row, and its ā."""
    H, DEGN = p.common.H.values, p.common.DEGN
    work = p.machine.ns[loops.COMPARE] * DEGN
    if (given := _given_t(p)) is not None:
        return given, p.table.abar.column(given, work)
    while True:
        t = T_RULES[p.options.t_rule](p)
        abar = p.table.abar.column(t, work)
        if max(abar[:DEGN].tolist()) > 0:
            return t, abar
        H[t] = -H[t]  # its ā will not change, so no later search need look again


def choose_r(p: Program, abar: Ints) -> int:
    """The best degenerate row in which t is positive."""
    PS, NG, RVN = p.common.PS.values.tolist(), p.common.NG.values.tolist(), p.common.RVN.values
    rows = [i for i, entry in enumerate(abar[: len(PS)].tolist()) if entry > 0]
    if (given := p.given_r.ask(lambda: RVN[rows].tolist())) is not None:
        if given not in (allowed := RVN[rows].tolist()):
            raise BadChoice(f"r cannot be the row of {given}: t is positive only in {allowed}")
        return int(rows[allowed.index(given)])
    p.machine.run(loops.RATIO, len(PS))
    score = R_RULES[p.options.r_rule]
    return min(rows, key=lambda i: score(PS[i], NG[i]))


def _given_t(p: Program) -> int | None:
    def allowed() -> dict[Members, int]:
        positive = (p.table.abar.peek()[:, : p.common.DEGN] > 0).any(1) & (p.common.H.values != 0)
        return {p.table.members(j): j for j in positive.nonzero()[0].tolist()}

    given = p.given_t.ask(lambda: list(allowed()))
    if given is None:
        return None
    wanted = {given} if isinstance(given, int) else set(given)
    for members, j in allowed().items():
        if set(members) == wanted:
            return j
    raise BadChoice(
        f"t cannot be {given}: the table has no such column with a positive entry in a "
        "degenerate row"
    )
