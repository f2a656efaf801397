"""Plots come out the same in any surroundings, and leave those as they were."""

import io
import os
import subprocess
import sys
from dataclasses import replace

import matplotlib.style
import pytest
from matplotlib.figure import Figure

import bp79
from bp79.commands.report.page import time_plot

TABLE = bp79.table("memo")
SCRIPT = """
import os, bp79
bp79.report("memo", "there.html", jobs=1)
import matplotlib
print(os.environ["MPLBACKEND"], matplotlib.get_backend(auto_select=False))
print(matplotlib.rcParams["text.usetex"])
"""


@pytest.mark.parametrize(("backend", "kept"), [("not-installed", None), ("pdf", "pdf")])
def test_a_report_under_the_callers_backend_and_matplotlibrc(tmp_path, backend, kept):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nsavefig.bbox: tight\nfont.size: 30")
    paths = os.pathsep.join(map(os.path.abspath, sys.path))
    environment = os.environ | {"MPLBACKEND": backend, "PYTHONPATH": paths}
    said = subprocess.check_output([sys.executable, "-c", SCRIPT], cwd=tmp_path, env=environment)
    assert said.decode().split() == [backend, str(kept), "True"]
    bp79.report("memo", tmp_path / "here.html")
    assert (tmp_path / "there.html").read_bytes() == (tmp_path / "here.html").read_bytes()


def test_the_callers_style_is_neither_used_nor_changed():
    plain = TABLE.plot()._repr_svg_()
    with matplotlib.style.context(["dark_background", {"text.usetex": True}]):
        before = matplotlib.rcParams.copy()
        assert TABLE.plot()._repr_svg_() == plain
        TABLE.plot().savefig(io.BytesIO(), format="png")
        assert dict.items(matplotlib.rcParams) == dict.items(before)


def test_the_figure_has_a_point_for_each_code():
    figure = TABLE.plot()
    assert isinstance(figure, Figure)
    points = [tuple(xy) for group in figure.axes[0].collections for xy in group.get_offsets()]
    assert sorted(points) == sorted((run.peak_memory_bytes, run.total_seconds) for run in TABLE)


def test_waiting_is_plotted_if_any_run_waited():
    assert "waiting" not in time_plot(TABLE.runs)
    assert "waiting" in time_plot([*TABLE.runs[:-1], replace(TABLE.runs[-1], wait_seconds=0.1)])
