"""Read a horizon and errors from a time series, and tell a steady lean from one large miss."""

from functools import partial

import numpy as np
from matplotlib.figure import Figure

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Picture, Problem, num, table, term

WEEKS = 8
TOP = 14  # of the vertical axis
OPTIONS = {
    "mostly_high": "Too high on average, and too high in most weeks.",
    "one_high_miss": "Too high on average, but only because of one large miss.",
    "mostly_low": "Too low on average, and too low in most weeks.",
    "one_low_miss": "Too low on average, but only because of one large miss.",
}
# A verdict, the sign of the ME, and whether one miss is behind it.
VERDICTS = {
    "mostly_high": (1, False),
    "one_high_miss": (1, True),
    "mostly_low": (-1, False),
    "one_low_miss": (-1, True),
}


def plot(figure: Figure, *, weeks: Array, actual: Array, forecast: Array) -> None:
    ax = figure.subplots()
    ax.plot(weeks, actual, "o-", color="C0", label="outcome A")
    ax.plot(weeks, forecast, "s--", color="C1", markerfacecolor="white", label="forecast P")
    ax.set(xlabel="target week", xticks=weeks, ylabel="cases", yticks=range(TOP + 1), ylim=(0, TOP))
    ax.grid()
    figure.legend(loc="outside right upper")


def errors_for(dice: Dice, has_large_miss: bool) -> Array:
    """Errors with a positive mean. None is 0, so that no marker hides another."""
    if has_large_miss:  # the other seven cancel, or lean slightly the other way
        errors = np.append(dice.integers(1, 2, 7) * [1, 1, 1, -1, -1, -1, -1], dice.integer(7, 9))
        dice.require(-2 <= sum(errors[:-1]) <= 0)
    else:
        errors = np.append(dice.integers(1, 3, 6), [4, dice.choice([-2, -1, 1])])
        dice.require(sum(errors**2) >= 40)  # the largest square is at most 40 % of all
    return np.array(dice.shuffled(errors))


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    sign, has_large_miss = VERDICTS[verdict]
    errors = sign * errors_for(dice, has_large_miss)
    # The lower of each week's two points, placed so that the upper one stays in the picture.
    lower = np.array([dice.integer(3, min(7, TOP - 1 - int(abs(error)))) for error in errors])
    actual = lower + np.maximum(-errors, 0)
    forecast, weeks = actual + errors, dice.integer(11, 40) + np.arange(WEEKS)
    # A forecast is made `lead` weeks before its target, and an outcome published `lag` weeks late.
    lead, lag = dice.aim([(1, 2), (2, 1), (1, 1), (3, 1), (2, 3), (3, 2), (2, 2), (3, 3)])
    target = dice.integer(lead, WEEKS - 1)
    made = target - lead
    dice.require(abs(errors[made]) != abs(errors[target]))

    me, total = pe.mean_error(actual, forecast), WEEKS * pe.mse(actual, forecast)
    worst = int(np.argmax(abs(errors)))
    share = errors[worst] ** 2 / total
    side = "high" if sign > 0 else "low"
    on_sign = f"The ME is {num(me)}, so the forecasts are too {side} on average."
    on_weeks = (
        f"They are too {side} in {sum(sign * errors > 0)} of the {WEEKS} weeks. Without the "
        f"largest miss, that of week {weeks[worst]}, the errors add up to "
        f"{num(sum(errors) - errors[worst])}."
    )
    return Problem(
        "A steady lean, or one large miss?",
        f"""
        A health office forecasts the weekly number of cases of an illness. The forecast for week
        {weeks[0]} was made in week {weeks[0] - lead}, when the last published outcome was that of
        week {weeks[0] - lead - lag}. Each later forecast follows the same timetable. The picture
        shows each forecast at its target. All values are whole numbers, and made up. The error is
        e = P − A.
        """,
        picture=Picture(
            partial(plot, weeks=weeks, actual=actual, forecast=forecast),
            alt=f"Outcomes and forecasts of the cases in weeks {weeks[0]} to {weeks[-1]}, as two "
            "lines on a grid.",
            size=(6.5, 2.7),
        ),
        formulas=[
            "Horizon: the number of periods from the last published outcome to the target",
            "e = P − A",
            "ME = Σe / n",
        ],
        parts=[
            Number(
                "horizon",
                "What is the horizon of these forecasts, in weeks?",
                answer=lead + lag,
                solution=f"""
                The horizon counts from the last published outcome to the target.

                h = {weeks[0]} − {weeks[0] - lead - lag} = {lead + lag}
                """,
                wrong={
                    "This counts from the forecast date. Start at the last published outcome.": (
                        lead
                    ),
                    "This counts the weeks at both ends. Count the steps between them.": (
                        lead + lag + 1
                    ),
                },
                tolerance=0,
            ),
            Number(
                "error",
                f"Find the error of the forecast that was made in week {weeks[made]}.",
                answer=errors[target],
                solution=f"""
                Like the first forecast, it is made {lead} week{"s" if lead > 1 else ""} before its
                target. So it is for week {weeks[made]} + {lead} = {weeks[target]}.

                e = {num(forecast[target])} − {num(actual[target])} = {num(errors[target])}
                """,
                wrong={
                    "This is A − P. The error is the forecast minus the outcome.": -errors[target],
                    f"This is the error of the forecast for week {weeks[made]}. Find the target of "
                    "the one that was made in that week.": errors[made],
                },
                tolerance=0,
            ),
            Number(
                "me",
                "Compute the mean error, ME, of all eight forecasts.",
                answer=me,
                solution=f"""
                {table({"Week": weeks, "Outcome A": actual, "Forecast P": forecast, "e": errors})}

                ME = ({" + ".join(map(term, errors))}) / {WEEKS} = {num(me)}
                """,
                wrong={
                    "This is the mean of A − P. The error is the forecast minus the outcome.": -me,
                    "This is the sum of the errors. Divide it by the number of weeks.": sum(errors),
                    "This is the MAE. In the ME the errors keep their signs.": (
                        np.mean(abs(errors)) if min(errors) < 0 < max(errors) else np.nan
                    ),
                },
            ),
            Number(
                "share",
                "What share of the sum of squared errors comes from the largest miss?",
                answer=share,
                solution=f"""
                Σe² = {" + ".join(f"{term(error)}²" for error in errors)} = {num(total)}

                The largest miss is that of week {weeks[worst]}. Its share is
                {term(errors[worst])}² / {num(total)} = {num(share)}.
                """,
                wrong={
                    "This is its share of the absolute errors. Square each error first.": (
                        abs(errors[worst]) / sum(abs(errors))
                    ),
                    "This divides by the MSE. Divide by the sum of the squares.": WEEKS * share,
                },
                share=True,
            ),
            Pick(
                "lean",
                "So what were the forecasts like in these eight weeks?",
                options=OPTIONS,
                right=verdict,
                solution=f"{on_sign} {on_weeks}",
                wrong={
                    key: on_sign if claimed != sign else f"{on_sign} {on_weeks}"
                    for key, (claimed, _) in VERDICTS.items()
                },
                follows={
                    key: f"me {'>' if claimed > 0 else '<'} 0 and share {'>' if one else '<'} 0.5"
                    for key, (claimed, one) in VERDICTS.items()
                },
            ),
        ],
    )
