"""What a student sees in a sheet."""

import functools
import importlib
import json
import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support import sheets
from support.grading import SHEET
from support.sheets import verdict
from typer.testing import CliRunner

import prognose_edu as pe
from prognose_edu.cli.app import app
from prognose_edu.course.sheet import Sheet
from prognose_edu.grading.notebooks import read_sheets
from prognose_edu.sheets.checks import apart, judge
from prognose_edu.sheets.checks.cases import all_cases, open_cases
from prognose_edu.sheets.checks.key import key_of
from prognose_edu.sheets.checks.observe import Observation
from prognose_edu.sheets.checks.values import plain
from prognose_edu.sheets.editions import edition_of
from prognose_edu.sheets.tasks import Choice, Function, Value, tasks_of
from prognose_edu.sheets.trial import run

RMSE = {
    "reference": pe.rmse,
    "inputs": lambda rng, n: (rng.normal(size=n).round(1), rng.normal(size=n).round(1)),
    "edges": [([1], [3])],
    "wrong": {"The root is missing.": lambda a, p: np.mean((p - a) ** 2)},
    "hints": ["Square.", "Then <average>."],
}
TASK = Function("my_rmse", **RMSE)
VALUE = Value("v", reference=lambda: 0.6459, wrong={"Over.": lambda: 0.3137}, hints=["Count."])
CHOICE = Choice("c", right="b", wrong={"a": "No."}, hints=["Think."], lesson="Yes.")


def right(a, p):
    return np.sqrt(np.mean((p - a) ** 2))


def in_place(a, p):
    p -= a
    print("debugging", 1 / np.float64(0))
    return np.linalg.norm(p) / np.sqrt(len(p))


def not_implemented(a, p):
    raise NotImplementedError


@pytest.mark.parametrize(
    "answer",
    [
        right,
        in_place,
        lambda a, p: (sum((y - x) ** 2 for x, y in zip(a, p, strict=True)) / len(a)) ** 0.5,
        lambda a, p: (pd.Series(p) - pd.Series(a)).pow(2).mean() ** 0.5,
        lambda a, p: np.float32(right(a, p)),
        lambda a, p: np.array(right(a, p)),
        lambda a, p: np.array([right(a, p)]),
    ],
)
def test_a_right_answer_passes_however_it_is_written(answer, capsys):
    assert verdict(TASK, answer, seed=3).points == 2
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("answer", "phrase"),
    [
        (lambda a, p: right(a, p) ** 2, "The root is missing."),
        (lambda a, p: right(a, p) ** 2 if len(a) > 1 else 0, "The root is missing."),
        (lambda a, p: -right(a, p), "sign is reversed"),
        (lambda a, p: 100 * right(a, p), "100 times too large"),
        (lambda a, p: round(right(a, p), 2), "Do not round"),
        (lambda a, p: 1.5, "same result for every input"),
        (lambda a, p: np.nan, "is nan or infinite"),
        (lambda a, p: print(right(a, p)), "`return` missing"),
        (lambda a, p: abs(p - a), "The mean of them is missing"),
        (lambda a, p: str(right(a, p)), "yours is text"),
        (lambda a, p: a.square(), "method that does not exist"),
        (lambda a, p: sys.exit(), "SystemExit"),
        (3.0, "a value, not a function"),
        (lambda a, p: right(a, p) if len(a) > 1 else 0, "special case"),
    ],
)
def test_a_wrong_answer_is_told_its_mistake(answer, phrase):
    result = verdict(TASK, answer)
    assert result.points == 0 and phrase in result.message
    assert [label for label, _ in result.details][:4] == [
        "actual",
        "forecast",
        "expected",
        "you gave",
    ]


def test_the_failing_input_is_shown_with_both_results():
    details = verdict(TASK, lambda a, p: right(a, p) if len(a) > 1 else 7).details
    assert [text for _, text in details] == ["[1]", "[3]", "2", "7"]


@pytest.mark.parametrize(
    "answer",
    [
        pe.rmse,
        pe.rmse.formula,
        functools.partial(pe.rmse),
        lambda a, p: pe.measure("rmse")(a, p),
        lambda a, p: pe.rmse.__wrapped__(a, p),
        lambda a, p: (pe.rmse(a, p) for _ in range(1)),
        lambda a, p: np.sqrt(pe.mse(a, p)),
    ],
)
def test_calling_the_library_earns_nothing(answer):
    assert verdict(TASK, answer).message == judge.LIBRARY


def test_a_task_can_allow_a_building_block():
    task = Function("my_rmse", **RMSE, allow=["mse"])
    assert verdict(task, lambda a, p: np.sqrt(pe.mse(a, p))).state == "right"
    assert verdict(task, pe.rmse).details == [("called", "rmse")]


