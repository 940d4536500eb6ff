"""Sheets that install packages. The grader's environment is a throw-away, and no index is used."""

import os
import subprocess
import sysconfig

import pytest
from nbformat.v4 import new_code_cell
from support import sheets
from support.grading import SHEET, answered, checksums, command, hand_in, rows, zipped

from prognose_edu.grading import environment

pytestmark = pytest.mark.slow


def wheel(folder, name, version):
    info = f"{name}-{version}.dist-info"
    content = {
        f"{name}.py": f"VERSION = {version}",
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n",
        f"{info}/WHEEL": "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n",
        f"{info}/RECORD": f"{name}.py,,\n{info}/METADATA,,\n{info}/WHEEL,,\n{info}/RECORD,,\n",
    }
    return hand_in(folder / f"{name}-{version}-py3-none-any.whl", zipped(content))


def test_installing_changes_neither_the_grader_nor_the_next_students_mark(tmp_path):
    python = environment.create(tmp_path / "grader")
    scripts = [str(python.parent), sysconfig.get_path("scripts"), os.defpath]
    variables = os.environ | {"PATH": os.pathsep.join(scripts), "PYTHONDONTWRITEBYTECODE": "1"}
    variables |= {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path)}
    for package in ("numbersx", 1), ("numbersx", 2), ("drawing", 1):
        wheel(tmp_path, *package)
    subprocess.run([python, "-m", "pip", "install", "-q", "numbersx"], env=variables, check=True)
    before = checksums(tmp_path / "grader")

    needs_two = "import numbersx\nthe_fault = 'abc'[numbersx.VERSION]"
    needs_drawing = "import drawing\ntimid_or_not = RIGHT if drawing.VERSION else ''"
    right = repr(sheets.tasks_of(SHEET)["timid_or_not"].right)
    needs = {"the_fault": needs_two, "timid_or_not": needs_drawing.replace("RIGHT", right)}
    installs, removal = answered(**needs), [str(python), "-m", "pip", "uninstall", "-y", "numbersx"]
    installs.cells[:0] = map(
        new_code_cell,
        [
            '!pip install "numbersx<2"',
            "%pip install drawing",
            f"import subprocess; subprocess.run({removal})",
        ],
    )
    for name, notebook in {"a": answered(**needs), "b": installs, "c": answered(**needs)}.items():
        hand_in(tmp_path / "in" / f"{name}.ipynb", notebook)
    options = [tmp_path / "in", "--out", tmp_path / "out", "--jobs", 1, "--timeout", 120]
    subprocess.run([python, *command(*options)[1:]], env=variables, check=True)

    assert checksums(tmp_path / "grader") == before
    lacks = "the grader lacks drawing; not final: what the grader lacks may have cost timid_or_not"
    assert [(row["score"], row["status"]) for row in rows(tmp_path / "out")] == [
        ("10", lacks),
        ("11", "installed drawing 1 for this sheet alone"),
        ("10", lacks),
    ]
