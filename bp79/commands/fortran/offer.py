"""Which runs have a program, and the command that writes it."""

from algorithm.storage.code import CODES, MEMO_CODES
from algorithm.switches import Switches
from bp79.settings.call import Call, Source
from bp79.settings.checks import option_words
from bp79.settings.repeat import repeating
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run


def unimplemented(code: str, conditions: Conditions) -> list[str]:
    """The options that the program lacks, as they are typed on the command line."""
    given = vars(conditions.switches) | {
        "disk_load": f"{conditions.disk_load:g}",
        "load_seed": conditions.load_seed,
        "code": None if CODES[code] in MEMO_CODES else code,
    }
    usual = vars(Switches()) | {"disk_load": "0", "load_seed": Conditions.load_seed, "code": None}
    return [" ".join(option_words(key, given[key])) for key in given if given[key] != usual[key]]


def fortran_command(source: Source | None, call: Call, run: Run) -> str | None:
    """The command that writes this run's program, or None if it has none."""
    if unimplemented(run.code, call.conditions.with_switches(block=run.block)):
        return None
    return f"{repeating('fortran', source, call, run)} -o {run.code.replace('/', '_')}"
