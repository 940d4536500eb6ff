"""A lecturer's own headings and texts, and the fields of a task."""

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell
from support import sheets

from prognose_edu.authoring import Choice, Function, Value, Written, small_numbers
from prognose_edu.material import FOLDERS_VARIABLE
from prognose_edu.sheets.building import build
from prognose_edu.sheets.handed_in import written_answers
from prognose_edu.sheets.headings import letters_listed, with_points
from prognose_edu.sheets.tasks import definitions_in
from prognose_edu.sheets.trial import faults_of

SOLUTION = "### BEGIN SOLUTION\nx = y = 1\n### END SOLUTION"
TWO = '<span class="points">(2 P.)</span>'


def cells_of(*texts):
    """A title, and each text followed by a solution."""
    pairs = [(new_markdown_cell(text), new_code_cell(SOLUTION)) for text in texts]
    return [new_markdown_cell("# Blatt 1"), *(cell for pair in pairs for cell in pair)]


def folder_with(tmp_path, tasks, more=""):
    code = f"from prognose_edu.authoring import *\nTASKS = [{tasks}]\n{more}"
    (tmp_path / "tasks.py").write_text(code, "utf-8")
    return tmp_path


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("## Aufgabe 1:", f"## Aufgabe 1: {TWO}"),
        ("# 問題一 #", f"# 問題一 {TWO} #"),
        ("Exercice\n---", f"Exercice {TWO}\n---"),
        ("## Preise (12 Monate)", f"## Preise (12 Monate) {TWO}"),
        ("## Aufgabe 1 (2 Punkte)", "## Aufgabe 1 (2 Punkte)"),
        ("## Task 7: Old (5 points)", "## Task 1 · Old (2 points)"),
        ("## Teil A\n### 1. Frage\n### Daten", f"## Teil A\n### 1. Frage {TWO}\n### Daten"),
        ("## Vorwort\n## Frage\n### Daten", f"## Vorwort\n## Frage {TWO}\n### Daten"),
        ("### Frage\n```\n# 1\n```", f"### Frage {TWO}\n```\n# 1\n```"),
        (
            '**A** <span class="points">9 Punkte</span>',
            '**A** <span class="points">2 Punkte</span>',
        ),
        ("Keine Überschrift", "Keine Überschrift"),
    ],
)
def test_a_heading_keeps_its_words_and_gets_its_points_once(text, expected):
    cells = cells_of(text)
    for _ in range(2):
        cells = with_points(cells, [Value("x", reference=lambda: 1)])
        assert [cell.source for cell in cells] == ["# Blatt 1", expected, SOLUTION]


def test_a_task_in_the_titles_cell_comes_after_the_setup(tmp_path):
    cells = [new_markdown_cell("# Blatt\n### Frage"), new_code_cell(SOLUTION)]
    source = build(folder_with(tmp_path, "Value('x', reference=int)"), cells).source
    assert [cell.source[:9] for cell in source.cells[:4]] == [
        "# Blatt",
        "Run the n",
        "import nu",
        "### Frage",
    ]


def test_a_heading_with_other_points_is_refused():
    with pytest.raises(ValueError, match=r"3 Punkte.*a task with 2 points"):
        with_points(cells_of("## Aufgabe 1 (3 Punkte)"), [Value("x", reference=int)])


def test_letters_belong_to_their_own_task():
    cells = cells_of("## Eins\n- **a** x\n- **b** y", "Zwei\n- **a** z", "## Drei")
    cells.append(new_markdown_cell("- **c** below the solution"))
    assert letters_listed(cells) == [[["a", "b"], ["a", "b"]], [["a"], ["a"]], [[], ["c"]]]


