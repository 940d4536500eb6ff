"""The public names, what an import costs, and the docs' links."""

import json
import re
import runpy
import subprocess
import sys

import pytest
from support.course import LESSONS, ROOT

import prognose_edu as pe


def test_the_released_names_arguments_and_options_remain():
    script = runpy.run_path(str(ROOT / "scripts/record_api.py"))
    today, released = dict(script["public_api"]()), json.loads(script["RECORD"].read_bytes())
    assert set(released) - set(today) == set()
    # An argument that was required may get a default.
    today = {name: {*parts, *(p.partition("=")[0] for p in parts)} for name, parts in today.items()}
    lost = [(name, part) for name in released for part in released[name] if part not in today[name]]
    assert lost == []
    assert set(today) - set(released) == set(), "run scripts/record_api.py"


@pytest.mark.parametrize(
    "package",
    [pe, pe.measures, pe.inference, pe.decision, pe.datasets, pe.plots, pe.widgets],
    ids=lambda p: p.__name__,
)
def test_every_public_name_loads_and_is_documented(package):
    names = set(package.__all__) - {
        "datasets",
        "decision",
        "inference",
        "measures",
        "plots",
        "widgets",
    }
    assert names
    for name in names:
        assert callable(value := getattr(package, name)) and value.__doc__, name


@pytest.mark.parametrize("part", ["measures", "inference", "decision"])
def test_each_part_of_the_reference_lists_the_flat_names_that_it_defines(part):
    package = getattr(pe, part)
    homes = {name: getattr(getattr(pe, name), "__module__", "") for name in pe.__all__}
    own = sorted(name for name, home in homes.items() if home.startswith(f"{package.__name__}."))
    assert dir(package) == own
    assert all(getattr(package, name) is getattr(pe, name) for name in own)


def test_a_function_is_not_hidden_by_the_file_of_its_name():
    code = (
        "from prognose_edu.measures.gova import fit; import prognose_edu as pe; pe.report; "
        "print(pe.measures.gova, pe.measures.catalogue, pe.decision.risk, "
        "pe.inference.diebold_mariano)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).count("<function") == 4


def test_a_measure_loads_no_plotting_and_no_jupyter():
    code = "import sys, prognose_edu as pe; pe.rmse([1], [2]); pe.datasets; print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-c", code], text=True).split())
    assert "pandas" in loaded
    assert not loaded & {"scipy", "matplotlib", "ipywidgets", "IPython", "typer"}


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda p: p.name
)
def test_links_in_the_docs_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_the_readme_links_every_page_of_the_docs():
    linked = re.findall(r"\]\(docs/([\w-]+\.md)\)", (ROOT / "README.md").read_text("utf-8"))
    assert set(linked) == {page.name for page in ROOT.glob("docs/*.md")}


@pytest.mark.parametrize("page", ["README.md", "docs/teaching.md", "notebooks/00_overview.ipynb"])
def test_every_lesson_is_listed_by_its_title(page):
    text = (ROOT / page).read_text("utf-8")
    for lesson in LESSONS:
        assert re.search(r"# \d\d · (.*?\?)", lesson.read_text("utf-8"))[1] in text
