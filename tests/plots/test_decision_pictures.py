"""The plots of the decision view, and its explorers against the library."""

import numpy as np
import pytest
from scipy import stats
from support.figures import label_faults

import prognose_edu as pe

LOSSES = {"$mean": "squared", "_median": "absolute", "cautious": pe.LinLinLoss(over=1, under=3)}
SAMPLE = np.random.default_rng(0).gamma(2, size=200)


@pytest.mark.parametrize(
    ("distribution", "mean"),
    [
        (stats.gamma(2), 2),
        (SAMPLE, SAMPLE.mean()),
        (stats.poisson(3), 3),
        ({1: 0.5, 4: 0.5}, 2.5),
        ([7], 7),
    ],
)
def test_the_best_forecast_is_marked(distribution, mean):
    ax = pe.plots.best_forecasts(distribution, LOSSES, unit="$")
    assert ax.lines[0].get_xdata()[0] == pytest.approx(mean, abs=1e-6)
    assert len(ax.get_legend().get_texts()) == 3 and label_faults(ax.figure) == []
    ax = pe.plots.risk_curve(distribution, "squared")
    curve, mark = ax.lines
    assert mark.get_xydata()[0] == pytest.approx([mean, curve.get_ydata().min()], abs=1e-6)
    assert label_faults(ax.figure) == []


def test_loss_curves_take_a_plain_function():
    ax = pe.plots.loss_curves({"own": lambda a, p: max(p - a, 0) / a, **LOSSES}, [2, -2], actual=4)
    assert ax.lines[0].get_xydata().tolist() == [[-2, 0], [2, 0.5]]
    assert label_faults(ax.figure) == []


def test_the_band_is_the_interval():
    x, y = [1, 2, 3, 4, 5], [2, 5, 4, 7, 7]
    ax = pe.plots.forecast_band(x, y, later=([8], [30]), level=0.9, labels=("$x", "y$"))
    corners = ax.patches[0].get_xy()
    interval = pe.regression_forecast(x, y, corners[0, 0]).interval(0.9)
    assert (corners[0, 1], corners[-2, 1]) == pytest.approx(interval)
    assert ax.get_ylim()[1] > 30 and label_faults(ax.figure) == []


def test_the_murphy_plot_and_explorer_take_own_series():
    actual, forecasts = [0, 4], {"$near": [1, 3], 2: [2, 1]}
    ax = pe.plots.murphy_diagram(actual, forecasts)
    assert [line.get_ydata().max() for line in ax.lines] == pytest.approx([0.25, 1])
    assert label_faults(ax.figure) == []
    assert pe.widgets.MurphyExplorer(actual, forecasts).set(place=50).sentence == (
        "False alarms and misses at θ = 2: $near 0 and 0, 2 0 and 1. "
        "Areas, best first: $near 0.500, 2 1.25. Lowest at every threshold: $near."
    )
    with pytest.raises(ValueError, match="both"):
        pe.widgets.MurphyExplorer(actual)
