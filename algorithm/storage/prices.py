"""The price of each operation, in nanoseconds. Most are named for a FORTRAN subroutine.

A term is one pass through a call or a loop, without the loops inside it or the routines that it
calls. Where a pass can go several ways, each way is a term. `prices.tsv` gives their instructions.
"""

from typing import NamedTuple

import numpy as np

from emulator.word import Ints

# The LP forms


class Solve(NamedTuple):
    round: int


class Start(NamedTuple):
    call: int
    cost: int
    row: int
    column: int
    sum: int


class Unit(NamedTuple):
    """An artificial's column in the full tableau."""

    column: int
    word: int


class Getcol(NamedTuple):
    call: int
    row: int


class Primal(NamedTuple):
    call: int
    search: int
    last_search: int
    column: int
    checked: int
    least: int
    uncheck: int


class Ratio(NamedTuple):
    """A row of the ratio test, by how it compares with the least ratio so far."""

    skipped: int
    above: int
    tie: int
    least: int


class Pivot(NamedTuple):
    call: int
    word: int
    skipped: int
    column: int
    row: int
    artificial: int


class Eta(NamedTuple):
    """A pivot in the product form."""

    call: int
    swap: int
    row: int


class Ftran(NamedTuple):
    """B⁻¹ times a column, by the etas from first to last."""

    call: int
    skipped: int
    applied: int
    term: int
    row: int


class Btran(NamedTuple):
    """A row times B⁻¹, by the etas from last to first."""

    call: int
    eta: int
    term: int


class Price(NamedTuple):
    """c̄ of every nonbasic column, in the product form."""

    call: int
    row: int
    column: int
    term: int


class Drop(NamedTuple):
    call: int
    dropped: int
    kept: int
    word: int


class Block(NamedTuple):
    call: int
    row: int
    column: int
    member: int
    entry: int
    pivot: int


# Between the tableau and the table


class Setup(NamedTuple):
    call: int
    row: int
    exchange: int
    word: int
    column: int
    sum: int


class Park(NamedTuple):
    call: int
    column: int


class Resume(NamedTuple):
    call: int
    column: int


class Invert(NamedTuple):
    call: int
    row: int
    word: int
    clear: int


# The steps of MCGP


class Mcgp(NamedTuple):
    call: int
    short_step: int
    """One whose S_t is empty."""
    step: int
    cost: int
    ps: int
    ng: int
    pair: int
    edge_row: int


class Prc(NamedTuple):
    call: int
    sweep: int
    row: int


class Upsng(NamedTuple):
    call: int
    zero: int
    positive: int
    negative: int


class Choose(NamedTuple):
    call: int
    search: int
    again: int
    column: int
    passed: int
    least: int
    row: int
    positive: int
    word: int


class Scan(NamedTuple):
    call: int
    column: int
    listed: int
    dead: int
    term: int


class S1(NamedTuple):
    call: int
    left: int
    kept: int
    row: int
    last_row: int


class S2(NamedTuple):
    column: int
    row: int
    term: int


class Sort(NamedTuple):
    call: int
    column: int
    move: int
    stop: int


class Combin(NamedTuple):
    call: int
    all_rows: int
    dropped: int
    appended: int
    word: int


class Csc(NamedTuple):
    call: int
    other: int
    left: int
    kept: int
    row: int
    last_row: int


def by_rows_entered(price: S1 | Csc, m: int) -> Ints:
    """For a comparison that leaves a column at the first row that fails. Item i is its price if it
    is left in row i, and item m + 1 if it passes them all."""
    left = [price.left + price.row * passed + price.last_row for passed in range(m)]
    return np.array([0, *left, price.kept + price.row * m])


# One column of the table


class Geta(NamedTuple):
    call: int
    row: int


class Suma(NamedTuple):
    call: int
    row: int


class Getab(NamedTuple):
    call: int
    row: int


class Sumab(NamedTuple):
    call: int
    row: int


class Prod(NamedTuple):
    """Some rows of B⁻¹a."""

    call: int
    row: int
    term: int


class Store(NamedTuple):
    call: int
    row: int


class Remove(NamedTuple):
    call: int
    column: int


class Mark(NamedTuple):
    call: int
    column: int


class Delete(NamedTuple):
    call: int
    dead: int
    column: int
    row: int


class Closup(NamedTuple):
    call: int
    dead: int
    column: int
    word: int


# What the FORTRAN program lacks, priced from small loops of the same kind


class Record(NamedTuple):
    fetch: int
    word: int


class Loop(NamedTuple):
    """A word of a vector, by what is done with it. `through` uses it as a subscript."""

    call: int
    test: int
    compare: int
    move: int
    add: int
    through: int


class Dot(NamedTuple):
    column: int
    row: int


class Subgradient(NamedTuple):
    column: int
    zero: int
    one: int
    step: int
