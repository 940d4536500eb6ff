"""Three years of errors: expanding and rolling windows, and whether a fault comes back."""

from itertools import combinations

import numpy as np

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Number, Pick, Problem, is_clear_of, num, table, term

SEASONS = ["Q1", "Q2", "Q3", "Q4"]
BETTER = "Her MAE was lower in the last year than over the first two."
WORSE = "Her MAE was higher in the last year than over the first two."
SEASONAL = "Her largest errors suggest a correction for one season."
SCATTERED = "Her largest errors do not point to one season."
OPTIONS = {
    "better_seasonal": f"{BETTER} {SEASONAL}",
    "better_scattered": f"{BETTER} {SCATTERED}",
    "worse_seasonal": f"{WORSE} {SEASONAL}",
    "worse_scattered": f"{WORSE} {SCATTERED}",
}
# A verdict, and whether the last year was better and whether the large error has a season.
VERDICTS = {
    "better_seasonal": (True, True),
    "better_scattered": (True, False),
    "worse_seasonal": (False, True),
    "worse_scattered": (False, False),
}
WITH_SIGNS = "This is the mean error, in which the signs cancel. Drop the signs first."


def mean(values: Array) -> float:
    return float(sum(values) / len(values))


def rms(values: Array) -> float:
    return float(np.sqrt(mean(values**2)))


def are_apart(*values: float) -> bool:
    return all(is_clear_of(x, y, by=0.15) for x, y in combinations(values, 2))


def mae_written_out(errors: Array, mae: float) -> str:
    sizes = abs(errors)
    count = len(sizes)
    return f"({' + '.join(map(num, sizes))}) / {count} = {num(sum(sizes))} / {count} = {num(mae)}"


def year(dice: Dice, is_good: bool, season: int, sign: int) -> Array:
    """Four errors, with one large one of this sign in this season."""
    errors = dice.integers(-2, 2, 4) if is_good else dice.integers(-4, 4, 4)
    errors[season] = sign * (dice.integer(7, 8) if is_good else dice.integer(8, 9))
    return errors


def draw(dice: Dice) -> Problem:
    verdict = dice.aim(VERDICTS)
    improved, seasonal = VERDICTS[verdict]
    seasons = [dice.integer(0, 3)] * 3 if seasonal else dice.shuffled(range(4))[:3]
    sign, good = dice.choice([-1, 1]), [not improved, not improved, improved]
    e = np.concatenate([year(dice, *each, sign) for each in zip(good, seasons, strict=True)])
    sizes, end = abs(e), dice.choice([6, 7, 9])
    gain = sum(sizes[:8]) - 2 * sum(sizes[8:])  # in eighths
    dice.require(gain >= 8 if improved else gain <= -8)
    dice.require(are_apart(mean(sizes[:8]), mean(e[:8]), mean(sizes[4:8]), sum(sizes[:8]) / 12))
    dice.require(are_apart(mean(sizes[8:]), mean(e[8:]), mean(sizes), mean(sizes[7:])))
    window, onwards = e[end - 4 : end], e[end - 1 : end + 3]
    dice.require(are_apart(rms(window), rms(window) ** 2, mean(abs(window)), rms(onwards)))

    # These measures depend on the errors alone, so outcomes of 0 will do.
    early, total = pe.over_time(0 * e, e, "MAE", start=8, step=4)
    late, rmse = pe.mae(0 * e[8:], e[8:]), pe.rmse(0 * window, window)
    on_years = f"Her MAE was {num(early)} over the first two years, and {num(late)} in the last."
    on_seasons = (
        f"Her forecast was far too {'high' if sign > 0 else 'low'} in {SEASONS[seasons[0]]} of "
        "every year. If that fault keeps coming back, it can be corrected in advance."
        if seasonal
        else "Her three largest errors fell in {}, {} and {}, so no season repeats.".format(
            *(SEASONS[season] for season in seasons)
        )
    )
    return Problem(
        "Was she always this good?",
        f"""
        Each quarter a hotel's manager forecasts how many rooms will be taken on an average night.
        The table has three years of her errors e = P − A, in rooms. Each window is labelled by its
        last period. The numbers are made up.

        {table({"Period": range(1, 13), "Season": SEASONS * 3, "Error e": e})}
        """,
        formulas=["e = P − A", "MAE = Σ|e| / n", "MSE = Σe² / n", "RMSE = √MSE"],
        parts=[
            Number(
                "early",
                "Find her MAE in period 8, on an expanding window.",
                answer=early,
                solution=f"""
                An expanding window holds all periods so far, here 1 to 8.

                MAE = {mae_written_out(e[:8], early)}
                """,
                wrong={
                    WITH_SIGNS: mean(e[:8]),
                    "This is the MAE of periods 5 to 8. An expanding window starts at period 1.": (
                        mean(sizes[4:8])
                    ),
                    "This divides by 12. Divide by the 8 periods so far.": sum(sizes[:8]) / 12,
                },
                unit="rooms",
            ),
            Number(
                "late",
                "Find her MAE in period 12, on a rolling window of 4 periods.",
                answer=late,
                solution=f"""
                This window holds only the last 4 periods, 9 to 12.

                MAE = {mae_written_out(e[8:], late)}
                """,
                wrong={
                    WITH_SIGNS: mean(e[8:]),
                    "This is the MAE of all 12 periods. A rolling window holds only the last 4.": (
                        total
                    ),
                    "This is the MAE of periods 8 to 12, which are five. Start at period 9.": mean(
                        sizes[7:]
                    ),
                },
                unit="rooms",
            ),
            Number(
                "total",
                "At which value does the expanding MAE end, in period 12?",
                answer=total,
                solution=f"""
                An expanding window never forgets, so it ends at the MAE of the whole record.

                MAE = (8 · {num(early)} + 4 · {num(late)}) / 12 = {num(total)}
                """,
                wrong={
                    WITH_SIGNS: mean(e),
                    "This gives the last 4 periods as much weight as the first 8. Every period "
                    "counts alike.": (early + late) / 2,
                },
                follows="(8 * early + 4 * late) / 12",
                unit="rooms",
            ),
            Number(
                "rmse",
                f"Find her RMSE in period {end}, on a rolling window of 4 periods.",
                answer=rmse,
                solution=f"""
                This window holds periods {end - 3} to {end}.

                Σe² = {" + ".join(f"{term(x)}²" for x in window)} = {num(sum(window**2))}

                RMSE = √({num(sum(window**2))} / 4) = {num(rmse)}
                """,
                wrong={
                    "This is the window's MSE. The root is missing.": rmse**2,
                    "This is the window's MAE. Square the errors, take their mean, and then the "
                    "root.": mean(abs(window)),
                    f"This window starts in period {end}. A window looks back, so it must end "
                    "there.": rms(onwards),
                },
                unit="rooms",
            ),
            Pick(
                "verdict",
                "What does this record show?",
                options=OPTIONS,
                right=verdict,
                solution=f"""
                {on_years} One year proves no lasting change. {on_seasons}
                """,
                wrong={
                    key: " ".join(
                        [
                            on_years if better != improved else "",
                            on_seasons if returns != seasonal else "",
                        ]
                    ).strip()
                    for key, (better, returns) in VERDICTS.items()
                },
                follows={
                    key: "late < early" if better else "late > early"
                    for key, (better, returns) in VERDICTS.items()
                    if returns == seasonal
                },
            ),
        ],
    )
