"""Reading one column of numbers from a file, as people save them.

A row is data until the file proves otherwise. What is skipped is counted, and a guess that may have
lost or invented a value gives a warning. `column.py` runs these steps, in one pass over the file:

1. `opening` makes rows of cells: by `decoding` and `grid` from text, or by `workbook`.
2. `table` judges the layout from the first rows, where `header` finds the names of the columns.
3. `body` walks down the column. It asks `cells` what a cell holds, `decimal_mark` how
   to read it, and `later_headers` and `footer` whether a row is a record. `sieve` is its fast path.
4. `values` turns the digits into numbers, and `totals` finds those that add up others. Its
   suspects have a word such as "Total", or a label that `nominees` has found.
   `sources` remembers the rows of the values that the reader may be shown.
5. `doubts` says which guesses about the layout deserve a warning.

Pickles of a `Column` name this module, so it must go on offering the class.
"""

from .column import Column, read_column

__all__ = ["Column", "read_column"]
