"""Questions about the algorithm, the memo's and our own, each answered by a seeded experiment."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from cost_model.studies import block_pivots, columns, integer2, pivoting, storage
from cost_model.studies.lab import Lab, Measure, NoData, Outcome


class Study(NamedTuple):
    experiment: Callable[[Lab], Outcome]
    question: str
    origin: str
    """Whose question it is, and what the memo itself says."""


STUDIES = {
    "sieves": Study(
        columns.sieves,
        "How much do S¹, S² and S³ each shrink S_t, and is each worth its cost?",
        "The memo's question (part I). It asks for the counts, and doubts that S² and S³ are of "
        "use. The comparison of times is ours.",
    ),
    "prc": Study(
        columns.prc,
        "How often do PRC's two tests fire, and how seldom are rows marked?",
        "The memo's question (part I). It expects these tests of CGP to fire seldom, notes that "
        "rows are slow to be marked, and calls for an experiment. We count within MCGP.",
    ),
    "csrt": Study(
        storage.csrt,
        "Is searching for the best column each time cheaper than keeping CSRT?",
        "Our test of the memo's advice (part I), which is to search.",
    ),
    "delete-or-mark": Study(
        storage.delete_or_mark,
        "Delete or mark: where does one overtake the other?",
        "Our question. The memo (II.1.3) offers both, and says that marking lengthens the scans "
        "but saves the updating.",
    ),
    "rules": Study(
        columns.rules,
        "How do the rules for t and r compare with the alternatives?",
        "The memo raises this (part I), and gives one rule for each (II.2). The others are ours.",
    ),
    "artificials": Study(
        pivoting.artificials,
        "Does driving artificials out of the basis early hold down the number of added columns?",
        "Our partial test of the memo's assertion (II.3) that this is indispensable.",
    ),
    "artificial-costs": Study(
        pivoting.artificial_costs,
        "In the full tableau, does skipping the artificials' c̄ save more than the check costs?",
        "The memo's question (II.5).",
    ),
    "algorithm-2": Study(
        columns.algorithm_2,
        "Does Algorithm II's table grow out of control?",
        "Our test of the memo's assertion (part I) that it does.",
    ),
    "block-pivots": Study(
        block_pivots.block_pivots,
        "May a variable that has entered during a block pivot be kept in until its end?",
        "The memo's question (II.4). It says that there is no guarantee.",
    ),
    "unit-pivots": Study(
        pivoting.unit_pivots,
        "How often do unit pivots under Bland's rule reach the optimum, with no column generation?",
        "Our question. The memo's opening one (part I) is wider: can Bland's rule be combined with "
        "Balas and Padberg's algorithm to give a finite method of pivots alone, with no cuts?",
    ),
    "integer2": Study(
        integer2.integer2,
        "How large a problem could INTEGER*2 have held?",
        "Our question. The memo (II.2) declares five counters so, and leaves the rest open.",
    ),
    "bound": Study(
        storage.bound,
        "What does the bound do to the trade-off table?",
        "Our question. The bound is not in the memo.",
    ),
}


@dataclass(frozen=True)
class Finding:
    """A study's result. `notes` says what was left out, and `measures` is empty if all was."""

    name: str
    question: str
    answer: str
    measures: list[Measure]
    notes: list[str]
    origin: str = ""
    """Whose question it is. Release 1.0 did not say."""

    @property
    def complete(self) -> bool:
        return bool(self.measures) and not self.notes


def conduct(name: str, lab: Lab) -> Finding:
    study = STUDIES[name]
    try:
        outcome = study.experiment(lab)
    except NoData:
        outcome = Outcome("No answer.", [])
    return Finding(name, study.question, outcome.answer, outcome.measures, lab.notes, study.origin)
