"""Not in the memo: a short search for a code and a block size that beat the unblocked winner."""

from dataclasses import replace
from functools import partial

from cost_model.comparing.fit import finished
from cost_model.comparing.ranking import Aim, measure, ranked
from cost_model.host.control import Control
from cost_model.host.scheduler import Scheduler, Task
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Run
from cost_model.measuring.run import run
from cost_model.problems.problem import Problem


def worth_blocking(aim: Aim, block: int) -> bool:
    """Blocks only add to the memory, and a size that the user has chosen stands."""
    return aim != "memory" and block == 1


def best_blocked(
    problem: Problem, conditions: Conditions, runs: list[Run], aim: Aim, control: Control
) -> Run | None:
    """Each code that could win is tried with the largest block that fits.

    The best of them is then tried with half that block, and so on while it gains.
    """
    found = ranked(runs, aim)[:1]

    def limits(il: int) -> Conditions:
        cutoff = found[0].total_seconds if found and aim == "time" else conditions.max_time
        return replace(conditions, il=il, max_time=cutoff)

    def attempt(unblocked: Run) -> Task[Run | None]:
        floor = 0 if aim == "io" else unblocked.own_seconds  # blocking leaves this as it is
        if found and floor >= measure(found[0], aim):
            return _cannot_win
        return partial(_largest_block, problem, limits(unblocked.il), unblocked)

    waiting = [r for r in runs if finished(r) and r.peak_memory_bytes < conditions.hardware.memory]
    waiting.sort(key=lambda run: (run.own_seconds, run.total_seconds))
    for _, outcome in Scheduler(waiting, attempt, control, "blocked codes").locally():
        found = ranked([*found, *filter(None, [outcome.result()])], aim)[:1]
    while found and found[0].block > 3:
        halved = limits(found[0].il).with_switches(block=found[0].block // 2)
        better = ranked([*found, run(problem, found[0].code, halved, control)], aim)[:1]
        if better[0] is found[0]:
            break
        found = better
    return found[0] if found and found[0].block > 1 else None


def _cannot_win(_: Control) -> None:
    return None


def _largest_block(
    problem: Problem, conditions: Conditions, unblocked: Run, control: Control
) -> Run | None:
    record = (problem.rows + 1) * unblocked.il
    buffers = max(1, 2 * unblocked.code.count("E"))
    spare = conditions.hardware.memory - unblocked.peak_memory_bytes
    block = min(conditions.hardware.disk.track_bytes // record, 1 + spare // (buffers * record))
    while block > 1:
        result = run(problem, unblocked.code, conditions.with_switches(block=block), control)
        if result.status not in ("out_of_memory", "out_of_disk"):
            return result
        block = block * 2 // 3
    return None
