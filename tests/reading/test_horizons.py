"""Horizons from cutoffs, forecast dates, offsets and columns that count from 0."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support.files import read, rows_of

import prognose_edu as pe

SAMPLES = Path(__file__).parent / "samples"


def horizons(table):
    """Each forecast's horizon, by the forecast's value."""
    made = table.dropna(subset="forecast")
    return dict(zip(made["forecast"], made["horizon"], strict=True))


def cross_validation(dates, cutoffs, steps):
    """As Prophet does it: the next dates after each cutoff. A forecast is 100 * fold + step."""
    rows = [
        (day, 100 * fold + step, 1.0, cutoff)
        for fold, cutoff in enumerate(cutoffs)
        for step, day in enumerate(dates[dates > cutoff][:steps], start=1)
    ]
    return pd.DataFrame(rows, columns=["ds", "yhat", "y", "cutoff"])


def test_monthly_cutoffs_between_the_dates():
    text = (
        "ds,yhat,y,cutoff\n2020-02-01,10,11,2020-01-15\n2020-03-01,11,13,2020-02-14\n"
        "2020-04-01,13,12,2020-03-15"
    )
    assert [row[2:] for row in rows_of(read(text))] == [
        (1, "2020-02", 10, 11),
        (1, "2020-03", 11, 13),
        (1, "2020-04", 13, 12),
    ]


HOLIDAYS = ["2020-04-10", "2020-04-13", "2020-05-01", "2020-05-21", "2020-06-01"]
CALENDARS = {
    "month starts": (pd.date_range("2019-01-01", periods=40, freq="MS"), "45D"),
    "month ends": (pd.date_range("2019-01-31", periods=40, freq="ME"), "45D"),
    "quarters": (pd.date_range("2010-01-01", periods=40, freq="QS"), "130D"),
    "years": (pd.date_range("1980-12-31", periods=40, freq="YE"), "500D"),
    "weeks": (pd.date_range("2020-01-05", periods=40, freq="W"), "10D"),
    "days": (pd.date_range("2020-01-01", periods=40), "2D"),
    "working days": (pd.bdate_range("2020-03-30", periods=60, freq="C", holidays=HOLIDAYS), "3D"),
    "hours": (pd.date_range("2020-01-01", periods=60, freq="h"), "150min"),
}


@pytest.mark.parametrize("as_file", [False, True])
@pytest.mark.parametrize("calendar", CALENDARS)
def test_a_horizon_counts_the_dates_after_the_cutoff(calendar, as_file):
    dates, spacing = CALENDARS[calendar]
    cutoffs = pd.date_range(dates[3], periods=18, freq=spacing)
    cutoffs = cutoffs[~pd.Index(dates.searchsorted(cutoffs, "right")).duplicated()]
    frame = cross_validation(dates, cutoffs, 4)
    table = read(frame.to_csv(index=False)) if as_file else pe.read_forecasts(frame)
    assert horizons(table) == {value: value % 100 for value in frame["yhat"]}


def test_a_cutoff_after_its_period_is_refused():
    with pytest.raises(ValueError, match="not before its period"):
        read("ds,yhat,y,cutoff\n2020-02-01,1,1,2020-03-01\n2020-03-01,1,1,2020-02-01")


SURVEY = "YEAR,QUARTER,TBILL1,TBILL2\n2020,1,1,2\n2020,2,2,4\n2020,3,4,3"


def test_offsets_put_a_perfect_forecast_beside_its_outcome():
    table = read(SURVEY, actual="TBILL1", offsets={"TBILL1": -1, "TBILL2": 0})
    assert [row[2:] for row in rows_of(table)] == [
        (1, "2019Q4", None, 1),
        (1, "2020Q1", 2, 2),
        (1, "2020Q2", 4, 4),
        (1, "2020Q3", 3, None),
    ]


def test_offsets_give_each_column_its_horizon():
    text = "year,G1,G2,G3\n2020,1,20,30\n2021,2,21,31"
    table = read(text, offsets={"G1": -1, "G2": 0, "G3": 1}).dropna(subset="forecast")
    assert [row[1:5] for row in rows_of(table)] == [
        ("G", 1, "2020", 20),
        ("G", 1, "2021", 21),
        ("G", 2, "2021", 30),
        ("G", 2, "2022", 31),
    ]


@pytest.mark.parametrize("options", [{}, {"forecast": "TBILL2"}, {"horizon": 1}])
def test_numbered_columns_never_pass_without_a_question(options):
    with pytest.raises(ValueError, match=r'offsets={"TBILL1": \.\.\., "TBILL2": \.\.\.}'):
        read(SURVEY, actual="TBILL1", **options)


def test_numbered_forecasts_beside_an_outcome_are_questioned_too():
    with pytest.warns(pe.ReliabilityWarning, match="numbered columns"):
        read("year,actual,GDP1,GDP2\n2020,1,2,3\n2021,2,3,4")


def test_offsets_of_zero_say_that_all_columns_are_for_the_row():
    table = read(SURVEY, actual="TBILL1", offsets={"TBILL1": 0, "TBILL2": 0}, horizon=1)
    assert rows_of(table)[0][2:] == (1, "2020Q1", 2, 1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"offsets": {"TBILL1": 0, "TBILL2": 0}}, "is not a horizon"),
        ({"offsets": {"TBILL1": -1, "TBILL2": 0.5}}, "one whole number"),
        ({"offsets": {"TBILL1": -1, "TBILL9": 0}}, 'no column "TBILL9"'),
        ({"offsets": {"TBILL1": -1}, "forecast": "TBILL2"}, "must also say which period"),
        ({"offsets": [1]}, "must be a dict"),
    ],
)
def test_offsets_that_cannot_be(options, message):
    with pytest.raises(ValueError, match=message):
        read(SURVEY, actual="TBILL1", **options)


def test_horizons_from_forecast_dates():
    text = (
        "forecast date,period,forecast,actual\n2020-02-10,2020Q1,1,5\n2020-02-10,2020Q2,2,6\n"
        "2020-05-11,2020Q2,3,6\n2020-05-11,2021Q1,4,7"
    )
    assert horizons(read(text)) == {1: 1, 2: 2, 3: 1, 4: 4}


def test_several_dates_for_one_target_year_are_kept_apart():
    text = (
        "made,year,forecast,actual\n2019-10-01,2020,1,5\n2020-04-01,2020,2,5\n"
        "2020-10-01,2020,3,5\n2020-10-01,2021,4,6\n2021-04-01,2021,5,6"
    )
    made = read(text).dropna(subset="forecast")
    assert {row[4]: row[1:4] for row in rows_of(made)} == {
        1: ("forecast (made in Q4)", 2, "2020"),
        2: ("forecast (made in Q2)", 1, "2020"),
        3: ("forecast (made in Q4)", 1, "2020"),
        4: ("forecast (made in Q4)", 2, "2021"),
        5: ("forecast (made in Q2)", 1, "2021"),
    }


def test_financial_years_need_their_first_month():
    text = "made,year,forecast,actual\n2020-03-11,2020-21,1,5\n2020-11-25,2020-21,2,5"
    with pytest.raises(ValueError, match=r"year_starts=\.\.\. .*4 for April"):
        read(text)
    assert horizons(read(text, year_starts=4)) == {1: 2, 2: 1}


def test_a_figure_dated_after_its_period_is_no_forecast():
    text = "made,year,forecast,actual\n2021-03-01,2020,5,5\n2021-03-01,2021,2,6"
    assert horizons(read(text)) == {2: 1}


def test_a_column_of_horizons_that_contradicts_the_dates_is_questioned():
    text = "made,year,h,forecast,actual\n2020-10-01,2020,13,1,5\n2020-10-01,2021,65,2,6"
    with pytest.warns(pe.ReliabilityWarning, match='forecast_date="made"'):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "year,horizon,forecast,actual\n2020,0,1,5\n2020,1,2,5",
        "year,actual,mine_h0,mine_h1\n2020,5,1,2",
    ],
)
def test_horizons_that_start_at_zero(text):
    with pytest.raises(ValueError, match=r"first_horizon=0 \(--first-horizon 0\)"):
        read(text)
    assert horizons(read(text, first_horizon=0)) == {1: 1, 2: 2}


def test_two_sources_of_horizons_are_refused():
    with pytest.raises(ValueError, match="both give the horizons"):
        read("a,year,forecast,actual\n2019,2020,1,2", horizon=1, forecast_date="a")


def test_the_base_of_a_long_horizon_comes_from_another_row():
    dates = pd.date_range("2020-01-01", periods=12, freq="MS")
    frame = cross_validation(dates, dates[:8], 2).assign(y=lambda rows: rows["ds"].dt.month ** 2)
    second = pe.read_forecasts(frame).query("horizon == 2")
    np.testing.assert_array_equal(second["actual"], np.arange(2, 11) ** 2)


def test_the_cutoffs_settle_whether_the_day_comes_first():
    text = "ds,yhat,y,cutoff\n01/02/2020,1,1,15/01/2020\n01/03/2020,2,1,15/01/2020"
    assert horizons(read(text)) == {1: 1, 2: 2}


def test_forecast_dates_as_excel_counts_them():
    assert horizons(read("made,year,forecast,actual\n43752,2020,1,5")) == {1: 2}  # 2019-10-14


def test_year_and_quarter_saved_as_floats():
    table = read("YEAR,QUARTER,actual,mine\n2020.0,4.0,1,2\n2021.0,1.0,1,2")
    assert [row[3] for row in rows_of(table)] == ["2020Q4", "2021Q1"]


def test_a_column_of_other_dates_is_questioned():
    text = "origin,date,forecast,actual\n2020Q1,2020Q3,1,2\n2020Q2,2020Q4,2,2"
    with pytest.warns(pe.ReliabilityWarning, match='forecast_date="origin".*cutoff="origin"'):
        read(text)
    assert horizons(read(text, cutoff="origin")) == {1: 2, 2: 2}
    assert horizons(read(text, forecast_date="origin")) == {1: 3, 2: 3}


def test_a_horizon_below_zero_can_be_left_out():
    text = "year,horizon,forecast,actual\n2019,-1,1,1\n2020,0,2,3"
    with pytest.raises(ValueError, match="--without horizon=-1"):
        read(text, first_horizon=0)
    assert horizons(read(text, first_horizon=0, without={"horizon": -1})) == {2: 1}


def test_two_surveys_in_one_period_are_rounds():
    text = "period,past,now,day\n1990Q1,5,1,19900131\n1990Q1,5,2,19900321\n1990Q2,6,3,19900425"
    offsets = {"past": -1, "now": 0}
    with pytest.raises(ValueError, match='forecast_date="day"'):
        read(text, period="period", offsets=offsets)
    table = read(text, period="period", offsets=offsets, forecast_date="day").dropna()
    assert [row[1:] for row in rows_of(table)] == [
        ("now (made in month 1)", 1, "1990Q1", 1, 6),
        ("now (made in month 3)", 1, "1990Q1", 2, 6),
    ]


def test_a_given_horizon_may_repeat_the_column_but_not_contradict_it():
    text = "year,h,forecast,actual\n2019,4,1,2\n2020,4,2,3"
    assert horizons(read(text, horizon=4)) == {1: 4, 2: 4}
    assert horizons(read(text, horizon=4, first_horizon=0)) == {1: 5, 2: 5}
    with pytest.raises(ValueError, match=r'"2" in row 4, column "h" .*--where h=4'):
        read(text + "\n2020,2,5,3", horizon=4)
    assert horizons(read(text + "\n2020,2,5,3", horizon=4, where={"h": 4})) == {1: 4, 2: 4}


def test_lead_times_in_hours_are_not_taken_for_days():
    file = SAMPLES / "fcst_lead_hours.csv"
    with pytest.raises(ValueError, match=r"which unit.*seem to be hours.*--variable leadtime"):
        pe.read_forecasts(file, horizon="leadtime", first_horizon=0)
    table = pe.read_forecasts(file, variable="leadtime", horizon=1)
    assert set(table["forecaster"]) == {"fcst"}
    assert table["variable"].unique().tolist() == ["0", "6", "12", "18"]


def with_leads(name, leads, step, outcome=lambda t, lead: t**2):
    dates = pd.date_range("2020-01-01", periods=12, freq=step)
    rows = [(day, lead, outcome(t, lead), 1) for t, day in enumerate(dates) for lead in leads]
    frame = pd.DataFrame(rows, columns=["date", name, "actual", "forecast"])
    return pe.read_forecasts(frame, horizon=name)


@pytest.mark.parametrize(
    ("name", "step"), [("Vorlauf (h)", "D"), ("lead_days", "7D"), ("Horizont in Monaten", "QS")]
)
def test_a_name_that_states_another_unit_is_refused(name, step):
    with pytest.raises(ValueError, match="In which unit"):
        with_leads(name, [1, 2], step)


@pytest.mark.parametrize(("leads", "step"), [([24], "D"), ([7, 14], "7D"), ([3, 6, 9], "QS")])
def test_horizons_that_look_like_another_unit_are_a_doubt(leads, step):
    with pytest.warns(pe.ReliabilityWarning, match="In which unit"):
        with_leads("h", leads, step)


@pytest.mark.parametrize(
    ("name", "leads", "step"),
    [
        ("h", [1, 2, 3], "D"),
        ("h", [7, 14], "D"),
        ("h", [3], "QS"),
        ("h", [3, 6, 12], "MS"),
        ("weeks ahead", [1, 2], "7D"),
        ("lead_hours", [6, 12], "h"),
    ],
)
def test_horizons_in_periods_pass_also_with_revised_outcomes(name, leads, step):
    table = with_leads(name, leads, step, lambda t, lead: t**2 + lead / 100)
    assert table["horizon"].unique().tolist() == leads


def test_rows_that_are_dated_by_their_origin_are_a_doubt():
    with pytest.warns(pe.ReliabilityWarning, match="dated by when the forecasts were made"):
        with_leads("h", [1, 2], "D", lambda t, lead: (t + lead) ** 2)


def test_a_round_does_not_pool_june_with_december():
    file = pd.read_csv(SAMPLES / "rounds.csv")
    table = pe.read_forecasts(file).dropna()
    forecasts = table.groupby("forecaster")["forecast"].agg(list)
    for name, day in ("Dec", "-12-15"), ("Jul", "-07-20"), ("Jun, round 2", "-06-25"):
        expected = file.loc[file["made"].str.endswith(day), "forecast"].tolist()
        assert forecasts[f"forecast (made in {name})"] == expected


def test_rounds_are_numbered_and_doubted_if_their_time_varies():
    rows = [f"2020-0{month}-{day},2020-0{month},1,2" for month in (1, 2, 3) for day in (10, 25)]
    header = "made,month,forecast,actual\n"
    assert set(read(header + "\n".join(rows))["forecaster"]) == {
        "forecast (round 1)",
        "forecast (round 2)",
    }
    with pytest.warns(pe.ReliabilityWarning, match="pools early and late"):
        read(header + "\n".join(rows[1:]))
