"""Faultless records made without the package, to check the controls that the lessons quote."""

import numpy as np
from scipy.signal import lfilter

SHOCKS = {
    "normal": lambda rng, size: rng.normal(size=size),
    "heavy": lambda rng, size: rng.standard_t(3, size) / np.sqrt(3),
    "jumps": lambda rng, size: (rng.lognormal(size=size) - np.exp(0.5)) / np.sqrt(np.e**2 - np.e),
}


def own_records(law, n, horizon, overlap=1, shocks="normal", count=2000):
    """Outcomes, the best forecasts from their past, and bases. A column is a record.

    `law` holds the weights of an autoregression, and an outcome adds up `overlap` of its values.
    """
    surprises = SHOCKS[shocks](np.random.default_rng(1), (100 + n, count))
    weights = np.ones(overlap), np.r_[1, -np.array(law)]
    actual = lfilter(*weights, surprises, axis=0)
    unseen = lfilter(lfilter(*weights, np.eye(horizon)[0]), [1], surprises, axis=0)
    return actual[-n:], (actual - unseen)[-n:], actual[-n - horizon : -horizon]
