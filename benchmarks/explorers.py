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
from IPython.display import display
from matplotlib import pyplot
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook

import prognose_edu as pe
from prognose_edu.plots.style import DPI
from prognose_edu.widgets.base import Explorer
from prognose_edu.widgets.controls import Slider

STEPS = 8


def seconds(action: Callable[..., object], *args: object) -> float:
    start = perf_counter()
    action(*args)
    return perf_counter() - start


def time_slider(kind: Callable[[], Explorer], name: str) -> tuple[float, float, float]:
    """Median seconds of a step: ours, interact's, and interact's without the background call."""
    ours, theirs = kind(), kind()
    slider: Any = ours.controls[name]
    backgrounds: list[float] = []

    def draw(value: float) -> None:
        setattr(theirs.state, name, slider.check(value))
        figure = pyplot.figure(figsize=theirs.size, dpi=DPI, layout="constrained")
        backgrounds.append(seconds(theirs.background, figure))
        print(theirs.foreground())
        pyplot.show()

    plain = ipywidgets.interactive(draw, value=slider.widget(slider.start))
    display(ours, plain)
    widgets = ours.view.controls[name], plain.children[0]
    count = round((slider.high - slider.low) / slider.step)
    values = [slider.low + round(i * count / STEPS) * slider.step for i in range(STEPS + 1)]
    steps = [
        [seconds(setattr, widget, "value", value) for widget in widgets] + [backgrounds[-1]]
        for value in values
        if abs(value - widgets[0].value) > 1e-9
    ]
    if ours.error:
        raise RuntimeError(ours.error)
    fast, slow, drawing = zip(*((a, b, b - setup) for a, b, setup in steps), strict=True)
    return median(fast), median(slow), median(drawing)


def in_kernel(names: list[str]) -> str:
    """For each explorer with a slider, the times of the slider with the worst ratio."""
    times = {}
    for name in names or [name for name in dir(pe.widgets) if name != "Explorer"]:
        kind = getattr(pe.widgets, name)
        sliders = [key for key, control in kind().controls.items() if isinstance(control, Slider)]
        if sliders:
            times[name] = max((time_slider(kind, s) for s in sliders), key=lambda t: t[0] / t[1])
    return json.dumps(times)


def main() -> None:
    cells = [f"import explorers; times = explorers.in_kernel({sys.argv[1:]})", "print(times)"]
    notebook = new_notebook(cells=[new_code_cell(cell) for cell in cells])
    resources = {"metadata": {"path": Path(__file__).parent}}
    NotebookClient(notebook, kernel_name="python3", resources=resources).execute()
    print("| Explorer | Step, ms | `interact`, ms | Ratio | Strict ratio |\n|:--|--:|--:|--:|--:|")
    for name, (ours, theirs, drawing) in json.loads(notebook.cells[1].outputs[0].text).items():
        ratios = f"{ours / theirs:.2f} | {ours / drawing:.2f}"
        print(f"| {name} | {1000 * ours:.0f} | {1000 * theirs:.0f} | {ratios} |")


if __name__ == "__main__":
    main()
