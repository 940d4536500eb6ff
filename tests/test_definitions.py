"""What `show_source` prints runs by itself, and is the code that the public function runs."""

import ast
import inspect
import re
import sys

import numpy as np
import pandas as pd
import pytest
from scipy import stats
from support.course import ROOT

import prognose_edu as pe

RNG = np.random.default_rng(18)
N = 24
A = 20 + 4 * np.sin(np.arange(N)) + RNG.normal(size=N)
P, Q = A + RNG.normal(0.3, 1, N), A + RNG.normal(0, 2, N)
B = np.r_[np.nan, A[:-1]]
T, D = np.arange(N), (P - A) ** 2 - (Q - A) ** 2
EVENTS, CHANCES = 1.0 * (A > 20), ((P - 10) / 20).round(1)
MEMBERS, SIXTHS = np.sort(RNG.normal(20, 3, (N, 6))), np.full(6, 1 / 6)
BY_VARIABLE = pd.MultiIndex.from_product([["gnp", "jobs"], range(12)])
LOSS = pe.LinLinLoss(over=1, under=3)
SAMPLE, EQUAL_SHARES = A[:7], np.full(7, 1 / 7)
PARTS = [stats.norm(0, 1), stats.norm(3, 2)]

WITH_FORMULA = [name for name in pe.__all__ if "Formula:" in (getattr(pe, name).__doc__ or "")]
METHODS = [*WITH_FORMULA, "risk_curve", "rank_by_loss"]
CORE = (
    "classify_changes theil_u theil_v theil_w decompose_mse linear_correction gova quality_matrix"
)
CORE += " mean_loss risk optimal_forecast"


def run(text):
    """The names that the text defines in an empty notebook."""
    names = {}
    exec(text, names)
    return type("Notebook", (), names)


def fields(result, names):
    return [getattr(result, name) for name in names.split()]


def picked(parts, names):
    return [parts[name] for name in names.split()]


def same_parts(public, shown, names):
    """A case in which the code returns a dict, and the public function a result."""
    return lambda f: fields(public(f), names), lambda s: picked(shown(s), names)


def added_up(weights):
    return {name: weight.sum() for name, weight in weights.items()}


def turn_case(name):
    return lambda f: f(A, P), lambda s: getattr(s, name)(*s.turning_points(A, P, B, T)[:2])


def quartiles(distributions):
    return [each.ppf([0.25, 0.75]) for each in distributions]


def parameter_case(lost):
    return (
        lambda f: quartiles(fields(f(P, A), "intercept slope variance")),
        lambda s: quartiles(s.parameter_distributions(N - lost, **s.line_sums(P, A)).values()),
    )


def by_variable(x):
    return pd.Series(x, BY_VARIABLE)


def faultless_outcomes(s):
    # Without persistence two periods are run up, and the first base comes before the record.
    shocks = np.random.default_rng(0).normal(size=(1, 2 + 1 + 2 + 9))
    return [x[:, -9:] for x in s.faultless_record(shocks, 0, 0.0, 2, 1, 5.0)]


def panel_range(s):
    rng = np.random.default_rng(0)
    common, own = rng.normal(size=(50, N, 1)), rng.normal(size=(50, N, 1))
    surprises = np.sqrt(np.mean((P - A) ** 2)) * s.partly_shared(common, own, 0.5)
    return s.central_range(surprises.mean(axis=(1, 2)))


def simulated_errors(s):
    records = pe.FaultlessForecaster().records(N)
    return s.central_range((records.forecast - records.actual).mean(axis=1))