def test_hidden_inputs_follow_the_seed_and_are_never_shown():
    assert plain(all_cases(TASK, 5)) == plain(all_cases(TASK, 5)) != plain(all_cases(TASK, 6))
    known = plain(open_cases(TASK))

    def spy(a, p):
        if [a.tolist(), p.tolist()] not in known:
            raise ValueError(a, p)
        return right(a, p)

    result = verdict(TASK, spy, seed=5)
    assert (result.state, result.message, result.details) == ("wrong", judge.HIDDEN, ())


def test_a_mistake_too_rare_to_show_in_the_sheet_costs_nothing_at_grading():
    unlucky = plain(all_cases(TASK, 5)[-1])

    def answer(a, p):
        return 0 if [a.tolist(), p.tolist()] == unlucky else right(a, p)

    assert verdict(TASK, answer).state == verdict(TASK, answer, seed=5).state == "right"


def test_blanks_are_not_attempted():
    for task, answer in (TASK, lambda a, p: ...), (TASK, not_implemented), (VALUE, ...):
        assert "not attempted yet" in repr(verdict(task, answer))
    assert "`v` is not defined" in judge.judge(key_of(VALUE), Observation()).message


@pytest.mark.parametrize(
    ("answer", "phrase"),
    [
        (0.31, "Over."),
        ((0, 65), "decimal mark"),
        (0.6, "round less"),
        (64.6, "your last step"),
        (0.66, "not the expected"),
        ([1, 2.5], "2 values"),
    ],
)
def test_a_wrong_value_gets_a_diagnosis_but_not_the_right_value(answer, phrase):
    result = verdict(VALUE, answer)
    assert result.points == 0 and phrase in result.message
    assert "0.64" not in result._repr_html_()


def test_values_may_be_rounded_and_sets_come_in_any_order():
    assert verdict(VALUE, 0.65).points == verdict(VALUE, pd.Series([0.6459])).points == 2
    years = Value("v", reference=lambda: {1964, 1967}, wrong={}, hints=[])
    assert verdict(years, pd.Index([1967, 1964])).points == 2


def test_a_choice_is_one_letter():
    assert verdict(CHOICE, " (B) ").message == "Yes."
    for answer in ["a", "b"], "ab", "", 2, None:
        assert verdict(CHOICE, answer).message == 'Answer with one of `"a"`, `"b"`.'


def test_hints_unfold_one_by_one_and_a_students_text_stays_text():
    html = verdict(TASK, lambda a, p: f"<b>{a[0]}")._repr_html_()
    assert html.index("Hint 2 of 2") < html.index("</details>")
    assert "&lt;average&gt;" in html and "<b>" not in html
    assert "Hint" not in verdict(TASK, right)._repr_html_()


def test_a_sheet_gives_hints_on_request_and_sums_up(capsys):
    names = sheets.run(sheets.solved(SHEET, lazy_errors="lazy_errors = ..."))
    sheet = names["sheet"]
    sheet.hint("lazy_errors")
    assert capsys.readouterr().out.count("Hint") == 1
    sheet.hint("lazy_errors")
    assert capsys.readouterr().out.count("Hint") == 2
    sheet.check("lazy_errors")
    assert capsys.readouterr().out == "○ lazy_errors: not attempted yet (0 of 2 points)\n"
    sheet.summary()
    summary = capsys.readouterr().out
    assert summary.startswith("9 of 11 points so far") and "further inputs" in summary
    with pytest.raises(ValueError, match="name in quotes"):
        sheet.check(names["count_underestimates"])
    with pytest.raises(ValueError, match="no sheet '99'"):
        Sheet("99")


def test_a_sheet_of_the_first_format_still_runs_and_gets_its_points(capsys):
    content = (Path(__file__).parent / "format_1" / "filled_in.json").read_bytes()
    notebook, names = read_sheets(content)[-1], {}
    for cell in notebook.cells:
        exec(cell.source, names)
    assert notebook.sheet == SHEET
    assert "11 of 11 points so far" in capsys.readouterr().out


def test_sheet_02_tells_the_truth():
    wifo = pe.datasets.wifo1970()
    actual = wifo.pivot(index="year", columns="variable", values="actual").to_numpy()
    forecast = wifo.pivot(index="year", columns="variable", values="forecast").to_numpy()

    def wrong_signs(a, p):
        return np.sum(abs(np.sign(a) - np.sign(p))) / 2

    for edition, h, count in (1, 1, 12), (2, 2, 15):
        task, n = edition_of(SHEET, edition).tasks["lazy_errors"], actual[h:].size
        assert task.reference() == wrong_signs(actual[h:], actual[:-h]) == count
        own = wrong_signs(actual[h:], forecast[h:])
        said = f"{100 * count / n:.0f} % of the {n} cases, against WIFO's {100 * own / n:.0f} %"
        assert said in task.lesson
    tasks = tasks_of(SHEET)
    steps = wrong_signs(np.diff(actual, axis=0), np.diff(forecast, axis=0))
    assert f"138 rows remain, and the share is {steps / 1.38:.0f} %" in tasks["the_fault"].lesson
    assert (wifo.variable != wifo.variable.shift())[1:].sum() == 22
    # Task 7: a faultless forecaster, whose surprises have tan(0.3π) times the forecasts' spread.
    best, surprise = np.random.default_rng(0).normal(size=(2, 100_000))
    counts = pe.classify_changes(best + np.tan(0.3 * np.pi) * surprise, best)
    assert (counts.under, counts.over) == pytest.approx((50_000, 20_000), abs=600)


