"""A page of paragraphs and tables, which can be set as plain text, Markdown or HTML."""

import html
import re
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from tabulate import SEPARATING_LINE, TableFormat, tabulate

from bp79.readers.messages import printable

WIDTH = 100

Cell = str | int | float


@dataclass(frozen=True)
class Grid:
    """A table. `align` has l or r for each column, and its last letter goes for the rest."""

    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    align: str = "lr"
    title: str = ""


class Heading(str):
    pass


class Verbatim(str):
    """Lines that are set as they stand, such as a command to copy."""


Page = Iterable[str | Grid]


def typeset(page: Page, format: str) -> str:
    return "\n\n".join(map({"text": _text, "markdown": _markdown, "html": _html}[format], page))


def _text(part: str | Grid) -> str:
    if isinstance(part, Grid):
        table = _plain(part)
        return f"{_text(part.title)}\n{table}" if part.title else table
    if isinstance(part, Verbatim):
        return "\n".join("    " + printable(line) for line in part.split("\n"))
    return textwrap.fill(printable(part), WIDTH, break_on_hyphens=False, break_long_words=False)


def _markdown(part: str | Grid) -> str:
    if isinstance(part, Grid):
        names = [name.replace("\n", " ").strip() for name in part.header]
        table = _tabulated(part, names or [""] * len(part.rows[0]), _escaped, "pipe")
        return f"{_escaped(part.title)}\n\n{table}" if part.title else table
    if isinstance(part, Verbatim):
        return _text(part)
    return "## " * isinstance(part, Heading) + _escaped(part)


def _html(part: str | Grid) -> str:
    def escaped(text: str) -> str:
        return "<br>".join(html.escape(printable(line)) for line in text.strip("\n").split("\n"))

    if isinstance(part, Grid):
        table = _tabulated(part, part.header, escaped, "unsafehtml")
        table = re.sub("<(t[dh])>", r'<\1 style="text-align: left">', table)  # Jupyter's is right
        return _html(part.title) + table if part.title else table
    tag = {Verbatim: "pre", Heading: "h4"}.get(type(part), "p")
    return f"<{tag}>{escaped(part)}</{tag}>"


def _tabulated(grid: Grid, header: Sequence[str], escaped: Callable[[str], str], style: str) -> str:
    rows = [[escaped(str(cell)) for cell in row] for row in grid.rows]
    sides = _sides(grid) if rows else None
    return tabulate(rows, [*map(escaped, header)], style, disable_numparse=True, colalign=sides)


def _sides(grid: Grid) -> list[str]:
    width = max(map(len, [grid.header, *grid.rows]))
    return [{"l": "left", "r": "right"}[a] for a in grid.align.ljust(width, grid.align[-1])[:width]]


def _plain(grid: Grid) -> str:
    """The header goes in as rows, since tabulate would pad it and set its lines at the top."""

    def rule(widths: list[int], sides: list[str]) -> str:
        named = zip(grid.header, widths, strict=True)
        return _spaced([("-" if name else " ") * width for name, width in named], widths, sides)

    upwards = zip_longest(*(name.split("\n")[::-1] for name in grid.header), fillvalue="")
    head = [list(map(printable, line)) for line in upwards][::-1]
    rows = [[printable(str(cell)) for cell in row] for row in grid.rows]
    lines = [*head, SEPARATING_LINE, *rows] if head else rows
    style = TableFormat(None, rule, None, None, None, _spaced, 0, None)
    return tabulate(lines, tablefmt=style, disable_numparse=True, colalign=_sides(grid))


def _spaced(cells: list[Any], widths: list[int], sides: list[str]) -> str:
    """Columns are two spaces apart, or one from the left on, as the page's width requires.

    If even that is too wide, a last column of words wraps.
    """
    *first, last = cells
    spare = WIDTH - sum(widths) - len(first)
    gaps = [1 + (len(first) - i <= spare) for i in range(len(first))]
    start = "".join(cell + " " * gap for cell, gap in zip(first, gaps, strict=True))
    indent = sum(widths[:-1]) + sum(gaps)
    room = max(WIDTH - indent, 1) if sides[-1] == "left" else len(last) + 1
    wrapped = textwrap.wrap(last, room, break_long_words=False, break_on_hyphens=False)
    return (start + ("\n" + " " * indent).join(wrapped)).rstrip()


def _escaped(text: str) -> str:
    return re.sub(r"[\\`*\[\]<>|&#~$]|(?<!\w)_|_(?!\w)", r"\\\g<0>", printable(text))
