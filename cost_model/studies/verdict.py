"""Says what a list of paired ratios supports, by a two-sided sign test at the 5% level."""

from collections.abc import Sequence
from math import comb, floor, log10
from statistics import median

FEWEST = 6
"""With fewer pairs than this, the test can never find a difference."""


def direction(ratios: Sequence[float]) -> int:
    """-1 if the ratios are clearly below 1, +1 if clearly above, and otherwise 0."""
    below, above = sum(r < 1 for r in ratios), sum(r > 1 for r in ratios)
    tail = sum(comb(below + above, k) for k in range(min(below, above) + 1))
    if 40 * tail > 2 ** (below + above):
        return 0
    return 1 if above > below else -1


def verdict(ratios: Sequence[float], less: str = "faster", more: str = "slower") -> str:
    """Such as "faster on 31 of 40 problems (median ratio 0.93)"."""
    if not ratios:
        return "not measurable here"
    below, above, middle = sum(r < 1 for r in ratios), sum(r > 1 for r in ratios), median(ratios)
    ratio = f"median ratio {figure(middle)}"
    if not below and not above:
        return "no different on any problem"
    if len(ratios) == 1:
        return f"{less if below else more} (ratio {figure(middle)})"
    if len(ratios) < FEWEST:
        return f"{less} on {below} and {more} on {above} of these {len(ratios)} ({ratio})"
    if sign := direction(ratios):
        count, word = (above, more) if sign > 0 else (below, less)
        return f"{word} on {count} of {len(ratios)} problems ({ratio})"
    return (
        f"not clearly different ({less} on {below} and {more} on {above} of {len(ratios)}; {ratio})"
    )


def share(part: float, whole: float) -> str:
    """Such as "13 of 30,071 (0.043%)"."""
    return f"{part:,} of {whole:,}" + (f" ({100 * part / whole:.3g}%)" if whole else "")


def figure(value: float) -> str:
    """Three digits, or as many as it takes to tell a ratio from 1."""
    if 1e-7 < abs(value - 1) < 0.01:
        return f"{value:.{-floor(log10(abs(value - 1)))}f}"
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
