"""Match outcomes with forecasts that are whole distributions, under the policy for series."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from prognose_edu.inputs.checks import Array, Values, to_series
from prognose_edu.inputs.remarks import MissingValuesWarning, name_periods, warn
from prognose_edu.inputs.sample import Sample, prepare


@dataclass(frozen=True)
class Distribution:
    """A scipy distribution of either style. Its functions take arrays with a column a period.

    Attributes:
        pmf: None for a distribution with a density.
    """

    cdf: Callable[[Array], Array]
    ppf: Callable[[Array], Array]
    pmf: Callable[[Array], Array] | None


Components: TypeAlias = list[tuple[float, Distribution]]
"""A mixture: each component with its weight."""

Matching: TypeAlias = tuple[dict[str, Values], Callable[[Sample], Any]]
"""What differs from period to period, and a function that rebuilds it for matched periods."""


def is_discrete(distribution: Any) -> bool:
    """Whether a scipy distribution is discrete. Those of the new style all have a pmf."""
    kinds = {kind.__name__ for kind in type(distribution).__mro__}
    return hasattr(distribution, "pmf") and (
        not hasattr(distribution, "icdf") or "DiscreteDistribution" in kinds
    )


def series_of(distribution: Any, *, allow_mixture: bool = False) -> Matching:
    """A scipy distribution is rebuilt as a `Distribution`, and our Mixture as its `Components`.

    An ensemble becomes an array with a row a period, and nan for a missing member.
    """
    if hasattr(distribution, "xk"):  # rv_discrete(values=...) needs no parameters
        distribution = distribution()
    if hasattr(distribution, "dist") and hasattr(distribution, "kwds"):
        return _frozen(distribution)
    if hasattr(distribution, "icdf") and not isinstance(distribution, type):
        return _new_style(distribution)
    if hasattr(distribution, "components") and not isinstance(distribution, type):
        if not allow_mixture:
            raise ValueError("Only the PIT takes a pe.Mixture. Pass draws from it as an ensemble.")
        return _mixture(distribution)
    return _ensemble(distribution)


def prepare_with_distribution(
    actual: Values, distribution: Any, *, allow_mixture: bool = False
) -> tuple[Sample, Any]:
    """The complete periods, and the distribution for just those."""
    series, rebuild = series_of(distribution, allow_mixture=allow_mixture)
    sample = prepare(actual=actual, **series)
    return sample, rebuild(sample)


def _row_numbers(missing: Array, labels: pd.Index | None) -> Values:
    """A series that goes through the matching in place of rows that cannot do so themselves."""
    rows = np.where(missing, np.nan, np.arange(len(missing)))
    return rows if labels is None else pd.Series(rows, labels)


def _labels(values: Any) -> pd.Index | None:
    return values.index if isinstance(values, pd.Series | pd.DataFrame) else None


def _ensemble(ensemble: Any) -> Matching:
    try:
        table = pd.DataFrame(ensemble) if np.ndim(ensemble) == 2 else None
    except ValueError:  # rows of unequal length
        table = None
    if table is None or table.empty:
        raise ValueError(
            "distribution must be a scipy distribution with its parameters, such as "
            "stats.norm(means, sds), or a table with a row a period and a column a member."
        )
    members = np.column_stack([to_series(column, "The ensemble") for _, column in table.items()])
    if np.isnan(members).all():
        raise ValueError("Every value of the ensemble is missing.")

    def rebuild(sample: Sample) -> Array:
        matched: Array = members[sample["distribution"].astype(int)]
        if (missing := np.isnan(matched)).any():
            warn(
                f"The ensemble has {missing.sum()} missing value(s) "
                f"{name_periods(sample.periods[missing.any(axis=1)])}, the first in member "
                f"{table.columns.tolist()[np.argwhere(missing)[0, 1]]!r}. "
                "Each period uses the members that it has.",
                MissingValuesWarning,
            )
        return matched

    return {"distribution": _row_numbers(np.isnan(members).all(axis=1), _labels(ensemble))}, rebuild


def _frozen(frozen: Any) -> Matching:
    """The old style, such as stats.norm(means, sds). Each parameter is matched by itself."""
    family = frozen.dist
    shapes = (family.shapes or "").replace(",", " ").split()
    given = dict(zip([*shapes, "loc", "scale"], frozen.args, strict=False)) | frozen.kwds
    numbers = {  # a shape may be infinite, as the degrees of freedom of a normal t are
        k: to_series(v if np.ndim(v) else np.ravel(v), k, allow_infinite=k in shapes).to_numpy()
        for k, v in given.items()
    }
    series = {
        name: _row_numbers(np.isnan(numbers[name]), _labels(values))
        for name, values in given.items()
        if np.ndim(values)
    }

    def rebuild(sample: Sample) -> Distribution:
        rows = {name: sample[name].astype(int) for name in series}
        matched = family(**{name: values[rows.get(name, 0)] for name, values in numbers.items()})
        return _checked(matched, matched.cdf, matched.ppf, getattr(matched, "pmf", None), sample)

    return series, rebuild


def _new_style(distribution: Any) -> Matching:
    """Such as stats.Normal(mu=means, sigma=sds), which cannot be rebuilt for fewer periods.

    It keeps no labels, and turns invalid parameters into nan, as if they were missing.
    """
    missing = np.isnan(distribution.support()[0])
    if missing.ndim > 1:
        raise ValueError(f"Each parameter must be a number or one series, not {missing.shape}.")
    functions = distribution.cdf, distribution.icdf, getattr(distribution, "pmf", None)
    if missing.ndim == 0:
        return {}, partial(_checked, distribution, *functions)
    if missing.any():
        where = name_periods(pd.Index(np.flatnonzero(missing), name="position"))
        problem = f"The distribution has missing or invalid parameters {where}"
        if missing.all():
            raise ValueError(f"{problem}.")
        warn(f"{problem}, so these periods are left out.", MissingValuesWarning)

    def rebuild(sample: Sample) -> Distribution:
        rows = sample["distribution"].astype(int)

        def on_rows(function: Any, x: Array) -> Array:
            padded = np.full(np.shape(x)[:-1] + missing.shape, np.nan)
            padded[..., rows] = x
            return np.asarray(function(padded)[..., rows])

        cdf, ppf, pmf = (partial(on_rows, function) for function in functions)
        return _checked(distribution, cdf, ppf, pmf, sample)

    return {"distribution": _row_numbers(missing, None)}, rebuild


def _checked(source: Any, cdf: Any, ppf: Any, pmf: Any, sample: Sample) -> Distribution:
    with np.errstate(invalid="ignore"):
        median = ppf(np.full(len(sample), 0.5))
    if (invalid := ~np.isfinite(median)).any():
        raise ValueError(
            "The distribution has invalid parameters, such as a scale of 0 or less, "
            f"{name_periods(sample.periods[invalid])}."
        )
    if not is_discrete(source):
        return Distribution(cdf, ppf, None)
    if hasattr(getattr(source, "dist", None), "xk") or (median % 1).any():
        return Distribution(cdf, ppf, pmf)
    # Between two whole numbers, some of scipy's cdfs interpolate and some are nan.
    return Distribution(lambda x: cdf(np.floor(x)), ppf, pmf)


def _mixture(mixture: Any) -> Matching:
    parts = [series_of(component, allow_mixture=True) for component in mixture.components]
    label = "{} of component {}".format
    series = {label(k, i): v for i, (own, _) in enumerate(parts, 1) for k, v in own.items()}

    def rebuild(sample: Sample) -> Components:
        components = [
            rebuild_part(Sample(sample.periods, {k: sample[label(k, i)] for k in own}))
            for i, (own, rebuild_part) in enumerate(parts, 1)
        ]
        return list(zip(mixture.weights, components, strict=True))

    return series, rebuild
