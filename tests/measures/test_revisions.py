"""The zones of a revision, against the ratio q in exact fractions."""

from fractions import Fraction
from itertools import product

import pandas as pd
import pytest

import prognose_edu as pe
from prognose_edu.inputs import MissingValuesWarning


def by_definition(actual, old, new):
    if new == old:
        return 0, 0, 0, 0
    if old == actual or (q := Fraction(new - old, actual - old)) < 0:
        return 0, 0, 0, 1
    if q == 1:
        return 0.5, 0.5, 0, 0
    return int(q < 1), int(1 < q <= 2), int(q > 2), 0


@pytest.mark.parametrize(("level", "step"), [(0, 1), (0, 0.1), (0.7, 0.1), (1e9, 0.1)])
def test_every_order_of_three_numbers_whatever_the_rounding(level, step):
    for triple in product(range(-3, 4), repeat=3):
        counts = pe.classify_revisions(*([round(level + step * x, 1)] for x in triple))
        assert (counts.a, counts.b, counts.c, counts.d) == by_definition(*triple), triple
        assert (counts.n, counts.unchanged) == ((0, 1) if triple[1] == triple[2] else (1, 0))


def test_rounding_noise_is_no_revision():
    assert pe.classify_revisions([1], [0.3], [0.1 + 0.2]).sentence == "No forecast was revised."


def test_series_are_matched_by_label_and_gaps_are_named():
    actual = pd.Series({2001: 4, 2002: 4, 2003: 4})
    old, new = pd.Series({2003: 6, 2002: None, 2001: 2}), pd.Series({2001: 3, 2002: 0, 2003: 7})
    with pytest.warns(MissingValuesWarning, match="old is missing in 2002"):
        counts = pe.classify_revisions(actual, old, new)
    assert (counts.a, counts.d) == (1, 1)
    assert counts.sentence == "Of 2 revisions, 1 made the forecast worse (50%)."
