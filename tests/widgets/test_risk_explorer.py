"""The risk explorer of lesson 13, against numpy and scipy."""

import re

import numpy as np
import pytest
from scipy import stats
from support.course import numbers
from support.explorers import handles_of, on_screen
from support.figures import label_faults

import prognose_edu as pe
from prognose_edu.evaluation.risk_curves import Prospect
from prognose_edu.widgets.risk_cases import DEMANDS

DRAWS = np.random.default_rng(0).gamma(2, size=5000)


def shown(explorer):
    """The forecast, its risk, the two areas, the best forecast, its risk, and a percentage."""
    return [float(text.replace(",", "")) for text in numbers(explorer)]


@pytest.mark.parametrize("demand", [key for key in DEMANDS if key != "sample"])
def test_the_best_order_is_the_quantile(demand):
    explorer, d = pe.widgets.RiskExplorer().set(demand=demand), DEMANDS[demand][1]
    assert d.mean() == pytest.approx(200)
    for over, under in (2, 6), (10, 1), (1, 10):
        sentence = explorer.set(over=over, under=under).sentence
        best = int(re.search(r"order is (\d+)", sentence)[1])
        assert d.cdf(best - 0.51) < under / (over + under) < d.cdf(best + 0.51)
        # The heavy tail gives exactly 11 · 35/2 = 192.5, which may round either way.
        risk = round(pe.risk(d, pe.LinLinLoss(over=over, under=under), 200), 9)
        assert abs(int(re.search(r"risk of €(\d+)\.", sentence)[1]) - risk) <= 0.5


def test_the_two_areas_are_the_two_parts_of_the_risk():
    explorer, demand = pe.widgets.RiskExplorer().drag("Your order", x=281), stats.gamma(4, scale=50)
    many = demand.expect(lambda a: 2 * (280 - a), ub=280)
    few = demand.expect(lambda a: 6 * (a - 280), lb=280)
    assert shown(explorer)[:4] == [280, round(many + few), round(many), round(few)]
    drawn = [patch.get_xy().T for patch in explorer.figure.axes[1].patches]
    areas = [abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2 for x, y in drawn]
    assert areas == pytest.approx([many, few], rel=0.01)


def test_an_infinite_risk_is_called_that():
    explorer = pe.widgets.RiskExplorer().set(loss="linex", demand="heavy")
    texts = [text.get_text() for ax in explorer.figure.axes for text in ax.texts]
    assert texts[1:] == ["too few\ninfinite", "every risk is infinite"]
    assert list(handles_of(explorer)) == ["Your order"]


@pytest.mark.parametrize(
    "sample", [DRAWS, 1e9 + DRAWS[:200], -1e-3 * DRAWS[:41], 1e9 * DRAWS[:41], np.array([1, 2, 6])]
)
def test_a_sample_of_any_size_and_scale(sample):
    explorer = pe.widgets.RiskExplorer(sample)
    slider = explorer.controls["order"]
    assert 40 <= len(slider.stops()) <= 100
    assert slider.low < np.quantile(sample, 0.01) < np.quantile(sample, 0.99) < slider.high
    order, risk, high, low, best, lowest, chance = shown(explorer)
    assert abs(order - sample.mean()) <= slider.step / 2
    parts = 2 * np.maximum(order - sample, 0).mean(), 6 * np.maximum(sample - order, 0).mean()
    assert [risk, high, low] == pytest.approx([sum(parts), *parts], rel=0.01)
    quartile = np.quantile(sample, 0.75, method="averaged_inverted_cdf")
    assert abs(best - quartile) <= slider.step / 100
    assert lowest == pytest.approx(pe.risk(sample, pe.LinLinLoss(over=2, under=6), best), rel=0.01)
    assert chance == round(100 * np.mean(sample > quartile))
    assert not re.search("€|order|demand", explorer.sentence.lower())
    assert label_faults(explorer.figure) == label_faults(on_screen(explorer, 320).figure) == []


def test_the_lessons_settings_suit_a_sample():
    explorer = pe.widgets.RiskExplorer(DRAWS).set(loss="linex", demand="normal")
    assert round(0.5 / DRAWS.std(), 1) == 0.3
    assert explorer.controls["loss"].text("linex") == "Linex, a = −0.3"
    assert shown(explorer)[4] == pytest.approx(DRAWS.mean() + 0.3 * DRAWS.var() / 2, abs=0.001)
    assert "infinite" in explorer.set(demand="heavy").sentence
    explorer.task(1, use={"order": [100, 350]})
    assert "Task 1 is left out" in explorer.notes[-1]


def test_a_tie_goes_to_its_middle():
    assert Prospect(range(10)).best(pe.LinLinLoss(over=3, under=7)) == 6.5


@pytest.mark.parametrize(
    ("sample", "message"),
    [
        ([4, 4, 4], "Every outcome is 4"),
        (stats.norm(), "Pass a sample"),
        ([1e-12, 2e-12], "smaller unit"),
        ([np.nan, np.nan], "missing"),
    ],
)
def test_a_sample_that_cannot_be_shown(sample, message):
    with pytest.raises(ValueError, match=message):
        pe.widgets.RiskExplorer(sample)
