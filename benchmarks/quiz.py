"""Time a Moodle quiz of every bundled problem, and weigh it.

    python benchmarks/quiz.py [--variants 30]

The comparison draws the same numbers and saves their pictures as plain PNG files, in one process.
The command's time includes starting Python. Its target is a minute for 30 variants.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from time import perf_counter
from xml.etree import ElementTree

from prognose_edu.problems.files import bundled, find
from prognose_edu.problems.moodle import variant
from prognose_edu.problems.pictures import picture_file

SEED = "1"


def timed(call: Callable[[], object]) -> tuple[float, float]:
    """Seconds on the clock, and seconds of processor time."""
    start, before = perf_counter(), sum(os.times()[:4])
    call()
    return perf_counter() - start, sum(os.times()[:4]) - before


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--variants", type=int, default=30)
    variants = parser.parse_args().variants
    files, numbers = find(bundled()), range(1, variants + 1)
    pngs: list[bytes] = []
    draws = (variant(file, SEED, number) for file in files for number in numbers)
    pictures = (picture_file(drawn, "png") for drawn in draws)
    times = {"Draws and pictures alone": timed(lambda: pngs.extend(pictures))}
    with tempfile.TemporaryDirectory() as folder:
        out = Path(folder) / "quiz.xml"
        words = [sys.executable, "-m", "prognose_edu", "quiz", "--problems", ",".join(bundled())]
        words += ["--variants", str(variants), "--seed", SEED, "--out", str(out)]
        times["`quiz`"] = timed(lambda: subprocess.run(words, check=True, capture_output=True))
        size = out.stat().st_size
        embedded = [len(file.text or "") for file in ElementTree.parse(out).iter("file")]

    print("| | Seconds | Processor seconds | Ratio |\n|:--|--:|--:|--:|")
    baseline = times["Draws and pictures alone"][0]
    for name, (seconds, processor) in times.items():
        print(f"| {name} | {seconds:.1f} | {processor:.1f} | {seconds / baseline:.2f} |")
    plain = sum(map(len, pngs)) * 4 / 3  # in base64
    print(
        f"\n{len(files)} problems in {variants} variants make {size / 1e6:.1f} MB. Of that, "
        f"{len(embedded)} pictures take {sum(embedded) / 1e6:.1f} MB, and would take "
        f"{plain / 1e6:.1f} MB without a palette."
    )


if __name__ == "__main__":
    main()
