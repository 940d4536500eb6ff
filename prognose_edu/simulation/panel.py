"""Surprises that hit several variables at once."""

from collections.abc import Iterator

import numpy as np

from prognose_edu.inputs import Array, real_number, whole_number


def partly_shared(common: Array, own: Array, shared: float) -> Array:
    """Surprises with variance 1 and the correlation `shared`, from independent ones."""
    return np.asarray(np.sqrt(shared) * common + np.sqrt(1 - shared) * own)


def shared_surprises(
    periods: int, variables: int, shared: float, count: int, seed: int
) -> Iterator[Array]:
    """`count` tables of normal surprises with variance 1: a row a period, a column a variable.

    Periods are independent. Within one, any two variables have the correlation `shared`.
    """
    shared, count = real_number(shared, "shared", 0, 1), whole_number(count, "count")
    seed = whole_number(seed, "seed", minimum=0)
    common, own = np.random.default_rng(seed), np.random.default_rng(seed)
    for _ in range(count):  # the own surprises follow all common ones in the seed's stream
        own.normal(size=periods)
    return (
        partly_shared(
            common.normal(size=(periods, 1)), own.normal(size=(periods, variables)), shared
        )
        for _ in range(count)
    )
