"""The diagram, the decomposition and the correction: what is drawn where, and legibly."""

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from support.figures import label_faults

import prognose_edu as pe

WIFO, GNP = pe.datasets.wifo1970(), pe.datasets.wifo1970("gnp_real")
SHARES = {
    str(i): pe.decompose_mse(g.actual, g.forecast)
    for i, (_, g) in enumerate(WIFO.groupby("variable"))
}

PLOTS = {
    "series": lambda **ax: pe.plots.time_series(**GNP, **ax),
    "diagram": lambda **ax: pe.plots.prediction_realisation(**GNP, band=0.1, **ax),
    "rotated": lambda **ax: pe.plots.prediction_realisation(**GNP, rotated=True, **ax),
    "bars": lambda **ax: pe.plots.decomposition_bars(SHARES["0"], **ax),
    "triangle": lambda **ax: pe.plots.decomposition_triangle(SHARES, kind="variance", **ax),
    "correction": lambda **ax: pe.plots.correction_line(**GNP, **ax),
}


@pytest.mark.parametrize("plot", PLOTS.values(), ids=PLOTS)
def test_is_legible_and_draws_where_it_is_told(plot):
    assert label_faults(plot().figure) == []
    ax = Figure().subplots()
    assert plot(ax=ax) is ax


def points(ax):
    return {
        line.get_label(): line.get_xydata().tolist()
        for line in ax.lines
        if line.get_linestyle() == "None"
    }


def test_the_actual_runs_across():
    ax = pe.plots.prediction_realisation([3, -1], [1, 2])
    assert points(ax) == {"underestimated": [[3, 1]], "turning-point error": [[-1, 2]]}


def test_rotated_a_perfect_forecast_lies_flat():
    ax = pe.plots.prediction_realisation([1], [1], rotated=True)
    assert points(ax) == {"on a border": [[pytest.approx(np.sqrt(2)), 0]]}


def test_small_multiples_share_one_scale():
    axes = pe.plots.prediction_realisation_grid(WIFO, by="year")
    assert [ax.get_title() for ax in axes] == [str(year) for year in range(1963, 1970)]
    assert len({ax.get_xlim() for ax in axes}) == 1 and label_faults(axes[0].figure) == []


def test_bars_are_as_wide_as_the_shares_and_pure_bias_is_a_corner():
    bars = pe.plots.decomposition_bars(pe.decompose_mse([1, 3], [4, 4])).patches
    assert [bar.get_width() for bar in bars] == pytest.approx([0.8, 0.2, 0, 0.8, 0, 0.2])
    ax = pe.plots.decomposition_triangle(pe.decompose_mse([1, 3], [2, 4]))
    assert list(points(ax).values()) == [[[0, 0]]]


def test_users_text_stays_text():
    names = [r"$\nonsense$", "_hidden"]
    ax = pe.plots.prediction_realisation(pd.Series([1, 2], index=names), [2, 1])
    assert label_faults(ax.figure) == []
    legend = pe.plots.time_series([1, 2], dict.fromkeys(names, (2, 1))).get_legend()
    assert len(legend.get_texts()) == 3 and label_faults(legend.figure) == []
