"""matplotlib with its default settings, whatever the caller has. Import it only from here."""

import io
import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from threading import RLock
from typing import Any

# matplotlib refuses to load if MPLBACKEND names what is not installed, and we need no backend.
# One that is installed is set afterwards, for the caller's own plots.
_backend = None if "matplotlib" in sys.modules else os.environ.pop("MPLBACKEND", None)
try:
    import matplotlib
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
finally:
    if _backend is not None:
        os.environ["MPLBACKEND"] = _backend
if _backend:
    with suppress(ValueError):
        matplotlib.rcParams["backend"] = _backend

# Okabe and Ito's colours, which stay apart for readers who are colour-blind.
BLUE, ORANGE, GREEN, RED, SKY = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#56B4E9"

_IN_USE = RLock()  # the settings belong to the whole process


@contextmanager
def own_settings(*left_alone: str) -> Iterator[None]:
    """Set every default, except the backend and the settings whose names start with these."""
    defaults = matplotlib.rcParamsDefault
    ours = {key: defaults[key] for key in defaults if not key.startswith(("backend", *left_alone))}
    with _IN_USE, matplotlib.rc_context(ours):
        yield


class Plot(Figure):
    """A figure that keeps our settings whenever it is drawn, and shows itself in a notebook."""

    def draw(self, renderer: Any) -> None:
        with own_settings("svg."):  # how a file is written is up to whoever saves it
            super().draw(renderer)

    def _repr_svg_(self) -> str:
        return as_svg(self, "figure")


def new_figure(
    height: float, rows: int = 1, heights: Sequence[int] | None = None
) -> tuple[Plot, list[Axes]]:
    figure = Plot((6, height), layout="constrained")
    panels = list(figure.subplots(rows, squeeze=False, height_ratios=heights)[:, 0])
    for axes in panels:
        axes.spines[["top", "right"]].set_visible(False)
    return figure, panels


def as_svg(figure: Figure, name: str) -> str:
    """The same figure gives the same text, and its ids differ from any other figure's."""
    text = io.StringIO()
    with own_settings(), matplotlib.rc_context({"svg.hashsalt": name, "svg.fonttype": "none"}):
        figure.savefig(
            text, format="svg", metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
        )
    svg = text.getvalue()
    return re.sub(r'<g id="[^"]*"', "<g", svg[svg.index("<svg") :])
