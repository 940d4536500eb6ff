"""An option that a message spells out is right. What the reader cannot know is left blank."""

import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from support.files import read, rows_of, text_file

import prognose_edu as pe
from prognose_edu.reading.messages import option

SAMPLES = Path(__file__).parent / "samples"


def refusal(text, **options):
    with pytest.raises(ValueError) as caught:
        read(text, **options)
    return str(caught.value)


def test_offsets_are_left_blank_and_history_is_no_forecast():
    text = (SAMPLES / "back_columns.csv").read_text()
    blank = '{"UB1": ..., "UB2": ..., "UF0": ..., "UF1": ...} (--offsets UB1=... --offsets UB2=...'
    assert blank in refusal(text, actual="UB1")
    assert "one whole number" in refusal(text, actual="UB1", offsets={"UB1": "..."})
    table = read(text, actual="UB1", offsets={"UB2": -2, "UB1": -1, "UF0": 0, "UF1": 1})
    file = pd.read_csv(text_file(text))
    error, change = (file["UF0"] - file["UB1"].shift(-1)), file["UB1"].diff().shift(-1)
    scores = pe.evaluate(table, ["theil_u2"], change="absolute")
    assert scores["horizon"].tolist() == [1, 2]
    assert scores["theil_u2"][0] == pytest.approx(np.sqrt((error**2).sum() / (change**2).sum()))


@pytest.mark.parametrize("name", ["quantile_level", "Quantil", "output_type_id"])
def test_of_quantiles_the_median_is_suggested(name):
    text = (SAMPLES / "quantile_rows.csv").read_text().replace("quantile_level", name)
    message = refusal(text)
    assert f"--where {name}=0.5)" in message and "--without" not in message
    assert read(text, where={name: "0.5"})["forecast"].tolist() == [10, 11, 12, 13]
    assert f"--where {name}=...)" in refusal(text.replace(",0.5,", ",0.6,"))


@pytest.mark.parametrize("name", ["site", "Kreis"])
@pytest.mark.parametrize("codes", [("01", "02", "XX"), ("7", "9", "US"), ("101", "205", "310")])
def test_codes_with_outcomes_of_their_own_are_variables(name, codes):
    rows = [
        f"{code},2023-01-0{day},{5 * i + day},{5 * i + day + 1}"
        for day in (1, 2, 3, 4)
        for i, code in enumerate(codes)
    ]
    text = "\n".join([f"{name},date,value,actual", *rows])
    message = refusal(text)
    assert f"(--variable {name})" in message
    assert "--horizon" not in message and "--forecaster" not in message
    assert tuple(read(text, variable=name)["variable"].unique()) == codes


def test_a_code_among_numbers_is_not_just_to_be_emptied():
    text = "area,year,mine,actual\n7,2020,1,2\nXX,2020,3,4\n7,2021,1,2\nXX,2021,3,4"
    assert "--variable" in refusal(text)


def test_rows_that_share_their_outcome_are_no_variables_or_events():
    rows = [f"{who},{year},{year - 2000},1" for who in ("Ada", "Bo") for year in range(2001, 2005)]
    message = refusal("\n".join(["who,year,actual,forecast", *rows]))
    assert "(--forecaster who)" in message
    assert "--variable" not in message and "[row]" not in message


def test_one_repeated_row_does_not_cost_a_forecaster():
    rows = [f"Ada,{year},1,2" for year in (2001, 2002, 2003, 2003, 2004, 2005)]
    assert "(--without year=2003)" in refusal("\n".join(["model,year,actual,forecast", *rows]))


def test_counting_from_zero_is_suggested_only_for_a_zero():
    assert "--first-horizon" not in refusal("year,h,actual,forecast\n2020,19.5,1,2")


@pytest.mark.parametrize(
    ("text", "outcomes"),
    [
        ("series,V1,V2,V3\nS1,10,11,12\nS2,20,22,24", "series,V1,V2,V3\nS1,11,11,14\nS2,19,22,27"),
        ("Reihe;1;2;3\nS1;10;11;12\nS2;20;22;24", "Reihe;1;2;3\nS1;11;11;14\nS2;19;22;27"),
        (
            "Report,Measure,2020Q1,2020Q2\n,Mode,1,2\nFebruary,Median,1,2\n,Mean,1,2\n"
            ",Mode,,3\nMay,Median,,3\n,Mean,,3",
            "period,actual\n2020Q1,1\n2020Q2,2",
        ),
    ],
)
def test_an_unknown_layout_is_shown_the_long_table(text, outcomes):
    message = refusal(text, outcomes=text_file(outcomes))
    assert "[row]" not in message and "--without" not in message
    header, row = "variable,forecaster,horizon,period,forecast", "GDP,Bank,2,2020Q3,1.4"
    assert header in message and row in message
    table = read(f"{header}\n{row}", outcomes=text_file("variable,period,actual\nGDP,2020Q3,1"))
    assert rows_of(table) == [("GDP", "Bank", 2, "2020Q3", 1.4, 1)]


def test_a_long_name_with_quotation_marks_can_be_pasted():
    name = 'The "first" release of ' + "very " * 12 + "long name"
    python, command = option("actual", name).removesuffix(")").split(" (")
    assert eval(f"dict({python})") == {"actual": name}
    assert shlex.split(command) == ["--actual", name]


def levelled(name, levels):
    rows = [f"{level},{year},{year - 2000},1" for level in levels for year in range(2001, 2005)]
    return "\n".join([f"{name},year,actual,forecast", *rows])


@pytest.mark.parametrize(
    ("name", "levels"),
    [("quantile", (0.25, 0.75)), ("percentile", (10, 90)), ("alpha", (0.05, 0.95))],
)
def test_quantiles_without_a_median_are_no_forecasters(name, levels):
    message = refusal(levelled(name, levels))
    assert "no median" in message and f"(--where {name}=...)" in message
    assert "--forecaster" not in message and "--horizon" not in message


def test_other_fractions_may_name_forecasters():
    assert "(--forecaster alpha)" in refusal(levelled("alpha", (0.1, 0.3)))
