"""Tasks on GOVA and the quality matrix."""

import numpy as np
import prognose_edu as pe
from prognose_edu.authoring import (
    Array,
    Choice,
    Function,
    Task,
    Value,
    Written,
    quality_cell,
    r_squared,
)


def late_forecast(rng: np.random.Generator, n: int) -> tuple[Array, Array, int]:
    """A wandering series, a noisy forecast that trails it by 0 to 3 periods, and a horizon."""
    path, delay = 20 + rng.normal(0, 2, n + 3).cumsum(), int(rng.integers(4))
    forecast = path[3 - delay :][:n] + rng.normal(0, 1, n)
    return path[3:].round(2), forecast.round(2), int(rng.integers(2, 4))


def ratio(actual: Array, forecast: Array, base: Array) -> float:
    return float(r_squared(forecast, actual) / r_squared(forecast, base))


def fits(actual: Array, forecast: Array, most: int) -> list[float]:
    """R² at each shift, for the forecasts from position `most` on."""
    n = len(actual)
    return [float(r_squared(forecast[most:], actual[most - k : n - k])) for k in range(most + 1)]


def two_scores(rng: np.random.Generator, n: int) -> tuple[float, float]:
    gova, u2 = (1 + rng.choice([-1, 1], 2) * rng.uniform(0.05, 0.9, 2)).round(2)
    return float(gova), float(u2)


def growth_gova(end: str | None = "2019Q4", horizon: int = 4, history: bool = True) -> float:
    gdp = pe.datasets.bank_of_england("gdp_growth", "mpr", 4, history=history).loc[:end]
    return float(pe.gova(gdp.actual, gdp.forecast, horizon))


def seer(share: float) -> str:
    """The verdict on someone who predicts this share of every change in inflation."""
    actual = pe.datasets.bank_of_england("inflation", "mpr", 4, history=True).actual
    base = actual.shift(4)
    return str(pe.quality_matrix(actual, base + share * (actual - base), 4, "absolute").category)


