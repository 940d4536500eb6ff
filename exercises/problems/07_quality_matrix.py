"""From correlations and RMSEs to GOVA, U2 and the cell, when outcomes are published late."""

import warnings
from itertools import combinations

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table

QUARTERS, LAST_SHIFT = 40, 5
# A cell, and whether GOVA is above 1 and U2 is below 1.
CELLS = {
    "quasi-naive": (False, False),
    "misforecast": (True, False),
    "directional": (False, True),
    "future-capturing": (True, True),
}
ADVICE = {
    "quasi-naive": "The institute should check whether it leans too much on the recent past.",
    "misforecast": "The institute should check its model of the world.",
    "directional": "The matrix suggests using such a forecast to decide between up and down.",
    "future-capturing": "Look for such a forecast if a decision depends on the size of the move.",
}


def are_apart(*values: float) -> bool:
    return all(is_clear_of(x / y, 1, by=0.04) for x, y in combinations(values, 2))


def hill(dice: Dice, top: int) -> Array:
    """A correlation for each shift, in hundredths. They fall away on both sides of `top`."""
    descent: Array = np.cumsum([0, *dice.integers(7, 12, LAST_SHIFT)])
    return dice.integer(76, 88) - descent[abs(np.arange(LAST_SHIFT + 1) - top)]


def shifted(actual: Array) -> Array:
    """A row for each shift k, with the A_{t−k} of the quarters that are judged."""
    return np.array([actual[LAST_SHIFT - k :][:QUARTERS] for k in range(LAST_SHIFT + 1)])


def naive_rmses(actual: Array) -> Array:
    """For each shift k, the RMSE of A_{t−k} as a forecast of A_t."""
    rows = shifted(actual)
    return np.asarray(np.sqrt(np.mean((rows - rows[0]) ** 2, axis=1)))


def forecasts(dice: Dice, actual: Array, r: Array, rmse: float) -> Array:
    """Forecasts that have exactly these correlations with the shifted outcomes, and this RMSE."""
    rows = shifted(actual)
    mean, spread = rows[0].mean(), rows[0].std()
    scores = (rows - rows.mean(axis=1, keepdims=True)) / rows.std(axis=1, keepdims=True)
    signal = np.linalg.lstsq(scores / QUARTERS, r, rcond=None)[0]
    unexplained, squared_bias = 1 - signal.var(), rmse**2 - spread**2 * (1 - r[0] ** 2)
    dice.require(round(unexplained, 6) > 0, round(squared_bias, 6) > 0)

    noise = dice.normal(QUARTERS)
    noise -= noise.mean() + np.linalg.lstsq(scores, scores @ noise, rcond=None)[0]
    shape = signal + np.sqrt(unexplained) * noise / noise.std()
    return np.append([np.nan] * LAST_SHIFT, mean + np.sqrt(squared_bias) + r[0] * spread * shape)


