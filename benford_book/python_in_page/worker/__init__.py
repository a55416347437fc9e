"""The Python that runs in a reader's browser, behind the cells of a page."""
