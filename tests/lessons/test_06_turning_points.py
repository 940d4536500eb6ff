"""The figures in the lesson's prose, and its folded answers, against the explorer and the data."""

import re
from functools import partial
from itertools import groupby

import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2, chi2_contingency
from scipy.stats.contingency import crosstab, expected_freq
from statsmodels.tsa.stattools import acf
from support import course
from support.worlds import own_records

import prognose_edu as pe
from prognose_edu.inference.direction import chi_squared, direction_counts
from prognose_edu.sheets.tasks import tasks_of
from prognose_edu.simulation.cycles import cycles

says, tried = partial(course.says, 6), partial(course.tried, 6)
GDP = pe.datasets.bank_of_england("gdp_growth", "mpr", 8)
GNP = pe.datasets.wifo1970("gnp_real")
close_range = partial(pe.datasets.bank_of_england, horizon=1, release="first", history=True)


def shown(task, **moves):
    """Success rate, chance rate, turns caught and false alarms, as the explorer writes them."""
    pattern = r"in (\d+%) .* give (\d+%).* caught (\d+ of \d+) .* raised (\d+)"
    return re.search(pattern, tried(task, **moves).sentence).groups()


def changes(actual, forecast, base):
    return actual - base, forecast - base


def real_changes(*series, **options):
    data = close_range(*series, **options)
    return np.array(changes(data.actual, data.forecast, data.actual.shift(1)))[:, 1:]


def success(realised, predicted):
    return np.mean((realised >= 0) == (predicted >= 0), axis=0)


def missed_of(realised, predicted):
    turned = realised[1:] * realised[:-1] < 0
    return np.sum(turned & (predicted[1:] * realised[:-1] >= 0), axis=0), np.sum(turned, axis=0)


def shuffled(realised, predicted):
    """The mean success rate of the forecasts in random order."""
    cards = np.random.default_rng(0).permuted(np.tile(predicted, (4000, 1)), axis=1)
    return success(realised[:, None], cards.T).mean()


def test_the_bank_beats_shuffled_cards_for_inflation_only():
    growth = GDP.actual.to_numpy(), GDP.forecast.to_numpy()
    prices = real_changes("inflation")
    assert success(*growth) < shuffled(*growth)
    says(f"**(b)** … {shuffled(*prices):.0%} … {shuffled(*growth):.0%}")


def test_the_recessions():
    rose, said_up = GDP.actual.to_numpy() >= 0, GDP.forecast.to_numpy() >= 0
    assert said_up[~rose].all()
    spells = sorted(len(list(run)) for up, run in groupby(rose) if not up)
    says(f"{np.sum(~rose)} quarters … {sum(spells[-2:])} … 2 events")


@pytest.mark.parametrize("law", [[0.6], [0.8], [1, -0.3]])
@pytest.mark.parametrize("shocks", ["normal", "heavy"])
def test_nobody_foresees_a_recession_two_years_ahead(law, shocks):
    actual, forecast, _ = own_records(law, len(GDP), 8, overlap=4, shocks=shocks)
    calm = GDP.actual[:"2019Q4"]
    zero = -calm.mean() / calm.std() * actual.std()
    assert np.mean((actual < zero).any(0)) > 0.9
    assert np.mean(((actual < zero) & (forecast < zero)).any(0)) < 0.2


def test_wifo_and_a_constant():
    assert pe.count_turns(GNP.actual, GNP.forecast) == pe.TurnCounts(4, 3, 0, 1, 5)
    assert GNP.forecast[1964] < GNP.forecast[1965] < GNP.actual[1964]
    assert pe.count_turns(GNP.actual, np.full(7, 4.5)) == pe.TurnCounts(4, 4, 0, 0, 5)
    assert GNP.actual.mean() == pytest.approx(4.5, abs=0.1)


def test_wifo_announced_the_upturn_by_its_own_estimate():
    estimate = pe.datasets.wifo1970_revisions().loc["gnp_real"].december
    assert estimate[1967] < GNP.forecast[1968] < GNP.actual[1967] < GNP.actual[1968]
    says(f"1967 … {estimate[1967]:.1f}% … {GNP.forecast[1968]:.1f}% … 1968")
    announced = GNP.forecast.loc[1965:].to_numpy() - estimate.loc[:1968].to_numpy()
    assert success(GNP.actual.diff().loc[1965:].to_numpy(), announced) == 1


