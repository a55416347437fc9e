"""Work out whose each file is, from the way that course systems and people name them.

We start at the top of the zip. A name in the pattern of Moodle, Blackboard or Canvas says whose the
file is. Any other file or folder is taken as one student's, and gives them their name. The
exception is a folder that seems to hold a whole class, whose contents are sorted in the same way.
docs/marking.md has an example of each layout.
"""

import re
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import PurePath

from ..repair.cells import Unreadable
from .archives import File

# Ada Lovelace_21_assignsubmission_file_ps1.ipynb
_MOODLE = re.compile(r"(?P<who>.+?)_assignsubmission_[a-z]+_?(?P<file>.*)", re.S)
# Set 1_ada_attempt_2026-03-01-09-00-00_ps1.ipynb, or a receipt that ends in .txt after the time
_BLACKBOARD = re.compile(
    r"(?P<prefix>.+)_[^\W\d_]+_(?P<time>\d{4}(?:-\d\d){5})(?:_(?P<file>.*)|\.txt)", re.S
)
# lovelaceada_LATE_11_501_ps1.ipynb, or lovelaceada_11_text.html
_CANVAS = re.compile(
    r"(?:(?P<name>.*?)_)??(?P<late>(?:LATE|late)_)?(?P<id>\d+|anon_[A-Za-z0-9]+)_"
    r"(?:(?P<upload>\d+)_(?P<file>.+)|(?:text|link)\.html)",
    re.S,
)
# The name of a folder that is neither a student nor a section.
_CONTAINER = re.compile(r"(.*[\W_])?(submissions|submitted|hand.?ins)([\W_].*)?|ps\d+", re.I)
# A name made only of these describes a piece of work, and not a person.
_WORK = re.compile(
    r"(?:ps|problem|set|hw|homework|assignment|attempt|try|submission|resubmission|version|draft"
    r"|final|first|second|old|new|latest|copy|of|my|work|answers?|solutions?|untitled|notebooks?"
    r"|backup|release|v(?=\d)|\d{4}-\d\d-\d\d)(?:[\W_]*\d+)*",
    re.I,
)
RECEIPT = "Blackboard's receipt"
_MOST_NOTEBOOKS = 5  # that one student is likely to hand in


@dataclass(frozen=True)
class Upload:
    file: File
    name: str  # as the student called it, with any folders of their own
    attempt: int = 0  # larger is later, where the course system says so
    time: datetime | None = None
    late: bool = False
    prefix: str = ""  # how a file's name must start, for Canvas or Moodle to give it to them
    looks_like_canvas: bool = False  # but was not trusted to be Canvas's: see `_canvas_names`


def by_student(files: list[File], title: str) -> dict[str, list[Upload]]:
    """Each student's files. `title` is the zip's name, which a folder inside it often repeats."""
    students: dict[str, list[Upload]] = defaultdict(list)

    def visit(files: list[File], depth: int, group: str) -> None:
        """`group` names the sections that we have entered, as in `monday/`."""
        children = _children(files, depth)
        usernames = _blackboard_usernames(children)
        canvas = _canvas_names(children)
        for name, own in children.items():
            if known := _from_course_system(name, usernames, canvas):
                who, upload = known
                for file in own:
                    called = _path(upload.name, file, depth)
                    students[who].append(replace(upload, file=file, name=called))
            elif _is_class(name, own, depth, title, alone=len(children) == 1):
                plain = len(children) == 1 or _CONTAINER.fullmatch(_stem(name))
                visit(own, depth + 1, group if plain else f"{group}{_stem(name)}/")
            else:
                for file in own:
                    loose = len(file.path) == depth + 1
                    who = _stem(name) if loose or name.lower().endswith(".zip") else name
                    called = name if loose else _path("", file, depth)
                    doubt = bool(_CANVAS.fullmatch(name))
                    upload = Upload(file, called or name, looks_like_canvas=doubt)
                    students[group + who].append(upload)

    visit(files, 0, "")
    return dict(students)


def _children(files: list[File], depth: int) -> dict[str, list[File]]:
    children = defaultdict(list)
    for file in files:
        if len(file.path) > depth and file.path[depth]:
            children[file.path[depth]].append(file)
    return children


def _path(first: str, file: File, depth: int) -> str:
    return "/".join(part for part in (first, *file.path[depth + 1 :]) if part)


def _stem(name: str) -> str:
    return re.sub(r"(?i)(?<=.)(\.ipynb)?\.[a-z][a-z0-9]{0,4}$", "", name)


def _says_who(name: str) -> bool:
    """Whether a name has more in it than words such as "problem set 2" or "final"."""
    return bool(re.search(r"[^\W_]", _WORK.sub("", name)))


def _has_notebook(files: list[File]) -> bool:
    return any(PurePath(file.path[-1]).suffix.lower() == ".ipynb" for file in files)


