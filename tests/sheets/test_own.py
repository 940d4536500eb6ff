"""A lecturer's own sheet: making it, what students get, and its editions."""

import base64
import json
import re
import shutil
import zlib
from pathlib import Path

import nbformat
import pytest
from support import sheets
from support.grading import grade, hand_in, invoke, own_answered, rows

import prognose_edu as pe
from prognose_edu.material import FOLDERS_VARIABLE, bundled_sheets
from prognose_edu.sheets.checks.judge import WITHHELD, examine, judge
from prognose_edu.sheets.editions import editions_in, use_folders
from prognose_edu.sheets.embedded_checks import pack, unpack
from prognose_edu.sheets.handed_in import identify, written_answers
from prognose_edu.sheets.tasks import Written, tasks_of

STORED = Path(__file__).parent / "format_2"


@pytest.fixture(autouse=True)
def _no_folders(monkeypatch):
    monkeypatch.setenv(FOLDERS_VARIABLE, "")


def made(folder, *options):
    assert invoke("sheet", "new", folder, *options).exit_code == 0
    result = invoke("sheet", "build", folder)
    assert result.exit_code == 0, result.output
    return folder


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    return made(tmp_path_factory.mktemp("own") / "week3")


@pytest.fixture
def folder(template, tmp_path):
    return Path(shutil.copytree(template, tmp_path / "week3"))


def edit(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new), "utf-8")


def summary(notebook, capsys):
    sheets.run(notebook)["sheet"].summary()
    return capsys.readouterr().out


def all_that_students_get(folder):
    text = (folder / "for_students" / f"{folder.name}.ipynb").read_text("utf-8")
    checks = re.search(r'checks=\\"([^\\]+)', text)[1]
    return text.replace(checks, "") + zlib.decompress(base64.b64decode(checks)).decode()


def test_the_notebook_alone_checks_and_diagnoses(folder, capsys):
    notebook = own_answered(folder, letter="a")
    shutil.rmtree(folder)
    assert summary(notebook, capsys).startswith("4 of 5 points so far, and 2 more to be marked")
    sheets.cell(notebook, "answer_largest_error").source = "largest_error = lambda a, p: max(p - a)"
    sheets.cell(notebook, "answer_gnp_mae").source = "gnp_mae = pe.rmse(gnp.actual, gnp.forecast)"
    sheet = sheets.run(notebook)["sheet"]
    for task, said in [
        ("largest_error", "overlooks the negative errors"),
        ("gnp_mae", "This is the RMSE"),
        ("one_large_miss", "weighs every unit"),
    ]:
        sheet.check(task)
        assert said in capsys.readouterr().out


def test_students_get_no_solution_and_no_rubric(template):
    text, tasks = all_that_students_get(template), editions_in(template)[0].tasks
    value = f"{tasks['gnp_mae'].reference():.9f}"[:6]
    secrets = ["np.max", "pe.mae(", value, "I would need", "names a rival", "Squaring gives"]
    assert [secret for secret in [*secrets, "weighs every unit"] if secret in text] == []


def test_a_withheld_verdict_is_the_same_for_right_and_wrong(tmp_path, capsys):
    folder = made(tmp_path / "credit", "--withhold")
    assert '"locks"' not in all_that_students_get(folder)
    right, wrong = own_answered(folder), own_answered(folder, letter="a")
    sheets.cell(wrong, "answer_gnp_mae").source = "gnp_mae = 99"
    assert summary(right, capsys) == summary(wrong, capsys)
    assert summary(right, capsys).startswith("2 of 2 points so far, and 5 more")
    sheets.cell(wrong, "answer_gnp_mae").source = "gnp_mae = 1, 2.5"
    sheet = sheets.run(wrong)["sheet"]
    sheet.check("one_large_miss")
    assert WITHHELD in capsys.readouterr().out
    sheet.check("gnp_mae")
    assert "should be one number" in capsys.readouterr().out


@pytest.mark.parametrize("sheet", ["01_forecast_errors", "07_gova", "14_wifo_case_study"])
def test_embedded_checks_say_what_the_bundled_ones_say(sheet):
    keys, solved = unpack(pack(tasks_of(sheet))), sheets.run(sheets.source(sheet))
    for name, task in tasks_of(sheet).items():
        if not isinstance(task, Written):
            for answer in solved[name], *(wrong for wrong, _ in sheets.wrong_answers(task)):
                embedded = judge(keys[name], examine(keys[name], {name: answer}))
                assert repr(embedded) == repr(sheets.verdict(task, answer))


def test_a_copy_of_a_bundled_sheet_is_a_sheet_of_its_own(tmp_path):
    (edition,) = editions_in(folder := made(tmp_path / "timid", "--from", "2"))
    assert list(edition.tasks) == list(tasks_of("02_prediction_realisation"))
    notebook = json.loads((folder / "for_students" / "timid.ipynb").read_bytes())
    with pytest.raises(ValueError, match="--sheets"):
        identify(notebook)
    use_folders([tmp_path])
    assert identify(notebook).sheet == "timid"


