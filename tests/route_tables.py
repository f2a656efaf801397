"""Seeded tables of truck routes, as pandas, Excel and R save them, with what they mean."""

import io
from random import Random
from typing import NamedTuple

import pandas as pd

STREETS = ["Elm Rd", "Oak Rd", "Ash Rd", "North Quay", "Glen North", "Mill", "Old Mill Lane"]
STREETS += ["Port", "St Anne's", "Hill & Dale", "Kings Cross", "Stoke-on-Sea", "Bay 2", "Fir Rd"]
TOWNS = ["oslo", "rome", "bern", "riga", "kyiv", "paris", "porto", "lyon", "graz", "cork"]
TOWNS += ["ghent", "turku", "split", "brno"]
STOPS = {
    "numbers": ("0", [str(n) for n in range(1, 15)]),
    "numbers from 2": ("1", [str(n) for n in range(2, 16)]),
    "accounts": ("100", [str(n) for n in range(203, 900, 47)]),
    "codes": ("D", [f"C{n}" for n in range(1, 15)]),
    "towns": ("yard", TOWNS),
    "streets": ("Main Yard", STREETS),
}
JOINERS = ["->", " -> ", " > ", "→", ",", ", ", ";", "|", "/", "-", " - ", "+", " ", "_"]
DRIVERS = ["Ann Lee", "Bob Lee", "Ann Ray", "Cy van Dam"]
NOTES = ["", "", "", "late start", "check tyres", "ok"]
EXTRAS = {
    "Region": lambda r, stops, cost: r.choice(["Z1", "Z2", "North", "South East"]),
    "driver": lambda r, stops, cost: r.choice(DRIVERS),
    "vehicle": lambda r, stops, cost: r.choice(["Small van", "Large van", "Truck"]),
    "notes": lambda r, stops, cost: r.choice(NOTES),
    "date": lambda r, stops, cost: f"2024-0{r.randint(1, 5)}-0{r.randint(1, 5)}",
    "start": lambda r, stops, cost: f"{r.randint(6, 12):02}:{r.choice([10, 30])}",
    "km": lambda r, stops, cost: round(r.uniform(5, 90), 2),
    "minutes": lambda r, stops, cost: int(cost * 2),
    "load": lambda r, stops, cost: r.randint(2, 26),
    "n_stops": lambda r, stops, cost: len(stops),
    "late_fee": lambda r, stops, cost: 0.0,
    "hired": lambda r, stops, cost: r.random() < 0.4,
    "HiredCost": lambda r, stops, cost: 900,
}


class Table(NamedTuple):
    data: bytes
    suffix: str
    columns: list[tuple[float, frozenset[str]]]
    """Each route's cost and stops."""
    start: str | None
    """A depot that is in every route, but not at both ends, and so needs --ignore."""


def table(seed):
    r = Random(seed)
    depot, stops = STOPS[r.choice(list(STOPS))]
    stops = stops[: r.randint(4, 14)]
    routes = [r.sample(stops, r.randint(1, 4)) for _ in range(r.choice([4, 8, 30, 80]))]
    routes += [[stop] for stop in stops if r.random() < 0.3 or all(stop not in x for x in routes)]
    r.shuffle(routes)
    decimals = r.choice([0, 0, 2])
    costs = [round(r.uniform(20, 400), decimals or None) for _ in routes]
    layout = r.choice(["joined", "joined", "printed", "wide", "long", "matrix", "upright"])
    ends = r.choice(["neither", "both", "both", "start"])
    if layout in ("matrix", "upright"):
        ends = "neither"
    paths = [[depot] * (ends != "neither") + x + [depot] * (ends == "both") for x in routes]

    rows, cost = _rows(r, layout, stops, paths), r.choice(["cost", "Cost", "total_cost", "pay"])
    parts = [rows, {cost: costs}]
    for extra in r.sample(list(EXTRAS), 0 if layout == "upright" else r.randint(0, 4)):
        if (extra, cost) != ("HiredCost", "pay"):  # the one heading that speaks of a cost is used
            parts.append(
                {extra: [EXTRAS[extra](r, *each) for each in zip(routes, costs, strict=True)]}
            )
    r.shuffle(parts)
    if layout in ("long", "upright") or r.random() < 0.6:
        form = r.choice(["{}", "R{}", "Route {}"] if layout != "upright" else ["R{}"])
        names = [form.format(j + 1) for j in range(len(routes))]
        parts.insert(0, {r.choice(["route_id", "name", "Tour", "id"]): names})
    frame = pd.DataFrame({heading: cells for part in parts for heading, cells in part.items()})
    if layout == "long":
        frame = frame.explode(next(iter(rows)))
        if r.random() < 0.4:
            frame["seq"] = frame.groupby(level=0).cumcount() + 1
    elif layout == "upright":
        frame = frame.set_index(frame.columns[0]).astype(object).T.reset_index(names="stop")
    elif r.random() < 0.15 and isinstance(frame.iloc[0, 0], str):
        total = pd.DataFrame([{frame.columns[0]: "Total", cost: round(sum(costs), 2)}])
        frame = pd.concat([frame, total], ignore_index=True)
    columns = [(c, frozenset(x)) for c, x in zip(costs, routes, strict=True)]
    return Table(*_saved(r, frame, layout), columns, depot if ends == "start" else None)


def _rows(r, layout, stops, paths):
    heading = r.choice(["Route", "stops", "customers", "path", "Kunden"])
    if layout == "joined":
        joiner = r.choice([j for j in JOINERS if not any(j in stop for stop in stops)])
        return {heading: [joiner.join(path) for path in paths]}
    if layout == "printed":
        form, number = r.choice([list, tuple]), r.choice([int, float])
        return {heading: [str(form(number(x) if x.isdecimal() else x for x in p)) for p in paths]}
    if layout == "long":
        return {r.choice(["stop", "customer", "stops"]): paths}
    if layout == "wide":
        pad = r.choice([None, None, "0"] if stops[0] == "1" and paths[0][0] != "0" else [None])
        form = r.choice(["stop_{}", "Stop {}", "X{}"])
        places = range(max(map(len, paths)))
        return {form.format(i + 1): [p[i] if p[i:] else pad for p in paths] for i in places}
    yes, no = r.choice([(1, 0), (1.0, 0.0), ("x", None), (True, False), (1, None)])
    return {stop: [yes if stop in path else no for path in paths] for stop in stops}


def _saved(r, frame, layout):
    how = r.choice(["pandas", "pandas", "indexed", "sampled", "R", "semicolons", "tabs", "xlsx"])
    if how == "xlsx":
        frame.to_excel(data := io.BytesIO(), index=False, startrow=r.choice([0, 2]))
        return data.getvalue(), "xlsx"
    if how in ("R", "sampled") and layout != "upright":
        numbers = range(1, len(frame) + 1)
        frame.index = numbers if how == "R" else sorted(r.sample(range(2000), len(frame)))
    options = {
        "indexed": {"index": layout != "upright"},
        "sampled": {"index": layout != "upright"},
        "R": {"index": layout != "upright", "na_rep": "NA"},
        "semicolons": {"sep": ";", "decimal": ","},
        "tabs": {"sep": "\t"},
    }.get(how, {})
    return frame.to_csv(**{"index": False} | options).encode(), "csv"