def _canvas_names(children: dict[str, list[File]]) -> dict[str, re.Match[str]]:
    """The names in one folder that we trust to be Canvas's, each split into its parts.

    People's own names can fit Canvas's pattern: `ps_1_20231234_ada.ipynb` reads as the student
    "ps", with ID 1. Trusting that would make the whole class one student.
    """
    matches = {
        name: found
        for name in children
        if (found := _CANVAS.fullmatch(name)) and _could_be_canvas(found)
    }
    notebooks = defaultdict(list)  # the endings of their names, by the owner's name and ID
    for name, found in matches.items():
        if _has_notebook(children[name]):
            notebooks[found["name"] or found["id"], found["id"]].append(_stem(found["file"] or ""))
    # An "owner" may be a prefix that the class was told to use, such as `math101_1_`.
    prefixes = set()
    for (owner, number), endings in notebooks.items():
        has_classmate = any(other != owner and n != number for other, n in notebooks)
        if len(endings) > _MOST_NOTEBOOKS or (not has_classmate and _name_people(endings, owner)):
            prefixes.add(owner)
    return {name: found for name, found in matches.items() if found["name"] not in prefixes}


def _name_people(endings: list[str], owner: str) -> bool:
    """Whether the endings differ by more than numbers, the owner's name and words like "final"."""
    words = [re.findall(r"[^\W\d_]+", _WORK.sub("", ending).lower()) for ending in endings]
    people = {tuple(word for word in each if word not in owner) for each in words}
    return len(people - {()}) > 1


def _could_be_canvas(found: re.Match[str]) -> bool:
    """Canvas starts with a person's name or `anon_`, and puts no zero in front of a number."""
    if found["id"].startswith("anon_"):
        return True
    name = found["name"]
    if name is None or found["id"].startswith("0") or (found["upload"] or "").startswith("0"):
        return False
    # The name is empty if Canvas could use none of its letters. Digits alone are a date.
    return not name or (_says_who(name) and bool(re.search(r"[^\W\d_]", name)))


def _from_course_system(
    name: str, usernames: dict[str, str], canvas: dict[str, re.Match[str]]
) -> tuple[str, Upload] | None:
    """The student, and all that the name says about the upload."""
    file = File((name,))
    if found := _MOODLE.fullmatch(name):
        who = found["who"]
        return who, Upload(file, found["file"], prefix=f"{who}_assignsubmission_file_")
    if found := _BLACKBOARD.fullmatch(name):
        with suppress(ValueError):
            time = datetime.strptime(found["time"], "%Y-%m-%d-%H-%M-%S")
            # Without a receipt, guess where the assignment's title ends.
            untitled = re.sub(r"(?i)^(.*?(ps|set)[ _]?\d+|[^_]*)_", "", found["prefix"])
            who = usernames.get(found["prefix"], untitled)
            return who, Upload(file, found["file"] or RECEIPT, attempt_at(time), time)
    if found := canvas.get(name):
        who = "_".join(filter(None, (found["name"], found["id"])))
        called = found["file"] or name.rpartition("_")[2]
        number, late = int(found["upload"] or 0), bool(found["late"])
        return who, Upload(file, called, number, late=late, prefix=f"{who}_{number}_")
    return None


def attempt_at(time: datetime) -> int:
    return int(f"{time:%Y%m%d%H%M%S}")


def _blackboard_usernames(children: dict[str, list[File]]) -> dict[str, str]:
    """Titles and usernames may both hold underscores. A receipt starts `Name: Ada L (ada_l)`."""
    usernames = {}
    for name, files in children.items():
        if (found := _BLACKBOARD.fullmatch(name)) and found["file"] is None:
            with suppress(Unreadable):
                first_line = files[0].read().decode(errors="replace").partition("\n")[0]
                named = re.search(r"\(([^()]+)\)\s*$", first_line)
                if named and found["prefix"].endswith(f"_{named[1]}"):
                    usernames[found["prefix"]] = named[1]
    return usernames


def _is_class(name: str, files: list[File], depth: int, title: str, alone: bool) -> bool:
    """Whether a folder holds several students. In doubt we say yes: at worst one gets two rows.

    It is `alone` if nothing lies beside it, as when it wraps the whole zip.
    """
    children = _children(files, depth + 1)
    if any(_MOODLE.fullmatch(child) or _BLACKBOARD.fullmatch(child) for child in children):
        return True
    in_canvas = {found["id"] for found in _canvas_names(children).values()}
    # A child may be a student if it has a notebook, and if its name says more than "attempt 2" or
    # the folder's own name.
    people = {
        child: own
        for child, own in children.items()
        if not child.startswith(".")
        and _says_who(_stem(child).replace(name, ""))
        and (alone or not re.fullmatch(r"\d\d?", child))
        and _has_notebook(own)
    }
    is_whole_zip = alone and name == title
    if is_whole_zip or _CONTAINER.fullmatch(_stem(name)):
        return bool(people or in_canvas) or (is_whole_zip and len(children) > 1)
    wraps = alone and any(_CONTAINER.fullmatch(c) and c[:2] != "ps" for c in children)
    # Among other folders, one with several loose notebooks is one student's.
    folders = [child for child, own in people.items() if len(own[0].path) > depth + 2]
    return wraps or len(in_canvas) > 1 or len(people if alone else folders) > 1
