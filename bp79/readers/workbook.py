"""The sheet of an xlsx workbook that holds the problem."""

import io
import re
import warnings
import zipfile
from datetime import date, time, timedelta
from functools import partial
from typing import Any

import openpyxl
from openpyxl.cell.read_only import EMPTY_CELL

from bp79.readers.cells import COST_HEADING, is_number, same
from bp79.readers.costs import float_text
from bp79.readers.limits import check_bytes, check_cells
from bp79.readers.messages import quote
from bp79.readers.sheet import Sheet
from cost_model.errors import InputError

LAST_LINE = 2**20  # of any sheet
RECALCULATE = re.compile(rb'fullCalcOnLoad="(?:1|true)"|calcMode="manual"')

Places = set[tuple[str, int, int]]  # sheet, line, position


def read_workbook(data: bytes, source: str, cost: str | None) -> Sheet:
    try:
        unsure = _check_archive(data, source)
        with warnings.catch_warnings(action="ignore"):  # about styles and other things we skip
            sheets = _sheets(data, source, unsure)
    except (InputError, MemoryError):
        raise
    except Exception:
        # openpyxl lets through whatever its zip, XML and schema layers raise.
        raise InputError(f"{source}: this is not an xlsx workbook, or it is damaged") from None
    return _choose(sheets, source, cost)


def _check_archive(data: bytes, source: str) -> bool:
    """Whether the workbook asks to be recalculated."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile unpacks no more than an entry declares, so the declared sizes can be trusted.
        check_bytes(sum(e.file_size for e in archive.infolist()), source, "the unpacked workbook")
        if "[Content_Types].xml" not in archive.namelist():
            raise InputError(
                f"{source}: this is a zip archive but no xlsx workbook; "
                "unpack it, or save the table as .xlsx or CSV"
            )
        # Read from the XML, because openpyxl takes a missing `fullCalcOnLoad` for true.
        parts = [name for name in archive.namelist() if name.endswith("workbook.xml")]
        return any(RECALCULATE.search(archive.read(name)) for name in parts)


def _sheets(data: bytes, source: str, unsure: bool) -> list[Sheet]:
    """openpyxl gives formulas or their results, not both, so formulas take a second pass."""
    formulas: Places = set()
    sheets: list[Sheet] = []
    for results in False, True:
        sheets.clear()
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results)
        for page in (page for page in book.worksheets if page.sheet_state == "visible"):
            sheets.append(_sheet(page, source, formulas))
            check_cells(sum(sheet.size for sheet in sheets), source)
        if not formulas:
            break
    for sheet in sheets if unsure else []:
        sheet.unsure = {(line, at) for page, line, at in formulas if page == sheet.title}
    return sheets


def _sheet(page: Any, source: str, formulas: Places) -> Sheet:
    """Notes the formulas that it meets, and insists on a result for those noted before."""
    sheet = Sheet(source, title=page.title)
    page.reset_dimensions()  # some writers declare them wrongly
    for number, cells in enumerate(page.iter_rows(), 1):
        if number > LAST_LINE:
            raise sheet.error(f"the sheet has more than {LAST_LINE:,} lines")
        texts = {}
        # Formatting alone can pad a line to 16,384 cells, so the padding is dropped first.
        for cell in [cell for cell in cells if cell is not EMPTY_CELL]:
            position = cell.column - 1
            if cell.value is not None:
                texts[position] = _text(cell.value)
            # A formula whose result is empty text has no value either, but it has a text type.
            lacks_result = cell.value is None and cell.data_type == "n"
            if cell.data_type == "f":
                formulas.add((page.title, number, position))
            elif lacks_result and (page.title, number, position) in formulas:
                cause = "the formula has no stored result; open the workbook and save it again"
                raise sheet.error(cause, number, position)
        sheet.add(number, (texts.get(at, "") for at in range(max(texts, default=-1) + 1)))
    return sheet


def _text(value: object) -> str:
    if isinstance(value, float):
        # One more decimal keeps 1.234 from looking like a number with a thousands separator.
        text = float_text(value)
        return text + "0" if text[-4:-3] == "." else text
    if isinstance(value, date | time | timedelta):
        return str(value).removesuffix(" 00:00:00")
    return str(value)


def _choose(sheets: list[Sheet], source: str, cost: str | None) -> Sheet:
    """Passes over sheets of notes, but never picks between two that look like problems."""
    candidates = [sheet for sheet in sheets if sheet.lines]
    if not candidates:
        raise InputError(f"{source}: the workbook is empty")
    for sign in is_number, COST_HEADING.fullmatch if cost is None else partial(same, wanted=cost):
        likelier = [
            sheet
            for sheet in candidates
            if any(sign(c) for line in sheet.lines if len(line.filled) > 1 for c in line.cells)
        ]
        candidates = likelier or candidates
    if len(candidates) > 1:
        raise InputError(
            f"{source}: the sheets {quote(candidates[0].title)} and {quote(candidates[1].title)} "
            "could each be the problem; hide or delete all but one"
        )
    return candidates[0]
