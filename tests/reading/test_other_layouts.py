"""Several series, some rows, outcomes from elsewhere, periods across, and merged labels."""

import io
from pathlib import Path

import openpyxl
import pandas as pd
import pytest
from support.files import read, rows_of, text_file, workbook

import prognose_edu as pe
from prognose_edu.reading.reader import read_with_notes

HERE = Path(__file__).parent
HUB = (
    "location,target,year,actual,forecast\nDE,cases,2020,1,2\nDE,deaths,2020,3,4\n"
    "FR,cases,2020,5,6\nFR,deaths,2020,7,8"
)
ROUNDS = (
    "round,year,actual,forecast\nspring,2020,1,2\nautumn,2020,1,3\nspring,2021,4,5\nautumn,2021,4,6"
)
MINE = [("series", "mine", 1, "2020", 2, 1), ("series", "mine", 1, "2021", 5, 4)]


def test_two_columns_name_the_series_and_the_messages_lead_there():
    with pytest.raises(ValueError, match='variable="target"'):
        read(HUB)
    with pytest.raises(ValueError, match=r"--variable target --variable location"):
        read(HUB, variable="target")
    table = read(HUB, variable=["location", "target"])
    assert dict(zip(table["variable"], table["actual"], strict=True)) == {
        "DE / cases": 1,
        "DE / deaths": 3,
        "FR / cases": 5,
        "FR / deaths": 7,
    }


@pytest.mark.parametrize(
    "options",
    [
        {"where": {"round": "spring"}},
        {"where": {"Round": "SPRING", "year": [2020, "2021"]}},
        {"without": {"round": "autumn"}},
    ],
)
def test_only_some_rows(options):
    assert read(ROUNDS, **options)["forecast"].tolist() == [2, 5]


def test_rows_are_chosen_before_anything_is_read():
    table = read(ROUNDS + "\ndraft,soon,?,?", where={"round": "autumn"})
    assert table["forecast"].tolist() == [3, 6]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, r'where={"round": \.\.\.} \(--where round=\.\.\.\) with one of "spring", "autumn"'),
        ({"where": {"round": "summer"}}, 'No row has "summer".*only "spring", "autumn"'),
        ({"where": {"season": "spring"}}, 'no column "season"'),
        ({"where": {"round": "spring", "forecast": 3}}, "No row meets all"),
        ({"without": {"round": ["spring", "autumn"]}}, "No row is left"),
    ],
)
def test_choices_of_rows_that_fail(options, message):
    with pytest.raises(ValueError, match=message):
        read(ROUNDS, **options)


def test_a_repeat_names_the_column_that_counts_the_steps():
    with pytest.raises(ValueError, match='counts the periods ahead, give horizon="lag"'):
        read("lag,year,actual,forecast\n1,2020,1,2\n2,2020,1,3")


@pytest.mark.parametrize(
    "outcomes",
    [
        lambda: text_file("Jahr;Wert\n2021;4\n2020;1"),
        lambda: text_file("what,2020,2021\nGDP,1,4"),
        lambda: workbook([["year", "actual"], [2020, 1], [2021, 4]]),
        lambda: pd.Series([1, 4], pd.period_range("2020", periods=2, freq="Y")),
    ],
)
def test_outcomes_in_another_file(outcomes):
    assert rows_of(read("year,mine\n2020,2\n2021,5", outcomes=outcomes())) == MINE


def test_outcomes_on_another_sheet():
    sheets = {
        "Ours": [["year", "mine"], [2020, 2], [2021, 5]],
        "Truth": [["year", "value"], [2020, 1], [2021, 4]],
    }
    assert rows_of(pe.read_forecasts(workbook(sheets), outcomes="truth")) == MINE
    with pytest.raises(ValueError, match='no file or sheet "Facts"'):
        pe.read_forecasts(workbook(sheets), outcomes="Facts")


@pytest.mark.parametrize(
    "outcomes", ["series,year,value\nCPI,2020,7\nGDP,2020,1", "year,CPI,GDP\n2020,7,1"]
)
def test_each_variable_gets_its_own_outcomes(outcomes):
    table = read("series,year,mine\nGDP,2020,2\nCPI,2020,8", outcomes=text_file(outcomes))
    assert [(row[0], *row[4:]) for row in rows_of(table)] == [("GDP", 2, 1), ("CPI", 8, 7)]


@pytest.mark.parametrize(
    ("outcomes", "message"),
    [
        ("period,value\n2020Q1,1", "None is the same"),
        ("year,value\n2020,1\n2020,2", "In the outcomes: The period 2020 occurs twice"),
        ("year,first,final\n2020,1,2", "In the outcomes: Several columns could be the actual"),
    ],
)
def test_outcomes_that_do_not_fit(outcomes, message):
    with pytest.raises(ValueError, match=message):
        read("year,mine\n2020,2", outcomes=text_file(outcomes))


@pytest.mark.parametrize(
    "text",
    [
        ",2020,2021\nmine,2,5\nactual,1,4",
        "2020,2021,who\n2,5,mine\n1,4,actual",
        "GDP growth\n\nwho,2021,2020\nOutturn data*,4,1\nmine,5,2\n*as last published",
    ],
)
def test_periods_across_the_columns(text):
    assert rows_of(read(text)) == MINE


