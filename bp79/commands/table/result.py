"""A run for each code, shown as the memo's tables II.1.6 and II.1.5 with what the meters read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from algorithm.storage.code import CODES
from bp79.presenting.page import Grid, Page
from bp79.presenting.phrases import DATA_ONLY, FORMS, STATUS, UPDATES, answer, opening
from bp79.presenting.result import Result
from bp79.settings.checks import code_from
from cost_model.comparing.level import MARGIN, level
from cost_model.errors import InputError
from cost_model.measuring.record import Run
from emulator.units import human_size, human_time

if TYPE_CHECKING:
    from matplotlib.figure import Figure

DESIGN = ("Code", "Update\nmethod", "LP\nform", "A", "B⁻¹", "ā")
FIGURES = {
    "Work\narea": ("work_area_bytes", human_size),
    "Peak\nmemory": ("peak_memory_bytes", human_size),
    "Disk": ("disk_bytes", human_size),
    "I/O": ("io_seconds", human_time),
    "Compute\nfor I/O": ("supervisor_seconds", human_time),
    "Own\ncompute": ("own_seconds", human_time),
    "Total": ("total_seconds", human_time),
}
TITLE = "The memo's table II.1.6, with our simulated figures"
LEGEND = (
    "A code spells out a design. A dead column is deleted (D) or only marked (M). The LP form is a "
    "compact tableau (C), the product form (P) or a full tableau (F). The matrix A, the inverse "
    "basis B⁻¹ and the columns ā = B⁻¹a are each external, on disk (E), in main memory (M), or not "
    "kept (/).",
    "The work area is the buffers for the disk. The total is the I/O, the system's computing for "
    "that I/O (an assumed cost for each transfer), and the program's own computing. Times within "
    f"{MARGIN:.0%} of the least are all marked fastest. {DATA_ONLY}",
)

# Table II.1.5: vectors of work area, what is transferred at each use, and the extra computing.
MEMO = {
    "CE/E": (2, "a, ā", "none"),
    "CE/M": (1, "a", "none"),
    "CM/M": (0, "none", "none"),
    "PEE/": (3, "a, B⁻¹", "B⁻¹a"),
    "PEM/": (2, "a", "B⁻¹a"),
    "PMM/": (0, "none", "B⁻¹a"),
}
MEMO_LEGEND = (
    "The memo says what each design needs while it generates columns (MCGP): vectors of work area, "
    "what is transferred at each use, and what must be computed again. It gives no figures."
)


@dataclass(frozen=True, kw_only=True, repr=False)
class Table(Result):
    """A run for each code. `table["DCE/E"]` finds one."""

    runs: list[Run]

    def __iter__(self) -> Iterator[Run]:
        return iter(self.runs)

    def __len__(self) -> int:
        return len(self.runs)

    def __getitem__(self, code: str) -> Run:
        return {run.code: run for run in self.runs}[code_from(code)]

    def __contains__(self, item: object) -> bool:
        """Whether the table has this run, or a run for this code."""
        try:
            return item in self.runs or code_from(item) in {run.code for run in self.runs}
        except InputError:
            return False

    def plot(self) -> "Figure":
        """Peak memory against time for each code, as a matplotlib figure."""
        from bp79.commands.table.plot import trade_off_figure  # matplotlib is slow to import

        return trade_off_figure(self.runs, self.settings["machine"]["memory"])

    def _page(self) -> Page:
        runs = self.runs
        yield from opening(self, runs[0].il)
        yield trade_off_grid(runs, f"{TITLE}:")
        yield from LEGEND
        yield from outcomes(runs)
        if any(run.wait_seconds for run in runs):
            yield waiting_grid(runs)
        yield memo_grid(self)
        yield MEMO_LEGEND


def trade_off_grid(runs: Sequence[Run], title: str = "") -> Grid:
    rows = [
        [
            *cells,
            *(show(getattr(run, name)) for name, show in FIGURES.values()),
            ", ".join(marks(run, runs) + ["no fit"] * (run.proven and not run.fits)),
        ]
        for run, cells in zip(runs, _grouped(runs), strict=True)
    ]
    return Grid([*DESIGN, *FIGURES, ""], rows, "llllllrrrrrrrl", title)


def design(run: Run) -> list[str]:
    """The cells under the headings of DESIGN."""
    code = CODES[run.code]
    return [run.code, UPDATES[code.update], FORMS[code.form], code.a, code.binv, code.abar]


def _grouped(runs: Sequence[Run]) -> list[list[str]]:
    """As in the memo, an update method or a form is named only in the first row of its group."""
    rows = list(map(design, runs))
    for row, run, above in zip(rows[1:], runs[1:], runs, strict=False):
        for letters in 1, 2:
            if run.code[:letters] == above.code[:letters]:
                row[letters] = ""
    return rows


def marks(run: Run, runs: Sequence[Run]) -> list[str]:
    """How a run stands among the others, or why it did not finish."""
    if not run.proven:
        return [STATUS.get(run.status, run.status)]
    finished = [other for other in runs if other.proven]
    fastest = level(run.total_seconds, min(other.total_seconds for other in finished))
    smallest = run.peak_memory_bytes == min(other.peak_memory_bytes for other in finished)
    return ["fastest"] * fastest + ["smallest"] * smallest


def outcomes(runs: Sequence[Run]) -> list[str]:
    """What the runs found, and what the marks mean."""
    finished, lines = [run for run in runs if run.proven], []
    if finished:
        who = (
            f"All {len(runs)}" if len(finished) == len(runs) else f"{len(finished)} of {len(runs)}"
        )
        lines.append(f"{who} codes finished. {answer(finished[0])}")
    for resource, what in ("memory", "main memory"), ("disk", "disk space"):
        over = [run.code for run in finished if any(e.resource == resource for e in run.exceeds)]
        if over:
            lines.append(f"No fit: more {what} than the machine has is needed by {' '.join(over)}.")
    for status in dict.fromkeys(run.status for run in runs if not run.proven):
        stopped = [run for run in runs if run.status == status]
        furthest = max(stopped, key=lambda run: (run.counts.pivots, run.counts.mcgp_steps))
        lines.append(
            f"Marked '{STATUS.get(status, status)}': {len(stopped)} of {len(runs)} codes, whose "
            f"figures cover only the part that ran. {furthest.code} went furthest. "
            + answer(furthest)
        )
    return lines


def waiting_grid(runs: Sequence[Run]) -> Grid:
    parts = ("wait_seconds", "seek_seconds", "rotation_seconds", "transfer_seconds", "io_seconds")
    rows = [[run.code, *(human_time(getattr(run, part)) for part in parts)] for run in runs]
    title = "Not in the memo: the I/O time in parts, with the wait behind other jobs on the disk:"
    return Grid(["Code", "Waiting", "Seek", "Rotation", "Transfer", "I/O"], rows, title=title)


def memo_grid(table: Table) -> Grid:
    """The memo's rows name no update method. We measure with D, as its worked example does."""
    runs = [run for run in table if run.code[0] == "D" and run.code[1:] in MEMO]
    rows = []
    for run, (code, _, *form_and_places) in zip(runs, _grouped(runs), strict=True):
        vectors, transfers, computing = MEMO[code[1:]]
        rows.append(
            [
                code,
                *form_and_places,
                str(vectors),
                f"{run.work_area_bytes / (table.problem['rows'] * run.il):g}",
                transfers,
                *(f"{count:,}" for count in run.mcgp.transfers.values()),
                computing,
                human_time(run.mcgp.recompute_seconds),
            ]
        )
    header = [
        *(DESIGN[0], *DESIGN[2:]),
        *("Work area\nmemo", "measured"),
        *("Transfers\nmemo", "of a", "of ā", "of B⁻¹"),
        *("Computing\nmemo", "measured"),
    ]
    title = "The memo's table II.1.5, beside what the meters read"
    title += ":" if all(run.proven for run in runs) else " (cut short):"
    return Grid(header, rows, "lllllrrlrrrlr", title)
