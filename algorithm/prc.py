"""PRC, "process row and column", and UPSNG, "update PS and NG" (memo II.2)."""

import numpy as np

from algorithm import loops
from algorithm.events import Clearing
from algorithm.program import Program
from emulator.word import Array, Ints


def prc(p: Program) -> None:
    """Apply both tests to every degenerate row, until nothing changes."""
    PS, NG = p.common.PS.values, p.common.NG.values
    while True:
        p.machine.run(loops.COMPARE, 2 * len(PS))
        # A test can fire only where just one of the counts is positive.
        if [ps > 0 for ps in PS.tolist()] == [ng > 0 for ng in NG.tolist()]:
            return
        for row in range(len(PS)):
            process_row(p, row)


def process_row(p: Program, row: int) -> None:
    PS, NG = p.common.PS.values, p.common.NG.values
    if PS[row] > 0 and NG[row] == 0:
        positions, entries = scan_row(p, row)
        p.emit(Clearing(row, "no negative", doomed := positions[entries > 0]))
        remove(p, doomed)
    elif PS[row] == 0 and NG[row] > 0:
        positions, entries = scan_row(p, row)
        p.emit(Clearing(row, "no positive", doomed := positions[entries < -1]))
        remove(p, doomed)
        NG[row] = -NG[row]


def scan_row(p: Program, row: int) -> tuple[Ints, Array]:
    positions = p.table.live()
    return positions, p.table.abar.row(row, positions, p.machine.ns[loops.COMPARE])


def remove(p: Program, positions: Ints) -> None:
    """Take columns out of the counts and then out of the table."""
    if len(positions):
        hold_list(p, len(positions))
        upsng_all(p, positions, -1)
        p.table.remove(positions.tolist())


def hold_list(p: Program, length: int) -> None:
    """The one list of positions in main memory, which PRC and S_t use in turn."""
    p.machine.reserve("list", length)


# PS and NG are not checked against the word: they cannot exceed PQ's last entry, which is.


def upsng(p: Program, abar: Ints, sign: int) -> None:
    """Count a column that is at hand in (+1) or out (-1)."""
    PS, NG = p.common.PS.values.data, p.common.NG.values.data  # far quicker to index than numpy
    p.machine.run(loops.COUNT_SIGN, len(PS))
    for row, entry in enumerate(abar[: len(PS)].tolist()):
        if entry > 0:
            PS[row] += sign
        elif entry < 0:
            NG[row] += -sign if NG[row] < 0 else sign


def upsng_all(p: Program, positions: Ints, sign: int) -> None:
    """The same for columns of the table, in one scan."""
    PS, NG = p.common.PS.values, p.common.NG.values
    work = p.machine.ns[loops.COUNT_SIGN] * len(PS)
    entries = p.table.abar.columns(positions, np.arange(len(PS)), work)
    PS += sign * (entries > 0).sum(0)
    NG += np.where(NG < 0, -sign, sign) * (entries < 0).sum(0)
