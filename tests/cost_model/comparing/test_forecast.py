import re
import time

import bp79
from cost_model.comparing.forecast import Forecast, forecast
from cost_model.host.control import Control
from cost_model.measuring.conditions import Conditions

PROBLEM = bp79.generate(8, 20, 0.3, seed=12)


def test_the_tasks_that_finish_correct_the_forecast(monkeypatch):
    now, lines = 0, []
    monkeypatch.setattr(time, "monotonic", lambda: now)
    made = Forecast([4, 10, 10, 20], Control(jobs=2, progress=lines.append), at_least=False)
    made.report("none done")  # one worker takes 4 + 10, and the other 10 + 20
    now = 9
    made.finished(0)  # (9 + 1) / (4 + 1) doubles the rest, so the second worker takes 20 + 40
    made.report("one done")
    assert lines == ["about 30 s left in all, none done", "about 51 s left in all, one done"]


def test_only_a_loaded_table_that_shows_progress_is_rehearsed():
    lines = []
    watched = Control(progress=lines.append)
    for conditions, control in (Conditions(), watched), (Conditions(disk_load=50), Control()):
        assert forecast(PROBLEM, ["DCE/E"], conditions, control)[0] is control
    assert not lines

    control, _ = forecast(PROBLEM, ["DCE/E"], Conditions(disk_load=50), watched)
    control.report("0 of 1 codes done")
    assert lines[0] == "counting the transfers: 0 of 1 codes done"
    assert re.fullmatch(r"about \d+ s left in all, 0 of 1 codes done", lines[-1])


def test_a_loaded_table_tells_the_time_left():
    for jobs in 1, 2:
        lines = []
        bp79.table("memo", disk_load=50, jobs=jobs, progress=lines.append)
        assert re.match(r"about \d+ s left in all, \d+ of 24 codes done", lines[-1])
