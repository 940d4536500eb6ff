"""The figures in the lesson's prose, and its folded answers, against the explorer and the data."""

import re
from functools import partial

import numpy as np
import pytest
from support import course

import prognose_edu as pe

says = partial(course.says, 2)
WIFO = pe.datasets.wifo1970()


@pytest.fixture
def shown():
    """Under, over and turning-point share in per cent, and the RMSE, as the explorer shows them."""
    explorer = pe.widgets.DiagramExplorer()

    def read(**settings):
        sentence = explorer.reset().set(**settings).sentence
        return [int(n) for n in re.findall(r"(\d+)%", sentence)] + [float(sentence[-5:-1])]

    return read


def test_boldness_gains_little(shown):
    by_boldness = {b: shown(boldness=b) for b in (1.0, 1.05, 1.1, 1.15, 1.2)}
    assert by_boldness[1.1][0] > by_boldness[1.1][1]
    assert by_boldness[1.15][0] < by_boldness[1.15][1]
    assert by_boldness[1.1][-1] == min(row[-1] for row in by_boldness.values())
    says(f"falls from {by_boldness[1.0][-1]} to {by_boldness[1.1][-1]} at a boldness of 1.10")


def test_boldness_keeps_the_turning_point_errors(shown):
    (share,) = {shown(boldness=b)[2] for b in (0.05, 1.0, 1.5)}
    says(f"stays at {share}%")
    assert shown(boldness=0)[:3] == [50, 0, 50]


def test_only_1967_has_more_overestimates(shown):
    years = {year: shown(year=year) for year in range(1963, 1970)}
    assert [year for year, row in years.items() if row[1] > row[0]] == [1967]
    says(f"{years[1967][1]}% over and {years[1967][0]}% under", f"1964, {years[1964][0]}%")
    actual = WIFO[WIFO.year == 1967].set_index("variable").actual
    assert actual.industrial_production == 0 > actual.goods_imports


def test_first_differences_and_the_band(shown):
    says(f"jump to {shown(differences=True)[2]}%", f"and {shown(band=10)[3]}% of the forecasts")


def test_the_record(shown):
    always_five = pe.classify_changes(WIFO.actual, np.full(161, 5.0)).turning_point
    says(
        f"too timid in {shown()[0]}%",
        f"{(WIFO.actual > 0).sum()} are positive",
        f"{always_five} turning-point errors against WIFO's 6.5",
        f"missing by {(WIFO.forecast - WIFO.actual).abs().max():.0f}.",
    )
