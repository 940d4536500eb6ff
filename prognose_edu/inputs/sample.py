"""Match several series by period and keep the periods that are complete."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from prognose_edu.inputs.calendar import in_time_order, is_quarterly, lag
from prognose_edu.inputs.checks import Array, Values, to_series, whole_number
from prognose_edu.inputs.remarks import MissingValuesWarning, ReliabilityWarning, name_periods, warn


class _Default(int):
    """A number that can be told from the same number given by the caller."""


FOUR_QUARTERS: int = _Default(4)
"""A default horizon of one year. Relying on it for other than quarterly data causes a warning."""

BOUNDS = "lower", "upper"
"""The series that bound an interval. They may be infinite, or one number for all periods."""


@dataclass(frozen=True)
class Sample:
    """Complete periods in time order. ``sample["base"]`` gives any series by its name."""

    periods: pd.Index
    arrays: dict[str, Array]

    def __getitem__(self, name: str) -> Array:
        return self.arrays[name]

    def __len__(self) -> int:
        return len(self.periods)

    @property
    def actual(self) -> Array:
        return self.arrays["actual"]

    @property
    def forecast(self) -> Array:
        return self.arrays["forecast"]


def align(**given: Values) -> pd.DataFrame:
    """Return the named series as the columns of one table, in time order, with gaps as nan.

    Series are matched by label. A list or an array is matched by position with the first Series.
    """
    series: dict[str, pd.Series] = {}
    for name, values in given.items():
        if name in BOUNDS and np.isscalar(values):
            values = np.full(len(series["actual"]), values)
        series[name] = to_series(values, name, allow_infinite=name in BOUNDS)
    labelled = [name for name in given if isinstance(given[name], pd.Series | pd.DataFrame)]
    first = (labelled or list(series))[0]
    index = labels = series[first].index
    for name, values in series.items():
        if name not in labelled:
            if len(values) != len(labels):
                raise ValueError(
                    f"Unequal lengths: {first} has {len(labels)} values and {name} has "
                    f"{len(values)}. Pass equally long lists, or Series labelled by period."
                )
            series[name] = values.set_axis(labels)
        elif not values.index.equals(labels):
            if set(labels).isdisjoint(values.index):
                raise ValueError(
                    f"{first} and {name} do not overlap: they have no label in common. {first} "
                    f"starts with {labels.tolist()[0]!r}, {name} with {values.index.tolist()[0]!r}."
                )
            index = index.union(values.index, sort=False)
    columns = {name: values.reindex(index).to_numpy() for name, values in series.items()}
    return in_time_order(pd.DataFrame(columns, index=index))


def complete(table: pd.DataFrame) -> Sample:
    """Drop periods with a missing value: quietly at the ends, with a warning inside."""
    missing = np.isnan(table.to_numpy())
    kept = np.flatnonzero(~missing.any(axis=1))
    if len(kept) == 0:
        names = " and ".join(table.columns)
        raise ValueError(f"No period has a value for {names}: the values do not overlap.")
    inside = np.setdiff1d(np.arange(kept[0], kept[-1]), kept)
    if len(inside):
        names = " or ".join(table.columns[missing[inside].any(axis=0)])
        count = "1 period" if len(inside) == 1 else f"{len(inside)} periods"
        where = name_periods(table.index[inside])
        message = f"Left out {count} inside the sample: {names} is missing {where}."
        warn(message, MissingValuesWarning)
    return Sample(table.index[kept], {name: table[name].to_numpy()[kept] for name in table})


def prepare(**given: Values) -> Sample:
    """Check and match the named series, and keep the complete periods."""
    return complete(align(**given))


def align_with_base(horizon: int, base: Values | None, **given: Values) -> pd.DataFrame:
    """Like `align`, with a column "base": the actual `horizon` periods earlier, unless given."""
    whole_number(horizon, "horizon")
    if base is not None:
        return align(**given, base=base)
    table = align(**given)
    table["base"] = lag(table["actual"], horizon)
    if table["base"].isna().all():
        raise ValueError(
            f"No period has an actual {horizon} period(s) before it to serve as its base. "
            "Use a longer series or another horizon, or pass base=."
        )
    if horizon is FOUR_QUARTERS and not is_quarterly(table.index):
        warn(
            "The default horizon of 4 periods is meant for quarterly data, and these are not "
            "labelled as quarters. Pass horizon=, such as horizon=1 for one period ahead.",
            ReliabilityWarning,
        )
    return table


def prepare_with_base(
    actual: Values, forecast: Values, horizon: int = 1, base: Values | None = None
) -> Sample:
    """Like `prepare`, with the base. The lag is taken before anything is dropped."""
    return complete(align_with_base(horizon, base, actual=actual, forecast=forecast))
