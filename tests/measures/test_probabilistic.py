"""Scores for intervals, distributions and probabilities, against scoringrules and scikit-learn."""

import numpy as np
import pandas as pd
import pytest
import scoringrules as sr
from scipy import stats
from sklearn import metrics
from sklearn.isotonic import IsotonicRegression
from support.figures import label_faults

import prognose_edu as pe

rng = np.random.default_rng(17)
MEANS, SDS = rng.normal(size=40), rng.uniform(0.5, 2, 40)
ACTUAL = np.r_[rng.normal(0, 2, 38), 60, -60]
COUNTS, ENSEMBLE = rng.poisson(4, 40), rng.normal(size=(40, 7))
STATED = rng.integers(1, 10, 200) / 10
EVENTS = rng.uniform(size=200) < STATED**2


@pytest.mark.parametrize("level", [0.1, 0.5, 0.9])
def test_intervals_and_quantiles(level):
    lower, upper = MEANS - SDS, MEANS + SDS
    score = sr.interval_score(ACTUAL, lower, upper, 1 - level).mean()
    assert pe.interval_score(ACTUAL, lower, upper, level=level) == pytest.approx(score)
    loss = metrics.mean_pinball_loss(ACTUAL, MEANS, alpha=level)
    assert pe.pinball_loss(ACTUAL, MEANS, level=level) == pytest.approx(loss)


def test_a_bound_is_inside_and_swapped_bounds_are_named():
    assert pe.coverage([0.1 + 0.2, 1, 5], [0, 1, 0], [0.3, 2, 4]) == pytest.approx(2 / 3)
    for score in pe.coverage, pe.interval_score:
        with pytest.warns(pe.UndefinedWarning, match="lower lies above upper at position 1"):
            assert np.isnan(score([1, 1], [0, 2], [2, 0]))


@pytest.mark.parametrize(
    ("actual", "distribution", "reference"),
    [
        (ACTUAL, stats.norm(MEANS, SDS), lambda: sr.crps_normal(ACTUAL, MEANS, SDS)),
        (ACTUAL, stats.norm(), lambda: sr.crps_normal(ACTUAL, 0, 1)),
        (1e9 + ACTUAL, stats.norm(1e9 + MEANS, SDS), lambda: sr.crps_normal(ACTUAL, MEANS, SDS)),
        (ACTUAL / 1e9, stats.norm(0, 1e-9), lambda: sr.crps_normal(ACTUAL, 0, 1) / 1e9),
        (ACTUAL, stats.t(2, MEANS, scale=SDS), lambda: sr.crps_t(ACTUAL, 2, MEANS, SDS)),
        (ACTUAL, stats.expon(scale=SDS), lambda: sr.crps_exponential(ACTUAL, 1 / SDS)),
        (COUNTS, stats.poisson(3 * SDS), lambda: sr.crps_poisson(COUNTS, 3 * SDS)),
        (ACTUAL, ENSEMBLE, lambda: sr.crps_ensemble(ACTUAL, ENSEMBLE, estimator="nrg")),
        (ACTUAL, MEANS[:, None], lambda: abs(ACTUAL - MEANS)),
        (ACTUAL, stats.t(np.inf), lambda: sr.crps_normal(ACTUAL, 0, 1)),
        (ACTUAL, stats.t([np.inf] * 40, MEANS), lambda: sr.crps_normal(ACTUAL, MEANS, 1)),
        (COUNTS, stats.poisson(3), lambda: sr.crps_poisson(COUNTS, 3)),
    ],
)
def test_crps(actual, distribution, reference):
    assert pe.crps(actual, distribution) == pytest.approx(np.mean(reference()), rel=1e-6, abs=0)


