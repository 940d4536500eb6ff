"""Baumgartner's whole comparison of two forecasters in one call."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import isnan

import pandas as pd

from prognose_edu.inference.diebold_mariano import diebold_mariano
from prognose_edu.inference.direction import direction_test
from prognose_edu.inference.overlap import complete_with_times
from prognose_edu.inference.rationality import efficiency_test, holden_peel, mincer_zarnowitz
from prognose_edu.inference.significance import LEVEL, format_pvalue
from prognose_edu.inference.wilcoxon import wilcoxon_test
from prognose_edu.inputs import ForecastWarning, Values, explaining, lag, one_of, undefined, warn
from prognose_edu.inputs.sample import align_with_base
from prognose_edu.measures.arithmetic import compare, is_constant, pearson
from prognose_edu.measures.decomposition import decompose_mse
from prognose_edu.measures.errors import mae, mean_error, rmse
from prognose_edu.measures.fit import correlation, sd_ratio
from prognose_edu.measures.theil import theil_u, theil_v, theil_w
from prognose_edu.results import Result, format_number
from prognose_edu.text import printable


@dataclass(frozen=True, eq=False)
class Comparison(Result):
    """`measures` has a column for each forecaster, `tests` a row for each test of equal accuracy.

    `agreement` is the correlation of the two forecasts with each other, and `methods` says for
    each test how its p-value was found.
    """

    measures: pd.DataFrame
    tests: pd.DataFrame
    agreement: float
    n: int
    horizon: int
    methods: dict[str, str] = field(default_factory=dict)

    def rows(self) -> dict[str, object]:
        return {
            "correlation of the two forecasts": self.agreement,
            "periods": self.n,
            **self.methods,
        }

    @property
    def sentence(self) -> str:
        errors = self.measures.loc["RMSE"]
        if compare(*errors) == 0:
            return "The two forecasters have the same RMSE."
        lead = f"{errors.idxmin()} has the lower RMSE"
        pvalue = self.tests.loc["Diebold-Mariano, squared", "pvalue"]
        if isnan(pvalue):
            verdict = "but the Diebold-Mariano test is undefined for these data"
        elif pvalue < LEVEL:
            verdict = f"and the gap is significant at 5% (Diebold-Mariano, {format_pvalue(pvalue)})"
        else:
            verdict = f"but chance could explain the gap (Diebold-Mariano, {format_pvalue(pvalue)})"
        overlap = (
            " The errors overlap, and the least-squares and Wilcoxon tests make no allowance, so "
            "their p-values tend to be too small."
        )
        ignored = self.horizon > 1 and "least squares" in self.methods.values()
        return f"{lead}, {verdict}.{overlap}" if ignored else f"{lead}, {verdict}."

    def _tables(self) -> list[pd.DataFrame]:
        return [table.map(format_number) for table in (self.measures, self.tests)]

    def __str__(self) -> str:
        return "\n\n".join([*(table.to_string() for table in self._tables()), super().__str__()])

    def _repr_html_(self) -> str:
        tables = "".join(table.to_html(border=0) for table in self._tables())
        return f'<div class="tex2jax_ignore mathjax_ignore">{tables}</div>{super()._repr_html_()}'


def compare_forecasters(
    actual: Values,
    forecast_a: Values,
    forecast_b: Values,
    *,
    horizon: int = 1,
    base: Values | None = None,
    names: tuple[str, str] = ("Forecast a", "Forecast b"),
    weights: str = "uniform",
    method: str | None = None,
    forecast_bases: tuple[Values, Values] | None = None,
) -> Comparison:
    """Measure and test two forecasters on the periods that both cover.

    Args:
        actual, forecast_a, forecast_b: Outcomes and two forecasts of them, as changes such as
            growth rates. On levels Theil's U means nothing; the rest still holds.
        horizon: h, how many periods ahead the forecasts are made.
        base: The last outcome known at the time, for W and the direction. By default A_{t−h},
            so these lose the periods that have no actual h periods before them.
        names: What to call the two forecasters.
        weights: As in `diebold_mariano`.
        method: By default each test has its own default. "auto" gives Diebold-Mariano the cosine
            variance too. "baumgartner" is his procedure: only W and Diebold-Mariano use the
            horizon, Wilcoxon's z is taken as normal, the efficiency test takes the error one
            period earlier, and the actual direction is that from the period before.
        forecast_bases: Where each forecaster's predicted change starts, as in `direction_test`.
            For next-year forecasts he takes that of the current year, published with them.

    Returns:
        `.measures`, with accuracy, the shares of the MSE, Theil's U and W, and the tests of
        direction, bias and efficiency for each forecaster; `.tests`, with the `statistic` and
        `pvalue` of Diebold-Mariano and Wilcoxon under squared and absolute loss, where a negative
        statistic favours a; `.agreement`, `.n` and `.methods`.

    Reference:
        Baumgartner (2002), whose mean errors have the other sign.

    >>> from prognose_edu.datasets.boe import bank_of_england
    >>> bank, model = (bank_of_england("inflation", who, 1) for who in ("mpr", "ar"))
    >>> result = compare_forecasters(bank.actual, bank.forecast, model.forecast)
    >>> result.measures.loc["RMSE"].round(2).tolist()
    [0.2, 0.58]
    """
    labels = [printable(name) for name in names] if isinstance(names, tuple | list) else []
    if len(labels) != 2 or labels[0] == labels[1]:
        raise ValueError(f"names must be two different names, not {names!r}.")
    one_of(method, "method", (None, "auto", "baumgartner"))
    if forecast_bases is not None and len(forecast_bases) != 2:
        raise ValueError("forecast_bases must be two series, one for each forecaster.")
    given = {"actual": actual, "forecast_a": forecast_a, "forecast_b": forecast_b}
    starts = dict(zip(["start_a", "start_b"], forecast_bases or (), strict=False))
    table = align_with_base(horizon, base, **given, **starts)
    his = method == "baumgartner"
    overlap = 1 if his else horizon
    table["origin"] = lag(table["actual"], 1) if his and horizon > 1 else table["base"]
    sample, times = complete_with_times(table[list(given)])
    shared = table.loc[sample.periods]
    # Numbered by the calendar, the gaps stay gaps and are not reported again by every test.
    numbered = shared.set_axis(times)
    series = numbered.actual, numbered.forecast_a, numbered.forecast_b

    columns, tests, methods = {}, {}, dict[str, str]()
    for label, side in zip(labels, "ab", strict=True):
        forecast, start = f"forecast_{side}", f"start_{side}" if starts else "base"
        with _about(label):
            accuracy = _accuracy(shared.actual, shared[forecast])
            turns, direction = _against_base(numbered, forecast, start, overlap)
            patterns, named = _rationality(numbered.actual, numbered[forecast], overlap)
        columns[label] = accuracy | turns | patterns
        methods |= named | {f"direction, {label}": direction}
    for loss in "squared", "absolute":
        with _about(f"{loss.capitalize()} loss"):
            dm_method = "auto" if method == "auto" else "textbook"
            dm = diebold_mariano(*series, horizon, loss, weights=weights, method=dm_method)
            ranks = wilcoxon_test(
                *series, loss, horizon=overlap, method="normal" if his else "auto"
            )
        tests[f"Diebold-Mariano, {loss}"] = dm.statistic, dm.pvalue
        tests[f"Wilcoxon, {loss}"] = ranks.statistic, ranks.pvalue
    methods |= {"Diebold-Mariano": dm.method, "Wilcoxon": ranks.method}
    with explaining("The correlation of the two forecasts"):
        a, b = sample["forecast_a"], sample["forecast_b"]
        agreement = undefined(
            pearson(a, b), is_constant(a) | is_constant(b), "one of them is constant"
        )
    return Comparison(
        measures=pd.DataFrame(columns),
        tests=pd.DataFrame(tests, index=["statistic", "pvalue"]).T,
        agreement=float(agreement),
        n=len(sample),
        horizon=int(horizon),
        methods=methods,
    )


def _accuracy(actual: pd.Series, forecast: pd.Series) -> dict[str, float]:
    shares = decompose_mse(actual, forecast)
    return {
        "ME": mean_error(actual, forecast),
        "MAE": mae(actual, forecast),
        "RMSE": rmse(actual, forecast),
        "RMSE / s_A": theil_v(actual, forecast),
        "s_P / s_A": sd_ratio(actual, forecast),
        "r": correlation(actual, forecast),
        **{name.upper(): getattr(shares, name) for name in ("um", "us", "uc", "ur", "ud")},
        "Theil's U": theil_u(actual, forecast),
    }


def _against_base(
    table: pd.DataFrame, forecast: str, start: str, horizon: int
) -> tuple[dict[str, float], str]:
    """W and the direction test, with its method. The other arguments name columns."""
    known = table.dropna(subset=["base", "origin", start])
    if known.empty:
        raise ValueError("No period that both forecasts cover has a base. Pass base= for them.")
    series = known["actual"], known[forecast]
    direction = direction_test(
        *series, horizon=horizon, base=known["origin"], forecast_base=known[start]
    )
    rows = {
        "Theil's W": theil_w(*series, base=known["base"]),
        "direction: success rate": direction.success_rate,
        "direction: p-value": direction.pvalue,
        "periods for W and direction": direction.n,
    }
    return rows, direction.method


def _rationality(
    actual: pd.Series, forecast: pd.Series, horizon: int
) -> tuple[dict[str, float], dict[str, str]]:
    """The three tests' figures, and their methods."""
    bias = holden_peel(actual, forecast, horizon=horizon)
    line = mincer_zarnowitz(actual, forecast, horizon=horizon)
    efficiency = efficiency_test(actual, forecast, horizon=horizon)
    rows = {
        "Holden-Peel: p-value": bias.pvalue,
        "Holden-Peel: Durbin-Watson": bias.durbin_watson,
        "Mincer-Zarnowitz: intercept": line.intercept,
        "Mincer-Zarnowitz: slope": line.slope,
        "Mincer-Zarnowitz: p-value": line.pvalue,
        "efficiency: slope": efficiency.slope,
        "efficiency: p-value": efficiency.pvalue,
        "efficiency: Ljung-Box p-value": efficiency.ljung_box_pvalue,
    }
    methods = {
        "Holden-Peel": bias.method,
        "Mincer-Zarnowitz": line.method,
        "efficiency": efficiency.method,
    }
    return {label: value for label, value in rows.items() if value is not None}, methods


@contextmanager
def _about(subject: str) -> Iterator[None]:
    """Gather the warnings of the block into one of each kind, which names its subject."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ForecastWarning)
        yield
    for category in dict.fromkeys(warning.category for warning in caught):
        messages = [str(warning.message) for warning in caught if warning.category is category]
        warn(f"{subject}: {' '.join(messages)}", category)  # type: ignore[arg-type]
