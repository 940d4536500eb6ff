"""Split a large simulation into batches, so that its memory does not grow with its size."""

from prognose_edu.inputs import whole_number

VALUES = 3_000_000
"""About so many values of a series are simulated at once: 2,000 records of 1,500 periods."""


def batches(count: int, length: int, seed: int) -> list[tuple[int, int]]:
    """The count and seed of each batch of `count` records with `length` values each.

    The first batch has the given seed. The others have seeds far from any that a user would choose.
    """
    count, seed = whole_number(count, "count"), whole_number(seed, "seed", minimum=0)
    size = max(VALUES // length, 1)
    return [(min(size, count - done), seed + done * 2**64) for done in range(0, count, size)]
