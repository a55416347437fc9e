"""A form for testing a file of one's own."""

import os
from typing import Any

from benford_book.explorer_engine.explorer import BOOK_BUILD


def upload() -> Any:
    """A form that tests a column of your own file (chapter 12).

    It takes up to 10 MB in a notebook, and 50 MB in the online book. It shows the largest values,
    lets you leave any out, and gives the code that does the same. Leave it as the last line of a
    cell.
    """
    if os.environ.get(BOOK_BUILD):
        from .file_form import PageForm

        return PageForm()
    from .file_widgets import Form

    return Form().box