TASKS: list[Task] = [
    Choice(
        "far_too_high",
        right="c",
        wrong={
            "a": "A constant changes no correlation, so the fit to the future is still perfect.",
            "b": "That cell needs U2 < 1. Is an error of 50 smaller than that of no change?",
            "d": "GOVA is above 1, but the matrix also asks about the size of the errors.",
        },
        hints=["What does adding 50 do to a correlation? What does it do to U2?"],
        lesson="GOVA sees perfect timing and U2 sees huge errors. That is why the matrix has both.",
    ),
    Function(
        "my_gova",
        reference=lambda actual, forecast, horizon: ratio(
            actual[horizon:], forecast[horizon:], actual[:-horizon]
        ),
        inputs=late_forecast,
        sizes=(8, 14, 40),
        edges=[([1, 3, 5, 4, 2, 1], [0, 2, 3, 5, 4, 2], 1)],
        wrong={
            "The ratio is upside down. The fit to the future belongs on top.": (
                lambda A, P, h: 1 / ratio(A[h:], P[h:], A[:-h])
            ),
            "These are correlations. Square each of them.": (
                lambda A, P, h: np.corrcoef(P[h:], A[h:])[0, 1] / np.corrcoef(P[h:], A[:-h])[0, 1]
            ),
            "Your numerator uses all periods. Drop the first h from both fits.": (
                lambda A, P, h: r_squared(P, A) / r_squared(P[h:], A[:-h])
            ),
            "You shifted the wrong series. Each forecast must meet an earlier outcome.": (
                lambda A, P, h: r_squared(P[h:], A[h:]) / r_squared(P[:-h], A[h:])
            ),
            "Your base is always one period back. It must be `horizon` periods back.": (
                lambda A, P, h: ratio(A[1:], P[1:], A[:-1])
            ),
            "Your base wraps round: the first forecasts meet the last outcomes. Drop them.": (
                lambda A, P, h: ratio(A, P, np.roll(A, h))
            ),
            "Your R² is 1 − Σe² / Σ(A − Ā)², with no line fitted. Use the squared correlation.": (
                lambda A, P, h: (
                    (1 - pe.theil_v(A[h:], P[h:]) ** 2) / (1 - pe.theil_v(A[:-h], P[h:]) ** 2)
                )
            ),
            "Your second fit is to a later outcome. The base is an earlier one.": (
                lambda A, P, h: ratio(A[:-h], P[:-h], A[h:])
            ),
        },
        hints=[
            "You need three equally long arrays: forecasts, outcomes and bases.",
            "The forecasts are `forecast[horizon:]`, and their bases `actual[:-horizon]`.",
        ],
    ),
    Function(
        "matrix_cell",
        reference=quality_cell,
        inputs=two_scores,
        sizes=(1,) * 8,
        edges=[(1.5, 1.5), (0.5, 0.5), (1.0, 0.5), (1.5, 1.0), (1.0, 1.0)],
        wrong={
            "You read U2 the wrong way round. A good forecast has U2 below 1.": (
                lambda gova, u2: quality_cell(gova, 2 - u2)
            ),
            "You read GOVA the wrong way round. A good forecast has GOVA above 1.": (
                lambda gova, u2: quality_cell(2 - gova, u2)
            ),
            "You swap misforecast and directional. A misforecast loses to no change.": (
                lambda gova, u2: quality_cell(2 - u2, 2 - gova)
            ),
            "Your code lets GOVA = 1 pass. A tie should go to the worse side.": (
                lambda gova, u2: quality_cell(gova + 0.001, u2)
            ),
            "Your code lets U2 = 1 pass. A tie should go to the worse side.": lambda gova, u2: (
                quality_cell(gova, u2 - 0.001)
            ),
            "Your code lets both ties pass. A tie should go to the worse side.": (
                lambda gova, u2: quality_cell(gova + 0.001, u2 - 0.001)
            ),
        },
        hints=["Ask `u2 < 1` first, and then `gova > 1` in each branch."],
    ),
    Function(
        "best_shift",
        reference=lambda actual, forecast, most: int(np.argmax(fits(actual, forecast, most))),
        inputs=late_forecast,
        sizes=(9, 12, 20, 30, 40, 60),
        edges=[
            ([1, 4, 2, 8, 5, 7, 3, 6], [0, 0, 1, 4, 2, 8, 5, 7], 2),
            ([1, 4, 2, 8, 5, 7, 3, 6], [1, 4, 2, 8, 5, 7, 3, 6], 2),
            ([1, 4, 2, 8, 5, 7, 3, 6], [9, 9, 6, 8, 2, 5, 3, 7], 2),
            ([1, 4, 2, 8, 5, 7, 3, 6], [30, 30, 2, 8, 5, 7, 3, 6], 2),
            ([1, 4, 2, 8, 5, 7, 3, 6], [30, 30, 4, 2, 8, 5, 7, 3], 2),
        ],
        wrong={
            "The largest shift never wins in your code. Try `most` itself too.": (
                lambda A, P, most: np.argmax(fits(A, P, most)[:-1])
            ),
            "A shift of 0 never wins in your code. Try it too.": (
                lambda A, P, most: 1 + np.argmax(fits(A, P, most)[1:])
            ),
            "This is the best R². The task asks for the shift that gives it.": (
                lambda A, P, most: max(fits(A, P, most))
            ),
            "You shifted the wrong series. Each forecast must meet an earlier outcome.": (
                lambda A, P, most: np.argmax(fits(P, A, most))
            ),
            "You compare correlations. Square them, as GOVA does.": lambda A, P, most: np.argmax(
                [np.corrcoef(P[most:], A[most - k : len(A) - k])[0, 1] for k in range(most + 1)]
            ),
            "You use more forecasts at the small shifts. Drop the first `most` at every shift.": (
                lambda A, P, most: np.argmax(
                    [r_squared(P[k:], A[: len(A) - k]) for k in range(most + 1)]
                )
            ),
        },
        hints=[
            "`forecast[most:]` stays the same at every shift. Only the slice of `actual` moves.",
            "At shift `k` that slice is `actual[most - k : len(actual) - k]`.",
        ],
        lesson="A best shift above 0 does not show that a forecaster is slow. A faultless "
        "forecast of a yearly rate, four quarters ahead, typically fits best at a shift of 1 to "
        "3.",
    ),
    Value(
        "growth_before_2020",
        reference=growth_gova,
        wrong={
            "This is the figure with the quarters from 2020 on.": lambda: growth_gova(end=None),
            "This is GOVA against the outcome one quarter earlier. The horizon is 4.": (
                lambda: growth_gova(horizon=1)
            ),
            "This is GOVA with the true present. The task asks for the report's figure.": (
                lambda: growth_gova(horizon=3)
            ),
            "This is what you get if the first four forecasts lose their base. Keep the "
            "rows without a forecast.": lambda: growth_gova(history=False),
        },
        hints=['`growth.loc[:"2019Q4"]` keeps the rows up to and including that quarter.'],
        lesson="The report lets the Bank pass. With the true present, three quarters before the "
        "target, GOVA is 0.73: these forecasts fit the time when they were made better than the "
        "time they are for.",
    ),
    Choice(
        "the_fault",
        right="a",
        wrong={
            "b": "GOVA is defined with squared correlations. The squares are right.",
            "c": "A correlation is the same whichever series comes first.",
            "d": "That is needed for an unbroken trend. This rate has several peaks and troughs.",
        },
        hints=["Print `euro.actual.shift(-3)` beside `euro.actual`. Which month is in a row?"],
        lesson="With `shift(3)` the fit to the present is 0.999, and GOVA is 0.90. The euro's "
        "forward rate is a copy of today's rate too. The faulty denominator was the fit to a time "
        "three months beyond the target.",
    ),
    Value(
        "two_seers",
        keys=["timid 0.3", "wild 2.5"],
        reference=lambda: (seer(0.3), seer(2.5)),
        wrong={
            "This is the reverse order: first the timid seer, then the wild one.": (
                lambda: (seer(2.5), seer(0.3))
            ),
            "This is what a seer of the exact change gets. Knowing every direction is "
            "not enough: compute GOVA and U2 for each seer.": lambda: (seer(1), seer(1)),
            "This is right for the timid seer. Look at the wild seer's two R² again. "
            "Which is the larger?": lambda: (seer(0.3), seer(0)),
        },
        hints=["The base is `outcome.shift(4)`. Build each forecast and read `.category`."],
        lesson="U2 is |1 − k|, so it fails beyond k = 2. GOVA passes from about k = 0.5, where the "
        "forecast lies halfway between present and future. Perfect foresight of every direction "
        "can land in three different cells.",
    ),
    Choice(
        "fading_memory",
        right="b",
        wrong={
            "a": "The forecast is a multiple of the base, so it can't fit the future as well.",
            "c": "That is the correlation of forecast and outcome. GOVA is made of squares.",
            "d": "That ratio is upside down. Which of the two fits is perfect?",
        },
        hints=["What is the correlation between a series and 0.8 times the same series?"],
        lesson="The fit to the present is 1 and the fit to the future 0.8². A forecast that is a "
        "straight-line function of the base alone never passes GOVA, even if it is the best one.",
    ),
    Written(
        "behind_events",
        rubric=[
            '1 point: U2 below 1 means that the forecasts beat "no change".',
            "1 point: a faultless forecaster looks late too, so the scores must be set beside its "
            "range. No point for agreeing that the bank is late.",
        ],
    ),
]
