"""d = loss of forecast a − loss of forecast b, the series on which two forecasts are compared."""

import numpy as np

from prognose_edu.decision.losses import Loss, as_function, on_arrays
from prognose_edu.inputs import Array, undefined

SAME_LOSS = "the two forecasts have the same loss in every period, so there is nothing to test"
WHAT_D_IS = "d is the loss of forecast a minus that of b, in each period."


def losses(actual: Array, forecast: Array, loss: Loss) -> Array:
    """The loss in each period."""
    function = as_function(loss) if isinstance(loss, str) else on_arrays(loss, actual, forecast)
    with np.errstate(all="ignore"):
        values = function(actual, forecast)
    return undefined(values, ~np.isfinite(values), "the loss is not a finite number")


def loss_difference(
    actual: Array, forecast_a: Array, forecast_b: Array, loss: Loss = "squared"
) -> tuple[Array, Array]:
    """d, and how far rounding can have moved each d. A d that is only rounding becomes 0.

    In floating point 2.3 − 2.1 and 2.1 − 1.9 differ, by more the larger the numbers are.
    """
    loss_a, loss_b = losses(actual, forecast_a, loss), losses(actual, forecast_b, loss)
    error = np.maximum(abs(forecast_a - actual), abs(forecast_b - actual))
    precision = 1e-10 + 8 * np.spacing(abs(actual)) / np.where(error > 0, error, np.inf)
    noise = precision * np.maximum(abs(loss_a), abs(loss_b))
    return np.where(abs(loss_a - loss_b) <= noise, 0.0, loss_a - loss_b), noise
