"""Turn levels into changes, count the three kinds of error, and compare with the right number."""

import prognose_edu as pe
import numpy as np
from prognose_edu.authoring import Dice, Number, Pick, Problem, num, table

MONTHS = 8
HALF = MONTHS // 2
OPTIONS = {
    "more": "She has more underestimates than that forecaster would have on average.",
    "as_many": "She has just as many underestimates as that forecaster would have on average.",
    "fewer": "She has fewer underestimates than that forecaster would have on average.",
}
# The verdict, by the sign of the underestimates minus half of all changes.
VERDICTS = {1: "more", 0: "as_many", -1: "fewer"}
# A month's region has one kind of error, or two if it is a border.
Region = tuple[str, ...]
BORDERS = [("under", "over"), ("under", "turn"), ("over", "turn")]


def count(kind: str, regions: list[Region]) -> float:
    return sum(1 / len(region) for region in regions if kind in region)


def regions_for(dice: Dice, verdict: int) -> list[Region]:
    """Two months lie on different borders, so that a border touches each of the three counts."""
    under = dice.choice({1: [4, 5], 0: [3], -1: [2]}[verdict])
    others = [dice.choice(["over", "turn"]) for _ in range(MONTHS - 2 - under)]
    regions: list[Region] = [(kind,) for kind in ["under"] * under + others]
    regions += dice.shuffled(BORDERS)[:2]
    dice.require(
        np.sign(count("under", regions) - HALF) == verdict,
        count("under", regions) > count("over", regions),  # the wrong yardstick always says "more"
    )
    return dice.shuffled(regions)


def changes_in(dice: Dice, region: Region) -> tuple[int, int]:
    """A realised and a predicted change."""
    small = dice.integer(1, 5)
    large = small + dice.integer(1, 4)
    realised, predicted = {
        ("under",): (large, small),
        ("over",): (small, large),
        ("turn",): dice.choice([(large, -small), (small, -large)]),
        ("under", "over"): (large, large),
        ("under", "turn"): (large, 0),
        ("over", "turn"): (0, large),
    }[region]
    sign = dice.choice([-1, 1])
    return sign * realised, sign * predicted


def count_part(
    kind: str,
    question: str,
    *,
    answer: float,
    regions: list[Region],
    rule: str,
    wrong: dict[str, float],
) -> Number:
    found = {month: region for month, region in enumerate(regions, 1) if kind in region}
    inside = sum(len(region) == 1 for region in found.values())
    wrong = wrong | {
        "This is the count without the points on a border. Add half for each.": inside,
        "This is the count with the points on a border in full. They count half.": len(found),
    }
    # Small counts often coincide, and then the number does not tell which mistake was made.
    numbers = [round(answer, 1), *wrong.values()]
    wrong = {why: x if numbers.count(x) == 1 else np.nan for why, x in wrong.items()}
    weights = [num(1 / len(region)) for region in found.values()]
    return Number(
        kind,
        question,
        answer=answer,
        solution=f"""
        {rule}

        {table({"Month": [*found, "Sum"], "Count": [*weights, answer]})}
        """,
        wrong=wrong,
        tolerance=0,
    )


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    regions = regions_for(dice, verdict)
    realised, predicted = np.array([changes_in(dice, region) for region in regions], dtype=float).T
    actual = dice.integer(80, 120) + np.cumsum([0, *realised])
    forecast = np.append(np.nan, actual[:-1] + predicted)  # month 0 has none
    t = dice.integer(2, MONTHS)
    change, error = forecast[t] - actual[t - 1], forecast[t] - actual[t]
    from_forecast = forecast[t] - forecast[t - 1]
    dice.require(change != 0, len({change, error, from_forecast}) == 3)

    counts = pe.classify_changes(realised, predicted)
    changes = {"Realised change A": realised, "Predicted change P": predicted}
    comparison = (
        f"On average the faultless forecaster underestimates half of all changes, here {HALF} of "
        f"{MONTHS}. Her count is {num(counts.under)}. The overestimates are no yardstick, since "
        "they share the other half with the turning-point errors."
    )
    return Problem(
        "Three ways to be wrong",
        f"""
        An analyst forecasts the level of a price index, one month ahead. Measure every change,
        predicted or realised, in index points from the outcome of the month before. A point on the
        border between two regions of the prediction-realisation diagram counts half for each. The
        numbers are made up.

        {table({"Month": range(MONTHS + 1), "Outcome": actual, "Forecast": [None, *forecast[1:]]})}
        """,
        formulas=[
            "Underestimate: the changes P and A have the same sign, and |P| < |A|",
            "Overestimate: the changes P and A have the same sign, and |P| > |A|",
            "Turning-point error: the changes P and A have opposite signs",
        ],
        parts=[
            Number(
                "change",
                f"What change did she predict for month {t}?",
                answer=change,
                solution=f"""
                It is her forecast minus the outcome of month {t - 1}:
                {num(forecast[t])} − {num(actual[t - 1])} = {num(change)}.

                The other changes are found in the same way.

                {table({"Month": range(1, MONTHS + 1), **changes})}
                """,
                wrong={
                    "This starts from her last forecast. Start from the last outcome.": (
                        from_forecast
                    ),
                    "This is her error. Subtract the outcome of the month before.": error,
                },
                tolerance=0,
            ),
            count_part(
                "under",
                "Count her underestimates among the eight changes.",
                answer=counts.under,
                regions=regions,
                rule="An underestimate has the right sign and too small a size. Its borders are "
                "P = A and P = 0.",
                wrong={
                    "This is the number of forecasts below the outcome. Compare the signs of the "
                    "changes, and then their sizes.": sum(predicted < realised)
                },
            ),
            count_part(
                "over",
                "Count her overestimates.",
                answer=counts.over,
                regions=regions,
                rule="An overestimate has the right sign and too large a size. Its borders are "
                "P = A and A = 0.",
                wrong={
                    "This is the number of forecasts above the outcome. Compare the signs of the "
                    "changes, and then their sizes.": sum(predicted > realised)
                },
            ),
            count_part(
                "turn",
                "Count her turning-point errors.",
                answer=counts.turning_point,
                regions=regions,
                rule="A turning-point error has the wrong sign. Its borders are P = 0 and A = 0.",
                wrong={},
            ),
            Pick(
                "compared",
                "Suppose that the outcome lands above a faultless forecast as often as below it. "
                "How does her record compare with that of the faultless forecaster?",
                options=OPTIONS,
                right=VERDICTS[verdict],
                solution=f"{comparison} Eight months are too few to prove a fault or rule one out.",
                wrong=dict.fromkeys(OPTIONS, comparison),
                follows={
                    "more": f"under > {HALF + 0.25}",
                    "as_many": f"{HALF - 0.25} <= under <= {HALF + 0.25}",
                    "fewer": f"under < {HALF - 0.25}",
                },
            ),
        ],
    )
