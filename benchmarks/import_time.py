"""Time ``import prognose_edu`` beside ``import pandas``, in turns and each in a new process.

python benchmarks/import_time.py
"""

import subprocess
import sys
from statistics import median


def seconds(module: str) -> float:
    code = f"from time import perf_counter as now; t = now(); import {module}; print(now() - t)"
    return float(subprocess.check_output([sys.executable, "-c", code]))


if __name__ == "__main__":
    rounds = [(seconds("prognose_edu"), seconds("pandas")) for _ in range(16)][1:]
    ours, theirs = map(median, zip(*rounds, strict=True))
    print(f"prognose_edu {ours:.3f} s, pandas {theirs:.3f} s, ratio {ours / theirs:.2f}")
