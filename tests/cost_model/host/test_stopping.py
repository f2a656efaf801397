"""The time limit and Ctrl-C hold for the whole command."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

import bp79
from cost_model.comparing import cases
from cost_model.host import control, scheduler, signals
from cost_model.host.control import Control


@pytest.fixture
def no_grace(monkeypatch):
    monkeypatch.setattr(control, "GRACE", 0)


@pytest.fixture
def silent_pipe():
    reading, writing = os.pipe()
    os.write(writing, b"2 2\n")
    yield f"/dev/fd/{reading}"
    os.close(writing)
    os.close(reading)


def ctrl_c(*_):
    os.kill(os.getpid(), signal.SIGINT)


def interrupted_trace():
    return bp79.trace("memo", on_step=lambda step: step.kind == "choose" and ctrl_c()).run


def test_ctrl_c_returns_the_best_so_far():
    run = interrupted_trace()
    assert (run.status, run.objective, run.message) == ("limit", 18, "it was interrupted")
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_second_ctrl_c_raises_even_in_a_later_call():
    assert interrupted_trace().stopped_by == "interrupt"
    assert bp79.solve("memo").status == "optimal"
    with pytest.raises(KeyboardInterrupt):
        interrupted_trace()
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_a_ctrl_c_long_after_the_last_is_a_first(monkeypatch):
    monkeypatch.setattr(signals, "INSISTENT_SECONDS", 0)
    assert [interrupted_trace().stopped_by for _ in range(2)] == ["interrupt"] * 2


def test_ctrl_c_stops_the_cases_on_a_caller_s_threads(tmp_path, monkeypatch):
    real, runs = cases.run, []

    def run(problem, code, conditions, control):
        ctrl_c()
        patience = time.monotonic() + 5
        while not control.stopped and time.monotonic() < patience:
            time.sleep(0.01)
        runs.append(real(problem, code, conditions, control))
        return runs[-1]

    monkeypatch.setattr(cases, "run", run)
    with ThreadPoolExecutor(1) as executor:
        result = bp79.sweep("memo", tmp_path / "s.csv", codes="DCE/E", executor=executor)
    assert (result.statuses, [run.stopped_by for run in runs]) == ({}, ["interrupt"])


def test_work_that_never_polls_is_ended_at_the_deadline(no_grace):
    ended = threading.Event()

    def endless():
        try:
            while True:
                pass
        finally:
            ended.set()

    with pytest.raises(TimeoutError, match="while counting: raise --time-limit"):
        Control(time.monotonic() + 0.05).supervise(endless, "counting")
    assert ended.wait(10)


@pytest.mark.parametrize(
    "command",
    ["solve", "table", "trace", "neighbours", "recommend", "study prc", "solve memo --machine"],
)
def test_every_command_gives_up_on_a_silent_pipe(cli, silent_pipe, no_grace, command):
    done = cli(*command.split(), silent_pipe, "--time-limit", 0.01)
    assert (done.status, done.out, done.err.count("\n")) == (3, "", 1)
    assert f"time ran out while reading {silent_pipe}" in done.err


def test_the_first_ctrl_c_ends_the_reading(silent_pipe):
    lines = []
    with pytest.raises(KeyboardInterrupt):
        bp79.solve(silent_pipe, progress=lambda line: ctrl_c(lines.append(line)))
    assert lines == [f"reading {silent_pipe}"]


def test_the_process_ends_though_standard_input_never_does():
    command = [sys.executable, "-m", "bp79", "solve", "-", "--time-limit", "0.1"]
    with subprocess.Popen(command, stdin=-1, stderr=-1, text=True) as child:
        assert child.wait(60) == 3
        assert child.stderr.read().endswith("while reading standard input: raise --time-limit\n")


def test_a_small_file_is_read_however_short_the_limit(tmp_path):
    bp79.generate(output=tmp_path / "p.txt")
    assert bp79.solve(tmp_path / "p.txt", time_limit=1e-9).stopped_by == "time_limit"


def test_a_sweep_goes_on_past_a_file_that_takes_too_long(tmp_path, silent_pipe, no_grace):
    (file := tmp_path / "p.txt").write_text("1 1\n5 1 1\n")
    result = bp79.sweep([silent_pipe, file], tmp_path / "s.csv", codes="MCM/M", time_limit=0.7)
    assert (result.statuses, result.errors) == ({"limit": 1, "optimal": 1}, [])


def where(_):
    return os.getpid()


def test_nothing_is_sent_to_a_worker_after_the_deadline():
    late = Control(deadline=time.monotonic() - 1, jobs=2)
    assert scheduler.perform([where] * 3, late, "tasks") == [os.getpid()] * 3
