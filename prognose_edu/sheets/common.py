"""Small pieces that the tasks of several sheets share. Sheets import them from `authoring`."""

import numpy as np

from prognose_edu.inputs import Array


def small_numbers(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    """n outcomes from 5 to 14, and forecasts that miss by at most 4. All are whole numbers."""
    actual = rng.integers(5, 15, n) * 1.0
    return actual, actual + rng.integers(-4, 5, n)


def growth(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    """n growth rates around 3 with one decimal, and forecasts that tend to be too low."""
    actual = rng.normal(3, 2, n).round(1)
    return actual, (actual + rng.normal(-0.5, 1.5, n)).round(1)


def t_ratio(d: Array, lost: int = 1) -> float:
    """t for the hypothesis that d has mean 0, with a variance that divides by n − lost."""
    return float(d.mean() / d.std() * np.sqrt(len(d) - lost))
