"""One run for the report: as many steps as a page can hold, and what is stored where."""

from collections import Counter
from typing import Any

from algorithm.events import Event, Pivoting
from algorithm.program import Program
from bp79.commands.trace.glossary import terms_in
from bp79.commands.trace.narrator import Level, Narrator, Step
from cost_model.problems.problem import Problem
from emulator.file import File, buffer_name

FULL_STEPS = 200
FULL_OF_EACH_KIND = 50
MOST_STEPS = 1500

BOX_OF_ROUTINE = {"START": "start", "PRIMAL": "primal", "PRC": "prc", "BLOCK PIVOT": "block"}
"""The other boxes of the flowchart are named after a kind of step."""

CONTENTS = {
    "problem": "the problem's columns",
    "costs": "the problem's costs",
    "tableau": "the simplex tableau",
    "etas": "the eta vectors",
    "a": "the table's columns a",
    "abar": "the table's columns ā",
    "binv": "the rows of B⁻¹",
    "CBAR": "the table's c̄",
    "c": "the problem's costs",
    "scratch": "a and Q of t, and a of k",
    "LIST": "S_t, or PRC's list",
    "KILL": "the twins that CSC found",
    "MARKED": "the list of marked rows",
    buffer_name("abar"): buffer_name("ā"),
    buffer_name("binv"): buffer_name("B⁻¹"),
}
"""Plain words for the emulator's names. The others are the memo's own, or plain already."""


class Walk:
    """A watcher that keeps a scene for each step that it tells, and samples of the whole run."""

    def __init__(self, problem: Problem) -> None:
        self.narrator = Narrator(problem)
        self.samples: list[tuple[float, int, int]] = []
        """The seconds, the bytes in use and the live columns. matplotlib thins them to a plot."""
        self.scenes: list[dict[str, Any]] = []
        """For the page's script: the flowchart's boxes to light, the terms, and the places."""
        self._solver = "start"  # the box that pivoted last, and so found any new solution
        self._seen: Counter[type] = Counter()

    def __call__(self, event: Event, p: Program) -> None:
        if isinstance(event, Pivoting):
            self._solver = "primal" if event.purpose == "primal" else "block"
        self._seen[type(event)] += 1
        if step := self.narrator.hear(event, p, self._level(event)):
            scene = {"boxes": self._boxes(step), "terms": terms_in(step), "places": _places(p)}
            self.scenes.append(scene)

        self.samples.append((p.machine.channel.settle() / 1e9, p.machine.memory.used, p.table.size))

    def _level(self, event: Event) -> Level | None:
        if self.narrator.count < FULL_STEPS or self._seen[type(event)] <= FULL_OF_EACH_KIND:
            return "full"
        return "summary" if len(self.narrator.steps) < MOST_STEPS else None

    def _boxes(self, step: Step) -> list[str]:
        match step.kind:
            case "solution":
                return [self._solver]
            case "finish":
                return [f"test{step.data['final']}", f"stop{step.data['final']}"]
            case "combine":
                return ["add" if any(step.data.values()) else "empty"]
        return [BOX_OF_ROUTINE.get(step.routine, step.kind)]


def _places(p: Program) -> dict[str, dict[str, int]]:
    """Bytes by content: for "memory", and for each file on the disk."""
    memory = p.machine.memory.map
    places = {"memory": {CONTENTS.get(name, name): size for name, size in memory.items() if size}}
    for file in p.machine.files:
        if isinstance(file, File) and (size := file.length * file.width * p.machine.word.il):
            places.setdefault(file.dataset, {})[CONTENTS.get(file.name, file.name)] = size
    return places
