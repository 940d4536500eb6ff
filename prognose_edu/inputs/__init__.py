"""The one policy for input: checking, matching, lags, missing values and undefined results."""

from prognose_edu.inputs.calendar import lag
from prognose_edu.inputs.checks import Array, Values, one_of, real_number, to_series, whole_number
from prognose_edu.inputs.decorators import Measure, defined_by, measure, measure_with_base
from prognose_edu.inputs.guards import after, before, cleaned_by, undefined_if
from prognose_edu.inputs.remarks import (
    ForecastWarning,
    MissingValuesWarning,
    ReliabilityWarning,
    UndefinedWarning,
    caution,
    explaining,
    period_label,
    undefined,
    warn,
)
from prognose_edu.inputs.sample import Sample, align, complete, prepare, prepare_with_base

__all__ = [
    "Array",
    "ForecastWarning",
    "Measure",
    "MissingValuesWarning",
    "ReliabilityWarning",
    "Sample",
    "UndefinedWarning",
    "Values",
    "after",
    "align",
    "before",
    "caution",
    "cleaned_by",
    "complete",
    "defined_by",
    "explaining",
    "lag",
    "measure",
    "measure_with_base",
    "one_of",
    "period_label",
    "prepare",
    "prepare_with_base",
    "real_number",
    "to_series",
    "undefined",
    "undefined_if",
    "warn",
    "whole_number",
]
