import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pandas as pd
import pytest

import bp79
import cost_model.comparing.cases
from cost_model.host import scheduler
from cost_model.host.processes import CAN_FORK

FEW = {"codes": ["DCE/E", "MPEM/", "MFM/M"]}


@pytest.fixture
def out(tmp_path):
    return tmp_path / "sweep.csv"


def lines(path):
    return sorted(path.read_text().splitlines())


def test_each_row_is_the_run_that_solve_makes(cli, out):
    words = "memo balas-padberg --codes DCE/E,MPEM/ --machines 360/50 3033 --blocks 1,4"
    assert cli("sweep", *words.split(), "-o", out).status == 0
    frame = pd.read_csv(out)
    assert len(frame) == len(frame.groupby(["problem", "code", "machine", "block"])) == 16
    assert (frame.fits.dtype, frame.total_seconds.dtype) == (bool, float)
    for row in frame.itertuples():
        run = bp79.solve(row.problem, row.code, machine=row.machine, block=row.block)
        assert row.total_seconds == pytest.approx(run.total_seconds, rel=1e-14)
        assert row.peak_memory_bytes == run.peak_memory_bytes


def test_it_resumes_from_a_file_cut_anywhere(out):
    bp79.sweep("memo", out, jobs=1, **FEW)
    whole, expected = out.read_bytes(), lines(out)
    ends = [i + d for i, byte in enumerate(whole) if byte == 10 for d in (-1, 0, 1)]
    for length in [0, 9, *ends, *range(700, len(whole), 611)]:
        out.write_bytes(whole[:length])
        bp79.sweep("memo", out, jobs=1, **FEW)
        assert lines(out) == expected, length


@pytest.mark.parametrize("blow", [signal.SIGKILL, signal.SIGINT])
def test_a_killed_sweep_loses_and_repeats_nothing(out, blow):
    command = [sys.executable, "-m", "bp79", "sweep", "crew", "-o", out]
    with subprocess.Popen(command, start_new_session=True, stdout=subprocess.DEVNULL) as child:
        while child.poll() is None and not (out.exists() and len(lines(out)) > 2):
            time.sleep(0.01)
        os.killpg(child.pid, blow)
    result, frame = bp79.sweep("crew", out), pd.read_csv(out)
    assert 2 <= result.resumed < 24
    assert os.listdir(out.parent) == [out.name]
    assert (len(frame), frame.code.nunique(), set(frame.status)) == (24, 24, {"optimal"})


def test_a_changed_setting_or_problem_is_another_case(out, tmp_path):
    (file := tmp_path / "p.txt").write_text("1 1\n5 1 1\n")
    bp79.sweep(file, out, **FEW)
    assert bp79.sweep([file, file], out, **FEW).resumed == 3
    assert bp79.sweep(file, out, memory="1K", **FEW).resumed == 0
    file.write_text("1 1\n6 1 1\n")
    assert bp79.sweep(file, out, **FEW).resumed == 0
    assert list(pd.read_csv(out).objective) == [5] * 6 + [6] * 3


def test_a_problem_whose_columns_are_renamed_is_another_case(out, tmp_path):
    for name in "early", "late":
        (file := tmp_path / "p.csv").write_text(f"name,cost,rows\n{name},5,a b\nother,9,a\n")
        assert bp79.sweep(file, out, codes="DCE/E").resumed == 0
    assert list(pd.read_csv(out).column_names) == ["early", "late"]


def test_missing_files_of_one_name_keep_a_row_each(out, tmp_path):
    first, second = files = [tmp_path / folder / "p.txt" for folder in "ab"]
    result = bp79.sweep(files, out, codes="DCE/E")
    assert (result.cases, len(result.errors)) == (2, 2)
    first.parent.mkdir()
    first.write_text("1 1\n5 1 1\n")
    bp79.sweep(first, out, codes="DCE/E")
    frame = pd.read_csv(out)
    assert dict(zip(frame.source, frame.status, strict=True)) == {
        str(first): "optimal",
        str(second): "error",
    }


def test_a_longer_time_limit_runs_only_the_cases_that_timed_out(out):
    bp79.sweep("memo", out, codes="DCE/E")
    assert bp79.sweep("memo", out, time_limit=1e-6, **FEW).statuses == {"optimal": 1, "limit": 2}
    assert bp79.sweep("memo", out, time_limit=1e-6, **FEW).resumed == 3
    out.write_text(out.read_text().replace("--time-limit", "in other words"))
    assert bp79.sweep("memo", out, time_limit=600, **FEW).resumed == 1
    assert list(pd.read_csv(out).status) == ["optimal"] * 3


