"""What every result holds: its problem, its settings and its versions."""

from dataclasses import asdict, dataclass, field, fields
from typing import Any, ClassVar

from bp79.presenting.render import notebook_view
from bp79.readers.messages import quote
from bp79.version import __version__
from cost_model.measuring.record import MODEL_VERSION, Run

FORMAT_VERSION = 1


@dataclass(frozen=True, repr=False)
class Shown:
    """Gives a dataclass a repr of one line, and its printed page as its view in a notebook."""

    def __init_subclass__(cls) -> None:
        # @dataclass writes a repr of every field, unless the class has one in its own body.
        if "__repr__" not in vars(cls):
            cls.__repr__ = Shown.__repr__  # type: ignore[method-assign]

    def __repr__(self) -> str:
        parts = []
        for name in (each.name for each in fields(self)):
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


@dataclass(frozen=True, kw_only=True)
class Result(Shown):
    problem: dict[str, Any] = field(repr=False)
    """Its name, source, size and digest."""
    settings: dict[str, Any] = field(repr=False)
    """The keywords that repeat the call."""

    _versions: ClassVar[dict[str, Any]] = {
        "bp79_version": __version__,
        "model_version": MODEL_VERSION,
    }
    """What made the result. One that was loaded from a file has its own."""

    def to_dict(self) -> dict[str, Any]:
        return {"format_version": FORMAT_VERSION, **self._versions} | asdict(self)
