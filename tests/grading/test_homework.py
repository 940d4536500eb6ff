"""Personal homework, from the command that makes it to the grades."""

import base64
import json
import lzma
import os
import re
import shutil
import zlib
from unittest import mock

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from support import sheets
from support.course import ROOT
from support.grading import checksums, grade, hand_in, invoke, plain_nbgrader, rows
from support.homework import handed_out, shown, worked
from support.own_problem import SOURCE, solved_from, written_to

from prognose_edu.grading.mistyped import answers_as_code
from prognose_edu.material import FOLDERS_VARIABLE

TASK, VARIANTS = "p_fehler", 30


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    root = tmp_path_factory.mktemp("homework")
    problem = written_to(root / "meine Aufgaben")
    (problem.parent / "words.toml").write_text('language = "de"\nproblem = "Aufgabe"', "utf-8")
    with mock.patch.dict(os.environ):
        done = invoke(
            "homework", root / "hw1", "--problems", problem.parent, "--variants", VARIANTS
        )
    assert done.exit_code == 0, done.output
    shutil.rmtree(problem.parent)  # the sheet's folder has all that grading needs
    return root / "hw1"


@pytest.fixture
def folder(built, tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDERS_VARIABLE, "")
    return shutil.copytree(built, tmp_path / "hw1")


def graded(folder, notebooks, *options):
    for student, notebook in notebooks.items():
        hand_in(folder.parent / "in" / f"{student}.ipynb", notebook)
    out = folder.parent / "out"
    done = invoke("grade", folder.parent / "in", "--sheets", folder, "--out", out, *options)
    assert done.exit_code == 0, done.output
    return {row["student"]: (row["score"], row["status"]) for row in rows(out)}


def question(folder, student_id):
    return shown(worked(folder, student_id, lambda _: {}))[f"problem_{TASK}"]["text/html"]


def test_the_numbers_and_the_order_of_the_options_follow_from_the_id(folder):
    pages = [question(folder, str(1000 + n)) for n in range(12)]
    assert len({re.search(r"sind \d+ und \d+", page)[0] for page in pages}) > 8
    assert len({re.search(r"\(A\) \w+", page)[0] for page in pages}) == 3
    assert question(folder, " 0010 00").split("</p>", 1)[1] == pages[0].split("</p>", 1)[1]
    assert question(folder, 1000) == pages[0]
    assert "&lt;b&gt;Gegner" in pages[0] and "&lt;i&gt;" in question(folder, "<i>")


def test_the_notebook_holds_no_answers(folder):
    notebook = handed_out(folder)
    checks = re.search(r'checks="(.*)"', sheets.cell(notebook, "setup").source)[1]
    (task,) = json.loads(zlib.decompress(base64.b64decode(checks)))["tasks"]
    questions = json.loads(lzma.decompress(base64.b64decode(task.pop("questions"))))
    assert task == {"name": TASK, "points": 5, "hints": [], "sheet": "hw1"}
    assert len(questions) == VARIANTS
    for each in questions:
        assert each.keys() == {"html", "parts"}
        text = re.sub(r"<[^>]*>|\(\d points?\)", "", each["html"])
        assert len(re.findall(r"\d+", text)) == 3 and "Lösung" not in text and "Summe" not in text
    assert [path.name for path in (folder / "for_students").iterdir()] == ["hw1.ipynb"]
    assert "## Aufgabe 1 · Größer als der Gegner?" in nbformat.writes(notebook)


def test_the_check_says_how_answers_are_read_and_not_whether_they_are_right(folder):
    def said(student_id, solve):
        return repr(shown(worked(folder, student_id, solve))[f"check_{TASK}"])

    assert "no id" in said("", lambda _: {"a": "1"})
    assert "not attempted" in said("7", lambda _: {})
    assert (
        said("7", solved_from).splitlines()[:2]
        == (said("7", lambda html: solved_from(html, 1.7)).splitlines()[:2])
    )
    text = said("7", lambda _: {"a": "35 %", "b": "viel", "d": "x"})
    assert "3 of 4 parts answered, but b, d cannot be read" in text
    assert "a: 0.35" in text and "c: no answer" in text and "one of A, B, C" in text


