from statistics import fmean, linear_regression

import pytest
from matplotlib.figure import Figure
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem, drawn

from prognose_edu.problems.marking import mark


def test_fit_the_line():
    def by_hand(problem, r):
        n, rho, before = numbers_in(problem.question)[:3]
        rows, (new,) = rows_in(problem.question), numbers_in(problem.parts[2].question)
        (mean_a, s_a), (mean_p, s_p) = rows["Outcome A"], rows["Forecast P"]
        bias = (mean_p - mean_a) ** 2
        assert before == pytest.approx(bias + s_p**2 + s_a**2 - 2 * rho * s_p * s_a)
        b = r(r(rho * s_a) / s_p)
        a = r(mean_a - r(b * mean_p))
        after = r(r(1 - rho**2) * s_a**2)
        if r(1 - r(after / before)) < 3 * 2 / n:
            verdict = "chance"
        else:
            verdict = "bias" if bias > (s_p - rho * s_a) ** 2 else "slope"
        return {"b": b, "a": a, "corrected": r(a + r(b * new)), "after": after, "verdict": verdict}

    check_problem("05_fit_the_line", by_hand)


def test_out_of_sample():
    def by_hand(problem, r):
        earlier, a, b = numbers_in(problem.question)[:3]
        rows = rows_in(problem.question)
        A, P = rows["Outcome A"], rows["Raw forecast P"]
        raw, corrected, average = (
            r(r(sum((p - x) ** 2 for p, x in zip(forecast, A, strict=True))) / 4)
            for forecast in (P, [r(a + r(b * p)) for p in P], [earlier] * 4)
        )
        if corrected < min(raw, average):
            beaten = "Both the raw forecast and the earlier average."
        elif corrected > max(raw, average):
            beaten = "Neither the raw forecast nor the earlier average."
        else:
            beaten = "Only the raw forecast." if raw > average else "Only the earlier average."
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {"raw": raw, "corrected": corrected, "average": average, "beaten": keys[beaten]}

    check_problem("05_out_of_sample", by_hand)


def test_read_the_line():
    def by_hand(problem, r):
        shown = problem.picture.draw.keywords
        A, P = shown["actual"].tolist(), shown["forecast"].tolist()
        b, a = linear_regression(P, A)
        assert (shown["a"], shown["b"]) == pytest.approx((a, b))
        assert min(A + P) > -6 and max(A + P) < 10
        for height in a, a + 4 * b:  # the two crossings of the grid that the solution reads
            assert height == pytest.approx(round(height), abs=1e-9) and -6 < height < 10
        assert numbers_in(problem.parts[3].question) == pytest.approx([len(P), fmean(P)])
        (new,) = numbers_in(problem.parts[2].question)
        line = [a + b * p for p in P]
        mean = "raises" if fmean(line) > fmean(P) else "lowers"
        swings = "widens" if max(line) - min(line) > max(P) - min(P) else "damps"
        effect = f"It {mean} their mean, and {swings} their swings."
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {"a": r(a), "b": r(b), "corrected": r(r(a) + r(r(b) * new)), "effect": keys[effect]}

    check_problem("05_read_the_line", by_hand)


@pytest.mark.parametrize("sign", ["", " %"])
def test_the_intercept_counts_with_or_without_the_per_cent_sign_of_its_axis(sign):
    problem = drawn("05_read_the_line", 0).problem
    height = round(problem.picture.draw.keywords["a"])
    assert mark(problem, {"a": f"{height}{sign}"})["a"].state == "right"


def test_the_line_is_drawn_with_the_forecast_across_and_the_outcome_up():
    picture = drawn("05_read_the_line", 0).problem.picture
    picture.draw(figure := Figure())
    (ax,), shown = figure.axes, picture.draw.keywords
    points, line, diagonal = ([list(x) for x in each.get_data()] for each in ax.lines[:3])
    assert points == [list(shown["forecast"]), list(shown["actual"])]
    assert tuple(linear_regression(*line)) == pytest.approx(tuple(linear_regression(*points)))
    assert diagonal[0] == diagonal[1]
    assert [each.get_linestyle() for each in ax.lines[1:3]] == ["-", "--"]
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Forecast P, %", "Outcome A, %")
