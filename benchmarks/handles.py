"""Time a step of every handle beside ``ipywidgets.interact`` drawing the same picture.

    python benchmarks/handles.py

As in explorers.py, both run in one real kernel and the times include sending the picture. Both
draw at the screen's pixel density. A second table times the explorers on 5,000 simulated periods.
"""

import inspect
import json
from collections.abc import Callable
from functools import partial
from statistics import median

import numpy as np
from explorers import STEPS, Interact, from_kernel, seconds, sliders, time_slider
from IPython.display import display

import prognose_edu as pe
from prognose_edu.widgets.base import Explorer, handles

PERIODS = 5000
ANY_RECORD = "Diagram Benchmark Decomposition Correction Outlier Training Shift Quality Risk"


def time_handles(kind: Callable[[], Explorer], density: int) -> tuple[float, float]:
    """Median seconds of a step, ours and interact's, for the handle with the worst ratio."""
    ours, theirs = kind(), Interact(kind(), density)
    display(ours)
    request = partial(ours.view.image._answer, None, buffers=[])
    request({"id": "room", "moved": {}, "room": {"width": 1000, "density": density}})
    times = []
    for label, handle in handles(ours).items():
        ours.reset()
        tracks = [np.linspace(handle[way]["low"], handle[way]["high"], STEPS) for way in "xy"]
        steps = []
        for x, y in zip(*tracks, strict=True):
            fast = seconds(request, {"id": f"{x} {y}", "moved": {label: {"x": x, "y": y}}})
            steps.append((fast, seconds(theirs.step, vars(ours.state))))
            if ours.error:
                raise RuntimeError(ours.error)
        times.append((median(step[0] for step in steps), median(step[1] for step in steps)))
    return max(times, key=lambda pair: pair[0] / pair[1])


def on_long_record(name: str) -> tuple[float, float, float]:
    """Seconds to open, and those of a step, ours and interact's, for the worst slider or handle."""
    rng = np.random.default_rng(1)
    forecast = 2 + np.convolve(rng.normal(size=PERIODS + 7), np.ones(8) / 2, "valid")
    record = 0.5 + 0.8 * forecast + rng.normal(size=PERIODS), forecast
    kind = getattr(pe.widgets, f"{name}Explorer")
    make = partial(kind, *record[: 2 if "forecast" in inspect.signature(kind).parameters else 1])
    explorer = make()
    steps = [time_slider(make, slider)[:2] for slider in sliders(explorer)]
    if handles(explorer):
        steps.append(time_handles(make, 1))
    ours, theirs = max(steps, key=lambda step: step[0] / step[1])
    return seconds(make), ours, theirs


def in_kernel() -> str:
    kinds = {name: getattr(pe.widgets, name) for name in dir(pe.widgets) if name != "Explorer"}
    dragged = {
        name: [time_handles(kind, density) for density in (1, 2)]
        for name, kind in kinds.items()
        if handles(kind())
    }
    return json.dumps([dragged, {name: on_long_record(name) for name in ANY_RECORD.split()}])


def main() -> None:
    dragged, long_records = from_kernel("handles", "")
    print("| Explorer | Step, ms | Ratio | At density 2, ms | Ratio |\n|:--|--:|--:|--:|--:|")
    for name, times in dragged.items():
        cells = [f"{1000 * ours:.0f} | {ours / theirs:.2f}" for ours, theirs in times]
        print(f"| {name.removesuffix('Explorer')} | {' | '.join(cells)} |")
    print("\n| On 5,000 periods | Opening, s | Step, ms | Ratio |\n|:--|--:|--:|--:|")
    for name, (opening, ours, theirs) in long_records.items():
        print(f"| {name} | {opening:.1f} | {1000 * ours:.0f} | {ours / theirs:.2f} |")


if __name__ == "__main__":
    main()