@pytest.mark.slow
def test_grading_works_out_each_students_own_answers(folder, tmp_path):
    for student, student_id, solve in [
        ("anna", "101", solved_from),
        ("ben", "102", lambda html: solved_from(html, 2) | {"a": "<script>"}),
    ]:
        hand_in(tmp_path / "in" / f"{student}.ipynb", worked(folder, student_id, solve))
    careless = worked(folder, "0103", solved_from)  # without quotes, neither cell is Python
    for name in "given_id", f"answer_{TASK}":
        sheets.cell(careless, name).source = sheets.cell(careless, name).source.replace("'", "")
    hand_in(tmp_path / "in" / "cem.ipynb", careless)
    grade(tmp_path / "in", tmp_path / "out", "--sheets", folder, "--jobs", 1)
    assert [(r["score"], r["status"]) for r in rows(tmp_path / "out")] == [(n, "ok") for n in "525"]
    page = (tmp_path / "out" / "feedback" / "ben.html").read_text("utf-8")
    own = solved_from(question(folder, "102"))["b"].removesuffix(".0")
    assert f"Die Lösung ist {own}." in page and "Das ist die Summe." in page
    assert "partly correct (2 of 5 points)" in page and "follows from your earlier" in page
    assert "<script>" not in page
    assert "b) Das ist die Summe." in (tmp_path / "out" / "summary.html").read_text("utf-8")


@pytest.mark.slow
def test_plain_nbgrader_gives_the_points_of_the_parts(folder, tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDERS_VARIABLE, str(folder))
    notebook = worked(folder, "102", lambda html: solved_from(html, 2))
    (tmp_path / "course").mkdir()
    results = plain_nbgrader(tmp_path / "course", "hw1", {"ben": notebook})
    assert results["ben"][f"check_{TASK}"][0] == 3


def class_of(folder, **ids):
    return {student: worked(folder, each, solved_from) for student, each in ids.items()}


def test_without_a_list_a_shared_or_missing_id_is_held(folder, no_kernels):
    notebooks = class_of(folder, anna="1", ben="2", cem="02", dana="4")
    sheets.cell(notebooks["dana"], "given_id").source = 'student_id = ""'
    notebooks |= {"eva": handed_out(folder), "finn": handed_out(folder)}
    result = graded(folder, notebooks)
    assert result["anna"] == ("5", "ok")
    assert result["ben"] == result["cem"] == ("5", "not final: another student has the same id")
    assert result["dana"] == ("0", "not final: the notebook has answers but no id")
    assert "not final" not in result["eva"][1] + result["finn"][1]


def test_with_a_list_only_the_student_with_another_id_is_held(folder, no_kernels, tmp_path):
    listed = tmp_path / "list.csv"
    listed.write_text("student,Matrikelnummer\nanna,001\nben,2\ncem,3\ndana,\neva,\nfinn,6\n")
    notebooks = class_of(folder, anna="1", ben="1", cem="33", dana="4", eva="6")
    result = graded(folder, notebooks, "--class-list", listed)
    assert result["anna"] == result["dana"] == ("5", "ok")
    assert result["ben"] == result["cem"] and "not final: the id in" in result["ben"][1]
    assert result["eva"][1] == "not final: another student has the same id"
    assert "&#34;dana&#34;, &#34;eva&#34;." in (tmp_path / "out" / "review.html").read_text("utf-8")


@pytest.mark.parametrize(
    "source",
    [
        'p = {\n "a": 0,05,  # b: a number\n "b": B\n}',
        'p = {"a": ""0,05, b: „B“}',
        "p = {\n 'a': '0,05'\n 'b': 'B',\n",
    ],
)
def test_answers_are_read_off_a_cell_that_is_no_python(source):
    for names, expected in ({}, {"a": "0,05", "b": "B"}), ({"p": {"a": 1}}, {"a": 1}):
        exec(answers_as_code("p", source), names)
        assert names["p"] == expected


def test_untouched_cells_do_not_overwrite_what_stands_above_them(folder, no_kernels):
    notebook, done = handed_out(folder), worked(folder, "5", solved_from)
    own = [new_code_cell(sheets.cell(done, name).source) for name in ("given_id", f"answer_{TASK}")]
    notebook.cells[3:3] = own
    assert graded(folder, {"anna": notebook}) == {"anna": ("5", "ok")}


def test_a_copy_without_an_id_may_be_the_better_one(folder, no_kernels):
    final = worked(folder, "5", solved_from)
    sheets.cell(final, "given_id").source = 'student_id = ""'
    notebooks = {"anna/old": worked(folder, "5", lambda html: solved_from(html, 2))}
    notebooks |= {"anna/final": final, "ben/hw1": worked(folder, "6", solved_from)}
    assert "not final: the copy final.ipynb may be better" in graded(folder, notebooks)["anna"][1]


def test_a_student_with_two_uploads_shares_no_id_with_herself(folder, no_kernels):
    assert invoke("sheet", "new", folder.with_name("hw2"), "--from", folder).exit_code == 0
    assert invoke("sheet", "build", folder.with_name("hw2")).exit_code == 0
    for upload, sheet in (457, "hw1"), (458, "hw2"):
        notebook = worked(folder.with_name(sheet), "1", solved_from)
        hand_in(folder.parent / "in" / f"ottanna_124_{upload}_{sheet}.ipynb", notebook)
    ben = {"maxben_125_459_hw1": worked(folder, "2", solved_from)}
    graded(folder, ben, "--sheets", folder.with_name("hw2"))
    assert [(r["score"], r["status"]) for r in rows(folder.parent / "out")] == [("5", "ok")] * 3


