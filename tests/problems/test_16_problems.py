import re
from math import sqrt
from statistics import NormalDist

import numpy as np
import pytest
from support.arithmetic import numbers_in, rows_in
from support.problems import check_problem, drawn, right_answers


def given(problem):
    text = " ".join(problem.question.split())
    labels = "σ =", "m_0 =", "s_0 =", "too many costs", "too few costs"
    return [int(re.search(rf"{label} (\d+)", text)[1]) for label in labels]


def test_prior_to_order():
    def by_hand(problem, r):
        sigma, prior_mean, prior_sd, over, under = given(problem)
        rows = rows_in(problem.question)
        k, n = r((sigma / prior_sd) ** 2), len(rows["Demand"])
        mean = r(r(r(k * prior_mean) + r(sum(rows["Demand"]))) / (k + n))
        doubt = r(sigma / r(sqrt(k + n)))
        spread = r(sqrt(r(r(doubt**2) + r(sigma**2))))
        z = rows["z"][rows["Level"].index(under / (over + under))]
        order = r(mean + r(z * spread))
        so_far, leeway = numbers_in(problem.parts[-1].question)
        assert abs(abs(order - so_far) - leeway) > 10
        change = "Order more." if order > so_far else "Order less."
        decision = change if abs(order - so_far) > leeway else "Keep the order."
        keys = {text: key for key, text in problem.parts[-1].options.items()}
        return {
            "mean": mean,
            "doubt": doubt,
            "spread": spread,
            "order": order,
            "decision": keys[decision],
        }

    check_problem("16_prior_to_order", by_hand)


def test_the_posterior_is_prior_times_likelihood():
    problem = drawn("16_prior_to_order", 0).problem
    sigma, prior_mean, prior_sd, *_ = given(problem)
    mu = np.arange(1400)
    misfit = sum(((a - mu) / sigma) ** 2 for a in rows_in(problem.question)["Demand"])
    weights = np.exp(-(((mu - prior_mean) / prior_sd) ** 2 + misfit) / 2)
    mean, answers = np.average(mu, weights=weights), right_answers(problem)
    assert answers["mean"] == pytest.approx(mean)
    assert answers["doubt"] ** 2 == pytest.approx(np.average((mu - mean) ** 2, weights=weights))


def test_the_table_has_the_normal_quantiles():
    rows = rows_in(drawn("16_prior_to_order", 0).problem.question)
    assert rows["z"] == [round(NormalDist().inv_cdf(level), 2) for level in rows["Level"]]
