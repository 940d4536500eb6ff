"""Which column holds what, and which rows are data."""

import pandas as pd
import pytest
from support.files import read, rows_of, text_file

import prognose_edu as pe
from prognose_edu.reading.grid import outline
from prognose_edu.reading.reader import read_with_notes

BODY = "2019,1.5,1.7\n2020,-6.6,1.2\n2021,4.2,4.5\n"
CLEAN = [
    ("series", "forecast", 1, "2019", 1.7, 1.5),
    ("series", "forecast", 1, "2020", 1.2, -6.6),
    ("series", "forecast", 1, "2021", 4.5, 4.2),
]


def test_the_table_has_the_six_columns_and_their_types():
    table = read("year,actual,forecast\n" + BODY)
    assert list(table) == ["variable", "forecaster", "horizon", "period", "forecast", "actual"]
    assert [str(dtype) for dtype in table.dtypes[2:]] == [
        "int64",
        "period[Y-DEC]",
        *["float64"] * 2,
    ]
    assert rows_of(table) == CLEAN


@pytest.mark.parametrize("case", [str.lower, str.upper, str.title])
@pytest.mark.parametrize(
    "header",
    [
        "year,actual,forecast",
        "date,outcome,prediction",
        "quarter,observed,forecast",
        "period,y,yhat",
        "Jahr,Ist,Prognose",
        "Datum,Istwert,Prognose",
        "Quartal,Realisation,Vorhersage",
        " Jahr , Ist-Wert , Prognose (in %)",
        ",actual_value,forecast",
    ],
)
def test_headers(header, case):
    assert rows_of(read(f"{case(header)}\n{BODY}")) == CLEAN


@pytest.mark.parametrize(
    "text",
    [
        "GDP growth\n\nyear,actual,forecast\n" + BODY,
        "Forecast, actual and error,,\nSample,2019,2021\n,,\nyear,actual,forecast\n" + BODY,
        "year,actual,forecast\n,%,%\n" + BODY,
        "year,actual,forecast\n" + BODY + "\n,,\n\n",
        "year,actual,forecast\n" + BODY + "\nSource: WIFO, 2024, table 3, page 4\n* provisional\n",
        "year,actual,forecast\n" + BODY + "Mean,-0.3,2.47\n",
        "year,actual,forecast\n" + BODY.replace("\n", "\n\n"),
        "year,actual,forecast\n" + BODY + "2022,,\n",
        "year,actual,forecast\n" + "\n".join(reversed(BODY.split())),
        "year,actual,forecast,,\n" + BODY.replace("\n", ",,\n"),
        "year,actual,forecast,forecast error,comment\n" + BODY.replace("\n", ",0.2,fine\n"),
        "forecast,year,actual\n1.7,2019,1.5\n1.2,2020,-6.6\n4.5,2021,4.2",
        '"","year","actual","forecast"\n"1",2019,1.5,1.7\n"2",2020,-6.6,1.2\n"3",2021,4.2,4.5',
    ],
)
def test_what_surrounds_the_table_changes_nothing(text):
    assert rows_of(read(text)) == CLEAN


def test_each_other_column_of_numbers_is_a_forecaster():
    table = read("year,Ist,WIFO,Model,upper,note\n2020,1,2,3,9,a\n2021,4,,6,9,b")
    assert rows_of(table) == [
        ("series", "WIFO", 1, "2020", 2, 1),
        ("series", "WIFO", 1, "2021", None, 4),
        ("series", "Model", 1, "2020", 3, 1),
        ("series", "Model", 1, "2021", 6, 4),
    ]


def test_numbers_that_are_passed_over_are_named():
    text = "year,actual,forecast,naive\n2020,1,2,3"
    with pytest.warns(pe.ReliabilityWarning, match='"naive" were not taken.*--forecast'):
        assert list(read(text).forecast) == [2]
    assert list(read(text, forecast=["NAIVE", "forecast"]).forecast) == [3, 2]


@pytest.mark.parametrize(
    "header",
    ["variable,forecaster,horizon,year,forecast,actual", "Reihe,Institut,Horizont,Jahr,Wert,Ist"],
)
def test_long_layout(header):
    body = "GDP,NA,2,2020,1,5\nGDP,NA,1,2020,2,5\nCPI,IHS,1,2021,3,\nCPI,IHS,1,2020,4,6"
    assert rows_of(read(f"{header}\n{body}")) == [
        ("GDP", "NA", 1, "2020", 2, 5),
        ("GDP", "NA", 2, "2020", 1, 5),
        ("CPI", "IHS", 1, "2020", 4, 6),
        ("CPI", "IHS", 1, "2021", 3, None),
    ]


def test_an_outcome_without_a_forecaster_is_a_base_for_all():
    text = "year,forecaster,h,forecast,actual\n2019,,,,7\n2020,a,1,1,5\n2020,b,2,2,5"
    assert rows_of(read(text)) == [
        ("series", "a", 1, "2019", None, 7),
        ("series", "a", 1, "2020", 1, 5),
        ("series", "b", 2, "2019", None, 7),
        ("series", "b", 2, "2020", 2, 5),
    ]


