import os

import pandas as pd
import pytest
from typer.testing import CliRunner

from prognose_edu.cli.app import app
from prognose_edu.reporting import progress

GERMAN = "Prognosen\n\nJahr;Ist;Müller;Maier\n2022;4,0;5,0;4,0\n2021;2,0;1,0;5,0\n2020;1,0;;\n"


@pytest.fixture(autouse=True)
def file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.csv").write_text(GERMAN, "cp1252")
    return tmp_path / "in.csv"


def run(*arguments, **runner):
    return CliRunner(**runner).invoke(app, ["evaluate", *arguments])


def test_table_verdict_csv_and_html(tmp_path):
    result = run("in.csv", "--csv", "out.csv", "--html", "out.html", "--details", "1")
    assert result.exit_code == 0, result.output
    assert "Müller · horizon 1 (assumed): Too short to tell" in result.stdout
    assert "taken as levels" in result.stdout and "--changes" in result.stdout
    written = pd.read_csv("out.csv", index_col="forecaster")
    assert written["mae"].to_dict() == {"Müller": 1, "Maier": 1.5}
    assert written.loc["Müller", "theil_u2"] == pytest.approx((2 / 5) ** 0.5)
    assert "Müller" in (tmp_path / "out.html").read_text("utf-8")


def test_flags_reach_the_reader_and_the_report(file):
    file.write_text("when;x;a;b\n03/04/2020;1.080;1.090;1\n04/04/2020;1.100;1.130;1\n")
    flags = "--period when --actual x --forecast a --forecast b --decimal , --day-first --horizon 2"
    flags += " --frequency day --encoding ascii --changes --only forecaster=a --csv out.csv"
    result = run("in.csv", *flags.split())
    assert "2020-04-03 to 2020-04-04" in result.stdout, result.output
    written = pd.read_csv("out.csv")[["forecaster", "horizon", "mae", "numbers"]]
    assert written.to_numpy().tolist() == [["a", 2, 20, "changes"]]


def test_periods_and_latex(tmp_path):
    result = run("in.csv", "--start", "2021", "--end", "2021", "--latex", "out.tex")
    assert 'in "in.csv" for the periods from 2021 up to 2021' in result.stdout, result.output
    assert "Maier & 1 & 1 & 3.00 & 3.00 & 3.000" in (tmp_path / "out.tex").read_text("utf-8")


def test_probabilities_and_the_order_of_rows(file):
    file.write_text("actual,forecast\n1,0.75\n0.5,0.5\n0,0.25\n")
    flags = "in.csv", "--period", "[row]", "--probabilities", "--csv", "out.csv"
    assert "no order in time" in run(*flags).stdout
    assert "no order in time" not in run(*flags, "--ordered").stdout
    assert pd.read_csv("out.csv")["brier_score"].item() == 1 / 16


def test_progress_goes_to_standard_error_and_can_be_turned_off(monkeypatch):
    monkeypatch.setattr(progress, "LOG_INTERVAL", 0)
    shown, quiet = run("in.csv", "--overlap", "4"), run("in.csv", "--no-progress")
    assert "Judging series 2 of 2" in shown.stderr and quiet.stderr == ""
    assert shown.stdout == quiet.stdout


def test_a_terminal_without_the_characters():
    result = run("in.csv", charset="latin-1")
    assert result.exit_code == 0 and b"Too short to tell" in result.stdout_bytes


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("absent.csv", "absent.csv"),
        (".", "folder"),
        ("in.csv --actual Soll", 'no column "Soll"'),
        ("in.csv --horizon 0", "horizon"),
        ("in.csv --change cubic", "change must be one of"),
        ("in.csv --changes --probabilities", "either"),
        ("in.csv --end 2019 --csv out.csv", "No forecast is for a period up to 2019"),
        ("in.csv --latex link.csv", "holds the forecasts"),
        ("in.csv --only Maier", "KEY=VALUE"),
        ("absent.csv --outcomes in.csv --html link.csv", "their outcomes"),
        ("in.csv --csv in.csv", "holds the forecasts"),
        ("in.csv --csv out.csv --html link.csv", "holds the forecasts"),
        ("in.csv --csv out.csv --html ./out.csv", "the same file"),
        ("in.csv --csv out.csv --html absent/out.html", "a folder that exists"),
    ],
)
def test_one_line_and_nothing_written(file, arguments, message, monkeypatch):
    monkeypatch.setattr(progress, "LOG_INTERVAL", 1e9)
    os.link("in.csv", "link.csv")
    result = run(*arguments.split())
    assert result.exit_code == 1 and isinstance(result.exception, SystemExit)
    assert result.output.count("\n") == 1 and message in result.output
    assert file.read_text("cp1252") == GERMAN and not file.with_name("out.csv").exists()


@pytest.mark.parametrize(
    ("text", "flags", "errors"),
    [
        (
            "YEAR,QUARTER,T1,T2\n2020,1,1,2\n2020,2,2,4\n2020,3,4,3",
            "--actual T1 --offsets T1=-1 --offsets T2=0",
            [["series", 1, 0]],
        ),
        (
            "a,b,year,actual,forecast\nx,u,2020,1,2\nx,v,2020,1,3\ny,u,2020,1,4\ny,v,2020,1,5",
            "--variable a --variable b --where a=y --without b=v",
            [["y / u", 1, 3]],
        ),
        ("year,h,actual,forecast\n2020,0,1,3", "--first-horizon 0", [["series", 1, 2]]),
        ("year,mine\n2020,3", "--outcomes real.csv", [["series", 1, 2]]),
        ("at,year,actual,mine\n2019-05-01,2020,1,3", "--forecast-date at", [["series", 2, 2]]),
    ],
)
def test_the_flags_of_the_layouts(file, text, flags, errors):
    file.write_text(text)
    file.with_name("real.csv").write_text("year,value\n2020,1")
    result = run("in.csv", *flags.split(), "--csv", "out.csv")
    assert result.exit_code == 0, result.output
    assert pd.read_csv("out.csv")[["variable", "horizon", "mae"]].to_numpy().tolist() == errors
