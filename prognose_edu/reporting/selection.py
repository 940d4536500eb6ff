"""Keep the series and the periods that the user wants judged."""

import re
from collections.abc import Mapping
from datetime import date
from typing import Any

import numpy as np
import pandas as pd

from prognose_edu.evaluation.table import KEYS, panels
from prognose_edu.inputs import Array, one_of, period_label
from prognose_edu.inputs.periods import parse_period
from prognose_edu.reading.labels import financial_year
from prognose_edu.reading.messages import listed, quoted


def chosen_series(table: pd.DataFrame, only: Mapping[str, Any]) -> pd.DataFrame:
    """The rows with these variables, forecasters or horizons."""
    if not isinstance(only, Mapping):
        raise ValueError(f'only must be a dict such as {{"variable": "GDP"}}, not {only!r}.')
    for key, values in only.items():
        one_of(key, "A key of only", KEYS)
        wanted = [str(v) for v in (values if pd.api.types.is_list_like(values) else [values])]
        names = table[key].astype(str)
        if absent := [name for name in wanted if not (names == name).any()]:
            raise ValueError(
                f"There is no {key} {quoted(absent[0])}, only {listed(names.unique())}."
            )
        table = table[names.isin(wanted)]
    return table


def chosen_periods(table: pd.DataFrame, start: object, end: object) -> pd.DataFrame:
    """The forecasts for periods that lie wholly from `start` to `end`. Either may be None.

    Earlier outcomes stay, since the forecaster and the rivals knew them.
    """
    if start is None and end is None:
        return table
    ((panel, columns),) = panels(table)
    codes, labels = panel.periods.factorize()
    start, end = _fitted(labels, "start", start), _fitted(labels, "end", end)
    early, late = _outside(labels, "start", start)[codes], _outside(labels, "end", end)[codes]
    forecast = np.where(early | late, np.nan, columns["forecast"])
    if np.isnan(forecast).all():
        first, last = (_text(label) for label in panel.periods[panel.rows(panel.longest)][[0, -1]])
        raise ValueError(
            f"No forecast is for a period {described(start, end)}. "
            f"The periods run from {first} to {last}."
        )
    return table.iloc[panel.order].assign(forecast=forecast)[~late]


def described(start: object, end: object) -> str:
    """'from 2010 up to 2019', or either half."""
    bounds = {"from": start, "up to": end}
    return " ".join(f"{word} {_text(each)}" for word, each in bounds.items() if each is not None)


def _text(label: object) -> str:
    return period_label(str(label).strip())


def _fitted(labels: pd.Index, name: str, bound: object) -> object:
    """The bound as the periods would spell it. A year is refused where they are merely numbered."""
    if bound is None:
        return None
    numbered = labels.dtype.kind in "iuf" and not 1500 <= labels.min() <= labels.max() <= 2200
    if numbered and (own := _numbers(bound)) and not labels.min() <= own[0] <= labels.max():
        raise ValueError(
            f"{name}={_text(bound)} is none of the periods, which are numbered from "
            f"{labels.min()} to {labels.max()}."
        )
    if _text(labels[0]).isdecimal():
        return financial_year(_text(bound)) or bound
    return bound


def _outside(labels: pd.Index, name: str, bound: object) -> Array:
    """Which periods begin before the start, or finish after the end."""
    outside = np.zeros(len(labels), dtype=bool)
    if bound is None:
        return outside
    as_numbers, as_moments = _numbers(bound), _moments(bound)
    for i, label in enumerate(labels):
        own, limit = _numbers(label), as_numbers
        if own is None or limit is None:
            own, limit = _moments(label), as_moments
        if own is None or limit is None:
            raise ValueError(
                f"{name}={quoted(bound)} cannot be compared with the period "
                f"{quoted(_text(label))}. For a calendar write it like 2019, 2019Q4, 2019-12 or "
                "2019-12-31, and for numbered periods as a number."
            )
        outside[i] = own[0] < limit[0] if name == "start" else own[1] > limit[1]
    return outside


def _numbers(label: object) -> tuple[float, float] | None:
    """The least and the greatest number that a label covers: 2019 covers 2019.75."""
    if not re.fullmatch(r"-?[0-9]+(\.[0-9]+)?", text := _text(label)):
        return None
    number = float(text)
    return number, number if "." in text else np.nextafter(number + 1, number)


def _moments(label: object) -> tuple[pd.Timestamp, pd.Timestamp] | None:
    """The first and the last moment of a period. A time of day is one moment."""
    period = label if isinstance(label, pd.Period) else parse_period(_text(label))
    if period is not None:
        return period.start_time, period.end_time
    if not isinstance(label, date) and not re.match(r"\d{4}-\d\d-\d\d[ T]\d", _text(label)):
        return None
    try:
        moment = pd.Timestamp(label).tz_localize(None)
    except ValueError:
        return None
    return moment, moment
