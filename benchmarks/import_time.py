"""Time ``import prognose_edu`` beside ``import pandas``, in turns and each in a new process.

    python benchmarks/import_time.py

The package loads its parts on first use, so the import is also timed with a first measure.
"""

import subprocess
import sys
from statistics import median

STATEMENTS = [
    "import pandas",
    "import prognose_edu",
    "import prognose_edu as pe; pe.rmse([1], [2])",
]


def seconds(statement: str) -> float:
    code = f"from time import perf_counter as now; t = now(); {statement}; print(now() - t)"
    return float(subprocess.check_output([sys.executable, "-c", code]))


if __name__ == "__main__":
    rounds = [[seconds(statement) for statement in STATEMENTS] for _ in range(16)][1:]
    times = [median(column) for column in zip(*rounds, strict=True)]
    print("| Statement | Seconds | Ratio |\n|:--|--:|--:|")
    for statement, time in zip(STATEMENTS, times, strict=True):
        print(f"| `{statement}` | {time:.3f} | {time / times[0]:.2f} |")
