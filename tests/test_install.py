"""Build the wheel, install it into new environments outside the checkout, and use it there.

One is a laptop's, with the newest libraries. The other has Colab's, and runs the lessons.
Set INSTALL_FROM to try another source, such as git+file://localhost/path/to/the/checkout.
"""

import csv
import json
import os
import re
import shutil
import subprocess
import sys
import urllib.request
import zipfile
from contextlib import contextmanager

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output
from support.course import LESSONS, ROOT
from support.kernel import kernel_of
from support.lab import free_port, serving
from support.sheets import SHEETS, solved

from prognose_edu.course.reopening import WIDGET_VIEW

pytestmark = pytest.mark.slow

PINS = ROOT / "tests/colab_pins.txt"
PROGRAMS = "Scripts" if os.name == "nt" else "bin"


def run(*command, cwd):
    settings = {
        "MPLBACKEND": "agg",
        "PYTHONUTF8": "1",
        "PYTHONPATH": "",
        "PYTHONDONTWRITEBYTECODE": "",
    }
    done = subprocess.run(
        command, cwd=cwd, env=os.environ | settings, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    return done.stdout


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("installed")


@pytest.fixture(scope="module")
def wheel(home):
    run(sys.executable, "-m", "build", "--outdir", home / "dist", ROOT, cwd=home)
    return next(home.glob("dist/*.whl"))


@pytest.fixture(scope="module")
def programs(home, wheel):
    """The folder of the new environment's programs, once `init` has made a working folder."""
    run(sys.executable, "-m", "venv", "env", cwd=home)
    folder = home / "env" / PROGRAMS
    source = f"prognose_edu[teach] @ {os.environ.get('INSTALL_FROM', wheel.as_uri())}"
    run(folder / "python", "-m", "pip", "install", "--quiet", "--no-compile", source, cwd=home)
    run(folder / "prognose-edu", "init", "course", cwd=home)
    return folder


def test_the_wheel_holds_the_licences(wheel):
    names = {name.rsplit("/")[-1] for name in zipfile.ZipFile(wheel).namelist()}
    assert {"LICENSE", "NOTICE", "bank_of_england_LICENCE.txt", "py.typed"} <= names


def test_the_wheel_holds_all_that_pages_and_slides_are_made_of(wheel):
    paths = [path for path in (ROOT / "prognose_edu/course/web").rglob("*") if path.is_file()]
    needed = {path.relative_to(ROOT).as_posix() for path in paths if path.suffix != ".pyc"}
    assert any(name.endswith(".woff2") for name in needed)
    assert needed <= set(zipfile.ZipFile(wheel).namelist())


@contextmanager
def contents_of(command, home):
    """Start a Jupyter server. Yield its token, and a function that gets a path of its contents."""
    url = f"http://127.0.0.1:{(port := free_port())}/api"
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def get(path):
        with direct.open(f"{url}/contents/{path}") as answer:
            return json.load(answer)["content"]

    with serving([*command, "--no-browser", f"--port={port}"], url, home):
        (record,) = home.glob("jupyter_runtime_dir/jpserver-*.json")
        yield json.loads(record.read_text())["token"], get


def test_start_serves_the_course_behind_a_token(programs, home):
    with contents_of([programs / "prognose-edu", "start"], home) as (token, get):
        served = {entry["name"] for entry in get(f"notebooks?token={token}")}
        with pytest.raises(OSError, match="403"):
            get("notebooks")
    assert {path.name for path in LESSONS} <= served


def test_a_plain_jupyterlab_opens_a_saved_explorer_as_its_picture(programs, tmp_path):
    still = {"text/plain": "ShiftExplorer: It lags.", "image/png": "AAAA"}
    metadata = {"image/png": {"alt": "Two lines. It lags."}}
    output = new_output("display_data", still | {WIDGET_VIEW: {}}, metadata=metadata)
    nbformat.write(new_notebook(cells=[new_code_cell(outputs=[output])]), tmp_path / "a.ipynb")
    with contents_of([programs / "jupyter-lab", "--allow-root"], tmp_path) as (token, get):
        (cell,) = get(f"a.ipynb?type=notebook&token={token}")["cells"]
    assert cell["outputs"][0]["data"] == still


def test_evaluate(programs, home):
    (home / "mine.csv").write_text("Jahr;Ist;Prognose\n2020;1,5;2\n2021;3;2,5\n2022;4;6\n")
    options = ["--csv", "scores.csv", "--html", "report.html"]
    run(programs / "prognose-edu", "evaluate", "mine.csv", *options, cwd=home)
    (row,) = csv.DictReader((home / "scores.csv").read_text("utf-8-sig").splitlines())
    assert float(row["mae"]) == 1
    assert "<img" in (home / "report.html").read_text("utf-8")


def test_grade(programs, home):
    (home / "class/Ada").mkdir(parents=True)
    nbformat.write(solved(SHEETS[0]), home / "class/Ada/sheet.ipynb")
    run(programs / "prognose-edu", "grade", "class", "--out", "marks", cwd=home)
    (row,) = csv.DictReader((home / "marks/grades.csv").read_text("utf-8-sig").splitlines())
    written = 2  # these points wait for a tutor
    assert float(row["score"]) == float(row["max_score"]) - written > 0


@pytest.fixture(scope="module")
def colab(wheel, tmp_path_factory):
    """A kernel with Colab's libraries, which has run the install cell of docs/colab.md."""
    home = tmp_path_factory.mktemp("colab")
    run(sys.executable, "-m", "venv", "env", cwd=home)
    python = home / "env" / PROGRAMS / "python"
    run(python, "-m", "pip", "install", "--quiet", "--no-compile", "-r", PINS, cwd=home)
    shutil.copy(wheel, home)
    (cell,) = re.findall(r"%pip .*", (ROOT / "docs/colab.md").read_text("utf-8"))
    with kernel_of(python, home) as kernel:
        said = printed(kernel.run(cell.replace(wheel.name, os.getenv("INSTALL_FROM", wheel.name))))
        assert "Successfully installed" in said, said
        yield kernel


def printed(outputs):
    return "".join(out.get("text") or out["data"].get("text/plain", "") for out in outputs)


def run_alone(kernel, path, folder):
    """Run a notebook as the only file in its folder, and yield the outputs cell by cell."""
    shutil.copy(path, folder)
    kernel.run(f"%reset -f\n__import__('os').chdir({str(folder)!r})")
    for cell in nbformat.read(path, as_version=4).cells:
        if cell.cell_type == "code":
            yield from kernel.run(cell.source)


def one_step_on(track):
    return track["at"] + (track["step"] if track["at"] < track["high"] else -track["step"])


def move_a_control(kernel, parts):
    """Move the first handle by a step, or else the first slider or menu that has a choice."""
    states = {part: kernel.widgets[part] for part in parts}
    for part, state in states.items():
        for label, handle in state.get("frame", {}).get("handles", {}).items():
            place = {way: one_step_on(handle[way]) for way in "xy"}
            return kernel.send(part, id="1", moved={label: place})
    usable = {part: state for part, state in states.items() if not state.get("disabled")}
    for part, state in usable.items():
        if state["_model_name"].endswith("SliderModel"):
            step = state["step"] if state["value"] < state["max"] else -state["step"]
            return kernel.change(part, value=state["value"] + step)
    for part, state in usable.items():
        if (options := len(state.get("_options_labels", []))) > 1:
            return kernel.change(part, index=(state["index"] + 1) % options)
    raise AssertionError("There is no handle, slider or menu.")


def test_the_install_cell_changes_none_of_colabs_libraries(colab):
    pins = {line for line in PINS.read_text().splitlines() if not line.startswith("#")}
    installed = printed(colab.run("%pip freeze --all")).lower().replace("_", "-").split()
    assert {pin.replace("_", "-") for pin in pins} <= set(installed)


def test_colab_meets_every_requirement_but_jupyterlab(colab):
    lines = printed(colab.run("%pip check")).splitlines()
    (unmet,) = [line for line in lines if line.startswith("prognose")]
    assert "requires jupyterlab," in unmet


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
def test_a_lesson_runs_with_colabs_libraries(colab, path, tmp_path):
    explorers = 0
    for output in run_alone(colab, path, tmp_path):
        if not re.match(r"\w+Explorer: ", output.get("data", {}).get("text/plain", "")):
            continue
        explorers += 1
        assert {"image/png", WIDGET_VIEW} <= output["data"].keys()
        parts = list(colab.parts(output["data"][WIDGET_VIEW]["model_id"]))
        states = [colab.widgets[part] for part in parts]
        (picture,) = [state for state in states if "frame" in state]
        before = picture["value"]
        assert not printed(move_a_control(colab, parts))
        assert picture["value"] != before
        assert not any('role="alert"' in str(state.get("value")) for state in states)
    assert explorers == path.read_text("utf-8").count("Explorer: ")


def test_a_sheet_runs_with_colabs_libraries(colab, tmp_path):
    outputs = run_alone(colab, ROOT / f"exercises/{SHEETS[0]}.ipynb", tmp_path)
    assert "not attempted yet" in printed(outputs).lower()
