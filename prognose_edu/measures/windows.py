"""Apply any measure to parts of a sample. The base is found first, so no window loses a period."""

import warnings
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np

from prognose_edu.inputs import (
    Array,
    ForecastWarning,
    ReliabilityWarning,
    UndefinedWarning,
    Values,
    align,
    caution,
    complete,
    undefined,
)
from prognose_edu.inputs.remarks import Remark, collecting
from prognose_edu.inputs.sample import align_with_base
from prognose_edu.measures.calling import (
    AnyMeasure,
    check_number,
    check_options,
    formula_of,
    is_ours,
    look_up,
    name_of,
    parameters_of,
)


class Windows:
    """A measure and the complete `periods` of two series, ready to score any slice of them."""

    def __init__(
        self, actual: Values, forecast: Values, measure: AnyMeasure, options: dict[str, Any]
    ) -> None:
        self._function, fixed = look_up(measure)
        self.name, self._options = name_of(self._function), fixed | options
        check_options(self._function, self._options)
        self._ours, self._formula = is_ours(self._function), formula_of(self._function)
        given = {"actual": actual, "forecast": forecast}
        for name in "base", "benchmark":
            if (series := self._options.pop(name, None)) is not None:
                given[name] = series
        if self._formula and "base" in parameters_of(self._formula):
            horizon = self._options.pop("horizon", parameters_of(self._function)["horizon"].default)
            self._table = align_with_base(horizon, given.pop("base", None), **given)
        else:
            self._table = align(**given)
        self._sample = complete(self._table)
        self.periods = self._sample.periods

    def scores(self, windows: Sequence[slice]) -> Array:
        """The measure on each window. Leaves one remark a reason, however many windows share it."""
        if not self._formula:
            self._call(slice(0, len(self.periods)), strict=True)
        scores = np.empty(len(windows))
        found: dict[tuple[type, str], Array] = defaultdict(
            lambda: np.zeros(len(self.periods), bool)
        )
        for i, window in enumerate(windows):
            scores[i], remarks = self._evaluate(window) if self._formula else self._call(window)
            for category, reason, where in remarks:
                if where.shape == (window.stop - window.start,):
                    found[category, reason][window] |= where
                else:
                    found[category, f"{reason}, for the window ending"][window.stop - 1] = True
        for (category, reason), where in found.items():
            if category is UndefinedWarning:
                undefined(0, where, f"for {self.name}, {reason}")
            else:
                caution(where, f"for {self.name}, {reason}")
        return scores

    def _evaluate(self, window: slice) -> tuple[float, list[Remark]]:
        assert self._formula
        arrays = {name: values[window] for name, values in self._sample.arrays.items()}
        with collecting() as remarks:
            return float(self._formula(**arrays, **self._options)), remarks

    def _call(self, window: slice, strict: bool = False) -> tuple[float, list[Remark]]:
        """Call the measure as a user would. Ours also get the earlier outcomes, for their lags."""
        first, last = self._table.index.get_indexer(self.periods[[window.start, window.stop - 1]])
        part = self._table.iloc[: last + 1].copy()
        part.iloc[:first, part.columns.get_loc("forecast")] = np.nan
        series = dict(part if self._ours else part.dropna())
        actual, forecast = series.pop("actual"), series.pop("forecast")
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                value = self._function(actual, forecast, **series, **self._options)
            except (ValueError, ZeroDivisionError) as error:
                if strict:
                    raise
                return np.nan, [_remark(UndefinedWarning, error)]
        check_number(self._function, self._options, value)
        if not np.isfinite(value):
            why = [w.message for w in caught if w.category is UndefinedWarning]
            return np.nan, [_remark(UndefinedWarning, why[0] if why else f"the result is {value}")]
        doubts = [w for w in caught if issubclass(w.category, ReliabilityWarning | RuntimeWarning)]
        return float(value), [_remark(ReliabilityWarning, w.message) for w in doubts]


def _remark(category: type[ForecastWarning], message: object) -> Remark:
    reason = str(message).split(" is undefined: ")[-1].split(" may mislead: ")[-1]
    return Remark(category, reason.rstrip("."), np.asarray(True))
