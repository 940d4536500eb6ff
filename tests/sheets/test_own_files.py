"""The data files of a lecturer's own sheet.

The stored sheet has two editions. Its errors are 2, 3 and 1 in the first, for an MAE of 2, and 2, 3
and 10 in the second, for an MAE of 5. Its prices add up to 7.
"""

import logging
import shutil
from pathlib import Path

import nbformat
import pytest
from nbgrader.converters import GenerateAssignment
from nbgrader.coursedir import CourseDirectory
from support import sheets
from support.grading import checksums, grade, hand_in, invoke, rows
from traitlets.config import Config

from prognose_edu.grading import worker
from prognose_edu.grading.marks import Mark
from prognose_edu.material import FOLDERS_VARIABLE
from prognose_edu.sheets.assignment import configure
from prognose_edu.sheets.editions import editions_in
from prognose_edu.sheets.own import Faults, checked
from prognose_edu.sheets.trial import ready_key

STORED = Path(__file__).parent / "editions_format_2"
SALES = "daten/umsätze.csv"
FOR_STUDENTS = {"blatt3.ipynb", SALES, "preise.csv"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(FOLDERS_VARIABLE, "")
    folder = Path(shutil.copytree(STORED / "blatt3", tmp_path / "source" / "blatt3"))
    for file in folder.glob("*.txt"):
        file.rename(file.with_suffix(""))
    return folder


def files_in(folder):
    return {file.relative_to(folder).as_posix() for file in checksums(folder)}


def edit(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new), "utf-8")


def right_maes(folder):
    """For each edition, which of a few values count as right."""
    return [
        [value for value in (2, 5, 8) if sheets.verdict(edition.tasks["mae"], value).points]
        for edition in editions_in(folder)
    ]


def test_students_get_what_the_cells_read_and_nothing_else(folder):
    record = (folder / "editions.json").read_bytes()
    result = invoke("sheet", "build", folder)
    assert files_in(folder / "for_students") == FOR_STUDENTS
    assert (folder / "for_students" / SALES).read_bytes() == (folder / SALES).read_bytes()
    assert (folder / "editions.json").read_bytes() == record
    assert f"beside the notebook:\n  {SALES}\n  preise.csv\n" in result.output
    assert "only a solution reads preise.csv" in result.output
    assert "only tasks.py reads schlüssel.csv" in result.output
    assert "Warning" not in result.output and "teilnehmer" not in result.output

    edit(folder / "blatt3.ipynb", 'pd.read_csv(\\"preise.csv\\").preis.sum()', "7")
    edit(folder / "blatt3.ipynb", "Es geht um Umsätze.", "![Umsätze](ein%20bild.png)")
    (folder / "ein bild.png").write_bytes(b"picture")
    assert "Edition 3" in invoke("sheet", "build", folder).output
    assert files_in(folder / "for_students") == {"blatt3.ipynb", SALES, "ein bild.png"}


def test_a_copy_has_what_the_sheet_reads_and_nothing_else(folder, tmp_path):
    assert invoke("sheet", "new", tmp_path / "neu", "--from", folder).exit_code == 0
    expected = {"neu.ipynb", "tasks.py", SALES, "preise.csv", "schlüssel.csv"}
    assert files_in(tmp_path / "neu") == expected


def test_another_file_of_that_name_is_not_overwritten(folder, tmp_path):
    hand_in(tmp_path / "out" / "preise.csv", b"those of another sheet")
    before = checksums(tmp_path)
    result = invoke("sheet", "build", folder, "--out", tmp_path / "out")
    assert "preise.csv would be overwritten" in result.output
    assert checksums(tmp_path) == before


def test_each_edition_keeps_its_data(folder):
    assert right_maes(folder) == [[2], [5]]
    (folder / SALES).write_bytes(b"jahr;ist;plan\n2021;10;18\n")
    assert right_maes(folder) == [[2], [5]]
    built, remarks = checked(folder)
    built.write(folder / "for_students" / "blatt3.ipynb")
    assert any(f"edition 2 had another {SALES}" in remark for remark in remarks)
    assert right_maes(folder) == [[2], [5], [8]]


def test_other_line_endings_are_the_same_data(folder):
    shutil.rmtree(folder / "edition_files")
    (folder / "preise.csv").write_bytes(b"preis\r\n2\r\n5\r\n")
    assert editions_in(folder)[-1].fault == ""


def test_an_edition_without_its_data_is_not_graded(folder):
    shutil.rmtree(folder / "edition_files")
    first, second = editions_in(folder)
    ready_key(second, "mae", 0)
    with pytest.raises(ValueError, match=f"{SALES} is not the one that was handed out"):
        ready_key(first, "mae", 0)


def test_a_task_that_no_longer_fits_the_old_data_is_warned_of(folder):
    for file in SALES, "tasks.py", "blatt3.ipynb":
        edit(folder / file, "plan", "soll")
    warnings = [remark for remark in checked(folder)[1] if remark.startswith("Warning")]
    assert [warning[:23] for warning in warnings] == [f"Warning: Edition {n}: mae" for n in (1, 2)]


