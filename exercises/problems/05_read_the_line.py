"""Read a and b from a picture of the correction, use it, and say what it does to the forecasts."""

import math
from functools import partial

import numpy as np
from matplotlib.figure import Figure

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Picture, Problem, num, term

OPTIONS = {
    "raises_and_widens": "It raises their mean, and widens their swings.",
    "raises_and_damps": "It raises their mean, and damps their swings.",
    "lowers_and_widens": "It lowers their mean, and widens their swings.",
    "lowers_and_damps": "It lowers their mean, and damps their swings.",
}
# An effect, and whether the line raises the mean and widens the swings.
EFFECTS = {
    "raises_and_widens": (True, True),
    "raises_and_damps": (True, False),
    "lowers_and_widens": (False, True),
    "lowers_and_damps": (False, False),
}
LOW, HIGH = -6, 10  # of both axes
MONTHS = 20


def plot(figure: Figure, *, actual: Array, forecast: Array, a: float, b: float) -> None:
    ax, ends = figure.subplots(), np.array([LOW, HIGH])
    ax.plot(forecast, actual, "o", color="C1", markersize=3.5, fillstyle="none", label="months")
    ax.plot(ends, a + b * ends, color="C0", linewidth=1.5, label="a + bP")
    ax.plot(ends, ends, "--", color="C2", linewidth=1.2, label="45° line")
    ax.axhline(0, color="grey", linewidth=0.9, zorder=1)
    ax.axvline(0, color="grey", linewidth=0.9, zorder=1)
    ax.set(xlabel="Forecast P, %", ylabel="Outcome A, %", aspect="equal")
    for axis in ax.xaxis, ax.yaxis:
        axis.set_ticks(range(LOW, HIGH + 1, 2))
        axis.set_ticks(range(LOW + 1, HIGH, 2), minor=True)
    ax.set(xlim=(LOW, HIGH), ylim=(LOW, HIGH))
    ax.grid(which="both")
    figure.legend(loc="outside upper center", ncols=3)


def record(dice: Dice, a: int, b: float, mean: int, reach: int) -> tuple[Array, Array]:
    """Outcomes and forecasts whose best line is exactly a + bP."""
    swings = np.linspace(-reach, reach, MONTHS)
    surprises = np.clip(dice.normal(MONTHS), -1.5, 1.5)
    # Take out the mean and the slope that they have by chance.
    surprises -= surprises.mean() + swings * (swings @ surprises) / (swings @ swings)
    return a + b * (mean + swings) + surprises, mean + swings


def if_shown(reading: float) -> float:
    """Nobody makes a wrong reading that lies outside the picture."""
    return reading if LOW <= reading <= HIGH else math.nan


def draw(dice: Dice) -> Problem:
    effect = dice.aim(EFFECTS)
    raises, widens = EFFECTS[effect]
    slope = dice.choice([1.25, 1.5, 1.75, 2] if widens else [0.25, 0.5, 0.75])
    intercept, mean = dice.choice([-1, 1]) * dice.integer(1, 4), dice.choice([-1, 1, 2, 3, 4])
    reach = 3 if widens else 4
    new = mean + dice.choice([-3, -2, 2, 3])
    new_mean = intercept + slope * mean
    dice.require(new_mean - mean >= 1 if raises else mean - new_mean >= 1)
    dice.require(new_mean - slope * reach >= LOW + 1, new_mean + slope * reach <= HIGH - 1)
    dice.require(
        intercept + 4 * slope < HIGH, abs(new) >= 2, abs(intercept + slope * new - new) >= 1
    )
    actual, forecast = record(dice, intercept, slope, mean, reach)
    dice.require(min(actual.round(6)) > LOW + 0.3, max(actual.round(6)) < HIGH - 0.3)

    line = pe.linear_correction(actual, forecast)
    a, b, corrected = line.intercept, line.slope, line.apply(new)
    on_mean = (
        f"The mean becomes {num(a)} + {num(b)} · {term(mean)} = {num(new_mean)}. That is "
        f"{'above' if raises else 'below'} {num(mean)}."
    )
    on_swings = f"A slope {'above 1 widens' if widens else 'below 1 damps'} the swings."
    return Problem(
        "Read the correction",
        f"""
        A firm forecasts by how many per cent its monthly sales will exceed those of a year before.
        The diagram has {MONTHS} simulated months, and the linear correction a + bP that was fitted
        to them. This solid line runs exactly through several crossings of the grid.
        """,
        picture=Picture(
            partial(plot, actual=actual, forecast=forecast, a=a, b=b),
            alt="Outcomes against forecasts on a grid, with the fitted line and the 45° line.",
            size=(4.2, 4.3),
        ),
        parts=[
            Number(
                "a",
                "Read off the intercept a.",
                answer=a,
                solution=f"The intercept is the line's height at P = 0, so a = {num(a)}.",
                wrong={
                    "This is the line's height at the left edge. Read it at P = 0.": (
                        if_shown(intercept + slope * LOW)
                    ),
                    "This is the forecast at which the line's height is 0. Read its height at "
                    "P = 0.": if_shown(-intercept / slope),
                },
                tolerance=0.15,
                unit="%",
            ),
            Number(
                "b",
                "Find the slope b.",
                answer=b,
                solution=f"""
                At P = 0 the line has the height {num(a)}, and at P = 4 the height {num(a + 4 * b)}.

                b = ({num(a + 4 * b)} − {term(a)}) / 4 = {num(b)}
                """,
                wrong={"This is upside down. Divide the rise by the step in P.": 1 / b},
                tolerance=0.06,
            ),
            Number(
                "corrected",
                f"The next forecast is {num(new)} %. Find the corrected forecast.",
                answer=corrected,
                solution=f"a + b · P = {num(a)} + {num(b)} · {term(new)} = {num(corrected)}",
                wrong={
                    "This leaves out the intercept. Add a.": b * new,
                    "This reads the line backwards. Start from the forecast on the horizontal "
                    "axis, and read the line's height there.": if_shown((new - intercept) / slope),
                },
                follows=f"a + b * ({new})",
                tolerance=0.3,
                unit="%",
            ),
            Pick(
                "effect",
                f"The {MONTHS} forecasts have a mean of {num(mean)} %. What does the line do to "
                "them?",
                options=OPTIONS,
                right=effect,
                solution=f"{on_mean} {on_swings}",
                wrong={
                    key: " ".join(
                        [on_mean if up != raises else "", on_swings if wider != widens else ""]
                    ).strip()
                    for key, (up, wider) in EFFECTS.items()
                },
                follows={
                    key: f"a + b * ({mean}) {'>' if up else '<'} {mean} and "
                    f"abs(b) {'>' if wider else '<'} 1"
                    for key, (up, wider) in EFFECTS.items()
                },
                points=2,
            ),
        ],
    )
