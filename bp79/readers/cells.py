"""What a cell of a table means: a mark, a heading, or a cost as people write it."""

import re
from collections.abc import Sequence

from bp79.readers.costs import NUMBER, Cost, CostError, float_text, parse_cost, printed_cost
from bp79.readers.messages import quote
from bp79.readers.text import folded, plain

MISSING = {"na", "n/a", "<na>", "#n/a", "nan", "null", "none"}
MARKS = {
    **dict.fromkeys(["1", "x", "true", "yes", "✓", "✔", "○", "◯", "〇", "●"], True),
    **dict.fromkeys(["0", "-", "–", "—", "false", "no", *MISSING], False),
}
DECIMAL_MARK = re.compile(r"([01])(?:[.,]0+)?(?:[eE][+-]?0+)?")

CURRENCY = r"(?:[$€£¥￥円\\]|\b(?:usd|eur|gbp|jpy|chf|yen)\b)"  # Shift-JIS writes ¥ as a backslash
COST_HEADING = re.compile(
    r"(?:(?:total|unit|column)[ _.]?)?"
    r"(?:costs?|prices?|obj|objective|kosten|preis|co[uû]ts?|prix|cost[eo]s?|custos?"
    r"|費用|コスト|価格)"
    rf"(?:[ _]?(?:[(\[].*[)\]]|(?:in )?{CURRENCY}|eur|usd|c_?j))? ?:?",
    re.IGNORECASE,
)
TOTAL = re.compile(r"(?:grand )?(?:totals?|sum|summe|gesamt|all|合計):?", re.IGNORECASE)
DAY = re.compile(r"(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?", re.IGNORECASE)

MONEY = re.compile(rf"^([+-]?){CURRENCY} ?| ?{CURRENCY}$", re.IGNORECASE)
SPACED = re.compile(r"[+-]?\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d+)?")
# How a number is written, for each decimal sign. The other sign may set off the thousands.
SPELLINGS = {
    ".": re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?(?:[eE][+-]?\d+)?"),
    ",": re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d+)?(?:[eE][+-]?\d+)?"),
}


def mark(cell: str) -> bool | None:
    """Whether a cell of a matrix says 1 or 0. None if it says neither, or is blank."""
    if (known := MARKS.get(cell.lower())) is not None:
        return known
    decimal = DECIMAL_MARK.fullmatch(cell)
    return decimal[1] == "1" if decimal else None


def is_mark(cell: str) -> bool:
    return mark(cell) is not None


def same(cell: str, wanted: str) -> bool:
    """Whether a cell is what an option names."""
    return bool(cell) and folded(cell) == folded(plain(wanted))


def is_number(cell: str) -> bool:
    return cell.isdecimal() or bool(_readings(cell))


def stem(name: str) -> str:
    """What "Leg 1" and "leg 2" have in common."""
    return name.casefold().rstrip("0123456789").rstrip(" _#.:-")


def family(heading: str) -> str:
    """What `mon` and `tue` have in common, or `F1` and `F2`, or `OSL-BGO` and `BGO-TRD`."""
    shape = re.sub(r"\d+", "0", re.sub(r"[A-Z]+|^[a-z]$", "A", heading))
    return "monday" if DAY.fullmatch(heading) else shape


def counts_up(cells: Sequence[str]) -> bool:
    return any(all(cell == str(i) for i, cell in enumerate(cells, first)) for first in (0, 1))


def read_costs(cells: Sequence[str], delimiter: str) -> dict[str, Cost | str]:
    """The cost in each cell, or why it holds none. One cell may settle another's 1,234."""
    sign = _decimal_sign(cells, delimiter)
    costs: dict[str, Cost | str] = {}
    for cell in cells:
        try:
            costs[cell] = _cost(cell, sign)
        except CostError as error:
            costs[cell] = str(error)
    return costs


def _readings(cell: str) -> dict[str, str]:
    """The cell as a plain number, for each decimal sign under which it is one."""
    text = MONEY.sub(r"\1", cell)
    if SPACED.fullmatch(text):
        text = re.sub("[ '’]", "", text)
    readings = {
        sign: text.replace("," if sign == "." else ".", "").replace(",", ".")
        for sign, spelling in SPELLINGS.items()
        if spelling.fullmatch(text)
    }
    return {sign: number for sign, number in readings.items() if NUMBER.fullmatch(number)}


def _decimal_sign(cells: Sequence[str], delimiter: str) -> str | None:
    """The sign that the costs themselves show, or else the one that their file leads to expect."""
    readings = [_readings(cell) for cell in set(cells) if not cell.isdecimal()]
    shown = {sign for reading in readings if len(reading) == 1 for sign in reading}
    if shown:
        return shown.pop() if len(shown) == 1 else None
    written = {sign for cell in cells for sign in ".," if sign in cell}
    usual = "," if delimiter == ";" else "."
    return usual if written == {usual} else None


def _cost(cell: str, sign: str | None) -> Cost:
    readings = {} if cell.isdecimal() else _readings(cell)
    if not readings:
        return parse_cost(cell)
    if sign not in readings and len(set(readings.values())) > 1:
        raise CostError(
            f"the cost {quote(cell)} could mean {' or '.join(sorted(readings.values()))}; "
            "write it with no thousands separator, or with one more decimal"
        )
    number = readings.get(sign or "") or next(iter(readings.values()))
    # Programs export a float in full, as 0.7999999999999999, where a spreadsheet shows 0.8.
    value = float(number)
    return printed_cost(float_text(value) if number in (repr(value), f"{value:.17g}") else number)
