"""`benford-book mark`: from a course system's zip to a table of marks. See docs/marking.md."""


class MarkingError(Exception):
    """Something that the instructor has to put right. The message says what."""
