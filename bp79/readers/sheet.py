"""A table as lines of text cells, whether it came from CSV or from a workbook."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from bp79.readers.limits import check_cells
from bp79.readers.messages import quote
from bp79.readers.text import plain
from cost_model.errors import InputError


class Line(NamedTuple):
    """A line that is not empty, without the blank cells at its end."""

    number: int
    cells: list[str]

    def cell(self, position: int) -> str:
        return self.cells[position] if position < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    @property
    def start(self) -> int:
        """The position of the first cell that is filled."""
        return next(i for i, cell in enumerate(self.cells) if cell)


@dataclass
class Sheet:
    source: str
    delimiter: str = ""
    title: str | None = None
    lines: list[Line] = field(default_factory=list)
    size: int = 0
    unsure: set[tuple[int, int]] = field(default_factory=set)
    """The line and position of each formula, in a workbook that asks to be recalculated."""

    def add(self, number: int, raw: Iterable[str]) -> None:
        cells = [plain(cell).strip() for cell in raw]
        self.size += len(cells)
        check_cells(self.size, self.source)
        while cells and not cells[-1]:
            cells.pop()
        if cells and not (len(cells) == 1 and cells[0].startswith("# ")):
            self.lines.append(Line(number, cells))

    def error(self, cause: str, line: int | None = None, at: int | None = None) -> InputError:
        """An error in the whole table, in a line, or in the cell at a position of that line."""
        place = [self.source]
        if self.title is not None:
            place.append(f"sheet {quote(self.title)}")
        if line and at is not None and self.title is not None:
            from openpyxl.utils import get_column_letter  # loaded already, for the workbook

            place.append(f"cell {get_column_letter(at + 1)}{line}")
        elif line:
            place.append(f"line {line}" + ("" if at is None else f", cell {at + 1}"))
        return InputError(f"{', '.join(place)}: {cause}")
