"""A lecturer's own problem, in German, and a student who solves it from the page."""

import re
from math import sqrt

SOURCE = """
from math import sqrt

from prognose_edu.authoring import Number, Pick, Problem, is_clear_of, num


def draw(dice):
    x, y, rival = dice.integer(11, 60), dice.integer(11, 60), dice.integer(20, 50)
    mse = (x**2 + y**2) / 2
    dice.require(is_clear_of(sqrt(mse), rival, by=3))
    return Problem(
        "Größer als der Gegner?",
        f"Die Fehler sind {x} und {y}. Der <b>Gegner</b> hat einen RMSE von {rival}.",
        parts=[
            Number("mae", "MAE?", answer=(x + y) / 2, solution=f"({x} + {y}) / 2", tolerance=0),
            Number(
                "mse",
                "MSE?",
                answer=mse,
                solution=f"Die Lösung ist {num(mse)}.",
                wrong={"Das ist die Summe.": 2 * mse},
                points=2,
            ),
            Number("rmse", "RMSE?", answer=sqrt(mse), solution="Wurzel.", follows="sqrt(mse)"),
            Pick(
                "winner",
                "Wer gewinnt?",
                options={"sie": "Sie.", "er": "Der Gegner.", "keiner": "Keiner."},
                right="sie" if sqrt(mse) < rival else "er",
                solution="Der kleinere RMSE gewinnt.",
                wrong={"keiner": "Die Werte sind verschieden."},
                follows={"sie": f"rmse < {rival}", "er": f"rmse > {rival}"},
            ),
        ],
    )
"""


def written_to(folder, source=SOURCE, name="fehler.py"):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / name).write_text(source, "utf-8")
    return folder / name


def solved_from(html, mse_factor=1):
    """The answers to the question on a page. A factor makes a slip, from which the rest follows."""
    x, y, rival = map(int, re.search(r"sind (\d+) und (\d+)\..* von (\d+)", html).groups())
    mse = mse_factor * (x**2 + y**2) / 2
    winner = "Sie" if sqrt(mse) < rival else "Der Gegner"
    return {
        "a": str((x + y) / 2).replace(".", ","),
        "b": f"{mse:.1f}",
        "c": round(sqrt(mse), 2),
        "d": re.search(rf"\((\w)\) {winner}\.", html)[1].lower(),
    }
