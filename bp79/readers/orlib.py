"""OR-Library and CSPLib files: `m n`, then `cost count row...` for each column.

OR-Library counts rows from 1. CSPLib counts them from 0, and has a third number on its first
line: the best known cost.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice, repeat

from bp79.readers.cells import is_mark
from bp79.readers.costs import NUMBER, Cost, CostError, printed_cost
from bp79.readers.draft import Draft, first_repeat
from bp79.readers.limits import check_shape
from bp79.readers.messages import counted, line_at, line_error, quote
from bp79.readers.text import plain
from cost_model.errors import InputError

COMMENT = re.compile(r"^[ \t]*(?:[%*!]|c ).*|(?:#|//).*", re.MULTILINE)
FILLED_LINE = re.compile(r"\S.*")
# Splitting a block at a time keeps millions of words from being in memory together.
BLOCK = re.compile(r".{1,65536}\S*", re.DOTALL)
WHOLE = re.compile(r"([+-]?\d{1,30})(?:\.0*)?")


class BadWord(Exception):
    """What is wrong, and at which word of the file, counted from 0."""

    def __init__(self, word: int, cause: str) -> None:
        self.word, self.cause = word, cause


def read_orlib(text: str, source: str, dialect: str | None = None) -> Draft:
    """`dialect` is "orlib" or "csplib", or None to go by the first line."""
    text = without_comments(text)
    first = FILLED_LINE.search(text)
    if not first:
        raise InputError(f"{source}: the file holds nothing but comments")
    header, first_row = _dialect(len(first[0].split(maxsplit=3)), dialect)
    try:
        rows, columns = _shape(text)
        check_shape(rows, columns, f"{source}, line {line_at(text, first.start())}")
        return _columns(text, header, rows, columns, first_row)
    except BadWord as caught:
        fault = caught
    if fault.word >= 2:
        if header == 3 and dialect != "csplib":
            # Line breaks mean nothing to OR-Library, so the third number may be the first cost.
            with suppress(BadWord):
                return _columns(text, 2, rows, columns, first_row=1)
        fault = _covering(text, rows, columns) or _miscount(text, columns, fault) or fault
    fault = _another_kind(text) or fault
    raise line_error(source, _line_of(text, fault.word), fault.cause)


def without_comments(text: str) -> str:
    """The text with its comments blanked, so that every line keeps its number."""
    text = plain(text)
    return COMMENT.sub("", text) if any(mark in text for mark in "#%*!/c") else text


def _dialect(first_line: int, dialect: str | None) -> tuple[int, int]:
    """The length of the header and the number of the first row, from the first line's length."""
    if dialect == "csplib":
        return (2 if first_line == 2 else 3), 0
    if first_line == 3:
        return 3, (1 if dialect == "orlib" else 0)
    return 2, 1


def _words(text: str) -> Iterator[str]:
    return chain.from_iterable(block[0].split() for block in BLOCK.finditer(text))


def _whole(word: str) -> int | None:
    number = WHOLE.fullmatch(word)
    return int(number[1]) if number else None


def _shape(text: str) -> tuple[int, int]:
    shape = []
    for at, (noun, word) in enumerate(zip(("rows", "columns"), _words(text), strict=False)):
        if (number := _whole(word)) is None:
            raise BadWord(at, f"expected the number of {noun}, but found {quote(word)}")
        shape.append(number)
    if len(shape) < 2:
        raise BadWord(0, "the file is cut short: the number of columns is missing")
    return shape[0], shape[1]


def _columns(text: str, header: int, rows: int, columns: int, first_row: int) -> Draft:
    draft = Draft(rows)
    words = _words(text)
    for word in islice(words, 2, header):
        if not NUMBER.fullmatch(word):
            raise BadWord(2, f"expected the best known cost, but found {quote(word)}")
    valid, at = range(first_row, first_row + rows), header
    # One look-up both converts a row and checks its range. What it misses gets a closer look.
    row_of = {str(row): i for i, row in enumerate(valid)}
    for column in range(1, columns + 1):
        head = list(islice(words, 2))
        cost, count = _head(head, at, column, rows) if head[1:] else (0, 0)
        listed = list(islice(words, count))
        covered = set(map(row_of.get, listed, repeat(-1)))
        if -1 in covered or len(covered) < len(listed):
            covered = _rows_one_by_one(listed, at + 2, column, valid)
        at += len(head) + len(listed)
        if len(head) + len(listed) < 2 + count:
            cause = f"the file is cut short: it ends before column {column} of {columns} is whole"
            raise BadWord(at - 1, cause)
        draft.add(cost, covered)
    if extra := next(words, ""):
        promised = counted(columns, "column")
        raise BadWord(at, f"the header promises {promised}, but {quote(extra)} follows the last")
    return draft


