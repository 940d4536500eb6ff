"""The ``prognose-edu`` command."""

from typing import Any

import typer
from typer.core import TyperGroup

from prognose_edu.cli.console import forgiving_output
from prognose_edu.cli.course import init, start
from prognose_edu.cli.evaluate import evaluate
from prognose_edu.cli.exam import exam
from prognose_edu.cli.export import export
from prognose_edu.cli.grade import grade
from prognose_edu.cli.present import present
from prognose_edu.cli.problems import homework, problems
from prognose_edu.cli.quiz import quiz
from prognose_edu.cli.sheet import sheet
from prognose_edu.cli.totals import totals


class _Commands(TyperGroup):
    def main(self, *arguments: Any, **options: Any) -> Any:
        """Every command starts here, and so do its help and its usage errors."""
        with forgiving_output():
            return super().main(*arguments, **options)


app = typer.Typer(
    cls=_Commands,
    help="How good is a forecast? A course in JupyterLab.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(start)
for command in init, evaluate, grade, totals, present, export, problems, homework, exam, quiz:
    app.command()(command)
app.add_typer(sheet, name="sheet")
