"""How good is a forecast? Reference implementations for the course.

Every measure takes the outcomes first and the forecasts second. The error is
forecast minus actual, so a positive error is an overestimate.
"""

import importlib
from typing import Any

from prognose_edu import _lazy
from prognose_edu.inputs import (
    ForecastWarning,
    MissingValuesWarning,
    ReliabilityWarning,
    UndefinedWarning,
)
from prognose_edu.source import show_source

__version__ = "1.0.0"
__all__ = [
    "ForecastWarning",
    "MissingValuesWarning",
    "ReliabilityWarning",
    "UndefinedWarning",
    "show_source",
]


def __getattr__(name: str) -> Any:
    if name in ("datasets", "plots", "widgets"):
        module = "data.datasets" if name == "datasets" else name
        return importlib.import_module(f"prognose_edu.{module}")
    folders = ["measures", "inference", "decision", "evaluation", "data", "reporting"]
    return _lazy.load(__name__, folders, name)