def test_distributions_are_matched_by_label_and_gaps_are_counted():
    actual = pd.Series([1.0, 2, 3, 9], [2001, 2002, 2003, 2004])
    means = pd.Series([3, None, 0, 7], [2003, 2002, 2001, 2005])
    for given, expected in [
        (stats.norm(means, 1), [stats.norm.cdf(1), 0.5]),
        (pd.DataFrame({"a": means, "b": means + 0.5}), [1, 0.5]),
    ]:
        with pytest.warns(pe.MissingValuesWarning, match="2002"):
            values = pe.pit(actual, given)
        assert values.to_dict() == pytest.approx(dict(zip([2001, 2003], expected, strict=True)))


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: pe.crps([1, 2], [1, 2]), "a row a period"),
        (lambda: pe.crps([1, 2], [[1, 2], [3]]), "a row a period"),
        (lambda: pe.crps([1, 2], stats.norm), "with its parameters"),
        (lambda: pe.crps([1, 2], [[1, "x"], [3, 4]]), "text"),
        (lambda: pe.crps([1, 2], stats.norm([0, 0], [1, -1])), "invalid.*position 1"),
        (lambda: pe.pit([1, 2], stats.norm([0, 0, 0])), "Unequal lengths"),
        (lambda: pe.pinball_loss([1], [1], level=90), "between 0 and 1"),
        (lambda: pe.brier_score([1, 0], [70, 20]), "70% as 0.7"),
        (lambda: pe.decompose_brier([2, 0], [0.7, 0.2]), "not 2"),
        (lambda: pe.brier_score([1, 0], [1 + 1e-9, 0]), "not 1.000000001"),
        (lambda: pe.log_score([1 - 1e-9, 0], [0.5, 0.5]), "not 0.999999999"),
        (lambda: pe.chance_of_record(1, 2, hit_rate=1 + 1e-9), "not 1.000000001"),
        (lambda: pe.coverage([1, np.inf], [0, 0], [2, 2]), "actual is infinite"),
        (lambda: pe.crps([1, 2], stats.norm(np.inf)), "loc is infinite"),
        (lambda: pe.crps([1, 2], np.full((2, 3), np.nan)), "Every value of the ensemble"),
        (lambda: pe.crps([1], pe.Mixture([stats.norm()], weights=[1])), "Pass draws"),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(ValueError, match=cause):
        call()


def test_probabilities():
    assert pe.log_score(EVENTS, STATED) == pytest.approx(metrics.log_loss(EVENTS, STATED))
    score = metrics.brier_score_loss(EVENTS, STATED)
    repaired = metrics.brier_score_loss(EVENTS, IsotonicRegression().fit_transform(STATED, EVENTS))
    constant = metrics.brier_score_loss(EVENTS, np.full(200, EVENTS.mean()))
    parts = pe.decompose_brier(EVENTS, STATED)
    assert pe.brier_score(EVENTS, STATED) == parts.score == pytest.approx(score)
    assert (parts.miscalibration, parts.discrimination, parts.uncertainty) == pytest.approx(
        (score - repaired, constant - repaired, constant)
    )


def test_rounding_outside_0_to_1_is_no_fault():
    above, below = 1 + 2e-16, 0.3 - 0.1 - 0.2
    assert below < 0 < 1 < above
    actual, forecast = [1 - 1e-16, below, above], [above, below, 0.5]
    assert pe.brier_score(actual, forecast) == 0.25 / 3
    assert pe.log_score(actual, forecast) == pytest.approx(np.log(2) / 3)
    assert pe.decompose_brier(actual, forecast).recalibrated.tolist() == [1, 0, 1]
    assert pe.plots.reliability_diagram(actual, forecast).lines[-1].get_xdata()[-1] == 1
    with pytest.warns(pe.UndefinedWarning, match="probability 0 at position 0, 1"):
        assert np.isnan(pe.log_score([0, 1], [above, below]))
    assert pe.chance_of_record(2, 2, hit_rate=above) == 1
    assert pe.risk({0: below, 3: above}, "squared", 1) == 4
    assert pe.FaultlessForecaster(foresight=above).rmse() == 0


def test_an_interval_may_be_open_on_either_side():
    assert pe.coverage([1, 5, -9, 3], [-np.inf, 0, 0, -np.inf], [2, np.inf, np.inf, 2]) == 0.5
    assert pe.coverage([1, 5, -9, 3], -np.inf, [2, 2, 2, 3]) == 0.75
    assert pe.coverage([1, 5], *stats.norm().interval(1)) == 1
    assert pe.coverage([1, 5], np.inf, np.inf) == 0
    with pytest.warns(pe.UndefinedWarning, match="lower lies above upper"):
        assert np.isnan(pe.coverage([1], np.inf, 2))
    with pytest.warns(pe.UndefinedWarning, match="infinitely wide at position 1"):
        assert np.isnan(pe.interval_score([1, 1], 0, [2, np.inf]))


