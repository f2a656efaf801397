"""How a sweep stands, as a result and in words."""

from dataclasses import dataclass

from bp79.presenting.page import Page, Verbatim
from bp79.presenting.render import csv_of, page_of
from bp79.presenting.result import ANSWERED, BAD_INPUT, STOPPED, Printable
from bp79.presenting.rows import as_csv
from bp79.readers.messages import counted


@dataclass(frozen=True)
class Sweep(Printable):
    """How a sweep stands. `statuses` counts the rows of its cases, earlier ones included."""

    output: str
    cases: int
    resumed: int
    statuses: dict[str, int]
    errors: list[str]
    older_rows: int = 0
    """Rows of the file that an older model made. They are kept, and counted nowhere else."""

    def _exit_status(self) -> int:
        answered = sum(self.statuses.get(status, 0) for status in ("optimal", "infeasible"))
        return BAD_INPUT if self.errors else ANSWERED if answered == self.cases else STOPPED


@page_of.register
def sweep_page(result: Sweep) -> Page:
    counts = ", ".join(f"{count:,} {status}" for status, count in result.statuses.items())
    done = sum(result.statuses.values())
    text = f"{result.output} holds {done:,} of {counted(result.cases, 'case')}: {counts or 'none'}."
    text += f" {result.resumed:,} were there already." * bool(result.resumed)
    yield text + " The same command goes on from here." * (done < result.cases)
    if result.older_rows:
        yield (
            f"It also keeps {counted(result.older_rows, 'row')} from an older version of the "
            "model, whose figures cannot be compared with today's and are not counted above. "
            f"Today's rows have {result.model_version} in the column model_version."
        )
    for error in result.errors[:10]:
        yield Verbatim(error) if "\n" in error else error


@csv_of.register
def sweep_csv(result: Sweep) -> str:
    header = ("output", "cases", "resumed", *result.statuses, "older_rows", "model_version")
    return as_csv([vars(result) | result.statuses], header)
