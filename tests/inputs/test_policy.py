"""The one policy for input, case by case and for every kind of function that applies it."""

import datetime
import warnings

import numpy as np
import pandas as pd
import pytest

import prognose_edu as pe

A, P = [3, 1, 4, 1, 5, 9, 2, 6], [2, 2, 3, 3, 6, 7, 4, 5]
YEARS = list(range(2013, 2021))

FUNCTIONS = {
    "rmse": pe.rmse,
    "theil_v": pe.theil_v,
    "theil_w": pe.theil_w,
    "theil_v_modified": pe.theil_v_modified,
    "serial_correlation": pe.serial_correlation,
    "classify_changes": lambda a, p: pe.classify_changes(a, p).under,
    "decompose_mse": lambda a, p: pe.decompose_mse(a, p).ur,
    "linear_correction": lambda a, p: pe.linear_correction(a, p).slope,
    "real_time_correction": lambda a, p: pe.real_time_correction(a, p).dropna().iloc[0],
}
every_function = pytest.mark.parametrize("function", FUNCTIONS.values(), ids=FUNCTIONS)

CONTAINERS = [
    tuple,
    np.array,
    lambda x: np.array(x, dtype="uint8"),
    lambda x: np.array(x, dtype="float32"),
    lambda x: pd.Series(x, index=YEARS),
    lambda x: pd.Series(x, dtype="Int64"),
    lambda x: pd.Series(x, dtype="Float64"),
    lambda x: pd.Series(x, dtype=object),
]


def yearly(values):
    return pd.Series(values, index=YEARS)


@every_function
def test_every_container_gives_the_same(function):
    assert {function(make(A), make(P)) for make in CONTAINERS} == {function(A, P)}


def test_a_measure_returns_a_plain_float():
    assert type(pe.rmse(A, P)) is type(pe.theil_w(A, P)) is float


@every_function
def test_input_is_never_changed(function):
    actual, forecast = yearly(A).astype(float)[::-1], np.array(P, dtype=float)
    function(actual, forecast)
    assert actual.to_dict() == yearly(A).to_dict() and actual.index[0] == 2020
    assert actual.name is None and forecast.tolist() == P


@every_function
def test_series_are_matched_by_label_and_put_in_time_order(function):
    assert function(yearly(A)[::-1], yearly(P).sample(frac=1, random_state=1)) == function(A, P)


@every_function
@pytest.mark.parametrize(
    ("actual", "forecast", "cause"),
    [
        (A, P[:-1], "actual has 8 values and forecast has 7"),
        (pd.Series(A, index=[2013, *YEARS[:-1]]), P, "duplicate labels.* in 2013"),
        (yearly(A), pd.Series(P), "no label in common"),
        ([1, 2, 3, None], [None, None, None, 4], "overlap|too short"),
        (yearly(A), yearly([*P[:-1], "5"]), "forecast must hold numbers, but has text in 2020"),
        ([np.inf, *A[1:]], P, "actual is infinite at position 0"),
        ([], [], "actual is empty"),
        (3, 4, "not a single int"),
        ([A, A], [P, P], "one series, not a table"),
    ],
)
def test_bad_input_names_its_cause(function, actual, forecast, cause):
    with pytest.raises(ValueError, match=cause):
        function(actual, forecast)


@pytest.mark.parametrize("horizon", [0, -1, 1.5, "1", True, None])
def test_a_horizon_is_a_whole_number(horizon):
    with pytest.raises(ValueError, match="horizon must be a whole number"):
        pe.theil_w(A, P, horizon)


def test_an_unknown_option_lists_the_known_ones():
    with pytest.raises(ValueError, match="'absolute', 'relative', 'log', not 'percent'"):
        pe.theil_u2(A, P, change="percent")


@every_function
@pytest.mark.parametrize("missing", [None, np.nan, pd.NA])
def test_missing_values_at_the_ends_drop_out_quietly(function, missing):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert function([missing, *A, missing], [missing, *P, 7]) == function(A, P)


