"""What `table` and `report` return."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from bp79.presenting.result import ANSWERED, STOPPED, Result
from bp79.settings.checks import code_from
from cost_model.errors import InputError
from cost_model.measuring.record import Run

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True)
class Table(Result):
    """A run for each code. `table["DCE/E"]` finds one."""

    runs: list[Run]

    def _exit_status(self) -> int:
        return ANSWERED if all(run.proven for run in self) else STOPPED

    def __iter__(self) -> Iterator[Run]:
        return iter(self.runs)

    def __len__(self) -> int:
        return len(self.runs)

    def __getitem__(self, code: str) -> Run:
        return {run.code: run for run in self.runs}[code_from(code)]

    def __contains__(self, item: object) -> bool:
        """Whether the table has this run, or a run for this code."""
        if isinstance(item, Run):
            return item in self.runs
        try:
            return code_from(item) in {run.code for run in self.runs}
        except InputError:
            return False

    def plot(self) -> "Figure":
        """Peak memory against time for each code, as a matplotlib figure."""
        from bp79.commands.table.plot import trade_off_figure  # matplotlib is slow to import

        return trade_off_figure(self.runs, self.settings["machine"]["memory"])
