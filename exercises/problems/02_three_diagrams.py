"""Read from three prediction-realisation diagrams what, if anything, each forecaster does wrong."""

from functools import partial
from typing import NamedTuple

import numpy as np
from matplotlib.figure import Figure

import prognose_edu as pe
from prognose_edu.authoring import Array, Dice, Pick, Picture, Problem, num

POINTS = 30
EDGE = 8  # both axes run from −EDGE to EDGE


class Kind(NamedTuple):
    """A kind of forecaster: its regression line a + bP, the line's look, and what would help."""

    intercept: float
    slope: float
    diagnosis: str
    look: str
    advice: str


KINDS = {
    "faultless": Kind(
        0,
        1,
        "The model looks faultless.",
        "lies on the 45° line",
        "Leave the forecasts as they are.",
    ),
    "pessimistic": Kind(
        2.5,
        1,
        "The model is pessimistic.",
        "runs parallel to the 45° line and below it, where the forecasts are too low",
        "Add the same amount to every forecast.",
    ),
    "optimistic": Kind(
        -2.5,
        1,
        "The model is optimistic.",
        "runs parallel to the 45° line and above it, where the forecasts are too high",
        "Take the same amount off every forecast.",
    ),
    "timid": Kind(
        0,
        2,
        "The model is timid.",
        "passes through the origin and is flatter than the 45° line",
        "Predict larger changes, both upwards and downwards.",
    ),
    "bold": Kind(
        0,
        0.5,
        "The model is too bold.",
        "passes through the origin and is steeper than the 45° line",
        "Predict smaller changes, both upwards and downwards.",
    ),
}


def plot(
    figure: Figure, *, records: list[tuple[Array, Array]], lines: list[tuple[float, float]]
) -> None:
    ends, ticks = np.array([-EDGE, EDGE]), [-5, 0, 5]
    axes = figure.subplots(1, 3, sharey=True)
    for i, ax in enumerate(axes):
        (actual, forecast), (a, b) = records[i], lines[i]
        ax.plot(actual, forecast, "o", color="C1", markersize=3)
        ax.plot(ends, ends, color="C0", linewidth=1)
        ax.plot(a + b * ends, ends, "--", color="C2", linewidth=2.5)
        ax.set(xlim=ends, ylim=ends, xticks=ticks, yticks=ticks, aspect="equal")
        ax.set(title=f"Model {i + 1}", xlabel="realised change A")
        ax.grid()
    axes[0].set_ylabel("predicted change P")


def record(dice: Dice, kind: Kind) -> tuple[Array, Array]:
    """Outcomes and forecasts whose regression line is exactly that of this kind."""
    foreseen = np.linspace(-3.5, 3.5, POINTS)
    surprise = dice.integers(-160, 160, POINTS) / 100
    # The surprises get a mean of 0, and lose whatever slope they have by chance.
    surprise -= surprise.mean() + foreseen * (foreseen @ surprise) / (foreseen @ foreseen)
    return foreseen + surprise, (foreseen - kind.intercept) / kind.slope


def part(place: int, name: str, line: tuple[float, float], *, is_advice: bool) -> Pick:
    kind, (a, b) = KINDS[name], line
    seen = f"The dashed line of model {place} {kind.look}."
    why = "" if kind.slope == 1 else "Since A runs to the right, a larger b makes the line flatter."
    conclusion = kind.advice if is_advice else ""
    return Pick(
        f"model_{place}",
        f"What would you advise the makers of model {place}, on this record?"
        if is_advice
        else f"What does the diagram of model {place} show?",
        options={key: each.advice if is_advice else each.diagnosis for key, each in KINDS.items()},
        right=name,
        solution=f"""
        {seen} Its intercept, the A at which it reaches P = 0, is a = {num(a)}. Its slope is
        b = {num(b)}. {why}

        {kind.diagnosis} {conclusion}
        """,
        wrong={
            key: f"That would fit a line that {each.look}. {seen}" for key, each in KINDS.items()
        },
        points=2 if is_advice else 1,
    )


def draw(dice: Dice) -> Problem:
    names = dice.shuffled(KINDS)[:3]
    records = [record(dice, KINDS[name]) for name in names]
    fits = [pe.linear_correction(actual, forecast) for actual, forecast in records]
    lines = [(fit.intercept, fit.slope) for fit in fits]
    return Problem(
        "Three diagrams",
        f"""
        Three models have each forecast the growth of {POINTS} firms' sales, in per cent. Here are
        their prediction-realisation diagrams. The thin line is the 45° line. The dashed one is the
        regression line of A on P: average A = a + bP. No model has more than one fault. The data
        are simulated.
        """,
        picture=Picture(
            partial(plot, records=records, lines=lines),
            alt="Three prediction-realisation diagrams, each with a cloud of points, the 45° line "
            "and a dashed regression line.",
            size=(6.5, 2.6),
        ),
        parts=[
            part(place, name, line, is_advice=place == 3)
            for place, (name, line) in enumerate(zip(names, lines, strict=True), 1)
        ],
    )
