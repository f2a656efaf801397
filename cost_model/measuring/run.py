"""Run one code on one machine, and read the meters."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

from algorithm.additions.choices import Choices
from algorithm.main import main
from algorithm.program import Program
from algorithm.storage.code import CODES
from algorithm.storage.problem_file import Data
from algorithm.storage.tableau import TABLEAU
from cost_model.host.control import Control
from cost_model.measuring import stops
from cost_model.measuring.conditions import DISK_CEILING, MEMORY_CEILING, Conditions
from cost_model.measuring.countdown import Countdown
from cost_model.measuring.monitor import Monitor, Stopped, Watcher, halted
from cost_model.measuring.record import Excess, Run
from cost_model.problems.problem import Problem, uncovered_rows
from emulator.channel import Log
from emulator.load import Load
from emulator.machine import Machine
from emulator.memory import OutOfMemory
from emulator.pack import OutOfDisk
from emulator.word import LENGTHS, Overflow, least_il


@dataclass(frozen=True)
class Hooks:
    """Ways to watch or steer a run."""

    choices: Choices = field(default_factory=Choices)
    watcher: Watcher | None = None
    log: Log | None = None
    restart: Callable[[], object] | None = None
    """Called before each attempt: a run starts again if its word proves too short."""


def run(
    problem: Problem,
    code: str,
    conditions: Conditions,
    control: Control | None = None,
    hooks: Hooks | None = None,
) -> Run:
    il = conditions.il or first_il(problem)
    while True:
        result = _attempt(problem, code, conditions, il, control or Control(), hooks or Hooks())
        if conditions.il or not (il := longer_il([result])):
            return result


def starting_cost(problem: Problem) -> int:
    """m·BIG, the cost of the artificial basis."""
    return problem.rows * (sum(map(abs, problem._costs)) + 1)


def first_il(problem: Problem) -> int:
    return least_il(-starting_cost(problem)) or LENGTHS[-1]


def longer_il(runs: list[Run]) -> int:
    """The word to try next, or 0 if there is no need or none would help."""
    needs = [int(e.need) for run in runs for e in run.exceeds if e.resource == "il"]
    return max(needs) if needs and max(needs) in LENGTHS else 0


def excesses(memory: int, disk: int, seconds: float, conditions: Conditions) -> list[Excess]:
    needs = [
        Excess("memory", memory, conditions.hardware.memory),
        Excess("disk", disk, conditions.disk_limit),
    ]
    if conditions.max_time is not None:
        needs.append(Excess("time", seconds, conditions.max_time))
    return [excess for excess in needs if excess.need > excess.limit]


def _attempt(
    problem: Problem, code: str, conditions: Conditions, il: int, control: Control, hooks: Hooks
) -> Run:
    if hooks.restart:
        hooks.restart()
    hardware, space = conditions.hardware, conditions.disk_limit
    if conditions.lifted:
        hardware = replace(hardware, memory=max(hardware.memory, MEMORY_CEILING))
        space = max(space, DISK_CEILING)
    load = Load(conditions.disk_load, conditions.load_seed) if conditions.disk_load else None
    machine = Machine(
        hardware, il, disk_space=space, per_record=conditions.per_record, load=load, log=hooks.log
    )
    watched = load and control.progress
    countdown = Countdown(partial(run, problem, code), conditions, control) if watched else None
    monitor = Monitor(machine, conditions, control, hooks.watcher, countdown)
    machine.channel.go_on = monitor.go_on

    def execute() -> stops.Ending:
        data = Data(problem.rows, problem._costs, problem._starts, problem._indices)
        monitor.program = Program(
            machine, data, CODES[code], conditions.switches, hooks.choices, monitor
        )
        main(monitor.program)
        machine.channel.settle()
        if load and machine.channel.hurried:
            raise halted(control)  # the other jobs left early, so the times are too short
        return stops.finished(problem, monitor.program.common.FINAL, monitor.solution is not None)

    try:
        ending = stops.stopped(halted(control), conditions) if control.stopped else execute()
    except Stopped as stop:
        ending = (
            stops.infeasible(problem)
            if uncovered_rows(problem) and stop.cause != "race"
            else stops.stopped(stop, conditions)
        )
    except (OutOfMemory, OutOfDisk, Overflow) as stop:
        ending = stops.stopped(stop, conditions)
    return _read_meters(problem, code, conditions, machine, monitor, ending)


def _read_meters(
    problem: Problem,
    code: str,
    conditions: Conditions,
    machine: Machine,
    monitor: Monitor,
    ending: stops.Ending,
) -> Run:
    mcgp, meters, memory = monitor.mcgp(), machine.meters(), machine.memory
    exceeds = excesses(memory.peak, machine.disk.pack.used, meters.clock_ns / 1e9, conditions)
    if excess := ending.excess:
        exceeds = [excess, *(e for e in exceeds if e.resource != excess.resource)]
    columns, names = monitor.solution, problem.column_names
    transfers = meters.transfers.total()
    return Run(
        code=code,
        status=ending.status,
        message=ending.message,
        objective=None if columns is None else problem.objective(columns),
        columns=None if columns is None else list(columns),
        column_names=[names[j - 1] for j in columns] if columns and names else None,
        final=ending.final,
        il=machine.word.il,
        block=conditions.switches.block,
        fits=not exceeds and ending.status != "out_of_disk",
        exceeds=exceeds,
        work_area_bytes=monitor.work_area,
        lp_tableau_bytes=memory.longest.get(TABLEAU, 0),
        peak_memory_bytes=memory.peak,
        disk_bytes=machine.disk.pack.used,
        io_seconds=meters.io_ns / 1e9,
        compute_seconds=meters.compute_ns / 1e9,
        total_seconds=meters.clock_ns / 1e9,
        wait_seconds=meters.wait_ns / 1e9,
        seek_seconds=meters.seek_ns / 1e9,
        rotation_seconds=meters.latency_ns / 1e9,
        transfer_seconds=meters.transfer_ns / 1e9,
        supervisor_seconds=transfers * machine.supervisor_ns / 1e9,
        transfers=transfers,
        mcgp=mcgp,
        counts=monitor.counts,
        memory_map={name: size for name, size in memory.peak_map.items() if size},
        stopped_by=ending.cause,
        stopped_on=ending.culprit,
    )
