"""Forecasts whose revisions say nothing about what comes next."""

from collections.abc import Iterator

import numpy as np

from prognose_edu.inputs import Array, whole_number
from prognose_edu.simulation.batches import batches


def flipped_paths(paths: Array, periods: Array, count: int, seed: int) -> Iterator[Array]:
    """`count` copies of the paths in which every step keeps its size and a coin sets its sign.

    They come in batches, so that a large table fits in memory.

    Args:
        paths: A row for each stage and a last one for the outcome; a column for each case.
        periods: The number of each case's period, from 0. Cases of one period share their coins.
        count, seed: How many copies to make, and their random seed.
    """
    rng = np.random.default_rng(whole_number(seed, "seed", minimum=0))
    steps = np.diff(paths, axis=0, prepend=0)
    for size, _ in batches(count, paths.size, seed):
        coins = rng.choice([-1, 1], (size, len(paths), periods.max() + 1))
        coins[:, 0] = 1  # the first stage stays where it is
        yield np.cumsum(coins[..., periods] * steps, axis=1)
