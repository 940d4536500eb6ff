"""Which of the files in a sheet's folder its cells need, and what to tell the lecturer of them."""

import sys
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from prognose_edu.material import TASKS_FILE, material
from prognose_edu.sheets.building import Built
from prognose_edu.sheets.data_files import Files
from prognose_edu.sheets.editions import Edition
from prognose_edu.sheets.trial import Trial, faults_of_solutions, try_out

UNSEEN = (
    "This happens only without the folder's other files. Students get those that the cells are "
    'seen to open. For any other, add a line such as open("sales.h5").close() to a given cell.'
)


def try_in(folder: Path, edition: Edition, there: Files) -> Trial:
    """Try an edition with every file that is `there` in its folder, to see which it reads."""
    found = try_out(replace(edition, files=there))
    for names in found.solved, found.blank:  # a cell can make a file unseen, and then read it
        names -= {name for name in names if not (folder / name).is_file()}
    return found


def faults_without_the_rest(edition: Edition) -> list[str]:
    """A file can be read unseen, by another program or by compiled code."""
    faults = faults_of_solutions(edition)
    return [*faults, UNSEEN] if faults else []


def remarks(built: Built, found: Trial, private: set[str]) -> Iterator[str]:
    """Whatever about the files may not be as the lecturer expects."""
    code = "\n".join(built.editions[-1].solved.values())
    installed = Path(sys.prefix), Path(sys.base_prefix), material()
    for file in sorted(found.elsewhere):
        is_installed = any(file.is_relative_to(root) for root in installed)
        is_named = any(f"{file.name}{quote}" in code for quote in "\"'")
        if is_named and not is_installed:
            yield (
                f"Warning: a cell reads {file}, which students do not get. Unless they all have "
                "it there, put it into the sheet's folder and use its path from that folder."
            )
    for name in sorted(found.solved - found.blank):
        yield f"Note: only a solution reads {name}. Students get it, so it must hold no answers."
    for name in sorted(private):
        yield f"Note: only {TASKS_FILE} reads {name}. Students do not get it, and grading needs it."
    *earlier, now = (record.get("files", {}) for record in built.records)
    for name in now if earlier else []:
        if earlier[-1].get(name, now[name]) != now[name]:
            yield (
                f"Note: edition {len(earlier)} had another {name}, and is still graded on that. "
                "Hand out the new file only together with the new notebook."
            )
