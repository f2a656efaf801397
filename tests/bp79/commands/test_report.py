import re
import shutil
from itertools import accumulate, combinations, groupby
from random import Random

import pytest
from playwright.sync_api import sync_playwright

import bp79
from bp79.commands.report.page import history_plot, report_html
from bp79.commands.report.walk import Walk
from cost_model.measuring.conditions import Conditions
from cost_model.measuring.run import Hooks, run

NAME = '<img src=x onerror="window.ran=1">'


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "report.html"
    shape, columns = bp79.generate(9, 30, 0.3, seed=12), range(1, 31)
    names = [f"</script><script>window.ran={j}</script>" for j in columns]
    costs = [shape.objective([j]) for j in columns]
    problem = bp79.from_sets(map(shape.covers, columns), costs, name=NAME, column_names=names)
    return path, bp79.report(problem, path, memory="4K")


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("there is no chromium to open the report in")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def page(browser, made):
    context = browser.new_context(offline=True, has_touch=True)
    page, noise = context.new_page(), []
    page.on("pageerror", noise.append)
    page.on("console", noise.append)
    page.on("request", lambda request: request.is_navigation_request() or noise.append(request))
    page.goto(made[0].as_uri())
    yield page
    context.close()
    assert noise == []


def test_names_stay_text(page):
    assert page.inner_text("h1").startswith(NAME)
    assert "</script><script>window.ran=" in page.inner_text("main")
    assert page.evaluate("window.ran") is None


def test_the_table_sorts_by_value(page, made):
    def order():
        return [
            made[1][code].total_seconds
            for code in page.locator("#codes tbody th").all_inner_texts()
        ]

    page.get_by_role("button", name="Total").click()
    assert order() == sorted(run.total_seconds for run in made[1])
    page.get_by_role("button", name="Total").click()
    assert order() == sorted(order(), reverse=True)


def test_buttons_and_keys_step_through_the_run(page):
    def shown():
        return page.locator("#steps section:visible h3").inner_text()

    page.keyboard.press("ArrowLeft")
    assert shown().startswith("Step 1 of")
    page.click("#next")
    page.keyboard.press("ArrowRight")
    assert shown().startswith("Step 3 of")
    assert page.locator("#panels .pivot:visible").inner_text() == "[1]"
    page.click("#last")
    assert "END" in shown()


def test_the_flowchart_and_the_stores_follow_the_memos_example(page, tmp_path):
    bp79.report("memo", tmp_path / "memo.html")
    page.goto((tmp_path / "memo.html").as_uri())
    lit = []
    for step in bp79.trace("memo"):
        boxes = page.locator("#flowchart [aria-current=step]")
        lit += boxes.evaluate_all("boxes => boxes.map(box => box.dataset.box)")
        if step.kind == "table":  # three columns of five words, of two bytes each
            assert "the table's columns a\t30" in page.inner_text("#disk")
            assert "buffer for a\t10" in page.inner_text("#memory")
            assert "PQ: where each column starts" in page.inner_text("#terms")
        page.keyboard.press("ArrowRight")
    path = "start primal table choose sift edge block table test40 stop40"
    assert [box for box, _ in groupby(lit)] == path.split()


def check_the_limit(page, table):
    """The verdict, the plot and the table agree with the runs. Returns the limit."""
    verdict = page.inner_text("#verdict")
    limit = int(re.search(r"([\d,]+) bytes", verdict)[1].replace(",", ""))
    times = {run.code: run.total_seconds for run in table if run.peak_memory_bytes <= limit}
    expected = {run.code: "no fit" for run in table}
    for code, seconds in times.items():
        expected[code] = "wins" if seconds <= 1.02 * min(times.values()) else "fits"
    for part in "#chart", "#codes":
        states = page.locator(f"{part} [data-code]").evaluate_all(
            "all => all.map(each => [each.dataset.code, each.dataset.state])"
        )
        assert dict(states) == expected
    assert (f"{min(times, key=times.get)} wins" if times else "no code fits") in verdict
    return limit


def test_the_limit_moves_by_keyboard_and_stops_at_each_peak(page, made):
    assert check_the_limit(page, made[1]) == 4096
    page.press("#limit", "Home")
    limits = [check_the_limit(page, made[1])]
    peaks = sorted(run.peak_memory_bytes for run in made[1])
    while limits[-1] < peaks[5]:
        page.keyboard.press("ArrowRight")
        limits.append(check_the_limit(page, made[1]))
    assert set(peaks[:6]) < set(limits)
    assert page.locator("#steps section:visible h3").inner_text().startswith("Step 1 of")
    page.click("#reset")
    assert check_the_limit(page, made[1]) == 4096


