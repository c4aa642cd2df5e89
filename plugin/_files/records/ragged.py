"""Rows with more or fewer cells than the rest. A later column may begin or end there, or cells may have shifted."""

import re
from itertools import pairwise

import numpy as np

from ....springs._parts import Array, InputError
from ..tabular.cells import RowSource
from ..tabular.numbers import to_numbers
from .body import FEWEST_READINGS, Body

_FURTHEST_SHIFT = 3
# A change from row to row is a jump if it is over twice this percentile of all the changes.
_USUAL_CHANGE = 90
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}(\.\d*)?")
_DECIMALS = re.compile(r"[-+]?\d+,\d+([eE][-+]?\d+)?")


def shifted_rows(source: RowSource, body: Body, end: int, needed: int, name: str, decimal: str | None) -> set[int]:
    """Those of the body's rows before ``end`` whose first ``needed`` cells may not be in their columns."""
    sizes = np.array([body.ragged.get(row, body.width) for row in range(end)])
    if (sizes == body.width).all():
        return set()
    rows = [cells for line, cells in source() if body.lines[0] <= line <= body.lines[end - 1]]
    texts = [[cells[i] if i < len(cells) else "" for cells in rows] for i in range(needed + _FURTHEST_SHIFT)]
    numbers = np.array(to_numbers(texts, body.lines[:end], name, decimal, "give --decimal")).T

    shifted = _out_of_line(numbers, sizes, needed, body.width, spaced=source.delimiter == " ")
    longer = np.flatnonzero(sizes > body.width).tolist() if source.delimiter == "," else []
    if all(_has_a_split(rows[row], needed, _THOUSANDS) for row in longer):
        shifted.update(longer)
    has_points = decimal == "." or (decimal is None and any("." in cell for column in texts for cell in column))
    for row in [] if has_points else longer:
        if row not in shifted and _has_a_split(rows[row], needed, _DECIMALS):
            remedy = "if commas mark decimals, save it with semicolons; if they never do, give --decimal ."
            raise InputError(f"{name}, line {body.lines[row]}: {body.unlike(row)}; {remedy}")
    # Leaving out a whole stretch of readings would give another record.
    for row in sorted(shifted):
        if shifted.issuperset(range(row, row + FEWEST_READINGS)):
            remedy = "from there on the readings seem to be cut at commas, or in other columns; put each under its name"
            raise InputError(f"{name}, line {body.lines[row]}: {body.unlike(row)}; {remedy}")
    return shifted


def _has_a_split(cells: list[str], needed: int, number: re.Pattern[str]) -> bool:
    """Whether two cells, which bear on the first ``needed``, could be one number that was cut at its comma."""
    return any(number.fullmatch(f"{before.strip()},{after}") for before, after in pairwise(cells[: needed + 1]))


def _out_of_line(numbers: Array, sizes: Array, needed: int, width: int, spaced: bool) -> set[int]:
    """The rows of each ragged stretch at whose ends a column goes on in another."""
    jumps = _least_jumps(numbers[:, :needed], sizes)
    edges = (np.flatnonzero(np.diff(sizes)) + 1).tolist()
    found: set[int] = set()
    for start, stop in pairwise([0, *edges, len(sizes)]):
        if sizes[start] == width or sizes[start] < needed:
            continue
        # Between spaces, any empty cell shifts those after it, so less evidence will do.
        least = 0 * jumps if spaced and sizes[start] < width else jumps
        ends = [(row, other) for row, other in ((start, start - 1), (stop - 1, stop)) if 0 <= other < len(sizes)]
        ends = [(row, other) for row, other in ends if sizes[other] == width] or ends
        pairs = [sorted(end, key=sizes.__getitem__) for end in ends]
        crossed = [_goes_on_further_right(numbers[narrow], numbers[wide], least) for narrow, wide in pairs]
        # A lone row that has shifted is out of line on both sides, and one at a fracture only on one.
        if any(crossed) and (stop - start > 1 or all(crossed)):
            found |= set(range(start, stop))
    return found


def _least_jumps(numbers: Array, sizes: Array) -> Array:
    changes = np.abs(np.concatenate([np.diff(numbers[sizes == size], axis=0) for size in np.unique(sizes)]))
    known = [column[np.isfinite(column)] for column in changes.T]
    return np.array([2 * np.percentile(column, _USUAL_CHANGE) if column.size else 0 for column in known])


def _goes_on_further_right(narrow: Array, wide: Array, jumps: Array) -> bool:
    """Whether a value of the narrower row is far from its own column's in the wider one, and near a later column's."""
    for index, jump in enumerate(jumps):
        own, *later = np.abs(wide[index : index + _FURTHEST_SHIFT + 1] - narrow[index])
        if own > jump and any(other < own / 2 for other in later):
            return True
    return False
