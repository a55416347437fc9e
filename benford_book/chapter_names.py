"""A chapter's number, which has one source: the start of its file's name."""

from pathlib import PurePath


def chapter_number(file: str | PurePath) -> int | None:
    """The number of a chapter's file or page. An appendix has none.

    >>> chapter_number("chapters/04-seed-functions"), chapter_number("glossary.md")
    (4, None)
    """
    start = PurePath(file).stem.partition("-")[0]
    return int(start) if start.isdecimal() else None


def storage_name(file: str | PurePath) -> str:
    """The name under which a browser keeps a reader's work on that page.

    >>> storage_name("chapters/04-seed-functions"), storage_name("paper-in-one-file.ipynb")
    ('4', 'paper')
    """
    return PurePath(file).stem.partition("-")[0].lstrip("0")