def test_options_name_every_column():
    text = "Title\nwhat,who,ahead,when,guess,was,size\nGDP,7,4,2020,1,2,3"
    names = {"variable": "what", "forecaster": "who", "horizon": "ahead", "period": "when"}
    table = read(text, forecast="guess", actual="was", **names)
    assert rows_of(table) == [("GDP", "7", 4, "2020", 1, 2)]


@pytest.mark.parametrize("horizon", [4, "4"])
def test_one_horizon_for_all(horizon):
    assert set(read("year,actual,forecast\n" + BODY, horizon=horizon).horizon) == {4}


def test_horizons_in_the_names_of_columns():
    table = read("year,actual,SPF_Step2,SPF_Step1,bank (h=4),GARCH1\n2020,0,1,2,3,4")
    found = [row[1:3] + row[4:5] for row in rows_of(table)]
    assert found == [("SPF", 1, 2), ("SPF", 2, 1), ("bank", 4, 3), ("GARCH1", 1, 4)]


def test_without_periods_the_rows_are_numbered():
    with pytest.warns(pe.ReliabilityWarning, match="rows were numbered"):
        assert list(read("actual,forecast\n2001,2002\n2003,2004").period) == [1, 2]


def test_nixtla_frame():
    days = pd.to_datetime(["2020-01-31", "2020-02-29"] * 2)
    frame = pd.DataFrame({"unique_id": [1, 1, 2, 2], "ds": days, "y": [1, 2, 3, 4]})
    frame = frame.assign(**{"ETS": [5, 6, 7, 8], "ETS-lo-80": 0, "ETS-hi-80": 9})
    before = frame.copy()
    expected = [
        ("1", "ETS", 1, "2020-01", 5, 1),
        ("1", "ETS", 1, "2020-02", 6, 2),
        ("2", "ETS", 1, "2020-01", 7, 3),
        ("2", "ETS", 1, "2020-02", 8, 4),
    ]
    assert rows_of(pe.read_forecasts(frame)) == expected
    assert rows_of(pe.read_forecasts(frame.set_index(["unique_id", "ds"]))) == expected
    assert rows_of(read(frame.to_csv())) == expected
    pd.testing.assert_frame_equal(frame, before)


def test_nixtla_cutoffs_give_horizons_and_every_horizon_has_all_outcomes():
    text = "unique_id,ds,cutoff,y,ETS\n" + "\n".join(
        f"a,2020-0{month}-01,2020-0{cutoff}-01,{month},{10 * month}"
        for month, cutoff in [(2, 1), (3, 1), (4, 3), (5, 3)]
    )
    table = read(text)
    assert list(table.horizon) == [1] * 4 + [2] * 4
    assert list(table.actual) == [2, 3, 4, 5] * 2
    assert list(table.forecast.fillna(0)) == [20, 0, 40, 0, 0, 30, 0, 50]


def test_a_frame_may_have_its_periods_in_the_index_and_nullable_numbers():
    frame = pd.DataFrame({"actual": [1.5, -6.6, 4.2], "forecast": [1.7, 1.2, 4.5]}, dtype="Float64")
    for index in (range(2019, 2022), pd.period_range("2019", periods=3, freq="Y")):
        assert rows_of(pe.read_forecasts(frame.set_axis(index))) == CLEAN


