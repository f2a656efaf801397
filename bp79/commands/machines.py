"""`machines`: the catalogue, or one entry of it."""

import json
import re
from dataclasses import dataclass
from typing import Annotated, Any

from bp79.declaring import command, rendered
from bp79.presenting.page import Grid, Page
from bp79.presenting.result import Printable
from bp79.presenting.rows import as_csv
from bp79.settings.checks import known
from bp79.settings.machine_file import FORMAT_VERSION
from bp79.settings.shared import Setting
from emulator.catalogue import DEFAULT, Entry, catalogue, parsed
from emulator.hardware import Drive
from emulator.units import human_size

MACHINE_HEADINGS = ("Machine", "IBM's name", "Speed", "Memory", "I/O instr.", "Compiler", "Disk")
DISK_HEADINGS = ("Disk", "", "Capacity", "Average seek", "Rotation", "Transfer rate", "Lead")


@dataclass(frozen=True, repr=False)
class Machines(Printable):
    """Entries of the catalogue, each figure with its basis: sourced, derived or assumed."""

    machines: list[Entry]
    disks: list[Entry]
    sources: dict[str, str]

    def to_toml(self) -> str:
        """A machine file for the first entry. A disk alone goes on the default machine."""
        lines = [f"format_version = {FORMAT_VERSION}"]
        lines += _toml(self.machines[0]) if self.machines else [f'base = "{DEFAULT}"']
        usual = [d for d in self.disks if self.machines and d.name == self.machines[0].disk]
        lines += ["", "[disk]", *_toml((usual or self.disks)[0]), ""]
        return "\n".join(lines + [f"# [{key}] {source}" for key, source in self.sources.items()])

    def _page(self) -> Page:
        if self.machines:
            rows = [
                [
                    entry.name + " *" * (entry.name == DEFAULT),
                    entry.title.removeprefix("IBM "),
                    f"{parsed(entry)['speed']:g} MIPS ({entry.figures['speed'].basis[0]})",
                    *_marked(entry, "memory", "io_instructions"),
                    str(entry.figures["compiler"].value),
                    str(entry.disk),
                ]
                for entry in self.machines
            ]
            yield Grid(MACHINE_HEADINGS, rows, "llrrrll")
        rows = [
            [
                entry.name,
                entry.title,
                human_size(Drive(entry.name, **parsed(entry)).capacity),
                *_marked(entry, "average_seek", "rotation", "transfer_rate"),
                *(_marked(entry, "lead") if "lead" in entry.figures else ["none"]),  # saved by 1.1
            ]
            for entry in self.disks
        ]
        yield Grid(DISK_HEADINGS, rows, "llr")
        yield (
            "(s) sourced, (d) derived, (a) assumed; * the default. bp79 machines NAME gives every "
            "figure's source."
        )

    def _csv(self) -> str:
        return as_csv(
            {"kind": kind, "name": entry.name, "figure": key, **vars(figure)}
            for kind, entries in (("machine", self.machines), ("disk", self.disks))
            for entry in entries
            for key, figure in entry.figures.items()
        )


def _toml(entry: Entry) -> list[str]:
    lines = [(f'name = "{entry.name}"', entry.title)]
    for key, figure in entry.figures.items():
        lines.append((f"{key} = {json.dumps(figure.value)}", f"{figure.basis}: {figure.note}"))
    return [f"{setting:<28} # {comment}" for setting, comment in lines]


def _printed(listed: Machines, options: dict[str, Any]) -> str:
    as_file = "name" in options and options.get("format", "text") == "text"
    return listed.to_toml() + "\n" if as_file else rendered(listed, options)


_NAME = Setting("NAME", "a machine or a disk", names=["name"], nargs="?")


@command("list the catalogue, or print an entry as a machine file", prints=_printed)
def machines(name: Annotated[str | int | None, _NAME] = None) -> Machines:
    """The whole catalogue, or one machine with its disk, or one disk."""
    whole = catalogue()
    computers, disks = list(whole.machines.values()), list(whole.disks.values())
    if name is not None:
        name = known(name, [*whole.machines, *whole.disks], "in the catalogue")
        computers = [entry for entry in computers if entry.name == name]
        disks = [whole.disks[str(computers[0].disk) if computers else name]]
    notes = " ".join(f.note for entry in computers + disks for f in entry.figures.values())
    cited = sorted(set(re.findall(r"\[(.+?)]", notes)))
    return Machines(computers, disks, {key: whole.sources[key] for key in cited})


def _marked(entry: Entry, *keys: str) -> list[str]:
    return [f"{entry.figures[key].value} ({entry.figures[key].basis[0]})" for key in keys]
