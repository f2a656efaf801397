"""Phrases that several pages share."""

from collections.abc import Sequence
from typing import Any

from algorithm.storage.code import CODES
from bp79.presenting.page import Grid, Heading, Page
from bp79.presenting.result import Result
from bp79.presenting.rows import runs_of
from bp79.readers.messages import counted, shorten
from bp79.settings.machine_file import machine_from
from bp79.settings.repeat import departures
from bp79.settings.shared import AddedSettings, ProgramSettings
from cost_model.measuring.record import Run
from emulator.units import human_size, human_time

UPDATES = {code.update: code.update_method.title for code in CODES.values()}
FORMS = {code.form: code.lp_form.title for code in CODES.values()}
ADDRESSABLE = 2**24
"""The System/360 and System/370 had addresses of 24 bits."""
UNADDRESSABLE = "past the 16M that these machines could address"
DATA_ONLY = "Memory figures are for data: the program and its library took about 45K more."
"""Under FORTRAN H the reference program takes about 21K, and the library 21K to 24K."""
STATUS = {"out_of_memory": "out of memory", "out_of_disk": "out of disk", "limit": "stopped"}


def opening(result: Result, il: int | None = None, heading: str | None = None) -> Page:
    """How a page starts: the problem, the machine, and what else bears on all that follows."""
    code = result.settings.get("code")
    yield Heading(heading or problem_line(result) + f", under {code}" * bool(code))
    yield machine_line(result.settings, il)
    yield from str(result.problem.get("read_as") or "").splitlines()
    if large := dict.fromkeys(r.code for r in runs_of(result) if r.peak_memory_bytes > ADDRESSABLE):
        yield f"Under {' '.join(large)}, the peak memory is {UNADDRESSABLE}."


def problem_line(result: Result) -> str:
    about = result.problem
    size = f"{counted(about['rows'], 'row')}, {counted(about['columns'], 'column')}"
    return f"{shorten(about['name'], 60)}: {size}"


def machine_line(settings: dict[str, Any], il: int | None = None) -> str:
    """Release 1.0's settings have no compiler and no disk load."""
    machine = settings["machine"]
    parts = [f"Machine {machine['name']} at {machine['speed'].replace('.0 ', ' ')}"]
    if compiler := machine.get("compiler"):
        parts.append(f"FORTRAN {compiler}")
    parts += [f"{human_size(machine['memory'])} of memory", f"disk {machine['disk']['name']}"]
    if settings["disk_space"]:
        parts.append(f"{human_size(settings['disk_space'])} of disk space")
    if settings["max_time"]:
        parts.append(f"{human_time(settings['max_time'])} at most")
    if il:
        parts.append(f"il = {il}")
    line = ", ".join(parts) + ". Times are simulated."
    if machine["memory"] > ADDRESSABLE:
        line += f" This memory is {UNADDRESSABLE}."
    space = settings["disk_space"]
    if space and space > (whole := machine_from(machine, "machine").disk.capacity):
        line += f" This disk space is more than one such drive holds ({human_size(whole)})."
    for label, group in ("Switches", ProgramSettings), ("Not in the memo", AddedSettings):
        if flags := ", ".join(map(" ".join, departures(settings, group))):
            line += f" {label}: {flags}."
    return line


def answer(run: Run) -> str:
    if run.status == "optimal":
        return f"Optimum {run.objective} with {columns(run)} (FINAL = {run.final})."
    if run.status == "infeasible":
        return f"Infeasible: {run.message}."
    if run.objective is None:
        return f"Stopped: {run.message}. No solution had been found."
    return f"Stopped: {run.message}. Best so far, unproven: {run.objective} with {columns(run)}."


def columns(run: Run) -> str:
    names: Sequence[object] = run.column_names or run.columns or []
    return f"column{'s' * (len(names) != 1)} {', '.join(shorten(str(name)) for name in names)}"


def figures(run: Run) -> Page:
    yield answer(run)

    largest = sorted(run.memory_map.items(), key=lambda item: -item[1])[:4]
    *io, _, _ = (f"{cause} {human_time(seconds)}" for cause, seconds in run.time_spent.items())
    rows = [
        ["Work area", human_size(run.work_area_bytes), ""],
        ["LP tableau", human_size(run.lp_tableau_bytes), ""],
        [
            "Peak memory",
            human_size(run.peak_memory_bytes),
            ", ".join(f"{name} {human_size(size)}" for name, size in largest),
        ],
        ["Disk space", human_size(run.disk_bytes), counted(run.transfers, "transfer")],
        ["I/O time", human_time(run.io_seconds), ", ".join(io)],
        ["Compute for I/O", human_time(run.supervisor_seconds), "the system's, at an assumed cost"],
        ["Own compute", human_time(run.own_seconds), "the program's"],
        ["Total time", human_time(run.total_seconds), ""],
    ]
    yield Grid([], rows, "lrl")
    counts = run.counts
    yield (
        f"{counted(counts.pivots, 'pivot')}, {counted(counts.block_pivots, 'block pivot')}, "
        f"{counted(counts.rebuilds, 'rebuild')}, {counted(counts.mcgp_steps, 'MCGP step')}, "
        f"and at most {counted(counts.peak_columns, 'column')} in the table. {DATA_ONLY}"
    )