@pytest.mark.parametrize(
    ("file", "old", "new", "said"),
    [
        ("week3.ipynb", "np.max(abs", "np.min(abs", "largest_error: the solution does not pass"),
        ("week3.ipynb", "- **c** Both", "Both", "must list the statements a, b, c"),
        ("week3.ipynb", 'wifo1970(\\"gnp_real', 'nothing(\\"', "stops with AttributeError"),
        ("tasks.py", "np.max(P - A)", "np.max(abs(A - P))", "passes. Add an edge case"),
        ("tasks.py", "TASKS = [", "TASKS = [Written('more', rubric=[]),", "has 5 tasks"),
        ("tasks.py", "rng.normal", "np.random.normal", "only from the generator"),
        ("tasks.py", "import numpy", "import nmupy", "line 7: ModuleNotFoundError"),
        ("tasks.py", '"good_enough",', '"good_enough", points=3,', "EARLIER = {1: [...]}"),
    ],
)
def test_a_faulty_sheet_is_refused_and_nothing_is_written(folder, file, old, new, said):
    edit(folder / file, old, new)
    before = {path: path.read_bytes() for path in folder.rglob("*.*")}
    result = invoke("sheet", "build", folder)
    assert result.exit_code != 0 and said in result.output
    assert before == {path: path.read_bytes() for path in folder.rglob("*.*")}


def test_nothing_of_the_lecturers_is_overwritten(folder):
    assert "exists already" in invoke("sheet", "new", folder).output
    assert "holds solutions" in invoke("sheet", "build", folder, "--out", folder).output


def test_new_words_are_no_new_edition_and_a_new_task_is(folder):
    handed_out = own_answered(folder)
    edit(folder / "week3.ipynb", "Say here", "Write here")
    assert "Edition 1: 4 tasks" in invoke("sheet", "build", folder).output
    edit(folder / "tasks.py", "    ),\n]", "    ),\n    Written('more', rubric=['Any.']),\n]")
    with pytest.raises(ValueError, match="not those of its last build"):
        use_folders([folder])
    source = nbformat.read(folder / "week3.ipynb", as_version=4)
    text = "## Task 5: More\n\nWhy?\n\n### BEGIN SOLUTION\nBecause.\n### END SOLUTION"
    source.cells.append(nbformat.v4.new_markdown_cell(text))
    nbformat.write(source, folder / "week3.ipynb")
    assert "Edition 2: 5 tasks" in invoke("sheet", "build", folder).output
    use_folders([folder])
    assert [len(identify(n).tasks) for n in (handed_out, own_answered(folder))] == [4, 5]


def stored(name):
    return nbformat.read(STORED / f"{name}.json", as_version=4)


def test_sheets_of_the_second_format_still_run(capsys):
    assert summary(stored("bundled"), capsys).startswith("11 of 11 points so far, and 2 more")
    assert summary(stored("own"), capsys).startswith("5 of 5 points so far, and 2 more")
    edition = identify(stored("bundled"))
    assert (edition.sheet, edition.number) == ("02_prediction_realisation", 2)
    assert "pessimism" in written_answers(stored("bundled"), edition)["bolder"]


@pytest.mark.slow
def test_each_stored_sheet_is_graded_on_the_tasks_that_it_had(tmp_path):
    hand_in(tmp_path / "in" / "a.ipynb", (STORED.parent / "format_1/filled_in.json").read_bytes())
    hand_in(tmp_path / "in" / "b.ipynb", stored("bundled"))
    hand_in(tmp_path / "in" / "c.ipynb", stored("own"))
    folder = Path(shutil.copytree(STORED / "week3", tmp_path / "week3"))
    for file in folder.glob("*.txt"):
        file.rename(file.with_suffix(""))
    grade(tmp_path / "in", tmp_path / "out", "--sheets", folder, "--jobs", 1)
    marks = [(row["student"], row["score"], row["max_score"]) for row in rows(tmp_path / "out")]
    assert marks == [("a", "11", "11"), ("b", "11", "13"), ("c", "5", "7")]


@pytest.mark.slow
def test_a_released_copy_of_a_bundled_sheet_is_still_graded_and_built(tmp_path, capsys):
    """Release 16c5302 made and built the folder, after `sheet new week4 --from 07`."""
    folder = Path(shutil.copytree(STORED / "week4", tmp_path / "week4"))
    for file in list(folder.rglob("*.txt")):
        file.rename(file.with_suffix(""))
    assert "from prognose_edu.measures.gova import fit" in (folder / "tasks.py").read_text("utf-8")
    notebook = nbformat.read(folder / "for_students/week4.ipynb", as_version=4)
    hand_in(tmp_path / "in" / "blank.ipynb", notebook)
    editions = (folder / "editions.json").read_bytes()
    for name, source in json.loads(editions)["editions"][0]["cells"].items():
        if name.startswith("answer_"):
            sheets.cell(notebook, name).source = source
    assert summary(notebook, capsys).startswith("13 of 13 points so far, and 2 more")
    hand_in(tmp_path / "in" / "solved.ipynb", notebook)
    grade(tmp_path / "in", tmp_path / "out", "--sheets", folder, "--jobs", 1)
    marks = [(row["student"], row["score"], row["max_score"]) for row in rows(tmp_path / "out")]
    assert marks == [("blank", "0", "15"), ("solved", "13", "15")]
    assert invoke("sheet", "build", folder).exit_code == 0
    assert (folder / "editions.json").read_bytes() == editions


def test_the_template_and_the_bundled_sheets_import_only_what_is_declared(template):
    for folder in template, *bundled_sheets().values():
        code = (folder / "tasks.py").read_text("utf-8")
        modules = set(re.findall(r"(?:from|import) (prognose_edu[\w.]*)", code))
        assert modules == {"prognose_edu", "prognose_edu.authoring"}, folder.name
        assert "from prognose_edu import" not in code
        assert set(re.findall(r"\bpe\.(\w+)", code)) <= set(pe.__all__), folder.name