@pytest.mark.parametrize("path", ["fehlt.csv", "../draußen.csv", "tasks.py", "blatt3.ipynb"])
def test_a_cell_cannot_read_what_students_cannot_get(folder, path):
    (folder.parent / "draußen.csv").write_text("preis\n7\n")
    edit(folder / "blatt3.ipynb", '(\\"preise.csv', f'(\\"{path}')
    with pytest.raises(Faults, match="must be in the sheet's folder"):
        checked(folder)


def test_a_full_path_is_warned_of_and_a_cell_writes_only_to_copies(folder):
    prices = (folder.parent / "preise.csv").resolve()
    shutil.copy(folder / "preise.csv", prices)
    edit(folder / "blatt3.ipynb", '(\\"preise.csv', f'(\\"{prices.as_posix()}')
    writes = "umsatz.to_csv('teilnehmer.csv'); pd.read_csv('teilnehmer.csv')"
    edit(folder / "blatt3.ipynb", 'sep=\\";\\")', f'sep=\\";\\"); {writes}')
    before = checksums(folder)
    built, remarks = checked(folder)
    assert list(built.files) == [SALES] and checksums(folder) == before
    assert remarks[0].startswith(f"Warning: a cell reads {prices}, which students do not get")


def test_a_file_that_is_needed_but_never_opened_is_refused_with_a_way_out(folder):
    edit(
        folder / "blatt3.ipynb", "umsatz = pd", "import os; os.stat('teilnehmer.csv'); umsatz = pd"
    )
    with pytest.raises(Faults, match="add a line such as open"):
        checked(folder)


def test_a_record_cannot_name_a_file_outside_the_folder(folder):
    edit(folder / "editions.json", '"preise.csv":', '"../preise.csv":')
    with pytest.raises(ValueError, match="is damaged"):
        editions_in(folder)


def test_plain_nbgrader_releases_the_editions_files_alone(folder, tmp_path):
    data = (folder / SALES).read_bytes()
    (folder / SALES).write_bytes(b"changed after the build")
    config = configure(Config({"SaveCells": {"enabled": False}}))
    course = CourseDirectory(root=str(tmp_path), assignment_id="blatt3", config=config)
    log = logging.getLogger(__name__)
    GenerateAssignment(course, config=config, log=log, no_database=True).start()
    assert files_in(tmp_path / "release" / "blatt3") == FOR_STUDENTS
    assert (tmp_path / "release" / "blatt3" / SALES).read_bytes() == data


@pytest.mark.slow
def test_each_student_is_graded_on_the_lecturers_files_of_their_edition(folder, tmp_path):
    total = "summe = pd.read_csv('preise.csv').preis.sum()"
    spoils = "; open('preise.csv', 'w').write('preis\\n0')"
    for student, edition, code in ("a", "first", total + spoils), ("b", "second", total):
        notebook = nbformat.read(STORED / f"{edition}.json", as_version=4)
        sheets.cell(notebook, "answer_mae").source = "mae = abs(umsatz.plan - umsatz.ist).mean()"
        sheets.cell(notebook, "answer_summe").source = code
        sheets.cell(notebook, "answer_wahl").source = "wahl = {2: 'b', 5: 'a'}[mae]"
        hand_in(tmp_path / "in" / student / "blatt3.ipynb", notebook)
    hand_in(tmp_path / "in" / "b" / "preise.csv", b"preis\n99\n")
    before = checksums(folder)
    grade(tmp_path / "in", tmp_path / "out", "--sheets", folder, "--jobs", 1)
    assert [(row["student"], row["score"]) for row in rows(tmp_path / "out")] == [
        ("a", "5"),
        ("b", "4"),
    ]
    assert checksums(folder) == before


@pytest.mark.parametrize("above", ["", "anna/"])
def test_a_data_file_that_is_handed_in_is_neither_a_student_nor_a_fault(folder, tmp_path, above):
    hand_in(tmp_path / "in" / f"{above}anna.ipynb", (STORED / "second.json").read_bytes())
    for name in "preise.csv", SALES:
        hand_in(tmp_path / "in" / f"{above}{name}", b"1")
    told = invoke("grade", tmp_path / "in", "--sheets", folder, "--dry-run").output.splitlines()
    assert told[0] == f"anna  blatt3  {above}anna.ipynb" and told[-1].startswith("Students: 1.")
    assert sum("a data file of the sheet" in line for line in told) == 2


def test_a_task_that_no_longer_fits_an_earlier_edition_costs_nobody_a_final_point(
    folder, monkeypatch
):
    monkeypatch.setenv(FOLDERS_VARIABLE, str(folder))
    lost = {"mae": Mark(0, "wrong"), "summe": Mark(0, "wrong"), "wahl": Mark(1, "right")}
    typed_in = "\nimport dataclasses\nTASKS[0] = dataclasses.replace(TASKS[0], reference=lambda: 5)"
    found = []
    for more in "", typed_in:
        with (folder / "tasks.py").open("a", encoding="utf-8") as file:
            file.write(more)
        worker._faults_of_edition.cache_clear()
        found += [worker._doubts_of_edition("blatt3", number, lost) for number in (1, 2)]
    worker._faults_of_edition.cache_clear()
    assert found == [[], [], ["not final: edition 1's own solution no longer passes for mae"], []]
