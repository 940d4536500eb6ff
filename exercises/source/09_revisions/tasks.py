"""Tasks on revisions of forecasts and of outcomes."""

from collections.abc import Callable

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import Array, Choice, Function, Task, Value


def inexact(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array]:
    """No old forecast is exact, and each is revised."""
    old = rng.integers(1, 7, n) * 1.0
    return old + rng.choice([-4, -2, 1, 2, 4], n), old, old + rng.choice([-3, -1, 1, 2, 3], n)


def with_ties(rng: np.random.Generator, n: int) -> tuple[Array, Array, Array]:
    """Some forecasts are exact and some stay unchanged, but the first one is revised."""
    old, step = rng.integers(1, 7, n) * 1.0, rng.integers(-2, 3, n)
    step[0] = 1
    return old + rng.integers(-2, 3, n), old, old + step


def harmful(actual: Array, old: Array, new: Array) -> float:
    counts = pe.classify_revisions(actual, old, new)
    return float((counts.c + counts.d) / counts.n)


def latest_to_first(measure: Callable[..., float], end: str | None = "2019Q4") -> float:
    latest, first = (
        pe.datasets.bank_of_england("gdp_growth", "mpr", 1, release=release).loc[:end]
        for release in ("latest", "first")
    )
    return measure(latest.actual, latest.forecast) / measure(first.actual, first.forecast)


def late_to_early(
    measure: Callable[..., float] = pe.rmse, end: str | None = "2019Q4", *, common: bool = True
) -> float:
    early, late = (pe.datasets.bank_of_england("unemployment", "mpr", h).loc[:end] for h in (9, 1))
    late = late.loc[early.index] if common else late
    return measure(late.actual, late.forecast) / measure(early.actual, early.forecast)


