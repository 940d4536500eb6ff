"""What holds for all bundled problems. Each has its own calculation in the file of its lesson."""

import dataclasses
from pathlib import Path
from types import FunctionType

import numpy as np
import pandas as pd
import pytest
from support.problems import drawn

import prognose_edu as pe
from prognose_edu.problems.files import bundled, find
from prognose_edu.problems.pictures import picture_file

each_problem = pytest.mark.parametrize("name", bundled())


@each_problem
def test_has_an_independent_calculation(name):
    tests = Path(__file__).with_name(f"test_{name[:2]}_problems.py").read_text("utf-8")
    assert f'check_problem("{name}"' in tests


class Nudged:
    """The library, with the last bits of each result changed as another machine might."""

    def __init__(self, wrapped, factor):
        self.wrapped, self.factor, self.calls = wrapped, factor, 0

    def __getattr__(self, name):
        found = getattr(self.wrapped, name)
        if not isinstance(found, FunctionType):
            return found

        def call(*arguments, **options):
            self.calls += 1
            return self.nudged(found(*arguments, **options))

        return call

    def nudged(self, value):
        if isinstance(value, float | np.ndarray | pd.Series) and np.asarray(value).dtype == float:
            return value * self.factor
        if dataclasses.is_dataclass(value):
            for name, field in list(vars(value).items()):
                object.__setattr__(value, name, self.nudged(field))
        return value


@each_problem
def test_its_answers_come_from_the_library_whose_last_bits_decide_nothing(name, monkeypatch):
    (file,) = find([name])
    usual = [drawn(name, seed) for seed in range(25)]
    for factor in 1 - 1e-14, 1 + 1e-14:
        monkeypatch.setitem(file.function.__globals__, "pe", library := Nudged(pe, factor))
        again = [file.draw(seed) for seed in range(25)]
        assert [each.fingerprint for each in again] == [each.fingerprint for each in usual]
        assert library.calls


@each_problem
def test_a_picture_fits_the_page_and_is_described(name):
    first = drawn(name, 0)
    assert first.problem.formulas or first.problem.picture
    if picture := first.problem.picture:
        assert picture.size[0] <= 6.5 and len(picture.alt) > 20
        assert picture_file(first, "svg") != picture_file(drawn(name, 1), "svg")
