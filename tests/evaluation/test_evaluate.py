"""`evaluate` must give what the single-series functions give, whatever the table looks like."""

import functools
import inspect
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings, strategies as st

import prognose_edu as pe
from prognose_edu.evaluation import panel

KEYS = ["variable", "forecaster", "horizon"]
CALENDARS = {
    "years": lambda t: 2000 + t,
    "year text": lambda t: str(2000 + t),
    "fractions": lambda t: 2000 + t / 4,
    "quarters": lambda t: pd.Period("2000Q1") + t,
    "months": lambda t: pd.Period("2000-01") + t,
    "quarter text": lambda t: f"Q{t % 4 + 1} {2000 + t // 4}",
    "month ends": lambda t: pd.Timestamp("2000-01-31") + pd.offsets.MonthEnd(t),
    "working days": lambda t: pd.Timestamp("2024-01-01") + pd.offsets.BDay(t),
    "letters": lambda t: "qwertyuiopasdfg"[t],
}
numbers = st.one_of(st.integers(-3, 9).map(float), st.floats(1, 50), st.just(np.nan))


@st.composite
def tables(draw):
    label = CALENDARS[draw(st.sampled_from(list(CALENDARS)))]
    keys = st.tuples(st.sampled_from("xy"), st.sampled_from("ab"), st.integers(1, 3))
    rows = [
        (*key, label(t), draw(numbers), draw(numbers), draw(numbers))
        for key in draw(st.lists(keys, min_size=1, max_size=4, unique=True))
        for t in sorted(draw(st.sets(st.integers(0, 11), min_size=1)))
    ]
    rows = draw(st.permutations(rows)) if draw(st.booleans()) else rows
    table = pd.DataFrame(rows, columns=[*KEYS, "period", "actual", "forecast", "base"])
    types = draw(st.sampled_from([{}, {"variable": "category", "actual": "Float64"}]))
    return (table if draw(st.booleans()) else table.drop(columns="base")).astype(types)


def single(function, rows):
    """The single-series result and the kinds of its warnings. Too few periods make it nan."""
    rows = rows.set_index("period")
    known = {"horizon": int(rows["horizon"].iloc[0]), "base": rows.get("base")}
    parameters = inspect.signature(function).parameters
    options = {name: value for name, value in known.items() if name in parameters}
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            value = function(rows["actual"], rows["forecast"], **options)
        except ValueError:
            return np.nan, {pe.UndefinedWarning}
    return value, {w.category for w in caught}


def assert_agrees(table, functions):
    before = table.copy()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = pe.evaluate(table, functions)
    pd.testing.assert_frame_equal(table, before)
    groups, expected_kinds = list(table.groupby(KEYS, sort=False, observed=True)), set()
    assert list(result[KEYS].itertuples(index=False, name=None)) == [key for key, _ in groups]
    for i, (_, rows) in enumerate(groups):
        assert result["n"][i] == len(rows.dropna(subset=["actual", "forecast"]))
        for function in functions:
            expected, kinds = single(function, rows)
            expected_kinds |= kinds
            got = result[function.__name__][i]
            assert got == pytest.approx(expected, rel=1e-9, nan_ok=True), function.__name__
    kinds = [w.category for w in caught]
    assert len(kinds) == len(set(kinds))
    assert set(kinds) == expected_kinds


@settings(max_examples=80, deadline=None, derandomize=True)
@given(tables())
def test_agrees_with_the_single_series_functions(table):
    assert_agrees(table, [pe.mae, pe.mape, pe.theil_u2, pe.largest_segment, pe.theil_v_modified])


def simulated(series=3, n=12):
    rng = np.random.default_rng(1)
    actual = rng.normal(10, 2, series * n)
    return pd.DataFrame(
        {
            "variable": np.repeat([f"v{i}" for i in range(series)], n),
            "forecaster": "Ada",
            "horizon": np.repeat(np.arange(series) % 2 + 1, n),
            "period": np.tile(np.arange(2000, 2000 + n), series),
            "forecast": actual + rng.normal(0, 1, series * n),
            "actual": actual,
        }
    )


def series_of(function):
    parameters = inspect.signature(function).parameters.values()
    return [p.name for p in parameters if p.default is p.empty]


def test_every_measure_agrees_also_across_blocks(monkeypatch):
    monkeypatch.setattr(panel, "BLOCK", 30)
    public = [getattr(pe, name) for name in pe.__all__]
    two = [f for f in public if hasattr(f, "formula") and series_of(f) == ["actual", "forecast"]]
    functions = [f for f in two if f not in (pe.brier_score, pe.log_score)]
    assert len(functions) > 40
    table = simulated(6).drop(index=[5, 40])
    table.loc[table["variable"] == "v4", ["actual", "forecast"]] = 3.0
    assert_agrees(table, functions)
    events = table.assign(actual=table["actual"] > 10, forecast=table["forecast"] / 20)
    assert_agrees(events, [pe.brier_score, pe.log_score])


