"""The whole course, exported once and opened from the disk with the network off."""

import io
import re
from html import unescape
from urllib.parse import unquote

import numpy as np
import pytest
from bs4 import BeautifulSoup
from matplotlib.figure import Figure
from PIL import Image
from playwright.sync_api import expect
from support.course import LESSONS, NOTEBOOKS, explorers
from support.dragging import Shown
from support.lab import chromium
from support.web import faults_of_a_written_slide, offline_page, settle, turn_every_slide, visit
from typer.testing import CliRunner

from prognose_edu.cli.app import app
from prognose_edu.plots.narrow import SMALLEST_POINTS
from prognose_edu.problems.files import find
from prognose_edu.problems.markup import as_line
from prognose_edu.sheets.tasks import Choice, sheet_names, tasks_of
from prognose_edu.widgets.base import handles
from prognose_edu.widgets.picture import Picture
from prognose_edu.widgets.room import PHONE

pytestmark = [pytest.mark.browser, pytest.mark.slow]
expect.set_options(timeout=60_000)
each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)

# Move a task's controls through all their positions, the last control fastest. What only a handle
# moves is set as the handle would set it; a test below drags the handles themselves.
EVERY_STATE = """async explorer => {
    const made = (await explorers).get(explorer), seen = [];
    const count = input => input.length ?? (input.type == 'range' ? +input.max + 1 : 2);
    async function go([[name, stops], ...rest]) {
        const input = explorer.querySelector(`[name="${name}"]`);
        for (let k = 0; k < (input ? count(input) : stops.length); k++) {
            if (input) {
                input[{range: 'value', checkbox: 'checked'}[input.type] ?? 'selectedIndex'] = k;
                input.dispatchEvent(new Event('input'));
            } else made.set({[name]: stops[k]});
            if (rest.length) { await go(rest); continue; }
            while (explorer.ariaBusy == 'true') await new Promise(go => setTimeout(go));
            const sharp = [...explorer.querySelectorAll('img')].filter(image =>
                innerWidth > 390 ? image.naturalWidth > 1280 : image.naturalWidth == 709);
            const sentence = explorer.querySelector('.sentence').textContent;
            seen.push([sentence, sharp.map(image => image.src).join()]);
        }
    }
    await go(made.stops);
    return seen;
}"""

PICTURE_WIDTH_AND_HEIGHT_WITH_CONTROLS = """explorer => {
    const picture = explorer.querySelector('img').getBoundingClientRect();
    return [picture.width, picture.bottom - explorer.getBoundingClientRect().top];
}"""
LEAST_WIDTH = 11 * 72 / SMALLEST_POINTS * PHONE.inches
"""Of a narrow picture whose labels have 11 pixels."""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    result = CliRunner().invoke(app, ["export", str(folder)])
    assert result.exit_code == 0, result.output
    return folder


@pytest.fixture(scope="module")
def browser(needs_chromium):
    with chromium() as running:
        yield running


@pytest.fixture(scope="module")
def hall(browser):
    with offline_page(browser) as page:
        yield page


@pytest.fixture(scope="module")
def phone(browser):
    with offline_page(browser, 390, 844) as page:
        yield page


def page_of(site, path):
    return site / "notebooks" / f"{path.stem}.html"


def said(explorer):
    return explorer.sentence + "".join(f" Note: {note}" for note in explorer.notes)


def is_narrow(page):
    return page.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_every_slide_fits_and_can_be_read_from_the_back(site, hall, path):
    visit(hall, site / "notebooks" / f"{path.stem}.slides.html")
    steps = turn_every_slide(hall)
    assert [(s["number"], fault) for s in steps for fault in faults_of_a_written_slide(s)] == []
    pictures = [step["picture"] for step in steps if step["picture"]]
    assert pictures or path not in LESSONS
    assert all(pixels >= 1280 for _, pixels in pictures), pictures


@each_lesson
def test_every_task_says_on_a_phone_what_the_live_explorer_says(site, phone, path, monkeypatch):
    # Only the words are compared here, and painting every state again would double the cost.
    monkeypatch.setattr(Figure, "draw", lambda *_: None)
    monkeypatch.setattr(Figure, "draw_artist", lambda *_: None)
    visit(phone, page_of(site, path))
    live = explorers.__wrapped__(int(path.name[:2]))
    tasks = [(explorer, *task) for explorer in live for task in explorer.tasks.items()]
    assert phone.locator(".question.task").count() == len(tasks) > 0
    for explorer, number, task in tasks:
        shown = phone.locator(f'.explorer[data-task="{number}"]')
        assert shown.count() == bool(task.stops)
        if not task.stops:
            continue
        shown.scroll_into_view_if_needed()
        expect(shown.locator(".sentence")).to_have_text(said(explorer.set_up(number)))
        width, height = shown.evaluate(PICTURE_WIDTH_AND_HEIGHT_WITH_CONTROLS)
        assert width >= LEAST_WIDTH and height <= 844, number
        seen, states = shown.evaluate(EVERY_STATE), list(task.states())
        assert [sentence for sentence, _ in seen] == [said(explorer.set(**s)) for s in states]
        assert all(pictures for _, pictures in seen)
        assert len({pictures for _, pictures in seen}) > 1
        wording = shown.locator("..").locator("> p").all_text_contents()
        for label, action in explorer.actions().items():
            if label in " ".join(wording):  # a button that the task names
                shown.get_by_role("button", name=label).click()
                action()
                expect(shown.locator(".sentence")).to_have_text(said(explorer))
    assert is_narrow(phone)
    assert phone.locator(".katex-error, .error").count() == 0


