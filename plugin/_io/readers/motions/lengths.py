"""The columns of a table of ground motion may differ in length, or have gaps."""

from collections import Counter
from dataclasses import replace

from ..tabular.cells import is_missing
from ..tabular.table import Head
from .block import MOST_FIGURES, NumberTable


def full_part(table: NumberTable, delimited: bool) -> NumberTable | None:
    """Return the first rows that have a value in every column, or None if no row lacks one.

    Where only spaces divide the cells, a short row does not tell which column has ended, so it is no gap.
    """
    head = Head(table.rows)
    filled = Counter(index for places in head.numeric for index in places)
    columns = sorted(index for index, count in filled.items() if count > min(MOST_FIGURES, len(head.rows) / 2))
    if len(columns) < 2:
        return None
    # A last line with no mark of its empty cells may have been cut short.
    is_whole = table.ends_with_blanks or len(table.rows[-1][1]) > columns[-1]
    rows = table.rows if is_whole else table.rows[:-1]
    if not delimited and any(len(cells) <= columns[-1] for _, cells in rows):
        return None
    if not any(is_missing(cells, index) for _, cells in rows for index in columns):
        return None
    full = [row for row, places in zip(head.rows, head.numeric, strict=True) if set(columns).issubset(places)]
    return replace(table, rows=full, columns=columns, notes=replace(table.notes, count=None)) if len(full) > 2 else None


def narrowed(table: NumberTable, chosen: int, clocks: list[int]) -> NumberTable:
    """Return the ``chosen`` column down to its own end, with the ``clocks`` that go on as far."""
    end = max(row for row, (_, cells) in enumerate(table.rows) if not is_missing(cells, chosen))
    _, last = table.rows[end]
    columns = sorted([chosen, *(index for index in clocks if not is_missing(last, index))])
    width = max(len(cells) for _, cells in table.rows)
    rows = [
        (line, [cells[index] if index in columns and index < len(cells) else "" for index in range(width)])
        for line, cells in table.rows[: end + 1]
    ]
    return replace(table, rows=rows, columns=columns)