def test_a_tutor_settles_a_held_grade(folder, no_kernels, tmp_path):
    notebooks = class_of(folder, anna="1", ben="1")
    graded(folder, notebooks)
    (tmp_path / "out" / "tutor.csv").write_text(
        "student,sheet,task,points\nanna,hw1,whole sheet,5\n"
    )
    result = graded(folder, notebooks)
    assert "settled" in result["anna"][1] and result["ben"][1].startswith("not final")


def test_homework_that_was_handed_in_under_format_3_keeps_its_grade(no_kernels, tmp_path):
    """Four numbers of a bundled problem are right, and the own problem has a slip carried on."""
    stored = ROOT / "tests" / "sheets" / "editions_format_3"
    folder = shutil.copytree(stored / "woche4", tmp_path / "woche4")
    for file in list(folder.rglob("*.txt")):
        file.rename(file.with_suffix(""))
    handed_in = (stored / "filled_in.json").read_bytes()
    assert graded(folder, {"anna": handed_in}) == {"anna": ("8", "ok")}
    (row,) = rows(tmp_path / "out")
    assert (row["woche4.p03_three_rivals"], row["woche4.p_fehler"]) == ("5", "3")
    page = shown(nbformat.reads(handed_in.decode(), 4))[f"problem_{TASK}"]["text/html"]
    assert solved_from(page, 2)["b"] in handed_in.decode()


def test_a_second_build_changes_nothing(folder):
    before = checksums(folder)
    assert invoke("sheet", "build", folder).exit_code == 0
    assert checksums(folder) == before


def edit_problem(folder, old, new):
    assert old in SOURCE
    written_to(folder / "problems" / "fehler", SOURCE.replace(old, new))


def test_a_problem_may_be_mended_after_it_is_handed_out(folder, no_kernels):
    notebooks = class_of(folder, anna="1", ben="2", cem="3")
    edit_problem(folder, "by=3))", "by=3), x > 55)")  # most of the variants would now be rejected
    assert set(graded(folder, notebooks).values()) == {("5", "ok")}
    assert "Edition 2" in invoke("sheet", "build", folder).output
    assert set(graded(folder, notebooks).values()) == {("5", "ok")}


@pytest.mark.slow
def test_other_numbers_than_those_handed_out_give_no_grade(folder):
    notebooks = class_of(folder, anna="1")
    edit_problem(folder, "dice.integer(20, 50)", "dice.integer(20, 50) + 1")
    assert graded(folder, notebooks)["anna"][1].startswith(
        "not graded: ValueError: fehler.py no longer gives the numbers that were handed out"
    )


def test_problems_mix_with_other_tasks(folder, no_kernels):
    tasks = (folder / "tasks.py").read_text("utf-8").replace("import P", "import Value, P")
    tasks = tasks.replace("[\n", '[\n    Value("two", reference=lambda: 2),\n')
    (folder / "tasks.py").write_text(tasks, "utf-8")
    source = nbformat.read(folder / "hw1.ipynb", 4)
    solution = new_code_cell("### BEGIN SOLUTION\ntwo = 1 + 1\n### END SOLUTION")
    source.cells[5:5] = [new_markdown_cell("## Eins und eins"), solution]
    nbformat.write(source, folder / "hw1.ipynb")
    assert "2 tasks, 7 points" in invoke("sheet", "build", folder).output
    notebook = worked(folder, "9", solved_from)
    sheets.cell(notebook, "answer_two").source = "two = 2"
    assert graded(folder, {"anna": notebook}) == {"anna": ("7", "ok")}


def test_a_task_without_its_cell_is_refused(folder):
    source = folder / "hw1.ipynb"
    source.write_text(source.read_text("utf-8").replace("sheet.show(\\", "print(\\"), "utf-8")
    done = invoke("sheet", "build", folder)
    assert done.exit_code == 1 and 'sheet.show("its_name")' in done.output


def test_a_failure_leaves_nothing_and_an_existing_folder_is_kept(folder, tmp_path):
    broken = written_to(tmp_path / "own", SOURCE.replace("    mse =", "    1 / (x % 4)\n    mse ="))
    done = invoke("homework", tmp_path / "hw2", "--problems", broken)
    assert done.exit_code == 1 and "fehler.py, line 9: ZeroDivisionError" in done.output
    assert not (tmp_path / "hw2").exists()
    before = checksums(folder)
    assert "exists already" in invoke("homework", folder, "--lessons", 3).output
    assert checksums(folder) == before
