"""`machines`: the catalogue, and an entry written out as a machine file."""

import json
import re
from dataclasses import asdict, dataclass
from typing import Any

from bp79.machine_file import FORMAT_VERSION
from bp79.names import known
from bp79.output.page import Grid, Page
from emulator.catalogue import DEFAULT, Entry, catalogue, drive, hardware
from emulator.units import human_size


@dataclass(frozen=True)
class Machines:
    """Entries of the catalogue, each figure with its basis: sourced, derived or assumed."""

    machines: list[Entry]
    disks: list[Entry]
    sources: dict[str, str]

    def to_dict(self) -> dict[str, Any]:
        return {"format_version": FORMAT_VERSION} | asdict(self)

    def to_toml(self) -> str:
        """A machine file for the first entry. A disk alone goes on the default machine."""
        lines = [f"format_version = {FORMAT_VERSION}"]
        lines += _toml(self.machines[0]) if self.machines else [f'base = "{DEFAULT}"']
        usual = [d for d in self.disks if self.machines and d.name == self.machines[0].disk]
        lines += ["", "[disk]", *_toml((usual or self.disks)[0]), ""]
        return "\n".join(lines + [f"# [{key}] {source}" for key, source in self.sources.items()])


def machines(name: str | int | None = None) -> Machines:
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


def machines_page(listed: Machines) -> Page:
    if listed.machines:
        rows = [
            [
                entry.name + " (default)" * (entry.name == DEFAULT),
                entry.title,
                f"{hardware(entry.name).speed:g} MIPS ({entry.figures['speed'].basis[0]})",
                *_marked(entry, "memory", "io_instructions"),
                str(entry.disk),
            ]
            for entry in listed.machines
        ]
        yield Grid(["Machine", "", "Speed", "Memory", "I/O instr.", "Disk"], rows, "llrrrl")
    timings = ("average_seek", "rotation", "transfer_rate")
    rows = [
        [entry.name, entry.title, human_size(drive(entry.name).capacity), *_marked(entry, *timings)]
        for entry in listed.disks
    ]
    yield Grid(["Disk", "", "Capacity", "Average seek", "Rotation", "Transfer rate"], rows, "llr")
    yield "(s) sourced, (d) derived, (a) assumed. bp79 machines NAME gives every figure's source."


def machine_rows(listed: Machines) -> list[dict[str, Any]]:
    return [
        {"kind": kind, "name": entry.name, "figure": key, **vars(figure)}
        for kind, entries in (("machine", listed.machines), ("disk", listed.disks))
        for entry in entries
        for key, figure in entry.figures.items()
    ]


def _marked(entry: Entry, *keys: str) -> list[str]:
    return [f"{entry.figures[key].value} ({entry.figures[key].basis[0]})" for key in keys]


def _toml(entry: Entry) -> list[str]:
    lines = [(f'name = "{entry.name}"', entry.title)]
    for key, figure in entry.figures.items():
        lines.append((f"{key} = {json.dumps(figure.value)}", f"{figure.basis}: {figure.note}"))
    return [f"{setting:<28} # {comment}" for setting, comment in lines]