def test_each_period_uses_the_members_that_it_has():
    members = pd.DataFrame(ENSEMBLE).assign(absent=np.nan)
    members.iloc[5, :3] = np.nan
    expected = [
        sr.crps_ensemble(actual, row[~np.isnan(row)], estimator="nrg")
        for actual, row in zip(ACTUAL, members.to_numpy(), strict=True)
    ]
    with pytest.warns(pe.MissingValuesWarning, match="43 missing value.*member 'absent'"):
        assert pe.crps(ACTUAL, members) == pytest.approx(np.mean(expected))


@pytest.mark.skipif(not hasattr(stats, "Binomial"), reason="an older scipy")
class TestScipysNewStyle:
    def test_crps(self):
        normal, chances = stats.Normal(), SDS / 3
        mixture = stats.Mixture([normal, normal + 3], weights=[0.25, 0.75])
        for actual, given, reference in [
            (ACTUAL, normal, sr.crps_normal(ACTUAL, 0, 1)),
            (ACTUAL, stats.Normal(mu=MEANS, sigma=SDS), sr.crps_normal(ACTUAL, MEANS, SDS)),
            (ACTUAL, normal * SDS + MEANS, sr.crps_normal(ACTUAL, MEANS, SDS)),
            (COUNTS, stats.Binomial(n=20, p=chances), sr.crps_binomial(COUNTS, 20, chances)),
            ([1], mixture, sr.crps_mixnorm(1.0, [0, 3], [1, 1], [0.25, 0.75])),
        ]:
            assert pe.crps(actual, given) == pytest.approx(np.mean(reference), rel=1e-6)

    def test_a_count_has_no_probability_between_whole_numbers(self):
        assert pe.pit([0.5, 1], stats.Binomial(n=2, p=0.5)).tolist() == pytest.approx([0.25, 0.75])

    def test_a_truncated_one_has_a_density(self):
        half = stats.truncate(stats.Normal(), lb=0)
        assert pe.crps([1], half) == pytest.approx(pe.crps([1], stats.halfnorm()))
        assert pe.optimal_forecast(half, "squared") == pytest.approx(np.sqrt(2 / np.pi))

    def test_it_is_matched_by_position_and_no_period_drops_out_in_silence(self):
        actual = pd.Series([3, 1, None, 9], [2002, 2001, 2000, 2003])
        with pytest.warns(pe.MissingValuesWarning, match="invalid parameters at position 3"):
            values = pe.pit(actual, stats.Normal(mu=[3, 0, 0, 0], sigma=[1, 1, 1, -1]))
        assert values.to_dict() == pytest.approx({2001: stats.norm.cdf(1), 2002: 0.5})
        for sigma in -1, [-1, -1]:
            with pytest.raises(ValueError, match="invalid parameters"):
                pe.crps([1, 2], stats.Normal(mu=0, sigma=sigma))
        with pytest.raises(ValueError, match="with its parameters"):
            pe.crps([1, 2], stats.Normal)


def test_a_certainty_that_fails_has_no_log_score():
    assert pe.log_score([1, 0], [1, 0]) == 0
    with pytest.warns(pe.UndefinedWarning, match="probability 0 at position 1"):
        assert np.isnan(pe.log_score([1, 0], [1, 1]))


def test_the_pictures():
    fan = pe.plots.fan_chart([1, 2, None], stats.norm([None, 2, 3], 1))
    outline = fan.patches[0].get_xy()[:4]
    np.testing.assert_allclose(outline, [[1, 0.355], [2, 1.355], [2, 4.645], [1, 3.645]], atol=1e-3)
    bars = pe.plots.pit_histogram([-1, 1, 2, 3], stats.norm(), bins=2)
    assert [bar.get_height() for bar in bars.patches] == [0.25, 0.75]
    diagram = pe.plots.reliability_diagram([0, 1, 1, 1], [0.2, 0.2, 0.6, 0.6])
    assert diagram.lines[-1].get_xydata().tolist() == [[0.2, 0.5], [0.6, 1]]
    history = pe.plots.probabilities_over_time([0, 1], [0.2, 0.6])
    assert [bar.get_height() for bar in history.patches] == [0, 1]
    assert history.lines[0].get_ydata().tolist() == [0.2, 0.6]
    assert not any(label_faults(ax.figure) for ax in (fan, bars, diagram, history))
