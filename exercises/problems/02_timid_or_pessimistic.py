"""Find the regression line from two groups of forecasts, and hold it against faultless ranges."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

FIRMS = 5  # in each group
OPTIONS = {
    "timid": "She is timid.",
    "bold": "She is too bold.",
    "pessimistic": "She is pessimistic.",
    "optimistic": "She is optimistic.",
    "no_fault": "The record is no evidence of a fault.",
}
# A verdict, and whether a and b lie below (−1), inside (0) or above (1) their faultless ranges.
VERDICTS = {
    "timid": (0, 1),
    "bold": (0, -1),
    "pessimistic": (1, 0),
    "optimistic": (-1, 0),
    "no_fault": (0, 0),
}
NEEDS = {
    (0, 1): "Timidity would put the slope above its range.",
    (0, -1): "Too much boldness would put the slope below its range.",
    (
        1,
        0,
    ): "Pessimism would put the intercept above its range, and leave the slope inside its own.",
    (
        -1,
        0,
    ): "Optimism would put the intercept below its range, and leave the slope inside its own.",
    (0, 0): "For that, both intercept and slope would have to lie inside their ranges.",
}
WHERE = {-1: "below", 0: "inside", 1: "above"}


def faultless_reach(low: int, high: int) -> tuple[float, float]:
    """How far a and b stray from 0 and 1 in 90 % of faultless records with these forecasts.

    The surprises are independent and normal, with a standard deviation of 1.
    """
    reach_b = 1.645 * np.sqrt(2 / FIRMS) / (high - low)
    reach_a = reach_b * np.sqrt((low**2 + high**2) / 2)
    return round(float(reach_a), 2), round(float(reach_b), 2)


def group(dice: Dice, average: float) -> Array:
    """Whole outcomes that scatter around this average."""
    scatter = [-2, -1, -1, 0, 0, 1, 1, 2]
    return np.array([round(average) + dice.choice(scatter) for _ in range(FIRMS)], dtype=float)


def is_at(side: int, distance: float, reach: float) -> bool:
    """Whether a distance from the middle of a range is well inside it, or well out on this side."""
    found = np.sign(distance) if abs(distance) > reach else 0
    return is_clear_of(abs(distance) / reach, 1, by=0.3) and bool(found == side)


def condition(name: str, side: int, low: float, high: float) -> str:
    return {-1: f"{name} < {low}", 0: f"{low} <= {name} <= {high}", 1: f"{name} > {high}"}[side]


def average_part(name: str, forecast: int, outcomes: Array) -> Number:
    average = float(np.mean(outcomes))
    return Number(
        name,
        f"Find the average outcome of the firms for which she forecast {num(forecast)} %.",
        answer=average,
        solution=f"({' + '.join(map(term, outcomes))}) / {FIRMS} = {num(average)}",
        wrong={"This is the sum. Divide it by the number of firms in the group.": sum(outcomes)},
        unit="%",
    )


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    side_a, side_b = VERDICTS[verdict]
    low = dice.choice([-2, -1, 1, 2])
    high = low + dice.choice([4, 5])
    reach_a, reach_b = faultless_reach(low, high)
    lower, upper = (group(dice, 2 * side_a + (1 + side_b / 2) * P) for P in (low, high))
    mean_low, mean_high = sum(lower) / FIRMS, sum(upper) / FIRMS
    rise, run = mean_high - mean_low, high - low
    dice.require(
        is_at(side_a, mean_low - low * rise / run, reach_a),
        is_at(side_b, rise / run - 1, reach_b),
        sum(lower) != 0,
        sum(upper) != 0,
        sum(upper) > sum(lower),  # a negative slope would be worse than boldness
        sum(upper) - sum(lower) != FIRMS * run,  # a slope of 1 is the same upside down
    )
    if not (side_a or side_b):  # then the mean error must not suggest a fault either
        dice.require(abs(sum(lower) + sum(upper) - FIRMS * (low + high)) <= 4)

    forecast, actual = np.array(dice.shuffled([low, high] * FIRMS)), np.empty(2 * FIRMS)
    actual[forecast == low], actual[forecast == high] = lower, upper
    line = pe.linear_correction(actual, forecast)
    a, b = line.intercept, line.slope
    range_a, range_b = (-reach_a, reach_a), (round(1 - reach_b, 2), round(1 + reach_b, 2))
    found = (
        f"The intercept a = {num(a)} lies {WHERE[side_a]} its faultless range, and the slope "
        f"b = {num(b)} lies {WHERE[side_b]} its own."
    )
    caution = (
        "One faultless record in ten lands outside such a range, so this is evidence, not proof."
        if side_a or side_b
        else "That is no evidence of a fault, though no proof that there is none."
    )
    return Problem(
        "Timid, or pessimistic?",
        f"""
        A bank's analyst forecasts the growth of ten firms' sales, in per cent. She uses only two
        values, so the regression line of A on P passes through the average outcome at each of
        them. The numbers are made up.

        {table({"Firm": range(1, 2 * FIRMS + 1), "Forecast P": forecast, "Outcome A": actual})}

        For a record like this, the faultless range of the line's intercept a is
        {num(range_a[0])} to {num(range_a[1])}. That of its slope b is {num(range_b[0])} to
        {num(range_b[1])}.
        """,
        formulas=["Regression line of A on P: average A = a + bP"],
        parts=[
            average_part("mean_low", low, lower),
            average_part("mean_high", high, upper),
            Number(
                "b",
                "Compute the slope b of the regression line.",
                answer=b,
                solution=f"""
                The slope says what one more point in the forecast means for the outcome.

                b = ({num(mean_high)} − {term(mean_low)}) / ({high} − {term(low)}) = {num(b)}
                """,
                wrong={
                    "This is upside down. Divide the step in A by the step in P.": 1 / b,
                    "This is the whole step in A. Divide it by the step in P.": rise,
                },
                follows=f"(mean_high - mean_low) / {run}",
            ),
            Number(
                "a",
                "Compute its intercept a, from the firms with the lower forecast.",
                answer=a,
                solution=f"""
                At a forecast of {num(low)}, the line must give {num(mean_low)}.

                a = {num(mean_low)} − {term(b)} · {term(low)} = {num(a)}
                """,
                wrong={
                    "This adds bP to the average outcome. Subtract it.": mean_low + b * low,
                    "This is Ā − P̄, the intercept only if b is 1. Multiply P̄ by the slope.": (
                        np.mean(actual - forecast)
                    ),
                },
                follows=f"mean_low - b * ({low})",
                unit="%",
            ),
            Pick(
                "fault",
                "Judge optimism and pessimism by the intercept's range, and timidity and boldness "
                "by the slope's. What does this record suggest?",
                options=OPTIONS,
                right=verdict,
                solution=f"{found} {caution}",
                wrong={key: f"{NEEDS[sides]} {found}" for key, sides in VERDICTS.items()},
                follows={
                    key: f"{condition('a', sides[0], *range_a)} and "
                    f"{condition('b', sides[1], *range_b)}"
                    for key, sides in VERDICTS.items()
                },
            ),
        ],
    )
