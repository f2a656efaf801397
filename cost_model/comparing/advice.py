"""Choose a code for given limits."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

from cost_model.comparing.tradeoff import frontier, trade_off
from cost_model.host.control import Control
from cost_model.host.scheduler import perform
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.record import Resource, Run
from cost_model.measuring.run import excesses, run
from cost_model.problems.problem import Problem

Aim = Literal["time", "memory", "io", "compute"]
MEASURES: dict[Aim, str] = {
    "time": "total_seconds",
    "memory": "peak_memory_bytes",
    "io": "io_seconds",
    "compute": "compute_seconds",
}
NEEDS: dict[Resource, str] = {
    "memory": "peak_memory_bytes",
    "disk": "disk_bytes",
    "time": "total_seconds",
}


@dataclass(frozen=True)
class Remedy:
    """Limits that, raised to these values, would let this code finish."""

    code: str
    needs: dict[Resource, int | float]


@dataclass(frozen=True, kw_only=True)
class Advice:
    best: Run | None
    runner_up: Run | None
    bottleneck: str | None
    ladder: list[Run]
    remedies: list[Remedy]
    best_blocked: Run | None
    runs: list[Run]


def advise(problem: Problem, conditions: Conditions, aim: Aim, control: Control) -> Advice:
    runs = measured(problem, conditions, control)
    advice = choose(runs, aim)
    if conditions.il and all(run.status == "overflow" for run in runs):
        return replace(advice, remedies=_longer_word(problem, conditions, control))
    return replace(advice, best_blocked=_best_blocked(problem, conditions, runs, aim, control))


def choose(runs: list[Run], aim: Aim) -> Advice:
    """All that a table can tell with no further run."""
    best, runner_up = [*ranked(runs, aim), None, None][:2]
    within_other_limits = [r for r in runs if all(e.resource == "memory" for e in r.exceeds)]
    return Advice(
        best=best,
        runner_up=runner_up,
        bottleneck=bottleneck(best),
        ladder=frontier(within_other_limits, ladder_measure(aim)),
        remedies=[] if best else _remedies(runs),
        best_blocked=None,
        runs=runs,
    )


def bottleneck(run: Run | None) -> str | None:
    return max(run.time_spent, key=run.time_spent.__getitem__) if run else None


def ladder_measure(aim: Aim) -> str:
    """What more memory buys. That cannot be memory itself, so for that aim it is time."""
    return MEASURES["time" if aim == "memory" else aim]


def undecided(runs: Sequence[Run]) -> list[Run]:
    """Those that were stopped while still within the limits, and so might have won."""
    return [run for run in runs if not run.proven and run.fits]


def measured(problem: Problem, conditions: Conditions, control: Control) -> list[Run]:
    """The table, run past the limit on simulated time too, so that each need is known."""
    runs = trade_off(problem, replace(conditions, max_time=None), control)
    return [judged(run, conditions) for run in runs]


def judged(run: Run, conditions: Conditions) -> Run:
    """The same run, held against other limits. One that stopped is judged by what it had needed."""
    asked_for = {excess.resource: int(excess.need) for excess in run.exceeds}
    memory = asked_for.get("memory", run.peak_memory_bytes)
    disk = asked_for.get("disk", run.disk_bytes)
    exceeds = [excess for excess in run.exceeds if excess.resource == "il"]
    exceeds += excesses(memory, disk, run.total_seconds, conditions)
    return replace(run, exceeds=exceeds, fits=not exceeds and run.stopped_by != "track")


def ranked(runs: Sequence[Run], aim: Aim) -> list[Run]:
    """The runs that finish within the limits, best first. Ties go to time, then to memory."""
    return sorted(
        (run for run in runs if run.proven and run.fits),
        key=lambda run: (getattr(run, MEASURES[aim]), run.total_seconds, run.peak_memory_bytes),
    )


def _remedies(runs: list[Run]) -> list[Remedy]:
    """For each kind of limit, the least raise that would do with as few others as possible."""
    finished = [run for run in runs if run.proven]
    fewest = min((len(run.exceeds) for run in finished), default=0)
    remedies = []
    for resource, measure in NEEDS.items():
        held_back = [
            run
            for run in finished
            if len(run.exceeds) == fewest and any(e.resource == resource for e in run.exceeds)
        ]
        if held_back:
            least = min(held_back, key=lambda run: (getattr(run, measure), run.total_seconds))
            remedy = Remedy(least.code, {e.resource: e.need for e in least.exceeds})
            remedies += [remedy] * (remedy not in remedies)
    return remedies


def _longer_word(problem: Problem, conditions: Conditions, control: Control) -> list[Remedy]:
    """The remedies when every code has overflowed."""
    runs = measured(problem, replace(conditions, il=None), control)
    others = [Remedy(run.code, {}) for run in ranked(runs, "time")[:1]] or _remedies(runs)
    return [Remedy(other.code, {"il": runs[0].il, **other.needs}) for other in others]


def worth_blocking(aim: Aim, block: int) -> bool:
    """Blocks only add to the memory, and a size that the user has chosen stands."""
    return aim != "memory" and block == 1


def _best_blocked(
    problem: Problem, conditions: Conditions, runs: list[Run], aim: Aim, control: Control
) -> Run | None:
    """A code and block size that beat the unblocked best, if a short search finds one.

    Each code that could win is tried with the largest block that fits. The best of them is then
    tried with half that block, and so on while it gains.
    """
    if not worth_blocking(aim, conditions.switches.block):
        return None
    found = ranked(runs, aim)[:1]

    def could_win(run: Run) -> bool:
        floor = 0 if aim == "io" else run.time_spent["computing"]  # blocking leaves this as it is
        return not found or bool(floor < getattr(found[0], MEASURES[aim]))

    def limits(il: int) -> Conditions:
        cutoff = found[0].total_seconds if found and aim == "time" else conditions.max_time
        return replace(conditions, il=il, max_time=cutoff)

    waiting = [r for r in runs if r.proven and r.peak_memory_bytes < conditions.hardware.memory]
    waiting.sort(key=lambda run: (run.time_spent["computing"], run.total_seconds))
    while (waiting := list(filter(could_win, waiting))) and not control.stopped:
        batch, waiting = waiting[: control.jobs], waiting[control.jobs :]
        tasks = [partial(_largest_block, problem, limits(r.il), r) for r in batch]
        tried = perform(tasks, control, "blocked codes")
        found = ranked([*found, *filter(None, tried)], aim)[:1]
    while found and found[0].block > 3 and not control.stopped:
        halved = limits(found[0].il).with_switches(block=found[0].block // 2)
        better = ranked([*found, run(problem, found[0].code, halved, control)], aim)[:1]
        if better[0] is found[0]:
            break
        found = better
    return found[0] if found and found[0].block > 1 else None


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