def test_periods_across_with_a_row_for_each_forecast_date():
    text = ",2020,2021,2022\nMarch 2020,1,2,\nMarch 2021,9,3,4\nOutturn,9,8,7"
    made = read(text).dropna(subset="forecast")
    assert [row[2:] for row in rows_of(made)] == [
        (1, "2020", 1, 9),
        (1, "2021", 3, 8),
        (2, "2021", 2, 8),
        (2, "2022", 4, 7),
    ]


def test_a_forecast_date_that_stands_twice_can_be_left_out():
    text = ",2020,2021\nMarch 2020,1,2\nMarch 2020,3,4\nMarch 2021,,5\nOutturn,9,8"
    with pytest.raises(ValueError, match=r'without={"forecast_date": "March 2020"}'):
        read(text)
    table = read(text, without={"forecast_date": "March 2020"})
    assert table["forecast"].dropna().tolist() == [5]


def test_periods_across_for_several_variables():
    text = "series,kind,2020,2021\nGDP,actual,1,4\n,mine,2,5\nCPI,actual,6,8\n,mine,7,9"
    assert [(row[0], *row[4:]) for row in rows_of(read(text))] == [
        ("GDP", 2, 1),
        ("GDP", 5, 4),
        ("CPI", 7, 6),
        ("CPI", 9, 8),
    ]


@pytest.mark.parametrize(("yes", "no"), [("TRUE", "FALSE"), ("WAHR", "FALSCH"), ("true", "False")])
def test_true_and_false_are_one_and_zero(yes, no):
    table = read(f"year;actual;p\n2020;{yes};0,7\n2021;{no};0,2\n2022;;0,5")
    assert [row[5] for row in rows_of(table)] == [1, 0, None]


def test_true_and_false_in_a_workbook():
    book = workbook([["year", "actual", "p"], [2020, True, 0.7], [2021, False, 0.2]])
    assert pe.read_forecasts(book)["actual"].tolist() == [1, 0]


def test_time_spans_over_both_changes_of_the_clock():
    hours = pd.date_range("2019-03-30", "2019-10-29", freq="h", tz="Europe/Berlin")
    form = "%d.%m.%Y %H:%M"
    lines = [
        f"{hour:{form}} - {hour.tz_localize(None) + pd.Timedelta(hours=1):{form}},{i},{i}"
        for i, hour in enumerate(hours)
    ]
    table = read("\n".join(["time,actual,forecast", *lines]))
    assert table["actual"].tolist() == list(range(len(hours)))
    assert set(table["period"].diff().dropna()) == {pd.Timedelta(hours=1)}


def test_an_hour_that_stands_twice_on_another_day_is_a_repeat():
    lines = [f"01.07.2019 0{hour}:00,1,2" for hour in (1, 2, 2, 3)]
    with pytest.raises(ValueError, match="occurs twice"):
        read("\n".join(["time,actual,forecast", *lines]))


BLOCKS = [
    ["series", "year", "actual", "mine"],
    ["GDP", 2020, 1, 2],
    [None, 2021, 4, 5],
    ["CPI", 2020, 6, 7],
    [None, 2021, 8, 9],
]
IN_BLOCKS = [("GDP", 2), ("GDP", 5), ("CPI", 7), ("CPI", 9)]


def test_labels_merged_over_rows_in_a_workbook_and_in_its_csv():
    book = openpyxl.load_workbook(workbook(BLOCKS))
    for cells in "A2:A3", "A4:A5":
        book.active.merge_cells(cells)
    book.save(file := io.BytesIO())
    text = "\n".join(",".join(str(cell or "") for cell in row) for row in BLOCKS)
    for table in pe.read_forecasts(file), read(text):
        assert [(row[0], row[4]) for row in rows_of(table)] == IN_BLOCKS


@pytest.mark.parametrize("name", ["blocks.xls", "blocks.ods"])
def test_the_same_blocks_as_xls_and_ods(name):
    assert [(row[0], row[4]) for row in rows_of(pe.read_forecasts(HERE / name))] == IN_BLOCKS


def test_per_cent_in_an_ods_file_is_read_as_shown():
    table = pe.read_forecasts(HERE / "blocks.ods", sheet="Shares", actual="real")
    assert rows_of(table)[0][4:] == (3, 2.5)


def test_a_base_is_read_and_used():
    table = read("year,base,actual,forecast\n2020,10,14,11\n2021,20,17,21")
    assert table["base"].tolist() == [10, 20]
    scores = pe.evaluate(table, measures=["theil_u2"], change="absolute")
    assert scores["theil_u2"].iloc[0] == pytest.approx(((9 + 16) / (16 + 9)) ** 0.5)


def test_an_empty_column_is_mentioned():
    reading = read_with_notes(text_file("year,actual,mine,yours\n2020,1,2,\n2021,4,5,"))
    assert rows_of(reading.table) == MINE and 'Empty columns: "yours".' in reading.notes


