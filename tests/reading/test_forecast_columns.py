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
        ("Oracle", 10 + 3 * NOISE, False),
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
    assert forecasters == [name, "Bank"]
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