TASKS: list[Task] = [
    Choice(
        "raised_forecast",
        right="c",
        wrong={
            "a": "In zone A the new forecast stops short of the outcome. This one went past it.",
            "b": "It overshoots, but in zone B the error must not grow. Compare the two errors.",
            "d": "The old forecast was too low and was raised, so the direction was right.",
        },
        hints=["Work out q = (new − old) / (actual − old)."],
        lesson="q = 3. The direction was right, and the absolute error still doubled.",
    ),
    Function(
        "revision_ratios",
        reference=lambda actual, old, new: (new - old) / (actual - old),
        inputs=inexact,
        edges=[
            ([4, 1], [2, 3], [4, 3]),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], [-3, 0.5, 2, -1]),
        ],
        wrong={
            "The ratio is upside down. The step taken belongs on top.": (
                lambda A, old, new: (A - old) / (new - old)
            ),
            "Your step needed starts at the new forecast. It should start at the old one.": (
                lambda A, old, new: (new - old) / (A - new)
            ),
            "This is the new error over the old one, which equals 1 − q.": (
                lambda A, old, new: (new - A) / (old - A)
            ),
            "Your ratios have lost their signs, which hides the revisions that went the "
            "wrong way.": lambda A, old, new: abs(new - old) / abs(A - old),
        },
        hints=["Both steps start at the old forecast. Keep their signs."],
    ),
    Function(
        "share_harmful",
        reference=harmful,
        inputs=with_ties,
        edges=[
            ([4, 4], [2, 2], [6, 1]),
            ([3, 3, 3], [3, 3, 1], [4, 3, 2]),
            ([2], [1], [5]),
            ([4], [0], [6]),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], [-3, 0.5, 2, -1]),
        ],
        wrong={
            "You divide by all forecasts. An unchanged forecast is no revision.": (
                lambda A, old, new: np.mean(abs(new - A) > abs(old - A))
            ),
            "You count a revision that leaves the absolute error as it was (q = 2) as harm.": (
                lambda A, old, new: np.mean((abs(new - A) >= abs(old - A))[new != old])
            ),
            "The errors keep their signs. Compare their absolute values.": (
                lambda A, old, new: np.mean((new - A > old - A)[new != old])
            ),
            "This is zone D alone. A revision in zone C does harm too.": (
                lambda A, old, new: np.mean(((new - old) * (A - old) <= 0)[new != old])
            ),
            "This is the share of revisions that helped.": (
                lambda A, old, new: np.mean((abs(new - A) < abs(old - A))[new != old])
            ),
            "You count every overshoot (q > 1) as harm. Up to q = 2 it does none.": (
                lambda A, old, new: np.mean(((new - old) * (A - new) < 0)[new != old])
            ),
        },
        hints=[
            "You need no q, which is undefined for an exact old forecast. Compare the errors.",
            "Count where the absolute error grew, and divide by `np.sum(new != old)`.",
        ],
    ),
    Value(
        "release_factor",
        reference=lambda: latest_to_first(pe.rmse),
        wrong={
            "This is what you get if the ratio is upside down. The latest release "
            "belongs on top.": lambda: 1 / latest_to_first(pe.rmse),
            "This is what you get if the pandemic is still in your sample. Stop at 2019Q4.": (
                lambda: latest_to_first(pe.rmse, None)
            ),
            "This is the ratio of the MSEs. The root is missing.": lambda: latest_to_first(pe.mse),
            "This is the ratio of the MAEs.": lambda: latest_to_first(pe.mae),
        },
        hints=['`first.loc[:"2019Q4"]` keeps the quarters up to and including 2019Q4.'],
        lesson="The same forecasts look nearly three times as bad by the latest release. The "
        "first figure is the Bank's own reading, so the Bank may partly be marking its own work.",
    ),
    Choice(
        "the_fault",
        right="a",
        wrong={
            "b": "The forecast for a quarter is made first at h = 2 and then at h = 1, "
            "so the order is right.",
            "c": "Either release is a fair choice, and for inflation the two hardly differ.",
            "d": "`classify_revisions` leaves unchanged forecasts out by itself.",
        },
        hints=["Print `earlier.index[0]` and `later.index[0]`."],
        lesson="Each pair holds two forecasts from one report, for two different quarters. "
        "Pass the Series themselves: matched by quarter, 17 % of the revisions do harm.",
    ),
    Function(
        "best_step",
        reference=lambda actual, old, new: (
            np.sum((new - old) * (actual - old)) / np.sum((new - old) ** 2)
        ),
        inputs=inexact,
        edges=[
            ([4, 1], [2, 3], [3, 2]),
            ([2, 5, 9], [2, 3, 1], [3, 4, 1]),
            ([-2, 1.5, -0.5, 3], [1, -1, -2.5, 3.5], [-3, 0.5, 2, -1]),
        ],
        tolerance=0.002,  # enough for a numerical search
        wrong={
            "The regression runs the wrong way. Explain the step needed by the step taken.": (
                lambda A, old, new: np.sum((new - old) * (A - old)) / np.sum((A - old) ** 2)
            ),
            "This slope belongs to a line with an intercept. Ours goes through the origin.": (
                lambda A, old, new: np.cov(new - old, A - old)[0, 1] / np.var(new - old, ddof=1)
            ),
            "This scales the whole new forecast. Only the step from old to new is scaled.": (
                lambda A, old, new: np.sum(new * A) / np.sum(new**2)
            ),
            "The mean of the ratios lets a tiny revision dominate, and minimises no MSE.": (
                lambda A, old, new: np.mean((A - old) / (new - old))
            ),
            "The ratio of the summed steps removes the bias, but does not minimise the MSE.": (
                lambda A, old, new: np.sum(A - old) / np.sum(new - old)
            ),
        },
        hints=[
            "You want k × (new − old) to come as close as possible to actual − old.",
            "That is lesson 05's correction through the origin, b = ΣPA / ΣP², on the two steps.",
        ],
        lesson="This k is chosen with hindsight. A faultless forecaster has k = 1 in the long "
        "run, and can be far from 1 in a short record.",
    ),
    Choice(
        "two_records",
        right="d",
        wrong={
            "a": "The share also depends on how much is still unknown, and that differs here.",
            "b": "Revisions that use real news lower the MSE, even if nearly half of them do harm.",
            "c": "Only a forecaster who learns the outcome itself can be sure to do no harm.",
        },
        hints=["A revision follows the news. What can a large surprise do to it afterwards?"],
        lesson="If news and surprises are independent and normal, a faultless forecaster does "
        "harm 25 % of the time when the surprise is half as large as the news, and 46 % of the "
        "time when it is four times as large.",
    ),
    Value(
        "error_left",
        reference=late_to_early,
        tolerance=0.001,
        wrong={
            "This is what you get if the ratio is upside down. The nowcasts belong on "
            "top.": lambda: 1 / late_to_early(),
            "This is what you get if your nowcasts start two years before the early "
            "forecasts. Use the same targets.": lambda: late_to_early(common=False),
            "This is what you get if the pandemic is still in your sample. Stop at 2019Q4.": (
                lambda: late_to_early(end=None)
            ),
            "This is the ratio of the MSEs. The root is missing.": lambda: late_to_early(pe.mse),
            "This is the ratio of the MAEs.": lambda: late_to_early(pe.mae),
            "This is the share of the RMSE that the revisions removed, and not what is left.": (
                lambda: 1 - late_to_early()
            ),
        },
        hints=['`early.loc[:"2019Q4"].index` holds the targets. Select them in both tables.'],
        lesson="Two years of revisions removed about four fifths of the RMSE. So the Bank's "
        "second thoughts pay for unemployment too.",
    ),
]
