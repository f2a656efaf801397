"""Writes the command line that repeats a call."""

import os
import shlex
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from bp79.readers.messages import printable
from bp79.settings.call import Call, Source
from bp79.settings.checks import option_words
from bp79.settings.shared import DEFAULTS, Settings, declared
from cost_model.measuring.record import MODEL_VERSION, Run
from cost_model.problems.problem import Problem
from emulator.catalogue import DEFAULT, catalogue, drive, hardware
from emulator.hardware import Hardware


def repeating(command: str, source: Source | None, call: Call, run: Run) -> str:
    """The command line for one of a call's runs.

    What came from Python data, and so has no name in a shell, is left as a word in capitals.
    """
    problem = "PROBLEM" if isinstance(source, Problem | None) else os.fsdecode(source)
    if problem.startswith("-") and problem != "-":
        problem = os.path.join(os.curdir, problem)
    machine, values = call.conditions.hardware, dict(call.values)
    if isinstance(values["machine"], Mapping):
        values |= _names(machine, run)
    values |= {"memory": machine.memory, "il": run.il, "block": run.block}
    flags = departures(values, Settings)
    return " ".join(map(shell_word, chain(["bp79", command, problem, "--code", run.code], *flags)))


def departures(values: Mapping[str, Any], group: type) -> Iterator[list[str]]:
    """The words for each of a group's settings that is not at its default."""
    for key, setting in declared(group).items():
        if setting.spell and values.get(key) not in (None, DEFAULTS[key]):
            yield option_words(key, setting.spell(values[key]))


def _names(machine: Hardware, run: Run) -> dict[str, str | None]:
    """A machine that is spelt out, as in a saved result, by its names in the catalogue."""
    if machine.name in catalogue().machines and machine.disk.name in catalogue().disks:
        usual, disk = hardware(machine.name), drive(machine.disk.name)
        named = replace(usual, memory=machine.memory, disk=disk, compiler=machine.compiler)
        if named == machine or run.model_version < MODEL_VERSION:  # an older catalogue may differ
            return {
                "machine": None if machine.name == DEFAULT else machine.name,
                "disk": None if disk == usual.disk else disk.name,
                "compiler": None if machine.compiler == usual.compiler else machine.compiler,
            }
    return {"machine": "FILE.toml"}


def shell_word(word: str) -> str:
    """For a POSIX shell. A word that cannot be shown as it is gets spelt out for printf."""
    if printable(word) == word:
        return shlex.quote(word)
    body = word.rstrip("\n")  # $(...) drops the newlines at its end
    spelt = "".join(c if c.isalnum() or c in "./_ " else _octal(c) for c in body)
    return f"\"$(printf '{spelt}')\"" + r"$'\n'" * (len(word) - len(body))


def _octal(character: str) -> str:
    return "".join(f"\\{byte:03o}" for byte in os.fsencode(character))
