"""Iwamura's 1979 set-partitioning program, measured on a modelled mainframe of its day.

The names here are the public interface, and docs/reference.md describes them. Every other module,
and the packages `algorithm`, `cost_model` and `emulator`, may change between releases.
"""

from bp79.advice import recommend
from bp79.api import neighbours, solve, table
from bp79.generating import generate
from bp79.machine_list import Machines, machines
from bp79.readers import from_matrix, from_sets, read
from bp79.rendering import render
from bp79.reporting import report
from bp79.results import Neighbours, Recommendation, Solution, Survey, Table
from bp79.studying import Findings, study
from bp79.sweeping import Sweep, sweep
from bp79.tracing.command import Trace, trace
from bp79.tracing.steps import Step
from bp79.version import __version__
from cost_model.errors import InputError
from cost_model.problem import Problem
from cost_model.result import Run

__all__ = [
    "Findings", "InputError", "Machines", "Neighbours", "Problem", "Recommendation", "Run",
    "Solution", "Step", "Survey", "Sweep", "Table", "Trace", "__version__", "from_matrix",
    "from_sets", "generate", "machines", "neighbours", "read", "recommend", "render", "report",
    "solve", "study", "sweep", "table", "trace",
]  # fmt: skip
