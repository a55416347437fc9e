"""Finding a table's header among the titles and notes above its numbers.

A row is either *labels*, which could name the columns of numbers, or a *record*, which has numbers
in them. The search goes down the rows with the best header so far. Labels directly under it may
continue it, as a row of units does. Other labels replace it only if they look more like the start
of a table, being wider or following a blank line. The name that was asked for outranks that.
"""

import re
from itertools import pairwise, zip_longest

from .cells import evidence, is_ledger, is_number, is_year, kind, mark_of, normal
from .grid import Row

_MOST_NOTES = 5  # so many rows like "Year, 2019" may precede a header. After more, it needs proof.
_LOOK_AHEAD = 20  # rows that show what stands under some labels


def find_header(filled: list[Row], name: str | None) -> list[Row]:
    """Return the header among the filled rows: if it can be, one that has `name` over numbers."""
    rows = [row for row in filled if not row.is_comment]
    header = _search(rows)
    if not header and rows:
        # As a last resort it is the comment just above the first row, as NumPy writes it.
        comments = filled[: filled.index(rows[0])]
        header = [row for row in comments[-1:] if row.width == rows[0].width]

    # A file may hold several tables. The first that has the name over numbers is the one wanted.
    named = [i for i, row in enumerate(rows) if row.has(name)]
    for i, end in pairwise([*named, len(rows)]):
        row, numeric = rows[i], numeric_columns(rows[i + 1 : end])
        is_header = any(normal(row.at(j)) == name for j in numeric)
        if is_number(str(name)):  # it may be a value, so its row must not stand among records
            above = rows[i - 1]
            starts = not i or _after_gap(rows, i) or not _tells_apart([above], numeric, row)
            is_labels = starts or row in header or (above in header and is_heading(row.cells))
            is_title = end == i + 1 < len(rows) and row.filled < rows[end].filled
            is_header = is_labels and not is_title
        if is_header:
            header = header if row in header else _search(rows[i:])
            return header if row in header else [row]
    # The column may have no numbers near the top.
    return header or [rows[i] for i in named[:1] if not any(map(is_number, rows[i].cells))]


def _search(rows: list[Row]) -> list[Row]:
    """Return the header, as far as it can be told without a name."""
    numeric = numeric_columns(rows)
    header: list[Row] = []
    records = 0  # since the header
    for i, row in enumerate(rows):
        adjoins = bool(header) and header[-1] is rows[i - 1] and not _after_gap(rows, i)
        if not _is_labels(rows, i, numeric, header if adjoins else []):
            records += any(kind(row.at(j)) == "number" for j in numeric)
        elif adjoins and _continues(header[-1], row, numeric):
            header.append(row)
        elif not (header or records) or _starts_table(rows, i, header, records):
            header, records = [row], 0
    while len(header) > 1 and _is_title(header[0], header[-1]):
        del header[0]
    return header


def _is_labels(rows: list[Row], i: int, numeric: list[int], header: list[Row]) -> bool:
    """Say whether a row names the numeric columns. Any `header` stands directly above it."""
    row = rows[i]
    columns = [j for j in numeric if kind(row.at(j)) == "number"]
    if not columns:
        # "x" marks a missing value directly under a header, and may otherwise be a name.
        cells = map(row.at, numeric)
        return any(kind(c) in ("text", "date") or (c in ("x", "X") and not header) for c in cells)
    if row.width == 1 or (header and _tells_apart(header, columns, row)):
        return False
    if row.cells[:3] == ["", "0", "1"]:  # as pandas writes columns that have no names
        return True
    # Years are labels, unless the column goes on with years. At the top, so is a marked "1*".
    below = [other.at(columns[0]) for other in rows[i + 1 : i + 1 + _LOOK_AHEAD]]
    numbers = list(map(row.at, columns))
    are_years = all(map(is_year, numbers)) and not all(map(is_year, below))
    are_marked = not i and all(map(mark_of, numbers))
    return are_years or (are_marked and not all(map(mark_of, below)))


