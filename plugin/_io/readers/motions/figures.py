"""Bare numbers above a plain file's values, such as a count, a step or a peak, must not pass for values."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from .....springs._core import Array, InputError
from ..tabular.cells import HEAD_ROWS, tidy
from ..tabular.rows import numeric_places, only_numbers
from .block import MOST_FIGURES, Block, NumberTable, block_of
from .notes import Notes, read_notes
from .series import NUMBER, Request, Series, number, same_step

_LEAST_COUNT = 10
# A longer step is taken from a bare number only if it is stated too, since peaks in g are as large.
_LONGEST_BARE_STEP = 0.1
_SAME_PEAK = 0.01
# A number of decimals is rare in under this share of the values, and is a rule where so many different values keep it.
_RARE = 0.25
_UNIFORM_VALUES = 50
# A first value stands apart if it falls to the next by so many times any change among the values that follow it
# closely, or among all of them, or beside a later peak that it equals. A fall of under a share of the peak is noise.
_NEAR = 20
_OVER_NEAR_ONES = 10
_OVER_ALL = 2
_OVER_THE_PEAKS = 1.2
_NOISE = 0.05


def without_figures(table: NumberTable, request: Request) -> NumberTable:
    """Take the first lines for a heading if one number in them is the right count and the values explain the rest."""
    for lines in _ends_after_a_count(table):
        top = table.rows[:lines]
        heading = [*table.heading, *(row for row in top if not only_numbers(row[1]))]
        rest = replace(table, heading=heading, rows=table.rows[lines:])
        try:
            block = block_of(rest, request)
        except InputError:
            continue
        figures = [cell for _, cells in top for cell in _figures(cells)]
        if len(figures) == len(table.columns) == 1 and not (block.values % 1).any():
            continue  # among whole numbers it could be one more
        notes = read_notes(heading, request.name)
        if found := _explained(list(map(number, figures)), _possible_counts(rest), block, notes.dt or request.dt):
            return replace(rest, notes=Notes(notes.unit, found.dt or notes.dt, found.count))
    return table


def _figures(cells: list[str]) -> list[str]:
    return [figure for figure in map(tidy, cells) if re.fullmatch(NUMBER, figure)]


def _ends_after_a_count(table: NumberTable) -> Iterator[int]:
    """Yield each number of first lines among which a figure would be the count of the rest."""
    whole: set[float] = set()
    for lines, (_, cells) in enumerate(table.rows[: min(MOST_FIGURES, len(table.rows) - 2)], 1):
        whole |= set(map(number, _figures(cells)))
        if whole & _possible_counts(table, lines):
            yield lines


def _possible_counts(table: NumberTable, skipped: int = 0) -> set[float]:
    """Return what a count could be: of lines or of values, where each line or each value may have its time."""
    lines = len(table.rows) - skipped
    _, last = table.rows[-1]
    numbers = (lines - 1) * len(table.columns) + len(numeric_places(last))
    counts = (lines, numbers, numbers - lines, numbers / 2)
    return {count for count in counts if count >= _LEAST_COUNT and count % 1 == 0}


def _explained(figures: list[float], counts: set[float], block: Block, dt: float | None) -> Notes | None:
    """Return the count and any step; or None if a figure is neither, nor a peak, the duration or the sampling rate."""
    count = next(figure for figure in figures if figure in counts)
    others = [figure for figure in figures if figure != count]
    steps = [figure for figure in others if 0 < figure <= _LONGEST_BARE_STEP or (dt and same_step(figure, dt))]
    # What could be the peak is the step only if it is there twice.
    steps = [figure for figure in steps if steps.count(figure) > 1 or not _is_a_peak(figure, block)]
    step = steps[0] if steps else dt
    of_time = [step, 1 / step, count * step, (count - 1) * step] if step else []
    for figure in others:
        if not (_is_a_peak(figure, block) or any(same_step(figure, each) for each in of_time)):
            return None
    return Notes(None, steps[0] if steps else None, int(count))


def _is_a_peak(figure: float, block: Block) -> bool:
    peaks = np.abs(np.r_[block.values.max(axis=0), block.values.min(axis=0), block.tail])
    return bool(figure) and bool(np.isclose(abs(figure), peaks, rtol=_SAME_PEAK, atol=0).any())


def require_plain_start(block: Block, places: list[int], request: Request, lines: int = 1) -> None:
    """Refuse a cell of the first ``lines`` that is written unlike the rest, as a count or a step would be."""
    if len(block.rows) < 3 or block.notes.count:
        return
    first = min(lines, len(block.rows) // 2)
    for place in places:
        cells = [row[block.columns[place]].strip() for _, row in block.rows[:HEAD_ROWS]]
        forms = Counter(map(_decimals, cells[first:]))
        is_uniform = len(forms) == 1 and len(set(cells[first:])) >= _UNIFORM_VALUES
        for row, cell in enumerate(cells[:first]):
            value = block.values[row, place]
            is_step = block.values[row] == (block.notes.dt or request.dt)
            is_rare = forms[_decimals(cell)] < _RARE * forms.total()
            if _is_whole(cell) and value >= _LEAST_COUNT:
                stands_out = not any(map(_is_whole, cells[len(cells) // 2 :]))
                falls = row == 0 or value > _OVER_ALL * abs(block.values[row + 1, place])
                doubtful = falls and (stands_out or is_step.any() or value == len(block.rows) - row - 1)
            else:
                doubtful = is_rare and (is_step[place] or (is_uniform and value != 0 and lines > 1))
            if doubtful:
                raise _doubt(request, block.rows[row][0], cell)


def _is_whole(cell: str) -> bool:
    return tidy(cell).lstrip("+-").isdecimal()


def _decimals(cell: str) -> int:
    return 0 if _is_whole(cell) else len(re.sub(r".*[.,]", "", cell))


def require_smooth_start(block: Block, series: Series, request: Request) -> None:
    """Refuse a first value that is the record's duration, or from which it falls as it does nowhere else."""
    values = series.values
    first = min(MOST_FIGURES, len(values) // 3)
    if block.notes.count or first < 2 or not np.ptp(values[first:]):
        return
    per_line = len(values) // len(block.rows)
    durations = (series.dt or block.notes.dt or request.dt or 0) * (len(values) - np.array([1, 2]))
    is_duration = values[0] > 0 and np.isclose(values[0], durations).any()
    for i in range(first):
        if is_duration or _stands_apart(values[i], values[i + 1], values[first:]):
            line, _ = block.rows[i // per_line]
            raise _doubt(request, line, f"{values[i]:g}")


def _stands_apart(value: float, following: float, rest: Array) -> bool:
    fall = abs(value - following)
    peak = np.abs(rest).max()
    if abs(value) <= abs(following) or fall < _NOISE * peak:
        return False
    changes = np.abs(np.diff(rest, prepend=rest[0], append=rest[-1]))
    beside_peaks = np.maximum(changes[:-1], changes[1:])[np.abs(rest) >= (1 - _SAME_PEAK) * peak]
    is_the_peak = abs(abs(value) - peak) <= _SAME_PEAK * peak and fall > _OVER_THE_PEAKS * beside_peaks.max()
    return bool(is_the_peak or fall > _OVER_ALL * changes.max() or fall > _OVER_NEAR_ONES * changes[:_NEAR].max())


def _doubt(request: Request, line: int, cell: str) -> InputError:
    return InputError(
        f"{request.name}, line {line}: {cell!r} may be a count or a step or the like, and no value; delete every such "
        'number above the values, or if there is none, put a line with their count on top, as "Number of points: 2000"'
    )