def test_the_limit_is_dragged_on_the_plot(page, made):
    smallest = min(made[1], key=lambda run: run.peak_memory_bytes)
    point = page.locator(f'#chart [data-code="{smallest.code}"] .mark')
    page.locator("#handle text").drag_to(point, force=True)
    assert check_the_limit(page, made[1]) == pytest.approx(smallest.peak_memory_bytes, rel=0.01)


def test_without_scripts_there_is_still_a_plot(browser, made):
    with browser.new_context(java_script_enabled=False) as context:
        page = context.new_page()
        page.goto(made[0].as_uri())
        assert "the machine's 4.0 K" in page.locator("figure svg:visible").first.text_content()


def test_a_code_is_picked_in_both_places_by_finger_mouse_or_keyboard(page):
    for code, act, where in [
        ("MPEE/", page.tap, '#chart [data-code="{}"] text'),
        ("DCM/M", page.hover, '#codes [data-code="{}"]'),
        ("DFE/E", page.focus, '#chart [data-code="{}"]'),
    ]:
        act(where.format(code))
        assert page.locator(f'.picked[data-code="{code}"]').count() == 2
        assert page.locator(".picked").count() == 2
        assert page.inner_text("#picked").startswith(code)


@pytest.mark.parametrize("width", [360, 1280])
def test_the_page_fits_the_screen(page, width):
    page.set_viewport_size({"width": width, "height": 800})
    page.reload()
    assert page.evaluate("document.documentElement.scrollWidth") == width
    assert page.locator("figure svg:visible").count() == 3
    labels = [tag.bounding_box() for tag in page.locator("#chart .tag").all()]
    assert len(labels) == 24
    assert all(0 <= box["x"] <= width - box["width"] for box in labels)
    for a, b in combinations(labels, 2):
        assert abs(a["x"] - b["x"]) > a["width"] - 0.1 or abs(a["y"] - b["y"]) > a["height"] - 0.1


def test_a_long_run_stays_under_5_mb(public, tmp_path):
    problem = bp79.read(public("orlib/sppnw41.txt"))
    walk, in_use = Walk(problem), set()

    def watcher(event, program):
        walk(event, program)
        in_use.add(program.machine.memory.used)

    followed = run(problem, "DFEE/", Conditions(), hooks=Hooks(watcher=watcher))
    assert len(report_html(bp79.table("memo"), followed, walk).encode()) < 5 * 10**6
    assert walk.narrator.steps[-1].kind == "finish"
    clock, memory, _ = zip(*walk.samples, strict=True)
    assert clock[-1] == followed.total_seconds
    assert max(memory) == max(in_use) <= followed.peak_memory_bytes


@pytest.mark.parametrize("code", ["DCE/E", "MPEM/", "DFM/M"])
def test_each_scene_accounts_for_the_memory_and_follows_the_code(code, made):
    drawn = set(re.findall(r'<g data-box="(\w+)"', made[0].read_text("utf-8")))
    problem = bp79.generate(9, 30, 0.3, seed=12)
    walk = Walk(problem)
    run(problem, code, Conditions(il=4), hooks=Hooks(watcher=walk))
    for step, scene in zip(walk.narrator.steps, walk.scenes, strict=True):
        assert sum(scene["places"]["memory"].values()) == step.memory_bytes
        assert scene["places"]["M00001.A0"]["the problem's columns"] == 9 * 30 * 4
        assert set() < set(scene["boxes"]) <= drawn
        if step.kind == "table":
            place = "M00001.AAB" if code[2] == "E" else "memory"
            assert scene["places"][place]["the table's columns a"] == step.data["columns"] * 9 * 4


@pytest.mark.parametrize("limit", [{"il": 2}, {"time_limit": 1e-6}])
def test_runs_that_stop_at_once_still_make_a_page(page, tmp_path, limit):
    bp79.report("crew", tmp_path / "r.html", **limit)
    page.goto((tmp_path / "r.html").as_uri())
    assert "This run stopped early" in page.inner_text("main")
    assert "no code fits" in page.inner_text("#verdict")


def test_a_long_history_is_thinned_to_what_a_plot_can_show():
    sizes = accumulate(Random(1).choices(range(-50, 51), k=200_000))
    samples = [(clock, 100 * abs(size), abs(size)) for clock, size in enumerate(sizes)]
    assert len(history_plot(samples)) < 10**6
