"""Iwamura's 1979 set-partitioning program, measured on a modelled mainframe of its day.

The names here are the public interface, and docs/reference.md describes them. Every other module,
and the packages `algorithm`, `cost_model` and `emulator`, may change between releases.
"""

from bp79 import startup as startup  # first, since it watches over the other imports
from bp79.commands.fortran.command import Deck, fortran
from bp79.commands.generate import generate
from bp79.commands.load import load
from bp79.commands.machines import Machines, machines
from bp79.commands.neighbours import Neighbours, neighbours
from bp79.commands.recommend.command import recommend
from bp79.commands.recommend.recommendation import Recommendation
from bp79.commands.recommend.survey import Survey
from bp79.commands.report.command import report
from bp79.commands.solve import Solution, solve
from bp79.commands.study.command import Findings, study
from bp79.commands.sweep.command import Sweep, sweep
from bp79.commands.table.command import table
from bp79.commands.table.result import Table
from bp79.commands.trace.command import Trace, trace
from bp79.commands.trace.narrator import Step
from bp79.presenting.render import render
from bp79.readers import from_matrix, from_sets, read
from bp79.version import __version__
from cost_model.errors import InputError
from cost_model.measuring.record import Run
from cost_model.problems.problem import Problem

__all__ = [
    "Deck", "Findings", "InputError", "Machines", "Neighbours", "Problem", "Recommendation", "Run",
    "Solution", "Step", "Survey", "Sweep", "Table", "Trace", "__version__", "fortran",
    "from_matrix", "from_sets", "generate", "load", "machines", "neighbours", "read", "recommend",
    "render", "report", "solve", "study", "sweep", "table", "trace",
]  # fmt: skip
