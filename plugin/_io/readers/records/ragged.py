"""Where a row has more or fewer cells than the rest, a later column begins or ends, or cells have shifted."""

import re
from itertools import pairwise

import numpy as np

from .....springs._core import Array, InputError
from ..tabular.cells import Row, RowSource
from ..tabular.table import Columns
from .body import FEWEST_READINGS, Body

_FURTHEST_SHIFT = 3
# By how much of a log-likelihood moved cells must fit better: where only a few rows are ragged; in a long stretch;
# and in one of many short ones, of which some would fit by chance.
_AGAINST_FEW = -1.0
_AGAINST_A_STRETCH = 4.0
_AGAINST_ONE_OF_MANY = 12.0
# A column that hardly changes counts as changing by this share of the other, or any equal value would prove a shift.
_STEADIEST = 0.3
_TINY = 1e-12
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}(\.\d*)?")
_DECIMALS = re.compile(r"[-+]?\d+,\d+([eE][-+]?\d+)?")


def shifted_rows(source: RowSource, body: Body, end: int, needed: int, name: str, decimal: str | None) -> set[int]:
    """Return the body's rows before ``end`` whose first ``needed`` cells may not be in their columns."""
    sizes = np.array([body.ragged.get(row, body.width) for row in range(end)])
    if (sizes == body.width).all():
        return set()
    rows = [(line, cells) for line, cells in source.rows() if body.lines[0] <= line <= body.lines[end - 1]]
    columns = Columns(rows, range(needed + _FURTHEST_SHIFT))
    numbers = columns.numbers(name, decimal, "give --decimal").T

    shifted = _out_of_line(numbers, sizes, body.width)
    longer = np.flatnonzero(sizes > body.width).tolist() if source.delimiter == "," else []
    if all(_has_a_split(rows[row], needed, _THOUSANDS) for row in longer):
        shifted.update(longer)
    has_points = decimal == "." or (decimal is None and any("." in cell for cells in columns.cells for cell in cells))
    for row in [] if has_points else longer:
        if row not in shifted and _has_a_split(rows[row], needed, _DECIMALS):
            remedy = "if commas mark decimals, save it with semicolons; if they never do, give --decimal ."
            raise InputError(f"{name}, line {body.lines[row]}: {body.unlike(row)}; {remedy}")
    # Leaving out a whole stretch of readings would give another record.
    for row in sorted(shifted):
        if shifted.issuperset(range(row, row + FEWEST_READINGS)):
            problem = f"{name}, line {body.lines[row]}: {body.unlike(row)}, and the readings seem to move from there on"
            raise InputError(f"{problem}; put each under its name, or if numbers hold commas, save it with semicolons")
    return shifted


def _has_a_split(row: Row, needed: int, number: re.Pattern[str]) -> bool:
    """Tell whether two cells, which bear on the first ``needed``, could be one number that was cut at its comma."""
    _, cells = row
    return any(number.fullmatch(f"{before.strip()},{after}") for before, after in pairwise(cells[: needed + 1]))


def _out_of_line(numbers: Array, sizes: Array, width: int) -> set[int]:
    """Return the rows of each ragged stretch whose ends join the regular rows better with their cells moved.

    A few ragged rows are more likely slips than many are, and cost little to leave out, so they have to prove sound.
    """
    regular = np.flatnonzero(sizes == width)
    if not regular.size:
        return set()
    changes = np.array([_usual_change(column) for column in numbers[regular].T])
    against_short = _AGAINST_FEW if len(sizes) - len(regular) < FEWEST_READINGS else _AGAINST_ONE_OF_MANY
    found: set[int] = set()
    for start, stop in pairwise([0, *(np.flatnonzero(np.diff(sizes)) + 1).tolist(), len(sizes)]):
        shift = int(np.clip(sizes[start] - width, -_FURTHEST_SHIFT, _FURTHEST_SHIFT))
        ends = [(row, other) for row, other in ((start, start - 1), (stop - 1, stop)) if 0 <= other < len(sizes)]
        ends = [(row, other) for row, other in ends if sizes[other] == width]
        if not (shift and ends):
            continue
        misfits = [_misfits(numbers[row], numbers[other], changes, shift) for row, other in ends]
        *moved, as_it_is = np.sum(misfits, axis=0)
        if as_it_is - min(moved) > (against_short if stop - start < FEWEST_READINGS else _AGAINST_A_STRETCH):
            found.update(range(start, stop))
    return found


def _usual_change(column: Array) -> float:
    changes = np.abs(np.diff(column[np.isfinite(column)]))
    return float(changes.mean()) if changes.size else 0.0


def _misfits(ragged: Array, regular: Array, changes: Array, shift: int) -> Array:
    """Return how ill two rows join if the cells from each place on have moved by ``shift``; and last, if none has.

    It is minus the log-likelihood of the changes, by Student's t with three degrees of freedom.
    """
    own = np.arange(len(ragged) - _FURTHEST_SHIFT)
    moved = own + abs(shift) * (own >= np.arange(len(own) + 1)[:, None])
    in_ragged, in_regular = np.broadcast_arrays(*((moved, own) if shift > 0 else (own, moved)))
    scale = np.maximum(changes[in_regular], _STEADIEST * changes[own]) + _TINY
    misfits = np.log(scale) + 2 * np.log1p(((ragged[in_ragged] - regular[in_regular]) / scale) ** 2 / 3)
    # Cells that are no numbers as they stand tell nothing; a move onto one does not fit.
    return np.asarray(np.where(np.isnan(misfits), np.inf, misfits)[:, np.isfinite(misfits[-1])].sum(axis=1))