@each_lesson
def test_every_still_picture_has_a_narrow_layout_on_a_phone(site, phone, path):
    visit(phone, page_of(site, path))
    pictures = phone.locator(".picture:not(.layers):has(img[data-key])")
    shown = pictures.locator("img.narrow:visible")
    expect(shown).to_have_count(pictures.count())
    widths = shown.evaluate_all(
        """all => Promise.all(all.map(image =>
            ((image.loading = 'eager'), image.decode().then(() => image.width))))"""
    )
    assert min(widths) >= LEAST_WIDTH


@pytest.mark.parametrize("number", [2, 3, 4, 5, 7, 13])
def test_a_tasks_handles_stop_at_its_stored_states(site, hall, number):
    (path,) = (path for path in LESSONS if path.name.startswith(f"{number:02}"))
    visit(hall, page_of(site, path))
    dragged = 0
    for explorer in explorers(number):
        for task_number, task in explorer.tasks.items():
            shown = Shown(hall.locator(f'.explorer[data-task="{task_number}"]'), explorer)
            offered = {
                label: moved
                for label, handle in handles(explorer.set_up(task_number)).items()
                if (moved := [name for name in handle["controls"] if name in task.stops])
            }
            if not offered:
                continue
            shown.element.scroll_into_view_if_needed()
            expect(shown.element.locator(".handle")).to_have_count(len(offered))
            for label, moved in offered.items():
                shown.drag_past_a_stop(label, {name: task.stops[name] for name in moved})
                dragged += 1
    assert dragged


def test_exported_slides_have_working_controls_and_notes(site, browser):
    (live,) = (explorer for explorer in explorers(7) if 1 in explorer.tasks)
    with offline_page(browser) as page:
        visit(page, site / "notebooks/07_gova.slides.html")
        while not page.locator('.present .explorer[data-task="1"]').count():
            page.keyboard.press("PageDown")
        sentence = page.locator(".present .sentence")
        expect(sentence).to_have_text(said(live.set_up(1)))
        page.keyboard.press("+")
        expect(sentence).to_have_text(said(live.set(**list(live.tasks[1].states())[1])))
        with page.expect_popup() as opened:
            page.keyboard.press("s")
        note = page.locator(".present .notes p").first.text_content()[:20]
        expect(opened.value.locator(".speaker-controls-notes")).to_contain_text(note)


def test_a_stored_picture_is_the_live_one(site, browser, monkeypatch):
    monkeypatch.setattr(Picture, "dpi", 200)
    (path,) = (path for path in LESSONS if path.name.startswith("07"))
    (explorer,) = (each for each in explorers.__wrapped__(7) if 1 in each.tasks)
    last = list(explorer.tasks[1].states())[-1]
    live = np.asarray(Image.open(io.BytesIO(explorer.set(**last).png)), dtype=int)
    with offline_page(browser) as page:
        visit(page, page_of(site, path))
        files = page.locator('.explorer[data-task="1"]').evaluate(EVERY_STATE)[-1][1].split(",")
    layers = [Image.open(site / unquote(file).split(f"{site.name}/")[1]) for file in files]
    stored = Image.alpha_composite(*(layer.convert("RGBA") for layer in layers)).convert("RGB")
    assert np.abs(np.asarray(stored) - live).max() <= 8  # half of one of 16 shades


@each_lesson
def test_guesses_answer_on_the_page(site, hall, path):
    visit(hall, page_of(site, path))
    guesses = hall.locator(".guess").all()
    assert guesses
    for guess in guesses:
        answer = guess.locator(".answer > :not(summary)").first
        expect(answer).to_be_hidden()
        verdicts = {}
        for button in guess.locator("button").all():
            button.dispatch_event("click")
            letter = button.locator(".letter").inner_text()
            verdicts[letter] = guess.get_by_role("status").inner_text()
        right = [f"({letter})" for letter, verdict in verdicts.items() if "Right" in verdict]
        assert right == [answer.inner_text()[:3]]


@each_lesson
def test_every_problem_can_be_practised_on_a_phone(site, phone, path):
    visit(phone, page_of(site, path))
    practice, number = phone.locator(".practice"), int(path.name[:2])
    for file in find([2, 3, 4, 5] if number == 14 else [number]):
        expect(practice.get_by_role("heading")).to_have_text(shown_as(file.example.title))
        assert practice.locator(".practice-verdict").count() == len(file.example.parts)
        loaded = practice.locator("img").evaluate_all(
            "all => Promise.all(all.map(i => i.decode()))"
        )
        assert len(loaded) == bool(file.example.picture)
        for image in practice.locator("img").all():  # 10 points have 11 pixels
            assert image.bounding_box()["width"] / file.example.picture.size[0] * 10 / 72 >= 11
        assert is_narrow(phone)
        practice.get_by_role("button", name="Another one").dispatch_event("click")


