"""Pictures of the program's state. Looking is free: nothing here moves the machine's meters."""

from collections.abc import Container, Sequence

import numpy as np

from algorithm import events as ev
from algorithm.common import Members
from algorithm.program import Program
from algorithm.storage.places import WORK_FILE
from algorithm.storage.product import Product
from algorithm.storage.tableau import Full
from bp79.commands.trace.units import Units
from bp79.presenting.page import Cell, Grid
from bp79.readers.messages import counted
from emulator.word import Array

ROWS = 25
"""No picture is taller than this."""
WIDTH = 72
"""What the page leaves for a picture's entries, beside the names of its rows, PS and NG."""
OBJECTIONS = {
    "S¹": "it shares a row with t",
    "S²": "the sum is below -1 in a marked row",
    "S³": "the sum splits into columns of the table",
}


def label(members: Sequence[int]) -> str:
    return f"x{members[0]}" if len(members) == 1 else f"({','.join(map(str, members))})"


def listing(items: Sequence[object], separator: str = ", ", most: int = 16) -> str:
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return separator.join(map(str, items[:most])) + more


def pictures(event: ev.Event, p: Program, units: Units) -> list[Grid]:
    match event:
        case ev.Pivoting():
            return [_tableau(p, units, event), *_full_inverse(p, units), _common(p)]
        case ev.TableBuilt():
            table, common, storage = _table(p, units), _common(p), _storage(p)
            if (binv := p.table.abar.binv) is not None:
                return [table, common, storage, _inverse(p, binv.peek())]
            return [table, *_full_inverse(p, units), common, storage]
        case ev.Clearing():
            return [_table(p, units, event)]
        case ev.Chosen():
            return [_table(p, units, event), _common(p)]
        case ev.Sifted() if len(event.negative):
            return [_sifting(p, units, event), _storage(p)]
        case ev.Combined() if event.added:
            return [_storage(p)]
    return []


