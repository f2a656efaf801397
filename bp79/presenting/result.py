"""What every result has."""

from dataclasses import asdict, dataclass, field
from itertools import islice
from typing import Any, cast

from bp79.presenting.page import Page, typeset
from bp79.presenting.rows import as_csv, run_row, runs_of
from bp79.readers.messages import quote
from bp79.settings.shared import SETTINGS, Settings
from bp79.version import __version__
from cost_model.measuring.record import MODEL_VERSION, NO_MATHS

FORMAT_VERSION = 1
ANSWERED, BAD_INPUT, STOPPED = 0, 2, 3
MOST_PARTS = 400
"""Paragraphs and tables in a notebook. A long trace would otherwise swell its file."""
KINDS: list[type["Printable"]] = []


@dataclass(frozen=True, kw_only=True, repr=False)
class Printable:
    """What a command returns. One that was loaded from a file has the versions that made it."""

    bp79_version: str = __version__
    model_version: int = MODEL_VERSION

    def __init_subclass__(cls) -> None:
        KINDS.append(cls)  # so that `load` knows it

    def __repr__(self) -> str:
        about = f" of {quote(self.problem['name'])}" if isinstance(self, Result) else ""
        return f"<{type(self).__name__}{about}>"

    def _repr_html_(self) -> str:
        parts = list(islice(dated(self._page(), self.model_version), MOST_PARTS + 1))
        if len(parts) > MOST_PARTS:
            parts[-1] = "There is more: print(bp79.render(result)) shows it all."
        return f"""<div class="{NO_MATHS}">\n{typeset(parts, "html")}\n</div>"""

    def to_dict(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        return {"format_version": FORMAT_VERSION} | asdict(self)

    def _exit_status(self) -> int:
        """The end of a range of steps, or of CGP, is no limit."""
        ended = (run.proven or run.stopped_by in ("steps", "method") for run in runs_of(self))
        return ANSWERED if all(ended) else STOPPED

    def _page(self) -> Page:
        raise NotImplementedError

    def _csv(self) -> str:
        return as_csv(map(run_row, runs_of(self)))


@dataclass(frozen=True, kw_only=True, repr=False)
class Result(Printable):
    """What was measured on a problem."""

    problem: dict[str, Any] = field(repr=False)
    """Its name, source, size and digest."""
    settings: dict[str, Any] = field(repr=False)
    """The keywords that repeat the call."""


def shared_settings(result: Result) -> Settings:
    """Those of a result's settings that every command takes."""
    return cast(Settings, {key: value for key, value in result.settings.items() if key in SETTINGS})


def dated(page: Page, version: int) -> Page:
    if version < MODEL_VERSION:
        which = f" (version {version})" if version else ""
        yield (
            f"An older model{which} made these figures. This one (version {MODEL_VERSION}) gives "
            "others, so run the command again before you compare."
        )
    yield from page