def shown_as(markdown):
    return BeautifulSoup(as_line(markdown), "html.parser").text


def test_the_sheets_choices_answer_on_the_page(site, phone):
    for sheet in sheet_names():
        visit(phone, site / "exercises" / f"{sheet}.html")
        replies = phone.evaluate(
            """[...document.querySelectorAll('.choice')].map(choice =>
                [...choice.querySelectorAll('button')].map(button =>
                    (button.click(), choice.querySelector('.verdict').textContent)))"""
        )
        written = [
            [
                f"✓ Right. {task.lesson}" if k == task.right else f"✗ Not this one. {task.wrong[k]}"
                for k in task.letters
            ]
            for task in tasks_of(sheet).values()
            if isinstance(task, Choice)
        ]
        # Code is shown as code, without the backticks that mark it.
        assert replies == [[reply.replace("`", "") for reply in each] for each in written], sheet
        assert is_narrow(phone), sheet
        assert phone.locator(".katex-error").count() == 0, sheet


def test_a_task_by_keyboard_alone(site, hall):
    visit(hall, site / "notebooks/07_gova.html")
    hall.keyboard.press("Tab")
    expect(hall.locator(":focus")).to_have_text("Skip to the text")
    hall.keyboard.press("Enter")
    for _ in range(40):
        hall.keyboard.press("Tab")
        if hall.locator("input[type=range]:focus").count():
            break
    task = hall.locator(".task:focus-within")
    settle(hall)
    expect(task.locator("img").first).to_be_visible()
    before = task.locator(".sentence").inner_text()
    hall.keyboard.press("ArrowRight")
    expect(task.locator(".sentence")).not_to_have_text(before)
    while not hall.locator("summary:focus").count():
        hall.keyboard.press("Tab")
    hall.keyboard.press("Enter")
    expect(task.locator(".answer p").first).to_be_visible()


def test_the_handout_has_no_controls_and_its_answers_at_the_end(site, browser):
    with offline_page(browser, 680, 1000) as page:
        visit(page, site / "notebooks/07_gova.html")
        expect(page.locator(".answers")).to_be_hidden()
        page.emulate_media(media="print")
        assert page.locator(":is(nav, button:not(.options *), input, select):visible").count() == 0
        questions = page.locator(".question")
        assert page.locator(".answers > div:visible").count() == questions.count()
        assert page.locator(".question .answer:visible").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= 680


def test_the_glossary_and_the_reference(site, phone):
    visit(phone, site / "index.html")
    assert is_narrow(phone)
    phone.get_by_role("link", name="Glossary").first.click()
    phone.get_by_role("searchbox").fill("prognosequalitäts")
    phone.locator(".entry:visible", has_text="Quality matrix").get_by_role("link").click()
    assert "07_gova.html#" in phone.url
    expect(phone.locator(":target")).to_be_in_viewport()
    for name in "glossary", "reference":
        visit(phone, site / f"{name}.html")
        assert is_narrow(phone)
        assert phone.locator(".katex-error").all_inner_texts() == []
    entry = phone.locator("#theil_v")
    expect(entry.locator(".lessons a").first).to_contain_text("03")
    assert entry.locator(".formula .sqrt .mfrac").count() == 1
    fonts = phone.evaluate(
        "[...document.fonts].filter(f => f.status == 'loaded').map(f => f.family)"
    )
    assert {"KaTeX_Main", "KaTeX_Math"} <= set(fonts)


def test_every_link_leads_somewhere_in_the_site(site):
    pages = {path: path.read_text("utf-8") for path in site.rglob("*.html")}
    ids = {p: set(map(unescape, re.findall(r' id="([^"]*)"', text))) for p, text in pages.items()}
    for path, text in pages.items():
        assert "<a>" not in text, path.name
        for link in set(re.findall(r'<(?:a|link|script|img)\b[^>]* (?:href|src)="([^"]*)"', text)):
            file, _, anchor = unquote(unescape(link)).partition("#")
            if ":" not in file:
                target = (path.parent / file).resolve() if file else path
                assert target.is_file() and target.is_relative_to(site), (path.name, link)
                assert not anchor or anchor in ids[target], (path.name, link)


def test_the_site_is_small_and_holds_no_solutions(site):
    assert sum(path.stat().st_size for path in site.rglob("*") if path.is_file()) < 60e6
    assert not list(site.rglob("*.ipynb")) + list(site.rglob("*.py"))
    for sheet in sheet_names():
        text = BeautifulSoup((site / f"exercises/{sheet}.html").read_bytes(), "html.parser").text
        others = [task for task in tasks_of(sheet).values() if not isinstance(task, Choice)]
        assert text.count("# your answer") >= sum(hasattr(task, "reference") for task in others)
        assert not re.search("BEGIN SOLUTION|HIDDEN TESTS", text)
        for task in others:
            secrets = [getattr(task, "lesson", ""), *getattr(task, "rubric", [])]
            assert not [secret for secret in secrets if secret and secret in text]
