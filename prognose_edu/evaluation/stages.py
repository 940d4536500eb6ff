"""Follow a forecast through its revisions: Thury's five tables."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from prognose_edu.evaluation.pooling import by_variable
from prognose_edu.inputs import Array, Values, align, complete, explaining
from prognose_edu.measures.arithmetic import compare, difference, divide, mean, total
from prognose_edu.measures.classification import region_weights
from prognose_edu.measures.revisions import ZONES, mirror_image, worse_sentence, zone_weights
from prognose_edu.results import Result

Stages: TypeAlias = pd.DataFrame | Mapping[Any, Values]

_REGIONS = ["under", "over", "turning_point"]


@dataclass(frozen=True, eq=False)
class StageComparison(Result):
    """Five tables on the stages of a forecast.

    Attributes:
        zones: For each revision, the shares `a`, `b`, `c`, `d` of `classify_revisions`, and `n`.
        ranks: How often each stage has the smallest absolute error (`rank_1`), the second
            smallest, and so on. Tied stages share their ranks. Only periods with all stages count.
        regions: For each stage, the shares `under`, `over` and `turning_point` of
            `classify_changes`, and `n`. They have a meaning only for forecasts of changes.
        rmse: The RMSE, with a row for each variable and a column for each stage.
        ratios: The median over the variables of the row stage's RMSE over the column stage's.
    """

    zones: pd.DataFrame
    ranks: pd.DataFrame
    regions: pd.DataFrame
    rmse: pd.DataFrame
    ratios: pd.DataFrame

    def rows(self) -> dict[str, object]:
        first = self.ratios.columns[0]
        ratios = self.ratios.iloc[1:, 0].round(2)
        return {f"RMSE ratio, {stage} to {first}": ratio for stage, ratio in ratios.items()}

    @property
    def sentence(self) -> str:
        n = int(self.zones["n"].sum())
        worse = round(((self.zones["c"] + self.zones["d"]) * self.zones["n"]).sum())
        uneven = " Some stages cover fewer periods than others."
        return worse_sentence(worse, n) + (uneven if self.regions["n"].nunique() > 1 else "")


def rank_weights(actual: Array, forecasts: Array) -> Array:
    """Each stage's weight on each rank of absolute error, with the axes stage, rank, period."""
    one, other = forecasts[:, None], forecasts[None, :]
    # A forecast is the worse one if it lies outside the other and the other's mirror image.
    worse = compare(one, other) * compare(one, mirror_image(actual, other))
    first = 1 + (worse > 0).sum(axis=1, keepdims=True)
    last = (worse >= 0).sum(axis=1, keepdims=True)
    rank = np.arange(1, len(forecasts) + 1)[:, None]
    return np.asarray(((first <= rank) & (rank <= last)) / (last - first + 1))


def median_ratios(rmse: pd.DataFrame) -> pd.DataFrame:
    """The median over the rows of each column divided by each other column."""
    values = rmse.to_numpy(dtype=float)
    ratios = divide(values[:, :, None], values[:, None, :], "a stage is perfect for some variable")
    return pd.DataFrame(np.median(ratios, axis=0), rmse.columns, rmse.columns.rename("against"))


def _present(*series: pd.Series) -> Array:
    """The periods that all the series have, with a row for each series."""
    values = np.array(series)
    return values[:, ~np.isnan(values).any(axis=0)]


def _shares(weights: dict[str, Array], names: Collection[str], reason: str) -> dict[str, float]:
    n = round(sum(float(total(weights[name])) for name in names))
    return {name: float(divide(total(weights[name]), n, reason)) for name in names} | {"n": n}


def _rmse(actual: pd.Series, forecast: pd.Series) -> float:
    return float(np.sqrt(mean(difference(*_present(forecast, actual)) ** 2)))


def named_stages(actual: Values, stages: Stages) -> tuple[pd.Index, dict[str, Values]]:
    """The names of the stages, and all series under the names that messages use for them."""
    given = list(stages.items()) if isinstance(stages, pd.DataFrame | Mapping) else []
    names = pd.Index([name for name, _ in given], name="stage", tupleize_cols=False)
    if len(given) < 2 or names.has_duplicates:
        raise ValueError("stages must be a DataFrame or a dict of two or more distinct stages.")
    return names, {"actual": actual} | {f"stage {name!r}": values for name, values in given}


def stage_table(actual: Values, stages: Stages) -> tuple[pd.Index, pd.DataFrame]:
    """The names of the stages, and the actual and the stages by variable and period."""
    names, series = named_stages(actual, stages)
    table = align(**series)
    if table.index.nlevels == 1:
        complete(table)
        table = pd.concat({"all": table})
    else:
        table = by_variable(**series)
    variables = table.groupby(level=0, sort=False, observed=True)
    if empty := [name for name, rows in variables if rows.dropna().empty]:
        raise ValueError(f"No period of {empty[0]!r} has an actual and a forecast at every stage.")
    return names, table


def compare_stages(actual: Values, stages: Stages) -> StageComparison:
    """Compare successive forecasts of the same outcomes.

    Args:
        actual: The outcomes, labelled by period, or by variable and period.
        stages: The forecasts, oldest stage first: a column each, or ``{name: forecast}``.

    Returns:
        The tables `.zones`, `.ranks`, `.regions`, `.rmse` and `.ratios`. As in the source, each
        figure uses all the periods that it can. If a stage lacks many, drop those periods first,
        or the RMSEs will describe different times.

    Reference:
        Thury (1970), tables 13 to 17.

    >>> stages = compare_stages([4, 8], {"spring": [2, 6], "autumn": [3, 9]})
    >>> stages.zones.loc["autumn"].tolist(), stages.ratios["spring"].tolist()
    ([0.5, 0.5, 0.0, 0.0, 2.0], [1.0, 0.5])
    """
    names, table = stage_table(actual, stages)
    variables = dict(list(table.groupby(level=0, sort=False, observed=True)))
    outcome, *forecasts = (table[column] for column in table)
    whole = _present(outcome, *forecasts)
    with explaining("A figure of compare_stages"):
        zones = [
            _shares(zone_weights(*_present(outcome, old, new)), ZONES, f"{name} revised nothing")
            for name, (old, new) in zip(names[1:], pairwise(forecasts), strict=True)
        ]
        regions = [
            _shares(region_weights(*_present(outcome, forecast)), _REGIONS, "no period is left")
            for forecast in forecasts
        ]
        errors = [[_rmse(v["actual"], v[c]) for c in table.columns[1:]] for v in variables.values()]
        rmse = pd.DataFrame(errors, pd.Index(variables, name="variable"), names)
        ratios = median_ratios(rmse)
    ranks = mean(rank_weights(whole[0], whole[1:]))
    return StageComparison(
        zones=pd.DataFrame(zones, names[1:]),
        ranks=pd.DataFrame(ranks, names, [f"rank_{k + 1}" for k in range(len(names))]),
        regions=pd.DataFrame(regions, names),
        rmse=rmse,
        ratios=ratios,
    )
