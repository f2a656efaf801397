"""Find the winner without running every code to its end.

The likely winners run first. A code is stopped as soon as it passes a limit, or is too far behind
the best so far to be level with it. Times and peaks only grow, so no stopped code could have won.
"""

from dataclasses import replace
from functools import partial
from itertools import groupby

from algorithm import events as ev
from algorithm.program import Program
from algorithm.storage.code import CODES
from cost_model.comparing.fit import finished
from cost_model.comparing.level import MARGIN
from cost_model.comparing.orders import Orders
from cost_model.comparing.ranking import Aim, measure, place_in_table, ranked
from cost_model.host.control import Control
from cost_model.host.scheduler import Scheduler, Task, perform
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.monitor import Stopped
from cost_model.measuring.record import Run
from cost_model.measuring.run import Hooks, run
from cost_model.problems.problem import Problem

BEHIND: dict[Aim, str] = {
    "time": "slower than {}",
    "io": "slower than {} in I/O",
    "compute": "slower than {} in computing",
    "memory": "needs more than the memory of {}",
}
WIDEST = ("MFM/M", "MPMM/")
"""Between them these store every number that any code does: the full tableau holds the compact
one, a table that marks is longer than one that deletes, and a place changes no value."""


def race(
    problem: Problem, conditions: Conditions, aim: Aim, orders: Orders, control: Control
) -> list[Run]:
    """One run for each code. Only a code that fits the other orders too can set the pace."""
    runs: list[Run] = []

    def entry(code: str) -> Task[Run]:
        leader = orders.leader_so_far(ranked(runs, aim))
        hooks = Hooks(watcher=partial(_keep_pace, leader, aim) if leader else None)
        return partial(run, problem, code, conditions, hooks=hooks)

    # Each heat waits for the last, so that spare workers never begin a slow code with no pace set.
    heats = _heats(aim)
    for number, heat in enumerate(heats, 1):
        part = control.within(f"heat {number} of {len(heats)}")
        for _, outcome in Scheduler(heat, entry, part, "codes").locally():
            runs.append(outcome.result())
        orders.leader(ranked(runs, aim))
    return sorted(runs, key=place_in_table)


def widest_runs(
    problem: Problem, conditions: Conditions, raced: list[Run], control: Control
) -> list[Run]:
    """Runs that overflow if any stopped code would have, for a table has one word for all codes."""
    unlimited = replace(conditions, lifted=True, max_time=None, disk_load=0)
    codes = [each.code for each in raced if each.code in WIDEST and not finished(each)]
    tasks = [partial(run, problem, code, unlimited) for code in codes]
    return perform(tasks, control.within("checking the word"), "codes")


def _heats(aim: Aim) -> list[list[str]]:
    """By the number of tables on disk, each of which costs time and saves memory.

    Marking, and keeping ā, usually do the opposite.
    """

    def on_disk(code: str) -> int:
        return code.count("E")

    def slowness(code: str) -> tuple[int, bool, bool]:
        return on_disk(code), CODES[code].abar == "/", CODES[code].update == "D"

    likely_first = sorted(CODES, key=slowness, reverse=aim == "memory")
    return [list(heat) for _, heat in groupby(likely_first, on_disk)]


def _keep_pace(leader: Run, aim: Aim, event: ev.Event, program: Program) -> None:
    if not isinstance(event, ev.Chosen | ev.Pivoting):  # reading the clock is slow
        return
    if aim == "memory":
        behind = program.machine.memory.peak > leader.peak_memory_bytes
    else:
        meters = program.machine.meters()
        spent = {"time": meters.clock_ns, "io": meters.io_ns, "compute": meters.compute_ns}
        behind = spent[aim] / 1e9 > measure(leader, aim) * (1 + MARGIN)
    if behind:
        raise Stopped("race", BEHIND[aim].format(leader.code))
