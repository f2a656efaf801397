"""What every result has. Its page and its CSV are registered with `render`, beside its class."""

from dataclasses import asdict, dataclass, field, fields
from typing import Any, cast

from bp79.presenting.render import notebook_view
from bp79.readers.messages import quote
from bp79.settings.shared import SETTINGS, Settings
from bp79.version import __version__
from cost_model.measuring.record import MODEL_VERSION, Run

FORMAT_VERSION = 1
ANSWERED, BAD_INPUT, STOPPED = 0, 2, 3


@dataclass(frozen=True, kw_only=True, repr=False)
class Printable:
    """What a command returns. One that was loaded from a file has the versions that made it."""

    bp79_version: str = __version__
    model_version: int = MODEL_VERSION

    def __init_subclass__(cls) -> None:
        # @dataclass writes a repr of every field, unless the class has one in its own body.
        ours = (vars(base) for base in cls.__mro__ if issubclass(base, Printable))
        cls.__repr__ = next(body["__repr__"] for body in ours if "__repr__" in body)  # type: ignore[method-assign]

    def __repr__(self) -> str:
        parts = []
        for name in (each.name for each in fields(self) if each.name != "model_version"):
            match getattr(self, name):
                case {"name": problem} if name == "problem":
                    parts.append(f"{name}={quote(problem)}")
                case Run(code=value) | int(value):
                    parts.append(f"{name}={value}")
                case list(items) if items:
                    parts.append(f"{name}[{len(items)}]")
        return f"<{type(self).__name__}: {', '.join(parts)}>"

    def _repr_html_(self) -> str:
        return notebook_view(self)

    def to_dict(self) -> dict[str, Any]:
        """The object that `--format json` prints."""
        return {"format_version": FORMAT_VERSION} | asdict(self)

    def _exit_status(self) -> int:
        return ANSWERED


@dataclass(frozen=True, kw_only=True)
class Result(Printable):
    """What was measured on a problem."""

    problem: dict[str, Any] = field(repr=False)
    """Its name, source, size and digest."""
    settings: dict[str, Any] = field(repr=False)
    """The keywords that repeat the call."""


def shared_settings(result: Result) -> Settings:
    """Those of a result's settings that every command takes."""
    return cast(Settings, {key: value for key, value in result.settings.items() if key in SETTINGS})
