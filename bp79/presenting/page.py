"""A page of paragraphs and tables, which can be set as plain text, Markdown or HTML."""

import html
import re
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import partial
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


def as_text(page: Page) -> str:
    return "\n\n".join(map(_text, page))


def as_markdown(page: Page) -> str:
    return "\n\n".join(map(_markdown, page))


def as_html(page: Page) -> str:
    return "\n".join(map(_html, page))


def _text(part: str | Grid) -> str:
    if isinstance(part, Grid):
        table = _plain(part)
        return f"{_text(part.title)}\n{table}" if part.title else table
    if isinstance(part, Verbatim):
        return "\n".join("    " + printable(line) for line in part.split("\n"))
    return textwrap.fill(printable(part), WIDTH, break_on_hyphens=False, break_long_words=False)


def _markdown(part: str | Grid) -> str:
    if isinstance(part, Grid):
        header = [_escaped(name.replace("\n", " ").strip()) for name in part.header]
        rows = [[_escaped(str(cell)) for cell in row] for row in part.rows]
        table = tabulate(
            rows,
            header or [""] * len(rows[0]),
            "pipe",
            disable_numparse=True,
            colalign=_sides(part) if rows else None,
        )
        return f"{_escaped(part.title)}\n\n{table}" if part.title else table
    if isinstance(part, Verbatim):
        return _text(part)
    return "## " * isinstance(part, Heading) + _escaped(part)


def _html(part: str | Grid) -> str:
    def element(tag: str, text: object, attributes: str = "") -> str:
        lines = str(text).strip("\n").split("\n") if tag in ("th", "pre") else [str(text)]
        return f"<{tag}{attributes}>{'<br>'.join(map(html.escape, map(printable, lines)))}</{tag}>"

    if isinstance(part, Verbatim):
        return element("pre", part)
    if not isinstance(part, Grid):
        return element("h4" if isinstance(part, Heading) else "p", part)

    styles = [f' style="text-align: {side}"' for side in _sides(part)]

    def row(tag: str, cells: Iterable[object]) -> str:
        return f"<tr>{''.join(map(partial(element, tag), cells, styles))}</tr>"

    title = element("p", part.title) if part.title else ""
    header = row("th", part.header)
    body = "\n".join(row("td", cells) for cells in part.rows)
    return f"{title}<table><thead>{header}</thead>\n<tbody>{body}</tbody></table>"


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
