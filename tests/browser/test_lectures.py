"""A lesson in the lecture hall: as live slides, and as one scrolling page."""

import time

import pytest
from playwright.sync_api import expect
from support import web
from support.course import explorers
from support.lab import chromium
from support.practice import go_round, write_own
from support.web import faults_in, go_to, offline_page, presenting, turn_every_slide, visit

import prognose_edu as pe
from prognose_edu.course.folder import copy_course

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def browser(needs_chromium):
    with chromium() as running:
        yield running


@pytest.fixture
def page(browser):
    with offline_page(browser) as opened:
        yield opened


@pytest.fixture(scope="module")
def lesson_07(tmp_path_factory):
    with presenting(tmp_path_factory.mktemp("slides"), 7, "--slides") as address:
        yield address


def wait_until(holds, seconds=60):
    """Wait for something that Playwright's `expect` cannot watch."""
    end = time.monotonic() + seconds
    while not holds():
        assert time.monotonic() < end, f"Still not so after {seconds} seconds."
        time.sleep(0.1)


def number(page):
    return page.evaluate("Reveal.getIndices().h")


def test_live_slides_fit_with_all_their_controls(page, lesson_07):
    visit(page, lesson_07)
    page.locator(".knobs input").first.wait_for(state="attached")
    steps = turn_every_slide(page)
    assert [fault for step in steps for fault in web.faults_of_a_written_slide(step)] == []
    assert all(pixels > 1280 for _, pixels in filter(None, (step["picture"] for step in steps)))


def test_keys_turn_slides_and_do_not_fight_with_a_slider(page, lesson_07):
    visit(page, lesson_07)
    slide = go_to(page, '.explorer[data-task="1"]')
    slider, sentence, here = slide.locator("[name=shift]"), slide.locator(".sentence"), number(page)
    (live,) = (explorer for explorer in explorers(7) if 1 in explorer.tasks)
    expect(sentence).to_have_text(live.set_up(1).sentence)

    slider.click()
    dragged = int(slider.input_value())
    expect(sentence).to_have_text(live.set(shift=dragged).sentence)
    page.keyboard.press("+")
    expect(sentence).to_have_text(live.set(shift=dragged + 1).sentence)
    expect(slide.locator(".answer")).to_be_hidden()
    page.keyboard.press("ArrowRight")
    expect(slide.locator(".answer")).to_be_visible()
    assert (number(page), int(slider.input_value())) == (here, dragged + 1)

    while not page.locator("[name=shift]:focus").count():
        page.keyboard.press("Tab")
    page.keyboard.press("ArrowRight")
    assert (number(page), int(slider.input_value())) == (here, dragged + 2)
    page.keyboard.press("PageDown")
    assert number(page) == here + 1
    page.keyboard.press("PageUp")
    assert (number(page), int(slider.input_value())) == (here, dragged + 2)


def test_the_speaker_sees_the_prose_and_links_lead_on(page, lesson_07):
    visit(page, lesson_07)
    page.keyboard.press("ArrowRight")
    note = page.locator("section.present .notes p").first.text_content()[:40]
    assert note not in page.locator("section.present").inner_text()
    with page.expect_popup() as opened:
        page.keyboard.press("s")
    expect(opened.value.locator(".speaker-controls-notes")).to_contain_text(note)
    opened.value.close()
    page.keyboard.press("Home")
    page.get_by_role("link", name="read as a page").click()
    page.get_by_role("link", name="Exercises", exact=True).click()
    expect(page.locator("h1")).to_contain_text("Exercises 07")