TEST = "statistic pvalue"
# For each method that is no plain measure: a call of it, and the same in the shown code.
CASES = {
    "classify_changes": same_parts(
        lambda f: f(A - 20, P - 20, band=0.1),
        lambda s: added_up(s.region_weights(A - 20, P - 20, 0.1)),
        "under over turning_point within_band",
    ),
    "decompose_mse": same_parts(lambda f: f(A, P), lambda s: s.mse_shares(A, P), "um us uc ur ud"),
    "linear_correction": (
        lambda f: [fields(f(A, P, origin), "intercept slope") for origin in (False, True)],
        lambda s: [s.correction_line(A, P, origin) for origin in (False, True)],
    ),
    "orthogonal_regression": (
        lambda f: fields(f(A, P), "intercept slope"),
        lambda s: s.orthogonal_line(A, P),
    ),
    "real_time_correction": (
        lambda f: f(A, P, horizon=2),
        lambda s: s.corrected_in_real_time(A, P, T, 2),
    ),
    "serial_correlation": (lambda f: f(A, P), lambda s: s.pearson((P - A)[1:], (P - A)[:-1])),
    "gova_parts": (lambda f: f(A, P, 1).gova, lambda s: s.gova(A[1:], P[1:], B[1:])),
    "fit_by_shift": (
        lambda f: f(A, P, 1),
        lambda s: [s.shifted_fit(A, P + 0 * B, T, shift) for shift in range(3)],
    ),
    "quality_matrix": (
        lambda f: f(A, P, 1).category,
        lambda s: s.cell(pe.gova(A, P, 1), pe.theil_u2(A, P)),
    ),
    "theil_v_modified": (
        lambda f: f(A, P),
        lambda s: s.relative_rmse(A[3:], P[3:], s.running_average(A, T)[3:]),
    ),
    "changes": (lambda f: f(A, change="log"), lambda s: s.change_from(B, A, "log")),
    "no_change_forecast": (lambda f: f(A), lambda s: s.no_change(A)),
    "average_change_forecast": (lambda f: f(A), lambda s: s.average_change(A)),
    "running_average_forecast": (lambda f: f(A, horizon=2), lambda s: s.running_average(A, T, 2)),
    "last_change_forecast": (lambda f: f(A, horizon=2), lambda s: s.earlier(A, 2, T)),
    "seasonal_naive_forecast": (lambda f: f(A, season=4), lambda s: s.same_season(A, T, 4)),
    "mase": (lambda f: f(A, P), lambda s: s.scaled_mae(A, P, A[1:], A[:-1])),
    "janus": (
        lambda f: f(A, P, 9),
        lambda s: s.janus_ratio(s.rmse(A[:9], P[:9]), s.rmse(A[9:], P[9:])),
    ),
    "error_segments": (lambda f: f(A, P)["sum"], lambda s: np.trim_zeros(s.segment_sums(A, P))),
    "classify_revisions": same_parts(
        lambda f: f(A, Q, P), lambda s: added_up(s.zone_weights(A, Q, P)), "a b c d"
    ),
    "count_turns": (
        lambda f: fields(f(A, P), "actual predicted false missed"),
        turn_case("turn_counts")[1],
    ),
    "false_turn_rate": turn_case("share_false"),
    "missed_turn_rate": turn_case("share_missed"),
    "turn_error_rate": turn_case("errors_per_turn"),
    "turn_hit_rate": turn_case("share_right"),
    "above_chance_hit_rate": (
        lambda f: f(A, P),
        lambda s: s.hits_above_chance(np.diff(A) >= 0, np.diff(P) >= 0),
    ),
    "lamberts_schuessler": (lambda f: f(A, P), lambda s: s.ratio_of_changes(A, P, B)[1:]),
    "real_time_weights": (
        lambda f: f(A, P, Q)[12:],
        lambda s: s.weights_so_far(P - A, P - Q, T)[12:],
    ),
    "pit": (lambda f: f(A, MEMBERS), lambda s: s.share_at_or_below(A, MEMBERS)),
    "crps": (lambda f: f(A, MEMBERS), lambda s: s.crps_of_values(A, MEMBERS, SIXTHS).mean()),
    "decompose_brier": same_parts(
        lambda f: f(EVENTS, CHANCES),
        lambda s: s.brier_parts(EVENTS, CHANCES),
        "score miscalibration discrimination uncertainty",
    ),
    "diebold_mariano": (lambda f: fields(f(A, P, Q, 3), TEST), lambda s: s.dm_test(D, 3)),
    "wilcoxon_test": (lambda f: fields(f(A, P, Q), TEST), lambda s: s.signed_rank_test(D)),
    "holden_peel": (
        lambda f: [fields(f(A, P, horizon=h), TEST) for h in (1, 3)],
        lambda s: [s.t_test(P - A, h) for h in (1, 3)],
    ),
    "mincer_zarnowitz": (lambda f: fields(f(A, P), TEST), lambda s: s.f_test(A - P, P)),
    "efficiency_test": (
        lambda f: fields(f(A, P), TEST),
        lambda s: s.f_test((P - A)[1:], (P - A)[:-1]),
    ),
    "autocorrelation_test": (
        lambda f: f(A, P).pvalue,
        lambda s: s.weaker_test(
            0, pe.efficiency_test(A, P).slope_pvalue, (P - A)[1:], (P - A)[:-1]
        )[1],
    ),
    "event_count_test": (
        lambda f: [f(EVENTS, CHANCES / 2, horizon=h).pvalue for h in (1, 3)],
        lambda s: [s.count_pvalue(EVENTS, CHANCES / 2, T, h) for h in (1, 3)],
    ),
    "encompassing_test": (
        lambda f: fields(f(A, P, Q, horizon=2), TEST),
        lambda s: s.encompassing_t(P - A, P - Q, 2),
    ),
    "direction_test": same_parts(
        lambda f: f(A, P),
        lambda s: s.direction_statistics((A >= B)[1:], (P >= B)[1:]),
        "success_rate chance_rate statistic pvalue pt_statistic pt_pvalue",
    ),
    "squared_loss": (lambda f: f(A, P), lambda s: s.squared(A, P)),
    "absolute_loss": (lambda f: f(A, P), lambda s: s.absolute(A, P)),
    "ZeroOneLoss": (lambda f: f(0.5)(A, P), lambda s: s.zero_one(A, P, 0.5)),
    "LinLinLoss": (lambda f: f(over=1, under=3)(A, P), lambda s: s.lin_lin(A, P, 1, 3)),
    "LinexLoss": (lambda f: f(0.5)(A, P), lambda s: s.linex(A, P, 0.5)),
    "LossMatrix": (
        lambda f: f([[0, 9], [1, 0]]).risks([0.8, 0.2]),
        lambda s: s.matrix_risks(np.array([[0, 9], [1, 0]]), np.array([0.8, 0.2])),
    ),
    "Mixture": (
        lambda f: f(PARTS, weights=[0.3, 0.7]).pdf(A - 20),
        lambda s: s.mixed_density(PARTS, [0.3, 0.7], A - 20),
    ),
    "mean_loss": (lambda f: f(A, P, LOSS), lambda s: s.average_loss(A, P, LOSS)),
    "rank_by_loss": (
        lambda f: f(A, {"q": Q, "p": P}, LOSS).mean_loss,
        lambda s: sorted(s.average_loss(A, x, LOSS) for x in (Q, P)),
    ),
    "risk": (
        lambda f: f(SAMPLE, LOSS, 20),
        lambda s: s.expected_loss(SAMPLE, EQUAL_SHARES, LOSS, 20),
    ),
    "risk_curve": (
        lambda f: f(SAMPLE, LOSS, [19, 20]),
        lambda s: [s.expected_loss(SAMPLE, EQUAL_SHARES, LOSS, p) for p in (19, 20)],
    ),
    "optimal_forecast": (  # Under a lin-lin loss, one of the outcomes is best.
        lambda f: f(SAMPLE, LOSS),
        lambda s: s.best_forecast(SAMPLE, EQUAL_SHARES, LOSS, SAMPLE),
    ),
    "value_of_data": (
        lambda f: f(lambda n: [-9 / n, 9 / n], "squared", cost=2, sizes=[1, 3]).table.total,
        lambda s: s.total_cost(np.array([1, 3]), np.array([81, 9]), 2, 1)["total"],
    ),
    "murphy_diagram": (
        lambda f: f(A, {"p": P}, level=0.3).scores.p.loc[A],
        lambda s: s.murphy_curve(A, P, A, "expectile", 0.3),
    ),
    "chance_of_record": (lambda f: f(7, 9, forecasters=5), lambda s: s.best_reaches(7, 9, 5, 0.5)),
    "regression_forecast": same_parts(
        lambda f: f(P, A, 30),
        lambda s: s.forecast_with_errors(P, A, 30),
        "forecast sigma average_error individual_error",
    ),
    "posterior": parameter_case(2),
    "structural_distribution": parameter_case(2),
    "normalised_likelihood": parameter_case(3),
    "over_time": (
        lambda f: f(A, P, "mean_error", window=5, step=2),
        lambda s: [np.mean(P[w] - A[w]) for w in s.windows(N, 5, step=2)],
    ),
    "rank_forecasters": (
        lambda f: f(pd.DataFrame({"a": A, "p": P, "q": Q})).kendall_w,
        lambda s: s.concordance(s.mean_ranks(np.column_stack([A, P, Q]))),
    ),
    "standardise_changes": (
        lambda f: f(by_variable(A), by_variable(P)).T,
        lambda s: np.reshape(s.standardised(A.reshape(2, 12), P.reshape(2, 12)), (2, N)),
    ),
    "quality_by_period": (
        lambda f: f(by_variable(A), by_variable(P)),
        lambda s: s.period_quality((P - A).reshape(2, 12)),
    ),
    "FaultlessForecaster": (
        lambda f: fields(f(0.0, overlap=2, mean=5).records(9, count=1), "actual forecast"),
        faultless_outcomes,
    ),
    "faultless_range": (
        lambda f: fields(
            f(A, P, "mean_error", forecaster=pe.FaultlessForecaster()), "low median high"
        ),
        simulated_errors,
    ),
    "faultless_panel_range": (
        lambda f: fields(
            f(pd.DataFrame(A), pd.DataFrame(P), lambda a, p: np.mean(a - p), shared=0.5, count=50),
            "low median high",
        ),
        panel_range,
    ),
}


