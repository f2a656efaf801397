"""When nothing fits: which limits to raise, and how far."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import get_args

from cost_model.comparing.fit import finished
from cost_model.comparing.orders import Orders
from cost_model.measuring.record import Resource, Run


@dataclass(frozen=True)
class Remedy:
    """Limits that, raised to these values, would let this code finish."""

    code: str
    needs: dict[Resource, int | float]


def least(remedies: list[Remedy]) -> list[Remedy]:
    """Of those that raise the fewest limits, the one that asks least of each kind of limit."""
    fewest = min((len(remedy.needs) for remedy in remedies if remedy.needs), default=0)
    chosen: list[Remedy] = []
    for resource in get_args(Resource):
        asking = [r for r in remedies if len(r.needs) == fewest and resource in r.needs]
        if asking and (remedy := min(asking, key=lambda r: r.needs[resource])) not in chosen:
            chosen.append(remedy)
    return chosen


def for_table(runs: list[Run]) -> list[Remedy]:
    return least([_needed_by([run]) for run in _candidates(runs)])


def for_every_order(runs: list[Run], orders: Orders) -> list[Remedy]:
    """A code's runs so far show the least that it can need. So only a code that is still the
    cheapest by those runs has to be run in every order."""
    own = {run.code: run for run in _candidates(runs)}
    known = {code: _needed_by(orders.trials.get(code, {1: own[code]}).values()) for code in own}
    while code := next((r.code for r in least([*known.values()]) if r.code in own), None):
        whole = orders.unlimited(own.pop(code)).values()
        if all(map(finished, whole)):
            known[code] = _needed_by(whole)
        else:
            del known[code]
    return least([*known.values()])


def _candidates(runs: list[Run]) -> list[Run]:
    """The quickest first, so that it wins a tie."""
    return sorted(filter(finished, runs), key=lambda run: run.total_seconds)


def _needed_by(runs: Iterable[Run]) -> Remedy:
    needs: dict[Resource, float] = {}
    for run in runs:
        for excess in run.exceeds:
            needs[excess.resource] = max(excess.need, needs.get(excess.resource, 0))
    return Remedy(run.code, needs)