def test_the_game_is_played_with_its_buttons(browser, tmp_path):
    source = 'import prognose_edu as pe\npe.widgets.ForecasterExplorer(keep="game.csv")'
    path = web.write(tmp_path / "own" / "game.ipynb", "# A game", web.code(source))
    game = pe.widgets.ForecasterExplorer()
    with web.lecture(browser, tmp_path, path, "--slides") as (page, address):
        visit(page, address)
        slide = go_to(page, ".explorer")
        page.keyboard.press("+")
        for _ in range(12):
            slide.get_by_role("button", name="Publish forecast").click()
            game.publish(2.1)
        expect(slide.locator(".sentence")).to_contain_text(game.sentence)
        assert (path.parent / "game.csv").is_file()
        expect(slide.get_by_role("button", name="Publish forecast")).to_be_disabled()
        slide.get_by_role("button", name="Reset").dblclick()
        expect(slide.locator(".sentence")).to_contain_text("Throw away the 12 rounds")
        slide.get_by_role("button", name="Reset").click()
        expect(slide.locator(".sentence")).to_contain_text("Round 1 of 12")


def test_what_is_too_long_for_a_slide_is_continued_and_nothing_is_lost(browser, tmp_path):
    words = [f"word{k}" for k in range(1400)]
    take = lambda count: " ".join(words.pop(0) for _ in range(count))  # noqa: E731
    table = [f"| {take(9).replace(' ', '_of_the_table | ')} |" for _ in range(25)]
    terms = " + ".join(f"x_{{{k}}}^2" for k in range(40))
    cells = [
        f"# {take(14)}\n\n{take(150)}",
        f"## {take(20)}\n\n> {take(200)}",
        "\n".join([table[0], "|---" * 9 + "|", *table[1:]]),
        rf"$$S = {terms}, \qquad T = {terms}$$",
        web.GUESS.replace("Which", take(90)).replace("Squares", take(200)),
        web.code(web.EXPLORER),
        web.task(1, take(250)),
        "## Summary\n\n" + "\n".join(f"1. {take(20)}" for _ in range(12)),
    ]
    path = web.write(tmp_path / "own" / "long.ipynb", *cells)
    with web.lecture(browser, tmp_path, path, "--slides") as (page, address):
        visit(page, address)
        page.locator(".knobs input").first.wait_for(state="attached")
        steps = turn_every_slide(page)
    assert faults_in(steps) == {}
    shown = set(" ".join(step["text"] for step in steps).replace("_of_the_table", "").split())
    assert {f"word{k}" for k in range(1400)} - {*words} - shown == set()


def test_the_scrolling_page_has_live_explorers_and_working_links(browser, tmp_path):
    copy_course(tmp_path / "course", {"notebooks/data.csv": b"1,2", "notebooks/grades.csv": b"3"})
    text = "# Own\n\n$e = P - A$ [data](data.csv) [on](next.ipynb)"
    cells = web.code(web.EXPLORER), web.code('pe.practice("meine", seed=1)')
    path = web.write(tmp_path / "course/notebooks/own.ipynb", text, *cells)
    web.write(tmp_path / "course/notebooks/next.ipynb", "# The next one")
    write_own(path.parent / "meine")
    with web.lecture(browser, tmp_path, path) as (page, address):
        page.goto(address)
        explorer = page.locator(".jp-OutputArea-output:has(img.widget-image)").first
        image = explorer.locator("img.widget-image")
        image.wait_for()
        picture, sentence = image.screenshot(), explorer.locator("[aria-live]").last.inner_text()
        explorer.locator(".noUi-handle").first.press("PageUp")
        expect(explorer.locator("[aria-live]").last).not_to_have_text(sentence)
        wait_until(lambda: image.screenshot() != picture)
        expect(page.locator("mjx-container").first).to_be_attached()
        assert page.get_by_text("import prognose_edu").count() == 0
        go_round(page.locator(".prognose-practice"), "line 2: ZeroDivisionError")

        link = page.get_by_role("link", name="data").evaluate("link => link.href")
        assert page.request.get(link).body() == b"1,2"
        assert page.request.get(link.replace("data.csv", "grades.csv")).status == 403

        page.get_by_role("link", name="on", exact=True).click()
        page.get_by_role("heading", name="The next one").wait_for()
        wait_until(lambda: b"Kernel shutdown" in (tmp_path / "server.log").read_bytes())
        page.context.clear_cookies()
        assert "/login" in page.request.get(address.partition("?")[0]).url
