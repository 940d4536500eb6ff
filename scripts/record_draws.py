"""Add samples of each new problem to the record that later releases are held to.

python scripts/record_draws.py
"""

import json
from pathlib import Path

from prognose_edu.problems.files import ProblemFile, bundled, find
from prognose_edu.problems.numerals import num
from prognose_edu.problems.parts import Pick

RECORD = Path(__file__).resolve().parents[1] / "tests" / "problems" / "draws.json"
SEEDS = range(10)


def samples(file: ProblemFile) -> dict[str, object]:
    """The fingerprints of some seeds, and the answers to the first."""
    draws = [file.draw(seed) for seed in SEEDS]
    parts = draws[0].problem.parts
    return {
        "fingerprints": " ".join(drawn.fingerprint for drawn in draws),
        "answers": [part.right if isinstance(part, Pick) else num(part.answer) for part in parts],
        "points": [part.points for part in parts],
    }


def main() -> None:
    record = json.loads(RECORD.read_bytes()) if RECORD.exists() else {}
    record |= {file.name: samples(file) for file in find(bundled()) if file.name not in record}
    lines = [f'"{name}": {json.dumps(record[name], ensure_ascii=False)}' for name in sorted(record)]
    RECORD.write_bytes(("{\n" + ",\n".join(lines) + "\n}\n").encode())


if __name__ == "__main__":
    main()
