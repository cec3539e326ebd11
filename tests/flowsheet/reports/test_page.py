"""The report and the notebook's display, as a browser shows them."""

import os
import shutil
from itertools import combinations

import pytest
from drawn_plants import MARKUP, SCRIPT, failed, oddly_named, solved

from heatbalance.flowsheet import Flowsheet, InputError, Result
from heatbalance.flowsheet.reports import diagram
from heatbalance.flowsheet.reports.notebook import plant_html, result_html
from heatbalance.flowsheet.reports.page import write_html
from plants import rankine

BOXES = "all => all.map(e => e.getBoundingClientRect().toJSON())"
FITS = "document.documentElement.scrollWidth <= document.documentElement.clientWidth"


@pytest.fixture(scope="module")
def browser():
    found = filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome")))
    path = next(found, None)
    if path is None:
        required = os.environ.get("HEATBALANCE_REQUIRE_BROWSER")
        (pytest.fail if required else pytest.skip)("There is no Chromium on the PATH.")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    """Written from a saved result, which must hold all that the page needs."""
    folder = tmp_path_factory.mktemp("report")
    solved("odd").save(folder / "odd.json")
    write_html(Result.load(folder / "odd.json"), folder / "odd.html")
    return folder / "odd.html"


@pytest.fixture
def visit(browser):
    """Opens a local file with the network off. Any error or other request fails the test."""
    faults, contexts = [], []

    def open_page(file, width=1200, **options):
        size = {"width": width, "height": 800}
        contexts.append(browser.new_context(offline=True, viewport=size, **options))
        page, own = contexts[-1].new_page(), (file.as_uri(), "data:")
        page.on("request", lambda request: request.url.startswith(own) or faults.append(request))
        for event in ("console", "pageerror", "dialog"):
            page.on(event, lambda fault: faults.append(fault))
        page.goto(file.as_uri())
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults


def test_the_page_is_whole_offline_and_names_stay_text(visit, report):
    page = visit(report)
    assert page.title() == page.inner_text("h1") == page.inner_text(".warnings li")[-len(SCRIPT) :]
    assert page.title() == SCRIPT
    assert f"{MARKUP} figure\n1.000 kW" in page.inner_text(".headline")
    assert page.locator("b, [onerror]").count() == 0
    assert page.locator("section").evaluate_all("all => all.map(e => e.id)") == [
        *("warnings", "flow", "published", "energy", "exergy", "processes", "exchangers"),
        *("charts", "streams", "units", "audit"),
    ]
    assert page.locator("img").evaluate_all("all => all.map(e => e.naturalWidth > 0)") == [True] * 6


def test_pointing_at_a_unit_or_a_stream_shows_its_state(visit, report):
    page = visit(report)
    box, shape = page.locator("#pointed"), page.locator(".unit").filter(has_text=MARKUP)
    shape.locator(".symbol").hover()
    assert box.inner_text().startswith(f"Lamp '{MARKUP}'\nheat in = 1.000 kW\nremark = {SCRIPT}")
    page.locator(".stream polygon").first.hover()
    assert "T = 26.85 °C (300.00 K)\nP = 1.000 bar" in box.inner_text()
    page.hover("h1")
    assert box.is_hidden()

    page.locator(".stream").last.focus()
    page.keyboard.press("Tab")
    box.filter(has_text="Source").wait_for()
    page.keyboard.press("Escape")
    assert box.is_hidden()


def test_on_a_phone_it_fits_and_answers_a_tap(visit, report):
    page = visit(report, width=360, has_touch=True)
    assert page.evaluate(FITS)
    page.tap("button")
    assert page.locator(".diagram svg").bounding_box()["width"] > 360
    page.locator(".unit").filter(has_text=MARKUP).locator(".symbol").tap()
    box = page.locator("#pointed").bounding_box()
    assert 0 <= box["x"] < box["x"] + box["width"] <= 360
    assert page.evaluate(FITS)


def test_in_print_nothing_is_cut_off(visit, report):
    page = visit(report, width=688)  # A4 between the margins
    page.emulate_media(media="print")
    assert page.locator("nav").is_hidden()
    assert max(box["right"] for box in page.locator("table, img, svg").evaluate_all(BOXES)) <= 688
    assert page.pdf().startswith(b"%PDF")


@pytest.mark.parametrize("name", ["mgs-1000mw", "otec-100kw", "cgam", "odd"])
def test_no_label_is_clipped_or_covers_another_or_a_symbol(visit, name, tmp_path):
    (tmp_path / "plant.html").write_text(
        f'<meta charset="utf-8">{diagram(solved(name)).svg}', "utf-8"
    )
    page = visit(tmp_path / "plant.html")
    (frame,), boxes = (page.locator(k).evaluate_all(BOXES) for k in ("svg", "text, .symbol"))

    def overlap(a, b, low, high):
        return min(a[high], b[high]) - max(a[low], b[low])

    for box in boxes:
        assert overlap(box, frame, "left", "right") == pytest.approx(box["width"], abs=0.1)
        assert overlap(box, frame, "top", "bottom") == pytest.approx(box["height"], abs=0.1)
    for a, b in combinations(boxes, 2):  # the boxes of two lines of text share their leading
        assert min(overlap(a, b, "left", "right"), overlap(a, b, "top", "bottom")) < 2.5


def test_a_notebook_shows_a_plant_and_a_result(visit, tmp_path):
    plant = oddly_named()
    plant.spec("net_power", "300 W", vary="feed\x00.m")
    cells = '<meta charset="utf-8">', plant_html(plant), result_html(solved("odd"))
    (tmp_path / "cells.html").write_text("".join(cells), "utf-8")
    page = visit(tmp_path / "cells.html")
    assert page.locator("svg").count() == 2
    assert page.locator("img, script").count() == 0
    assert page.locator("b").all_inner_texts() == [SCRIPT]
    page.get_by_text("Specs", exact=True).click()
    assert page.get_by_text("300 W", exact=True).is_visible()


def test_a_notebook_shows_what_cannot_be_drawn_without_failing():
    assert "no units to draw" in plant_html(Flowsheet())
    assert "NOT SOLVED" in result_html(failed())


def test_a_failed_solve_is_never_shown_as_audited(tmp_path):
    write_html(failed(), tmp_path / "failed.html")
    text = (tmp_path / "failed.html").read_text("utf-8")
    assert "NOT SOLVED" in text
    assert 'alt="Convergence"' in text
    assert "were checked" not in text


def test_mistakes_leave_no_file(tmp_path):
    with pytest.raises(InputError, match=r"Pass plant\.solve\(\)"):
        write_html(rankine(), tmp_path / "report.html")
    with pytest.raises(InputError, match="Cannot write"):
        write_html(failed(), tmp_path / "missing" / "report.html")
    assert not list(tmp_path.iterdir())
