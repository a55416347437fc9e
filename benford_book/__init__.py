"""The book: what its chapters call, its coursework, and what builds its site.

A notebook imports `plots`, `explorers`, `exercises` and `coursework`, which need no Sphinx.
"""
