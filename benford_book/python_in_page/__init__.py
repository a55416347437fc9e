"""Running a chapter's cells in the reader's browser. See docs/python-in-the-page.md.

`runtime` puts Pyodide into the site, `scripts` is the page's JavaScript, and `worker` is the Python
that receives each cell and runs it.
"""
