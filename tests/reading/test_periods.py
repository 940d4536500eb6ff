"""Periods as people write them. In these tests a bar parts one row's label from the next."""

import pandas as pd
import pytest
from support.files import read

import prognose_edu as pe


def periods(labels, **options):
    """The period that each label became, in the order of the file."""
    rows = [f"{label};{i};1" for i, label in enumerate(labels.split("|"))]
    table = read("\n".join(["period;actual;forecast", *rows]), **options)
    assert table.period.is_monotonic_increasing
    return "|".join(map(str, table.sort_values("actual").period))


FORMS = {
    "2019|2020": [
        "2019|2020",
        "2019.0|2020.0",
        "31.12.2019|31.12.2020",
        "2019-01-01|2020-01-01",
        "01/01/2019|01/01/2020",
        "2019/20|2020/21",
    ],
    "2010|2011": ["2010/11|2011/12"],
    "2019Q4|2020Q1": [
        "2019Q4|2020Q1",
        "2019-q4|2020 Q1",
        "Q4 2019|Q1 2020",
        "Q4/19|Q1 '20",
        "4Q19|1Q20",
        "4. Quartal 2019|1. Qu. 2020",
        "IV/2019|I/2020",
        "31.12.2019|31.03.2020",
        "2019-10-01|2020-01-01",
        "Dez 2019|Mär 2020",
        "2019.75|2020",
        "43830|43921",
    ],
    "2020-02|2020-03": [
        "2020-02|2020-03",
        "02/2020|03/2020",
        "02.2020|03.2020",
        "2020M2|2020M03",
        "202002|202003",
        "Feb 2020|Mär 2020",
        "Feber 2020|März 2020",
        "Feb. 20|Mrz 20",
        "Feb-20|Mar-20",
        "2020 February|2020 March",
        "29.02.2020|31.03.2020",
        "29.02.20|31.03.20",
        "29/02/2020|31/03/2020",
        "2/29/2020|3/31/2020",
        "2020-02-01 00:00:00|2020-03-01T00:00:00+01:00",
        "2020.083|2020.167",
    ],
    "2020-03-31|2020-04-01": [
        "2020-03-31|2020/04/01",
        "31.03.2020|1.4.2020",
        "31-03-2020|01-04-2020",
        "03/31/20|04/01/20",
        "31. März 2020|1 Apr 2020",
        "March 31, 2020|April 1, 2020",
        "31-Mar-20|01-Apr-20",
        "20200331|20200401",
        "3/31/2020 12:00 AM|4/1/2020 12:00 AM",
    ],
    "2020-12-28|2021-01-04": ["2020-W53|KW 1 2021"],
    "1968Q3|1968Q4|1969Q1|1969Q2": [
        "1968:03|1968:04|1969:01|1969:02",
        "1968.3|1968.4|1969.1|1969.2",
        "3/1968|4/1968|1/1969|2/1969",
        "19683|19684|19691|19692",
    ],
    "1968-12|1969-01": ["1968:12|1969:01", "Dec 68|Jan 69"],
    "1999-12|2000-01": ["Dez 99|Jan 00"],
    "2029|2030|2031": ["31.12.29|31.12.30|31.12.31"],
    "2020Q1|2020Q2|2020Q3|2020Q4|2021Q1": [
        "01/01/2020|04/01/2020|07/01/2020|10/01/2020|01/01/2021",
        "01/01/2020|01/04/2020|01/07/2020|01/10/2020|01/01/2021",
    ],
    "2020-06|2020-12|2021-06": ["30.06.2020|31.12.2020|30.06.2021"],
    "2020-01-31|2020-02-28|2020-03-27": ["2020-01-31|2020-02-28|2020-03-27"],
    "1|2|10": ["1|2|10"],
    "2020-03-01 11:00:00|2020-03-01 12:00:00": [
        "2020-03-01 11:00|2020-03-01 12:00",
        "2020-03-01T12:00+01:00|2020-03-01T12:00Z",
    ],
}


@pytest.mark.parametrize(
    ("labels", "expected"), [(labels, key) for key, forms in FORMS.items() for labels in forms]
)
def test_forms_oldest_first_and_newest_first(labels, expected):
    assert periods(labels) == expected
    assert periods("|".join(labels.split("|")[::-1])).split("|")[::-1] == expected.split("|")


