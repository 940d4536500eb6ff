"""Run a notebook with an explorer, save it, and come back to it."""

from urllib.parse import urljoin

import pytest
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import expect
from support.lab import KERNEL, PANEL, run_all

pytestmark = pytest.mark.browser

PATH = "saved.ipynb"
CELLS = [
    "import prognose_edu as pe\npe.widgets.BenchmarkExplorer()",
    "import ipywidgets\nipywidgets.Button(description='My own')",
    "pe.practice('03_three_rivals')",
]
METADATA = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
WAIT = {"timeout": 60_000}


def shows_the_picture(page, saved):
    page.wait_for_function(f"window.jupyterapp && {PANEL}?.context?.isReady")
    # An untrusted notebook would show the picture in any case.
    assert page.evaluate(f"[...{PANEL}.model.cells].every(cell => cell.trusted)")
    cell = page.locator(".jp-CodeCell").first
    expect(cell.locator(".jp-RenderedImage img")).to_have_attribute(
        "src", f"data:image/png;base64,{saved}", **WAIT
    )
    expect(cell.locator(".jupyter-widgets")).to_have_count(0)
    expect(page.get_by_text("Practice: run this cell")).to_be_attached(**WAIT)


def test_a_saved_explorer_comes_back_as_its_picture(lab):
    notebook = new_notebook(cells=list(map(new_code_cell, CELLS)), metadata=METADATA)
    lab.page.evaluate(
        "async ([path, content]) => { await jupyterapp.serviceManager.contents.save("
        "path, {type: 'notebook', format: 'json', content}) }",
        [PATH, notebook],
    )
    with lab.notebook(PATH) as page:
        run_all(page)
        expect(page.get_by_role("button", name="My own")).to_be_attached(**WAIT)
        page.evaluate(f"async () => {{ await {PANEL}.context.save() }}")
        saved = page.evaluate(f"{PANEL}.model.toJSON().cells[0].outputs[0].data['image/png']")

        # Notebook 7, while the kernel lives: the other widget finds it again.
        login = page.context.storage_state()
        with page.context.browser.new_context(storage_state=login) as context:
            other = context.new_page()
            other.set_default_timeout(120_000)
            other.goto(urljoin(page.url, f"/notebooks/{PATH}"))
            shows_the_picture(other, saved)
            expect(other.get_by_role("button", name="My own")).to_be_attached(**WAIT)
            assert other.evaluate(f"{KERNEL}.id") == page.evaluate(f"{KERNEL}.id")

    # JupyterLab, with a new kernel.
    with lab.notebook(PATH) as page:
        shows_the_picture(page, saved)
        run_all(page)
        expect(page.locator("img.widget-image")).to_be_visible(**WAIT)