def draw(dice: Dice) -> Problem:
    cell = dice.aim(CELLS)
    fits_future, wins = CELLS[cell]
    lead = dice.integer(2, 4)
    horizon = lead + 1
    hundredths = hill(dice, dice.integer(0, 1) if fits_future else dice.integer(lead - 1, horizon))
    gap = hundredths[0] - hundredths[lead]
    dice.require(gap >= 7 if fits_future else gap <= -7, min(hundredths) >= 30)
    r = hundredths / 100
    dice.require(are_apart(r[lead], r[lead] ** 2, r[horizon] ** 2, r[0] ** 2))
    dice.require(are_apart(r[0] / r[lead], r[lead] ** 2 / r[0] ** 2, r[0] ** 2 / r[horizon] ** 2))
    tenths, per_cent = (
        dice.integer(12, 24),
        dice.integer(65, 88) if wins else dice.integer(113, 135),
    )
    rival, rmse = tenths / 10, tenths * per_cent // 10 / 100

    # A persistent series, in units in which "no change" has the RMSE that was drawn.
    actual = np.convolve(dice.normal(QUARTERS + LAST_SHIFT + 9), 0.85 ** np.arange(10), "valid")
    actual *= rival / naive_rmses(actual)[horizon]
    naive = naive_rmses(actual).round(2)
    dice.require(*(np.diff(naive).round(2) >= 0.07))
    dice.require(are_apart(rmse / naive[lead], rmse / rival, rival / rmse, (rmse / rival) ** 2))
    forecast = forecasts(dice, actual, r, rmse)

    # This series only carries the figures, so it does not matter how many peaks it has.
    with warnings.catch_warnings(action="ignore", category=pe.ReliabilityWarning):
        found = pe.quality_matrix(actual, forecast, horizon, "absolute", delay=1)
    gova, u2 = found.gova, found.theil_u2
    on_gova = (
        "GOVA is above 1, so the forecast fits the future better than the present."
        if fits_future
        else "GOVA is below 1, so the forecast fits the present better than the future."
    )
    on_u2 = (
        "U_2 is below 1, so the forecast beats “no change”."
        if wins
        else "U_2 is above 1, so the forecast loses to “no change”."
    )
    figures = {
        "Shift k": range(LAST_SHIFT + 1),
        "Correlation of P_t with A_{t−k}": [num(x, 2) for x in r],
        "RMSE of A_{t−k} as a forecast of A_t": [None, *(num(x, 2) for x in naive[1:])],
    }
    return Problem(
        "Which cell of the quality matrix?",
        f"""
        An institute forecasts inflation A_t for every quarter t. It makes the forecast P_t during
        quarter t − {lead}, when the last published outcome is that of quarter t − {horizon}. The
        RMSE of its forecasts is {num(rmse, 2)}. All figures are for the same {QUARTERS} target
        quarters, in which inflation had several peaks and troughs. They are made up.

        {table(figures)}
        """,
        formulas=[
            "R² = r²",
            "GOVA = R²(forecast, future) / R²(forecast, present)",
            "U_2 on absolute changes = RMSE of the forecast / RMSE of “no change”",
            "Quality matrix, U_2 > 1: quasi-naive if GOVA < 1, misforecast if GOVA > 1",
            "Quality matrix, U_2 < 1: directional if GOVA < 1, future-capturing if GOVA > 1",
        ],
        parts=[
            Number(
                "present",
                "Find the fit to the present, R². The present is when the forecast was made.",
                answer=found.r2_present,
                solution=f"""
                The forecast is made in quarter t − {lead}, so the present is at a shift of {lead}.
                That this outcome is published only later plays no part in GOVA.

                R² = {num(r[lead], 2)}² = {num(found.r2_present)}
                """,
                wrong={
                    "This is the correlation with the present. Square it.": r[lead],
                    "This is the fit to the last published outcome. The present is one quarter "
                    "later.": r[horizon] ** 2,
                    "This is the fit to the future. The present is the quarter in which the "
                    "forecast was made.": r[0] ** 2,
                },
            ),
            Number(
                "gova",
                "Compute GOVA.",
                answer=gova,
                solution=f"""
                The future is the target quarter itself, at a shift of 0.

                GOVA = {num(r[0], 2)}² / {num(r[lead], 2)}² = {num(gova)}
                """,
                wrong={
                    "This is upside down. The fit to the future belongs on top.": 1 / gova,
                    "This is the ratio of the correlations. Square each of them.": r[0] / r[lead],
                    "This divides by the fit to the last published outcome. The present is one "
                    "quarter later.": (r[0] / r[horizon]) ** 2,
                },
                follows=f"{r[0]} ** 2 / present",
            ),
            Number(
                "u2",
                "Compute Theil's U_2 on absolute changes. Its rival, “no change”, repeats the "
                "latest outcome that the institute knew.",
                answer=u2,
                solution=f"""
                “No change” can only repeat an outcome that has been published, so it stands at a
                shift of {horizon}. On absolute changes, U_2 is the forecast's RMSE over this
                rival's.

                U_2 = {num(rmse, 2)} / {num(rival, 2)} = {num(u2)}
                """,
                wrong={
                    "This is upside down. The RMSE of “no change” belongs in the denominator.": (
                        1 / u2
                    ),
                    "This is the ratio of the MSEs. Divide the RMSEs as they are.": u2**2,
                    "This lets “no change” repeat an outcome that was not yet published. Take the "
                    "last published one.": rmse / naive[lead],
                },
            ),
            Pick(
                "cell",
                "In which cell of the quality matrix does this record lie?",
                options={name: f"{name.capitalize()}." for name in CELLS},
                right=found.category,
                solution=f"{on_gova} {on_u2} That is the cell “{cell}”. {ADVICE[cell]}",
                wrong={
                    name: " ".join(
                        [on_gova if above != fits_future else "", on_u2 if below != wins else ""]
                    ).strip()
                    for name, (above, below) in CELLS.items()
                },
                follows={
                    name: f"gova {'>' if above else '<='} 1 and u2 {'<' if below else '>='} 1"
                    for name, (above, below) in CELLS.items()
                },
                points=2,
            ),
        ],
    )
