"""Check what the command was given, and list each student's files."""

from pathlib import Path

from . import MarkingError
from .archives import list_files
from .layouts import Upload, by_student


def read_class(course: Path, name: str, source: Path | None) -> dict[str, list[Upload]]:
    sets = sorted(
        path.stem for path in course.glob("source/*/*.ipynb") if path.stem == path.parent.name
    )
    if not sets:
        raise MarkingError(f"{course} has no problem sets in source/: run this in coursework/")
    if name not in sets:
        raise MarkingError(f"there is no problem set {name!r}; there are {', '.join(sets)}")
    if source is None:
        return {}
    if course.resolve().is_relative_to(source.resolve()):
        raise MarkingError(f"{source} holds the course itself: give the folder of hand-ins")
    data_files = {path.name for path in (course / "source" / name).iterdir()} - {f"{name}.ipynb"}
    # Beside the students' own files, the set's data belongs to nobody.
    files = [f for f in list_files(source) if f.path[1:] or f.path[0] not in data_files]
    students = by_student(files, source.resolve().stem)
    if source.resolve() == (course / "submitted").resolve():
        # nbgrader keeps every set here, and last month's work is no hand-in of this one.
        others = set(sets) - {name}
        students = {
            student: own
            for student, uploads in students.items()
            if (own := [upload for upload in uploads if not _is_filed_under(upload, others)])
        }
    if not students:
        raise MarkingError(f"{source} holds no hand-ins")
    return students


def _is_filed_under(upload: Upload, sets: set[str]) -> bool:
    folder, _, file = upload.name.partition("/")
    return folder in sets and (file == f"{folder}.ipynb" or not file.endswith(".ipynb"))
