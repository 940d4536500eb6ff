"""Tasks on the prediction-realisation diagram."""

import numpy as np
import pandas as pd
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value, Written


def off_the_borders(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    """Even outcomes other than 0 and odd forecasts."""
    return rng.choice([-6.0, -4, -2, 2, 4, 6], n), rng.choice([-7.0, -5, -3, -1, 1, 3, 5, 7], n)


def with_zeros(rng: np.random.Generator, n: int) -> tuple[Array, Array]:
    return rng.integers(-2, 4, n) * 1.0, rng.integers(-2, 4, n) * 1.0


def near_misses(rng: np.random.Generator, n: int) -> tuple[Array, Array, float]:
    """No error lies exactly on the edge of the band, where rounding would decide."""
    actual = rng.choice([-8.0, -4, 2, 4, 8], n)
    factor = rng.choice([0.45, 0.55, 0.775, 0.95, 1.05, 1.225, 1.55, 1.85], n)
    return actual, (actual * factor).round(2), float(rng.choice([0.2, 0.5]))


def turning_points(table: pd.DataFrame) -> float:
    complete = table.dropna()
    return float(pe.classify_changes(complete.actual, complete.forecast).turning_point)


def repeating(column: str, *, by_variable: bool = True, years: int = 2) -> pd.DataFrame:
    """WIFO's outcomes, with an earlier value of `column` as the forecast."""
    wifo = pe.datasets.wifo1970()
    earlier = (wifo.groupby("variable") if by_variable else wifo)[column].shift(years)
    return pd.DataFrame({"actual": wifo.actual, "forecast": earlier})


TASKS: list[Task] = [
    Choice(
        "falling_exports",
        right="b",
        wrong={
            "a": "The number −1 is higher than −3, but the diagram compares sizes of change.",
            "c": "A turning-point error needs opposite signs. Both changes here are falls.",
            "d": "A point counts half only on a border: where P = A, P = 0 or A = 0.",
        },
        hints=["First compare the signs, then |P| with |A|."],
        lesson="The fall was foreseen and its size underestimated, although e = P − A is positive.",
    ),
    Function(
        "count_underestimates",
        reference=lambda actual, forecast: pe.classify_changes(actual, forecast).under,
        inputs=off_the_borders,
        edges=[([-4, -2], [-1, -1]), ([2], [-1]), ([0.4, -0.3, 0.2, 0.5], [0.1, -0.2, -0.1, 0.7])],
        wrong={
            "You count P < A. For a fall, too small a change is the higher number.": (
                lambda A, P: np.sum(P < A)
            ),
            "You count forecasts of the wrong sign too. They are turning-point errors.": (
                lambda A, P: np.sum(abs(P) < abs(A))
            ),
            "You test the sign, but then compare P with A, and not |P| with |A|.": (
                lambda A, P: np.sum((P * A > 0) & (P < A))
            ),
            "These are the overestimates. Are actual and forecast swapped?": (
                lambda A, P: np.sum((P * A > 0) & (abs(P) > abs(A)))
            ),
            "This is the share. The task asks for the count.": (
                lambda A, P: np.mean((P * A > 0) & (abs(P) < abs(A)))
            ),
            "You count forecasts of the wrong sign as too small, however large they are.": (
                lambda A, P: np.sum(P / A < 1)
            ),
            "You count only the rises. A fall can be underestimated too.": (
                lambda A, P: np.sum((P > 0) & (P < A))
            ),
        },
        hints=[
            "Two conditions must hold at once: the same sign, and the smaller size.",
            "`forecast * actual > 0` tests the sign. Join conditions as `(…) & (…)` and sum.",
        ],
    ),
    Function(
        "count_turning_point_errors",
        reference=lambda actual, forecast: pe.classify_changes(actual, forecast).turning_point,
        inputs=with_zeros,
        edges=[([0, 2], [0, -1]), ([0, 3], [2, 0])],
        wrong={
            "You leave out the points on an axis. Each should count half.": lambda A, P: np.sum(
                P * A < 0
            ),
            "You count the points on an axis in full. Each should count half.": (
                lambda A, P: np.sum(np.sign(P) != np.sign(A))
            ),
            "You count every point with a 0 in full. One 0 should count half, and two nothing.": (
                lambda A, P: np.sum(P * A <= 0)
            ),
            "You give P = A = 0 half an error. It is a perfect forecast.": (
                lambda A, P: np.sum(P * A < 0) + np.sum(P * A == 0) / 2
            ),
            "You count P = A = 0 as a whole error. It is a perfect forecast.": (
                lambda A, P: np.sum(P * A < 0) + np.sum(P == 0) / 2 + np.sum(A == 0) / 2
            ),
        },
        hints=[
            "Count the opposite signs. Then add half the points where exactly one value is 0.",
            "`(actual == 0) != (forecast == 0)` is true where exactly one of them is 0.",
        ],
    ),
    Function(
        "share_within_band",
        reference=lambda actual, forecast, band: np.mean(
            abs(forecast - actual) <= band * abs(actual)
        ),
        inputs=near_misses,
        edges=[([4, 8], [6, 1], 0.5), ([4, -8], [-4, 7], 0.5)],
        wrong={
            "For a fall, nothing fits into your band. Its width must come from |A|.": (
                lambda A, P, band: np.mean(abs(P - A) <= band * A)
            ),
            "You size the band by the forecast. It should be a fraction of the outcome.": (
                lambda A, P, band: np.mean(abs(P - A) <= band * abs(P))
            ),
            "You use the band as a fixed width. It should grow with |A|.": (
                lambda A, P, band: np.mean(abs(P - A) <= band)
            ),
            "The error keeps its sign, so every forecast below the outcome fits.": (
                lambda A, P, band: np.mean(band * abs(A) >= P - A)
            ),
            "You leave out a point on the edge of the band. It counts as inside.": (
                lambda A, P, band: np.mean(abs(P - A) < band * abs(A))
            ),
            "You compare the two sizes, so a forecast of the wrong sign can fit. Take |P − A|.": (
                lambda A, P, band: np.mean(abs(abs(P) - abs(A)) <= band * abs(A))
            ),
        },
        hints=["The mean of an array of True and False is the share of True."],
    ),
    Value(
        "lazy_errors",
        reference=lambda: turning_points(repeating("actual")),
        wrong={
            "This is what you get if you repeat the year before, which was not yet "
            "published. Shift by two.": lambda: turning_points(repeating("actual", years=1)),
            "This is what you get if the shift runs from one variable into the next. "
            "Shift within each variable.": (
                lambda: turning_points(repeating("actual", by_variable=False))
            ),
            "This is what you get if you shift WIFO's forecasts. The lazy forecaster "
            "repeats the last outcome.": lambda: turning_points(repeating("forecast")),
            "This is WIFO's own count for 1965 to 1969.": (
                lambda: turning_points(pe.datasets.wifo1970().query("year > 1964"))
            ),
            "This is what you get if you leave out the points on an axis. Each should "
            "count half.": lambda: (repeating("actual").dropna().prod(axis=1) < 0).sum(),
            "This is what you get if you count the points on an axis in full. Each "
            "should count half.": lambda: (repeating("actual").dropna().prod(axis=1) <= 0).sum(),
            "This is what you get if you shift across variables, and leave out the "
            "points on an axis.": (
                lambda: (repeating("actual", by_variable=False).dropna().prod(axis=1) < 0).sum()
            ),
        },
        hints=[
            "Shift by two years. The rows of 1963 and 1964 then have no forecast.",
            "Keep the rows with `wifo.year > 1964` and pass both series to `pe.classify_changes`.",
        ],
        lesson="That is 13 % of the 115 cases, against WIFO's 5 %. Most signs come for free.",
    ),
    Choice(
        "the_fault",
        right="c",
        wrong={
            "a": "A difference of growth rates is just what this diagram is meant to show.",
            "b": "The order is right: the outcomes come first in every function of the library.",
            "d": "`dropna` removes one row, the first, which has no predecessor. That is harmless.",
        },
        hints=[
            "How many first differences do 23 variables over seven years have?",
            "Look at rows 6 and 7 of `wifo`.",
        ],
        lesson="22 of the 160 rows subtract one variable's 1969 from the next one's 1963. "
        'With `groupby("variable")` 138 rows remain, and the share is 32 %.',
    ),
    Choice(
        "timid_or_not",
        right="d",
        wrong={
            "a": "Overestimates are the wrong yardstick: they share their half of the cases "
            "with the turning-point errors.",
            "b": "Even the best forecast gets the sign wrong when a surprise outweighs it.",
            "c": "Boldness can even out the counts, but it moves a faultless forecast away from "
            "the expected outcome, so the RMSE rises.",
        },
        hints=[
            'The close games are `pe.datasets.point_spreads().query("forecast <= 5")`.',
            "Which share did the lesson find to be one half for a faultless forecaster?",
        ],
        lesson="51 % were too small, 8 % too large, and 41 % had the wrong sign. Half are too "
        "small, as they should be. A small spread leaves little room for an overestimate.",
    ),
    Written(
        "bolder",
        rubric=[
            "1 point: compares 70 % with the faultless range or with 50 %, and not with the "
            "overestimates.",
            "1 point: reads the slope of 1 as pessimism and not timidity, and so would add a "
            "constant.",
        ],
    ),
]

EARLIER = {
    1: [
        Value(
            "lazy_errors",
            reference=lambda: turning_points(repeating("actual", years=1)),
            wrong={
                "This is what you get if the shift runs from one variable into the next. "
                "Shift within each variable.": (
                    lambda: turning_points(repeating("actual", by_variable=False, years=1))
                ),
                "This is what you get if you shift WIFO's forecasts. The lazy forecaster "
                "repeats the last outcome.": (
                    lambda: turning_points(repeating("forecast", years=1))
                ),
            },
            hints=['`wifo.groupby("variable").actual.shift(1)` is the outcome a year before.'],
            lesson="That is 9 % of the 138 cases, against WIFO's 4 %.",
        )
    ]
}
