"""Reading a student's numbers, and marking them."""

import math

import pytest

from prognose_edu.authoring import Number, Pick, Problem
from prognose_edu.problems.faults import ambiguity
from prognose_edu.problems.marking import earned, mark
from prognose_edu.problems.numerals import num, read_number
from prognose_edu.problems.rules import parsed, value_of

PROBLEM = Problem(
    "Title",
    "The rival's sum of squares is 50.",
    parts=[
        Number("total", "", answer=18, solution="", wrong={"Mean.": 3.6, "Sum.": 0}, tolerance=0),
        Number(
            "u",
            "",
            answer=0.6,
            solution="",
            wrong={"No root.": 0.36},
            follows="sqrt(total / 50)",
            points=2,
        ),
        Pick(
            "winner",
            "",
            options={"rival": "The rival.", "she": "She.", "tie": "Nobody."},
            right="she",
            solution="",
            wrong={"rival": "U is below 1."},
            follows={"she": "u < 1", "rival": "u > 1"},
        ),
    ],
)


@pytest.mark.parametrize(
    ("typed", "states", "points"),
    [
        (["18", "0,6", "b"], "right right right", 4),
        (["18", "60 %", "(B)"], "right right right", 4),
        (["18", "0.605", "B"], "right right right", 4),
        (["18.1", "0.61", "C"], "wrong wrong wrong", 0),
        (["72", "1.2", "A"], "wrong follows follows", 3),
        (["72", "0.6", "B"], "wrong right right", 3),
        (["72", "1.44", "A"], "wrong wrong follows", 1),
        (["72", "", "A"], "wrong blank follows", 1),
        (["18", "", "A"], "right blank wrong", 1),
        (["", "", "A"], "blank blank wrong", 0),
        (["6.48", "0.36", "B"], "wrong follows right", 3),  # a known mistake's value, by chance
        (["-5", "1.2", "A"], "wrong wrong follows", 1),
        (["0", "0", "B"], "wrong follows right", 3),  # this 0 is a known mistake
        (["many", "1,2,3", "D"], "unreadable unreadable unreadable", 0),
    ],
)
def test_a_part_counts_if_it_is_right_or_follows_rightly(typed, states, points):
    marks = mark(PROBLEM, dict(zip("abc", typed, strict=True)))
    assert " ".join(each.state for each in marks.values()) == states
    assert earned(PROBLEM, marks) == points


def test_a_known_mistake_is_named():
    marks = mark(PROBLEM, {"a": "18", "b": "0.36", "c": "A"})
    assert [each.mistake for each in marks.values()] == ["", "No root.", "U is below 1."]


def test_nothing_follows_from_an_unexplained_zero_or_a_wild_number_or_when_it_is_turned_off():
    parts = [Number("total", "", answer=18, solution=""), *PROBLEM.parts[1:]]
    assert mark(Problem("", "", parts=parts), {"a": "0", "b": "0"})["b"].state == "wrong"
    for total, u, state in [
        ("0.001", "0.001", "wrong"),
        ("5000", "10", "wrong"),
        ("1800", "6", "follows"),
    ]:
        assert mark(PROBLEM, {"a": total, "b": u})["b"].state == state
    assert earned(PROBLEM, mark(PROBLEM, {"a": "72", "b": "1.2", "c": "A"}, follow=False)) == 0


@pytest.mark.parametrize(
    ("options", "answer", "right", "wrong"),
    [
        ({}, 0.35, ["0.35", "0,35", "35 %", "35%", ",35", "7/20", "3.5e-1"], ["35", "-0.35"]),
        ({"share": True}, 0.35, ["0.35", "35", "35 %"], ["3.5", "0.35 %"]),
        ({"unit": "%"}, 3.5, ["3.5", "3,5 %"], ["0.035", "350 %"]),
        ({}, -1.25, ["−1,250", "– 1.25", "-1.25"], ["1.25", "-1250"]),
        ({}, 1250, ["1250", "1250,0"], ["1,250", "1.250"]),
    ],
)
def test_each_spelling_counts_where_it_is_unambiguous(options, answer, right, wrong):
    problem = Problem("", "", parts=[Number("x", "", answer=answer, solution="", **options)])
    assert [text for text in right + wrong if mark(problem, {"a": text})["a"].counts] == right


@pytest.mark.parametrize(("mistake", "passes"), [(4, True), (4.9, True), (6, False), (0.5, False)])
def test_a_draw_is_refused_if_a_mistake_would_pass_for_a_share_in_per_cent(mistake, passes):
    part = Number("x", "", answer=0.044, solution="", wrong={"Wrong.": mistake}, share=True)
    problem = Problem("", "", parts=[part])
    assert mark(problem, {"a": str(mistake)})["a"].counts == bool(ambiguity(problem)) == passes


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "1/0", "3²", "1 2", "1_0", "--1", "٣"])
def test_what_is_no_number_is_not_read(text):
    assert read_number(text) is None


@pytest.mark.parametrize("factor", [1 - 1e-15, 1, 1 + 1e-15])
def test_the_last_bits_do_not_change_a_printed_number(factor):
    printed = [num(x * factor) for x in (0.1875, -2.0625, 100, 0.1, -0.0, 1e6)]
    assert printed == ["0.188", "−2.063", "100", "0.1", "0", "1000000"]
    assert (num(-0.004 * factor, 2), num(2.5 * factor, 0)) == ("0.00", "3")


def test_a_rule_computes_as_python_does_and_is_nan_where_python_fails():
    text = "max(-x ** 2, abs(x - 7)) / sqrt(x) + (1 < x <= 4 or x > 9) * log(exp(2))"
    assert value_of(parsed(text), {"x": 4.0}) == pytest.approx(3.5)
    for text in "1 / (x - 4)", "sqrt(-x) < 1", "(-x) ** 0.5", "max(1, log(0))", "x ** 9999":
        assert math.isnan(value_of(parsed(text), {"x": 4.0}))
    for text in "x.real", "open('f')", "x == 1", "x ^ 2", "x +":
        with pytest.raises(ValueError, match="`follows` cannot be"):
            parsed(text)
