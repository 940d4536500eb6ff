"""The losses, the loss matrix, and forecasters ranked by them."""

import math
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import prognose_edu as pe

BY_HAND = [  # for the outcomes 1, 3 and 6 and the forecast 3
    (pe.squared_loss, [4, 0, 9]),
    (pe.absolute_loss, [2, 0, 3]),
    (pe.ZeroOneLoss(), [1, 0, 1]),
    (pe.ZeroOneLoss(2), [0, 0, 1]),
    (pe.LinLinLoss(over=2, under=5), [4, 0, 15]),
    (pe.LinexLoss(0.5), [math.e - 2, 0, math.exp(-1.5) + 0.5]),
]
LOSSES = [loss for loss, _ in BY_HAND]


@pytest.mark.parametrize(("loss", "expected"), BY_HAND)
def test_losses_take_numbers_lists_arrays_and_series(loss, expected):
    singles = [loss(a, 3) for a in (1, 3, 6)]
    assert all(isinstance(value, float) for value in singles)
    assert singles == pytest.approx(expected)
    for actual in [1, 3, 6], np.array([1, 3, 6], dtype="uint8"), pd.Series([1, 3, 6]):
        assert list(loss(actual, np.full(3, 3, dtype="uint8"))) == pytest.approx(expected)
    assert math.isnan(loss(math.nan, 3))
    assert pe.mean_loss([1, 3, 6], [3, 3, 3], loss) == pytest.approx(np.mean(expected))


@pytest.mark.parametrize("loss", LOSSES)
def test_losses_serve_the_diebold_mariano_test(loss):
    actual, a, b = np.random.default_rng(0).integers(0, 6, (3, 40))
    expected = stats.ttest_1samp(loss(actual, a) - loss(actual, b), 0).statistic
    assert pe.diebold_mariano(actual, a, b, loss=loss).statistic == pytest.approx(expected)


@pytest.mark.parametrize("z", [1e-12, -1e-6, 9e-4, -2e-3, 5])
def test_linex_keeps_its_digits_near_zero(z):
    expected = float(sum(Decimal(z) ** k / math.factorial(k) for k in range(2, 60)))
    assert pe.LinexLoss(1)(0, z) == pytest.approx(expected, rel=1e-11, abs=0)


def test_rounding_is_no_miss():
    assert pe.ZeroOneLoss()(0.3, 0.1 + 0.2) == 0 == pe.ZeroOneLoss(0.1)(1.0, 1.1)


def test_a_loss_matrix_has_forecasts_in_its_rows():
    table = pd.DataFrame({"rain": [9, 0], "dry": [0, 1]}, index=["dry", "rain"])
    matrix = pe.LossMatrix(table)
    assert matrix(["rain", "dry", "dry"], ["dry", "rain", "dry"]).tolist() == [9, 1, 0]
    assert matrix.risks(pd.Series({"rain": 0.2, "dry": 0.8})).to_dict() == {"dry": 1.8, "rain": 0.8}
    assert [matrix.best([1 - p, p]) for p in (0.09, 0.1, 0.11)] == ["dry", "dry", "rain"]
    assert matrix.table.loc["dry", "rain"] == 9
    assert "<b>" not in pe.LossMatrix([[0]], states=["<b>"])._repr_html_()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: pe.ZeroOneLoss(-1), "at least 0"),
        (lambda: pe.LinLinLoss(over=0, under=0), "both 0"),
        (lambda: pe.LinLinLoss(over=-1, under=2), "over must"),
        (lambda: pe.LinexLoss(0), "not be 0"),
        (lambda: pe.LossMatrix([[0, 1]]), "square"),
        (lambda: pe.LossMatrix([[1, 1], [1, 0]]), "diagonal"),
        (lambda: pe.LossMatrix([[0, None], [1, 0]]), "missing"),
        (lambda: pe.LossMatrix([[0, "x"], [1, 0]]), "text"),
        (lambda: pe.LossMatrix([[0, 1], [1, 0]], states="aa"), "states"),
        (lambda: pe.LossMatrix([[0, 1], [1, 0]], states=["a", "a"]), "each once"),
        (lambda: pe.LossMatrix([[0, 1], [1, 0]]).risks({2: 1}), "not among"),
        (lambda: pe.LossMatrix([[0, 1], [1, 0]]).risks([1]), "1 probabilities"),
        (lambda: pe.Mixture([stats.norm()], weights=[0.5, 0.5]), "one weight"),
        (lambda: pe.rank_by_loss([1], [1], "squared"), "name: forecast"),
        (lambda: pe.murphy_diagram([1], {"a": [1]}, level=1), "strictly"),
    ],
)
def test_bad_input_names_the_cause(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_ranking_follows_the_loss_and_uses_shared_periods():
    forecasts = {"high": [1, 1, 1], "actual": [None, -2, -2], "twin": [9, 1, 1]}
    by_size = pe.rank_by_loss([0, 0, 0], forecasts, "absolute")
    assert by_size["rank"].to_dict() == {"high": 1, "twin": 1, "actual": 3}
    assert set(by_size.n) == {2}
    cautious = pe.rank_by_loss([0, 0, 0], pd.DataFrame(forecasts), pe.LinLinLoss(over=5, under=1))
    assert list(cautious.mean_loss.items()) == [("actual", 2), ("high", 5), ("twin", 5)]


def test_an_undefined_loss_says_where_and_gets_no_rank():
    actual = pd.Series([1, 2], index=[2020, 2021])
    with pytest.warns(pe.UndefinedWarning, match="'a'.*in 2021"):
        table = pe.rank_by_loss(actual, {"a": [1, 0], "b": [1, 1]}, lambda a, p: abs(a / p - 1))
    assert table["rank"].tolist() == [1, pd.NA]


@pytest.mark.parametrize("level", [0.5, 0.8])
def test_murphy_areas_are_familiar_losses(level):
    actual, forecast = np.random.default_rng(1).normal(size=(2, 30)).round(1)
    error = forecast - actual
    side = np.where(error > 0, 1 - level, level)
    for functional, loss in ("quantile", abs(error)), ("expectile", error**2 / 2):
        diagram = pe.murphy_diagram(actual, {"a": forecast}, functional=functional, level=level)
        assert diagram.areas["a"] == pytest.approx(np.mean(side * loss))


def test_murphy_scores_are_the_elementary_quantile_scores():
    actual, forecast = np.random.default_rng(2).integers(0, 6, (2, 20))
    scores = pe.murphy_diagram(actual, {"a": forecast}, functional="quantile", level=0.3).scores
    for t, score in scores["a"].items():
        terms = ((actual < forecast) - 0.3) * (1.0 * (t < forecast) - (t < actual))
        assert score == pytest.approx(terms.mean())


def test_dominance_is_more_than_a_lower_mse():
    crossing = pe.murphy_diagram([0, 10], {"a": [0.01, 10], "b": [0, 15]})
    assert crossing.dominant == () and "depends on the loss" in crossing.sentence
    twins = pe.murphy_diagram([0, 1], {"a": [0.3, 1], "b": [0.1 + 0.2, 1], "c": [0.4, 1]})
    assert twins.dominant == ("a", "b")
    assert pe.murphy_diagram([1], {"a": [1]}).dominant == ("a",)