def _common(p: Program) -> Grid:
    c = p.common
    names = ["NSB", "MP1", "NP1", *["DEGN", "DEGN1"] * bool(len(c.PQ))]
    rows = [["COMMON", ", ".join(f"{name} = {getattr(c, name)}" for name in names)]]
    vectors = {"CVN": c.CVN[1:], "RVN": c.RVN[1:], "H": c.H.values.tolist()}
    vectors |= {"Q": c.Q.values.tolist(), "PQ": (c.PQ.values + 1).tolist()}  # FORTRAN counts from 1
    for name, values in vectors.items():
        if values:
            widest = max(len(str(min(values))), len(str(max(values))))
            rows.append([name, listing(values, " ", WIDTH // (widest + 1))])
    return Grid([], rows, "l")


def _tableau(p: Program, units: Units, event: ev.Pivoting) -> Grid:
    form, members = p.tableau, [(abs(j),) for j in p.common.CVN[1:]]
    title = "Tableau"
    if isinstance(form, Product):
        title += f" (not stored: the product form holds c̄, b̄ and {counted(form.eta_count, 'eta')})"
    return _matrix(p, units, title, form.peek(), members, (event.row, event.position))


def _full_inverse(p: Program, units: Units) -> list[Grid]:
    """Only the full tableau holds B⁻¹, under the artificials' c̄."""
    if not isinstance(form := p.tableau, Full):
        return []
    costs = map(units.amount, form.peek_artificial_costs().tolist())
    return [_inverse(p, form.peek_inverse(), ["z", *costs])]


def _table(p: Program, units: Units, event: ev.Chosen | ev.Clearing | None = None) -> Grid:
    """The live columns, with PS and NG. Those that the event is about are the last to be hidden."""
    c, live = p.common, p.common.H.values.nonzero()[0]
    columns = np.column_stack([c.CBAR.values, p.table.abar.peek()])[live]
    values = np.vstack([p.tableau.peek()[:1], columns])
    counts = zip(c.RVN[1:], c.PS[1:], c.NG[1:], strict=False)
    beside: dict[str, list[Cell]] = {f"x{v}": [ps, ng, _mark(ps, ng)] for v, ps, ng in counts}
    pivot, wanted = None, []
    if isinstance(event, ev.Chosen):
        pivot = event.r, 1 + int(live.searchsorted(event.t))
        wanted = (1 + (columns[:, event.r] < 0).nonzero()[0]).tolist()
    elif event:
        wanted = (1 + live.searchsorted(event.positions)).tolist()
        if event.test == "no positive":
            beside[f"x{c.RVN[event.row]}"][-1] = "→ strong"
    members = [p.table.members(j) for j in live.tolist()]
    grid = _matrix(p, units, "Table", values, members, pivot, set(wanted))
    rows = [[*row, *beside.get(str(row[0]), [""] * 3)] for row in grid.rows]
    return Grid([*grid.header, "PS", "NG", "mark"], rows, title=grid.title)


def _storage(p: Program) -> Grid:
    """The records of the table as they lie."""
    H, code = p.common.H.values, p.code
    first = max(0, len(H) - 12)
    records = [label(p.table.members(j)) + "†" * (H.item(j) == 0) for j in range(first, len(H))]
    outside = " and ".join(n for n, place in (("a", code.a), ("ā", code.abar)) if place == "E")
    title = f"Work file {WORK_FILE}, with {outside}" if outside else "In main memory"
    title += f": {counted(len(H), 'column')}"
    if code.update != "D":
        title += f", {len(H) - p.table.size:,} marked dead (†)"
    title += f", the last {len(records)} shown" * bool(first)
    cells = [f"{j}: {record}" for j, record in enumerate(records, first + 1)]
    across = max(1, 90 // (2 + max(map(len, cells), default=1)))
    rows = [cells[i : i + across] for i in range(0, len(cells), across)] or [["(empty)"]]
    return Grid([], rows, "l", title)


def refusals(event: ev.Sifted) -> dict[str, list[int]]:
    """The columns that each test refused, of those that are negative in row r."""
    left = [event.negative.tolist(), event.after_s1, event.after_s2, event.s_t]
    return {test: sorted(set(left[i]) - set(left[i + 1])) for i, test in enumerate(OBJECTIONS)}


def _sifting(p: Program, units: Units, event: ev.Sifted) -> Grid:
    refused = {j: test for test, columns in refusals(event).items() for j in columns}
    order = [*event.s_t, *sorted(refused)]
    rows: list[list[Cell]] = []
    for j in order[:12]:
        cbar, test = units.amount(p.common.CBAR.values.item(j)), refused.get(j)
        verdict = f"refused by {test}: {OBJECTIONS[test]}" if test else "in S_t"
        rows.append([label(p.table.members(j)), cbar, verdict])
    title = f"The first 12 of {len(order):,} candidates" if len(order) > 12 else ""
    return Grid(["Candidate", "c̄", "Verdict"], rows, "lrl", title)


def _matrix(
    p: Program,
    units: Units,
    title: str,
    values: Array,
    members: Sequence[Members],
    pivot: tuple[int, int] | None,
    wanted: Container[int] = (),
) -> Grid:
    """`values[0]` is (-z, b̄), and the rest are (c̄, ā).

    If not all fit, the pivot's column comes first, then the wanted ones, then those of least c̄.
    """
    r, t = pivot or (0, 0)
    rows = sorted(sorted(range(1, p.m + 1), key=lambda i: i != r)[:ROWS])

    def cells(j: int) -> list[Cell]:
        entries = (f"[{values[j, i]}]" if (i, j) == (r, t) else values.item(j, i) for i in rows)
        return [label(members[j - 1]) if j else "b̄", units.amount(values.item(j, 0)), *entries]

    def rank(j: int) -> tuple[bool, bool, bool, int]:
        return j != 0, j != t, j not in wanted, values.item(j, 0)

    shown, room = dict[int, list[Cell]](), WIDTH
    for j in sorted(range(len(values)), key=rank):
        column = cells(j)
        room -= 1 + max(len(str(cell)) for cell in column)
        if room < 0 and len(shown) > 1:
            break
        shown[j] = column

    if len(shown) < len(values):
        title += f", {len(shown) - 1} of {len(members):,} columns: "
        title += "this step's, then those of least c̄" if pivot or wanted else "those of least c̄"
    if len(rows) < p.m:
        title += f", {len(rows)} of {p.m} rows"
    names = ["", "z", *(f"x{p.common.RVN[i]}" for i in rows)]
    header, *body = map(list, zip(names, *(shown[j] for j in sorted(shown)), strict=True))
    return Grid(header, body, title="; ".join([title, *units.caveats()]))


def _inverse(p: Program, binv: Array, top: Sequence[Cell] = ()) -> Grid:
    across = min(p.m, 8)
    named = zip(p.common.RVN[1 : ROWS + 1], binv[:ROWS, :across].tolist(), strict=True)
    rows: list[list[Cell]] = [[f"x{variable}", *row] for variable, row in named]
    if top:
        rows.insert(0, list(top[: 1 + across]))
    title = "B⁻¹" + (f", its first {across} columns" if across < p.m else "")
    return Grid(["", *(f"x{p.n + 1 + i}" for i in range(across))], rows, title=title)


def _mark(ps: int, ng: int) -> str:
    return "strong" if ng < 0 else "" if ps else "weak"