def test_an_unknown_option_is_named():
    with pytest.raises(TypeError, match="no option 'offset'"):
        read(ROUNDS, offset=1)


def test_a_dated_row_among_named_ones_is_questioned():
    text = ",2020,2021\nMarch 2020,1,2\nmine,3,4\nOutturn,9,8"
    with pytest.warns(pe.ReliabilityWarning, match="counts as a forecaster"):
        read(text)
    assert read(text, forecast="March 2020").dropna()["horizon"].tolist() == [1, 2]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("year,kind,value\n2020,actual,1\n2020,mine,2\n2021,mine,5\n2021,Actual,4", {}),
        ("year,kind,v\n2020,truth,1\n2020,mine,2\n2021,mine,5\n2021,truth,4", {"actual": "truth"}),
        ("year,kind,value\n2020,D,1\n2020,mine,2\n2021,mine,5\n2021,D,4", {"actual": "D"}),
        (
            "year,kind,model,value\n2020,observed,,1\n2020,point,mine,2\n2021,point,mine,5\n"
            "2021,observed,,4",
            {},
        ),
    ],
)
def test_outcomes_and_forecasts_in_one_column(text, options):
    assert rows_of(read(text, **options)) == MINE


def test_rows_of_outcomes_need_one_column_of_numbers():
    with pytest.raises(ValueError, match='among "a", "b" with forecast='):
        read("year,kind,a,b\n2020,actual,1,1\n2020,mine,2,2")


TRIANGLE = "year,March 2020,March 2021\n2020,1,9\n2021,2,3\n2022,,4"


def test_a_column_for_each_forecast_date():
    lines = zip(TRIANGLE.split("\n"), ["actual", 9, 8, 7], strict=True)
    beside = read("\n".join(f"{line},{outcome}" for line, outcome in lines))
    outcomes = "year,value\n2020,9\n2021,8\n2022,7"
    with pytest.warns(pe.ReliabilityWarning, match='give period="year"'):
        read(TRIANGLE.replace("March ", ""), outcomes=text_file(outcomes))
    apart = read(TRIANGLE, period="year", outcomes=text_file(outcomes))
    for table in beside, apart:
        assert [row[2:] for row in rows_of(table.dropna())] == [
            (1, "2020", 1, 9),
            (1, "2021", 3, 8),
            (2, "2021", 2, 8),
            (2, "2022", 4, 7),
        ]


@pytest.mark.parametrize(
    "text",
    [
        "Datum;Anfang;Ende;Ist;Prognose\n01.01.2023;00:00;01:00;1;2\n01.01.2023;01:00;02:00;3;4",
        "period,actual,forecast\n2023-01-01T00,1,2\n2023-01-01T01,3,4",
    ],
)
def test_hours_in_a_column_of_their_own_or_without_minutes(text):
    assert read(text)["period"].tolist() == list(pd.date_range("2023", periods=2, freq="h"))


def test_events_that_share_a_day_are_numbered():
    text = "date,team,actual,p\n2020-09-13,A,1,0.8\n2020-09-13,B,0,0.4"
    with pytest.raises(ValueError, match=r'period="\[row\]"'):
        read(text)
    assert [row[3:] for row in rows_of(read(text, period="[row]"))] == [
        ("1", 0.8, 1),
        ("2", 0.4, 0),
    ]


GAMES = "team,won,p\nKöln,1,0.75\nMainz,0,0.25\n"
NUMBERED = {"period": "[row]", "actual": "won", "forecast": "p"}


@pytest.mark.parametrize("footer", ["Total,1,1", "Mittelwert,0.5,0.5\nQuelle: eigene,,"])
def test_a_total_below_numbered_rows_is_no_event(footer):
    with pytest.warns(pe.ReliabilityWarning, match="taken for totals or notes"):
        table = read(GAMES + footer, **NUMBERED)
    assert table["forecast"].tolist() == [0.75, 0.25]


def test_numbered_rows_that_all_begin_like_notes_are_events():
    table = read("team,won,p\nGame 1: Köln,1,0.75\nGame 2: Mainz,0,0.25", **NUMBERED)
    assert table["forecast"].tolist() == [0.75, 0.25]


def test_a_total_below_a_column_for_each_forecast_date_is_skipped():
    text = "year,March 2020,March 2021,actual\n2020,1,,2\n2021,3,4,5\nTotal,4,4,7"
    assert [row[2:] for row in rows_of(read(text).dropna())] == [
        (1, "2020", 1, 2),
        (1, "2021", 4, 5),
        (2, "2021", 3, 5),
    ]


def test_a_series_called_total_keeps_its_forecast_dates():
    text = "series,year,March 2020,March 2021,actual\nFood,2021,1,2,3\nTotal,2021,4,5,6"
    assert read(text).query("variable == 'Total'")["forecast"].tolist() == [5, 4]


def test_a_faulty_outcome_among_the_forecasts_is_named_by_its_own_column():
    with pytest.raises(ValueError, match=r'"about 1" in row 2, column "value \(Ist\)"'):
        read("year,kind,value\n2020,Ist,about 1\n2020,Bank,2\n2021,Ist,3\n2021,Bank,4")