@pytest.mark.parametrize(
    ("header", "first", "second", "expected"),
    [
        ("Jahr;Quartal", "2019;4", "2020;Q1", ["2019Q4", "2020Q1"]),
        ("quarter;year", "IV;2019", "I;2020", ["2019Q4", "2020Q1"]),
        ("year;month", "2019;12", "2020;Jänner", ["2019-12", "2020-01"]),
    ],
)
def test_the_year_in_a_column_of_its_own(header, first, second, expected):
    table = read(f"{header};actual;forecast\n{first};1;2\n{second};3;4")
    assert list(table.period.astype(str)) == expected


@pytest.mark.parametrize(
    "text", ["month,y,f\n11,1,2\n12,1,2\n1,1,2", "Jahr,y,f\n98,1,2\n99,1,2\n00,1,2"]
)
def test_numbers_that_start_again_are_no_counter(text):
    with pytest.raises(ValueError, match="go up and down"):
        read(text)


def test_day_or_month_first():
    labels = "03/04/2020|04/04/2020"
    with pytest.raises(ValueError, match=r'"03/04/2020" in row 2.*day_first=True \(--day-first\)'):
        periods(labels)
    assert periods(labels, day_first=True) == "2020-04-03|2020-04-04"
    assert periods(labels, day_first=False) == "2020-03|2020-04"


@pytest.mark.parametrize("labels", ["2020:01|2020:02", "1/2020|2/2020"])
def test_quarter_or_month(labels):
    with pytest.raises(ValueError, match=r"a quarter or a month.*--frequency quarter"):
        periods(labels)
    assert periods(labels, frequency="quarter") == "2020Q1|2020Q2"
    assert periods(labels, frequency="month") == "2020-01|2020-02"


def test_frequency_overrides_the_spacing():
    assert periods("2020-03-31|2020-06-30", frequency="month") == "2020-03|2020-06"
    assert periods("2020-11-15|2021-02-01", frequency="year") == "2020|2021"


@pytest.mark.parametrize(
    ("labels", "options", "message"),
    [
        ("2020-03|2020-04|2021-01|2021-02", {}, "a quarter or a month"),
        ("01/04/2020|01/04/2021", {}, "the day or the month may come first"),
        ("13/01/2020|01/14/2020", {}, "first in .* row 2.*second in .* row 3"),
        ("13/01/2020", {"day_first": False}, "is not a period"),
        ("30.02.2020|31.03.2020", {}, '"30.02.2020" in row 2, column "period" is not a period'),
        ("2020Q4|2020Q5", {}, '"2020Q5" in row 3'),
        ("2020-12|2020-13", {}, '"2020-13" in row 3'),
        ("2019|2020|221", {}, '"221" in row 4'),
        ("2019|2020*", {}, '"2020\\*" in row 3'),
        ("2020.09|2020.1|2020.11", {}, "is not a period"),
        ("2020Q4|2020", {}, "differ in length"),
        ("2020-01-01 10:00|2020-01-01 25:61", {}, "is not a period"),
        ("Jan|Feb", {}, "needs a year"),
        ("Mar 30|Mar 31|Apr 01", {}, "a day or a month"),
        ("2020|2021", {"frequency": "month"}, "cannot be read as months"),
    ],
)
def test_refusals(labels, options, message):
    with pytest.raises(ValueError, match=message):
        periods(labels, **options)


@pytest.mark.parametrize(
    ("index", "expected"),
    [
        (pd.period_range("2020Q4", periods=2, freq="Q"), ["2020Q4", "2021Q1"]),
        (pd.period_range("2020-01-01", periods=2, freq="W"), ["2019-12-30", "2020-01-06"]),
        (
            pd.date_range("2020-03", periods=2, freq="MS", tz="Europe/Vienna"),
            ["2020-03", "2020-04"],
        ),
        (
            pd.period_range("2020-01-01", periods=2, freq="h"),
            ["2020-01-01 00:00:00", "2020-01-01 01:00:00"],
        ),
    ],
)
def test_pandas_own_periods(index, expected):
    table = pe.read_forecasts(pd.DataFrame({"actual": [1, 2], "forecast": [3, 4]}, index))
    assert list(map(str, table.period)) == expected


def test_series_labelled_with_month_names_are_put_in_time_order():
    labels = ["Mär 2020", "Jän 2020", "Feb 2020"]
    actual, forecast = pd.Series([4, 1, 2], labels), pd.Series([3, 1, 2], labels)
    assert pe.theil_w(actual, forecast) == pe.theil_w([1, 2, 4], [1, 2, 3])
