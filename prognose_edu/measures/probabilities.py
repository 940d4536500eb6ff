"""Judge probabilities of an event. The outcome is 1 if it happened and 0 if it did not."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd
from scipy.optimize import isotonic_regression

from prognose_edu.inputs import (
    Array,
    Values,
    after,
    cleaned_by,
    defined_by,
    measure,
    prepare,
    undefined_if,
)
from prognose_edu.inputs.checks import ROUNDING, clip_rounding
from prognose_edu.measures.arithmetic import mean, variance
from prognose_edu.results import Result


def as_events(actual: Array, forecast: Array) -> dict[str, Array]:
    """Refuse what is no event or no probability, and remove what is only rounding."""
    events, chances = np.where(actual > 0.5, 1.0, 0.0), clip_rounding(forecast, 0, 1)
    if (strays := actual[abs(actual - events) > ROUNDING]).size:
        raise ValueError(f"actual must be 1 (it happened) or 0 (it did not), not {strays[0]:.15g}.")
    if (strays := chances[(chances < 0) | (chances > 1)]).size:
        raise ValueError(f"forecast must be from 0 to 1, not {strays[0]:.15g}. Write 70% as 0.7.")
    return {"actual": events, "forecast": chances}


@measure
@cleaned_by(as_events)
def brier_score(actual: Array, forecast: Array) -> Array:
    """The mean squared error of probabilities.

    Formula:
        mean((p − A)²)

    Args:
        actual: 1 or True where the event happened, 0 or False where it did not.
        forecast: Its probabilities, from 0 to 1.

    Returns:
        A score from 0, the best, to 1. Always saying 0.5 scores 0.25.

    >>> brier_score([1, 0], [0.75, 0.5])
    0.15625
    """
    return mean((forecast - actual) ** 2)


@measure
@cleaned_by(as_events)
@undefined_if(
    "it grows without bound, as what happened was given probability 0",
    lambda actual, forecast: forecast == 1 - actual,
)
def log_score(actual: Array, forecast: Array) -> Array:
    """The mean surprise: minus the logarithm of the probability given to what happened.

    Formula:
        mean(−ln p if A = 1, otherwise −ln(1 − p))

    Args:
        actual, forecast: As for `brier_score`.

    Returns:
        A score from 0, the best, upwards. If something happened that was given no chance, the
        score has no finite value, and the result is nan with a warning.

    >>> round(log_score([1, 0], [0.5, 0.5]), 4)  # ln 2
    0.6931
    """
    return mean(-np.log(np.where(actual == 1, forecast, 1 - forecast)))


def recalibrate(actual: Array, forecast: Array) -> Array:
    """How often the event followed each probability, pooled until the frequencies never fall."""
    _, group, size = np.unique(forecast.round(12), return_inverse=True, return_counts=True)
    frequency = np.bincount(group, actual) / size
    return isotonic_regression(frequency, weights=size).x[group]


@dataclass(frozen=True)
class BrierDecomposition(Result):
    """score = miscalibration − discrimination + uncertainty.

    Attributes:
        recalibrated: For each period, the frequency that takes the place of its probability.
    """

    score: float
    miscalibration: float
    discrimination: float
    uncertainty: float
    recalibrated: pd.Series = field(repr=False, compare=False)

    def rows(self) -> dict[str, object]:
        parts = "miscalibration", "discrimination", "uncertainty"
        return {"Brier score": self.score} | {part: round(getattr(self, part), 4) for part in parts}

    @property
    def sentence(self) -> str:
        return (
            f"Always naming the event's frequency would have scored {self.uncertainty:.3f}. "
            f"Telling the cases apart gains {self.discrimination:.3f}, and miscalibration "
            f"costs {self.miscalibration:.3f}."
        )


@cleaned_by(as_events)
@after(lambda result: {name: max(part, 0.0) for name, part in result.items()})  # for rounding
def brier_parts(actual: Array, forecast: Array) -> dict[str, Array]:
    """The score and its three parts."""
    score = mean((forecast - actual) ** 2)
    recalibrated_score = mean((recalibrate(actual, forecast) - actual) ** 2)
    uncertainty = variance(actual)  # = Ā(1 − Ā) for outcomes of 0 and 1
    return {
        "score": score,
        "miscalibration": score - recalibrated_score,
        "discrimination": uncertainty - recalibrated_score,
        "uncertainty": uncertainty,
    }


@defined_by(brier_parts)
def decompose_brier(actual: Values, forecast: Values) -> BrierDecomposition:
    """Split the Brier score into what the forecaster gains, loses, and cannot help.

    The recalibration is fitted with hindsight. So in a short record even true probabilities show
    some miscalibration, and even useless ones some discrimination.

    Formula:
        uncertainty = Ā(1 − Ā), the score of always saying Ā
        miscalibration = score − the score of the recalibrated probabilities
        discrimination = uncertainty − the score of the recalibrated probabilities

    Args:
        actual, forecast: As for `brier_score`.

    Returns:
        The score and its three parts, none of them negative.

    Reference:
        Dimitriadis, Gneiting and Jordan (2021), who recalibrate by isotonic regression.

    >>> parts = decompose_brier([0, 0, 1, 1], [0.25, 0.25, 0.75, 0.75])
    >>> parts.miscalibration, parts.discrimination, parts.uncertainty
    (0.0625, 0.25, 0.25)
    """
    sample = prepare(actual=actual, forecast=forecast)
    parts = {name: float(part) for name, part in brier_parts(**sample.arrays).items()}
    recalibrated = recalibrate(**as_events(**sample.arrays))
    frequencies = pd.Series(recalibrated, sample.periods, name="recalibrated")
    return BrierDecomposition(**parts, recalibrated=frequencies)
