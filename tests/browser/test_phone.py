"""A small lesson on a phone, as an exported page and as a live one."""

import pytest
from playwright.sync_api import expect
from support import web
from support.dragging import Shown
from support.lab import chromium
from support.web import offline_page, presenting, settle, visit
from typer.testing import CliRunner

import prognose_edu as pe
from prognose_edu.cli.app import app
from prognose_edu.course.web import sources
from prognose_edu.course.web.site import Site
from prognose_edu.widgets.base import give_room, handles
from prognose_edu.widgets.room import PHONE, Room

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)

UPRIGHT, TURNED = {"width": 390, "height": 667}, {"width": 844, "height": 390}
EXPLORER = """import prognose_edu as pe
explorer = pe.widgets.ShiftExplorer()
explorer.task(1, use={"shift": [0, 1, 2]})
explorer"""
FIGURE = "ax = pe.plots.time_series([1, 2, 3], [2, 2, 4])"
CROWDED = """from matplotlib import pyplot
bars = pyplot.figure(figsize=(12, 3)).subplots().bar([f"forecaster {k}" for k in range(8)], 1)"""
FORMULAS = r"""
$$U = \frac{\text{RMSE of the new forecast}}{\text{RMSE of no change}}
= \frac{\sqrt{\frac1n \sum e_t^2}}{\sqrt{\frac1n \sum (0 - A_t)^2}}$$

$$\text{MSE} = -(\text{first} - \text{second})^2 + |\text{third} - \text{fourth} - x^-|
+ \left[\text{fifth} - \text{sixth} + \text{seventh}\right)$$
"""
LINES = """formula => [...formula.querySelectorAll('.term')].map(term => {
    const boxes = [...term.querySelectorAll('.katex-base')].map(b => b.getBoundingClientRect());
    const latex = term.dataset.latex.replace('\\\\displaystyle', '').replace('{}', '').trim();
    return [latex, Math.min(...boxes.map(b => b.top)), Math.max(...boxes.map(b => b.bottom))];
})"""


@pytest.fixture(scope="module")
def browser(needs_chromium):
    with chromium() as running:
        yield running


@pytest.fixture(scope="module")
def lesson(tmp_path_factory):
    cells = [web.code(EXPLORER), web.task(1), web.code(FIGURE), web.code(CROWDED), FORMULAS]
    return web.write(tmp_path_factory.mktemp("course") / "notebooks/a.ipynb", "# Mine", *cells)


@pytest.fixture(scope="module")
def exported(lesson, tmp_path_factory):
    site = tmp_path_factory.mktemp("site")
    with pytest.MonkeyPatch.context() as patch:  # the sheets and the reference take seconds
        patch.setattr(sources, "course_files", dict)
        patch.setattr(Site, "_reference", lambda site: "")
        result = CliRunner().invoke(app, ["export", str(site), "--folder", str(lesson.parents[1])])
    assert result.exit_code == 0, result.output
    return (site / "notebooks/a.html").as_uri()


@pytest.fixture(scope="module")
def live(lesson, tmp_path_factory):
    with presenting(tmp_path_factory.mktemp("home"), lesson, "--slides") as address:
        yield address.replace(".slides.html", ".html")


@pytest.fixture(params=["exported", "live"])
def page(request, browser):
    address = request.getfixturevalue(request.param)
    with offline_page(browser, **UPRIGHT) as opened:
        visit(opened, address)
        yield opened


def shows(task, pixels):
    """Wait for a picture that is so many pixels wide."""
    task.scroll_into_view_if_needed()
    expect(task.locator("img").first).to_have_js_property("naturalWidth", pixels)
    settle(task.page)


def test_turning_the_phone_changes_the_layout_and_keeps_the_state(page):
    twin, task = pe.widgets.ShiftExplorer().set(shift=2), page.locator("[data-task].explorer")
    shows(task, 709)
    task.locator("input[name=shift]").fill("2")
    for screen, room, pixels in (
        (UPRIGHT, PHONE, 709),
        (TURNED, Room(twin.size[0]), 1640),
        (UPRIGHT, PHONE, 709),
    ):
        page.set_viewport_size(screen)
        shows(task, pixels)
        give_room(twin, room)
        shifts = (name for name, each in handles(twin.set()).items() if "shift" in each["controls"])
        Shown(task, twin).agrees(next(shifts))
        assert page.evaluate("document.documentElement.scrollWidth") <= screen["width"]


def test_a_slider_has_its_own_row_and_stays_in_view_with_the_picture(page):
    task = page.locator("[data-task].explorer")
    shows(task, 709)
    slider, picture = task.locator("input[name=shift]"), task.locator("img").first
    assert slider.bounding_box()["width"] > 350
    assert picture.bounding_box()["width"] >= 336
    task.evaluate("task => scrollBy(0, task.getBoundingClientRect().top + 100)")
    expect(slider).to_be_in_viewport(ratio=1)


def test_only_a_picture_without_a_narrow_layout_offers_to_enlarge_and_paper_gets_wide_ones(page):
    figure, crowded = page.locator("main .picture:not(.explorer *)").all()
    shown = figure.locator("img:visible")
    shown.scroll_into_view_if_needed()
    expect(shown).to_have_js_property("naturalWidth", 709)
    assert shown.bounding_box()["width"] == 390
    page.get_by_role("button", name="Enlarge").click()  # there is only one
    assert crowded.bounding_box()["width"] > 800
    page.emulate_media(media="print")
    assert shown.evaluate("image => image.naturalWidth") > 1280


def test_a_live_explorer_is_printed_wide(browser, live):
    with offline_page(browser, **UPRIGHT) as page:
        visit(page, live)
        explorer = page.locator(".explorer:not([data-task])")
        shows(explorer, 709)
        page.evaluate(
            """() => { window.print = () =>
                (window.printed = document.querySelector('.explorer img').naturalWidth); }"""
        )
        page.get_by_role("button", name="Print").click()
        assert page.wait_for_function("window.printed").json_value() > 1280


def test_slides_keep_their_wide_pictures(browser, exported):
    with offline_page(browser, **UPRIGHT) as page:
        visit(page, exported.replace("a.html", "a.slides.html"))
        shows(web.go_to(page, "[data-task].explorer").locator(".explorer"), 1640)
        assert page.locator("img.narrow").count() == 0


def test_a_formula_continues_with_its_sign_and_clear_of_the_line_above(browser, exported):
    with offline_page(browser, **UPRIGHT) as page:
        visit(page, exported)
        fractions, sums = (each.evaluate(LINES) for each in page.locator(".math.display").all())
    (_, _, bottom), (second, top, _) = fractions
    assert second.startswith(r"= \frac")
    assert top - bottom >= 12
    assert [latex for latex, _, _ in sums] == [
        r"\text{MSE} = -(\text{first} - \text{second})^2",
        r"+ |\text{third} - \text{fourth} - x^-|",
        r"+ \left[\text{fifth} - \text{sixth} + \text{seventh}\right)",
    ]
