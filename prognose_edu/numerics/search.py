"""Find the lowest point of a risk curve, which may have several valleys, kinks and steps."""

from collections.abc import Callable
from functools import cache
from itertools import pairwise

import numpy as np
from scipy.optimize import minimize_scalar

from prognose_edu.inputs import Array

Curve = Callable[[float], float]


def lowest_point(
    curve: Curve, grid: Array, scale: float, noise: float, choose: Callable[[Array], float]
) -> float:
    """Scan the grid, then descend into its deepest valleys. The curve must never be nan.

    Args:
        grid: Rising points. The first and last lie so far out that they stand for infinity.
        scale: A distance over which the curve changes markedly.
        noise: Heights that differ by less than this share count as equal.
        choose: Picks the lowest of several points.
    """
    curve = cache(curve)
    heights = np.array([curve(point) for point in grid])
    if len(_valleys(heights, noise)) > 8:  # jagged, as from a sample: look closer where it is low
        low = np.argsort(np.minimum(heights[:-1], heights[1:]))[: len(grid) // 16]
        grid = np.union1d(grid, np.linspace(grid[low], grid[low + 1], 33))
        heights = np.array([curve(point) for point in grid])
    if heights.max() <= _level(heights.min(), noise):
        raise ValueError(
            "Every forecast has the same risk. A continuous outcome is never hit exactly, so a "
            "0-1 loss needs a tolerance."
        )
    found = [_descend(curve, grid[valley], scale) for valley in _valleys(heights, noise)[:8]]
    floor = _level(curve(choose(np.array(found))), noise) if found else np.inf
    if min(heights[0], heights[-1]) <= floor:
        side = "falls" if heights[0] <= heights[-1] else "rises"
        raise ValueError(
            f"There is no best forecast: the risk stays at its lowest or keeps falling as the "
            f"forecast {side}. The loss must charge for errors on both sides."
        )
    best = min(point for point in found if curve(point) <= floor)
    return _middle_of_floor(curve, best, grid, heights, scale, noise)


def _level(height: float, noise: float) -> float:
    return height + noise * abs(height)


def _valleys(heights: Array, noise: float) -> list[list[int]]:
    """Each valley's left bank, bottom and right bank, the deepest valley first."""
    change = np.nan_to_num(np.diff(heights))
    moves = np.flatnonzero(abs(change) > noise * np.minimum(abs(heights[:-1]), abs(heights[1:])))
    valleys = [
        [fall, fall + 1 + int(np.argmin(heights[fall + 1 : rise + 1])), rise + 1]
        for fall, rise in pairwise(moves.tolist())
        if change[fall] < 0 < change[rise]
    ]
    return sorted(valleys, key=lambda valley: heights[valley[1]])


def _descend(curve: Curve, bracket: Array, scale: float) -> float:
    """The bottom of one valley. scipy's tolerances suit numbers near 1, so count in `scale`s."""
    start = bracket[1]
    steps = tuple((bracket - start) / scale)
    found = minimize_scalar(lambda step: curve(start + scale * step), steps, tol=1e-13)
    return float(start + scale * found.x)


def _middle_of_floor(
    curve: Curve, best: float, grid: Array, heights: Array, scale: float, noise: float
) -> float:
    """The middle of the stretch around `best` that is as low, without the digits that are noise.

    That settles ties as the median does, and is more precise than the lowest of noisy heights.
    """
    level = _level(curve(best), 10 * noise)
    higher = grid[heights > level]
    if not (higher < best).any() or not (higher > best).any():
        return best
    edges = []
    for outside in higher[higher < best][-1], higher[higher > best][0]:
        inside = best
        while abs(outside - inside) > max(1e-9 * scale, 2 * np.spacing(abs(inside))):
            half = (inside + outside) / 2
            inside, outside = (half, outside) if curve(half) <= level else (inside, half)
        edges.append(inside)
    middle, digits = float(np.mean(edges)), 7 - int(np.floor(np.log10(scale)))
    options = round(middle, digits), middle, best
    return next(point for point in options if curve(point) <= _level(curve(best), noise))
