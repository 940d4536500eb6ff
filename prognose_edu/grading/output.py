"""The output folder. A new run moves the results of the last one aside, and deletes nothing."""

import json
import shutil
import stat
import tempfile
from collections.abc import Mapping
from datetime import datetime
from itertools import count
from pathlib import Path

from prognose_edu.grading.tutor import TUTOR_FILE
from prognose_edu.writing import write_whole

GRADES, RECORD, EARLIER = "grades.csv", "run.json", "earlier"
RECORD_FORMAT = 1
FILES = [GRADES, "files.csv", "summary.html", "review.html", RECORD]
FOLDERS = ["feedback", "executed", "upload"]
OUR_PAGE = b'<meta name="generator" content="prognose-edu grade">'


def check_apart(submissions: Path, out: Path) -> None:
    submissions, out = submissions.resolve(), out.resolve()
    if out.is_relative_to(submissions) or any(submissions.is_relative_to(out / f) for f in FOLDERS):
        raise ValueError("The output would land among the submissions. Choose another --out.")


def check_writable(out: Path) -> None:
    """Find out before the work what would fail after it."""
    out.mkdir(parents=True, exist_ok=True)
    try:
        tempfile.TemporaryFile(dir=out).close()
    except OSError:
        raise ValueError(f"Nothing can be written in {out}. Choose another --out.") from None
    for path in [*(out / name for name in [*FILES, TUTOR_FILE]), *out.glob("upload/*.csv")]:
        check_unlocked(path)


def check_unlocked(path: Path) -> None:
    """Windows refuses to open a file in use. Elsewhere, office programs leave a mark beside it."""
    if not path.exists():
        return
    for mark in f".~lock.{path.name}#", f"~${path.name}":
        if path.with_name(mark).exists():
            raise ValueError(f"{path} is open in another program. Close it, or delete {mark}.")
    try:
        path.open("r+b").close()
        if not path.stat().st_mode & stat.S_IWUSR:
            raise PermissionError
    except OSError:
        raise ValueError(f"{path} is read-only or open in another program. Close it.") from None


def recorded_seed(out: Path) -> int:
    """That of the last run, or else 0. The first release kept none."""
    if not (out / RECORD).exists():
        return 0
    try:
        return int(json.loads((out / RECORD).read_bytes())["seed"])
    except (ValueError, KeyError, TypeError):
        raise ValueError(f"{out / RECORD} is damaged. Give the seed with --seed.") from None


def replace_results(out: Path, files: Mapping[str, bytes]) -> Path | None:
    """Put `files` into `out`. Return the folder that now has the earlier results, if any."""
    new = _unused(out, "new", datetime.now())
    for name, content in files.items():
        write_whole(new / name, content)
    pages = [page for page in out.glob("feedback/*.html") if OUR_PAGE in page.read_bytes()]
    names = [*FILES, *FOLDERS[1:], *(page.relative_to(out).as_posix() for page in pages)]
    names += [name for name in files if name.startswith("feedback/")]
    old = [name for name in dict.fromkeys(names) if (out / name).exists()]
    when = datetime.fromtimestamp((out / old[0]).stat().st_mtime) if old else datetime.now()
    earlier = _unused(out / EARLIER, "run", when)
    try:
        for name in GRADES, TUTOR_FILE:
            check_unlocked(out / name)
        if old and (out / TUTOR_FILE).exists():
            write_whole(earlier / TUTOR_FILE, (out / TUTOR_FILE).read_bytes())
        for name in old:
            _move(out / name, earlier / name)
        for name in sorted(files, key=GRADES.__eq__):  # last, so that they mark a complete run
            _move(new / name, out / name)
    except (OSError, ValueError) as error:
        raise ValueError(f"The new results are in {new}. They cannot be moved: {error}") from None
    shutil.rmtree(new)
    return earlier if old else None


def _move(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)


def _unused(folder: Path, word: str, when: datetime) -> Path:
    name = f"{word} {when:%Y-%m-%d %H.%M.%S}"
    paths = (folder / (f"{name} ({n})" if n > 1 else name) for n in count(1))
    return next(path for path in paths if not path.exists())
