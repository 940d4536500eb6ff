"""Run a lesson, save it, and come back to it."""

from urllib.parse import urljoin

import pytest
from playwright.sync_api import expect
from support.lab import PANEL, render_all, run_all

pytestmark = pytest.mark.browser
PATH = "notebooks/05_linear_correction.ipynb"
LIVE = "img.widget-image"
WAIT = {"timeout": 60_000}


@pytest.fixture(scope="module")
def saved(lab):
    """The explorer's picture in base64, once the lesson is saved and its kernel is gone."""
    with lab.notebook(PATH) as page:
        run_all(page)
        expect(page.locator(LIVE).first).to_be_attached(**WAIT)
        page.evaluate(f"async () => {{ await {PANEL}.context.save() }}")
        cells = page.evaluate(f"{PANEL}.model.toJSON().cells")
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    live = next(output for output in outputs if "widget-view" in str(list(output.get("data", []))))
    return live["data"]["image/png"]


def shows_the_picture(page, saved):
    page.wait_for_function(f"window.jupyterapp && {PANEL}?.context?.isReady")
    # An untrusted notebook would show the picture in any case.
    assert page.evaluate(f"[...{PANEL}.model.cells].every(c => c.type != 'code' || c.trusted)")
    render_all(page)
    picture = page.locator(f'.jp-RenderedImage img[src$="{saved}"]')
    expect(picture.or_(page.get_by_text("model not found")).first).to_be_attached(**WAIT)
    expect(page.get_by_text("model not found")).to_have_count(0)
    expect(picture).to_be_visible(**WAIT)
    expect(page.locator(".noUi-handle")).to_have_count(0)


def test_jupyterlab_shows_the_picture_and_a_run_brings_the_controls_back(lab, saved):
    with lab.notebook(PATH) as page:
        shows_the_picture(page, saved)
        run_all(page)
        expect(page.locator(".noUi-handle").first).to_be_visible(**WAIT)


def test_notebook_7_shows_the_picture(lab, saved):
    with lab.page.context.browser.new_context(
        storage_state=lab.page.context.storage_state()
    ) as context:
        page = context.new_page()
        page.set_default_timeout(120_000)
        page.goto(urljoin(lab.page.url, f"/notebooks/{PATH}"))
        shows_the_picture(page, saved)
