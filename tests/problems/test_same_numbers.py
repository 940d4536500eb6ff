"""A seed gives the same numbers on any machine and in every release."""

import hashlib
import json
import runpy
from collections import Counter
from pathlib import Path

import pytest
from scipy import stats
from support.course import ROOT

from prognose_edu.authoring import Dice
from prognose_edu.problems.files import bundled, find

RECORD = json.loads(Path(__file__).with_name("draws.json").read_bytes())
samples = runpy.run_path(ROOT / "scripts" / "record_draws.py")["samples"]


@pytest.mark.parametrize("name", sorted({*RECORD, *bundled()}))
def test_a_bundled_problem_keeps_its_name_and_its_numbers(name):
    assert samples(*find([name])) == RECORD[name]


def test_the_dice_are_sha_256_of_the_seed_the_attempt_and_a_counter():
    def hashed(text):
        return int(hashlib.sha256(text.encode()).hexdigest(), 16)

    dice = Dice("Müller", 7)
    first, second, third = (hashed(f'["M\\u00fcller", 7, {count}]') for count in range(3))
    assert dice.integer(-5, 1000) == first % 1006 - 5
    assert dice.choice("abc") == "abc"[second % 3]
    assert dice.normal(1)[0] == (sum(third // 1000**i % 1000 for i in range(12)) - 5994) / 1000
    assert dice.aim(range(100)) == hashed('["M\\u00fcller", "aim", 1]') % 100


def test_the_dice_are_fair():
    dice = Dice("fair")
    orders = Counter(tuple(dice.shuffled("abc")) for _ in range(3000))
    assert len(orders) == 6 and stats.chisquare(list(orders.values())).pvalue > 0.01
    assert stats.kstest(dice.normal(3000), "norm").pvalue > 0.01
