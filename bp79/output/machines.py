"""The catalogue as a page, and as rows."""

from typing import Any

from bp79.output.page import Page
from bp79.results.grid import Grid
from bp79.results.machines import Machines
from emulator.catalogue import DEFAULT, Entry, parsed
from emulator.hardware import Drive
from emulator.units import human_size


def machines_page(listed: Machines) -> Page:
    if listed.machines:
        rows = [
            [
                entry.name + " *" * (entry.name == DEFAULT),
                entry.title.removeprefix("IBM "),
                f"{parsed(entry)['speed']:g} MIPS ({entry.figures['speed'].basis[0]})",
                *_marked(entry, "memory", "io_instructions"),
                str(entry.figures["compiler"].value),
                str(entry.disk),
            ]
            for entry in listed.machines
        ]
        headings = ["Machine", "IBM's name", "Speed", "Memory", "I/O instr.", "Compiler", "Disk"]
        yield Grid(headings, rows, "llrrrll")
    rows = [
        [
            entry.name,
            entry.title,
            human_size(Drive(entry.name, **parsed(entry)).capacity),
            *_marked(entry, "average_seek", "rotation", "transfer_rate"),
            *(_marked(entry, "lead") if "lead" in entry.figures else ["none"]),  # saved by 1.1
        ]
        for entry in listed.disks
    ]
    headings = ["Disk", "", "Capacity", "Average seek", "Rotation", "Transfer rate", "Lead"]
    yield Grid(headings, rows, "llr")
    yield (
        "(s) sourced, (d) derived, (a) assumed; * the default. bp79 machines NAME gives every "
        "figure's source."
    )


def machine_rows(listed: Machines) -> list[dict[str, Any]]:
    return [
        {"kind": kind, "name": entry.name, "figure": key, **vars(figure)}
        for kind, entries in (("machine", listed.machines), ("disk", listed.disks))
        for entry in entries
        for key, figure in entry.figures.items()
    ]


def _marked(entry: Entry, *keys: str) -> list[str]:
    return [f"{entry.figures[key].value} ({entry.figures[key].basis[0]})" for key in keys]
