"""The rows below a record's heading are sorted into readings, summaries and doubtful ones."""

import re
from itertools import dropwhile

import numpy as np
from numpy.typing import NDArray

from .....springs._core import Array
from ..tabular.cells import CELL_SHOWN, NAME_SHOWN, Row, Rows, is_missing, looks_numeric, tidy
from ..tabular.rows import is_setting, is_summary
from ..tabular.table import Columns
from .heading import Heading

END_ROWS = 12
"""A logger's settings and a spreadsheet's summaries are looked for in this many rows at each end."""
FEWEST_READINGS = 5

_BEGINS_AS_NUMBER = re.compile(r"\W*\d")
# Where this share of the rows begins with a step or a time, one that does not stands out.
_MOSTLY_NUMBERED = 0.6
# A summary's value may differ by this share of its column's range.
_ROUNDING = 1e-3
# More last rows than this without a first cell are no summary: that column has ended.
_MOST_UNNAMED_SUMMARIES = 3


class Body(Columns):
    """A ``Body`` holds the chosen cells of each row below the heading, and notes the rows that are irregular."""

    def __init__(self, rows: Rows, head: list[Row], indices: list[int], heading: Heading) -> None:
        self.width = heading.width
        self.ragged: dict[int, int] = {}
        """This has the length of each row that differs from the rest by more than notes and empty cells at its end."""
        # Each row that does not begin as a number does, or that ends with a word.
        self._labelled: dict[int, list[str]] = {}
        self._first = min(next(i for i, cell in enumerate(cells) if cell.strip()) for _, cells in head)
        with_number = sum(bool(_BEGINS_AS_NUMBER.match(cells[self._first])) for _, cells in head)
        self._numbered = self._first not in indices and with_number > _MOSTLY_NUMBERED * len(head)
        first_line, _ = head[0]
        super().__init__(self._noted(dropwhile(lambda row: row[0] < first_line, rows), heading.reach), indices)

    def _noted(self, rows: Rows, reach: int) -> Rows:
        """Pass the rows on, and note those that are labelled or ragged."""
        for row, (line, cells) in enumerate(rows):
            count = len(cells)
            if count <= self._first or not _BEGINS_AS_NUMBER.match(cells[self._first]) or cells[-1][-1:].isalpha():
                self._labelled[row] = cells
            if count != self.width and (count < reach or any(map(looks_numeric, cells[reach:]))):
                self.ragged[row] = count
            yield line, cells

    def end_of_columns(self, end: int) -> int:
        """Return the row, up to ``end``, at which the chosen columns stop and only others go on."""
        while end and all(is_missing(cells, end - 1) for cells in self.cells):
            end -= 1
        return end

    def end_of_readings(self, numbers: Array) -> int:
        """Return the row at which a summary begins: rows named as one, or set apart and holding what one would."""
        count = len(self.lines)
        readings = numbers.copy()
        readings[:, list(self.doubts(count))] = np.nan
        for end in range(max(count - END_ROWS, FEWEST_READINGS), count):
            named = np.array([is_summary(self._labelled.get(row, [])) for row in range(end, count)])
            after_gap = self.lines[end] - self.lines[end - 1] > self.lines[end - 1] - self.lines[end - 2]
            no_numbers = np.isfinite(numbers[:, end:]).sum(axis=0) == 0
            named_last = is_summary(self._labelled.get(end, [])[::-1])
            if not (named[0] or after_gap or no_numbers[0] or named_last):
                continue
            summaries = named | _are_statistics(readings[:, :end], numbers[:, end:])
            if summaries.any() and (summaries | no_numbers).all():
                return end
        return count

    def doubts(self, end: int) -> dict[int, str]:
        """Describe the rows that begin unlike the rest: any near the ends, and settings or summaries elsewhere."""
        if not self._numbered:
            return {}
        numbered = end
        while numbered - 1 in self._labelled and is_missing(self._labelled[numbered - 1], self._first):
            numbered -= 1
        first_has_ended = end - numbered > _MOST_UNNAMED_SUMMARIES
        found = {}
        for row, cells in self._labelled.items():
            first = tidy(cells[self._first]) if self._first < len(cells) else ""
            if row >= (numbered if first_has_ended else end) or _BEGINS_AS_NUMBER.match(first):
                continue
            near_an_end = row < END_ROWS / 2 or row >= end - END_ROWS / 2
            if near_an_end or is_setting(cells) or is_summary(cells):
                cell = f"its first cell, {first[:NAME_SHOWN]!r}," if first else "its empty first cell"
                found[row] = f"{cell} shows that it may be no reading"
        return found

    def fault(self, row: int, numbers: Array) -> str:
        """Say why a row with a cell that gave no number is no reading."""
        cell = self.cells[int(np.isnan(numbers[:, row]).argmax())][row]
        if row in self.ragged and not cell:
            return self.unlike(row)
        return f"{cell[:CELL_SHOWN]!r} is not a number"

    def unlike(self, row: int) -> str:
        """Say how a ragged row differs from the rest."""
        return f"it has {self.ragged[row]} cells, and other rows {self.width}"


def _are_statistics(readings: Array, rows: Array) -> NDArray[np.bool_]:
    """Return a mask of the ``rows`` that hold each column's largest, least or mean value."""
    readings = readings[:, ~np.isnan(readings).any(axis=0)]
    if not readings.size:
        return np.zeros(rows.shape[1], dtype=bool)
    statistics = (readings.max(axis=1), readings.min(axis=1), np.abs(readings).max(axis=1), readings.mean(axis=1))
    rounding = _ROUNDING * np.ptp(readings, axis=1)[:, None]
    matches = [(np.abs(rows - statistic[:, None]) <= rounding).all(axis=0) for statistic in statistics]
    return np.asarray(np.any(matches, axis=0))
