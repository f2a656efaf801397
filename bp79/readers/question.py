"""Uses the one reading that a table allows, or asks which of several is meant."""

import re
from collections.abc import Iterator

from bp79.readers.costs import scale
from bp79.readers.draft import Draft
from bp79.readers.layouts import frames
from bp79.readers.messages import counted, some
from bp79.readers.outcome import Outcome
from bp79.readers.reading import Reading
from bp79.readers.rules import allowed
from bp79.readers.sheet import Sheet
from cost_model.errors import InputError


def read_table(sheet: Sheet, given: Reading, rounded: bool) -> Draft:
    found = []
    for frame, start in frames(sheet, given):
        for reading in allowed(frame, start):
            outcome = Outcome(frame, reading, start)
            if outcome.doubtful and not given.layout:  # naming the layout takes them as rows
                ignore = (*given.ignore, *outcome.doubtful)
                found.append(Outcome(frame, reading._replace(ignore=ignore), start))
            found.append(outcome)
    if not found:
        raise sheet.error("no heading says which rows a column covers; name it with --rows-heading")
    if found[1:]:  # of those with the same solutions, the first stands for all
        found = list({_solutions(each): each for each in reversed(found)}.values())[::-1]
    first, *others = found
    faults = [fault for fault in first.faults if all(fault in each.faults for each in others)]
    doubt = others or first.given != given or first.reading.ignore != given.ignore
    if doubt and any(each.draft or each.faults != faults for each in found):
        offers = [line for each in found for line in _offer(each, faults, rounded)]
        ways = f"in {len(found)} ways; to choose one" if others else "as follows; if that is right"
        faults += [str(sheet.error(f"the table can be read {ways}, add its options")), *offers]
    if faults or not first.draft:
        raise InputError("\n".join(faults))
    first.draft.read_as = first.account(first.draft)
    return first.draft


def _solutions(outcome: Outcome) -> object:
    """What two readings share if they have the same solutions, whatever the rows are called."""
    if not (draft := outcome.draft):
        return outcome
    covering: list[list[int]] = [[] for _ in range(draft.rows)]
    for column in range(len(draft.costs)):
        for row in draft.column(column):
            covering[row].append(column)
    return tuple(draft.costs), frozenset(map(tuple, covering)), tuple(outcome.faults)


def _offer(outcome: Outcome, said: list[str], rounded: bool) -> Iterator[str]:
    """The options that choose a reading, what it gives, and what else is wrong with it."""
    draft, options, faults = outcome.draft, outcome.reading.options(), outcome.faults
    try:
        if draft and not rounded:
            scale(draft.costs, draft.rows, outcome.frame.sheet.source)
    except InputError as error:
        options += "".join(re.findall(r" --decimals \d+$", str(error)))
        faults = [*faults, str(error)]
    yield f"  {options}"
    if draft:
        rows = draft.labels()
        column = max(range(min(len(draft.costs), 5)), key=lambda j: len(draft.column(j)))
        covered = some([rows[row] for row in draft.column(column)]) or "nothing"
        yield f"      {counted(draft.rows, 'row')}: {some(rows)}"
        yield f"      column {column + 1} of {len(draft.costs):,} covers {covered}"
    yield from (f"      {fault}" for fault in faults if fault not in said)
