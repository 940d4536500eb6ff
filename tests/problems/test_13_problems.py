import re
from fractions import Fraction

import pytest
from matplotlib.figure import Figure
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem, drawn


def only_lowest(risks):
    """The key with the lowest risk. A tie is a fault of the problem."""
    (best,) = [key for key, risk in risks.items() if risk == min(risks.values())]
    return best


def lin_lin(actual, forecast, over, under):
    return over * (forecast - actual) if forecast > actual else under * (actual - forecast)


def test_loss_matrix():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        chances = rows["Probability"]
        assert sum(chances) == pytest.approx(1)
        risks = {
            crowd: r(
                sum(r(p * x) for p, x in zip(chances, rows[f"Forecast “{crowd}”"], strict=True))
            )
            for crowd in rows["Outcome"]
        }
        return risks | {"scientist": r(min(1 - p for p in chances)), "best": only_lowest(risks)}

    check_problem("13_loss_matrix", by_hand)


def test_best_for_whom():
    def by_hand(problem, r):
        rows, found, winners = rows_in(problem.question), {}, []
        text = " ".join(problem.question.split())
        over, under = re.search(
            r"€(\d+) for [^€]* too high, and €(\d+) for .* too low", text
        ).groups()
        for user, prices in {"waiter": (1, 1), "cook": (int(over), int(under))}.items():
            means = {}
            for name in "Ann", "Ben":
                pairs = zip(rows["Outcome A"], rows[f"{name}'s forecast P"], strict=True)
                means[name] = r(r(sum(lin_lin(a, p, *prices) for a, p in pairs)) / 5)
                found[f"{user}_{name}"] = means[name]
            winners.append(only_lowest(means))
        his, hers = winners
        split = f"{his} for the waiter, and {hers} for the cook."
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return found | {"better": keys[f"{his} for both." if his == hers else split]}

    check_problem("13_best_for_whom", by_hand)


def test_one_distribution():
    """Each best forecast is found by trying all demands, and not by the rule for its loss."""

    def by_hand(problem, r):
        shown = problem.picture.draw.keywords
        bars = {int(a): Fraction(str(p)) for a, p in zip(*shown.values(), strict=True)}
        assert sum(bars.values()) == 1 and all(20 * p % 1 == 0 for p in bars.values())
        steps = {a: int(20 * p) for a, p in bars.items()}

        def best(loss):
            return only_lowest({P: sum(k * loss(A, P) for A, k in steps.items()) for P in bars})

        def order(text):
            prices = re.search(r"€(\d+) [^€]* too many, and €(\d+) [^€]* too few", text).groups()
            return best(lambda A, P: lin_lin(A, P, *map(int, prices)))

        *_, florist, successor = problem.parts
        (his,) = numbers_in(successor.question)
        (prices,) = [key for key, text in successor.options.items() if order(text) == his]
        return {
            "mode": best(lambda A, P: A != P),
            "mean": r(sum(r(float(a * p)) for a, p in bars.items())),
            "median": best(lambda A, P: abs(P - A)),
            "order": order(florist.question),
            "prices": prices,
        }

    check_problem("13_one_distribution", by_hand)


def test_the_bars_stand_at_the_demands_and_end_on_lines_of_the_grid():
    picture, figure = drawn("13_one_distribution", 0).problem.picture, Figure()
    picture.draw(figure)
    (ax,), shown = figure.axes, picture.draw.keywords
    assert [bar.get_center()[0] for bar in ax.patches] == pytest.approx(shown["demand"])
    assert [bar.get_height() for bar in ax.patches] == pytest.approx(shown["chances"])
    assert set(shown["chances"]) <= set(ax.get_yticks())
    assert all(line.get_visible() for line in ax.get_ygridlines())
