"""A check says nothing that is untrue of the student's work, and gives no value away."""

import re

import numpy as np
import pytest
from support.sheets import each_sheet, verdict

from prognose_edu.material import folder_of
from prognose_edu.sheets.checks.source import source_of
from prognose_edu.sheets.editions import editions_in
from prognose_edu.sheets.tasks import Function, Value, tasks_of
from prognose_edu.sheets.trial import run


def function(code):
    return run({"given_f": code})["f"]


@pytest.mark.parametrize("right", [9, 0.36, 0.03])
def test_a_value_that_is_related_to_the_right_one_is_told_no_more_than_any_other(right):
    task = Value("v", reference=lambda: right, wrong={"This is 7.": lambda: 7}, hints=[])
    related = [right**0.5, right**2, -right, 100 * right, 1 / right, 1 - right, -7, 0]
    assert {verdict(task, value).message for value in related} == {verdict(task, 1234).message}
    assert verdict(task, 7).message == "This is 7."


def test_a_relation_that_holds_on_every_input_is_named_without_a_cause():
    code = "def f(a, p):\n    e = p - a\n    return np.mean(e)**2 / np.sum(e**2)"
    message = verdict(tasks_of("04_mse_decomposition")["um"], function(code)).message
    assert message.startswith("Your result is the right one divided by n. Check each sum, each")


@each_sheet
def test_a_listed_mistake_is_worded_by_its_result(sheet):
    """The first sentence says what is wrong. Advice that follows it may name code."""
    for edition in editions_in(folder_of(sheet)):
        for task in edition.tasks.values():
            for message in task.wrong if isinstance(task, Function | Value) else ():
                first = re.split(r"(?<=[.?]) ", message)[0]
                if isinstance(task, Value):  # a value is judged without its code
                    assert first.startswith(("This is ", "These are ")), message
                else:
                    assert not re.search(r"`\w*[.(\[]\w|\b(loop|argsort|pandas)\b", first), message


@pytest.mark.parametrize(
    ("written", "number", "quoted"),
    [
        ("def f(a):\n    return ((a-1)^2)  # squares", 2, "return ((a-1)^2)  # squares"),
        ('def f(a):\n    """Doc."""\n\n    # note\n    b = 1.50\n    return b', 2, "b = 1.50"),
        ("def f(a):\n    return (a\n        + 1)", 2, "return (a\n    + 1)"),
        ("def f(a):\n    for x in (a):\n        a+=x\n    return a", 2, "for x in (a):"),
        ("def f(a):\n    if a: return 1\n    elif (a<0):\n        return 2", 4, "elif (a<0):"),
        ("def f(a):\n    b=(a)\n    b=a\n    return b", 3, "b=a"),
        ("f = lambda a: (a)*2", 2, "f = lambda a: (a)*2"),
    ],
)
def test_a_line_is_quoted_as_it_was_written(written, number, quoted):
    assert source_of(function(written)).quote(number) == quoted


def test_a_right_test_for_a_zero_is_not_blamed():
    task = Function(
        "f",
        reference=lambda a: np.sum(a),
        inputs=lambda rng, n: (rng.normal(size=n),),
        wrong={},
        hints=[],
    )
    code = "def f(a):\n    return 0 if a.{}() == 0 else np.cos(a).sum()"
    assert "Compare first" not in verdict(task, function(code.format("all"))).message
    assert "Compare first" in verdict(task, function(code.format("any"))).message
