"""Other rules for t and r, to compare with the memo's."""

from collections.abc import Callable

from algorithm.rules import Rules
from algorithm.switches import RRule

R_SCORES: dict[RRule, Callable[[int, int], int]] = {
    "topmost": lambda ps, ng: 0,
    "fewest-negatives": lambda ps, ng: abs(ng),
    "greatest-product": lambda ps, ng: -ps * abs(ng),
}


class OtherRules(Rules):
    def best_column(self) -> int:
        match self.switches.t_rule:
            case "leftmost":
                return self.table.costs.least_by_h(0)
            case "most-rows":
                return self.table.costs.least_by_h(-1)
            case "fewest-rows":
                return self.table.costs.least_by_h(+1)
        return super().best_column()

    def r(self, positive_rows: list[int]) -> int:
        PS, NG = self.common.PS, self.common.NG
        if score := R_SCORES.get(self.switches.r_rule):
            return min(positive_rows, key=lambda i: score(PS[i], NG[i]))
        return super().r(positive_rows)
