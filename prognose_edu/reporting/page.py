"""The report as HTML. The template escapes every value."""

from math import isnan

import pandas as pd
from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from prognose_edu import __version__
from prognose_edu.inference.significance import format_pvalue
from prognose_edu.reporting.findings import Findings
from prognose_edu.reporting.plain import cells, rows_left_out
from prognose_edu.reporting.verdict import Verdict, is_short, verdict
from prognose_edu.results import format_number
from prognose_edu.text import printable


def as_html(
    table: pd.DataFrame,
    preface: list[str],
    findings: list[Findings],
    rankings: list[Verdict],
    notes: list[str],
    *,
    name: str,
    levels: bool,
) -> str:
    """The report as a part of a page, which a notebook can show."""
    from prognose_edu.reporting.figures import drawings  # matplotlib is slow to load

    sections = [(found, verdict(found), is_short(found), drawings(found)) for found in findings]
    return _template("report.html").render(
        cells=cells(table),
        preface=preface,
        left_out=rows_left_out(table),
        sections=sections,
        rankings=rankings,
        notes=notes,
        name=name,
        levels=levels,
        version=__version__,
    )


def as_page(body: str, name: str) -> str:
    """A page of its own around the result of `as_html`."""
    return _template("page.html").render(body=body, name=name)


def _template(name: str) -> Template:
    environment = Environment(
        loader=PackageLoader("prognose_edu.reporting", ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": format_number, "p": _pvalue, "printable": printable}
    return environment.get_template(name)


def _pvalue(pvalue: float) -> str:
    return "undefined" if isnan(pvalue) else format_pvalue(pvalue).removeprefix("p ").lstrip("= ")