def test_solutions_come_only_on_request(tmp_path, monkeypatch, capsys):
    assert CliRunner().invoke(app, ["init", str(tmp_path / "plain")]).exit_code == 0
    assert not any(b"on_one_axis" in path.read_bytes() for path in tmp_path.rglob("*.ipynb"))
    served = []
    monkeypatch.setattr("prognose_edu.cli.course.serve", served.extend)
    for command in "init", "start":
        CliRunner().invoke(app, [command, "--solutions", str(tmp_path / command)])
        assert sorted(p.stem for p in (tmp_path / command / "solutions").iterdir()) == sheets.SHEETS
    assert served and "--solutions" not in served
    text, names = (tmp_path / "init" / "solutions" / f"{SHEET}.ipynb").read_text("utf-8"), {}
    assert "###" not in text and "hidden_test" not in text
    for cell in json.loads(text)["cells"]:
        exec(cell["source"] if cell["cell_type"] == "code" else "", names)
    assert "11 of 11 points so far" in capsys.readouterr().out


def test_loading_an_allowed_function_for_the_first_time_is_no_call(monkeypatch):
    def answer(a, p):
        return np.sqrt(importlib.import_module("prognose_edu.measures.errors").mse(a, p))

    monkeypatch.setattr("prognose_edu.measures.errors", sys.modules[pe.mse.__module__])
    monkeypatch.delitem(sys.modules, pe.mse.__module__)
    assert verdict(Function("my_rmse", **RMSE, allow=["mse"]), answer).state == "right"


AT_MOST = Function(
    "at_most",
    reference=lambda a, p: np.sum(p <= a),
    inputs=lambda rng, n: (rng.integers(3, size=n), rng.integers(3, size=n)),
    wrong={},
    hints=[],
)


WITH_HELPERS = """
import functools, numpy.linalg as la

ONE, unrelated = 1, (x for x in [])

def nothing(n, zero=0):
    return nothing(n - ONE) if n else zero * la.norm([1])

def adder(step):
    return lambda x: x + step

same = adder(0)

def answer(a: np.ndarray, p, unit=ONE):
    unrelated = nothing(2)
    return np.sum(same(p)<a) * unit + unrelated
"""


@pytest.mark.parametrize("start", ["spawn", *["fork"] * hasattr(os, "fork")])
def test_a_slip_is_found_in_code_with_helpers_and_nothing_is_printed(start, monkeypatch, capfd):
    monkeypatch.setattr(apart, "START", start)
    monkeypatch.setattr(apart, "WAIT", 60)
    result = verdict(AT_MOST, run({"given_1": WITH_HELPERS})["answer"])
    assert "leaves out the case of equality" in result.message
    assert result.details[-1] == ("look at", "return np.sum(same(p)<a) * unit + unrelated")
    assert capfd.readouterr() == ("", "")


class Unloadable:
    """It can be pickled, and fails in the process that loads it."""

    def __reduce__(self):
        return int, ("no number",)


@pytest.mark.parametrize("thing", [Unloadable(), (x for x in [])], ids=["loading", "packing"])
def test_nothing_is_printed_if_an_answer_cannot_be_sent_on(thing, monkeypatch, capfd):
    monkeypatch.setattr(apart, "START", "spawn")
    names = run({"given_1": "def answer(a, p):\n    return np.sum(p < a) if thing else 0"})
    names["thing"] = thing
    assert verdict(AT_MOST, names["answer"]).state == "wrong"
    assert capfd.readouterr() == ("", "")


def test_a_change_that_fills_the_memory_does_no_harm():
    def answer(a, p):
        found, last = [], 0
        for x in p:
            found.append(last)  # with `found` for `last`, numpy unfolds the list without end
            last = x
        return np.abs(found).sum()

    assert verdict(AT_MOST, answer).state == "wrong"


def test_nbgraders_validation_sees_a_check_fail(monkeypatch):
    monkeypatch.setenv("NBGRADER_EXECUTION", "validate")
    sheet = sheets.run(sheets.solved(SHEET, lazy_errors="lazy_errors = ..."))["sheet"]
    sheet.check("the_fault")
    with pytest.raises(AssertionError, match="not attempted"):
        sheet.check("lazy_errors")