def test_by_hand_with_a_gap_and_each_rows_own_horizon():
    years = {"period": [2019, 2020, 2022, 2023], "actual": [1, 3, 7, 8], "forecast": [0, 2, 6, 11]}
    table = pd.concat([pd.DataFrame(years).assign(horizon=h) for h in (1, 2)])
    with pytest.warns(pe.MissingValuesWarning, match="The base is missing in 2022 for horizon 1"):
        result = pe.evaluate(table, pe.theil_phi)
    assert result["theil_phi"].tolist() == [(1 + 9) / (4 + 1), 1 / 16]


def test_default_columns():
    columns = [*KEYS, "n", "mean_error", "mae", "rmse", "mape", "theil_u2", "gova"]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", pe.ReliabilityWarning)
        assert pe.evaluate(simulated()).columns.tolist() == columns


def test_each_variable_keeps_its_own_calendar():
    periods = [*pd.period_range("2020", periods=3, freq="Y"), *map(pd.Period, ["2020Q4", "2021Q1"])]
    values = {"actual": [1, 2, 4, 1, 3], "forecast": [0, 2, 5, 0, 4]}
    table = pd.DataFrame({"variable": list("aaabb"), "period": periods, **values})
    assert pe.evaluate(table[::-1], "theil_phi")["theil_phi"].tolist() == [1 / 4, 1 / 5]


def test_names_functions_options_and_wrappers():
    table = simulated(1)
    a, p = table["actual"], table["forecast"]

    @functools.wraps(pe.mae)
    def doubled(actual, forecast):
        return 2 * pe.mae(actual, forecast)

    measures = {
        "short": "MRAPnP",
        "later": functools.partial(pe.theil_u2, horizon=3, change="log"),
        "u2": pe.theil_u2,
        "doubled": doubled,
        "own": lambda actual, forecast: np.median(abs(forecast - actual)),
        "h": lambda actual, forecast, horizon: horizon,
    }
    row = pe.evaluate(table, measures, change="absolute").loc[0, list(measures)]
    expected = [
        pe.relative_mae(a, p),
        pe.theil_u2(a, p, 3, "log"),
        pe.theil_u2(a, p, 1, "absolute"),
    ]
    assert row.tolist() == pytest.approx([*expected, 2 * pe.mae(a, p), (p - a).abs().median(), 1])
    assert pe.evaluate(table, "MAP").columns[-1] == "mae"


def test_own_function_gets_complete_periods_and_may_fail_for_one_series():
    table = simulated(2)
    table.loc[0, "forecast"] = np.nan

    def first_year(actual, forecast):
        if len(actual) == 12:
            raise ValueError("too long")
        return actual.index[0]

    with pytest.warns(pe.UndefinedWarning, match="first_year: too long for variable v1"):
        result = pe.evaluate(table, first_year)
    assert result["first_year"].tolist() == pytest.approx([2001, np.nan], nan_ok=True)


def test_a_thousand_undefined_cells_give_one_warning_that_says_why_and_where():
    table = simulated(1001, 4)
    table.loc[(table["period"] == 2002) & (table["variable"] != "v0"), "actual"] = 0
    with pytest.warns(pe.UndefinedWarning) as caught:
        result = pe.evaluate(table, ["mape", "mae"])
    assert [str(w.message) for w in caught] == [
        "1,000 cells are undefined. mape: actual is 0 in 2002 for variable v1, forecaster Ada, "
        "horizon 2 (and in 999 more series)."
    ]
    assert caught[0].filename == __file__
    assert result[["mape", "mae"]].count().tolist() == [1, 1001]


def test_a_reason_given_twice_counts_its_series_once():
    with pytest.warns(pe.UndefinedWarning, match=r"\(and in 2 more series\)\.$"):
        pe.evaluate(simulated().assign(forecast=1.0), "gova")


def test_cross_validation_takes_the_base_from_the_cutoff():
    months = pd.date_range("2020-01-01", periods=7, freq="MS")
    frame = pd.DataFrame({"ds": months[1:], "cutoff": months[[0, 0, 0, 3, 3, 3]], "unique_id": "a"})
    frame = frame.assign(y=[1, 2, 4, 8, 16, 32], model=[0, 0, 0, 7, 13, 25])
    with pytest.warns(pe.MissingValuesWarning):
        result = pe.evaluate(frame, "relative_mae")
    assert result["relative_mae"].tolist() == [1 / 4, 3 / 12, 7 / 28]


def test_nixtla_frame_gives_the_tidy_result():
    tidy = simulated().assign(horizon=1)
    wide = tidy.rename(columns={"variable": "unique_id", "period": "ds", "actual": "y"})
    wide = wide[["unique_id", "ds", "y"]].assign(Ada=tidy["forecast"], Bo=5.0, **{"Bo-lo-80": 1.0})
    both = pd.concat([tidy, tidy.assign(forecaster="Bo", forecast=5.0)])
    expected = pe.evaluate(both.sort_values(KEYS), ["rmse", "theil_w"])
    pd.testing.assert_frame_equal(pe.evaluate(wide, ["rmse", "theil_w"]), expected)


