"""The lecture on one's own file in docs/teaching.md, run as it is printed."""

import re

import pandas as pd
import pytest
from support.course import ROOT

import prognose_edu as pe

PAGE = (ROOT / "docs/teaching.md").read_text("utf-8")
CALLS = re.findall(r"(?m)^\| \d\d \| `(\w+Explorer\(.*\))` \|", PAGE)


@pytest.fixture
def names(monkeypatch):
    monkeypatch.chdir(ROOT / "notebooks")
    defined = {name: getattr(pe.widgets, name) for name in pe.widgets.__all__}
    for example in re.findall(r"```python\n(.*?)```", PAGE, re.S):
        exec(example, defined)
    return defined


def test_the_changes_start_from_the_last_known_outcome(names):
    file = pd.read_csv("sample_forecasts.csv")
    base = file.actual.shift(4)
    assert names["dA"].dropna().tolist() == pytest.approx((file.actual - base).dropna().tolist())
    assert names["dP"].dropna().tolist() == pytest.approx((file.Bank - base).dropna().tolist())


def test_every_listed_explorer_shows_the_file(names):
    assert len(CALLS) == 10
    for call in CALLS:
        explorer = eval(call, names)
        assert explorer.own_record and explorer.sentence and not explorer.error, call
