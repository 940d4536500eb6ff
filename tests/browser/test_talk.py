"""A task on a written slide, in the hall and in the speaker's window, exported and live."""

import pytest
from playwright.sync_api import expect
from support import web
from support.lab import chromium

import prognose_edu as pe
from prognose_edu.course.web import sources
from prognose_edu.course.web.export import export
from prognose_edu.course.web.site import Site

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)

TASK = """<!-- slide: How far must it move?
[task 1: horizon=8]

Answer [shift=2]: Two quarters.
-->

The error is $e = P - A$.

"""


@pytest.fixture(scope="module", params=["exported", "live"])
def address(request, tmp_path_factory):
    home = tmp_path_factory.mktemp("talk")
    shown = web.code(web.EXPLORER, metadata={"slideshow": {"slide_type": "skip"}})
    path = web.write(home / "course/notebooks/a.ipynb", "# Mine", shown, TASK + web.task(1))
    if request.param == "live":
        with web.presenting(home, path, "--slides") as address:
            yield address
        return
    with pytest.MonkeyPatch.context() as patch:  # the sheets and the reference take seconds
        patch.setattr(sources, "course_files", dict)
        patch.setattr(Site, "_reference", lambda site: "")
        assert export(home / "site", home / "course", print).problems == []
    yield home / "site/notebooks/a.slides.html"


@pytest.fixture(scope="module")
def browser(needs_chromium):
    with chromium() as running:
        yield running


@pytest.fixture
def hall(browser, address):
    with web.offline_page(browser) as page:
        web.visit(page, address)
        web.go_to(page, ".explorer")
        yield page


def shows(page, shift):
    live = pe.widgets.ShiftExplorer().set(variable="unemployment", horizon=8, shift=shift)
    expect(page.locator(".present .sentence")).to_contain_text(live.sentence)
    expect(page.locator(".present [name=shift]")).to_have_value(str(shift))


def test_the_answer_unfolds_beside_its_question_and_moves_the_explorer(hall):
    shows(hall, shift=0)
    before = hall.locator(".present .picture").bounding_box()
    expect(hall.locator(".present .answer")).to_be_hidden()
    hall.keyboard.press("PageDown")
    shows(hall, shift=2)
    expect(hall.locator(".present .answer")).to_be_visible()
    expect(hall.get_by_role("heading", name="How far must it move?")).to_be_in_viewport()
    assert hall.locator(".present .picture").bounding_box() == before
    hall.keyboard.press("PageUp")
    shows(hall, shift=0)

    hall.keyboard.press("+")  # what the lecturer has set stays
    hall.keyboard.press("PageDown")
    expect(hall.locator(".present .answer")).to_be_visible()
    web.settle(hall)
    shows(hall, shift=1)
    hall.get_by_role("button", name="Reset").click()
    shows(hall, shift=0)


def test_the_speaker_s_window_and_the_hall_move_together(hall):
    hall.keyboard.press("+")
    with hall.expect_popup() as opened:
        hall.keyboard.press("s")
    window = opened.value
    preview = window.frame_locator("#current-slide iframe")
    shows(preview, shift=1)
    hall.keyboard.press("+")
    shows(preview, shift=2)
    preview.locator("[name=shift]").fill("0")
    shows(hall, shift=0)
    window.locator(".speaker-controls-notes").click()
    window.keyboard.press("+")
    shows(hall, shift=1)
    shows(preview, shift=1)

    note = window.locator(".speaker-controls-notes p").first
    assert note.locator("math").count() == 1
    assert note.evaluate("p => p.querySelector('math').remove() ?? p.innerText") == "The error is ."
    window.close()
