"""How a run ended, and if it was stopped, the need, the limit and the way out in words."""

from typing import NamedTuple

from cost_model.measuring.conditions import Conditions
from cost_model.measuring.monitor import Stopped
from cost_model.measuring.record import Cause, Excess, Status
from cost_model.problems.problem import Problem, uncovered_rows
from emulator.memory import OutOfMemory
from emulator.pack import OutOfDisk
from emulator.units import human_size
from emulator.word import Overflow, least_il

Stop = OutOfMemory | OutOfDisk | Overflow | Stopped


class Ending(NamedTuple):
    status: Status
    message: str | None = None
    excess: Excess | None = None
    cause: Cause | None = None
    culprit: str | None = None
    final: int | None = None


def finished(problem: Problem, final: int, solved: bool) -> Ending:
    """The program came to its end, with this value of the memo's FINAL."""
    if final not in (30, 40):
        return Ending("limit", "this method does not go on to an optimum", cause="method")
    return (Ending("optimal") if solved else infeasible(problem))._replace(final=final)


def stopped(stop: Stop, conditions: Conditions) -> Ending:
    match stop:
        case OutOfMemory(name=name, need=need, limit=limit):
            return Ending(
                "out_of_memory",
                f"it needs at least {_bytes(need)} of main memory, on growing {name}, and the "
                f"limit is {_bytes(limit)}: raise --memory, or let bp79 recommend find a code",
                Excess("memory", need, conditions.hardware.memory),
                "memory",
                name,
            )
        case OutOfDisk(one_block=True, file=file, need=need, limit=limit):
            way_out = "a smaller --block" if conditions.switches.block > 1 else "another --disk"
            return Ending(
                "out_of_disk",
                f"a block of {file} takes {_bytes(need)} and a track holds {_bytes(limit)}: "
                f"use {way_out}",
                None,
                "track",
                file,
            )
        case OutOfDisk(file=file, need=need, limit=limit):
            return Ending(
                "out_of_disk",
                f"it needs at least {_bytes(need)} of disk, on growing {file}, and the limit is "
                f"{_bytes(limit)}: raise --disk-space, or let bp79 recommend find a code",
                Excess("disk", need, conditions.disk_limit),
                "disk_space",
                file,
            )
        case Overflow(variable=variable, value=value, il=il):
            longer = least_il(value)
            way_out = f"use --il {longer}" if longer else "no il does, so scale the costs down"
            shown = f"{value:,}" if abs(value) < 10**30 else f"a {value.bit_length()}-bit number"
            return Ending(
                "overflow",
                f"{variable} came to {shown}, which il = {il} cannot hold: {way_out}",
                Excess("il", longer or 16, il),
                "il",
                variable,
            )
    return Ending("limit", stop.message, cause=stop.cause)


def infeasible(problem: Problem) -> Ending:
    rows, names = uncovered_rows(problem), problem.row_names
    if not rows:
        return Ending("infeasible", "no choice of columns covers each row exactly once")
    shown = ", ".join(names[i - 1] if names else str(i) for i in rows[:20])
    more = f" and {len(rows) - 20:,} more" if len(rows) > 20 else ""
    return Ending("infeasible", f"no column covers row{'s' * (len(rows) > 1)} {shown}{more}")


def _bytes(size: int) -> str:
    return f"{size:,} bytes" + (f" ({human_size(size)})" if size >= 1024 else "")