@every_function
def test_missing_values_inside_are_counted_in_one_warning(function):
    with pytest.warns(pe.MissingValuesWarning, match=r"Left out \d periods inside.*2018") as caught:
        function(
            yearly(A),
            yearly(P).drop([2018, 2019])
            if function is not pe.serial_correlation
            else yearly(P).drop(2018),
        )
    assert len(caught) == 1 and caught[0].filename == __file__


def test_the_remaining_periods_are_used():
    with pytest.warns(pe.MissingValuesWarning, match="1 period"):
        assert pe.mae([1, 2, 3], [2, None, 6]) == 2


def test_lags_are_taken_before_anything_is_dropped():
    assert pe.theil_w([1, 5], [None, 6]) == 1 / 4
    with pytest.warns(pe.MissingValuesWarning):
        assert pe.theil_w([0, 3, 10, 14], [0, 3, None, 15]) == 1 / 5


CALENDARS = {
    "years": pd.Index(range(2017, 2023)),
    "years as text": pd.Index(map(str, range(2017, 2023))),
    "fractions": pd.Index(2019 + np.arange(6) / 4),
    "quarters": pd.period_range("2019Q3", periods=6, freq="Q"),
    "quarters as text": pd.Index(["Q3 2019", "Q4 2019", *(f"Q{q} 2020" for q in range(1, 5))]),
    "month ends": pd.date_range("2019-11-30", periods=6, freq="ME"),
    "year starts": pd.date_range("2017", periods=6, freq="YS"),
    "weeks": pd.date_range("2020-01-05", periods=6, freq="W"),
    "working days": pd.bdate_range("2020-01-03", periods=6),
    "days over a clock change": pd.date_range("2020-03-28", periods=6, tz="Europe/Vienna"),
    "hours": pd.date_range("2020-01-01", periods=6, freq="h"),
    "dates": pd.Index([datetime.date(2020, month, 15) for month in range(1, 7)]),
}


@pytest.mark.parametrize("periods", CALENDARS.values(), ids=CALENDARS)
def test_a_gap_makes_no_neighbours(periods):
    actual = pd.Series([1.0, 2, 4, 8, 16, 32], index=periods).drop(periods[3])[::-1]
    assert pe.last_change_forecast(actual).fillna(0).tolist() == [0, 1, 2, 0, 16]


def test_undefined_is_nan_with_one_warning_that_says_why_and_where():
    actual = pd.Series([1, 0, 2, 3], index=pd.period_range("2015Q1", periods=4, freq="Q"))
    with pytest.warns(pe.UndefinedWarning, match="the base is 0 in 2015Q3") as caught:
        assert np.isnan(pe.theil_u2(actual, actual + 1))
    assert len(caught) == 1


@pytest.mark.parametrize("function", [pe.theil_v, pe.theil_w, pe.theil_phi])
@pytest.mark.parametrize("constant", [[0.3, 0.1 + 0.2, 0.3, 0.7 - 0.4], [1e9 + 0.1] * 4])
def test_constant_up_to_rounding_is_constant(function, constant):
    with pytest.warns(pe.UndefinedWarning):
        assert np.isnan(function(constant, [1, 2, 3, 4]))


def test_small_numbers_are_not_taken_for_rounding():
    assert pe.theil_v([1e-20, 5e-20], [2e-20, 4e-20]) == pytest.approx(0.5)


@pytest.mark.parametrize(
    "name", [name for name in FUNCTIONS if name not in ("classify_changes", "real_time_correction")]
)
def test_levels_near_a_billion_with_errors_near_one(name):
    function, actual, forecast = FUNCTIONS[name], np.array(A) / 3, np.array(P) / 3
    assert function(actual + 1e9, forecast + 1e9) == pytest.approx(
        function(actual, forecast), rel=1e-5
    )
