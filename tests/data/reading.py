"""Reading a file's text, for the tests in this folder."""

import warnings

from benford_lib.data import read_column


def read(text, column=None, **options):
    return read_column(text.encode(), column, **options)


def with_warnings(text, column=None, **options):
    """The values, and all the warnings in one string."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        values = read(text, column, **options).values.tolist()
    return values, " | ".join(str(warning.message) for warning in caught)
