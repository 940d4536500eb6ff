"""The verdict on all variables together."""

from math import isnan

import numpy as np
import pandas as pd

from prognose_edu.inference.significance import LEVEL, format_pvalue
from prognose_edu.measures.arithmetic import compare
from prognose_edu.reporting.calendars import calendar_of
from prognose_edu.reporting.pooled import Pool, pool
from prognose_edu.reporting.prepared import Prepared
from prognose_edu.reporting.verdict import ASK, Verdict

MOST_NAMED = 12


def together(prepared: Prepared) -> tuple[pd.DataFrame, Verdict | None]:
    """The pooled table, and its verdict if there are several variables."""
    panel = prepared.panel
    pooled = pool(prepared, panel.horizons)
    if (variables := panel.keys["variable"].nunique()) == 1:
        return pooled.table, None
    title = f"All {variables:,} variables together"
    if pooled.overall.empty:
        return pooled.table, Verdict(title, "No comparison with a naive rival is possible", [])
    tried = {1: pooled}
    if prepared.assumed and panel.horizons.max() == 1:
        periods = panel.periods[panel.rows(panel.longest)].infer_objects()
        likely = [h for h in calendar_of(periods).horizons if 2 * h <= len(periods)]
        tried |= {h: pool(prepared, np.full(len(panel), h)) for h in likely}
    ahead = pd.concat([each.overall["ratio"] < 1 for each in tried.values()])
    if (ahead.groupby(level=0).nunique() > 1).any():
        points = [f"If the horizon is {h}: {_best(p)}." for h, p in tried.items() if len(p.overall)]
        return pooled.table, Verdict(title, ASK, points)
    points = [_record(name, pooled) for name in pooled.overall.index[:MOST_NAMED]]
    if (count := len(pooled.overall)) > 1:
        points.append(
            f"With {count:,} forecasters, a gap counts as significant only if p is below "
            f"{LEVEL} / {count} = {LEVEL / count:.2g}."
        )
    if pooled.overall["pvalue"].isna().any() and pooled.table["pvalue"].notna().any():
        points.append("Where no test covers all horizons, the table may have one for each.")
    headline = _best(pooled)
    return pooled.table, Verdict(title, headline[0].upper() + headline[1:], points)


def _outcome(pvalue: float, pooled: Pool) -> str:
    if isnan(pvalue):
        return "cannot be tested"
    return "is significant" if pvalue < LEVEL / len(pooled.overall) else "could be chance"


def _best(pooled: Pool) -> str:
    name, (ratio, pvalue, constant) = pooled.overall.index[0], pooled.overall.iloc[0]
    several = len(pooled.overall) > 1
    size = f"the RMSE of “{name}” is {ratio:.2f} times that of the toughest naive rival"
    if compare(ratio, 1) >= 0:
        return f"nobody beats the naive rivals: at best, {size}" if several else size
    size = f"at best, {size}" if several else size
    if constant > 1 - 1e-9:
        return f"{size}, but the best constants do as well"
    return f"{size}, and the lead {_outcome(pvalue, pooled)}"


def _record(name: str, pooled: Pool) -> str:
    rows = pooled.table[pooled.table["forecaster"] == name].dropna(subset="ratio")
    ratio, pvalue, _ = pooled.overall.loc[name]
    against = f"against “{rows['rival'].iloc[0]}”" if rows["rival"].nunique() == 1 else ""
    over = f"over {len(rows)} horizons" if len(rows) > 1 else ""
    figure = " ".join(filter(None, [f"{ratio:.2f}", against, over]))
    evidence = "" if isnan(pvalue) else f" ({format_pvalue(pvalue)})"
    return (
        f"{name}: {figure}, ahead in {np.average(rows['wins'], weights=rows['series']):.0%} of the "
        f"series. The gap {_outcome(pvalue, pooled)}{evidence}."
    )
