"""What nbval does not see: that outputs exist, and that a lesson reads well without a kernel."""

import re

import nbformat
import pytest
from support.course import LESSONS, NOTEBOOKS, explorers, prose

each_lesson = pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.stem)
each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


def cells(path):
    return nbformat.read(path, as_version=4).cells


def outputs(path):
    return [output for cell in cells(path) for output in cell.get("outputs", [])]


@each_lesson
def test_was_run_from_top_to_bottom(path):
    counts = [cell.execution_count for cell in cells(path) if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1))
    assert "error" not in {output.output_type for output in outputs(path)}


@each_lesson
def test_keeps_an_explorer_as_a_picture(path):
    shown = [output.data for output in outputs(path) if "image/png" in output.get("data", {})]
    assert any(re.match(r"\w+Explorer: ", data["text/plain"]) for data in shown)


@each_lesson
def test_every_figure_has_alt_text(path):
    for output in outputs(path):
        if "image/png" in output.get("data", {}):
            assert len(output.metadata.get("image/png", {}).get("alt", "")) > 20


@each_notebook
def test_holds_nothing_that_needs_a_kernel_or_one_machine(path):
    text = path.read_text(encoding="utf-8")
    assert "vnd.jupyter.widget" not in text
    assert not re.search(r"ipykernel_\d|site-packages", text)
    assert len(text) < 1_500_000


@each_notebook
def test_every_cell_has_a_slide_type(path):
    assert all(cell.metadata.slideshow.slide_type for cell in cells(path))


@each_notebook
def test_links_lead_somewhere(path):
    text = "\n".join(cell.source for cell in cells(path) if cell.cell_type == "markdown")
    targets = re.findall(r"\]\((?!https?:)([^)#]+)[^)]*\)", text)
    assert targets
    assert [target for target in targets if not (path.parent / target).exists()] == []


RELEASED_TASKS = [0, 6, 6, 3, 3, 5, 4, 9, 5, 4, 6, 3, 6, 6, 3, 4, 5, 4, 4, 5]
"""How many numbered tasks each lesson has. One that is put between them gets a letter."""


@each_lesson
def test_every_try_this_is_a_task_of_an_explorer(path):
    number = int(path.name[:2])
    tasks = [(n, task) for explorer in explorers(number) for n, task in explorer.tasks.items()]
    asked = re.findall(r"\*\*Try this (\w+)", prose(number))
    assert [str(n) for n, _ in tasks] == asked
    numbers, letters = [int(n) for n in asked if n.isdigit()], "".join(filter(str.isalpha, asked))
    assert numbers == list(range(1, RELEASED_TASKS[number] + 1))
    assert "ABCDEFGH".startswith(letters)
    assert "Press Reset" not in prose(number)
    # The web edition holds a picture of every state.
    assert sum(len(list(task.states())) for _, task in tasks) <= 120


@each_lesson
def test_every_guess_has_choices_and_an_answer(path):
    guesses = [cell.source for cell in cells(path) if "**Make a guess" in cell.source]
    assert guesses
    for guess in guesses:
        letters = re.findall(r"(?m)^- \(([a-z])\) ", guess)
        right = re.search(r"<summary>Answer</summary>\s+\*\*\(([a-z])\)", guess)
        assert len(letters) > 1 and right and right[1] in letters


@each_lesson
def test_ends_with_practice_and_then_its_sources(path):
    heading, practice, sources = (cell.source for cell in cells(path)[-3:])
    number = int(path.name[:2])
    assert heading.startswith("## Practise\n")
    assert practice == f"pe.practice({'2, 3, 4, 5' if number == 14 else number})"
    assert re.match(r"\*\*(Source|Read on)", sources)


@each_lesson
def test_shows_no_raw_warning(path):
    assert "stderr" not in {output.get("name") for output in outputs(path)}


@each_lesson
def test_the_main_path_is_short(path):
    main_path = prose(int(path.name[:2])).split("## Going further")[0]
    main_path = re.sub(r"\$\$.*?\$\$|<[/a-z]+>", "", main_path)
    assert len([word for word in main_path.split() if re.search(r"\w", word)]) <= 2500
