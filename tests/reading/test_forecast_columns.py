"""Which columns of numbers are forecasts."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support.files import read, text_file

import prognose_edu as pe
from prognose_edu.reading.reader import read_with_notes

SAMPLES = Path(__file__).parent / "samples"
N = 36
RANDOM = np.random.default_rng(1)
ACTUAL = RANDOM.normal(10, 3, N).round(1)
GOOD = (ACTUAL + RANDOM.normal(0, 1, N)).round(1)
NOISE = RANDOM.normal(0, 1, N).round(2)
STEPS = np.arange(N)


def beside(name, values, good="Bank", **writing):
    """The reading of a table with a good forecaster and one more column."""
    months = pd.period_range("2020-01", periods=N, freq="M")
    frame = pd.DataFrame({"period": months, name: values, "actual": ACTUAL, good: GOOD})
    reading = read_with_notes(text_file(frame.to_csv(index=False, **writing)))
    return list(reading.table["forecaster"].unique()), reading


def test_a_season_is_no_forecaster():
    table = pe.read_forecasts(SAMPLES / "season_column.csv")
    assert set(table["forecaster"]) == {"prob"}
    assert ((table["forecast"] - table["actual"]) ** 2).mean() == pytest.approx(0.192, abs=5e-4)


@pytest.mark.parametrize("writing", [{}, {"sep": ";", "decimal": ","}])
@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("Saison", 2020 + STEPS // 12),
        ("station", 7),
        ("Station ID", 10382),
        ("lat", 11.4),
        ("Höhe", 574),
        ("KW", STEPS + 1),
        ("leadtime", 6 * (STEPS % 4)),
        ("count", RANDOM.integers(5, 15, N)),
        ("quantile", 0.5),
    ],
)
def test_a_label_by_name_and_content_is_left_out_and_named(name, values, writing):
    forecasters, reading = beside(name, values, **writing)
    assert forecasters == ["Bank"] and reading.doubts == []
    assert any(f'"{name}"' in note and "--forecast" in note for note in reading.notes)


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("campaign", 2020 + STEPS // 12),
        ("mo", STEPS % 12 + 1),
        ("lfd", STEPS + 1),
        ("BLZ", [f"{n:03}" for n in RANDOM.integers(5, 15, N)]),
        ("pressure", 1013 + NOISE),
        ("Season", 10 + 3 * NOISE),
    ],
)
def test_a_label_by_name_or_content_alone_is_left_out_as_a_doubt(name, values):
    forecasters, reading = beside(name, values)
    assert forecasters == ["Bank"]
    assert f'"{name}" were not taken' in reading.doubts[0] and "--forecast" in reading.doubts[0]


@pytest.mark.parametrize(
    ("name", "values", "doubted"),
    [
        ("Oracle", 10 + 3 * NOISE, True),
        ("Oracle model", 10 + 3 * NOISE, False),
        ("Oracle_h1", 10 + 3 * NOISE, False),
        ("Contrarian", 20 - ACTUAL, False),
        ("Rounded", GOOD.round(), False),
        ("climatology", 10, False),
        ("last year", np.roll(ACTUAL, 12), False),
        ("Team North", GOOD + 0.1, False),
        ("Station", GOOD + 0.1, True),
        ("Ada", 12, True),
        ("Optimist", GOOD + 100, True),
        ("Plan", 1000 + NOISE, True),
    ],
)
def test_bad_constant_and_oddly_named_forecasters_stay(name, values, doubted):
    forecasters, reading = beside(name, values)
    assert forecasters == [name.removesuffix("_h1"), "Bank"]
    assert [f'"{name}" were taken' in doubt for doubt in reading.doubts] == [True] * doubted


def test_a_label_with_the_word_forecast_does_not_hide_the_forecasts():
    assert beside("forecast_hour", 6 * (STEPS % 4), good="fcst")[0] == ["fcst"]


def test_the_only_candidate_is_kept_however_bad_unless_it_is_surely_a_label():
    rows = "\n".join(f"{2000 + i},{value},500" for i, value in enumerate(ACTUAL))
    with pytest.warns(pe.ReliabilityWarning, match='"Ada" were taken as forecasts, but'):
        assert set(read(f"year,actual,Ada\n{rows}")["forecast"]) == {500}
    with pytest.raises(ValueError, match="No column is recognised as a forecast"):
        read(f"year,actual,station\n{rows}")
    assert set(read(f"year,actual,station\n{rows}", forecast="station")["forecast"]) == {500}


@pytest.mark.parametrize(
    "header",
    [
        "month,Actual(tea),Plan(tea),Actual(rice),Plan(rice)",
        "Monat,Ist Tee,Prognose Tee,Ist Reis,Prognose Reis",
        "month,actual 1,forecast A,actual 2,forecast B",
    ],
)
@pytest.mark.parametrize(("own", "foreign"), [(1, 3), (3, 1)])
def test_the_forecast_of_another_variable_is_left_out(header, own, foreign):
    names, frame = header.split(","), pd.read_csv(SAMPLES / "product_blocks.csv")
    with pytest.warns(pe.ReliabilityWarning, match="another variable") as caught:
        table = pe.read_forecasts(frame.set_axis(names, axis=1), actual=names[own])
    assert names[foreign + 1] in str(caught[0].message)
    assert table["forecast"].tolist() == frame.iloc[:, own + 1].tolist()


def test_releases_of_one_variable_keep_all_forecasts():
    columns = {"actual first": ACTUAL, "actual final": ACTUAL + NOISE / 10}
    columns |= {"first forecast": GOOD + NOISE, "final forecast": GOOD}
    with pytest.warns(pe.ReliabilityWarning, match="All forecasts are set against one actual"):
        table = pe.read_forecasts(pd.DataFrame(columns, 1980 + STEPS), actual="actual final")
    assert set(table["forecaster"]) == {"first forecast", "final forecast"}


def judged(columns, rows=N, **options):
    """The forecasters in a table of years, and all doubts."""
    reading = read_with_notes(pd.DataFrame({"year": 1980 + STEPS} | columns)[:rows], **options)
    return list(reading.table["forecaster"].unique()), " ".join(reading.doubts)


def test_random_flags_are_doubted_even_if_they_often_hit_the_outcome():
    random, doubted = np.random.default_rng(2), 0
    for _ in range(40):
        chance = random.uniform(0.05, 0.95, N).round(2)
        won, home = (random.random((2, N)) < [chance, np.full(N, 0.5)]).astype(int)
        forecasters, doubts = judged({"actual": won, "prob": chance, "home": home})
        assert "prob" in forecasters and '"prob"' not in doubts
        doubted += '"home"' in doubts
    assert doubted >= 36


@pytest.mark.parametrize(
    ("other", "rows", "doubted"),
    [
        ({"Bank": GOOD}, 12, True),
        ({"Bank": GOOD}, 11, False),
        ({"plan": 10 - 3 * NOISE}, 20, True),
        ({"temp": 10 - 3 * NOISE}, 20, True),
        ({"temp": 10 - 3 * NOISE}, 19, False),
        ({}, N, False),
    ],
)
def test_an_unrelated_column_is_kept_and_doubted_if_the_rows_can_tell(other, rows, doubted):
    forecasters, doubts = judged({"actual": ACTUAL, "price": 10 + 3 * NOISE} | other, rows)
    assert forecasters == ["price", *other]
    assert ('"price"' in doubts) == bool(doubts) == doubted
    assert '"Bank"' not in doubts and '"plan"' not in doubts


def test_a_poor_forecaster_that_agrees_with_a_good_one_is_not_doubted():
    columns = {"actual": ACTUAL, "Bank": ACTUAL + 3.5 * NOISE, "Households": 10 + 3 * NOISE}
    assert judged(columns) == (["Bank", "Households"], "")


@pytest.mark.parametrize("rows", [4, N])
@pytest.mark.parametrize("rice", [5 * ACTUAL, ACTUAL[::-1]])
@pytest.mark.parametrize(
    "header",
    [
        "tea,tea_plan,rice,rice_plan",
        "tea,Plan (tea),rice,Plan (rice)",
        "tea,tea_Anna,rice,rice_Anna",
        "tea,tea_plan,rice,rice_forecast",
        "tea,plan,rice,rice_plan",
        "P1,P1 forecast,P2,P2 forecast",
    ],
)
def test_a_forecast_named_after_another_column_belongs_to_it(header, rice, rows):
    names = header.split(",")
    columns = dict(zip(names, [ACTUAL, GOOD, rice, rice + NOISE], strict=True))
    forecasters, doubts = judged(columns, rows, actual=names[0])
    assert forecasters == [names[1]]
    assert f'none against "{names[2]}". So "{names[3]}" was left out' in doubts


def test_a_lone_forecast_of_another_column_is_doubted():
    columns = {"tea": ACTUAL, "rice": ACTUAL[::-1], "rice_plan": GOOD[::-1]}
    assert 'none against "rice"' in judged(columns, actual="tea")[1]


@pytest.mark.parametrize(
    "header",
    [
        "tea,Bank,SPF,SPF_median",
        "tea,tea_naive,Bank,Bank revised",
        "tea,tea_plan,tea_Bank,tea_Bank_plan",
        "tea,ARIMA,ETS,ARIMA_ETS",
        "y,Bank,Naive,SeasonalNaive",
    ],
)
def test_forecasters_named_after_each_other_stay(header):
    actual, *names = header.split(",")
    columns = {name: GOOD + i / 10 for i, name in enumerate(names)}
    assert judged({actual: ACTUAL} | columns, actual=actual) == (names, "")
