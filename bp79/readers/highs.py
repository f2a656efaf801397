"""MPS and LP files: HiGHS reads the model, and we check that it is set partitioning."""

import re
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import highspy
import numpy as np

from bp79.readers import cplex_lp, mps
from bp79.readers.costs import Cost, CostError, float_text, parse_cost
from bp79.readers.draft import Draft
from bp79.readers.limits import check_shape
from bp79.readers.messages import line_error, quote, shorten, some
from bp79.readers.text import plain, unmask
from cost_model.errors import InputError

COMPLAINT = re.compile(r"^(?:WARNING|ERROR): *(.*)(?:\n *--> .*:(\d+):\d+$)?", re.MULTILINE)


def read_model(text: str, source: str, kind: str) -> Draft:
    """`kind` is "mps" or "lp"."""
    if kind == "mps":
        text, maximize = mps.prepare(plain(text), source)
    else:
        text, maximize = cplex_lp.prepare(plain(text), source), False
    highs = _load(text, source, kind)
    lp = highs.getLp()
    check_shape(lp.num_row_, lp.num_col_, source)
    if highs.getHessianNumNz():
        raise InputError(f"{source}: not set partitioning: the objective is quadratic")
    rows, columns = _names(lp.row_names_, lp.num_row_), _names(lp.col_names_, lp.num_col_)
    fixed, spent_rows = _fixed(lp)
    constant = lp.offset_ + float(np.asarray(lp.col_cost_)[list(fixed)] @ list(fixed.values()))
    left_out = [columns[j] for j in fixed]
    if fixed or spent_rows:
        highs.deleteCols(len(fixed), np.array(list(fixed), np.int32))
        highs.deleteRows(len(spent_rows), np.array(sorted(spent_rows), np.int32))
        lp = highs.getLp()
        rows = [name for i, name in enumerate(rows) if i not in spent_rows]
        columns = [name for j, name in enumerate(columns) if j not in fixed]
    maximize = maximize or lp.sense_ == highspy.ObjSense.kMaximize
    for fault in _faults(lp, rows, columns, maximize):
        raise InputError(f"{source}: not set partitioning: {fault}")

    draft = Draft(lp.num_row_, row_names=rows, column_names=columns, maximize=maximize)
    spans, index = pairwise(lp.a_matrix_.start_), lp.a_matrix_.index_
    for name, cost, (start, end) in zip(columns, lp.col_cost_, spans, strict=True):
        draft.add(_cost(cost, source, name), index[start:end])
    draft.constant = _cost(constant, source, "the objective's constant")
    if left_out:
        draft.read_as = f"Variables that the file fixes are not columns: {some(left_out)}."
    return draft


def _fixed(lp: Any) -> tuple[dict[int, float], set[int]]:
    """The variables that leave no choice, with their values, and the rows that then say nothing.

    These are the variables fixed at 0, and the constants: those fixed at another value and in no
    row, or, as Pyomo writes one, continuous and alone in a row `= 1` of their own.
    """
    matrix, kinds = lp.a_matrix_, lp.integrality_ or [None] * lp.num_col_
    starts, index, values = matrix.start_, np.asarray(matrix.index_, np.int64), matrix.value_
    sides = list(zip(lp.row_lower_, lp.row_upper_, strict=True))
    sizes = np.bincount(index, minlength=lp.num_row_)
    fixed, spent = {}, set()
    for j, (lower, upper) in enumerate(zip(lp.col_lower_, lp.col_upper_, strict=True)):
        own = index[starts[j] : starts[j + 1]]
        alone = len(own) == 1 and sizes[own[0]] == values[starts[j]] == 1
        continuous = kinds[j] != highspy.HighsVarType.kInteger
        if lower == upper and (upper == 0 or not len(own)):
            fixed[j] = upper
            sizes[own] -= 1
        elif continuous and alone and sides[own[0]] == (1, 1) and lower <= 1 <= upper:
            fixed[j] = 1.0
            spent.add(int(own[0]))
    return fixed, spent | {i for i, side in enumerate(sides) if side == (0, 0) and not sizes[i]}


