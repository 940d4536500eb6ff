"""Open each lesson in JupyterLab, run it, move a control of each explorer and see it answer."""

import re

import pytest
from playwright.sync_api import expect
from support import web
from support.course import LESSONS
from support.lab import PANEL, run_all
from support.practice import go_round, write_own

pytestmark = pytest.mark.browser
expect.set_options(timeout=60_000)

PICTURE = """async image => {
    const bytes = await (await fetch(image.src)).arrayBuffer();
    return new Uint8Array(await crypto.subtle.digest('SHA-1', bytes)).join();
}"""
OUTPUT_TYPES = (
    f"""{PANEL}.model.toJSON().cells.flatMap(c => c.outputs ?? []).map(o => o.output_type)"""
)


def move_a_control(explorer):
    handles = explorer.locator(".noUi-handle, .handle")
    if handles.count():
        handle = handles.first
        at_top = handle.get_attribute("aria-valuenow") == handle.get_attribute("aria-valuemax")
        handle.press("ArrowLeft" if at_top else "ArrowRight")
    else:
        menu = explorer.locator("select").first
        following = menu.evaluate("menu => (menu.selectedIndex + 1) % menu.length")
        menu.select_option(index=following)


def test_the_course_opens_on_the_overview(lab):
    assert lab.opened_on == "notebooks/00_overview.ipynb"


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_control_changes_the_picture(lab, path):
    with lab.notebook(f"notebooks/{path.name}") as page:
        assert page.get_by_text("model not found").count() == 0
        run_all(page)
        assert "error" not in page.evaluate(OUTPUT_TYPES)
        expect(page.locator(".prognose-practice .practice-check")).to_be_visible()
        assert page.locator(".prognose-practice:focus-within").count() == 0
        explorers = page.locator(".jp-OutputArea-output:has(img.widget-image)")
        saved = path.read_text(encoding="utf-8").count("Explorer: ")
        expect(explorers).to_have_count(saved, timeout=60_000)
        for explorer in explorers.all():
            image = explorer.locator("img.widget-image").first
            image.scroll_into_view_if_needed()
            expect(explorer.locator("[aria-busy=false]")).to_be_attached(timeout=60_000)
            address, before = image.get_attribute("src"), image.evaluate(PICTURE)
            move_a_control(explorer)
            expect(image).not_to_have_attribute("src", address, timeout=60_000)
            assert image.evaluate(PICTURE) != before
            assert explorer.get_by_role("alert").count() == 0
        assert page.locator(".jupyter-widgets-error-widget").count() == 0
        assert page.locator("mjx-merror").count() == 0
        prose = " ".join(page.locator(".jp-MarkdownCell .jp-RenderedMarkdown").all_text_contents())
        assert "Practise" in prose and not re.search(r"slide:|-->|(above|below)\]|\[task ", prose)
        assert page.get_by_text("Jupyter news").count() == 0


def test_practice_keeps_its_keys_and_each_of_two_its_own_answers(lab):
    write_own(lab.folder / "meine")
    cell = 'import prognose_edu as pe\npe.practice("meine", seed=1)'
    web.write(lab.folder / "practice.ipynb", web.code(cell), web.code(cell))
    with lab.notebook("practice.ipynb") as page:
        run_all(page)
        expect(page.locator(".prognose-practice")).to_have_count(2)
        one, other = page.locator(".prognose-practice").all()
        cells = page.locator(".jp-Cell").count()
        other.get_by_role("textbox").last.click()
        for key in "1", "Tab", "Space", "ArrowDown", "a", "d", "d", "m", "Tab", "Enter":
            page.keyboard.press(key)
        expect(other.get_by_role("status")).to_contain_text("1 von 4")
        go_round(one, "line 2: ZeroDivisionError")
        expect(other.get_by_role("textbox").last).to_have_value("1")
        expect(other.get_by_role("radio", name="Nein")).to_be_checked()
        assert page.locator(".jp-Cell").count() == cells
