"""Score many series together, by forecaster and horizon, on measures that have no unit."""

from collections.abc import Callable
from functools import partial
from math import ceil
from typing import NamedTuple

import numpy as np
import pandas as pd

from prognose_edu.evaluation.panel import Panel
from prognose_edu.inference.diebold_mariano import diebold_mariano
from prognose_edu.inputs import Array
from prognose_edu.inputs.calendar import timeline
from prognose_edu.measures.arithmetic import compare, difference
from prognose_edu.reporting.findings import noting
from prognose_edu.reporting.kinds import PROBABILITIES, too_few_events
from prognose_edu.reporting.prepared import Prepared
from prognose_edu.reporting.rivals import NO_CHANGE, WithRivals, sums, toughest

GROUP = ["forecaster", "horizon"]
FEWEST_INDEPENDENT = 4


class Pool(NamedTuple):
    """`Report.pooled` describes the table. `overall` has each forecaster's ratio and p-value over
    all horizons, the best first; and under "constant" the ratio against the best constants, at the
    horizon at which it is lowest.
    """

    table: pd.DataFrame
    overall: pd.DataFrame


def pool(prepared: Prepared, horizons: Array) -> Pool:
    """Set each forecaster and horizon against the rival that is toughest over all its series."""
    panel, columns, compared = prepared.panel, prepared.columns, prepared.with_rivals(horizons)
    keys = panel.keys[GROUP].astype({"forecaster": object}).assign(horizon=horizons)
    group = keys.groupby(GROUP, sort=False).ngroup().to_numpy()
    table = keys.drop_duplicates().reset_index(drop=True)
    errors = columns["forecast"] - columns["actual"]
    count = panel.count(~np.isnan(errors))
    table["series"], table["n"] = (np.bincount(group, x).astype(int) for x in (count > 0, count))
    # Brier scores have no unit, so they are added up. The ratios of single series would leave out
    # or blow up those in which a rare event never came.
    events = prepared.kind == PROBABILITIES
    ratio_of = partial(_ratio_of_totals if events else _geometric_means, group=group)
    spread = _spread(panel, columns["actual"] + 0 * errors)
    table["scaled_rmse"] = ratio_of(sums(panel, errors**2), count * spread**2)
    rivals, constants = (
        {name: _against(panel, compared, name, group, ratio_of) for name in each}
        for each in (compared.rivals, compared.constants)
    )
    table["no_change"] = rivals[NO_CHANGE]["ratio"]
    ratios, counts = ({k: v[name].to_numpy() for k, v in rivals.items()} for name in ("ratio", "n"))
    periods = np.bincount(group, panel.count(~np.isnan(compared.actual + compared.forecast)))
    names = toughest(ratios, counts, periods, table["horizon"].to_numpy())
    table["rival"] = np.where(names == "", NO_CHANGE, names)
    chosen = [rivals[name].loc[i, ["ratio", "wins"]] for i, name in table["rival"].items()]
    table[["ratio", "wins"]] = pd.DataFrame(chosen)
    table[["no_change", "ratio"]] = table[["no_change", "ratio"]].replace(np.inf, np.nan)

    which = panel.each_row(pd.Index(compared.rivals).get_indexer(table["rival"])[group])
    own, other = _squares(compared, np.choose(which, list(compared.rivals.values())))
    size = 1 if events else _mean_loss(panel, own + other)
    codes, labels = panel.periods.factorize()
    made = timeline(labels.infer_objects())[codes] - panel.each_row(horizons)
    rows = pd.DataFrame({"group": panel.each_row(group), "made": made})
    rows = rows.assign(own=own / size, other=other / size).dropna()
    if events:
        outcomes = pd.Series(columns["actual"])[rows.index].groupby(rows["group"])
        rows = rows[~rows["group"].map(outcomes.agg(too_few_events)).astype(bool)]
    losses = rows.groupby(["group", "made"]).mean().reset_index("made")
    table["pvalue"] = [_tested(table.loc[[i]], losses)["pvalue"] for i in table.index]

    best_constant = pd.DataFrame({k: v["ratio"] for k, v in constants.items()}).max(axis=1)
    scored = table.assign(constant=best_constant).dropna(subset="ratio")
    overall = {
        name: _tested(own, losses) | {"constant": own["constant"].min()}
        for name, own in scored.groupby("forecaster", sort=False)
    }
    ranked = pd.DataFrame(overall, ["ratio", "pvalue", "constant"]).T
    order = np.lexsort([table["horizon"], table["forecaster"].factorize()[0]])
    return Pool(
        table.iloc[order].reset_index(drop=True), ranked.sort_values("ratio", kind="stable")
    )


