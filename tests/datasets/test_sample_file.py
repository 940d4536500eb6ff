"""The sample is written where it is missing, and never over a user's file."""

from pathlib import Path

import pytest

import prognose_edu as pe
from prognose_edu.datasets.sample import sample_csv


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_it_is_written_once(tmp_path):
    path = pe.datasets.sample_file()
    assert path == pe.datasets.sample_file() == Path("sample_forecasts.csv")
    assert path.read_bytes() == sample_csv() and len(list(tmp_path.iterdir())) == 1


def test_a_users_files_stay():
    Path("sample_forecasts.csv").write_text("mine")
    Path("sample_forecasts_2.csv").mkdir()
    path = pe.datasets.sample_file()
    assert path == pe.datasets.sample_file() == Path("sample_forecasts_3.csv")
    assert path.read_bytes() == sample_csv() and Path("sample_forecasts.csv").read_text() == "mine"


def test_a_copy_with_windows_line_ends_will_do():
    Path("sample_forecasts.csv").write_bytes(sample_csv().replace(b"\n", b"\r\n"))
    assert pe.datasets.sample_file() == Path("sample_forecasts.csv")
