"""The five tables on revisions, on examples small enough to work out on paper."""

import numpy as np
import pandas as pd
import pytest
from scipy.stats import rankdata
from support.figures import label_faults

import prognose_edu as pe
from prognose_edu.inputs import MissingValuesWarning, UndefinedWarning

STAGES = ["main", "march", "june", "september", "december"]


def test_five_tables_for_one_variable():
    result = pe.compare_stages([4, 4], {8: [1, 0], 4: [7, -1], 1: [4, 5]})
    assert result.zones.to_numpy().tolist() == [[0, 0.5, 0, 0.5, 2], [0.25, 0.75, 0, 0, 2]]
    assert result.ranks.to_numpy().tolist() == [[0, 0.75, 0.25], [0, 0.25, 0.75], [1, 0, 0]]
    assert result.regions.loc[8].tolist() == [0.75, 0, 0.25, 2]
    assert result.rmse.loc["all"].tolist() == pytest.approx(np.sqrt([12.5, 17, 0.5]))
    assert result.ratios.loc[1, 8] == pytest.approx(0.2)
    assert result.sentence == "Of 4 revisions, 1 made the forecast worse (25%)."


def test_ties_in_the_ranks_survive_the_change_of_unit():
    whole = pe.datasets.wifo1970_revisions(unit="printed").dropna()
    errors = whole[STAGES].sub(whole.actual, axis=0).abs()
    low, high = (rankdata(errors, method, axis=1) for method in ("min", "max"))
    shares = [(((low <= k) & (k <= high)) / (high - low + 1)).mean(axis=0) for k in range(1, 6)]
    for table in whole, whole / 100, whole / 100 + 1e6:
        ranks = pe.compare_stages(table.actual, table[STAGES]).ranks
        np.testing.assert_allclose(ranks, np.transpose(shares))


def test_the_ratio_is_a_median_over_variables():
    actual = pd.Series(0, pd.MultiIndex.from_product([["x", "y", "z"], [2001]]))
    result = pe.compare_stages(actual, {"old": [10, 100, 1], "new": [1, 50, 30]})
    assert result.ratios.loc["new", "old"] == 0.5


def test_a_gap_is_named_and_costs_only_the_figures_that_need_it():
    table = pe.datasets.wifo1970_revisions().dropna()
    table.loc[("wages", 1966), "march"] = np.nan
    with pytest.warns(MissingValuesWarning, match="in wages 1966") as caught:
        result = pe.compare_stages(table.actual, table[STAGES])
    assert len(caught) == 1
    assert result.regions.n.tolist() == [118, 117, 118, 118, 118]
    assert "fewer periods" in result.sentence


def test_undefined_figures_say_why():
    with pytest.warns(UndefinedWarning, match="second revised nothing; a stage is perfect"):
        result = pe.compare_stages([1, 2], {"first": [2, 2], "second": [2, 2], "actual": [1, 2]})
    assert result.zones.loc["second"].isna().sum() == 4
    assert result.ratios["actual"].isna().all()
    assert result.ratios.loc["actual", "first"] == 0
    assert label_faults(pe.plots.revision_zones(result).figure) == []


@pytest.mark.parametrize(
    ("stages", "message"),
    [
        ([[1, 2], [1, 2]], "DataFrame or a dict"),
        ({"only": [1, 2]}, "two or more"),
        (pd.DataFrame([[1, 2], [1, 2]], columns=["a", "a"]), "distinct"),
        ({"a": [1, 2], "b": [1, "x"]}, "stage 'b' must hold numbers"),
        ({"a": [1, 2], "b": [1]}, "Unequal lengths"),
        ({"a": [1, None], "b": [None, 2]}, "No period"),
    ],
)
def test_bad_stages(stages, message):
    with pytest.raises(ValueError, match=message):
        pe.compare_stages([1, 2], stages)


def test_a_variable_without_one_of_the_stages():
    table = pe.datasets.wifo1970_revisions()
    table.loc["wages", "june"] = np.nan
    with pytest.raises(ValueError, match="No period of 'wages'"):
        pe.compare_stages(table.actual, table[STAGES])


def test_plots():
    gnp, wifo = pe.datasets.wifo1970_revisions("gnp_real"), pe.datasets.wifo1970_revisions()
    paths = pe.plots.revision_paths(gnp.actual, gnp[STAGES], unit="$ and $")
    assert paths.lines[0].get_ydata()[:5].tolist() == [4.4, 4.88, 5.35, 5.83, 5.83]
    zones = pe.plots.revision_zones(pe.compare_stages(wifo.actual, wifo[STAGES]))
    assert zones.patches[0].get_width() == 49 / 80
    assert label_faults(paths.figure) == label_faults(zones.figure) == []
    with pytest.raises(ValueError, match="one variable"):
        pe.plots.revision_paths(wifo.actual, wifo[STAGES])
