"""Two forecasters and two users: compute the mean losses, and say who was better for whom."""

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, num, table

OPTIONS = {
    "ann_for_both": "Ann for both.",
    "ben_for_both": "Ben for both.",
    "ann_for_waiter": "Ann for the waiter, and Ben for the cook.",
    "ben_for_waiter": "Ben for the waiter, and Ann for the cook.",
}
# A verdict, and who has the lower mean loss for the waiter and for the cook.
VERDICTS = {
    "ann_for_both": ("Ann", "Ann"),
    "ben_for_both": ("Ben", "Ben"),
    "ann_for_waiter": ("Ann", "Ben"),
    "ben_for_waiter": ("Ben", "Ann"),
}
OTHER = {"Ann": "Ben", "Ben": "Ann"}
PRICES = [(1, 4), (1, 6), (2, 6), (2, 7), (3, 8)]
DAYS = 5
TOTAL = "This is the total loss. Divide it by the number of evenings."


def priced(errors: Array, over: int, under: int) -> Array:
    return np.where(errors > 0, over * errors, -under * errors)


def waiter_mistakes(errors: Array) -> dict[str, float]:
    return {
        "This lets errors of opposite sign cancel. Average their sizes.": abs(sum(errors)) / DAYS,
        "This is the mean error. A loss takes each error's size.": (
            sum(errors) / DAYS if sum(errors) < 0 else np.nan
        ),
        "This is the mean squared loss. Take each error's size, not its square.": (
            sum(errors**2) / DAYS
        ),
        TOTAL: sum(abs(errors)),
    }


def cook_mistakes(errors: Array, over: int, under: int) -> dict[str, float]:
    losses = priced(errors, over, under)
    return {
        "This swaps the prices. A positive error P − A is a forecast that was too high.": (
            sum(priced(errors, under, over)) / DAYS
        ),
        "This counts the losses from low forecasts as negative. Price each error's size.": (
            sum(losses * np.sign(errors)) / DAYS
        ),
        "This prices the mean error. Price each error first, and then take the mean.": (
            max(over * sum(errors), -under * sum(errors)) / DAYS
        ),
        TOTAL: sum(losses),
    }


def errors_of_one(dice: Dice, over: int, under: int) -> Array:
    """Errors of both signs that lean to one side, and give each mistake a number of its own."""
    drawn = [*dice.integers(1, 7, 3), -dice.integer(1, 4), dice.integer(-4, 3)]
    errors: Array = dice.choice([-1, 1]) * np.array(dice.shuffled(drawn))
    for right, wrong in (
        (sum(abs(errors)) / DAYS, waiter_mistakes(errors)),
        (sum(priced(errors, over, under)) / DAYS, cook_mistakes(errors, over, under)),
    ):
        dice.require(len({right, *wrong.values()}) == 1 + len(wrong))
    return errors


def mean_written_out(losses: Array, mean: float) -> str:
    return f"({' + '.join(map(num, losses))}) / {DAYS} = {num(mean)}"


def waiter_part(name: str, errors: Array, mean: float) -> Number:
    return Number(
        f"waiter_{name}",
        f"Find the waiter's mean loss with {name}'s forecasts.",
        answer=mean,
        solution=f"""
        {name}'s errors e = P − A are {", ".join(map(num, errors))}. The mean absolute loss is
        the MAE.

        {mean_written_out(abs(errors), mean)}
        """,
        wrong=waiter_mistakes(errors),
        tolerance=0,
    )


def cook_part(name: str, errors: Array, mean: float, over: int, under: int) -> Number:
    losses = priced(errors, over, under)
    steps = [
        f"{over if e > 0 else under} · {num(abs(e))} = {num(loss)}" if e else 0
        for e, loss in zip(errors, losses, strict=True)
    ]
    return Number(
        f"cook_{name}",
        f"Find the cook's mean loss with {name}'s forecasts.",
        answer=mean,
        solution=f"""
        A positive error costs €{over} a guest, and a negative one €{under}.

        {table({"Evening": range(1, DAYS + 1), f"{name}'s error": errors, "Loss": steps})}

        {mean_written_out(losses, mean)}
        """,
        wrong=cook_mistakes(errors, over, under),
        tolerance=0,
        unit="euros",
    )


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    for_waiter, for_cook = VERDICTS[verdict]
    over, under = dice.shuffled(dice.choice(PRICES))
    errors = {name: errors_of_one(dice, over, under) for name in OTHER}
    sizes = {name: sum(abs(e)) for name, e in errors.items()}
    costs = {name: sum(priced(e, over, under)) for name, e in errors.items()}
    dice.require(
        sizes[OTHER[for_waiter]] - sizes[for_waiter] >= 2,
        costs[OTHER[for_cook]] - costs[for_cook] >= 8,
    )

    actual = dice.integers(30, 60, DAYS)
    forecasts = {name: actual + e for name, e in errors.items()}
    losses = {
        "waiter": pe.LinLinLoss(over=1, under=1),
        "cook": pe.LinLinLoss(over=over, under=under),
    }
    means = {
        user: {name: pe.mean_loss(actual, forecast, loss) for name, forecast in forecasts.items()}
        for user, loss in losses.items()
    }
    winners = dict(zip(losses, VERDICTS[verdict], strict=True))
    said = {
        user: f"The {user} loses less with {name}: {num(means[user][name])} against "
        f"{num(means[user][OTHER[name]])}."
        for user, name in winners.items()
    }
    rows = {f"{name}'s forecast P": forecast for name, forecast in forecasts.items()}
    return Problem(
        "Who was better, and for whom?",
        f"""
        Ann and Ben forecast how many guests a restaurant will have. The table has five evenings.
        The numbers are made up.

        {table({"Evening": range(1, DAYS + 1), "Outcome A": actual} | rows)}

        The waiter finds too many and too few equally bad: he has the absolute loss. The cook has a
        lin-lin loss. She loses €{over} for each guest by which the forecast is too high, and
        €{under} for each guest by which it is too low.
        """,
        formulas=[
            "e = P − A",
            "MAE = Σ|e| / n",
            "Lin-lin loss = c_over · e if e > 0, and otherwise c_under · |e|",
        ],
        parts=[
            *(waiter_part(name, e, means["waiter"][name]) for name, e in errors.items()),
            *(cook_part(name, e, means["cook"][name], over, under) for name, e in errors.items()),
            Pick(
                "better",
                "On this record, who was the better forecaster for whom?",
                options=OPTIONS,
                right=verdict,
                solution=f"{said['waiter']} {said['cook']} Five evenings are too few to say "
                "whether that will last.",
                wrong={
                    key: " ".join(
                        said[user]
                        for user, name in zip(losses, names, strict=True)
                        if name != winners[user]
                    )
                    for key, names in VERDICTS.items()
                },
                follows={
                    key: f"waiter_{his} < waiter_{OTHER[his]} and cook_{hers} < cook_{OTHER[hers]}"
                    for key, (his, hers) in VERDICTS.items()
                },
            ),
        ],
    )
