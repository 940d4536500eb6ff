"""Count the points in the regions of the prediction-realisation diagram."""

from dataclasses import dataclass

import numpy as np

from prognose_edu.inputs import Array, Values, defined_by, prepare, real_number
from prognose_edu.measures.arithmetic import compare
from prognose_edu.results import Result


@dataclass(frozen=True)
class ChangeCounts(Result):
    """How many predicted changes were too small, too large, or of the wrong sign.

    `under`, `over`, `turning_point` and `within_band` add up to `n`. The `exact_hits` are
    already among them.
    """

    under: float
    over: float
    turning_point: float
    within_band: float
    exact_hits: int
    n: int

    def rows(self) -> dict[str, object]:
        band = {"within the band": self.within_band} if self.within_band else {}
        return {
            "underestimated": self.under,
            "overestimated": self.over,
            "turning-point errors": self.turning_point,
            **band,
            "forecasts": self.n,
        }

    @property
    def sentence(self) -> str:
        band = f" {self.within_band / self.n:.0%} lie within the band." if self.within_band else ""
        return (
            f"Of {self.n:,} predicted changes, {self.under / self.n:.0%} were too small, "
            f"{self.over / self.n:.0%} too large and {self.turning_point / self.n:.0%} "
            f"had the wrong sign.{band}"
        )


def region_weights(actual: Array, forecast: Array, band: float = 0.0) -> dict[str, Array]:
    """Each point's weight in each region. A point on a border gives half to either side."""
    hit = compare(forecast, actual) == 0
    # These two are 1 for yes, 0 for no, and ½ for a point on the border.
    right_sign = np.where(hit, 1, (1 + np.sign(forecast) * np.sign(actual)) / 2)
    too_large = (1 + compare(abs(forecast), abs(actual))) / 2
    within = (band > 0) & (hit | (compare(abs(forecast - actual), band * abs(actual)) <= 0))
    return {
        "under": np.where(within, 0, right_sign * (1 - too_large)),
        "over": np.where(within, 0, right_sign * too_large),
        "turning_point": np.where(within, 0, 1 - right_sign),
        "within_band": np.where(within, 1.0, 0),
    }


@defined_by(region_weights, note="It adds up each region's weights.")
def classify_changes(actual: Values, forecast: Values, *, band: float = 0.0) -> ChangeCounts:
    """Count underestimates, overestimates and turning-point errors.

    Formula:
        Same sign and |P| < |A|: underestimate. Same sign and |P| > |A|: overestimate.
        Opposite signs: turning-point error. P = A counts half under and half over, P = 0 half under
            and half turning point, A = 0 half over and half turning point.

    Args:
        actual, forecast: Realised and predicted changes.
        band: With 0.1, a forecast within ±10 % of the actual counts as `within_band` instead.

    Returns:
        The totals in `.under`, `.over`, `.turning_point` and `.within_band`.

    Reference:
        Thury (1970), table 2; survey after Andres and Spiwoks (1999), section 7.1.

    >>> counts = classify_changes([4, -4, 2, 3], [2, -1, -1, 3])
    >>> counts.under, counts.over, counts.turning_point
    (2.5, 0.5, 1.0)
    """
    sample = prepare(actual=actual, forecast=forecast)
    weights = region_weights(sample.actual, sample.forecast, real_number(band, "band", 0, 1))
    return ChangeCounts(
        **{region: float(weight.sum()) for region, weight in weights.items()},
        exact_hits=int((compare(sample.forecast, sample.actual) == 0).sum()),
        n=len(sample),
    )
