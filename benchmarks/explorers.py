"""Time a slider step of every explorer beside ``ipywidgets.interact`` drawing the same picture.

    python benchmarks/explorers.py [NAME ...]

Both run in one real kernel, and the times include sending the picture. The ``interact`` version
calls the explorer's own drawing code on a new pyplot figure. As some explorers do sums once in
their background that ``interact`` need not repeat, the strict ratio leaves that call out.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any

import ipywidgets
import numpy as np
from IPython.display import display
from matplotlib import pyplot
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

import prognose_edu as pe
from prognose_edu.plots.style import DPI
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Coordinate, Slider

STEPS = 8


def seconds(action: Callable[..., object], *args: object) -> float:
    start = perf_counter()
    action(*args)
    return perf_counter() - start


class Interact:
    """An explorer's picture under ``interact``, which draws all of it at every step."""

    def __init__(self, explorer: Explorer, density: int = 1) -> None:
        self._explorer, self._density, self.background_seconds = explorer, density, 0.0
        self._plain = ipywidgets.interactive(self._draw, step=ipywidgets.IntSlider(max=10**6))
        display(self._plain)

    def _draw(self, step: int) -> None:
        explorer, dpi = self._explorer, DPI * self._density
        figure = pyplot.figure(figsize=explorer.size, dpi=dpi, layout="constrained")
        self.background_seconds = seconds(explorer.background, figure)
        print(explorer.foreground())
        pyplot.show()

    def step(self, values: dict[str, Any]) -> None:
        vars(self._explorer.state).update(values)
        self._plain.children[0].value += 1


def sliders(explorer: Explorer) -> dict[str, Slider]:
    """Those that are shown as sliders."""
    return {
        name: control
        for name, control in explorer.controls.items()
        if isinstance(control, Slider) and not isinstance(control, Coordinate)
    }


def time_slider(kind: Callable[[], Explorer], name: str) -> tuple[float, float, float]:
    """Median seconds of a step: ours, interact's, and interact's without the background call."""
    ours, theirs = kind(), Interact(kind())
    display(ours)
    widget, slider = ours.view.controls[name], sliders(ours)[name]
    steps = []
    for value in map(slider.nearest, np.linspace(slider.low, slider.high, STEPS + 1)):
        if value != widget.value:
            fast = seconds(setattr, widget, "value", value)
            slow = seconds(theirs.step, vars(ours.state))
            steps.append((fast, slow, slow - theirs.background_seconds))
    if ours.error:
        raise RuntimeError(ours.error)
    fast, slow, drawing = map(median, zip(*steps, strict=True))
    return fast, slow, drawing


def in_kernel(names: list[str]) -> str:
    """For each explorer with a slider, the times of the slider with the worst ratio."""
    times = {}
    for name in names or [name for name in dir(pe.widgets) if name != "Explorer"]:
        kind = getattr(pe.widgets, name)
        if steps := [time_slider(kind, slider) for slider in sliders(kind())]:
            times[name] = max(steps, key=lambda step: step[0] / step[1])
    return json.dumps(times)


def from_kernel(module: str, arguments: str) -> Any:
    """What the function `in_kernel` of a benchmark returns in a real kernel."""
    cells = [f"import {module}; times = {module}.in_kernel({arguments})", "print(times)"]
    notebook = new_notebook(cells=[new_code_cell(cell) for cell in cells])
    resources = {"metadata": {"path": Path(__file__).parent}}
    NotebookClient(notebook, kernel_name="python3", resources=resources).execute()
    return json.loads(notebook.cells[1].outputs[0].text)


def main() -> None:
    times = from_kernel("explorers", str(sys.argv[1:]))
    print("| Explorer | Step, ms | `interact`, ms | Ratio | Strict ratio |\n|:--|--:|--:|--:|--:|")
    for name, (ours, theirs, drawing) in times.items():
        ratios = f"{ours / theirs:.2f} | {ours / drawing:.2f}"
        print(f"| {name} | {1000 * ours:.0f} | {1000 * theirs:.0f} | {ratios} |")


if __name__ == "__main__":
    main()