def test_late_and_noisy():
    rate, _, caught, _ = shown(1, lag=1)
    turns = int(caught.split()[-1])
    assert rate == f"{1 - turns / 96:.0%}"  # no error but at the turns
    # Neither the explorer nor its first task opens on that answer.
    assert shown(1)[2] == f"{turns} of {turns}"
    assert f"caught {turns} of {turns}" in course.explorers.__wrapped__(6)[0].sentence
    says(f"{rate} … {caught}", f"all {turns}")
    says("{} … {}".format(*shown(2, noise=1)[2:]))


def test_drift_flatters():
    flat, rising = shown(3), shown(3, drift=0.9)
    says(f"{flat[0]} … {rising[0]} … {flat[1]} … {rising[1]}")
    assert shown(3, drift=1.2)[:2] == ("100%", "100%")


def test_the_main_path_meets_no_test():
    explorer = tried(3, drift=1.2)
    assert "test" not in explorer.sentence and not explorer.notes
    assert "p <" not in tried(1).sentence
    notes = tried(3, drift=1.2).set(test=True).notes
    assert "empty row" in notes[0] and "empty column" in notes[0]


def test_the_base_effect():
    for shocks in "normal", "heavy":
        rates = success(*changes(*own_records([0], 77, 1, overlap=4, shocks=shocks)))
        says(f"**(b)** … {rates.mean():.0%}")


@pytest.mark.parametrize("shocks", ["normal", "heavy", "jumps"])
def test_only_for_inflation_does_it_rise_above_the_range(shocks):
    def faultless(law, real, overlap):
        return changes(*own_records(law, real.shape[1], 1, overlap, shocks))

    prices, jobs = real_changes("inflation"), real_changes("unemployment")
    rates = success(*faultless([0.76], prices, 4))
    assert np.quantile(rates, 0.95) < success(*prices)
    if shocks == "normal":
        assert np.mean(rates >= success(*prices)) < 0.01
        says(f"about {round(rates.mean(), 1):.0%} … {success(*prices):.0%} … 1 in 100")
    for real, law, overlap in (
        (real_changes("gdp_growth"), [0.6], 4),
        (real_changes("wage_growth"), [0], 4),
        (jobs, [1.21, 0.05, -0.29], 1),
    ):
        assert np.mean(success(*faultless(law, real, overlap)) >= success(*real)) > 0.1


def test_a_constant_knows_the_direction_of_the_rain():
    rain = pe.datasets.innsbruck_rain().dropna()
    later = rain.loc["2007":]
    realised, predicted = np.array(changes(later.actual, later.forecast, later.base))
    constant = rain.actual.loc[:"2006"].mean() - later.base.to_numpy()
    chance = np.trace(expected_freq(crosstab(realised >= 0, predicted >= 0).count)) / len(later)
    says(f"{success(realised, predicted):.0%} … {chance:.0%} … {success(realised, constant):.0%}")


def test_the_forward_rate_points_the_wrong_way():
    def by_hand(currency):
        rates = pe.datasets.forward_rates(currency).dropna()
        signs = np.array(changes(rates.actual, rates.forecast, rates.base)) >= 0
        test = chi2_contingency(crosstab(*signs).count, correction=False)
        lags = [acf(flags, nlags=2)[1:] for flags in signs]
        pvalue = chi2.sf(test.statistic / (1 + 2 * lags[0] @ lags[1]), 1)
        return signs, np.trace(test.expected_freq) / len(rates), pvalue

    (rose, said_up), chance, pvalue = by_hand("pound")
    says(f"{np.mean(rose == said_up):.0%} … {chance:.0%} … {pvalue:.3f}")
    assert by_hand("euro")[2] > 0.5
    # Slid round in time by more than the horizon, the forecasts keep their runs and do better.
    slid = [np.mean(rose == np.roll(said_up, k)) for k in range(len(rose))]
    assert min(slid[4:-3]) > slid[0]


def test_repeating_the_last_change_needs_a_smooth_series():
    steps = np.diff(own_records([0], 96, 1)[0], axis=0)
    assert success(steps[1:], steps[:-1]).mean() == pytest.approx(1 / 3, abs=0.01)


def test_the_bank_sees_inflation_turn():
    realised, predicted = real_changes("inflation")
    missed, turns = missed_of(realised, predicted)
    false = np.sum((realised[1:] * realised[:-1] > 0) & (predicted[1:] * realised[:-1] < 0))
    says(f"{turns - missed} of {turns} … {false} false")
    says(f"{success(realised, predicted):.0%} … {turns - missed} of {turns}")