def test_other_layouts_go_through_the_reader():
    result = pe.evaluate(pe.datasets.wifo1970(), "theil_u").set_index("variable")
    assert result.loc["gnp_real", "theil_u"] == pytest.approx(0.30, abs=0.005)  # Thury, table 4


def spoiled(column, value):
    table = simulated().astype({column: object} if not isinstance(value, float) else {})
    table.loc[14, column] = value
    return table


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (spoiled("period", 2001), "duplicate labels.* in 2001 for variable v1"),
        (spoiled("period", 2001).astype({"period": str}), "duplicate labels"),
        (spoiled("actual", "3.5"), "actual for variable v1.* has text in 2002: '3.5'"),
        (spoiled("forecast", np.inf), "forecast for variable v1.* is infinite in 2002"),
        (spoiled("period", None), "Row 14 of the table has no period"),
        (spoiled("variable", None), "Row 14 of the table has no variable"),
        (spoiled("forecaster", pd.NA), "Row 14 of the table has no forecaster"),
        (simulated().assign(horizon=0), "horizon must be a whole number of at least 1, not 0"),
        (simulated().assign(horizon="one"), "horizon must be a whole number"),
        (simulated()[:0], "empty"),
        (simulated().rename(columns={"horizon": "actual"}), "more than one column 'actual'"),
        ("forecasts.csv", "read_forecasts"),
    ],
)
def test_bad_tables(table, message):
    with pytest.raises(ValueError, match=message):
        pe.evaluate(table)


@pytest.mark.parametrize(
    ("measures", "message"),
    [
        (["mae", pe.mae], "Two columns would be called 'mae'"),
        ({"n": "mae"}, "Two columns"),
        (pe.decompose_mse, "returns a Decomposition, not a number"),
        (pe.relative_rmse, "needs benchmark"),
        (pe.diebold_mariano, "diebold_mariano needs a second forecast"),
        ({"p": "wilcoxon_test"}, "wilcoxon_test needs a second forecast"),
        (lambda actual, forecast: pe.holden_peel(actual, forecast), "a parameter `horizon`"),
        ([3], "name or a function"),
        ("no such thing", "no such thing"),
    ],
)
def test_bad_measures(measures, message):
    with pytest.raises(ValueError, match=message):
        pe.evaluate(simulated(), measures)


@pytest.mark.parametrize("apart", [0, 100], ids=["one calendar", "a calendar each"])
@pytest.mark.parametrize("kept", [1, 0.7])
@pytest.mark.parametrize("dates", [False, True])
def test_shuffled_rows_give_the_same_scores(apart, kept, dates, monkeypatch):
    monkeypatch.setattr(panel, "BLOCK", 100)
    table = simulated(150)
    table["period"] += apart * np.repeat(np.arange(150), 12)
    if dates:
        table["period"] = pd.Timestamp("1970-01-01") + pd.to_timedelta(7 * table["period"], "D")
    shuffled = table.sample(frac=kept, random_state=1)
    with warnings.catch_warnings(action="ignore", category=pe.ForecastWarning):
        result, expected = (
            pe.evaluate(rows, ["rmse", "theil_u2"]) for rows in (shuffled, shuffled.sort_index())
        )
    assert result["variable"].tolist() == shuffled["variable"].unique().tolist()
    result = result.set_index("variable").loc[expected["variable"]].reset_index()
    pd.testing.assert_frame_equal(result, expected)
    with pytest.raises(ValueError, match="duplicate labels"):
        pe.evaluate(pd.concat([shuffled, shuffled[:1]]))


@pytest.mark.parametrize("column", ["actual", "forecast"])
@pytest.mark.parametrize(("level", "zeros"), [(0, 5), (100, 2)])
def test_a_run_of_zeros_is_taken_for_a_placeholder(column, level, zeros):
    table = simulated(2, 20)
    table[["actual", "forecast"]] += level - 10
    table.loc[41 - zeros :, column] = 0
    pe.evaluate(table, "mae")  # one zero fewer gives no warning
    table.loc[40 - zeros :, column] = 0
    message = f"missing values: {column} is exactly 0 in {2020 - zeros}, .*2019 for variable v1"
    with pytest.warns(pe.ReliabilityWarning, match=message):
        pe.evaluate(table, "mae")


def test_zeros_that_belong_to_a_series_are_no_placeholders():
    rng = np.random.default_rng(2)
    table = simulated(4, 200)
    sales = rng.poisson(3, 200) * (rng.random(200) < 0.2)
    spells = np.repeat([0, 1, 0, 1], 50)
    table["actual"] = np.r_[sales, spells, np.zeros(200), rng.normal(0, 1, 200).round()]
    with warnings.catch_warnings(record=True, action="always") as caught:
        pe.evaluate(table.assign(forecast=0.0), "mae")
    assert caught == []
