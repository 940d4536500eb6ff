"""Read from a picture how far a forecast trails the outcomes, and what that means for GOVA."""

from functools import partial

import numpy as np
from matplotlib.figure import Figure

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Picture, Problem, num

MONTHS = np.arange(1, 37)
LOWEST, USUAL, HIGHEST = 10, 17, 24  # prices
VERDICTS = {
    "future": "The best fit is at the future, and GOVA is above 1.",
    "near future": "The best fit lies between the future and the present, and GOVA is above 1.",
    "near present": "The best fit lies between the future and the present, and GOVA is below 1.",
    "present": "The best fit is at the present, and GOVA is below 1.",
}
READINGS = {
    "future": "is the future itself",
    "near future": "lies between the two, and much nearer to the future",
    "near present": "lies between the two, and much nearer to the present",
    "present": "is the present itself",
}


def plot(figure: Figure, *, actual: Array, forecast: Array) -> None:
    ax = figure.subplots()
    # The grid has a line for every month and every euro. Those with a label are darker.
    ax.vlines(MONTHS[::2], LOWEST, HIGHEST, color="0.85", linewidth=0.6, zorder=0)
    ax.hlines(range(LOWEST + 1, HIGHEST, 2), 0, 37, color="0.85", linewidth=0.6, zorder=0)
    ax.grid(color="0.68", linewidth=0.6)
    ax.plot(MONTHS, actual, "o-", color="C0", markersize=4, label="outcome")
    ax.plot(MONTHS, forecast, "s--", color="C1", markersize=5, fillstyle="none", label="forecast")
    ax.set(xlim=(0, 37), xticks=MONTHS[1::2], xlabel="month")
    ax.set(ylim=(LOWEST, HIGHEST), yticks=range(LOWEST, HIGHEST + 1, 2), ylabel="price in euros")
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, borderaxespad=0)


def outcomes(dice: Dice) -> Array:
    """Whole prices with two sharp peaks and two sharp troughs, of which one peak stands out."""
    peaks, troughs = dice.shuffled([6, 4]), dice.shuffled([-6, -4])
    first, second = dice.shuffled([peaks, troughs])
    heights = first[0], second[0], first[1], second[1]
    actual = USUAL + dice.integers(-1, 1, len(MONTHS))
    for earliest, height in zip([6, 13, 20, 27], heights, strict=True):
        at, flanks = earliest + dice.integer(0, 2), height // 2 + dice.integers(-1, 1, 2)
        actual[at - 1 : at + 2] = USUAL + np.array([flanks[0], height, flanks[1]])
    return actual


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    horizon = dice.integer(4, 5)
    lag = {"future": 0, "near future": 1, "near present": horizon - 1, "present": horizon}[verdict]
    actual = outcomes(dice)
    forecast = USUAL + 0.8 * (np.roll(actual, lag) - USUAL) + dice.integers(-3, 3, len(MONTHS)) / 10
    forecast[:horizon] = np.nan
    price = dict(zip(MONTHS.tolist(), actual, strict=True))
    peak, trough = int(MONTHS[np.argmax(actual)]), int(MONTHS[np.argmin(actual)])
    targets = [  # the months for which each known mistake gives another price
        t
        for t in range(horizon + 1, len(MONTHS) - horizon)
        if len({price[t - horizon], price[t - 1], price[t], price[t + horizon]}) == 4
    ]
    dice.require(targets)
    target = dice.choice(targets)

    fits = pe.fit_by_shift(actual, forecast, horizon, max_shift=horizon)
    shift, future, present = int(fits.idxmax()), fits[0], fits[horizon]
    dice.require(shift == lag, round(future - present if lag <= 1 else present - future, 6) > 0.25)
    reading = (
        f"The future is at a shift of 0, and the present at {horizon}. The best shift, {shift}, "
        f"{READINGS[verdict]}. So the fit to the {'future' if lag <= 1 else 'present'} is the "
        f"better of the two, and GOVA is {'above' if lag <= 1 else 'below'} 1."
    )
    return Problem(
        "Slide the forecast back",
        f"""
        Each month an analyst forecasts the price of a sack of onions, h = {horizon} months ahead.
        He already knows the current month's price, so his base is also his present. Each
        forecast is drawn at its target. The outcomes are whole euros, and all numbers are
        simulated.
        """,
        picture=Picture(
            partial(plot, actual=actual, forecast=forecast),
            alt="The price over 36 months: outcomes as dots on a solid line, and forecasts as "
            "open squares on a dashed line.",
            size=(6.5, 3.2),
        ),
        formulas=["GOVA = R²(forecast, future) / R²(forecast, present)"],
        parts=[
            Number(
                "base",
                f"What was the price at the time when he made the forecast for month {target}?",
                answer=price[target - horizon],
                solution=f"""
                He made this forecast in month {target} − {horizon} = {target - horizon}. There the
                solid line stands at {num(price[target - horizon])} euros.
                """,
                wrong={
                    "This is the outcome of the target month, which was still his future. Go back "
                    f"{horizon} months.": price[target],
                    "This is the outcome one month before the target. Go back "
                    f"{horizon} months.": price[target - 1],
                    f"This is the outcome {horizon} months after the target. A forecast is drawn "
                    "at its target, so go back from there.": price[target + horizon],
                },
                tolerance=0,
                unit="euros",
            ),
            Number(
                "made",
                "In which month did he make his highest forecast?",
                answer=peak + shift - horizon,
                solution=f"""
                The highest square stands at month {peak + shift}, which is its target. It was made
                in month {peak + shift} − {horizon} = {peak + shift - horizon}.
                """,
                wrong={
                    f"This is its target month. It was made {horizon} months earlier.": peak
                    + shift,
                    f"This is {horizon} months after its target. It was made before.": (
                        peak + shift + horizon
                    ),
                },
                tolerance=0,
            ),
            Number(
                "shift",
                "By how many months must you slide the forecasts to the left, so that they fit the "
                "outcomes best? Answer 0 if they fit best where they are.",
                answer=shift,
                solution=f"""
                The outcomes are highest in month {peak}, and the forecasts in month {peak + shift}.
                They are lowest in months {trough} and {trough + shift}. So the best shift is
                {peak + shift} − {peak} = {shift}, and the other peak and trough agree.
                """,
                wrong={
                    "This is the horizon. Read the shift from the peaks of the two curves.": (
                        np.nan if shift == horizon else horizon
                    ),
                    "This slides the forecasts to the right. Their peaks come after those of the "
                    "outcomes, so they must go left.": -shift if shift else np.nan,
                },
                tolerance=0,
            ),
            Pick(
                "verdict",
                "What does the picture tell you about his record?",
                options=VERDICTS,
                right=verdict,
                solution=f"""
                {reading}

                You need not compute the fits. They are {num(future, 2)} to the future and
                {num(present, 2)} to the present. They describe the forecasts, and do not say
                whether anyone could have done better.
                """,
                wrong=dict.fromkeys(VERDICTS, reading),
                follows={
                    "future": "abs(shift) < 0.5",
                    "near future": f"0.5 < shift < {horizon / 2}",
                    "near present": f"{horizon / 2} < shift < {horizon - 0.5}",
                    "present": f"abs(shift - {horizon}) < 0.5",
                },
                shuffle=False,
                points=2,
            ),
        ],
    )