def _continues(upper: Row, row: Row, numeric: list[int]) -> bool:
    """Say whether labels directly under the header are more of it, and not a first record."""
    is_unfinished = upper.filled < max(row.filled, 2) or not _tells_apart([upper], numeric, row)
    return is_unfinished or row.at(0) == ""


def _starts_table(rows: list[Row], i: int, header: list[Row], records: int) -> bool:
    """Say whether labels further down are the real header, and not a stray word in the data."""
    row, after_gap = rows[i], _after_gap(rows, i)
    widest_above = max(other.filled for other in rows[:i])
    is_wider = row.filled > widest_above
    for upper in header:
        # A repeat of the header starts nothing. Nor do stray years under years: they are values.
        have_years = all(sum(map(is_year, each.cells)) > 1 for each in (upper, row))
        if row.cells == upper.cells or (have_years and 1 not in steps(row)):
            return False
    if not records:
        return is_wider or after_gap or header[-1].filled == 1
    if records > _MOST_NOTES:
        # The numbers above must be notes, each a word and its value, or a summary of more rows.
        are_notes = widest_above <= 2 and (is_wider or not header)
        has_records = numeric_columns(rows[i + 1 : i + 1 + _LOOK_AHEAD])
        if not (is_heading(row.cells) and has_records and (are_notes or len(rows) > 2 * i)):
            return False
    return is_wider or (after_gap and row.filled >= max(widest_above, 2))


def _after_gap(rows: list[Row], i: int) -> bool:
    """Say whether a blank line or a comment comes before a row. A row may fill several lines."""
    above = rows[i - 1]
    return rows[i].line > above.line + 1 + "".join(above.cells).count("\n")


def is_heading(cells: list[str]) -> bool:
    """Say whether the cells have no numbers but years."""
    return all(map(is_year, filter(is_number, cells)))


def steps(row: Row) -> set[int]:
    """Return the distances between the whole numbers that start a row's cells, such as years."""
    starts = (re.match(r"\d{1,9}(?![\d.,])", cell) for cell in row.cells)
    return {abs(b - a) for a, b in pairwise(int(start[0]) for start in starts if start)}


def _is_title(row: Row, last: Row) -> bool:
    """A title fills one cell, and a note such as "Source, ONS" two; neither starts with a blank."""
    return row.at(0) != "" and row.filled <= (1 if last.at(0) == "" else 2)


def _tells_apart(header: list[Row], columns: list[int], row: Row) -> bool:
    """Say whether the header above a row already gives each of these columns its own name."""
    last = header[-1]
    if last.filled < row.filled / 2 or (last.filled == 1 < row.filled and last.at(0)):
        return False  # it is only a title or a note
    width = max(upper.width for upper in header)
    parts = name_parts(header, width)
    names = [tuple(parts[j]) for j in columns if j < width]
    return bool(names) and all(names) and len(set(names)) == len(names)


def numeric_columns(rows: list[Row]) -> list[int]:
    """Return the positions of the columns of numbers."""
    columns = zip_longest(*(row.cells for row in rows), fillvalue="")
    return [j for j, cells in enumerate(columns) if _is_numeric(cells)]


def _is_numeric(cells: tuple[str, ...]) -> bool:
    """Say whether, between the first number and the last, numbers outweigh text."""
    letters = "".join(map(evidence, cells))
    letters = letters.replace("m", "n" if "m" in letters and is_ledger(cells) else "")
    numbers, words = letters.count("n"), letters.count("t")
    words_between = letters.strip("t").count("t")
    outweigh = numbers > words_between or numbers == words_between > 1
    # Titles and footnotes may be many, but a number or two among words do not make a column.
    return outweigh and (numbers > 2 or words <= numbers + 1)


def name_parts(header: list[Row], width: int) -> list[list[str]]:
    """Return each column's cells in the header. A merged cell covers the blanks to its right."""
    parts: list[list[str]] = [[] for _ in range(width)]
    for row in header:
        label = ""
        for j in range(width):
            may_be_covered = header[-1].at(j) != ""  # so a blank in the last row never is
            label = row.at(j).removeprefix("# ") or (label if may_be_covered else "")
            if label:
                parts[j].append(label)
    return parts
