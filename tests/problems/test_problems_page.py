"""The example and the counts in docs/problems.md."""

import re
from collections import Counter

from support.course import ROOT
from support.grading import invoke
from support.own_problem import written_to

from prognose_edu.problems.files import bundled, find

PAGE = (ROOT / "docs/problems.md").read_text("utf-8")


def test_the_example_is_a_sound_problem(tmp_path):
    (example,) = re.findall(r"```python\n(import.*?)```", PAGE, re.S)
    done = invoke("problems", written_to(tmp_path, example, "own.py"))
    assert (done.exit_code, done.output.strip()) == (0, "own  Model or rival? (3 points)")


def test_each_lesson_has_the_problems_that_the_page_promises():
    files, core = find(bundled()), {1, 2, 3, 4, 5, 7, 13}
    assert f"lists the {len(files)} that" in PAGE
    assert Counter(file.lesson for file in files) == {
        lesson: 3 if lesson in core else 1 for lesson in range(1, 20) if lesson != 14
    }
    assert {file.lesson for file in files if file.example.picture} >= core
