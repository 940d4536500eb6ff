import re
from math import sqrt
from statistics import fmean, linear_regression

from matplotlib.figure import Figure
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem, drawn


def given(symbol, problem):
    return float(re.search(rf"\b{symbol} = (\d+(\.\d+)?)", problem.question)[1])


def mse(A, P):
    return fmean((p - a) ** 2 for a, p in zip(A, P, strict=True))


def test_shares_and_advice():
    def by_hand(problem, r):
        rows, rho = rows_in(problem.question), given("r", problem)
        (mean_a, s_a), (mean_p, s_p) = rows["Outcome A"], rows["Forecast P"]
        bias, slope = r((mean_p - mean_a) ** 2), r(r(s_p - r(rho * s_a)) ** 2)
        total = r(bias + slope + r(r(1 - rho**2) * r(s_a**2)))
        um, ur, b = r(bias / total), r(slope / total), r(r(rho * s_a) / s_p)
        swings = "keep" if ur < 0.1 else "shrink" if b < 1 else "widen"
        if um > 0.1:
            advice = f"Shift the forecasts, and {swings} their swings."
        elif ur > 0.1:
            advice = f"Only {swings} their swings."
        else:
            advice = "Leave the forecasts as they are."
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {"mse": total, "um": um, "ur": ur, "b": b, "advice": keys[advice]}

    check_problem("04_shares_and_advice", by_hand)


def test_too_smooth():
    def by_hand(problem, r):
        rows, rho, s_a = rows_in(problem.question), given("r", problem), given("s_A", problem)
        A, P = rows["Outcome A"], rows["Forecast P"]
        mean, factor = numbers_in(problem.parts[3].question)
        assert fmean(A) == fmean(P) == mean and mse(A, [mean] * 5) == s_a**2

        def rescaled(k):
            return mse(A, [mean + k * (p - mean) for p in P])

        total, s_p = r(mse(A, P)), r(sqrt(r(mse(P, [mean] * 5))))
        assert factor * s_p == s_a
        tried = {"shrink": rescaled(0.9), "keep": rescaled(1), "widen": rescaled(1.1)}
        return {
            "mse": total,
            "us": r(r((s_p - s_a) ** 2) / total),
            "ur": r(r((s_p - r(rho * s_a)) ** 2) / total),
            "widened": r(rescaled(factor)),
            "advice": min(tried, key=tried.get),
        }

    check_problem("04_too_smooth", by_hand)


def test_four_shops():
    def plain_winner(scores):
        second, first = sorted(scores, key=scores.get)[-2:]
        assert scores[first] > max(0.5, 4 * scores[second])
        return first

    def by_hand(problem, r):
        """Repair each record in two steps, and see how much of the MSE goes with each."""
        um, ur, left, cures = {}, {}, {}, {}
        for shop, record in problem.picture.draw.keywords["records"].items():
            A, P = (series.tolist() for series in record)
            assert min(A + P) > 0 and max(A + P) < 100
            (b, a), bias, total = linear_regression(P, A), fmean(P) - fmean(A), mse(A, P)
            shifted, left[shop] = mse(A, [p - bias for p in P]), mse(A, [a + b * p for p in P])
            um[shop], ur[shop] = 1 - shifted / total, (shifted - left[shop]) / total
            found = ["high" if bias > 0 else "low"] * (um[shop] > 1e-9)
            found += ["wide" if b < 1 else "narrow"] * (ur[shop] > 1e-9)
            (cures[shop],) = found or ["none"]
        return {
            "um": plain_winner(um),
            "ur": plain_winner(ur),
            "tightest": plain_winner({shop: 10 / x for shop, x in left.items()}),
            "cure": cures[re.search(r"shop (\d)", problem.parts[3].question)[1]],
        }

    check_problem("04_four_shops", by_hand)


def test_each_shop_has_its_forecasts_across_and_its_outcomes_up():
    picture = drawn("04_four_shops", 0).problem.picture
    picture.draw(figure := Figure())
    records = picture.draw.keywords["records"]
    for ax, (shop, (A, P)) in zip(figure.axes, records.items(), strict=True):
        assert ax.get_title() == f"Shop {shop}"
        assert [list(values) for values in ax.lines[0].get_data()] == [list(P), list(A)]
    corner = figure.axes[2]
    assert (corner.get_xlabel(), corner.get_ylabel()) == ("Forecast P", "Outcome A")
