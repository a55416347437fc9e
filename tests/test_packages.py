"""The two packages: the direction of their imports, and the addresses that were released."""

import ast
import re
import subprocess
import sys
from graphlib import TopologicalSorter
from importlib.util import resolve_name

import pytest
from project import ROOT

MOVED = {
    "plots": "plots",
    "explorers": "explorers",
    "exercises": "exercises",
    "hand_in": "coursework",
}
# A part of the library may import from itself and from those before it.
LAYERS = [
    "_types",
    "_input",
    "_numerics",
    "digits",
    "_model",
    "seeds",
    "data",
    "_for_book",
    "__init__",
]
# The same for the book, and for the parts of its coursework.
BOOK_LAYERS = [
    "__init__",
    "chapter_names",
    "question_format",
    "drawing",
    "plots",
    "explorer_engine",
    "exercise_engine",
    "chapters",
    "explorers",
    "exercises",
    "coursework",
    "python_in_page",
    "notebooks",
    "site",
    "lecturing",
    "offline",
    "extension",
    "cli",
]
COURSEWORK_LAYERS = ["repair", "hand_in", "__init__", "marking", "new_set"]


def modules(package):
    paths = sorted((ROOT / package).rglob("*.py"))
    return {".".join(path.relative_to(ROOT).with_suffix("").parts): path for path in paths}


def imported_by(module, path):
    """The dotted name of everything that the file imports, at the top or in a function."""
    package, names = module.rpartition(".")[0], set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            names |= {f"{source}.{alias.name}" for alias in node.names}
    return {name for name in names if name.startswith(("benford_lib", "benford_book"))}


LIBRARY = {name: imported_by(name, path) for name, path in modules("benford_lib").items()}
BOOK = {name: imported_by(name, path) for name, path in modules("benford_book").items()}


def part(name):
    return name.split(".")[1]


def test_only_the_released_addresses_import_the_book():
    importers = {
        part(module)
        for module, names in LIBRARY.items()
        if any(name.startswith("benford_book") for name in names)
    }
    assert importers == set(MOVED)


def test_the_librarys_imports_point_down_its_layers():
    upward = [
        (module, name)
        for module, names in LIBRARY.items()
        if part(module) not in MOVED
        for name in names
        if part(name) not in LAYERS[: LAYERS.index(part(module)) + 1]
    ]
    assert upward == []


@pytest.mark.parametrize(
    ("package", "layers"),
    [("benford_book.", BOOK_LAYERS), ("benford_book.coursework.", COURSEWORK_LAYERS)],
)
def test_the_books_imports_point_down_its_layers(package, layers):
    def height(name):
        return layers.index(name.removeprefix(package).partition(".")[0])

    upward = [
        (module, name)
        for module, names in BOOK.items()
        for name in names
        if module.startswith(package) and name.startswith(package) and height(name) > height(module)
    ]
    assert upward == []


def test_no_chapter_imports_another():
    def chapter(name):
        return re.match(r"(benford_book\.chapters\.ch\d+)?", name)[0]

    for module, names in BOOK.items():
        if module.startswith("benford_book.chapters."):
            assert set(map(chapter, names)) <= {"", chapter(module)}, module


@pytest.mark.parametrize("package", [LIBRARY, BOOK], ids=["library", "book"])
def test_there_is_no_cycle_of_imports(package):
    def module_of(name):
        return name if name in package else name.rpartition(".")[0]

    graph = {module: set(map(module_of, names)) for module, names in package.items()}
    assert set(TopologicalSorter(graph).static_order()) >= package.keys()


def test_the_paper_imports_nothing_of_the_library():
    assert LIBRARY["benford_lib.paper"] == set()


def test_the_book_reaches_private_names_through_one_module():
    private = {
        name.rpartition(".")[0]
        for names in BOOK.values()
        for name in names
        if name.startswith("benford_lib") and "._" in name
    }
    assert private == {"benford_lib._for_book"}


def test_the_book_uses_the_new_addresses():
    old = tuple(f"benford_lib.{name}" for name in MOVED)
    assert [name for names in BOOK.values() for name in names if name.startswith(old)] == []


@pytest.mark.parametrize(("old", "new"), MOVED.items())
def test_a_released_address_gives_the_same_objects_in_silence(old, new):
    code = f"""
import benford_lib as bl
reached_as_an_attribute = bl.{old}
import benford_lib.{old} as old
import benford_book.{new} as new
assert reached_as_an_attribute is old and old.__all__ == new.__all__
assert all(getattr(old, name) is getattr(new, name) for name in new.__all__)
"""
    done = subprocess.run([sys.executable, "-W", "error", "-c", code], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (0, b"", b"")
