"""The rules for a matrix: which fields of 0 and 1 are its rows."""

import re
from collections import Counter
from itertools import combinations, groupby

from bp79.readers.cells import TOTAL, family, is_mark, mark
from bp79.readers.frame import Field, Frame

# What heads a yes or no that is no row. In a matrix, these words only raise a question.
ANSWER = re.compile(
    r".*(?:select|chosen|solution|decision|optim|wähl|wahl|lösung|選択).*|x(?:[ _].*)?|sol|value"
    r"|(?:i[sn][ _])?(?:use|pick|take|include|assign|plan)e?[dn]?|choi[cs][ei]|answer|result"
    r"|active|enabled|available|feasible|valid|total",
    re.IGNORECASE,
)


def are_marks(fields: list[Field]) -> bool:
    """Whether the cells are 0 and 1, but for a slip, and not the numbers or names of rows."""
    marks = all(field.marks for field in fields)
    if marks or any(len(field.values) > 20 for field in fields):  # too many for slips
        return marks
    cells = Counter(cell for field in fields for cell in field.cells if cell)
    ones = sum(count for cell, count in cells.items() if mark(cell))
    slips = sum(count for cell, count in cells.items() if not is_mark(cell))
    if len(fields) == 1:
        zeros = len(fields[0].cells) - ones - slips
        return bool(ones) and (slips == 1 or 0 < zeros >= slips - ones)
    lines = ([*filter(None, x)] for x in zip(*(field.cells for field in fields), strict=True))
    return slips * 3 <= ones and any(len(set(line)) < len(line) for line in lines)


def has_ones(field: Field) -> bool:
    return field.marks and any(map(mark, field.values))


def marked_rows(frame: Frame, fields: list[Field]) -> list[list[Field]]:
    """The sets of rows that a matrix allows: with and without each field that may be no row."""
    fields = [f for f in fields if f.marks or not TOTAL.fullmatch(f.heading)]
    start = 0 if frame.upright else frame.cost.number  # an index of two lines is 0 and 1
    fields = [f for f in fields if f.heading not in ("", "id") or f.number > start]
    families = Counter(family(field.heading) for field in fields if field.marks)
    rows = [f for f in fields if are_marks([f]) or family(f.heading) in families.keys() - {"A"}]
    families = Counter(family(field.heading) for field in rows)
    alone = [field for field in rows if families[family(field.heading)] == 1]
    shared = [shape for shape in families if families[shape] > 1]
    odd = len(alone) * 2 <= len(rows) and (len(shared) == 1 or "0" in "".join(shared))
    if odd and not frame.upright:  # a figure that is 0 throughout
        rows = [f for f in rows if f not in alone or not (f.marks and all(f.cells)) or has_ones(f)]
    runs = groupby(enumerate(rows), lambda placed: placed[1].number - placed[0])
    block = max(([field for _, field in run] for _, run in runs), key=len, default=[])
    ones = Counter(value for field in rows for value in field.values if mark(value))
    doubtful = [
        field
        for field in alone
        if rows[1:] and field in rows
        if odd
        or (ANSWER.fullmatch(field.heading) or field.heading.startswith(("is_", "has_")))
        or not (field.marks and field.values)
        or not (frame.upright or (field in block and has_ones(field)))
        or any(ones[value] == 1 < max(ones.values()) for value in field.values)  # `True` among `x`
    ]
    counts = range(len(doubtful) + 1) if len(doubtful) <= 4 else (0, len(doubtful))
    omitted = [left_out for count in counts for left_out in combinations(doubtful, count)]
    return list(filter(None, ([f for f in rows if f not in left_out] for left_out in omitted)))