def case(name):
    """A measure's code has the measure's name, and takes the series that it takes."""
    if name in CASES:
        return CASES[name]
    series = {"actual": A, "forecast": P, "base": Q, "benchmark": Q}
    series |= {"forecast_a": P, "forecast_b": Q, "lower": P - 1, "upper": P + 1}
    if name in ("brier_score", "log_score"):
        series = {"actual": EVENTS, "forecast": CHANCES}
    wanted = inspect.signature(getattr(pe, name).formula).parameters
    given = {key: values for key, values in series.items() if key in wanted}
    return lambda f: f(**given), lambda s: getattr(s, name)(**given)


def statements(function):
    """What a function does, without its docstring."""
    return [ast.dump(node) for node in function.body[bool(ast.get_docstring(function)) :]]


@pytest.mark.parametrize("name", METHODS)
def test_the_text_runs_alone_and_agrees_with_the_public_function(name):
    public, shown = case(name)
    expected = public(getattr(pe, name))
    with np.errstate(invalid="ignore"):  # the first periods of a running sum are 0 / 0
        found = shown(run(pe.show_source(getattr(pe, name))))
    if isinstance(expected, str):
        assert found == expected
    else:
        assert np.isfinite(np.asarray(expected)).any()
        np.testing.assert_allclose(found, expected, rtol=1e-9, atol=1e-12)


