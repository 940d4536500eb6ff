"""One odd value does not change in silence how all the others are read."""

import pandas as pd
import pytest
from support.files import read

import prognose_edu as pe


def dated(labels, **options):
    rows = [f"{label};{i};1" for i, label in enumerate(labels)]
    return read("\n".join(["period;actual;forecast", *rows]), **options)


@pytest.mark.parametrize("odd", ["HI-1", "LO 2", "Ist", "model", "Forecast Park"])
@pytest.mark.parametrize("first", ["seat", ""])
def test_a_cell_that_looks_like_a_name_makes_no_header(odd, first):
    text = f"{first},when,pA,won\nAK-1,2020,0.3,0\n{odd},2021,0.9,1\nIA-1,2022,0.4,0"
    with pytest.raises(ValueError, match='"when", "pA", "won"'):
        read(text)
    assert read(text, actual="won", period="when")["forecast"].tolist() == [0.3, 0.9, 0.4]


def test_values_that_look_like_years_make_no_header():
    text = ",date,actual,mine\nA,2020-01,2010,1995\nB,2020-02,2300,2250"
    assert read(text)["forecast"].tolist() == [1995, 2250]


def test_a_header_with_dates_is_still_found_below_a_wide_title():
    text = "GDP,,,per cent\ntarget,March 2020,March 2021,actual\n2021,3,4,5"
    assert read(text)["forecast"].tolist() == [4, 3]


@pytest.mark.parametrize(
    ("step", "odd", "usual", "unit"),
    [
        ("MS", "2020-03-09", "month", "day"),
        ("QS", "2020-05-01", "quarter", "month"),
        ("YS", "2021-02-01", "year", "month"),
        ("7D", "2020-01-10", "week", "day"),
    ],
)
def test_a_stray_date_is_named(step, odd, usual, unit):
    dates = list(pd.date_range("2020-01-01", periods=12, freq=step).strftime("%Y-%m-%d"))
    assert len(dated(dates)) == 12
    with pytest.warns(pe.ReliabilityWarning, match=f"a {usual} apart, but not .*{odd[:7]}"):
        dated([*dates, odd])
    assert len(dated([*dates, odd], frequency=unit)) == 13


QUARTERS = [f"{year}:0{quarter}" for year in (2019, 2020) for quarter in (1, 2, 3, 4)]
MONTHS = [f"{month:%m/%d/%Y}" for month in pd.date_range("2020-06", periods=12, freq="MS")]
YEARS = [f"{year}/{year - 1999:02}" for year in range(2001, 2009)]


@pytest.mark.parametrize(
    ("labels", "first", "odd"),
    [
        (QUARTERS, "2019Q1", "2020:05"),
        (MONTHS, "2020-06", "13/01/2021"),
        (YEARS, "2001", "2009/11"),
    ],
)
def test_one_label_does_not_overrule_the_others(labels, first, odd):
    assert str(dated(labels)["period"][0]) == first
    with pytest.raises(ValueError, match=f'"{odd}" in row {len(labels) + 2}'):
        dated([*labels, odd])


def test_one_day_above_twelve_settles_a_run_of_days():
    table = dated([f"{day:02}/01/2020" for day in range(1, 14)])
    assert str(table["period"][1]) == "2020-01-02"


def test_a_decimal_mark_that_rests_on_one_cell_is_a_doubt():
    text = "Jahr;Ist;Plan\n" + "".join(f"{2000 + i};1.08{i};1.07{i}\n" for i in range(8))
    with pytest.warns(pe.ReliabilityWarning, match='Only "1.09" in row 10, column "Ist"'):
        read(text + "2008;1.09;1.095")
    assert read(text + "2008;1.09;1.1")["actual"][0] == 1.08
    with pytest.raises(ValueError, match=r'"1\.09" in row 10.*Write the numbers alike'):
        read(text + "2008;1.09;1.095\n2009;1.100,5;1", decimal=",")


def events(outcomes):
    rows = [f"{2000 + i},{outcome},0.4" for i, outcome in enumerate(outcomes)]
    return read("\n".join(["year,actual,forecast", *rows]))


@pytest.mark.parametrize("odd", ["draw", "0.5"])
@pytest.mark.parametrize(("yes", "no"), [("yes", "no"), ("Ja", "Nein"), ("TRUE", "FALSE")])
def test_the_odd_cell_among_yes_and_no_is_named(yes, no, odd):
    assert events([no, yes, "", no])["actual"].dropna().tolist() == [0, 1, 0]
    with pytest.raises(ValueError, match=f'"{odd}" in row 4.*yes or no'):
        events([no, yes, odd, no])


def test_a_yes_among_numbers_is_the_odd_cell():
    with pytest.raises(ValueError, match=r'"yes" in row 4.*not a finite number'):
        events([0, 1, "yes", 0])


def test_other_words_for_events_are_to_be_written_as_numbers():
    with pytest.raises(ValueError, match="write 1 for yes and 0 for no"):
        events(["won", "lost", "draw", "won"])


def test_a_remark_of_yes_or_no_is_not_the_outcome():
    text = "year,actual,outcome final,forecast\n2020,3,yes,2\n2021,4,no,5"
    assert read(text)["actual"].tolist() == [3, 4]
