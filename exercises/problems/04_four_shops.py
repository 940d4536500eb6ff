"""Four scatter plots: see which share is large, whose scatter is small, and what to mend."""

from functools import partial

import numpy as np
from matplotlib.figure import Figure

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Pick, Picture, Problem

SHOPS = {str(number): f"Shop {number}" for number in range(1, 5)}
DAYS = 36
# A fault: the mean error, the slope of A on P, and how far the forecasts stray from their mean.
FAULTS = {
    "high": (20, 1.0, 20),
    "low": (-20, 1.0, 20),
    "wide": (0, 0.3, 42),
    "narrow": (0, 2.4, 14),
    "none": (0, 1.0, 30),
}
SEEN = {
    "high": "its points run parallel to the 45° line but below it, so the forecasts are too high",
    "low": "its points run parallel to the 45° line but above it, so the forecasts are too low",
    "wide": "its points are centred on the 45° line but run flatter, so P swings too much",
    "narrow": "its points are centred on the 45° line but run steeper, so P swings too little",
    "none": "its points follow the 45° line, so its error is all scatter",
}
CURES = {
    "high": "Lower all forecasts by the same amount.",
    "low": "Raise all forecasts by the same amount.",
    "wide": "Shrink the swings of the forecasts around their mean.",
    "narrow": "Widen the swings of the forecasts around their mean.",
    "none": "None: neither a shift nor a rescaling would.",
}


def record(dice: Dice, fault: str, scatter: float) -> tuple[Array, Array]:
    """Outcomes and forecasts with exactly this fault, and this standard deviation of scatter."""
    bias, slope, reach = FAULTS[fault]
    centre, swings = 50 + dice.integer(-3, 3), np.linspace(-reach, reach, DAYS)
    surprises = np.clip(dice.normal(DAYS), -1.8, 1.8)
    # Take out the mean and the slope that they have by chance.
    surprises -= surprises.mean() + swings * (swings @ surprises) / (swings @ swings)
    actual = centre - bias / 2 + slope * swings + scatter * surprises / surprises.std()
    return actual, centre + bias / 2 + swings


def plot(figure: Figure, *, records: dict[str, tuple[Array, Array]]) -> None:
    panels = figure.subplots(2, 2, sharex=True, sharey=True)
    for ax, (shop, (actual, forecast)) in zip(panels.flat, records.items(), strict=True):
        ax.plot(forecast, actual, "o", color="C1", markersize=3)
        ax.plot([0, 100], [0, 100], "--", color="C0", linewidth=1)
        ax.set(title=SHOPS[shop], xlabel="Forecast P", ylabel="Outcome A", aspect="equal")
        ax.set(xlim=(0, 100), ylim=(0, 100), xticks=[0, 50, 100], yticks=[0, 50, 100])
        ax.label_outer()


def draw(dice: Dice) -> Problem:
    cure = dice.aim(CURES)
    bias = cure if cure in ("high", "low") else dice.choice(["high", "low"])
    slope = cure if cure in ("wide", "narrow") else dice.choice(["wide", "narrow"])
    faults = dict(zip(SHOPS, dice.shuffled([bias, slope, "none", "none"]), strict=True))
    advised = dice.choice(shop for shop in SHOPS if faults[shop] == cure)
    scatters = dict(zip(SHOPS, dice.shuffled([1.5, 6, 7, 7]), strict=True))
    records = {shop: record(dice, faults[shop], scatters[shop]) for shop in SHOPS}
    dice.require(*(abs(actual - 50).max().round(6) < 48 for actual, _ in records.values()))

    shares = {shop: pe.decompose_mse(*records[shop]) for shop in SHOPS}
    biased = max(SHOPS, key=lambda shop: shares[shop].um)
    sloped = max(SHOPS, key=lambda shop: shares[shop].ur)
    tightest = min(SHOPS, key=lambda shop: shares[shop].ud * shares[shop].mse)
    seen = {shop: f"Look at shop {shop}: {SEEN[faults[shop]]}." for shop in SHOPS}
    return Problem(
        "What are the shops' errors made of?",
        f"""
        Four shops forecast how many loaves they will sell each day. The diagrams show {DAYS}
        simulated days for each, all on one scale. The forecast runs across and the outcome up, the
        reverse of a prediction-realisation diagram. A perfect forecast lands on the dashed 45°
        line. Judge by eye.
        """,
        picture=Picture(
            partial(plot, records=records),
            alt="Four scatter plots of outcome against forecast, one a shop, with the 45° line.",
            size=(4.4, 4.4),
        ),
        parts=[
            Pick(
                "um",
                "Which shop has the largest bias share UM?",
                options=SHOPS,
                right=biased,
                solution=f"""
                A bias moves the centre of the points off the 45° line. {seen[biased]} Its UM is
                {100 * shares[biased].um:.0f} %, and that of the others is 0.
                """,
                wrong={shop: f"{seen[shop]} Its mean error is 0." for shop in SHOPS},
                shuffle=False,
            ),
            Pick(
                "ur",
                "Which shop has the largest regression share UR?",
                options=SHOPS,
                right=sloped,
                solution=f"""
                A wrong slope makes the points run steeper or flatter than the 45° line.
                {seen[sloped]} Its UR is {100 * shares[sloped].ur:.0f} %, and that of the others
                is 0.
                """,
                wrong={shop: f"{seen[shop]} Its slope is 1." for shop in SHOPS},
                shuffle=False,
            ),
            Pick(
                "tightest",
                "Suppose that each shop shifts and rescales its forecasts in the best way. Whose "
                "MSE on these days is then the lowest?",
                options=SHOPS,
                right=tightest,
                solution=f"""
                Only the scatter is then left: the vertical distances of the points from their own
                best line, wherever that runs. The points of shop {tightest} lie closest to a line.
                """,
                wrong={
                    shop: f"Only the scatter is left, and the points of shop {shop} scatter more "
                    f"widely around their own best line than those of shop {tightest}."
                    for shop in SHOPS
                },
                shuffle=False,
            ),
            Pick(
                "cure",
                f"Which change would clearly lower the MSE of shop {advised} on this record?",
                options=CURES,
                right=cure,
                solution=seen[advised],
                wrong=dict.fromkeys(CURES, seen[advised]),
                points=2,
            ),
        ],
    )
