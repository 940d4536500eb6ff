"""The server extension, on Jupyter's own contents managers."""

import asyncio
import subprocess
import sys
from types import SimpleNamespace

import nbformat
import pytest
from jupyter_core.utils import ensure_async
from jupyter_server.services.contents.filemanager import (
    AsyncFileContentsManager,
    FileContentsManager,
)
from nbformat.sign import NotebookNotary
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

import prognose_edu as pe
from prognose_edu.course.reopening import (
    WIDGET_VIEW,
    _load_jupyter_server_extension,
    keep_pictures_only,
)
from prognose_edu.widgets import BenchmarkExplorer

VIEW = {WIDGET_VIEW: {"model_id": "ended", "version_major": 2, "version_minor": 0}}


def shown(text, alt=None, picture=True):
    data = VIEW | {"text/plain": text} | ({"image/png": "AAAA"} if picture else {})
    return new_output("display_data", data, metadata={"image/png": {"alt": alt}} if alt else {})


def notebook_with(*outputs):
    return new_notebook(cells=[new_markdown_cell("Mine"), new_code_cell(outputs=list(outputs))])


def keeps_its_view(output):
    keep_pictures_only(notebook := notebook_with(output))
    return WIDGET_VIEW in notebook.cells[1].outputs[0].data


def test_an_explorer_loses_its_view_whatever_its_class_is_called():
    class Mine(BenchmarkExplorer):
        pass

    data, metadata = Mine()._repr_mimebundle_()
    assert WIDGET_VIEW in data
    assert not keeps_its_view(new_output("display_data", data, metadata=metadata))


def test_practice_loses_its_view():
    data, metadata = pe.practice(3)._repr_mimebundle_()
    assert WIDGET_VIEW in data
    assert not keeps_its_view(new_output("display_data", data, metadata=metadata))


def test_so_does_an_explorer_that_showed_an_error():
    assert not keeps_its_view(shown("UploadExplorer: ValueError: no rows", "A chart. MAE is 1."))


@pytest.mark.parametrize(
    "output",
    [
        shown("IntSlider(value=0)", picture=False),
        shown("Canvas(toolbar=Toolbar())"),
        shown("Map: Vienna", alt="A street map"),
        shown("DataExplorer: 3 rows"),
        shown("Practice: my own widget", picture=False),
        shown("DataExplorer: 3 rows", alt="3 rows", picture=False),
    ],
)
def test_other_widgets_keep_theirs(output):
    assert keeps_its_view(output)


@pytest.fixture(params=[FileContentsManager, AsyncFileContentsManager])
def ask(request, tmp_path):
    """Call a method of a contents manager that serves a saved lesson."""
    explorer = shown("ShiftExplorer: It lags.", "Two lines. It lags.")
    printed = new_output("stream", text="kept")
    nbformat.write(notebook_with(explorer, shown("Canvas()"), printed), tmp_path / "saved.ipynb")
    notary = NotebookNotary(db_file=":memory:", secret=b"test")
    manager = request.param(root_dir=str(tmp_path), notary=notary)
    _load_jupyter_server_extension(SimpleNamespace(contents_manager=manager))
    return lambda method, **options: asyncio.run(
        ensure_async(getattr(manager, method)("saved.ipynb", **options))
    )


def test_opening_drops_that_view_alone_and_leaves_the_file(ask, tmp_path):
    before = (tmp_path / "saved.ipynb").read_bytes()
    expected = nbformat.reads(before.decode(), as_version=4)
    del expected.cells[1].outputs[0].data[WIDGET_VIEW]
    expected.cells[1].metadata.trusted = False
    assert ask("get", type="notebook")["content"] == expected
    assert ask("get", type="notebook", content=False)["content"] is None
    assert (tmp_path / "saved.ipynb").read_bytes() == before


def test_a_notebook_can_be_trusted_and_then_opens_trusted(ask):
    ask("trust_notebook")
    cell = ask("get", type="notebook")["content"].cells[1]
    assert cell.metadata.trusted
    assert WIDGET_VIEW not in cell.outputs[0].data


def test_the_server_imports_nothing_heavy():
    code = "import sys, prognose_edu.course.reopening; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not {"numpy", "pandas", "matplotlib", "ipywidgets"} & set(loaded)