def _head(words: list[str], at: int, column: int, rows: int) -> tuple[Cost, int]:
    """A column's cost, and its count of rows."""
    try:
        cost, count = printed_cost(words[0]), _whole(words[1])
    except CostError as error:
        raise BadWord(at, f"in column {column}, {error}") from None
    if count is None or not 0 <= count <= rows:
        cause = f"needs a count of rows from 0 to {rows}, but has {quote(words[1])}"
        raise BadWord(at + 1, f"column {column} {cause}")
    return cost, count


def _rows_one_by_one(words: list[str], at: int, column: int, valid: range) -> set[int]:
    rows = []
    for place, word in enumerate(words, at):
        row = _whole(word)
        if row is None:
            raise BadWord(place, f"column {column} lists {quote(word)}, which is not a row number")
        if row not in valid:
            raise BadWord(place, f"column {column} lists row {row}, {_out_of_range(row, valid)}")
        rows.append(row)
    if (twice := first_repeat(rows)) is not None:
        raise BadWord(at + twice, f"column {column} lists row {rows[twice]} twice")
    return {row - valid.start for row in rows}


def _out_of_range(row: int, valid: range) -> str:
    cause = f"but rows run from {valid[0]} to {valid[-1]}"
    if row == 0:
        return f"{cause} in OR-Library's format; if these count from 0, use --input-format csplib"
    if row == len(valid):
        return f"{cause} in CSPLib's format; if these count from 1, use --input-format orlib"
    return cause


# A wrong layout shows only when the words have slipped far enough to break a rule. The
# functions below look for the cause behind such a fault.


def _another_kind(text: str) -> BadWord | None:
    """Recognises vOptLib's `cost cost count row...`, and a bare matrix, by their first lines."""
    head, *lines = (line[0].split() for line in islice(FILLED_LINE.finditer(text), 100))
    if len(lines) < 2:
        return None
    if len(head) == 2 and all(len(x) > 3 and _whole(x[2]) == len(x) - 3 for x in lines):
        cause = "each column has two costs, as in vOptLib's files, but a problem has one"
        return BadWord(2, f"{cause}; keep one cost, so that a column is `cost count row...`")
    unmarked = sum(not all(map(is_mark, line)) for line in (head, *lines))
    if unmarked < 2 and all(len(line) == len(head) for line in lines):
        return BadWord(
            0, "this looks like a matrix of 0 and 1; if it is, use --input-format matrix"
        )
    return None


def _covering(text: str, rows: int, columns: int) -> BadWord | None:
    """Recognises `m n`, all n costs, then `count column...` for each row."""
    words = islice(_words(text), 2, None)
    if not all(map(NUMBER.fullmatch, islice(words, columns))):
        return None
    for _ in range(rows):
        count = _whole(next(words, "")) or 0
        listed = {_whole(word) or 0 for word in islice(words, min(max(count, 0), columns))}
        if not 0 < len(listed) == count or min(listed) < 1 or max(listed) > columns:
            return None
    if next(words, ""):
        return None
    return BadWord(
        2,
        "this is laid out like OR-Library's set-covering files (all the costs, then the columns "
        "of each row); a set-partitioning file gives `cost count row...` for each column",
    )


def _miscount(text: str, columns: int, fault: BadWord) -> BadWord | None:
    """In a file with one column to a line, finds the first line that disagrees with its count."""
    if sum(1 for _ in FILLED_LINE.finditer(text)) != columns + 1:
        return None
    at = 0
    for column, words in enumerate(line[0].split() for line in FILLED_LINE.finditer(text)):
        count = _whole(words[1]) if column and words[1:] else None
        if at <= fault.word and count not in (None, len(words) - 2):
            found = f"has the count {count} but lists {counted(len(words) - 2, 'row')}"
            hint = "the file is cut short, or the count field is missing or wrong"
            return BadWord(at, f"column {column} {found}: {hint}")
        at += len(words)
    return None


def _line_of(text: str, word: int) -> int:
    found = next(islice(re.finditer(r"\S+", text), word, None), None)
    return line_at(text, found.start() if found else len(text.rstrip()))
