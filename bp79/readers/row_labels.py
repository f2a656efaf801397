"""From the labels that each column lists, as numbers or as names, to the problem's rows."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import chain

from bp79.readers.cells import MISSING
from bp79.readers.draft import first_repeat
from bp79.readers.limits import MAX_ROWS
from bp79.readers.messages import quote
from bp79.readers.reading import Reading
from bp79.readers.text import folded

CLOCK = r"\d\d?:\d\d(?::\d\d)?"
OF_DAY = rf"(?:[T ]{CLOCK}(?:Z|[+-]\d\d:\d\d)?)?"
WHOLE = re.compile(r"0*(\d{1,18})(?:\.0*)?", re.ASCII)
KINDS = {
    "number": WHOLE,
    "time": re.compile(rf"{CLOCK}(?:-{CLOCK})?"),
    "ISO date": re.compile(rf"(?:19|20)\d\d-[01]\d(?:-[0-3]\d{OF_DAY})?"),
    "year-first date": re.compile(rf"(?:19|20)\d\d([/.])[01]?\d\1[0-3]?\d{OF_DAY}"),
    "date": re.compile(rf"[0-3]?\d([-/.])[0-3]?\d\1(?:19|20)\d\d{OF_DAY}"),
    "short date": re.compile(rf"[0-3]?\d([/.])[0-3]?\d\1\d\d{OF_DAY}"),
}
# A range, a negative number, an error value, or a list that a spreadsheet made a number.
NOT_A_LABEL = re.compile(r"[\d\s.:/+–-]+|nan|#[a-z/0]+[!?]?", re.IGNORECASE)
JOINER = re.compile(r"[\s,;|+]+|[-=]*>")
# Numbers that start here or higher, such as flights 101 and 205, are names and not positions.
LOWEST_NUMERIC_NAME = 10

Labels = list[list[str]]


class BadLabel(Exception):
    """A label, what is wrong with it, and the column at fault, if not the first that lists it."""

    def __init__(self, label: str, cause: str, column: int | None = None) -> None:
        self.label, self.cause, self.column = label, cause, column


def kind(label: str) -> str:
    if not label[:1].isdecimal():
        return "name"
    return next((name for name, form in KINDS.items() if form.fullmatch(label)), "name")


def key(label: str) -> str:
    """Letter case does not tell two rows apart, nor do the zeros in 7.0, 8:00 and 08:00:00."""
    if kind(label) == "number":
        return WHOLE.sub(r"\1", label)
    if kind(label) == "name":  # nor does the space in a flight number
        return folded(re.sub(r"^([A-Z]{2}) (?=\d+$)|^(-\d+)\.0$", r"\1\2", label))
    short = re.sub(r"(?<=:\d\d):00", "", label.replace("T", " ")).removesuffix(" 00:00")
    return re.sub(r"\b0(?=\d)", "", short)


def depot(labels: Labels) -> str | None:
    """The place at which every route both begins and ends."""
    ends = dict.fromkeys(own[end] for own in labels if own for end in (0, -1))
    one = len(set(map(key, ends))) == 1 and any(own[2:] for own in labels)
    return next(iter(ends)) if one else None


def without(labels: Labels, names: Sequence[str]) -> Labels:
    keys = set(map(key, names))
    gone = {label for label in set(chain(*labels)) if key(label) in keys} if keys else set()
    return [[label for label in own if label not in gone] for own in labels] if gone else labels


def padding(labels: Labels, spread: bool) -> tuple[list[str], list[str]]:
    """The labels that only fill short lines, and those that may."""
    sure, doubtful = [], []
    ends = {own[-1] for own in labels if own}
    for pad in sorted(x for x in ends if x.lower() in MISSING or key(x) in ("0", "-1")):
        lines = [own for own in labels if pad in own]
        last = all(set(own[own.index(pad) :]) == {pad} for own in lines)
        if pad.lower() not in MISSING:
            doubtful += [pad] if last and len(set(map(len, labels))) == 1 < len(labels[0]) else []
        elif spread and last and all(own[0] != pad for own in lines):
            sure.append(pad)
        elif spread or (last and len(set(map(len, lines))) == 1):
            doubtful.append(pad)
    return sure, doubtful


def gaps(distinct: Counter[str], counted: bool) -> list[str]:
    """The numbers that no column lists, from 1 to the highest, where numbers count the rows."""
    if not distinct or not all(map(WHOLE.fullmatch, distinct)):
        return []
    numbers = {int(key(label)) for label in distinct}
    sparse = max(numbers) > 2 * len(numbers) + LOWEST_NUMERIC_NAME  # flights 7, 101 and 205
    if min(numbers) >= LOWEST_NUMERIC_NAME or (sparse and not counted):
        return []
    return [str(n) for n in range(1, min(max(numbers), MAX_ROWS + 2)) if n not in numbers]


def number_rows(labels: Labels, uncovered: list[str]) -> tuple[list[str], list[list[int]]]:
    """The names of the rows, in order of number or of appearance, and the rows of each column."""
    keys = {label: key(label) for label in dict.fromkeys(chain(*labels, uncovered))}
    spellings = {same: label for label, same in reversed(keys.items())}
    order = list(dict.fromkeys(keys.values()))
    names = [spellings[same] for same in order]
    if all(map(WHOLE.fullmatch, order)):
        names = order = sorted(order, key=int)
        if len(order) > MAX_ROWS:
            raise BadLabel(spellings[order[-1]], f"is beyond the limit of {MAX_ROWS:,} rows")
        if order[:1] == ["1"] and order[-1] == str(len(order)):
            names = [""] * len(order)
    row_of = {same: row for row, same in enumerate(order)}
    row = {label: row_of[same] for label, same in keys.items()}.__getitem__
    covers = [list(map(row, own)) for own in labels]
    twice = [j for j, rows in enumerate(covers) if len(set(rows)) < len(rows)]
    if repeats := tuple(dict.fromkeys(labels[j][first_repeat(covers[j]) or 0] for j in twice)):
        options = Reading(ignore=repeats[:8]).options()
        advice = f"; if it is a depot or only fills lines, give {options}" if twice[1:] else ""
        raise BadLabel(repeats[0], f"is listed twice{advice}", twice[0])
    return names, covers


def check_joined(uses: Counter[str]) -> None:
    """Refuses a label that is made of others, as `a b` is in a table that also has `a;b`."""
    known = {label.casefold() for label in uses}
    for label in uses:
        if (parts := JOINER.split(label.casefold()))[1:] and known.issuperset(parts):
            advice = "separate all the rows alike, or if it is one, give --rows-separator"
            raise BadLabel(label, f"could be one row or several; {advice}")


def check_alike(uses: Counter[str], columns: int, counted: bool) -> None:
    """Any word can name a row, so a slip of the hand has to be caught by its company."""
    # A depot at the start of every route need not be written like the stops.
    kinds = {label: kind(label) for label in uses if uses[label] < columns or columns < 3}
    for label in (label for label in kinds if kinds[label] == "name"):
        if NOT_A_LABEL.fullmatch(label) or label.count("(") != label.count(")"):
            raise BadLabel(label, "is not a row's number or name; list each row by itself")
    counts = Counter(kinds.values())
    flight = r"\d{3}" if counted else r"\d\d|\d$"  # such as 101, 205A and SK310
    if counts.keys() == {"number", "name"} and all(re.search(flight, label) for label in kinds):
        return
    usual = max(counts, key=lambda k: (counts[k], k == "number"), default="name")
    for label in (label for label in kinds if kinds[label] != usual):
        like = quote(next(other for other in kinds if kinds[other] == usual))
        raise BadLabel(label, f"is not written like {like}; write all the rows alike")
