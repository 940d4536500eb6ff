"""The public names, what an import costs, and the docs' links."""

import inspect
import re
import subprocess
import sys

import pytest
from support.course import LESSONS, ROOT

import prognose_edu as pe

# Callers pass these by position, so their order and defaults must never change.
POSITIONAL = {
    "rmse": "actual, forecast",
    "theil_w": "actual, forecast, horizon=1, base=None",
    "theil_u2": "actual, forecast, horizon=1, change='relative', base=None",
    "gova": "actual, forecast, horizon=4, base=None",
    "quality_matrix": "actual, forecast, horizon=4, change='relative', base=None",
    "linear_correction": "actual, forecast, through_origin=False",
    "diebold_mariano": "actual, forecast_a, forecast_b, horizon=1, loss='squared'",
    "wilcoxon_test": "actual, forecast_a, forecast_b, loss='squared'",
    "optimal_forecast": "distribution, loss",
    "evaluate": "table, measures=None",
}


@pytest.mark.parametrize("name", POSITIONAL)
def test_positional_arguments(name):
    parameters = inspect.signature(getattr(pe, name)).parameters.values()
    positional = [p.replace(annotation=p.empty) for p in parameters if p.kind != p.KEYWORD_ONLY]
    assert ", ".join(map(str, positional)) == POSITIONAL[name]


@pytest.mark.parametrize(
    "package", [pe, pe.datasets, pe.plots, pe.widgets], ids=lambda p: p.__name__
)
def test_every_public_name_loads_and_is_documented(package):
    names = set(package.__all__) - {"datasets", "plots", "widgets"}
    assert names
    for name in names:
        assert callable(value := getattr(package, name)) and value.__doc__, name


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


@pytest.mark.parametrize("page", ["README.md", "docs/lecturers.md", "notebooks/00_overview.ipynb"])
def test_every_lesson_is_listed_by_its_title(page):
    text = (ROOT / page).read_text("utf-8")
    for lesson in LESSONS:
        assert re.search(r"# \d\d · (.*?\?)", lesson.read_text("utf-8"))[1] in text