def _spread(panel: Panel, actual: Array) -> Array:
    """The standard deviation of the outcomes that a series' forecaster forecast, at any horizon."""
    by = panel.keys.groupby(["variable", "forecaster"], sort=False, observed=True).ngroup()
    rows = {"by": panel.each_row(by.to_numpy()), "period": panel.periods.factorize()[0]}
    outcomes = pd.DataFrame(rows | {"actual": actual}).dropna().drop_duplicates(list(rows))
    return np.asarray(outcomes.groupby("by")["actual"].std(ddof=0).reindex(by))


def _geometric_means(above: Array, below: Array, group: Array) -> pd.Series:
    """Of √(above / below) in each group, without the series in which either is 0."""
    both = (above > 0) & (below > 0)
    logs = np.log(np.where(both, above, np.nan) / np.where(both, below, np.nan))
    return np.exp(pd.Series(logs).groupby(group).mean() / 2)


def _ratio_of_totals(above: Array, below: Array, group: Array) -> pd.Series:
    """√(Σ above / Σ below) in each group, unless either sum is 0."""
    above, below = (np.bincount(group, np.nan_to_num(each)) for each in (above, below))
    return _geometric_means(above, below, np.unique(group))


def _squares(compared: WithRivals, rival: Array) -> tuple[Array, Array]:
    """The forecast's and the rival's squared errors, in the periods that both cover."""
    actual = (compared.actual + 0 * (compared.forecast + rival))[:, None]
    own, other = (difference(x[:, None], actual)[:, 0] ** 2 for x in (compared.forecast, rival))
    return own, other


def _against(
    panel: Panel,
    compared: WithRivals,
    name: str,
    group: Array,
    ratio_of: Callable[[Array, Array], pd.Series],
) -> pd.DataFrame:
    squares = _squares(compared, (compared.rivals | compared.constants)[name])
    own, other = (sums(panel, each) for each in squares)
    count = panel.count(~np.isnan(squares[0]))
    wins = pd.Series((1 - compare(own, other)) / 2).where(count > 0).groupby(group).mean()
    # A variant stands for all series of a group if it counts in one, so that none is picked out.
    counts = np.bincount(group, compared.counts_in[name]) > 0
    ratio, n = ratio_of(own, other).where(counts), np.bincount(group, count) * counts
    unbeatable = counts & (np.bincount(group, other) == 0) & (np.bincount(group, own) > 0)
    return pd.DataFrame({"ratio": ratio.mask(unbeatable, np.inf), "wins": wins, "n": n})


def _mean_loss(panel: Panel, loss: Array) -> Array:
    """For each row its series' mean loss, in units of which every series counts alike."""
    size = sums(panel, loss) / np.maximum(panel.count(~np.isnan(loss)), 1)
    return panel.each_row(np.where(size > 0, size, 1))


def _tested(rows: pd.DataFrame, losses: pd.DataFrame) -> dict[str, float]:
    """The geometric mean of some rows' ratios, and Diebold and Mariano's p-value for it.

    The test takes one mean loss for each forecast date, so a surprise that the series share counts
    once. Dates that lie a horizon apart, or more, give errors that do not overlap.
    """
    ratio, pvalue = float(np.exp(np.log(rows["ratio"]).mean())), np.nan
    by_date = losses[losses.index.isin(rows.index)].groupby("made").mean()
    if len(by_date) >= FEWEST_INDEPENDENT and not np.isnan(ratio):
        overlap = ceil(rows["horizon"].max() / np.median(np.diff(by_date.index)))
        own, other = (np.sqrt(by_date[name].to_numpy()) for name in ("own", "other"))
        with noting([]):
            test = diebold_mariano(0 * own, own, other, overlap, method="auto")
        agrees = (test.mean_difference < 0) == (ratio < 1)
        if agrees and len(by_date) >= FEWEST_INDEPENDENT * overlap:
            pvalue = test.pvalue
    return {"ratio": ratio, "pvalue": pvalue}
