"""`sweep`: problems x codes x machines x block sizes, into one CSV file."""

import os
from argparse import Action, Namespace
from collections import Counter
from collections.abc import Iterable
from concurrent.futures import BrokenExecutor, Executor
from contextlib import closing, nullcontext
from dataclasses import dataclass, field
from typing import Annotated, Any, Unpack

from algorithm.storage.code import CODES
from bp79.commands.sweep.cluster import connected
from bp79.commands.sweep.file import added, opened
from bp79.commands.sweep.plan import cells_of, plan, stale_rows
from bp79.declaring import A_PROBLEM, command, destination
from bp79.presenting.files import refuse_inputs
from bp79.presenting.page import Page, Verbatim
from bp79.presenting.result import ANSWERED, BAD_INPUT, STOPPED, Printable
from bp79.presenting.rows import Row, as_csv
from bp79.readers.messages import counted, printable
from bp79.settings.call import Call, Source
from bp79.settings.checks import code_from, several
from bp79.settings.shared import MachineSource, Path, Setting, Settings
from cost_model.comparing.cases import run_cases
from cost_model.measuring.record import MODEL_VERSION
from emulator.catalogue import DEFAULT


@dataclass(frozen=True)
class Sweep(Printable):
    """How a sweep stands. `statuses` counts the rows of its cases, earlier ones included."""

    output: str
    cases: int
    resumed: int
    statuses: dict[str, int]
    errors: list[str] = field(repr=False)
    older_rows: int = 0
    """Rows of the file that an older model made. They are kept, and counted nowhere else."""

    def _exit_status(self) -> int:
        answered = sum(self.statuses.get(status, 0) for status in ("optimal", "infeasible"))
        return BAD_INPUT if self.errors else ANSWERED if answered == self.cases else STOPPED

    def _page(self) -> Page:
        counts = ", ".join(f"{count:,} {status}" for status, count in self.statuses.items())
        done = sum(self.statuses.values())
        text = f"{self.output} holds {done:,} of {counted(self.cases, 'case')}: {counts or 'none'}."
        text += f" {self.resumed:,} were there already." * bool(self.resumed)
        yield text + " The same command goes on from here." * (done < self.cases)
        if self.older_rows:
            yield (
                f"It also keeps {counted(self.older_rows, 'row')} from an older version of the "
                "model, whose figures cannot be compared with today's and are not counted above. "
                f"Today's rows have {self.model_version} in the column model_version."
            )
        for error in self.errors[:10]:
            yield Verbatim(error) if "\n" in error else error

    def _csv(self) -> str:
        header = ("output", "cases", "resumed", *self.statuses, "older_rows", "model_version")
        return as_csv([vars(self) | self.statuses], header)


class _Listed(Action):
    """Values may be parted by spaces or by commas, and the flag may be repeated."""

    def __call__(self, _: Any, options: Namespace, words: Any, flag: Any = None) -> None:
        for word in words:
            parts = [word] if os.path.exists(word) else filter(None, word.split(","))
            vars(options).setdefault(self.dest, []).extend(parts)


def _listed(one: str, help: str) -> Setting:
    return Setting("A,B,...", help, names=[f"--{one}s", f"--{one}"], action=_Listed, nargs="+")


PROBLEMS = Setting("PROBLEM", A_PROBLEM, names=["problems"], nargs="+")
MACHINES = _listed("machine", f"({DEFAULT})")


@command("run problems x codes x machines x block sizes into a CSV; --time-limit is for each case")
def sweep(
    problems: Annotated[Source | Iterable[Source], PROBLEMS],
    output: Annotated[Path, destination("FILE.csv", "made or resumed", required=True)],
    *,
    codes: Annotated[str | Iterable[str] | None, _listed("code", "(all 24)")] = None,
    machines: Annotated[MachineSource | Iterable[MachineSource] | None, MACHINES] = None,
    blocks: Annotated[int | Iterable[int] | None, _listed("block", "(1)")] = None,
    executor: Executor | None = None,
    scheduler: Annotated[str | None, Setting("ADDRESS", "of a Dask cluster")] = None,
    **settings: Unpack[Settings],
) -> Sweep:
    """Run every case that `output` does not hold yet. `time_limit` is for each case.

    As in `table`, a run may exceed its machine, and `fits` says whether it did.
    """
    call, sources, path = Call(settings), several(problems), os.fsdecode(output)
    calls = [
        Call(settings | {"machine": machine, "block": block})
        for machine in several(machines) or [settings.get("machine")]
        for block in several(blocks) or [settings.get("block", 1)]
    ]
    refuse_inputs(path, *sources, *several(machines), settings.get("machine"))
    names = [code_from(code) for code in several(codes) or CODES]
    planned, errors = plan(sources, names, calls), []
    with (
        nullcontext((executor, None)) if scheduler is None else connected(scheduler) as workers,
        opened(path, stale_rows(planned, call.time_limit)) as (file, rows),
        call,
    ):
        resumed, to_run = planned.keys() & {row["case"] for row in rows}, {}
        for row, case in (planned[key] for key in planned if key not in resumed):
            if case:
                to_run[case] = row
            else:
                rows.append(added(file, row))
        try:
            with closing(run_cases([*to_run], call.control, *workers)) as finished:
                for case, outcome in finished:
                    rows.append(added(file, to_run[case] | cells_of(outcome)))
        except BrokenExecutor:
            lost = f"the scheduler at {printable(scheduler)}" if scheduler else "its executor"
            errors.append(f"The sweep lost {lost}, and so could not finish.")

    ours = {row["case"]: row for row in rows if row["case"] in planned}.values()
    errors += dict.fromkeys(_complaint(row) for row in ours if row["status"] == "error")
    return Sweep(
        output=path,
        cases=len(planned),
        resumed=len(resumed),
        statuses=dict(Counter(row["status"] for row in ours)),
        errors=errors,
        older_rows=sum(int(row["model_version"]) < MODEL_VERSION for row in rows),
    )


def _complaint(row: Row) -> str:
    """The message of a file that could not be read names its own place."""
    place = "" if row["m"] is None else f"{row['problem']} under {row['code']}: "
    return f"{place}{row['message']}"
