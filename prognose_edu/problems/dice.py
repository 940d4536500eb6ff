"""Random numbers that are the same on every machine and in every release.

numpy does not promise that for its generators' methods. Here each number is the SHA-256 hash of
the seed and a counter, reduced with whole-number arithmetic. Nothing in this file may change what
a seed gives: handed-in homework depends on it.
"""

import hashlib
import json
from collections.abc import Iterable
from typing import TypeVar

import numpy as np

from prognose_edu.inputs import Array

Item = TypeVar("Item")


class Rejected(Exception):
    """These numbers will not do, and the next attempt draws others."""


class Dice:
    """What a problem's `draw` takes its numbers from.

    >>> Dice("example").integers(1, 6, 5)
    array([4., 1., 4., 2., 5.])
    """

    def __init__(self, seed: str, attempt: int = 0, *, _accepted: bool = False) -> None:
        self._seed, self._attempt, self._accepted = seed, attempt, _accepted
        self._drawn: list[int] = []
        self._aims: list[str] = []

    def integer(self, low: int, high: int) -> int:
        """A whole number from `low` to `high`, both included."""
        if low != int(low) or high != int(high) or high < low:
            raise ValueError(f"A range needs two whole numbers in order, not {low} and {high}.")
        hashed = _hashed(self._seed, self._attempt, len(self._drawn))
        number = int(low) + hashed % (int(high) - int(low) + 1)
        self._drawn.append(number)
        return number

    def integers(self, low: int, high: int, count: int) -> Array:
        """An array of such numbers."""
        return np.array([self.integer(low, high) for _ in range(count)], dtype=float)

    def normal(self, count: int) -> Array:
        """Nearly standard normal numbers with three decimals: each sums twelve uniform ones."""
        numbers = [str(self.integer(10**36, 2 * 10**36 - 1))[1:] for _ in range(count)]
        sums = [sum(int(digits[i : i + 3]) for i in range(0, 36, 3)) for digits in numbers]
        return np.array([(total - 5994) / 1000 for total in sums])

    def choice(self, items: Iterable[Item]) -> Item:
        """One of the items."""
        listed = _in_order(items)
        return listed[self.integer(0, len(listed) - 1)]

    def shuffled(self, items: Iterable[Item]) -> list[Item]:
        """The items in a random order."""
        left = _in_order(items)
        return [left.pop(self.integer(0, len(left) - 1)) for _ in range(len(left))]

    def aim(self, items: Iterable[Item]) -> Item:
        """One of the items, and the same one in every attempt.

        Aim at a judgement first and then `require` it, and each is right equally often, however
        rarely the numbers lead to it.
        """
        listed = _in_order(items)
        item = listed[_hashed(self._seed, "aim", len(self._aims) + 1) % len(listed)]
        self._aims.append(str(item) if isinstance(item, str | int) else "")  # for the fingerprint
        return item

    def require(self, *conditions: object) -> None:
        """Start again with other numbers unless all conditions hold."""
        if not (self._accepted or all(conditions)):
            raise Rejected


def is_clear_of(value: float, limit: float, *, by: float) -> bool:
    """Whether a value is at least `by` away from a limit. Its last bits play no part in that.

    >>> is_clear_of(0.9, 1, by=0.1), abs(0.9 - 1) >= 0.1
    (True, False)
    """
    return round(abs(float(value) - float(limit)) - float(by), 9) >= 0


def _hashed(*key: object) -> int:
    return int.from_bytes(hashlib.sha256(json.dumps(key).encode()).digest(), "big")


def _in_order(items: Iterable[Item]) -> list[Item]:
    if isinstance(items, set | frozenset):
        raise ValueError("A set has another order in every run. Draw from a list.")
    if not (listed := list(items)):
        raise ValueError("There is nothing to draw from.")
    return listed
