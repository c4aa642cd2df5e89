"""Every plain table is read in two steps: its head gives the layout, and then the chosen columns give the numbers."""

from collections.abc import Iterable, Sequence
from itertools import islice

import numpy as np

from .....springs._core import Array, InputError
from .cells import HEAD_ROWS, Row
from .numbers import decimal_mark, to_numbers
from .rows import numeric_places

# Rows are taken this many at a time, so that only the chosen cells of a large file are held.
_BATCH = 100


class Head:
    """A ``Head`` holds a table's first rows, and the places of the numbers in their first ``most_columns`` cells."""

    def __init__(self, rows: Iterable[Row], most_columns: int | None = None) -> None:
        self.rows = list(islice(rows, HEAD_ROWS))
        self.numeric = [numeric_places(cells[:most_columns]) for _, cells in self.rows]
        self.with_numbers = [places for places in self.numeric if places]


class Columns:
    """``Columns`` holds each row's line and its cells at ``indices``. A cell that a row lacks is empty."""

    def __init__(self, rows: Iterable[Row], indices: Sequence[int]) -> None:
        self.lines: list[int] = []
        self.cells: list[list[str]] = [[] for _ in indices]
        remaining = iter(rows)
        while batch := list(islice(remaining, _BATCH)):
            self.lines += [line for line, _ in batch]
            for index, column in zip(indices, self.cells, strict=True):
                column += [cells[index] if index < len(cells) else "" for _, cells in batch]

    def numbers(self, name: str, decimal: str | None, if_in_doubt: str) -> Array:
        """Return each column's numbers, with NaN for any other cell. ``if_in_doubt`` is the remedy for a lone 1,234."""
        if decimal not in (None, ".", ","):
            raise InputError('give "." or ","', "decimal", decimal)
        mark = decimal or decimal_mark(self.cells, self.lines, name, if_in_doubt)
        return np.array([to_numbers(column, mark) for column in self.cells])
