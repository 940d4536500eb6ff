"""Whose a file is, in folders that somebody arranged by hand."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cache

from prognose_edu.grading.files import Parts, suffix_of
from prognose_edu.grading.platforms import Owner, Owners

NO_PERSON = re.compile(
    r"(?i)(week|woche|sheet|blatt|übung|uebung|übungsblatt|exercises?|aufgaben?|assignment|serie"
    r"|homework|hausaufgabe|hw|ps|abgaben?|submissions?|submitted|notebooks|solutions)[ _-]*\d*"
)
VERSION = re.compile(
    r"(?i)(\s*[(\[]\d+[)\]]|(?:^|[ _-]+)\(?"
    r"(copy ?\d*|kopie ?\d*|final|new|neu|old|alt|v\d+|corrected|korrigiert|fixed|backup)\)?)+$"
)

Sheets = Mapping[Parts, set[str]]  # each file, with the sheets that somebody has worked on in it


def by_level(files: Sheets, level: int) -> Owners:
    """The lecturer has said which part of a path names the student."""
    return _apart({path: _owner(path, level - 1) for path in files}, files)


def by_shape(files: Sheets) -> Owners:
    """A student is a folder or a loose file. A ValueError says where that is open to doubt."""
    owners = _below(files, 0)
    _refuse_numbered(owners, files)
    return _apart(owners, files)


@cache
def name_key(student: str) -> tuple[str, ...]:
    """The same for names that may be one student's.

    >>> name_key("Ott, Anna") == name_key("anna_ott_final") == name_key("Anna Ott (17)")
    True
    """
    name = VERSION.sub("", re.sub(r" \(.*\)$", "", student)) or student
    return tuple(sorted(re.findall(r"[^\W_]+", name.casefold())))


def name_letters(name: str) -> str:
    """The same for a name in any order, with or without accents and a number in brackets.

    >>> name_letters("ottanna (124)") == name_letters("Ánna Ott")
    True
    """
    plain = unicodedata.normalize("NFKD", re.sub(r" \(.*\)$", "", name)).casefold()
    return "".join(sorted(filter(str.isalnum, plain)))


def names_nobody(name: str, sheet: str) -> bool:
    return not _names((name,), {sheet})


def _below(files: Sheets, depth: int) -> Owners:
    folders: dict[str, dict[Parts, set[str]]] = defaultdict(dict)
    owners = {}
    for path, sheets in files.items():
        if len(path) > depth + 1:
            folders[path[depth]][path] = sheets
        else:
            owners[path] = _owner(path, depth)
    alone = len(folders) == 1 and not any(files[path] for path in owners)
    _refuse_weeks({name: inside for name, inside in folders.items() if _is_person(name)}, depth)
    for name, inside in folders.items():
        rivals = _rivals(inside, depth)
        if any(inside.values()) and (
            not _is_person(name) or (alone and (rivals or len(_subfolders(inside, depth)) > 1))
        ):
            owners |= _below(inside, depth + 1)
        elif rivals:
            raise _doubt(rivals, "hold the same sheet", depth)
        else:
            owners |= {path: _owner(path, depth) for path in inside}
    return owners


def _rivals(files: Sheets, depth: int) -> list[Parts]:
    """Two files of one sheet below a folder, whose names may be those of two students."""
    first: dict[str, tuple[Parts, Parts]] = {}
    for path, sheets in files.items():
        for sheet in sorted(sheets):
            if names := _names(path[depth + 1 :], {sheet, _stem(path[depth])}):
                other_names, other = first.setdefault(sheet, (names, path))
                if other_names != names:
                    return [other, path]
    return []


def _refuse_weeks(folders: Mapping[str, Sheets], depth: int) -> None:
    """Folders that each hold another sheet, under the same names, may be weeks or students."""
    sheets = [set[str]().union(*inside.values()) for inside in folders.values()]
    if sum(map(len, sheets)) > len(set[str]().union(*sheets)):
        return
    first: dict[Parts, Parts] = {}
    for inside in folders.values():
        for path in filter(inside.get, inside):
            names = _names(path[depth + 1 :], inside[path])[:1]
            if names and (other := first.setdefault(names, path))[depth] != path[depth]:
                raise _doubt([other, path], "hold different sheets", depth)


def _refuse_numbered(owners: Owners, files: Sheets) -> None:
    """`submission_1/x.ipynb` and `submission_2/x.ipynb` are no two attempts of a student "x"."""
    first: dict[tuple[Owner, str], Parts] = {}
    for path, owner in owners.items():
        for sheet in sorted(files[path]) if owner.name == _stem(path[-1]) else []:
            other = first.setdefault((owner, sheet), path)
            folders = zip(other[:-1], path[:-1], strict=False)
            if differs := [depth for depth, (a, b) in enumerate(folders) if a != b]:
                raise _doubt([other, path], "hold the same sheet", differs[0])


def _doubt(paths: list[Parts], what: str, depth: int) -> ValueError:
    one, other = paths
    differs = (n for n in range(depth + 1, min(len(one), len(other))) if one[n] != other[n])
    deeper = next(differs, depth + 1) if one[depth] == other[depth] else depth + 1
    return ValueError(
        f"Who is the student? {'/'.join(one)} and {'/'.join(other)} {what}. "
        f'Give --student-level {depth + 1} if it is "{_stem(one[depth])}", '
        f'or --student-level {deeper + 1} if it is "{_stem(one[deeper])}".'
    )


def _subfolders(files: Sheets, depth: int) -> set[Parts]:
    found = {_names(path[depth + 1 : -1], files[path])[:1] for path in files if files[path]}
    return found - {()}


def _names(parts: Parts, known: set[str]) -> Parts:
    """Those parts of a path that might name a person, without endings such as " (1)"."""
    names = (VERSION.sub("", _stem(part)).casefold() for part in parts)
    known = {"", *(name.casefold() for name in known)}
    return tuple(dict.fromkeys(name for name in names if name not in known and _is_person(name)))


def _is_person(name: str) -> bool:
    return not NO_PERSON.fullmatch(_stem(name))


def _stem(name: str) -> str:
    """Without the endings of notebooks and zips. A folder may be called "J. Doe"."""
    return re.sub(r"(?i)(?<=.)(\.ipynb(\.txt|\.json)?|\.zip)$", "", name)


def _owner(path: Parts, depth: int) -> Owner:
    last = len(path) - 1 - (path[-1] == "*")
    depth = min(depth, last)
    name = _stem(path[depth])
    if name == path[depth] and depth == len(path) - 1:
        name = name[: len(name) - len(suffix_of(name))] or name
    return Owner(name, export=tuple(filter(_is_person, path[:depth])))


def _apart(owners: Owners, files: Sheets) -> Owners:
    """Namesakes in different folders, with the same sheet, get their folders into their names."""
    places = defaultdict(set)
    for path, owner in owners.items():
        for sheet in files[path]:
            places[owner.name, sheet].add(owner.export)
    twice = {name for (name, _), exports in places.items() if len(exports) > 1}
    return {
        path: replace(owner, name="/".join((*owner.export, owner.name)))
        if owner.name in twice
        else owner
        for path, owner in owners.items()
    }
