"""The report as HTML. The template escapes every value."""

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from prognose_edu import __version__
from prognose_edu.reporting import plain
from prognose_edu.reporting.contents import Contents
from prognose_edu.reporting.findings import FAULT_LEVEL
from prognose_edu.reporting.progress import Progress
from prognose_edu.results import format_number
from prognose_edu.text import printable


def as_html(contents: Contents, name: str, progress: Progress) -> str:
    """The report as a part of a page, which a notebook can show."""
    progress.say("Drawing")
    from prognose_edu.reporting.figures import by_horizon, drawings  # matplotlib is slow to load

    horizons = {key: each.address() for key, each in by_horizon(contents.pooled).items()}
    pictures = [
        {key: each.address() for key, each in drawings(section.found).items()}
        for section in progress.over(contents.sections, "Drawing series")
    ]
    return _template("report.html").render(
        vars(contents),
        horizons=horizons,
        pictures=pictures,
        name=name,
        plain=plain,
        fault_level=FAULT_LEVEL,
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
    environment.filters |= {"number": format_number, "p": plain.bare_pvalue, "printable": printable}
    return environment.get_template(name)
