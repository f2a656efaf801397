"""CSV and TSV text as a sheet."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from bp79.readers.cells import COST_HEADING, is_mark, is_number
from bp79.readers.limits import check_cells
from bp79.readers.messages import line_error
from bp79.readers.sheet import Line, Sheet
from bp79.readers.text import plain

# On a tie the earlier wins, because a file with tabs or semicolons may have commas in its cells.
DELIMITERS = "\t;,|"
DECLARED = re.compile(r'"?sep=([\t;,|])"?(?=\n)', re.IGNORECASE)  # Excel's own first line
LINE = re.compile(r".*\n|.+")
SAMPLE_LINES, SAMPLE_WIDTH = 200, 1000
# Shows that semicolons separate the rows inside a cell of a comma file, as in `a,5,1;2;3`.
COMMA_CELLS = re.compile(r'[^,"]*,[ "]*[\d.+-]+[ "]*,')
QUOTED_BY_R = re.compile(r'".*"\n"[^"]*"(?:[\t;,]"[^"]*")*[\t;,][^"]')


def read_delimited(text: str, source: str, delimiter: str, *, or_spaces: bool) -> Sheet:
    """With `or_spaces`, spaces separate the cells if none of the usual delimiters does."""
    if declared := DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    if not delimiter:
        sample = [line[:SAMPLE_WIDTH] for line in islice(_lines(text.lstrip()), SAMPLE_LINES)]
        delimiter = max(DELIMITERS, key=lambda candidate: _score(sample, candidate))
        if or_spaces and _score(sample, " ") > 2 * _score(sample, delimiter):
            delimiter, text = " ", re.sub(r"(?m)^# .*", "", text)
    check_cells(text.count(delimiter), source)
    sheet = Sheet(source, delimiter)
    number = 1
    records = csv.reader(_lines(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    try:
        for record in records:
            sheet.add(number, record)
            number = records.line_num + 1
    except csv.Error as error:
        if "field limit" in str(error):
            cause = f"a cell is longer than {csv.field_size_limit():,} characters"
        else:
            cause = "a quotation mark is not closed at the end of its cell"
        raise line_error(source, number, cause) from None
    _mend_short_header(sheet, text)
    return sheet


def _mend_short_header(sheet: Sheet, text: str) -> None:
    """R's write.table numbers or names each line, and gives that cell no heading."""
    header, *body = sheet.lines or [Line(0, [])]
    as_r_writes = sheet.delimiter == " " or QUOTED_BY_R.match(text)
    if as_r_writes and {len(line.cells) for line in body} == {len(header.cells) + 1}:
        header.cells.insert(0, "")


def _lines(text: str) -> Iterator[str]:
    # Spaces after a closing quotation mark would upset a strict reader.
    for line in LINE.finditer(text):
        yield re.sub(r'" +(?=[\t;,|]|$)', '"', line[0]) if '" ' in line[0] else line[0]


def _score(sample: Iterable[str], delimiter: str) -> int:
    """How many lines this delimiter cuts into cells of which one makes sense, or into headings."""
    score, headed = 0, False
    with suppress(csv.Error):
        records = csv.reader(sample, delimiter=delimiter, skipinitialspace=True)
        for number, record in enumerate(records):
            if record[1:] and (headed or delimiter == "\t" or not COMMA_CELLS.match(record[0])):
                cells = [plain(cell).strip() for cell in record]
                labelled = any(map(COST_HEADING.fullmatch, cells))
                headed = headed or labelled
                sense = labelled or any(is_number(cell) or is_mark(cell) for cell in cells)
                score += sense or (number == 0 and delimiter != " ")
    return score
