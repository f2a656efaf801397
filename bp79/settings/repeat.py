"""Writes the command line that repeats a call."""

import os
import shlex
from typing import Any

from algorithm.switches import Switches
from bp79.readers.messages import printable
from bp79.settings.checks import option_words
from bp79.settings.request import READING, Settings, Source
from cost_model.measuring.conditions import MAX_COLUMNS, Conditions
from cost_model.measuring.record import Run
from cost_model.problems.problem import Problem
from emulator.units import exact_size

SPECIAL = "%\\-'!"
"""To printf, or to the shell around it."""


def solve_command(source: Source, run: Run, conditions: Conditions, settings: Settings) -> str:
    """What came from Python data, and so has no name in a shell, is left as a word in capitals."""
    machine = settings.get("machine")
    problem = "PROBLEM" if isinstance(source, Problem) else os.fsdecode(source)
    if problem.startswith("-") and problem != "-":
        problem = os.path.join(os.curdir, problem)
    options: dict[str, Any] = {
        "code": run.code,
        "machine": machine if isinstance(machine, str | os.PathLike | int | None) else "FILE.toml",
        "disk": settings.get("disk"),
        "memory": exact_size(conditions.hardware.memory),
        "disk_space": conditions.disk_space and exact_size(conditions.disk_space),
        "il": run.il,
        "max_time": settings.get("max_time"),
        "max_columns": None if conditions.max_columns == MAX_COLUMNS else conditions.max_columns,
        "disk_load": f"{conditions.disk_load:.12g}" if conditions.disk_load else None,
        **{key: settings.get(key) for key in ("compiler", "load_seed", *READING)},
    }
    chosen = vars(conditions.with_switches(block=run.block).switches)
    options |= {key: value for key, value in chosen.items() if value != getattr(Switches, key)}
    words = [word for key, value in options.items() for word in option_words(key, value)]
    return " ".join(map(_quoted, ["bp79", "solve", problem, *words]))


def _quoted(word: str) -> str:
    """For a POSIX shell. A word that cannot be shown as it is gets spelt out for printf."""
    if printable(word) == word:
        return shlex.quote(word)
    body = word.rstrip("\n")  # $(...) drops the newlines at its end
    spelt = "".join(map(_for_printf, body))
    return f"\"$(printf '{spelt}')\"" + r"$'\n'" * (len(word) - len(body))


def _for_printf(character: str) -> str:
    if character.isprintable() and character not in SPECIAL:
        return character
    return "".join(f"\\{byte:03o}" for byte in os.fsencode(character))