def test_a_tidy_table_reads_back_as_it_is():
    table = read("quarter,actual,a,b_h2\n2020Q4,1.25,,3\n2021Q1,,2,4")
    pd.testing.assert_frame_equal(pe.read_forecasts(table), table)
    pd.testing.assert_frame_equal(read(table.to_csv()), table)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("year,actual,Ist,f\n2020,1,2,3", {}, 'could be the actual: "actual", "Ist".*--actual'),
        ("year,Ist,Ist,f\n2020,1,2,3", {}, r'"Ist \[B\]", "Ist \[C\]".*actual='),
        ("year,a,b\n2020,1,2", {}, 'recognised as the actual among "year", "a", "b".*--actual'),
        ("year,actual\n2020,1", {}, "recognised as a forecast.*--forecast"),
        ("name,actual,forecast\nx1,1,2", {}, "recognised as the period.*--period"),
        ("forecast date,actual,forecast\n2020-01-01,1,2", {}, "recognised as the period"),
        ("origin,actual,forecast\n2020Q1,1,2", {}, "recognised as the period"),
        ("date,year,actual,f\n2019-12-01,2020,1,2", {}, 'the period: "date", "year".*--period'),
        ("year,actual,f\n2020,1,2", {"actual": "z"}, 'no column "z" for the actual, only "year"'),
        ("year,a,f\n2020,1,2", {"actual": "a", "forecast": "a"}, '"a" is named twice'),
        ("year,actual,f\n2020,1,2\n2021,1,2\n2020,1,2", {}, "2020 occurs twice, in rows 2 and 4"),
        ("year,land,y,f\n2020,AT,1,2\n2020,DE,1,2", {}, 'differ in "land".*--variable'),
        ("date,actual,f\n2020Q1,1,2\nQ1 2020,1,2", {}, "2020Q1 occurs twice"),
        ("year,actual,f\n2020,1,2\n,3,4", {}, "Row 3 has no period"),
        ("year,actual,f\n2020,1,2\nnext,3,4", {}, '"next" in row 3, column "year" is not a period'),
        ("year,actual,f\n2020,1,5,2,5", {}, "Row 2 has 5 cells, but the header has 3"),
        ("series,year,y,f\nGDP,2019,1,2\nGDP,2020,1,2\n,2021,3,4", {}, "Row 4 has no variable"),
        ("year,h,actual,f\n2020,0,1,2", {}, '"0" in row 2, column "h" is not a horizon'),
        ("year,h,actual,f\n2020,1.5,1,2", {}, '"1.5" in row 2, column "h" is not a horizon'),
        ("year,actual,f_h0\n2020,1,2", {}, '"f_h0" is not a horizon'),
        ("year,actual,f,f_h1\n2020,1,2,3", {}, "same forecaster and horizon"),
        ("year,h,actual,f\n2020,2,1,2", {"horizon": 1}, '"h" is not the horizon that'),
        ("year,actual,f\n2020,1,2", {"horizon": 0}, "horizon must be a whole number"),
        ("year,actual,f\n2020,1,2", {"decimal": ";"}, "decimal must be one of"),
        ("year,actual,f\n2020,1,2", {"sheet": "a"}, "has no sheet"),
        ("year,forecaster,y,a,b\n2020,IHS,1,2,3", {}, 'several columns of forecasts: "a", "b"'),
        ("year,actual,forecast\n2020,,2", {}, 'no outcome in "actual"'),
        ("year,actual,forecast\n2020,1,", {}, 'no forecast in "forecast"'),
        ("year,actual,forecast\n", {}, "no rows of data"),
        (BODY, {}, "is a header"),
        ("cutoff,y,f\n2020,1,2", {}, "recognised as the period"),
        ("series,2019,2020\nfirst,1,2\nsecond,3,4", {}, "no row is recognised as the outcomes"),
        ("\n\n", {}, "is empty"),
    ],
)
def test_messages_name_the_cause_and_the_remedy(text, options, message):
    with pytest.raises(ValueError, match=message):
        read(text, **options)


def test_the_other_candidate_for_the_actual_is_no_forecaster():
    table = read("year,actual first,actual latest,bank\n2020,1,2,3", actual="actual latest")
    assert rows_of(table) == [("series", "bank", 1, "2020", 3, 2)]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("year,actual,forecast\n2020,1,2\n2021,3", "Row 3 has fewer cells"),
        ("year,model,y,f\n2020,WIFO,1,2\n2021,Wifo,3,4", '"WIFO" and "Wifo"'),
        ("year,actual,forecast a,forecast b\n2020,1,2,", 'no forecast in "forecast b"'),
        ("year,actual,forecast,,\n2020,1,5,2,5", r'"\[D\]", "\[E\]" were not taken'),
        ("year,actual,forecast t+2\n2020,1,2", "horizon was taken to be 1"),
        ("year,actual,forecast\n2020,1,2\nPrices\n2021,3,4", 'without a period: "Prices"'),
    ],
)
def test_doubts_are_warnings(text, message):
    with pytest.warns(pe.ReliabilityWarning, match=message):
        read(text)


def test_two_variables_side_by_side_are_not_mixed_up_in_silence():
    text = "year,actual GDP,forecast GDP,actual CPI,forecast CPI\n2020,1,2,3,4"
    with pytest.warns(pe.ReliabilityWarning, match='none against "actual CPI"'):
        read(text, actual="actual GDP")
    assert rows_of(read(text, actual="actual CPI", forecast="forecast CPI"))[0][4:] == (4, 3)


def test_a_model_that_repeats_its_forecast_is_still_a_forecaster():
    table = read("year,actual,Model,Bank\n2020,1,2,3\n2021,1,2,4")
    assert list(table.forecast) == [2, 2, 3, 4]


def test_a_message_is_one_harmless_line():
    with pytest.raises(ValueError, match="not a finite number") as caught:
        read('year,actual,forecast\n2020,1,"\x1b[2J\n' + "x" * 500 + '"')
    assert str(caught.value).isprintable()
    assert len(str(caught.value)) < 200


def test_notes_and_outline():
    file = text_file("Titel\nJahr;Ist;WIFO;Text\n2020;1,5;2;gut\nQuelle: WIFO")
    assert outline(file) == {"": ["Jahr", "Ist", "WIFO", "Text"]}
    reading = read_with_notes(file)
    assert reading.doubts == []
    for said in ["Row 2", 'Ignored columns: "Text"', "Quelle", "decimal comma", "taken to be 1"]:
        assert said in " ".join(reading.notes)
