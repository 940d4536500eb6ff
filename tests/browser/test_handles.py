"""Take hold of the explorers, in every place where they are live."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect
from support import web
from support.dragging import Shown, by_touch, centre
from support.explorers import HANDS_ON, on_screen
from support.lab import KERNEL, run_all

import prognose_edu as pe
from prognose_edu.widgets.base import handles

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)

GAME = "ForecasterExplorer"
# Press a key 30 times before the kernel can answer once.
BURST = """handle => {
    const image = handle.closest('.prognose-picture').querySelector('img');
    window.frames_drawn = 0;
    new MutationObserver(changes => frames_drawn += changes.length)
        .observe(image, {attributeFilter: ['src']});
    const before = handle.getBoundingClientRect().top;
    handle.focus();
    const press = () => handle.dispatchEvent(new KeyboardEvent('keydown', {key: 'ArrowUp'}));
    for (let k = 0; k < 30; k++) press();
    return before - handle.getBoundingClientRect().top;
}"""


def write(path, names):
    cells = [web.code(f"import prognose_edu as pe\npe.widgets.{name}()") for name in names]
    return web.write(path, "# Handles", *cells)


def in_notebook(page, names, density=1):
    """Each explorer of the page, with a twin that has the same room."""
    boxes = page.locator(".prognose-explorer")
    expect(boxes).to_have_count(len(names))
    for box, name in zip(boxes.all(), names, strict=True):
        box.scroll_into_view_if_needed()
        width = box.locator(".prognose-picture").evaluate("each => each.parentNode.clientWidth")
        twin = on_screen(getattr(pe.widgets, name)(), width, density)
        expect(box.locator("img")).to_have_js_property("naturalWidth", twin._pixels.width)
        yield Shown(box, twin)


@contextmanager
def in_jupyterlab(lab, names):
    path = write(lab.folder / "handles.ipynb", names)
    with lab.notebook(path.name, height=768) as page:
        run_all(page)
        yield in_notebook(page, names)


def take_hold(shown, labels):
    for label in labels:
        shown.drag(label)
        shown.press_arrows(label)


def test_every_handle_in_jupyterlab(lab):
    with in_jupyterlab(lab, HANDS_ON) as explorers:
        for shown in explorers:
            take_hold(shown, handles(shown.twin))


def test_every_explorer_in_notebook_7(lab):
    path = write(lab.folder / "seven.ipynb", HANDS_ON)
    with lab.browser.new_page(viewport={"width": 1366, "height": 768}) as page:
        page.set_default_timeout(120_000)
        page.goto(f"{lab.url}/notebooks/{path.name}?token={lab.token}")
        page.wait_for_function(f"window.jupyterapp && {KERNEL}?.connectionStatus == 'connected'")
        assert page.evaluate("jupyterapp.name") == "Jupyter Notebook"
        page.evaluate(f"async () => {{ await {KERNEL}.info }}")
        run_all(page)
        for shown in in_notebook(page, HANDS_ON):
            take_hold(shown, list(handles(shown.twin))[:1])
        page.evaluate(f"async () => {{ await {KERNEL}.shutdown() }}")


def test_every_explorer_by_touch_on_a_phones_scrolling_page(lab, tmp_path):
    path = write(tmp_path / "own" / "handles.ipynb", HANDS_ON)
    phone = {"width": 390, "height": 844, "device_scale_factor": 2, "has_touch": True}
    with web.lecture(lab.browser, tmp_path, path, **phone) as (page, address):
        page.goto(address)
        for shown in in_notebook(page, HANDS_ON, density=2):
            image = shown.element.locator("img")
            width = image.bounding_box()["width"]
            assert 300 < width < 390
            assert image.evaluate("image => image.naturalWidth") == pytest.approx(2 * width, abs=2)
            shown.drag(list(handles(shown.twin))[-1], by_touch)


def test_every_handle_on_live_slides(lab, tmp_path):
    path = write(tmp_path / "own" / "handles.ipynb", HANDS_ON)
    with web.lecture(lab.browser, tmp_path, path, "--slides") as (page, address):
        web.visit(page, address)
        for cell, name in enumerate(HANDS_ON):
            slide = web.go_to(page, f'.explorer[data-explorer="{cell}-0"]')
            here = page.evaluate("Reveal.getIndices().h")
            shown = Shown(slide.locator(".explorer"), getattr(pe.widgets, name)())
            for label in handles(shown.twin):
                shown.drag(label)
                # On a slide, only a control that was reached with Tab keeps the arrow keys.
                page.keyboard.press("Shift+Tab")
                page.keyboard.press("Tab")
                shown.press_arrows(label)
            assert page.evaluate("Reveal.getIndices().h") == here
            page.keyboard.press("Escape")


def test_the_game_does_what_its_player_meant(lab):
    with in_jupyterlab(lab, [GAME]) as explorers:
        (shown,) = explorers
        page, game = shown.page, shown.twin
        sentence = shown.element.locator("[aria-live]").last
        number = shown.element.get_by_role("textbox", name="Your forecast")
        publish, reset = (page.get_by_role("button", name=n) for n in ("Publish forecast", "Reset"))

        # The handle moves at once, and of 30 places the kernel draws the first and the last.
        handle = shown.handle("Your forecast")
        rise = shown.pixel("Your forecast", 1, 2)[1] - shown.pixel("Your forecast", 1, 5)[1]
        assert handle.evaluate(BURST) == pytest.approx(rise, abs=1.5)
        expect(sentence).to_have_text(game.set(forecast=5).sentence)
        shown.agrees("Your forecast")
        assert page.evaluate("frames_drawn") == 2

        for typed, meant in ("3.5", 3.5), ("4,5", 4.5):
            page.mouse.click(*centre(sentence))
            number.click()
            page.keyboard.type(typed)
            page.keyboard.press("Enter")
            expect(sentence).to_have_text(game.set(forecast=meant).sentence)

        number.fill("35")
        publish.click()
        expect(shown.element.get_by_role("alert")).to_contain_text("from -10.0 to 14.0, not “35”")
        number.fill("1.5")
        publish.dblclick()
        expect(sentence).to_have_text(game.publish(1.5).sentence)

        reset.dblclick()
        expect(sentence).to_contain_text("Throw away the round that")
        reset.click()
        expect(sentence).to_have_text(game.reset().sentence)
