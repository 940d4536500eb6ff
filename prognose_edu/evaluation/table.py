"""Score every series of a table."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from prognose_edu.evaluation.panel import Panel
from prognose_edu.evaluation.scoring import PanelWarnings, Scorer
from prognose_edu.inputs import Array, one_of
from prognose_edu.measures.calling import AnyMeasure, look_up, name_of
from prognose_edu.measures.change import KINDS_OF_CHANGE
from prognose_edu.reading.reader import read_forecasts

DEFAULT_LABELS = {"variable": "series", "forecaster": "forecast", "horizon": 1}
KEYS = list(DEFAULT_LABELS)
DEFAULT_MEASURES = ["mean_error", "mae", "rmse", "mape", "theil_u2", "gova"]


def evaluate(
    table: pd.DataFrame,
    measures: AnyMeasure | Iterable[AnyMeasure] | Mapping[str, AnyMeasure] | None = None,
    *,
    change: str = "relative",
) -> pd.DataFrame:
    """Score each variable, forecaster and horizon of a table.

    Each cell is what the single-series function gives for those rows and their horizon. Where
    that is undefined, or a series is too short, the cell is nan; one warning covers them all.

    Args:
        table: Has the columns period, actual and forecast, in any order of rows, and may have
            variable, forecaster, horizon and base. A frame with Nixtla's ``unique_id, ds, y``
            and a column per model will do, and so will any that `read_forecasts` understands.
        measures: Names as `measure` takes them, or functions, or ``{column: name or function}``.
            By default mean_error, mae, rmse, mape, theil_u2 and gova. Set a function's options
            with `functools.partial`. A function of your own gets the complete periods of each
            series as two Series; if it has a parameter `horizon`, it gets that and all periods.
            A test of one forecast, such as `holden_peel` or "holden_peel", gives its p-value in a
            column such as holden_peel_pvalue.
        change: The kind of change for measures that ask for one, such as `theil_u2`.

    Returns:
        The columns variable, forecaster, horizon and n, and one for each measure. n counts the
        periods with both an actual and a forecast; a measure that needs a base may use fewer.

    >>> table = pd.DataFrame({"period": [2021, 2022], "actual": [2, 4], "forecast": [1, 11]})
    >>> evaluate(table.assign(variable="sales", forecaster="Ada"), ["mae", "rmse"])
      variable forecaster  horizon  n  mae  rmse
    0    sales        Ada        1  2  4.0   5.0
    """
    one_of(change, "change", KINDS_OF_CHANGE)
    chosen = _columns(DEFAULT_MEASURES if measures is None else measures)
    notes, parts = PanelWarnings(), []
    for panel, columns in panels(table):
        scorer = Scorer(panel, columns, notes)
        scores = {name: scorer.score(name, m, change) for name, m in chosen.items()}
        named = labelled(panel.keys)[KEYS].assign(n=panel.count(scorer.complete))
        parts.append(named.join(pd.DataFrame(scores)))
    result = pd.concat(parts).sort_index(kind="stable").reset_index(drop=True)
    notes.warn(int(result[list(chosen)].isna().to_numpy().sum()))
    return result


def labelled(table: pd.DataFrame) -> pd.DataFrame:
    """The table with a variable, a forecaster and a horizon, filled in where it has none."""
    return table.assign(**{key: v for key, v in DEFAULT_LABELS.items() if key not in table})


def is_tidy(table: object) -> bool:
    """Whether this is a table that needs no reading."""
    return isinstance(table, pd.DataFrame) and {"period", "actual", "forecast"} <= set(table)


def panels(table: pd.DataFrame) -> Iterator[tuple[Panel, dict[str, Array]]]:
    """The table's series with their checked numbers: once, or once for each of Nixtla's models."""
    if not isinstance(table, pd.DataFrame):
        raise ValueError(
            f"table must be a pandas DataFrame, not a {type(table).__name__}. "
            "read_forecasts(path) makes one from a file."
        )
    if table.empty:
        raise ValueError("The table is empty.")
    if table.columns.has_duplicates:
        twice = table.columns[table.columns.duplicated()][0]
        raise ValueError(f"The table has more than one column {twice!r}.")
    if {"unique_id", "ds", "y"} <= set(table) and {"cutoff", "horizon"}.isdisjoint(table):
        yield from _nixtla_panels(table)
        return
    if not is_tidy(table):
        table = read_forecasts(table)
    panel = Panel.of(table[[key for key in KEYS if key in table]], table["period"])
    yield panel, {k: panel.numbers(table[k]) for k in ("actual", "forecast", "base") if k in table}


def _nixtla_panels(table: pd.DataFrame) -> Iterator[tuple[Panel, dict[str, Array]]]:
    """The models share their rows, so these are put in order only once."""
    others = table.columns.drop(["unique_id", "ds", "y"])
    models = [name for name in others if not re.search(r"-(lo|hi)-[\d.]+$", str(name))]
    if not models:
        raise ValueError("The table has unique_id, ds and y, but no column with a forecast.")
    shared = Panel.of(table["unique_id"].to_frame("variable"), table["ds"])
    actual = shared.numbers(table["y"])
    for model in models:
        panel = replace(shared, keys=shared.keys.assign(forecaster=model))
        yield panel, {"actual": actual, "forecast": shared.numbers(table[model])}


def _columns(measures: Any) -> dict[str, AnyMeasure]:
    """The measure for each column of the result."""
    if isinstance(measures, Mapping):
        named = list(measures.items())
    else:
        several = isinstance(measures, Iterable) and not isinstance(measures, str)
        named = [(name_of(look_up(m)[0]), m) for m in (measures if several else [measures])]
    columns = pd.Index([*KEYS, "n", *(name for name, _ in named)])
    if columns.has_duplicates:
        raise ValueError(
            f"Two columns would be called {columns[columns.duplicated()][0]!r}. "
            "Name them yourself, as in measures={'name': function}."
        )
    return dict(named)
