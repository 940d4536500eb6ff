from itertools import pairwise
from math import sqrt

from matplotlib.figure import Figure
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem, drawn


def test_three_rivals():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        A, P = rows["Outcome A"], rows["Forecast P"]
        squares = [(p - a) ** 2 for a, p in zip(A, P, strict=True)]
        mean = r(sum(A) / 5)
        u = r(sqrt(r(sum(squares) / sum(a**2 for a in A))))
        v = r(sqrt(r(sum(squares) / sum((a - mean) ** 2 for a in A))))
        w = r(sqrt(r(sum(squares[1:]) / sum((A[t] - A[t - 1]) ** 2 for t in range(1, 5)))))
        beaten = {
            "UVW": "All three.",
            "UV": "Only “no change” and the average change.",
            "UW": "Only “no change” and the last change.",
            "U": "Only “no change”.",
            "W": "Only the last change.",
            "": "None of them.",
        }["U" * (u < 1) + "V" * (v < 1) + "W" * (w < 1)]
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {"squares": sum(squares), "u": u, "v": v, "w": w, "beaten": keys[beaten]}

    check_problem("03_three_rivals", by_hand)


def test_flattered_by_growth():
    def by_hand(problem, r):
        _, (mean,), (sd,), (rmse,) = rows_in(problem.question).values()
        (boost,) = numbers_in(problem.parts[3].question)
        no_change, boosted = (r(sqrt(r(r(sd**2) + r(x**2)))) for x in (mean, mean + boost))
        u, v = r(rmse / no_change), r(rmse / sd)
        if u > 1:
            claim = "It loses to both “no change” and the average change."
        elif v > 1:
            claim = "It beats “no change”, but loses to the average change."
        else:
            claim = "It beats “no change”, and the average change too."
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "no_change": no_change,
            "u": u,
            "v": v,
            "boosted_u": r(rmse / boosted),
            "claim": keys[claim],
        }

    check_problem("03_flattered_by_growth", by_hand)


def test_strong_and_weak_rivals():
    def scores(actual):
        """U, V and W of a forecast with an RMSE of 2."""
        assert all(-9 < a < 16 for a in actual)  # no point is cut off
        mean = sum(actual) / len(actual)
        rivals = actual, [a - mean for a in actual], [b - a for a, b in pairwise(actual)]
        return [2 / sqrt(sum(e**2 for e in errors) / len(errors)) for errors in rivals]

    def by_hand(problem, r):
        growth = problem.picture.draw.keywords["growth"]
        found = {country: scores(actual.tolist()) for country, actual in growth.items()}
        # The eye needs wide gaps: one country must pass even a lax test, and no other.
        (flattered,) = (country for country, (u, v, _) in found.items() if u < 0.99 * v)
        (persistent,) = (country for country, (_, v, w) in found.items() if w > 0.7 * v)
        (calm,) = (country for country, (_, v, _) in found.items() if v > 0.6)
        assert found[flattered][0] < 0.5 * found[flattered][1]
        assert found[persistent][2] > 3 * found[persistent][1] and found[calm][1] > 2
        (asked,) = numbers_in(problem.parts[3].question)
        u, v, w = found[f"{asked:.0f}"]
        assert all(score < 0.6 or score > 1.3 for score in (u, v, w))
        beaten = {
            "UVW": "All three.",
            "UV": "Only “no change” and the average change.",
            "U": "Only “no change”.",
            "": "None of them.",
        }["U" * (u < 1) + "V" * (v < 1) + "W" * (w < 1)]
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "flattered": flattered,
            "persistent": persistent,
            "calm": calm,
            "beaten": keys[beaten],
        }

    check_problem("03_strong_and_weak_rivals", by_hand)


def test_each_country_is_drawn_under_its_name_and_on_one_scale():
    picture = drawn("03_strong_and_weak_rivals", 0).problem.picture
    picture.draw(figure := Figure())
    assert {ax.get_title(): list(ax.lines[0].get_ydata()) for ax in figure.axes} == {
        f"Country {country}": list(actual)
        for country, actual in picture.draw.keywords["growth"].items()
    }
    assert {ax.get_ylim() for ax in figure.axes} == {(-9, 16)}
