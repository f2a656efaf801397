"""The settings that the commands share. Each is declared here once, as a keyword and as a flag."""

import os
from collections.abc import Callable, Mapping
from functools import partial
from typing import Annotated, Any, Literal, TypedDict, get_args, get_origin

import numpy as np

from algorithm.switches import Pricing, RRule, Switches, TRule
from bp79.readers import FORMATS
from bp79.settings import checks
from bp79.settings.checks import known
from cost_model.host.control import Progress
from cost_model.measuring.conditions import Conditions
from emulator.catalogue import DEFAULT, catalogue, parse_figure
from emulator.hardware import Compiler
from emulator.units import exact_size

Path = str | os.PathLike[str]
MachineSource = Path | Mapping[str, Any]
"""A name from the catalogue, a machine file, or what such a file holds."""
Algorithm = Literal["I", "II"]
Bound = Literal["lagrangian"]


class Setting:
    """An option, as a keyword and as a flag."""

    def __init__(
        self,
        placeholder: str | None,
        help: str,
        check: Callable[[Any], Any] = lambda value: value,
        spell: Callable[[Any], object] | None = lambda value: value,
        **parsing: Any,
    ) -> None:
        """`placeholder` stands for the value in the help, and a switch has none.

        `check` gives the value that is used and recorded, or raises ValueError. `spell` writes that
        in a repeated command, and None leaves it out. `parsing` is anything more for argparse.
        """
        self.placeholder, self.help, self.parsing = placeholder, help, parsing
        self.check, self.spell = check, spell

    def explained(self, usual: object) -> str:
        """The help, with the default."""
        if isinstance(usual, bool):
            usual = "on" if usual else "off"
        return self.help + f" ({usual})" * isinstance(usual, str | int | float)


def declared(owner: object) -> dict[str, Setting]:
    """The settings among the annotations of a function or a class."""
    hints = owner.__annotations__.items()
    return {key: hint.__metadata__[0] for key, hint in hints if get_origin(hint) is Annotated}


switch = partial(Setting, None, check=checks.switch)
size = partial(Setting, "SIZE", check=partial(parse_figure, "memory"), spell=exact_size)
decimal = partial(np.format_float_positional, trim="-")  # exactly, and with no exponent
a_disk = partial(known, choices=catalogue().disks, noun="a disk")
# Near 100 the queue for the disk grows without end.
a_load = checks.number(lambda percent: 0 <= percent <= 95, "a percentage from 0 to 95", "%")


def choice(names: Any, help: str, noun: str = "known") -> Setting:
    choices = get_args(names)
    return Setting("|".join(choices), help, partial(known, choices=choices, noun=noun))


class MachineSettings(TypedDict, total=False):
    """the machine"""

    machine: Annotated[
        MachineSource | None, Setting("NAME|FILE.toml", f"see bp79 machines ({DEFAULT})")
    ]
    compiler: Annotated[
        Compiler | None,
        choice(Compiler, "IBM's optimising FORTRAN, or its quick one (H)", "a compiler"),
    ]
    disk: Annotated[str | int | None, Setting("NAME", "in place of the machine's own", a_disk)]
    memory: Annotated[int | str | None, size("bytes, or with K or M as 1024 and 1024^2")]
    disk_space: Annotated[int | str | None, size("the room for files (the whole drive)")]
    il: Annotated[
        int | Literal["auto"] | None,
        Setting("2|4|8|auto", "bytes to an integer (auto: the least that will do)", checks.il),
    ]
    max_time: Annotated[
        float | str | None,
        Setting("TIME", "simulated seconds, or as in 30min, 8h", checks.seconds, decimal),
    ]


class ProgramSettings(TypedDict, total=False):
    """the program (some of these switches and defaults are ours, not the memo's)"""

    algorithm: Annotated[Algorithm, choice(Algorithm, "which of Balas and Padberg's two")]
    pricing: Annotated[Pricing, choice(Pricing, "how PRIMAL picks its column")]
    s2: Annotated[bool, switch("the test S2")]
    s3: Annotated[bool, switch("the test S3")]
    csc: Annotated[bool, switch("keep only the cheaper of two columns that cover the same rows")]
    h_rule: Annotated[bool, switch("add no column with H(k) = m")]
    csrt: Annotated[bool, switch("keep the costs sorted, in place of searching")]
    drive_artificials: Annotated[bool, switch("make degenerate pivots that drive artificials out")]
    skip_artificial_costs: Annotated[bool, switch("in the full tableau, skip their reduced costs")]


class AddedSettings(TypedDict, total=False):
    """not in the memo"""

    t_rule: Annotated[TRule, choice(TRule, "how MCGP chooses its column t")]
    r_rule: Annotated[RRule, choice(RRule, "how MCGP chooses its row r")]
    block: Annotated[int, Setting("N", "columns to a disk block", checks.within(1, 100_000))]
    bound: Annotated[Bound | None, choice(Bound, "keep the table small with a lower bound")]
    disk_load: Annotated[
        float | str | None,
        Setting("PERCENT", "how busy other jobs keep the same disk", a_load, decimal),
    ]
    load_seed: Annotated[int | None, Setting("N", "seeds those jobs' requests", checks.within(0))]


class ReadingSettings(TypedDict, total=False):
    """the problem file (what is not given is detected)"""

    input_format: Annotated[str | None, Setting("FORMAT", ", ".join(FORMATS))]
    encoding: Annotated[str | None, Setting("NAME", "such as utf-8 or shift_jis")]
    name_heading: Annotated[str | None, Setting("HEADING", "in a table, what names each column")]
    cost_heading: Annotated[str | None, Setting("HEADING", "what holds the costs")]
    rows_heading: Annotated[str | None, Setting("HEADING", "what holds the rows covered")]
    rows_separator: Annotated[str | None, Setting("X", "what parts the rows in a cell, or none")]
    ignore: Annotated[
        str | list[str] | None,
        Setting("NAME", "a heading or row to leave out; repeatable", checks.names, action="append"),
    ]
    decimals: Annotated[int | None, Setting("N", "round the costs to so many", checks.within(0))]


class HostSettings(TypedDict, total=False):
    """this computer"""

    time_limit: Annotated[
        float | str | None, Setting("SECONDS", "then stop, unproven", checks.seconds, None)
    ]
    max_columns: Annotated[int, Setting("N", "stop a table that outgrows this", checks.within(1))]
    jobs: Annotated[
        int | None, Setting("N", "processes (one for each core)", checks.within(1, 1024), None)
    ]
    per_record: Annotated[bool, switch("time each transfer by itself, which is slower", spell=None)]
    progress: Annotated[
        Progress | None, Setting("FUNCTION", "is given each line of progress", spell=None)
    ]


class Settings(MachineSettings, ProgramSettings, AddedSettings, ReadingSettings, HostSettings):
    """The keywords as a caller gives them. None, wherever it is given, means the default."""


GROUPS = (MachineSettings, ProgramSettings, AddedSettings, ReadingSettings, HostSettings)
SETTINGS = declared(Settings)
DEFAULTS = {key: getattr(Switches, key, getattr(Conditions, key, None)) for key in SETTINGS}
READING = tuple(ReadingSettings.__annotations__)
