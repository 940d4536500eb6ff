"""The three pages to which the README sends a newcomer, followed as they are printed."""

import re
import shlex
from pathlib import Path

import nbformat
import pytest
from support import sheets
from support.course import ROOT
from support.grading import hand_in, invoke

SHEET = "01_forecast_errors"


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def read(page):
    return (ROOT / "docs" / page).read_text("utf-8")


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", read(page))


def run(page, command):
    (line,) = re.findall(rf"(?m)^prognose-edu ({command} .*)", read(page))
    done = invoke(*shlex.split(line))
    assert done.exit_code == 0, done.output
    return done.output


def assert_quoted_from(page, output):
    """Each line of the page's `text` blocks is in the output, however that is wrapped."""
    lines = "".join(blocks(page, "text")).splitlines()
    assert lines
    for line in lines:
        assert " ".join(line.split()) in " ".join(output.split())


def test_a_student_gets_the_quoted_reply(capsys):
    (answer,) = blocks("students.md", "python")
    setup = next(cell for cell in sheets.blank(SHEET).cells if cell.cell_type == "code")
    exec(f"{setup.source}\n{answer}\nsheet.check('mean_absolute_error')", {})
    assert_quoted_from("students.md", capsys.readouterr().out)


@pytest.mark.slow
def test_a_lecturer_grades_a_first_sheet():
    invoke("init", "my-course")
    notebook = nbformat.read(f"my-course/exercises/{SHEET}.ipynb", as_version=4)
    answer = sheets.cell(notebook, "answer_zero_mean_error")
    answer.source = answer.source.replace("...", '"c"')
    hand_in(Path("hand-in/anna.ipynb"), notebook)
    assert_quoted_from("lecturers.md", run("lecturers.md", "grade"))
    named = re.findall(r"`(trial/\S+)`", read("lecturers.md"))
    assert named and all(Path(name).is_file() for name in named)


def test_the_owner_of_a_file_gets_the_quoted_verdict():
    (table,), (example,) = blocks("your-file.md", "csv"), blocks("your-file.md", "python")
    Path("sales.csv").write_text(table, "utf-8")
    printed = run("your-file.md", "evaluate")
    assert_quoted_from("your-file.md", printed)
    assert Path("report.html").is_file()
    *imports, call = example.splitlines()
    exec("\n".join(imports), names := {})
    assert_quoted_from("your-file.md", str(eval(call, names)))