def test_a_bad_file_fails_alone_and_is_tried_again(cli, out, tmp_path):
    (bad := tmp_path / "=bad.txt").write_text("2 1\n5 1 3\n")
    command = ["sweep", bad, "memo", "-o", out, "--code", "DCE/E"]
    assert cli(*command).status == cli(*command).status == 2
    frame = pd.read_csv(out).sort_values("status")
    assert list(frame.status) == ["error", "optimal"]
    assert (frame.problem.iloc[0], "line 2" in frame.message.iloc[0]) == ("'=bad.txt", True)
    bad.write_text("1 1\n5 1 1\n")
    assert cli(*command).status == 0
    assert list(pd.read_csv(out).status) == ["optimal", "optimal"]


@pytest.mark.skipif(not CAN_FORK, reason="the workers must inherit the fault")
@pytest.mark.parametrize("fault", [lambda: 1 / 0, lambda: os._exit(1)], ids=["raises", "dies"])
def test_a_failing_case_does_not_stop_the_rest(out, monkeypatch, fault):
    real = cost_model.comparing.cases.run
    with monkeypatch.context() as patch:
        patch.setattr(
            cost_model.comparing.cases,
            "run",
            lambda p, code, *rest: fault() if code == "DPEE/" else real(p, code, *rest),
        )
        assert bp79.sweep("memo", out, jobs=2).statuses == {"optimal": 23, "error": 1}
    assert bp79.sweep("memo", out).statuses == {"optimal": 24}
    assert len(lines(out)) == 25


@pytest.mark.parametrize("content", ["a,b\n1,2\n", "notes"])
def test_a_foreign_file_is_left_alone(out, content):
    out.write_text(content)
    with pytest.raises(bp79.InputError, match="not a file that bp79 sweep wrote"):
        bp79.sweep("memo", out)
    assert out.read_text() == content


def test_any_executor_will_do(out, tmp_path):
    with ThreadPoolExecutor(3) as executor:
        bp79.sweep("memo", out, executor=executor)
    bp79.sweep("memo", tmp_path / "local.csv")
    assert lines(out) == lines(tmp_path / "local.csv")


def test_one_job_starts_no_process(out, monkeypatch):
    monkeypatch.delattr(scheduler, "pool")
    assert bp79.sweep("memo", out, jobs=1, **FEW).statuses == {"optimal": 3}


def test_the_compiler_and_the_disk_load_make_cases_of_their_own(out):
    settings = [{}, {"compiler": "G"}, {"disk_load": 40}, {"disk_load": 40, "load_seed": 2}]
    assert [bp79.sweep("memo", out, codes="DCE/E", **each).resumed for each in settings] == [0] * 4
    frame = pd.read_csv(out)
    assert (list(frame.compiler), list(frame.disk_load)) == (list("HGHH"), [0, 0, 40, 40])
    waits = [bp79.solve("memo", **each).wait_seconds for each in settings]
    assert list(frame.wait_seconds) == pytest.approx(waits)


def test_a_lost_executor_gets_one_message_and_no_rows(out):
    with ThreadPoolExecutor(1) as executor:

        def shut(_):
            executor.shutdown(cancel_futures=True)

        result = bp79.sweep("crew", out, executor=executor, progress=shut)
    assert result.errors == ["The sweep lost its executor, and so could not finish."]
    assert set(pd.read_csv(out).status) == {"optimal"}


@pytest.fixture
def cluster():
    """With no workers as yet."""
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp://"}
    with distributed.LocalCluster(
        n_workers=0, threads_per_worker=1, processes=False, **local
    ) as it:
        yield it


def test_a_dask_cluster_is_waited_for_aloud(cluster, out, tmp_path):
    said = []

    def start_a_worker(line):
        said.append(line)
        cluster.scale(1)

    bp79.sweep("memo", out, scheduler=cluster.scheduler_address, progress=start_a_worker)
    assert "has no workers" in said[0]
    bp79.sweep("memo", tmp_path / "local.csv")
    assert lines(out) == lines(tmp_path / "local.csv")


def test_a_lost_scheduler_gets_one_message_and_no_rows(cluster, out):
    address = cluster.scheduler_address
    result = bp79.sweep("memo", out, scheduler=address, progress=lambda _: cluster.close())
    assert result.errors == [f"The sweep lost the scheduler at {address}, and so could not finish."]
    assert len(lines(out)) == 1