def test_the_next_heading_is_no_part_of_a_written_answer(tmp_path, monkeypatch):
    folder = folder_with(tmp_path, "Written('y', rubric=[]), Value('x', reference=int)")
    cells = cells_of("## Aufgabe 1", "## Aufgabe 2")
    cells[2] = new_markdown_cell(SOLUTION)
    built = build(folder, build(folder, cells).source.cells)
    nbformat.write(built.source, folder / f"{folder.name}.ipynb")
    monkeypatch.setenv(FOLDERS_VARIABLE, str(folder))
    sheets.cell(built.source, "written_y").source = "Nein."
    assert written_answers(built.source, built.editions[0]) == {"y": "Nein."}
    for cell in built.source.cells:
        cell.metadata = {}
    assert written_answers(built.source, built.editions[0]) == {"y": "Nein."}


def test_rewritten_texts_stay_and_deleted_ones_stay_away(tmp_path):
    folder = folder_with(tmp_path, "Value('x', reference=int)", "WITHHOLD = True")
    source = build(folder, cells_of("## Frage")).source
    sheets.cell(source, "withheld").source = "Das Urteil kommt später."
    sheets.cell(source, "instructions").source = "Erste Hälfte."
    source.cells.insert(2, nbformat.from_dict(source.cells[1] | {"source": "Zweite Hälfte."}))
    source.cells.remove(sheets.cell(source, "closing"))
    again = build(folder, build(folder, source.cells).source.cells).source
    assert [cell.source for cell in again.cells if cell.cell_type == "markdown"] == [
        "# Blatt 1",
        "Erste Hälfte.\n\nZweite Hälfte.",
        "Das Urteil kommt später.",
        f"## Frage {TWO}",
    ]


def test_the_instructions_offer_only_hints_that_exist(tmp_path):
    cells = cells_of("## Eins", "## Zwei")
    for x, y, said in [
        (["h"], ["h"], "mistake and offers hints."),
        ([], [], "likely mistake. Add"),
        (["h"], [], "for some tasks offers hints."),
    ]:
        tasks = f"Value('x', reference=int, hints={x}), Value('y', reference=int, hints={y})"
        source = build(folder_with(tmp_path, tasks), cells).source
        assert said in sheets.cell(source, "instructions").source
        cells = source.cells


@pytest.mark.parametrize(
    ("task", "right", "wrong"),
    [
        (
            Function("f", reference=lambda a, p: sum(a), inputs=small_numbers),
            lambda a, p: a.sum(),
            max,
        ),
        (Value("v", reference=lambda: 3), 3, 4),
        (Choice("c", right="a", wrong={"b": "No."}), "a", "b"),
    ],
)
def test_a_task_needs_no_hints_no_lesson_and_no_wrong_versions(task, right, wrong):
    assert list(faults_of(task)) == []
    verdicts = [sheets.verdict(task, answer) for answer in (right, wrong)]
    assert [verdict.state for verdict in verdicts] == ["right", "wrong"]
    assert not any("hint" in verdict._repr_html_().lower() for verdict in verdicts)


@pytest.mark.parametrize(
    ("task", "said"),
    [
        ("Function('f')", "The Function task 'f' needs `reference` and `inputs`."),
        ("Choice('c', right='a')", "The Choice task 'c' needs `wrong`."),
        ("Value('v', refrence=int)", "'v' has no field `refrence`. Did you mean `reference`?"),
        ("Written('w', rubric=[], lesson='')", "`lesson`. It has name, rubric, hints, points."),
        ("Value('v', int)", "'v' needs each field with its name, as in `reference=...`."),
        ("Value(reference=int)", 'needs its name first, as in Value("my_task", ...).'),
    ],
)
def test_a_missing_or_misspelt_field_is_named(tmp_path, task, said):
    with pytest.raises(ValueError, match=r"tasks\.py, line 2: (The|A) ") as caught:
        definitions_in(folder_with(tmp_path, task))
    assert str(caught.value).endswith(said)


@pytest.mark.parametrize(
    ("task", "field"),
    [
        (Value("v", reference=1.6), "reference"),
        (Value("v", reference=int, wrong=[int]), "wrong"),
        (Written("w", rubric=[], hints=None), "hints"),
    ],
)
def test_a_field_of_the_wrong_kind_is_named(task, field):
    (fault,) = faults_of(task)
    assert fault.startswith(f"`{field}` must be")
