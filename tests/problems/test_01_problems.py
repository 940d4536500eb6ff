import re
from math import sqrt

from matplotlib.figure import Figure
from support.arithmetic import rows_in
from support.problems import check_problem, drawn


def errors_of(actual, forecast):
    return [p - a for a, p in zip(actual, forecast, strict=True)]


def mae(errors, r):
    return r(sum(map(abs, errors)) / len(errors))


def rmse(errors, r):
    return r(sqrt(r(sum(e**2 for e in errors) / len(errors))))


def test_removing_a_bias():
    def by_hand(problem, r):
        rows = rows_in(problem.question)
        errors = errors_of(rows["Outcome A"], rows["Forecast P"])
        me = r(sum(errors) / 6)
        shifted = [e - me for e in errors]
        before, after = mae(errors, r), mae(shifted, r)
        assert rmse(shifted, r) < rmse(errors, r)
        if after < before:
            effect = "The MAE and the RMSE both fall."
        else:
            effect = (
                f"The RMSE falls, and the MAE {'rises' if after > before else 'stays the same'}."
            )
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "me": me,
            "mae": before,
            "rmse": rmse(errors, r),
            "new_mae": after,
            "effect": keys[effect],
        }

    check_problem("01_removing_a_bias", by_hand)


def test_two_forecasters():
    def by_hand(problem, r):
        rows, found = rows_in(problem.question), {}
        for name in "cook", "app":
            errors = errors_of(rows["Outcome A"], rows[f"The {name}'s forecast P"])
            found |= {f"{name}_MAE": mae(errors, r), f"{name}_RMSE": rmse(errors, r)}
        winners = {
            by: "cook" if found[f"cook_{by}"] < found[f"app_{by}"] else "app"
            for by in ("MAE", "RMSE")
        }
        assert winners["MAE"] != winners["RMSE"]
        by = "RMSE" if "does four times" in problem.question else "MAE"
        return found | {"better": f"{winners[by]} by {by}"}

    check_problem("01_two_forecasters", by_hand)


def test_errors_in_a_picture():
    def by_hand(problem, r):
        shown = problem.picture.draw.keywords
        assert all(0 < x < 14 and x == int(x) for x in [*shown["actual"], *shown["forecast"]])
        errors = errors_of(shown["actual"], shown["forecast"])
        target, made, published = map(int, re.findall(r"week\s+(\d+)", problem.question))
        asked = int(re.search(r"week (\d+)", problem.parts[1].question)[1]) + target - made
        me, worst = r(sum(errors) / 8), max(errors, key=abs)
        side = "high" if me > 0 else "low"
        claims = {
            f"and too {side} in most weeks": sum(e * me > 0 for e in errors) > 4,
            "but only because of one large miss": (sum(errors) - worst) * me <= 0,
        }
        (claim,) = (text for text, is_true in claims.items() if is_true)
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "horizon": target - published,
            "error": errors[list(shown["weeks"]).index(asked)],
            "me": me,
            "share": r(worst**2 / sum(e**2 for e in errors)),
            "lean": keys[f"Too {side} on average, {claim}."],
        }

    check_problem("01_errors_in_a_picture", by_hand)


def test_the_picture_has_outcomes_and_forecasts_at_their_targets():
    picture = drawn("01_errors_in_a_picture", 0).problem.picture
    picture.draw(figure := Figure())
    shown, (ax,) = picture.draw.keywords, figure.axes
    assert {line.get_label(): list(map(list, line.get_data())) for line in ax.lines} == {
        "outcome A": [list(shown["weeks"]), list(shown["actual"])],
        "forecast P": [list(shown["weeks"]), list(shown["forecast"])],
    }
    assert list(ax.get_yticks()) == list(range(15))
