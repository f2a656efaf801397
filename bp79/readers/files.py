"""Tells the format of a problem file and hands it to its reader."""

import os
import re
from collections.abc import Iterable
from pathlib import PurePath

from bp79.readers.delimited import read_delimited
from bp79.readers.draft import Draft
from bp79.readers.messages import line_at, line_error, quote
from bp79.readers.orlib import read_orlib, without_comments
from bp79.readers.question import read_table
from bp79.readers.reading import LAYOUTS, Reading
from bp79.readers.sheet import Sheet
from bp79.readers.source import load, source_name
from bp79.readers.text import decode, plain
from cost_model.errors import InputError
from cost_model.problems.problem import Problem

FORMATS: tuple[str, ...] = ("orlib", "csplib", "mps", "lp", "csv", "tsv", "xlsx", *LAYOUTS)
SUFFIXES = {".txt", ".dat", ".spp", ".xlsm", *(f".{name}" for name in FORMATS)}

ZIP = b"PK\x03\x04"
FOREIGN = {
    b"\xd0\xcf\x11\xe0": "an old .xls or a password-protected workbook; save it as .xlsx or CSV",
    b"BZh9": "packed with bzip2; unpack it, or use gzip",
    b"\xfd7zXZ": "packed with xz; unpack it, or use gzip",
    b"\x28\xb5\x2f\xfd": "packed with zstd; unpack it, or use gzip",
    b"%PDF-": "a PDF document, not a problem file",
}
JSON = re.compile(r'[\s\[]*+\{\s*"[^"\n]*"\s*:|\s*\[\s*[\[\n]|\s*(?:\[[^\]]*\]|\{\s*\})\s*\Z')
SAVED_RESULT = "this is a saved result in JSON, not a problem; `table` and `recommend` take those"
OTHER_JSON = (
    "this is JSON, which is not a problem format; save it as CSV with the headings "
    "name, cost and rows, or pass its data to bp79.from_sets in Python"
)

SAMPLE = 2**20
MPS = re.compile(r"^ *ROWS[ \t]*\n(?:[ \t]*\n|\*.*\n)*+[ \t]*[NELG][ \t]", re.MULTILINE)
LP = re.compile(r"(?:\s|\\.*)*+(?:min|max)(?:imi[sz]e|imum)?(?:[ \t]*\n|\s[^,;\n]*[:+])", re.I)
LP_SOLVE = re.compile(r"(?:\s|//.*|/\*(?s:.*?)\*/)*+(?:min|max)\w*\s*:[^,;]*;", re.IGNORECASE)
NUMBERS = re.compile(r"\s*+[-+.\deE \t]++$", re.MULTILINE)


class SavedResult(InputError):
    """It brings the text, for a command that can use it, since a pipe cannot be read again."""

    def __init__(self, source: str, text: str) -> None:
        self.source, self.text = source, text

    def __str__(self) -> str:
        return f"{self.source}: {SAVED_RESULT}"


