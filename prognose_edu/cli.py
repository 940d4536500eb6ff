"""The ``prognose-edu`` command."""

import importlib
import pkgutil

import typer

from prognose_edu import commands
from prognose_edu.commands.course import init, start

app = typer.Typer(
    help="How good is a forecast? A course in JupyterLab.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(start)
app.command()(init)
for module in pkgutil.iter_modules(commands.__path__):
    if module.name != "course":
        app.command()(
            getattr(importlib.import_module(f"{commands.__name__}.{module.name}"), module.name)
        )
