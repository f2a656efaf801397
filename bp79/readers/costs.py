"""Costs as exact numbers, and their scaling to the integers that the program works in."""

import re
from collections.abc import Sequence
from decimal import Context, Decimal
from fractions import Fraction

import numpy as np

from bp79.readers.limits import MAX_DIGITS
from bp79.readers.messages import counted, quote
from cost_model.errors import InputError

Cost = int | Decimal

NUMBER = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE](?P<exponent>[+-]?\d+))?", re.ASCII)
NOT_FINITE = re.compile(r"[+-]?(?:nan|inf|infinity|∞)", re.IGNORECASE)
FLOAT_DIGITS = 17  # enough to tell any float from the next
LARGEST_WORD = 2**63 - 1
# The default context would round to 28 digits.
EXACT = Context(prec=4 * MAX_DIGITS)


class CostError(ValueError):
    """Why a value is not a cost. The reader that catches this knows the place."""


def parse_cost(text: str) -> Cost:
    """A number such as 12, -0.25 or 1e3, exactly."""
    if text.isdecimal() and len(text) <= MAX_DIGITS:
        return int(text)
    number = NUMBER.fullmatch(text)
    if not number:
        kind = "a finite number" if NOT_FINITE.fullmatch(text) else "a number"
        raise CostError(f"the cost {quote(text)} is not {kind}")
    if len(text) <= 2 * MAX_DIGITS and abs(int(number["exponent"] or 0)) <= 2 * MAX_DIGITS:
        value = Decimal(text).normalize(EXACT)
        decimals = _decimals(value)
        if value.adjusted() < MAX_DIGITS and decimals <= MAX_DIGITS:
            return value if decimals else int(value)
    raise CostError(
        f"the cost {quote(text)} is out of range: "
        f"the limit is {MAX_DIGITS} digits on each side of the point"
    )


def printed_cost(text: str) -> Cost:
    """As `parse_cost`, but a float that was printed in full, as 5.0999999999999996, is 5.1."""
    cost = parse_cost(text)
    if isinstance(cost, Decimal):
        digits = len(Decimal(text).as_tuple().digits)
        if digits >= FLOAT_DIGITS and cost == Decimal(f"{float(cost):.{digits - 1}e}"):
            return parse_cost(float_text(float(cost)))
    return cost


def float_text(value: float | np.floating) -> str:
    """A float's shortest decimal, less any noise past the 15 digits that a spreadsheet shows."""
    shortest = str(value)
    # From 10**13 up, 15 digits would lose cents or whole units, which are no noise.
    return f"{float(shortest):.15g}" if abs(float(value)) < 1e13 else shortest


def rounded(costs: Sequence[Cost], decimals: object, source: str) -> list[Cost]:
    """A half goes to the even neighbour, so that rounding does not push a sum up."""
    if not re.fullmatch(r"[0-9]{1,2}", str(decimals)):
        wanted = "a whole number from 0 to 99"
        raise InputError(f"{source}: --decimals must be {wanted}, not {quote(decimals)}")
    step = Decimal(f"1e-{decimals}")
    return [Decimal(cost).quantize(step, context=EXACT).normalize(EXACT) for cost in costs]


def scale(
    costs: Sequence[Cost], rows: int, source: str, *, maximize: bool = False
) -> tuple[tuple[int, ...], int]:
    """The integers to minimise, and the number of decimals that they were shifted by."""
    decimals = max((_decimals(c) for c in costs if isinstance(c, Decimal)), default=0)
    unit = 10**decimals
    whole = [c * unit if isinstance(c, int) else int(c.scaleb(decimals, EXACT)) for c in costs]
    # The program stores numbers up to (rows + 1) * (sum of |cost| + 1).
    room = LARGEST_WORD // (rows + 1) - 1
    if decimals and sum(map(abs, whole)) > room:
        raise InputError(
            f"{source}: costs with {counted(decimals, 'decimal')} become integers too large for "
            f"any word (il = 2, 4 or 8 bytes); {_advice(whole, decimals, room)}"
        )
    return tuple([-c for c in whole] if maximize else whole), decimals


def _advice(whole: list[int], decimals: int, room: int) -> str:
    total = sum(map(abs, whole))
    for fewer in reversed(range(decimals)):
        unit = 10 ** (decimals - fewer)
        # Rounding moves each cost by less than 1, so most candidates need no pass over them.
        within_reach = total // unit - len(whole) <= room
        if within_reach and sum(round(Fraction(abs(c), unit)) for c in whole) <= room:
            return f"{counted(fewer, 'decimal')} would fit, so round them with --decimals {fewer}"
    return "not even 0 decimals would fit, so give the costs in a larger unit"


def _decimals(value: Decimal) -> int:
    return max(0, -int(value.as_tuple().exponent))