def read(
    path: str | os.PathLike[str],
    *,
    input_format: str | None = None,
    encoding: str | None = None,
    name_heading: str | None = None,
    cost_heading: str | None = None,
    rows_heading: str | None = None,
    rows_separator: str | None = None,
    ignore: str | Iterable[str] | None = None,
    decimals: int | str | None = None,
) -> Problem:
    """The problem in a file, or on standard input if `path` is "-". It may be gzipped.

    The format (one of `FORMATS`) and the encoding are detected unless they are given. So are the
    headings under which a table keeps each column's name, cost and rows. `rows_heading` may be
    several headings separated by commas, or a run of them such as "mon..fri".
    `rows_separator` stands between the rows in a cell, or is "none" if each cell is one row.
    `ignore` names headings or rows to leave out. `decimals` rounds the costs, in any format.
    """
    if input_format is not None and input_format not in FORMATS:
        choices = ", ".join(FORMATS)
        raise InputError(f"{quote(input_format)} is not an input format; choose from {choices}")
    path = os.fsdecode(path)
    source = source_name(path)
    name, suffix = _name_and_suffix(source)
    texts = [name_heading, cost_heading, rows_heading, rows_separator]
    texts = [None if text is None else str(text) for text in texts]
    if not isinstance(ignore, Iterable) or isinstance(ignore, str):
        ignore = [] if ignore is None else [ignore]
    names = tuple(plain(str(name)).strip() for name in ignore)
    reading = Reading._make([input_format if input_format in LAYOUTS else None, *texts, names])
    parsed = _parse(load(path), source, suffix, input_format, encoding, reading.cost)
    if isinstance(parsed, Sheet):
        parsed = read_table(parsed, reading, rounded=decimals is not None)
    elif reading.separator is not None or reading.ignore:
        raise InputError(f"{source}: this is no table, so it takes no --rows-separator or --ignore")
    return parsed.finish(name, source, decimals)


def _name_and_suffix(source: str) -> tuple[str, str]:
    path = PurePath(source)
    if path.suffix.lower() == ".gz":
        path = PurePath(path.stem)
    suffix = path.suffix.lower()
    return (path.stem, suffix[1:]) if suffix in SUFFIXES else (path.name, "")


def _parse(
    data: bytes, source: str, suffix: str, given: str | None, encoding: str | None, cost: str | None
) -> Draft | Sheet:
    for magic, what in FOREIGN.items():
        if data.startswith(magic):
            raise InputError(f"{source}: this is {what}")
    if given == "xlsx" or data.startswith(ZIP):
        if given not in (None, "xlsx", *LAYOUTS):
            raise InputError(f"{source}: this is a workbook or a zip archive, not {given} text")
        from bp79.readers.workbook import read_workbook  # openpyxl is slow to import

        return read_workbook(data, source, cost)

    text = decode(data, source, encoding)
    if not text or text.isspace():
        raise InputError(f"{source}: the file is empty")
    if JSON.match(text):
        if re.search(r'"(format|bp79)_version"', text):
            raise SavedResult(source, text)
        raise InputError(f"{source}: {OTHER_JSON}")
    match kind := given or _detect(text[:SAMPLE], source, suffix):
        case "numbers":
            return read_orlib(text, source)
        case "orlib" | "csplib":
            return read_orlib(text, source, kind)
        case "mps" | "lp":
            from bp79.readers.highs import read_model  # and so is highspy

            return read_model(text, source, kind)
        case _:
            delimiter = "\t" if given == "tsv" else ""
            return read_delimited(text, source, delimiter, or_spaces=given in LAYOUTS)


def _detect(sample: str, source: str, suffix: str) -> str:
    """The content decides where it is plain, because names such as .txt say nothing."""
    if MPS.search(sample):
        return "mps"
    if suffix in ("mps", "lp"):
        return suffix
    if suffix in ("csv", "tsv") and re.search(r"[,;\t]", sample):
        return suffix
    if LP.match(sample) or LP_SOLVE.match(sample):
        return "lp"
    sample = without_comments(sample)
    # A table with tabs may begin with numbers too, but it has a label or a blank cell somewhere.
    tabbed_table = "\t" in sample and re.search(r"^[^\W\d].*\t|^\t.*\t\t", sample, re.MULTILINE)
    if not sample.strip() or (NUMBERS.match(sample) and not tabbed_table):
        return "numbers"
    if re.search(r"[,;\t]", sample):
        return "csv"
    start = len(sample) - len(sample.lstrip())
    if sample[start].isdecimal():
        return "numbers"
    first = quote(sample[start:].partition("\n")[0])
    raise line_error(
        source,
        line_at(sample, start),
        f"{first} does not begin an OR-Library, CSPLib, MPS or LP file, or a table with commas, "
        "semicolons or tabs; if it is one of these, name it with --input-format",
    )
