"""Headers further down a file, as when a report repeats its header or stacks several tables.

A record can resemble a header. Under the years 2013 to 2016 a village may have 2,015 people, and
under "Type, Debit, Credit" a row may start with "Debit". So one shared word or year is never
enough, and a row that is in doubt is data.
"""

from .cells import is_year, normal
from .grid import Row
from .header import is_heading, steps
from .table import Table


class Headers:
    """The `position` of a column and the `width` of the table, under the latest header.

    The position is None under a header that lacks the column. If a header has the name in another
    place, the reader must choose with `header=`. Until then, `conflict` says so.
    """

    def __init__(self, table: Table, position: int) -> None:
        self.position: int | None = position
        self.width, self.conflict = table.width, ""
        self._table, self._first_position = table, position
        names = [normal(row.at(position)) for row in table.header]
        self._name = next(filter(None, reversed(names)), "")
        self._header_cells = [row.cells for row in table.header]
        self._labels = {normal(cell) for row in table.header for cell in row.cells} - {""}

    def is_copy(self, row: Row) -> bool:
        """Say whether a row repeats one of the first header's. If so, its layout holds again."""
        table = self._table
        cells = [""] * table.has_row_names + row.cells
        found = cells in self._header_cells
        if found:
            self.position, self.width = self._first_position, table.width
        return found

    def is_different(self, row: Row, after_gap: bool) -> bool:
        """Say whether a row is a header unlike the first. If so, move to the column under it."""
        # The first cell is spared, because it may number a section.
        if not self._name or not is_heading(row.cells[1:] or row.cells):
            return False
        table = self._table
        names = [""] * table.has_row_names + list(map(normal, row.cells))
        shared = self._labels.intersection(names)
        if is_year(self._name):
            # Years can be values. So the words beside them must be the header's own, or all the
            # years must be, or they must be successive and start a new part of the file.
            words = {name for name in names if name and not is_year(name)}
            same_words = bool(words) and words <= shared
            same_years = len(names) > 2 and row.cells[1:] == table.header[-1].cells[1:]
            # Beside a town's name, two successive years may be its people.
            successive = steps(row) == {1} and (not words or sum(map(is_year, names)) > 2)
            found = same_words or same_years or (after_gap and successive)
        else:
            # The header's words count where a record has a number, or has no cell at all. So does
            # the whole header in another order, and so do its words after a blank line.
            misplaced = {n for j, n in enumerate(names) if j in table.numeric or j >= table.width}
            is_akin = bool(shared & misplaced) or shared == self._labels or after_gap
            found = self._name in misplaced or (is_akin and len(shared) > 1)
        places = [j for j, name in enumerate(names) if name == self._name]
        if not found or not (places or row.at(self._first_position)):
            return False

        if self._first_position in places:
            places = [self._first_position]
        elif places and table.options.header is None:
            first = table.header[-1].line
            self.conflict = (
                f"the headers on lines {first} and {row.line} have {self._name!r:.60} in "
                f"different places: pass header={row.line} to start at the second, or "
                f"header={first} to read under both"
            )
        self.position, self.width = places[0] if places else None, len(names)
        return True
