"""The rows that the lines of a list cover, written as numbers or as names."""

import re

from bp79.readers.draft import first_repeat
from bp79.readers.grid import Grid, Line
from bp79.readers.limits import MAX_ROWS
from bp79.readers.messages import quote

SEPARATOR = re.compile(r"[,;|\n、]")
BRACKETS = ("{}", "[]", "()")
WHOLE = re.compile(r"0*(\d{1,18})(?:\.0+)?", re.ASCII)
# A range, a negative number, an error value, or a list that a spreadsheet made a number or date.
NOT_A_LABEL = re.compile(r"[\d\s.:/+–-]+|nan|#[a-z/0]+[!?]?", re.IGNORECASE)
# Numbers that start here or higher, such as flights 101 and 205, are names and not positions.
LOWEST_NUMERIC_NAME = 10


def read_rows(grid: Grid, body: list[Line], at: set[int]) -> tuple[list[str], list[list[int]]]:
    """The name of each row (blank if it has only a number), and the rows of each line."""
    labels = _labels(grid, body, at)
    first_seen: dict[str, Line] = {}
    for line, listed in zip(body, labels, strict=True):
        for label in listed:
            first_seen.setdefault(label, line)
    numbers = {label: int(n[1]) for label in first_seen if (n := WHOLE.fullmatch(label))}
    _check_labels(grid, first_seen, numbers)
    if numbers:
        names, row_of = _numbered(grid, first_seen, numbers)
    else:
        names, row_of = _named(first_seen)
    covers = [[row_of[label] for label in listed] for listed in labels]
    for line, listed, rows in zip(body, labels, covers, strict=True):
        if len(set(rows)) < len(rows):
            raise grid.error(f"row {quote(listed[first_repeat(rows) or 0])} is listed twice", line)
    return names, covers


def _labels(grid: Grid, body: list[Line], at: set[int]) -> list[list[str]]:
    """Spaces part the labels only where nothing else does, so that a name may hold them."""
    cells = [[_bare(c) for i, c in enumerate(line.cells) if c and i in at] for line in body]
    spread = next((line for line, own in zip(body, cells, strict=True) if len(own) > 1), None)
    parted = spread or any(SEPARATOR.search(cell) for own in cells for cell in own)
    labels = [[label for cell in own for label in _split(cell, not parted)] for own in cells]
    if spread and any(len(own) < len(found) for own, found in zip(cells, labels, strict=True)):
        raise grid.error(
            "this line has its rows in several cells, though the table also lists rows within "
            "one cell; if a cell holds a comma, put it in quotation marks",
            spread,
        )
    return labels


def _bare(cell: str) -> str:
    return cell[1:-1] if cell[0] + cell[-1] in BRACKETS else cell


def _split(cell: str, at_spaces: bool) -> list[str]:
    labels: list[str] = []
    for part in SEPARATOR.split(cell):
        words = part.split()
        if at_spaces or "".join(words).isdecimal():
            labels += words
        elif words:
            labels.append(" ".join(words))
    return [label.strip("'") or label for label in labels if label != "-"]


def _check_labels(grid: Grid, first_seen: dict[str, Line], numbers: dict[str, int]) -> None:
    """Any word can name a row, so a slip of the hand has to be caught by its company."""
    mostly_numbers = len(numbers) * 2 >= len(first_seen)
    for label, line in first_seen.items():
        if label in numbers:
            if mostly_numbers:
                continue
            cause = "is a number among rows that have names; use numbers or names throughout"
        elif NOT_A_LABEL.fullmatch(label):
            cause = "is not a row's number or name; list each row, with spaces between them"
        elif mostly_numbers:
            cause = "is not a number like the other rows; use numbers or names throughout"
        elif " " in label and all(word in first_seen for word in label.split()):
            cause = "could be one row or several; part all the rows in the same way"
        else:
            continue
        raise grid.error(f"{quote(label)} {cause}", line)


def _numbered(
    grid: Grid, first_seen: dict[str, Line], numbers: dict[str, int]
) -> tuple[list[str], dict[str, int]]:
    """Rows run from 1, or from 0 if it occurs, to the highest number: a gap is an uncovered row."""
    distinct = sorted(set(numbers.values()))
    if distinct[0] < LOWEST_NUMERIC_NAME:
        first = min(distinct[0], 1)
        if distinct[-1] - first >= MAX_ROWS:
            label = max(numbers, key=numbers.__getitem__)
            cause = f"row {label} is beyond the limit of {MAX_ROWS:,} rows"
            raise grid.error(cause, first_seen[label])
        distinct = list(range(first, distinct[-1] + 1))
    row_of = {number: row for row, number in enumerate(distinct)}
    names = [str(number) if distinct[0] != 1 else "" for number in distinct]
    return names, {label: row_of[number] for label, number in numbers.items()}


def _named(first_seen: dict[str, Line]) -> tuple[list[str], dict[str, int]]:
    """Rows in order of appearance. Letter case does not tell two names apart."""
    spellings: dict[str, str] = {}
    for label in first_seen:
        spellings.setdefault(label.casefold(), label)
    row_of = {key: row for row, key in enumerate(spellings)}
    return list(spellings.values()), {label: row_of[label.casefold()] for label in first_seen}
