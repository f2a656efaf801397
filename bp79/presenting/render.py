"""`render`: any result in any format. Each kind of result registers its page and its CSV here."""

import json
from functools import singledispatch
from itertools import islice
from typing import Any, Literal, Protocol

from bp79.presenting.page import Page, as_html, as_markdown, as_text
from bp79.presenting.rows import as_csv, run_row, runs_of
from bp79.readers.messages import quote
from bp79.settings.checks import one_of
from cost_model.errors import InputError
from cost_model.measuring.record import MODEL_VERSION, NO_MATHS

Format = Literal["text", "json", "csv", "markdown"]

MOST_PARTS = 400
"""Paragraphs and tables in a notebook. A long trace would otherwise swell its file."""


class Renderable(Protocol):
    @property
    def model_version(self) -> int: ...

    def to_dict(self) -> dict[str, Any]: ...


@singledispatch
def page_of(result: object) -> Page:
    raise NotImplementedError(type(result))


@singledispatch
def csv_of(result: object) -> str:
    return as_csv(map(run_row, runs_of(result)))


def render(result: Renderable, format: Format = "text") -> str:
    """What the command prints for this result, or for one run of it."""
    if type(result) not in page_of.registry:
        raise InputError(f"{quote(result)} is not a result or a run")
    match one_of("format", format, Format, "a format"):
        case "json":
            return json.dumps(result.to_dict(), indent=2) + "\n"
        case "csv":
            return csv_of(result)
        case "markdown":
            return as_markdown(_page(result)) + "\n"
    return as_text(_page(result)) + "\n"


def notebook_view(result: Renderable) -> str:
    page = iter(_page(result))
    parts = list(islice(page, MOST_PARTS))
    if next(page, None) is not None:
        parts.append("There is more: print(bp79.render(result)) shows it all.")
    return f'<div class="{NO_MATHS}">\n{as_html(parts)}\n</div>'


def _page(result: Renderable) -> Page:
    if (version := result.model_version) < MODEL_VERSION:
        which = f" (version {version})" if version else ""
        yield (
            f"An older model{which} made these figures. This one (version {MODEL_VERSION}) gives "
            "others, so run the command again before you compare."
        )
    yield from page_of(result)
