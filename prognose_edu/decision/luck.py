"""How often luck alone produces a good record."""

import numpy as np
from scipy import stats

from prognose_edu.inputs import Array, after, defined_by, real_number, whole_number


@after(lambda result: result + 0.0)  # a certain hit takes ln 0, and an impossible one gives −0
def best_reaches(hits: Array | int, n: int, forecasters: int, hit_rate: float) -> Array:
    """The formula of `chance_of_record`, for several numbers of hits at once."""
    q = stats.binom.sf(hits - 1, n, hit_rate)  # the chance of more than hits − 1
    # 1 − (1 − q)^m, through logarithms: 1 − q would round a tiny chance away.
    return -np.expm1(forecasters * np.log1p(-q))


@defined_by(best_reaches)
def chance_of_record(hits: int, n: int, *, forecasters: int = 1, hit_rate: float = 0.5) -> float:
    """The chance that the best of several guessers is right at least `hits` times out of n.

    Formula:
        1 − (1 − q)^m, where q is the binomial chance that one of them is. For an unbroken streak,
            q = hit_rate^n.

    Args:
        hits, n: The record.
        forecasters: m, how many guess, independently of each other.
        hit_rate: The chance of each single hit.

    Returns:
        A probability. It is not the probability that a record you have seen is luck.

    Reference:
        Menges (1974), for one forecaster.

    >>> round(chance_of_record(5, 5), 5), round(chance_of_record(5, 5, forecasters=50), 2)
    (0.03125, 0.8)
    """
    if whole_number(hits, "hits", minimum=0) > whole_number(n, "n"):
        raise ValueError(f"There cannot be {hits} hits in {n} forecasts.")
    forecasters = whole_number(forecasters, "forecasters")
    hit_rate = real_number(hit_rate, "hit_rate", 0, 1)
    return float(best_reaches(hits, n, forecasters, hit_rate))


def best_record(n: int, forecasters: int, hit_rate: float) -> Array:
    """The chance that the best guesser has exactly 0, 1, ..., n hits."""
    # exactly k = at least k − at least k + 1
    return -np.diff(best_reaches(np.arange(n + 2), n, forecasters, hit_rate))
