"""Finish the long table: share out the outcomes, and put the rows in order."""

import numpy as np
import pandas as pd

SERIES = ["variable", "forecaster", "horizon"]


def tidy(long: pd.DataFrame) -> pd.DataFrame:
    """Return a row per variable, forecaster, horizon and period, oldest period first."""
    return _in_order(_share_outcomes(long.dropna(subset=["forecast", "actual"], how="all")))


def _share_outcomes(table: pd.DataFrame) -> pd.DataFrame:
    """Give an outcome that names no forecaster or no horizon to every series that it fits."""
    bare = table[SERIES].isna().any(axis=1)
    if not bare.any():
        return table
    table = table.astype({"variable": "category", "forecaster": "category"})
    series = table.loc[~bare, SERIES].drop_duplicates()
    copies = table[bare].merge(series, on="variable", suffixes=("_given", ""))
    for key in ("forecaster", "horizon"):
        copies = copies[copies[f"{key}_given"].isna() | (copies[f"{key}_given"] == copies[key])]
    both = pd.concat([table[~bare], copies[table.columns]])
    return both.groupby([*SERIES, "period"], sort=False, as_index=False, observed=True).first()


def _in_order(table: pd.DataFrame) -> pd.DataFrame:
    """Names stay in the order of the file."""
    names = [pd.factorize(table[key])[0] for key in ("forecaster", "variable")]
    periods = pd.factorize(table["period"], sort=True)[0]
    table = table.iloc[np.lexsort([periods, table["horizon"], *names])].reset_index(drop=True)
    table = table.astype({"variable": str, "forecaster": str, "horizon": np.int64})
    return table.filter([*SERIES, "period", "forecast", "actual", "base"])
