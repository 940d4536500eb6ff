"""Run a lesson's code in this process, and keep its figures, explorers and practice as objects."""

import io
import os
import sys
import warnings
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import matplotlib
from IPython.core.displayhook import DisplayHook
from IPython.core.displaypub import DisplayPublisher
from IPython.core.interactiveshell import InteractiveShell
from matplotlib import pyplot
from matplotlib.figure import Figure
from traitlets.config import Config

from prognose_edu.course.web.outputs import Output
from prognose_edu.widgets.base import Explorer, keep_as_shown
from prognose_edu.widgets.picture import Picture
from prognose_edu.widgets.practice import Practice
from prognose_edu.widgets.still import Still

DPI = 200
"""Enough for a picture that fills a full-HD projector."""

Shown = Output | Explorer | Practice | Still


@dataclass
class Ran:
    """What one code cell showed, and the error that ended it, if any."""

    shown: list[Shown] = field(default_factory=list)
    error: str = ""


class _Shell(InteractiveShell):
    """IPython, for magics and rich output, with everything that is shown kept in `ran`."""

    ran: Ran

    def show(self, data: dict[str, Any], metadata: dict[str, Any] | None = None) -> None:
        self.ran.shown.append({"data": data, "metadata": metadata or {}})

    def show_explorer(self, explorer: Explorer) -> None:
        keep_as_shown(explorer)
        self.ran.shown.append(explorer)

    def show_practice(self, practice: Practice) -> None:
        self.ran.shown.append(practice)

    def show_figure(self, figure: Figure) -> None:
        pyplot.close(figure)  # first, or pyplot would show the copy that a Still keeps
        self.ran.shown.append(Still(figure, DPI))

    def init_sys_modules(self) -> None:
        """Leave ``__main__`` to the program that runs the lesson."""

    def enable_matplotlib(self, gui: str | None = None) -> tuple[None, str]:
        return None, "agg"

    def _showtraceback(self, *_: Any, **__: Any) -> None:
        """`run` reports the error in one line."""


class _Result(DisplayHook):
    def write_output_prompt(self) -> None: ...

    def finish_displayhook(self) -> None: ...

    def write_format_data(self, format_dict: Any, md_dict: Any = None) -> None:
        self.shell.show(format_dict, md_dict)  # type: ignore[union-attr]


class _Displays(DisplayPublisher):
    def publish(self, data: Any, metadata: Any = None, *_: Any, **__: Any) -> None:
        self.shell.show(data, metadata)


class _Printed(io.StringIO):
    def __init__(self, shown: list[Shown]) -> None:
        super().__init__()
        self._shown = shown

    def write(self, text: str) -> int:
        last = self._shown[-1] if self._shown else None
        if isinstance(last, dict) and "text" in last:
            last["text"] += text
        else:
            self._shown.append({"text": text})
        return len(text)


def run(sources: list[str], folder: Path) -> Iterator[Ran]:
    """Run the cells one by one in `folder`. This takes the process over, as a kernel does."""
    os.chdir(folder)
    if "" not in sys.path:
        sys.path.append("")  # for the modules beside a notebook
    matplotlib.use("agg")
    Picture.dpi = DPI
    _Shell.clear_instance()
    shell = _Shell.instance(
        config=Config(HistoryManager={"enabled": False}),
        displayhook_class=_Result,
        display_pub_class=_Displays,
    )
    direct = shell.display_formatter.ipython_display_formatter  # type: ignore[union-attr]
    direct.for_type(Explorer, shell.show_explorer)
    direct.for_type(Practice, shell.show_practice)
    direct.for_type(Figure, shell.show_figure)
    with matplotlib.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*non-interactive")
        for source in sources:
            shell.ran = ran = Ran()
            with redirect_stdout(_Printed(ran.shown)), redirect_stderr(io.StringIO()):
                try:
                    shell.run_cell(source).raise_error()  # type: ignore[no-untyped-call]
                    for number in pyplot.get_fignums():
                        shell.show_figure(pyplot.figure(number))
                except (Exception, SystemExit) as error:
                    ran.error = f"{type(error).__name__}: {error}"
            pyplot.close("all")
            yield ran