def test_small_revisions_remove_turns():
    first, today = (close_range(release=release).actual for release in ("first", "latest"))
    assert (first - today).abs().max() < 0.25
    counts = (missed_of(*real_changes(release=release))[1] for release in ("first", "latest"))
    says("{} … {}".format(*counts))


def test_two_rules():
    wifo = [data for _, data in pe.datasets.wifo1970().groupby("variable")]
    ours, his = (
        pd.DataFrame([vars(pe.count_turns(d.actual, d.forecast, rule=rule)) for d in wifo]).sum()
        for rule in ("survey", "thury")
    )
    assert his[["actual", "missed", "predicted", "false"]].tolist() == [49, 26, 30, 7]  # as printed
    says(f"{ours.missed} … {ours.actual} … {his.missed} … {his.actual}")
    assert pe.count_turns(GNP.actual, np.full(7, 4.5), rule="thury").predicted == 0


def test_chi_squared_is_the_squared_gap_over_its_variance():
    (a, b), (c, d) = table = [[30, 11], [9, 22]]
    n = a + b + c + d
    p, q = (a + c) / n, (a + b) / n
    gap = (a + d) / n - p * q - (1 - p) * (1 - q)
    assert gap == pytest.approx(2 * (a * d - b * c) / n**2)
    variance = 4 * p * (1 - p) * q * (1 - q) / n
    assert gap**2 / variance == pytest.approx(chi2_contingency(table, False).statistic)


def test_the_worst_lag_is_significant():
    rates = [int(shown(4, lag=lag)[0][:-1]) for lag in range(9)]
    says(f"{np.argmin(rates)} … {min(rates)}%")
    assert "significantly worse than chance (p < 0.001)" in tried(4, lag=8).sentence


def test_runs_and_the_base_effect_pass_the_test():
    unrelated = cycles(np.random.default_rng(0), 1000, 96, 16).reshape(2, 500, 96) >= 0
    assert np.mean(chi_squared(*direction_counts(*unrelated)) > 3.84) > 0.3
    from_the_past = (x.T >= 0 for x in changes(*own_records([0], 77, 1, overlap=4)))
    assert np.mean(chi_squared(*direction_counts(*from_the_past)) > 3.84) > 0.95


def test_always_up_is_above_webers_chance():
    rate = pe.above_chance_hit_rate(np.cumsum([0] + [1, 1, 1, 1, -1] * 4), np.arange(21))
    says(f"{0.8 - rate:.0%} … {100 * rate:.0f}")


def test_what_the_sheet_says():
    tasks = tasks_of("06_turning_points")
    prices, rate = close_range("inflation"), close_range("unemployment")
    repeated = 2 * prices.actual.shift(1) - prices.actual.shift(2)
    rule, bank = (pe.direction_test(prices.actual, p) for p in (repeated, prices.forecast))
    turns, lesson = pe.count_turns(prices.actual, repeated), tasks["momentum_rate"].lesson
    assert (
        f"rule {100 * rule.success_rate:.0f} % and the Bank {100 * bank.success_rate:.0f}" in lesson
    )
    assert f"gets {100 * success(*real_changes('inflation', 'random_walk')):.0f} %" in lesson
    assert rule.pvalue < 0.05 and abs(rule.chance_rate - 0.5) < 0.02
    assert turns.missed == turns.actual and f"all {turns.actual} turning" in lesson

    rule, bank = (pe.count_turns(rate.actual, p) for p in (rate.actual.shift(2), rate.forecast))
    assert rule.predicted == rule.n == bank.n
    assert f"{rule.false} false alarms, the Bank {bank.false}." in tasks["the_fault"].lesson

    jobless = pe.datasets.bank_of_england("unemployment")
    whole, *quarters = (
        pe.direction_test(rows.actual, rows.forecast, base=rows.base)
        for rows in [jobless, *(jobless.iloc[first::4] for first in range(4))]
    )
    assert whole.pvalue < 0.001 and min(test.pvalue for test in quarters) > 0.05
    assert f"all {whole.n} quarters" in tasks["yearly_pvalue"].lesson

    pound = pe.datasets.forward_rates("pound", 1).dropna()
    moves = np.array(changes(pound.actual, pound.forecast, pound.base))
    rates = success(*moves), shuffled(*moves)
    assert tasks["pound_rates"].reference() == pytest.approx(rates, abs=0.001)
    assert re.findall(r"(\d+) %", tasks["pound_rates"].lesson) == [f"{100 * r:.0f}" for r in rates]
