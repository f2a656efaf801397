"""Works out the prices for one code and processor, from the instructions in `prices.tsv`.

That file has a line for each term of each operation. The line serves the codes that match its
pattern, unless a later line does. docs/validation.md says how the instructions were measured.
"""

import csv
from collections import defaultdict
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import TypeVar

from emulator.processor import Processor

Line = dict[str, str]
Terms = TypeVar("Terms", bound=tuple[int, ...])


class PriceList:
    def __init__(self, processor: Processor, code: str) -> None:
        self._processor, self._lines = processor, lines_for(code)

    def __call__(self, operation: type[Terms]) -> Terms:
        """`operation` is one of the records in prices.py."""
        ns, compiler = self._processor.ns, self._processor.compiler
        terms = self._lines[operation.__name__.upper()].items()
        return operation(**{term: ns(line[compiler], line["stored"]) for term, line in terms})


@cache
def lines() -> list[Line]:
    with Path(__file__).with_name("prices.tsv").open(encoding="utf-8", newline="") as file:
        rows = csv.DictReader(file, delimiter="\t")
        return [{key: "" if text == "-" else text for key, text in row.items()} for row in rows]


@cache
def lines_for(code: str) -> dict[str, dict[str, Line]]:
    """By operation and term."""
    chosen = defaultdict[str, dict[str, Line]](dict)
    for line in lines():
        if fnmatchcase(code, line["codes"]):
            chosen[line["operation"]][line["term"]] = line
    return dict(chosen)
