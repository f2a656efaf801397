"""Reads a problem file of any format."""

import os
from pathlib import PurePath

from bp79.readers.messages import printable
from bp79.readers.orlib import read_orlib
from bp79.readers.source import load
from bp79.readers.text import decode
from cost_model.problem import Problem

FORMATS: tuple[str, ...] = ("orlib", "csplib")


def read(
    path: str | os.PathLike[str], *, input_format: str | None = None, encoding: str | None = None
) -> Problem:
    """The problem in a file, or on standard input if `path` is "-"."""
    path = os.fspath(path)
    source = "stdin" if path == "-" else printable(path)
    draft = read_orlib(decode(load(path, source), source, encoding), source, input_format)
    return draft.finish(PurePath(source.removesuffix(".gz")).stem, source)
