"""What must hold for any series. The examples are drawn from a fixed seed."""

import numpy as np
import pytest
from hypothesis import assume, given, settings, strategies as st

import prognose_edu as pe

seeded = settings(derandomize=True, max_examples=60, deadline=None, database=None)
published = st.integers(-2000, 2000).map(lambda n: n / 100)
factors = st.sampled_from([-3, 1e-9, 0.1, 7, 1e9])


@st.composite
def series(draw):
    pairs = draw(st.lists(st.tuples(published, published), min_size=5, max_size=25))
    actual, forecast = np.array(pairs).T
    assume(np.ptp(actual[2:]) and np.ptp(forecast) and np.ptp(forecast - actual))
    return actual, forecast


@seeded
@given(series())
def test_the_shares_are_the_textbook_terms_and_add_to_one(pair):
    A, P = pair
    d, r = pe.decompose_mse(A, P), np.corrcoef(A, P)[0, 1]
    terms = [
        (P.mean() - A.mean()) ** 2,
        (P.std() - A.std()) ** 2,
        2 * (1 - r) * P.std() * A.std(),
        (P.std() - r * A.std()) ** 2,
        (1 - r**2) * A.var(),
    ]
    assert [d.um, d.us, d.uc, d.ur, d.ud] == pytest.approx(terms / np.mean((P - A) ** 2), abs=1e-7)
    assert d.um + d.us + d.uc == pytest.approx(1)
    assert d.um + d.ur + d.ud == pytest.approx(1)


@seeded
@given(series())
def test_the_corrected_mse_is_ud_times_the_mse(pair):
    A, P = pair
    correction, d = pe.linear_correction(A, P), pe.decompose_mse(A, P)
    assert [correction.slope, correction.intercept] == pytest.approx(np.polyfit(P, A, 1), abs=1e-7)
    assert pe.mse(A, correction.apply(P)) == pytest.approx(d.ud * d.mse, abs=1e-9)
    through_origin = pe.linear_correction(A, P, through_origin=True)
    assert correction.mse_after - 1e-9 <= through_origin.mse_after <= d.mse + 1e-9


@seeded
@given(series())
def test_v_is_at_least_u_and_the_old_coefficients_keep_their_range(pair):
    assert pe.theil_v(*pair) >= pe.theil_u(*pair) * (1 - 1e-12)
    assert 0 < pe.theil_u1(*pair) <= 1 + 1e-12
    assert 0 < pe.theil_u_prime(*pair) <= np.sqrt(2) + 1e-12


@seeded
@given(series(), factors)
def test_the_unit_does_not_matter(pair, factor):
    A, P = pair
    for measure in pe.theil_u, pe.theil_v, pe.theil_w, pe.theil_u1, pe.theil_u_prime, pe.theil_phi:
        assert measure(factor * A, factor * P) == pytest.approx(measure(A, P))
    assert pe.rmse(factor * A, factor * P) == pytest.approx(abs(factor) * pe.rmse(A, P))
    assert pe.classify_changes(factor * A, factor * P) == pe.classify_changes(A, P)
    assert pe.decompose_mse(factor * A, factor * P).ur == pytest.approx(
        pe.decompose_mse(A, P).ur, abs=1e-9
    )


@seeded
@given(series(), st.sampled_from([1, 2]))
def test_a_benchmark_scores_one_against_itself(pair, h):
    A, _ = pair
    assume(np.any(A[h:] != A[:-h]))
    running = pe.running_average_forecast(A, horizon=h, burn_in=1)
    level = A + 100
    scores = [
        pe.theil_u(A, pe.no_change_forecast(A)),
        pe.theil_v(A, pe.average_change_forecast(A)),
        pe.theil_v_modified(A, running, horizon=h, burn_in=1),
        pe.theil_w(A, pe.last_change_forecast(A, horizon=h), h),
        *(
            pe.theil_u2(level, pe.last_change_forecast(level, horizon=h), h, change)
            for change in ("absolute", "relative", "log")
        ),
    ]
    assert scores == pytest.approx([1] * 7)


@seeded
@given(series(), st.sampled_from([0, 0.1, 0.5]))
def test_every_point_counts_once(pair, band):
    c = pe.classify_changes(*pair, band=band)
    assert c.under + c.over + c.turning_point + c.within_band == c.n == len(pair[0])
