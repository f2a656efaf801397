"""The switches of the program. docs/departures.md says which of them are the memo's."""

from dataclasses import dataclass
from typing import Literal

Algorithm = Literal["I", "II", "cgp", "unit-pivots"]
Pricing = Literal["most-negative", "bland"]
TRule = Literal["least-cost", "leftmost", "most-rows", "fewest-rows"]
RRule = Literal["least-product", "topmost", "fewest-negatives", "greatest-product"]


@dataclass(frozen=True, kw_only=True)
class Switches:
    algorithm: Algorithm = "I"
    pricing: Pricing = "most-negative"
    s2: bool = True
    s3: bool = False
    csc: bool = True
    h_rule: bool = True
    """Add no column with H(k) = m."""
    csrt: bool = False
    drive_artificials: bool = True
    """Let PRIMAL make a degenerate pivot when an artificial leaves."""
    skip_artificial_costs: bool = False
    """In the full tableau, test each column so as to leave out the artificials' c̄."""

    # Not in the memo:
    t_rule: TRule = "least-cost"
    r_rule: RRule = "least-product"
    block: int = 1
    bound: Literal["lagrangian"] | None = None
