"""Natural wrong answers and unusual right ones. They are in the folder `answers`."""

import re
from collections import Counter

import pandas as pd
import pytest
from support.answers import FILES, answers_in, cell_of, outcome_of, verdict_on
from support.sheets import verdict

from prognose_edu.sheets.checks import diagnosis, relations, repair, rewrites, slips
from prognose_edu.sheets.tasks import Function, tasks_of
from prognose_edu.sheets.trial import run

# Code that a sentence presents as the student's. Of two alternatives, one must be there.
ATTRIBUTED = re.compile(
    r"(?:[Yy]our (?:code (?:uses|calls|applies) |last )?|^|You \w+ )`([^`]+)`(?: or `([^`]+)`)?"
)


def misquoted(answer, verdict):
    cell = cell_of(answer)
    named = ATTRIBUTED.findall(verdict.message)
    lines = dict(verdict.details).get("look at", "").splitlines()
    if verdict.message in (repair.UNUSED, rewrites.EXCHANGED):
        lines = lines[0].split(", ")
    absent = [pair for pair in named if not any(code and code in cell for code in pair)]
    return absent + [line for line in lines if line.strip() not in cell]


@pytest.mark.slow
@pytest.mark.parametrize("file", FILES, ids=lambda file: file.stem)
def test_none_passes_none_is_refused_none_is_misquoted_and_most_are_diagnosed(file):
    seen = [(a, verdict_on(a, 1 if a.right else None)) for a in answers_in(file)]
    assert [a for a, v in seen if outcome_of(a, v) in ("PASSED", "REFUSED")] == []
    assert [(a, found) for a, v in seen if not a.right and (found := misquoted(a, v))] == []
    count = Counter(outcome_of(*pair) for pair in seen)
    # The last two sets have many values that match no listed mistake, and so get no diagnosis.
    odds = {"fifth": 4, "sixth": 2}.get(file.stem, 9)
    assert count["diagnosed"] >= odds * count["VAGUE"] and count["accepted"]


def written(code):
    return run({"given_f": f"def f(a, p, k):\n    return {code}"})["f"]


@pytest.mark.parametrize(
    ("right", "wrong", "slip"),
    [
        ("np.mean((p - a) ** 2)", "np.mean((p - a) ^ 2)", slips.POWER),
        ("np.sum((a > 0) & (p > 0))", "np.sum(a > 0 and p > 0)", slips.ARRAY_AS_TRUTH),
        ("np.where(a > 0, a, p)", "a if a > 0 else p", slips.ARRAY_AS_TRUTH),
        ("np.sum((a > 0) & (p > 0))", "np.sum(a > 0 & p > 0)", slips.BRACKETS),
        ("(a @ a) ** 0.5", "(a @ a) ** 1 / 2", slips.HALF),
        ("np.diff(a)", "a - a.shift(1)", slips.SHIFT),
        ("p[k:] @ a[: len(a) - k]", "p[k:] @ a[:-k]", slips.MINUS_ZERO),
        ("np.corrcoef(a, p)[0, 1]", "np.corrcoef(a, p)", slips.MATRIX),
        ("np.nansum(np.log(a**2 - 1))", "np.sum((x := np.log(a**2 - 1))[x != np.nan])", slips.NAN),
        ("np.mean(p > a)", "np.sum(p > a)", relations.COUNT),
        ("np.polyfit(p, a, 1)[0]", "np.cov(a, p)[0, 1] / np.var(p)", slips.COV_VAR),
        ("np.sum(a * p)", "a * p", relations.NO_SUM),
        ("np.sum(a * p) + k", "np.sum(np.cos(a))", repair.UNUSED),
    ],
)
def test_a_beginners_slip_is_named_in_a_task_that_lists_no_mistakes(right, wrong, slip):
    task = Function(
        "f",
        reference=written(right),
        inputs=lambda rng, n: (*rng.normal(size=(2, n)), int(rng.integers(3))),
        wrong={},
        hints=[],
    )
    assert verdict(task, written(wrong)).message == slip


def test_a_loop_that_stops_one_short_is_not_blamed_on_brackets():
    given = written("sum(a[t] * p[t] for t in range(len(a) - 1))")
    assert verdict(task_for("a @ p"), given).message == rewrites.BY_ONE


def test_an_unhandled_tie_is_no_missing_return():
    def cell(gova, u2):
        if gova != 1 and u2 != 1:
            return [["directional", "future-capturing"], ["quasi-naive", "misforecast"]][u2 > 1][
                gova > 1
            ]
        return None

    assert verdict(tasks_of("07_gova")["matrix_cell"], cell).message == diagnosis.NO_BRANCH


def task_for(right, **options):
    def inputs(rng, n):
        return *rng.normal(size=(2, n)), 1

    options = {"wrong": {}, "hints": []} | options
    return Function("f", reference=written(right), inputs=inputs, **options)


@pytest.mark.parametrize(
    ("right", "given", "tolerance", "state"),
    [
        ("a @ p", "round(a @ p, 4)", 1e-6, "right"),
        ("a * p", "np.round(a * p, 5)", 1e-6, "right"),
        ("a @ p", "round(a @ p, 3)", 1e-6, "wrong"),
        ("a @ p", "a @ p + 3e-5", 1e-6, "wrong"),
        ("a @ p", "round(a @ p, 4)", 1e-9, "wrong"),
        ("a @ p / 1e6", "0", 1e-6, "wrong"),
        ("a * p", "dict(enumerate(a * p))", 1e-6, "right"),
        ("a * p", "dict(enumerate(a * p, 5))", 1e-6, "wrong"),
    ],
)
def test_fine_rounding_and_a_dict_by_position_count_and_no_more(right, given, tolerance, state):
    assert verdict(task_for(right, tolerance=tolerance), written(given)).state == state


@pytest.mark.parametrize(("text", "state"), [("1.60", "right"), ("1.5", "wrong"), ("1,6", "wrong")])
def test_a_formatted_number_is_judged_by_its_value(text, state):
    assert verdict(tasks_of("05_linear_correction")["rmse_after"], text).state == state


@pytest.mark.parametrize(
    ("right", "wrong", "words"),
    [
        ("a[1:] @ a[:-1]", "(pd.Series(a)[1:] * pd.Series(a)[:-1]).sum()", "their labels"),
        ("np.var(a) + p[k]", "1 / (1 / pd.Series(a).var()) + p[k]", "wrong divisor"),
        ("np.sum(a * p)", "np.cos(p[0]) if a.any() == 0 else a[0]", "Compare first"),
        ("abs(a[:, None] - a).sum()", "abs(a - a).sum()", "from itself"),
        ("np.r_[0, a[:-k]]", "[0] * k + a[:-k]", "To join them"),
        ("np.quantile(a, 0.3)", "np.percentile(a, 0.3)", "0 to 100"),
    ],
)
def test_a_misused_library_call_is_named(right, wrong, words):
    answer = written(wrong)
    answer.__globals__["pd"] = pd
    assert words in verdict(task_for(right), answer).message


def test_a_known_mistake_is_named_with_caution_if_it_fits_most_results():
    task = task_for("a @ p", wrong={"Cosines.": written("np.cos(a) @ p")})
    message = verdict(task, written("min(2 * k, np.cos(a) @ p)")).message
    assert message == f"{diagnosis.MOSTLY} Cosines."
