"""``evaluate``."""

import inspect
from pathlib import Path
from typing import Annotated, Any

import typer

from prognose_edu.cli import one_line_errors
from prognose_edu.reading.options import OPTIONS, About, parse_pairs
from prognose_edu.text import printable

_TYPED: dict[str, tuple[Any, str]] = {
    "columns": (list[str], "NAME"),
    "pairs": (list[str], "NAME=VALUE"),
    "number": (int, "N"),
    "flag": (bool, ""),
    "text": (str, "TEXT"),
}


def evaluate(
    file: Annotated[
        Path, typer.Argument(help="A CSV, TSV, xlsx, ods or xls file.", metavar="FILE")
    ],
    csv: Annotated[Path | None, typer.Option(help="Write the table here.")] = None,
    html: Annotated[Path | None, typer.Option(help="Write the report with figures here.")] = None,
    latex: Annotated[Path | None, typer.Option(help="Write a rounded table here.")] = None,
    levels: Annotated[
        bool,
        typer.Option("--levels/--changes", help="What the numbers are. Growth rates are changes."),
    ] = True,
    probabilities: Annotated[
        bool | None, typer.Option(help="Whether the forecasts are probabilities of a 1.")
    ] = None,
    change: Annotated[
        str, typer.Option(help="How levels become changes: absolute, relative or log.")
    ] = "absolute",
    only: Annotated[
        list[str] | None,
        typer.Option(help="Judge only this variable, forecaster or horizon.", metavar="KEY=VALUE"),
    ] = None,
    start: Annotated[
        str | None,
        typer.Option(help="The first period to judge, such as 2010Q3.", metavar="PERIOD"),
    ] = None,
    end: Annotated[
        str | None, typer.Option(help="The last period to judge, such as 2019.", metavar="PERIOD")
    ] = None,
    ordered: Annotated[
        bool | None,
        typer.Option("--ordered/--unordered", help="Whether the rows are in time order."),
    ] = None,
    details: Annotated[int, typer.Option(help="How many series get a verdict.")] = 12,
    overlap: Annotated[
        int, typer.Option(help="How many periods an outcome adds up: 4 for quarters on a year ago.")
    ] = 1,
    progress: Annotated[bool, typer.Option(help="Say how far a long report has come.")] = True,
    **reading: Any,
) -> None:
    """Judge the forecasts in FILE: print a table of measures and a verdict."""
    from prognose_edu.reporting.report import refuse_to_overwrite, report

    with one_line_errors():
        reading = {name: _value(name, given) for name, given in reading.items()}
        targets = [path.expanduser() for path in (csv, html, latex) if path]
        for target in targets:
            for source in filter(None, [file, reading["outcomes"]]):
                refuse_to_overwrite(Path(source).expanduser(), target)
            if target.is_dir() or not target.parent.is_dir():
                raise ValueError(f"Cannot write {target}: name a file in a folder that exists.")
        if len({target.resolve() for target in targets}) < len(targets):
            raise ValueError("Two of --csv, --html and --latex name the same file.")
        result = report(
            file,
            numbers="levels" if levels else "changes",
            probabilities=probabilities,
            change=change,
            only=parse_pairs(only or [], "only"),
            start=start,
            end=end,
            ordered=ordered,
            details=details,
            overlap=overlap,
            progress=progress,
            **reading,
        )
        for path, write in (csv, result.to_csv), (html, result.to_html), (latex, result.to_latex):
            if path:
                write(path)
    typer.echo(str(result))
    if targets:
        typer.echo(f"\nWrote {' and '.join(map(printable, targets))}")


def _value(name: str, given: Any) -> Any:
    """What was typed, as the reader takes it."""
    if not isinstance(given, list | tuple):
        return given
    return (parse_pairs(given, name) if OPTIONS[name].kind == "pairs" else list(given)) or None


def _parameter(name: str, about: About) -> inspect.Parameter:
    """One of the reader's options as an option of the command."""
    kind, metavar = _TYPED.get(about.kind, (str, "NAME"))
    flags = ["--day-first/--month-first"] if about.kind == "flag" else []
    option = typer.Option(
        *flags,
        help=f"{about.text} Repeatable." if kind == list[str] else about.text,
        metavar="N|NAME" if name == "horizon" else metavar,
        rich_help_panel="Reading the file",
    )
    annotation = Annotated[kind | None, option]  # type: ignore[valid-type]
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation
    )


def _add_reading_options() -> None:
    own = inspect.signature(evaluate)
    *judging, _ = own.parameters.values()
    reading = [_parameter(name, about) for name, about in OPTIONS.items()]
    vars(evaluate)["__signature__"] = own.replace(parameters=[*judging, *reading])
    evaluate.__annotations__ |= {parameter.name: parameter.annotation for parameter in reading}


_add_reading_options()