@pytest.mark.parametrize("name", METHODS)
def test_the_public_function_runs_the_code_that_is_shown(name):
    function, called = getattr(pe, name), set()
    before = sys.getprofile()
    sys.setprofile(lambda frame, *_: called.add(frame.f_code))
    try:
        case(name)[0](function)
    finally:
        sys.setprofile(before)
    shown = {n.name: n for n in ast.parse(pe.show_source(function)).body if hasattr(n, "name")}
    formulas = {inspect.unwrap(formula).__code__ for formula in function.__definition__[0]}
    assert formulas <= called
    for code in called:
        if code.co_qualname in shown and "prognose_edu" in code.co_filename:
            (real,) = ast.parse(inspect.getsource(code)).body
            if code in formulas or name != code.co_name:
                assert statements(real) == statements(shown[code.co_name])


@pytest.mark.parametrize("name", METHODS)
def test_the_text_is_short_and_holds_only_mathematics(name):
    text = pe.show_source(getattr(pe, name))
    assert len(text.splitlines()) <= (19 if name in CORE.split() else 45)
    assert max(map(len, text.splitlines())) <= 100
    assert text.startswith(f"# pe.{name}(")
    assert set(re.findall(r"(?m)^(?:import|from) (\w+)", text)) <= {"numpy", "scipy"}
    assert not re.search(r"\b(raise|with \w+\(|undefined|caution|prepare|ROUNDING)", text)
    for path in re.findall(r"prognose_edu/[\w/]*(?:\.py)?", text):
        assert (ROOT / path).exists(), path


def test_the_first_line_has_the_arguments_of_the_public_function():
    first, *_ = pe.show_source(pe.theil_w).splitlines()
    assert first == "# pe.theil_w(actual, forecast, horizon=1, base=None)"


def test_the_core_texts_take_the_columns_of_a_table_too():
    gnp = pe.datasets.wifo1970("gnp_real")
    pair = gnp.actual, gnp.forecast
    assert run(pe.show_source(pe.theil_v)).theil_v(*pair) == pytest.approx(1.08, abs=0.005)
    assert run(pe.show_source(pe.decompose_mse)).mse_shares(*pair)["um"] == pytest.approx(
        0.12, abs=0.005
    )
    line = run(pe.show_source(pe.linear_correction)).correction_line(*pair)
    assert line == pytest.approx(np.polyfit(gnp.forecast, gnp.actual, 1)[::-1])


def test_a_loss_with_its_parameters_shows_what_its_class_shows():
    assert pe.show_source(LOSS) == pe.show_source(pe.LinLinLoss)


def test_a_function_without_a_formula_is_shown_without_its_docstring():
    def mine(actual):
        """Mine."""
        return actual + 1

    assert pe.show_source(mine) == "def mine(actual):\n    return actual + 1"