def _load(text: str, source: str, kind: str) -> Any:
    """HiGHS reads only a named file, and tells what it skipped only in its log."""
    highs = highspy.Highs()
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("infinite_cost", np.inf)
    with TemporaryDirectory() as folder:
        model, log = Path(folder, f"model.{kind}"), Path(folder, "log")
        model.write_bytes(text.encode(errors="replace") + b"\n")
        highs.setOptionValue("log_file", str(log))
        status = highs.readModel(str(model))
        highs.setOptionValue("log_file", "")  # closes it
        said = log.read_text("utf-8", "replace").replace(str(model), "the file")
    if found := COMPLAINT.search(said):
        line = int(found[2]) if found[2] else _line_quoted(found[1], text)
        cause = f"this is not sound {kind.upper()}; HiGHS says: {shorten(unmask(found[1]), 160)}"
        raise line_error(source, line, cause) if line else InputError(f"{source}: {cause}")
    if status != highspy.HighsStatus.kOk:
        raise InputError(f"{source}: HiGHS cannot read this as {kind.upper()}")
    return highs


def _line_quoted(said: str, text: str) -> int | None:
    """HiGHS gives no line for MPS, but the names and values that it quotes often fit only one."""
    quoted = {w for pair in re.findall(r'"(.*?)"|\((.*?)\)', said) for w in " ".join(pair).split()}
    if not quoted:
        return None
    longest = max(quoted, key=len)
    numbered = enumerate(text.split("\n"), 1)
    found = [n for n, line in numbered if longest in line and quoted.issubset(line.split())]
    return found[-1] if len(found) == 1 or (found and "duplicate" in said) else None


def _names(names: list[str], count: int) -> list[str]:
    """Numbers in place of the names that HiGHS makes up."""
    given = names or [""] * count
    return [
        unmask(name) if name and not name.startswith("HiGHS_") else str(i)
        for i, name in enumerate(given, 1)
    ]


def _faults(lp: Any, rows: list[str], columns: list[str], maximize: bool) -> Iterator[str]:
    """Why the model is not set partitioning."""
    for name, lower, upper in zip(rows, lp.row_lower_, lp.row_upper_, strict=True):
        if not lower == upper == 1:
            sides = {"=": lower} if lower == upper else {">=": lower, "<=": upper}
            held = [f"{sign} {side:.15g}" for sign, side in sides.items() if np.isfinite(side)]
            yield f"row {quote(name)} is {' and '.join(held) or 'free'}, and must be = 1"
    matrix = lp.a_matrix_
    for k in np.flatnonzero(np.asarray(matrix.value_) != 1):
        column = columns[np.searchsorted(matrix.start_, k, side="right") - 1]
        yield (
            f"variable {quote(column)} has the coefficient {matrix.value_[k]:.15g} "
            f"in row {quote(rows[matrix.index_[k]])}, which must be 0 or 1"
        )
    kinds = lp.integrality_ or [None] * len(columns)
    # An upper bound above 1 does no harm, unless no row holds the variable down and more would pay.
    gains = np.asarray(lp.col_cost_) * (1 if maximize else -1) > 0
    unheld = gains & (np.diff(matrix.start_) == 0)
    variables = zip(columns, kinds, lp.col_lower_, lp.col_upper_, unheld, strict=True)
    for name, kind, lower, upper, free in variables:
        if kind != highspy.HighsVarType.kInteger:
            yield f"variable {quote(name)} is not declared binary or integer"
        if not -1 < lower <= 0 or upper < 1:
            yield f"variable {quote(name)} has the bounds {lower:g} and {upper:g}, not 0 and 1"
        if upper >= 2 and free:
            yield f"variable {quote(name)} is in no row and can be more than 1"


def _cost(value: float, source: str, owner: str) -> Cost:
    try:
        return parse_cost(float_text(value))
    except CostError as error:
        raise InputError(f"{source}: for {quote(owner)}, {error}") from None
