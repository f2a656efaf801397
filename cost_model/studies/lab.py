"""What the studies share: their problems, paired runs, and the rule that no stopped run counts."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, TypeVar

from cost_model.host.control import Control
from cost_model.host.scheduler import Task, perform
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.monitor import halted
from cost_model.measuring.record import Run
from cost_model.measuring.run import run
from cost_model.problems.problem import Problem
from cost_model.problems.seeded import Kind, generate

T = TypeVar("T")
Trial = Callable[[Problem, Conditions, Control], T]
"""What a study does with one problem. It passes each of its runs through `finished`."""
Variant = tuple[str, Mapping[str, Any]]
"""A code, and the options that differ from the lab's."""
Samples = dict[str, list[int | float]]

FAST, FRUGAL = "MCM/M", "DCE/E"

Shape = tuple[Kind, int, int, float]
Source = Problem | tuple[Shape, int]
"""A problem, or the shape and seed of one."""
TINY: Sequence[Shape] = [("crew", 7, 20, 0.3), ("random", 7, 20, 0.3)]
LARGE: Sequence[Shape] = [("crew", 16, 100, 0.25), ("random", 14, 90, 0.25)]
SMALL: Sequence[Shape] = [
    ("crew", 12, 50, 0.25),
    ("random", 10, 40, 0.3),
    ("crew", 14, 60, 0.25),
    ("random", 12, 60, 0.25),
]


@dataclass(frozen=True)
class Measure:
    """One value for each problem, under each label."""

    title: str
    samples: Samples


@dataclass(frozen=True)
class Outcome:
    answer: str
    measures: list[Measure]


class Unfinished(Exception):
    """A run stopped, for this reason, and so its problem is left out."""


class NoData(Exception):
    """Every problem was left out."""


def finished(result: Run) -> Run:
    """The run, if the program came to its end."""
    if result.final is None:
        # With a row that nothing covers, even a run that was cut short reports "infeasible".
        raise Unfinished(result.message if result.stopped_by else "it reached a limit")
    return result


def proceed(control: Control) -> None:
    """To be called before anything is generated or started."""
    if control.stopped:
        raise Unfinished(halted(control).message)


@dataclass
class Lab:
    conditions: Conditions
    control: Control
    own: Sequence[Problem]
    """The user's problems, which stand in for the generated ones."""
    seed: int
    quick: bool
    notes: list[str] = field(default_factory=list)
    """What has been left out, and why."""

    def each(self, trial: Trial[T], count: int = 40, shapes: Sequence[Shape] = SMALL) -> list[T]:
        """The trial's result on each problem that it finished."""
        return [result for (result,) in self._on_each([trial], count, shapes)]

    def compare(
        self, variants: Mapping[str, Variant], count: int = 40, shapes: Sequence[Shape] = SMALL
    ) -> dict[str, list[Run]]:
        """Each variant's runs, on the problems that all of them finished."""
        trials = [partial(_variant, *variant) for variant in variants.values()]
        groups = self._on_each(trials, count, shapes)
        return {label: [group[i] for group in groups] for i, label in enumerate(variants)}

    def gather(self, groups: Sequence[Sequence[Task[T]]], noun: str) -> list[list[T]]:
        """The results of the groups in which every task finished. The others are noted."""
        tasks = [partial(_attempt, task) for group in groups for task in group]
        results = iter(perform(tasks, self.control, "trials", evenly=False))
        kept, causes = list[list[T]](), Counter[str]()
        for found in ([next(results) for _ in group] for group in groups):
            if stops := [result for result in found if isinstance(result, Unfinished)]:
                causes[str(stops[0])] += 1
            else:
                kept.append([result for result in found if not isinstance(result, Unfinished)])
        if causes:
            (cause, count), *_ = causes.most_common()
            because = "because" if count == causes.total() else f"{count} of them because"
            self.notes.append(
                f"{causes.total()} of {len(groups)} {noun} are left out, {because} a run stopped "
                f"({cause})."
            )
        if not kept:
            raise NoData
        return kept

    def _on_each(
        self, trials: Sequence[Trial[T]], count: int, shapes: Sequence[Shape]
    ) -> list[list[T]]:
        if self.quick:
            count, shapes = max(2, count // 8), TINY
        recipes = [(shapes[i % len(shapes)], self.seed + i) for i in range(count)]
        sources: Sequence[Source] = self.own or recipes
        groups = [[partial(_on, source, t, self.conditions) for t in trials] for source in sources]
        return self.gather(groups, "problems")


def _attempt(task: Task[T], control: Control) -> T | Unfinished:
    try:
        proceed(control)
        return task(control)
    except Unfinished as stop:
        return stop


def _on(source: Source, trial: Trial[T], conditions: Conditions, control: Control) -> T:
    """A problem is generated only when its turn comes, so none is once the time is up."""
    problem = source if isinstance(source, Problem) else generate(*source[0], source[1])
    return trial(problem, conditions, control)


def _variant(
    code: str,
    options: Mapping[str, Any],
    problem: Problem,
    conditions: Conditions,
    control: Control,
) -> Run:
    return finished(run(problem, code, conditions.with_switches(**options), control))


def ratios(runs: Sequence[Run], base: Sequence[Run], figure: Callable[[Run], float]) -> list[float]:
    """Problem by problem. One on which the base figure is 0 has no ratio."""
    return [figure(a) / figure(b) for a, b in zip(runs, base, strict=True) if figure(b)]


def total(run: Run) -> float:
    return run.total_seconds


def memory(run: Run) -> float:
    return run.peak_memory_bytes


def added(run: Run) -> float:
    return run.counts.columns_added
