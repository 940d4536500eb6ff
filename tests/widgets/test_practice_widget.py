"""What `pe.practice` accepts and draws. What it shows is tested in tests/browser/."""

import numpy as np
import pytest
from support.practice import OWN, write_own

import prognose_edu as pe
from prognose_edu.problems.files import bundled


def names(*problems):
    return [file.name for file in pe.practice(*problems).files]


def questions(practice, counts):
    return [practice.draw(0, count)["question"] for count in counts]


@pytest.mark.parametrize("lesson", [3, np.int64(3), "3", "03"])
def test_a_lesson_by_its_number(lesson):
    assert names(lesson) == [name for name in bundled() if name.startswith("03_")]


def test_names_files_and_folders_or_else_all(tmp_path):
    own = write_own(tmp_path / "own")
    wanted = own / "b_kaputt.py", "03_three_rivals", str(own)
    assert names(*wanted) == ["b_kaputt", "03_three_rivals", "a_doppelt"]
    assert names() == list(bundled())


@pytest.mark.parametrize(
    ("wanted", "error", "message"),
    [
        (14, ValueError, "Lesson 14 has no problems"),
        ("03_three_rival", ValueError, "Did you mean 03_three_rivals"),
        ([3, 4], TypeError, r"\[3, 4\] is no lesson's number"),
        (3.0, TypeError, "3.0 is no"),
        (True, TypeError, "True is no"),
    ],
)
def test_what_is_no_problem(wanted, error, message):
    with pytest.raises(error, match=message):
        pe.practice(wanted)


def test_numbers_are_new_unless_there_is_a_seed():
    def seeded(seed):
        return questions(pe.practice("03_three_rivals", seed=seed), range(2))

    assert seeded(0) == seeded(0)
    assert len({*seeded(0), *seeded(1)}) == 4
    assert len(set(questions(pe.practice("03_three_rivals"), [0, 0, 0]))) > 1


def test_a_fault_is_shown_until_it_is_mended(tmp_path):
    path = write_own(tmp_path / "own") / "b_kaputt.py"
    practice = pe.practice(path)
    assert practice.draw(0, 0)["error"].startswith(f"{path}, line 2: ZeroDivisionError")
    path.write_text(OWN)
    assert "x ist" in practice.draw(0, 1)["question"]
