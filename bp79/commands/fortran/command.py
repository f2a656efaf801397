"""`fortran`: run the code once to learn what it needs, and write its program and data."""

import os
from dataclasses import dataclass
from typing import Annotated, Any, Unpack

from algorithm.storage.code import CODES, MEMO_CODES
from bp79.commands.solve import Solution
from bp79.declaring import DEFAULT_CODE, CodeOption, ProblemOption, command, destination, opt_in
from bp79.presenting.files import whole_file, write_errors
from bp79.presenting.page import Page, Verbatim
from bp79.presenting.phrases import answer, opening
from bp79.presenting.result import ANSWERED, STOPPED
from bp79.readers.messages import quote
from bp79.settings.call import Call, Source, about
from bp79.settings.checks import switch
from bp79.settings.repeat import departures, repeating, shell_word
from bp79.settings.shared import AddedSettings, Path, ProgramSettings, Settings
from cost_model.errors import InputError
from cost_model.measuring.record import Run
from cost_model.prose import listed
from emulator.units import human_size

BUILD = "gfortran -std=legacy -fcheck=bounds -o p program.f && ./p < problem.dat"


@dataclass(frozen=True, kw_only=True, repr=False)
class Deck(Solution):
    """The run that sized the program. If it did not finish, there are no `files`."""

    files: list[str]
    table_columns: int | None = None
    static_bytes: int | None = None

    def _exit_status(self) -> int:
        return ANSWERED if self.files else STOPPED

    def _page(self) -> Page:
        if not self.files:
            yield from super()._page()
            yield "No program was written, because the run did not come to its end."
            return
        yield from opening(self, self.il)
        yield answer(self)
        yield (
            f"Wrote {listed(self.files)}. The program has {human_size(self.static_bytes or 0)} of "
            f"data, with room for {self.table_columns:,} columns in the table. This problem needs "
            f"{human_size(self.peak_memory_bytes)}."
        )
        if self.settings["ibm"]:
            yield "In IBM's FORTRAN IV, unit 5 is the data, 6 the printer and 8 any work file."
        else:
            folder = os.path.dirname(self.files[0])
            yield "To build and run it:"
            yield Verbatim(f"cd {shell_word('./' * folder.startswith('-') + folder)}\n{BUILD}")


@command("write one code as a FORTRAN IV program, with its data")
def fortran(
    problem: ProblemOption,
    output: Annotated[Path, destination("FOLDER", "for the two files", required=True)],
    code: CodeOption = DEFAULT_CODE,
    *,
    ibm: Annotated[bool, opt_in("use IBM's statements for direct access", switch)] = False,
    **settings: Unpack[Settings],
) -> Deck:
    """Write one code's FORTRAN IV program and the problem's data cards into the folder `output`.

    `ibm` asks for IBM's statements for direct access, in place of gfortran's.
    """
    from bp79.commands.fortran.deck import data_cards, program_text  # jinja2 is slow to import
    from bp79.commands.fortran.layout import filled, measure

    call = Call(settings)
    if lacking := _unimplemented(code, call.values):
        raise InputError(f"the FORTRAN program does not implement {listed(lacking)}")
    if not isinstance(output, str | os.PathLike) or os.fsdecode(output) in ("", "-"):
        raise InputError(f"--output: {quote(output)} is not the name of a folder")
    with call:
        loaded = call.problem(problem)
        result, least = measure(loaded, code, call.conditions, call.control)
    record = call.record(code=code, ibm=ibm)
    common = {"problem": about(loaded, problem), "settings": record, **vars(result)}
    if least is None:
        return Deck(files=[], **common)
    if ibm and result.il == 8:
        raise InputError("--ibm: this run has il = 8, and IBM's FORTRAN IV has no INTEGER*8")

    layout, inputs = filled(least, call.conditions), (problem, settings.get("machine"))
    files = [os.path.join(os.fsdecode(output), name) for name in ("program.f", "problem.dat")]
    with write_errors(output):
        os.makedirs(output, exist_ok=True)
    with whole_file(files[0], *inputs) as program, whole_file(files[1], *inputs) as data:
        program.write(program_text(layout, loaded.name, ibm))
        program.flush()  # so that a full disk is found before either file is replaced
        data.writelines(data_cards(loaded))
    return Deck(files=files, table_columns=layout.room.table, static_bytes=layout.size, **common)


def fortran_command(source: Source | None, call: Call, run: Run) -> str | None:
    """The command that writes this run's program, or None if it has none."""
    if _unimplemented(run.code, call.values | {"block": run.block}):
        return None
    return f"{repeating('fortran', source, call, run)} -o {run.code.replace('/', '_')}"


def _unimplemented(code: str, values: dict[str, Any]) -> list[str]:
    changed = [*departures(values, ProgramSettings), *departures(values, AddedSettings)]
    return [code] * (CODES[code] not in MEMO_CODES) + list(map(" ".join, changed))
