"""Score many series together, by forecaster and horizon, on measures that have no unit."""

from math import ceil
from typing import NamedTuple

import numpy as np
import pandas as pd

from prognose_edu.evaluation.panel import Panel
from prognose_edu.inference.cosine import t_test
from prognose_edu.inputs import Array
from prognose_edu.inputs.calendar import timeline
from prognose_edu.inputs.remarks import collecting
from prognose_edu.measures.arithmetic import compare, difference
from prognose_edu.reporting.rivals import NO_CHANGE, SAME_SEASON, WithRivals, with_rivals

GROUP = ["forecaster", "horizon"]
FEWEST_INDEPENDENT = 4


class Pool(NamedTuple):
    """`Report.pooled` describes the table. `overall` has each forecaster's ratio and p-value over
    all horizons, the best first.
    """

    table: pd.DataFrame
    overall: pd.DataFrame


def pool(
    panel: Panel, columns: dict[str, Array], horizons: Array, numbers: str, change: str
) -> Pool:
    """Set each forecaster and horizon against the rival that is toughest over all its series."""
    compared = with_rivals(panel, columns, horizons, numbers, change)
    keys = panel.keys[GROUP].astype({"forecaster": object}).assign(horizon=horizons)
    group = keys.groupby(GROUP, sort=False).ngroup().to_numpy()
    table = keys.drop_duplicates().reset_index(drop=True)
    errors = columns["forecast"] - columns["actual"]
    count = panel.count(~np.isnan(errors))
    table["series"], table["n"] = (np.bincount(group, x).astype(int) for x in (count > 0, count))
    rmse = np.sqrt(_sums(panel, errors**2) / np.maximum(count, 1))
    table["scaled_rmse"] = _geometric_means(
        rmse, _spread(panel, columns["actual"] + 0 * errors), group
    )
    results = {
        name: _against(panel, compared, rival, group) for name, rival in compared.rivals.items()
    }
    table["no_change"] = results[NO_CHANGE]["ratio"]
    table["rival"] = _toughest(results)
    chosen = [results[name].loc[i, ["ratio", "wins"]] for i, name in table["rival"].items()]
    table[["ratio", "wins"]] = pd.DataFrame(chosen)

    which = panel.each_row(pd.Index(compared.rivals).get_indexer(table["rival"])[group])
    codes, periods = panel.periods.factorize()
    made = timeline(periods.infer_objects())[codes] - panel.each_row(horizons)
    rows = pd.DataFrame({"made": made, "group": panel.each_row(group)})
    rows["gap"] = _scaled_gaps(panel, compared, np.choose(which, list(compared.rivals.values())))
    gaps = rows.dropna().groupby(["group", "made"])["gap"].mean().reset_index("made")
    table["pvalue"] = [_tested(table.loc[[i]], gaps)["pvalue"] for i in table.index]
    scored = table.dropna(subset="ratio").groupby("forecaster", sort=False)
    overall = {name: _tested(own, gaps) for name, own in scored}
    ranked = pd.DataFrame(overall, ["ratio", "pvalue"]).T.sort_values("ratio", kind="stable")
    order = np.lexsort([table["horizon"], table["forecaster"].factorize()[0]])
    return Pool(table.iloc[order].reset_index(drop=True), ranked)


def _sums(panel: Panel, values: Array) -> Array:
    return np.asarray(np.add.reduceat(np.nan_to_num(values), panel.bounds[:-1]))


def _spread(panel: Panel, actual: Array) -> Array:
    """The standard deviation of the outcomes that a series' forecaster forecast, at any horizon."""
    by = panel.keys.groupby(["variable", "forecaster"], sort=False, observed=True).ngroup()
    rows = {"by": panel.each_row(by.to_numpy()), "period": panel.periods.factorize()[0]}
    outcomes = pd.DataFrame(rows | {"actual": actual}).dropna().drop_duplicates(list(rows))
    return np.asarray(outcomes.groupby("by")["actual"].std(ddof=0).reindex(by))


def _geometric_means(above: Array, below: Array, group: Array) -> pd.Series:
    """Of above / below in each group, without the series in which either is 0."""
    both = (above > 0) & (below > 0)
    logs = np.log(np.where(both, above, np.nan) / np.where(both, below, np.nan))
    return np.exp(pd.Series(logs).groupby(group).mean())


def _squares(compared: WithRivals, rival: Array) -> tuple[Array, Array]:
    """The forecast's and the rival's squared errors, in the periods that both cover."""
    actual = (compared.actual + 0 * (compared.forecast + rival))[:, None]
    own, other = (difference(x[:, None], actual)[:, 0] ** 2 for x in (compared.forecast, rival))
    return own, other


def _against(panel: Panel, compared: WithRivals, rival: Array, group: Array) -> pd.DataFrame:
    squares = _squares(compared, rival)
    own, other = (np.sqrt(_sums(panel, each)) for each in squares)
    count = panel.count(~np.isnan(squares[0]))
    wins = pd.Series((1 - compare(own, other)) / 2).where(count > 0).groupby(group).mean()
    ratios = _geometric_means(own, other, group)
    return pd.DataFrame({"ratio": ratios, "wins": wins, "n": np.bincount(group, count)})


def _toughest(results: dict[str, pd.DataFrame]) -> pd.Series:
    """A rival who covers few of the periods could be toughest by the luck of those periods.

    The same season needs fewer, since it cannot start before a year has passed.
    """
    every, ratios = results[NO_CHANGE]["n"], {}
    for name, result in results.items():
        share = 1 / 4 if name.startswith(SAME_SEASON) else 1 / 2
        ratios[name] = result["ratio"].where(result["n"] >= share * every)
    return pd.DataFrame(ratios).round(9).fillna(0).idxmax(axis=1)


def _scaled_gaps(panel: Panel, compared: WithRivals, rival: Array) -> Array:
    """Loss differences in units of their series' mean loss, so that every series counts alike."""
    own, other = _squares(compared, rival)
    size = _sums(panel, own + other) / np.maximum(panel.count(~np.isnan(own)), 1)
    gaps = np.where(compare(own, other) == 0, 0, own - other)
    return np.asarray(gaps / panel.each_row(np.where(size > 0, size, 1)))


def _tested(rows: pd.DataFrame, gaps: pd.DataFrame) -> dict[str, float]:
    """The geometric mean of some rows' ratios, and Diebold and Mariano's p-value for it.

    The test takes one mean gap for each forecast date, so a surprise that the series share counts
    once. Dates that lie a horizon apart, or more, give errors that do not overlap.
    """
    ratio, pvalue = float(np.exp(np.log(rows["ratio"]).mean())), np.nan
    d = gaps[gaps.index.isin(rows.index)].groupby("made")["gap"].mean()
    if len(d) >= FEWEST_INDEPENDENT and (d.mean() < 0) == (ratio < 1) and not np.isnan(ratio):
        overlap = ceil(rows["horizon"].max() / np.median(np.diff(d.index)))
        if len(d) >= FEWEST_INDEPENDENT * overlap:
            with collecting():
                pvalue = float(t_test(d.to_numpy(), overlap)[1])
    return {"ratio": ratio, "pvalue": pvalue}
