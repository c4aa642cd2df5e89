"""A plain file of ground motion is read in a layout only where no other fits; otherwise the user is asked."""

from dataclasses import replace

import numpy as np

from .....springs._core import Array, InputError
from ..tabular.cells import RowSource
from .block import MOST_FIGURES, Block, NumberTable, block_of, read_table
from .columns import ROWS_TO_TELL, MotionColumn, is_clock, named_column, seconds_per_line, uneven_steps
from .figures import require_plain_start, require_smooth_start, without_figures
from .lengths import full_part, narrowed
from .notes import Notes
from .series import RUN_ON, UNITS, Request, Series, same_step
from .stated import require_count

# Values run on if they differ from their neighbours on the line by under this share of how they differ down the
# columns. Components come in twos, threes and fours, so such lines need the stronger evidence; and a short last line
# is evidence by itself.
_SMOOTHER = 0.8
_MOST_COMPONENTS = 4
_CLEARLY_SMOOTHER = 0.35
_NO_ROUGHER = 1.3
_WIDEST_LINE = 20


def read_plain(source: RowSource, request: Request) -> Series:
    """Read one component from the rows of a text file or a workbook."""
    table = without_figures(read_table(source.rows(), request.name), request)
    if not request.runs_on and (full := full_part(table, delimited=source.delimiter != " ")):
        table = _of_one_column(table, block_of(full, request), request)
    block = _unpaired(block_of(table, request), request)
    clocks, candidates = _clocks_and_others(block)
    # Beside a clock that advances evenly, no line is a heading's.
    require_plain_start(block, [column.place for column in candidates], request, 1 if clocks else MOST_FIGURES)
    line_step = seconds_per_line(block, clocks, len(candidates), request)

    if len(candidates) > 1 and _runs_on(block, candidates, line_step, request):
        series = _line_after_line(block, candidates, line_step)
    else:
        series = _one_column(block, _chosen(block, candidates, request), line_step, request)
    _require_as_noted(series, block.notes, request.name)
    if not clocks:
        require_smooth_start(block, series, request)
    return replace(series, dt=block.notes.dt or series.dt)


def _clocks_and_others(block: Block) -> tuple[list[MotionColumn], list[MotionColumn]]:
    columns = [named_column(block, place) for place in range(len(block.columns))]
    clocks = [column for column in columns if is_clock(block, column)]
    others = [column for column in columns if column not in clocks]
    return (clocks, others) if others else (clocks[:-1], clocks[-1:])


def _of_one_column(table: NumberTable, full: Block, request: Request) -> NumberTable:
    """Narrow a table whose components differ in length to the wanted one, chosen in the rows that have them all."""
    clocks, candidates = _clocks_and_others(full)
    are_pairs = _unpaired(full, replace(request, column=None)) is not full
    if len(candidates) < 2 or are_pairs or _runs_on(full, candidates, None, request):
        return table
    chosen = full.columns[_chosen(full, candidates, request).place]
    return narrowed(table, chosen, [full.columns[clock.place] for clock in clocks])


def _unpaired(block: Block, request: Request) -> Block:
    """Rearrange a block with several pairs of time and value on each line, so that it has one pair on each."""
    width = len(block.columns)
    flat = np.r_[block.values.ravel(), block.tail]
    could_be_pairs = width > 2 and width % 2 == 0 and len(flat) % 2 == 0 and len(flat) >= 2 * ROWS_TO_TELL
    if not could_be_pairs or uneven_steps(flat[::2]).any():
        return block
    if request.column not in (None, 2, "2", RUN_ON):
        remedy = f"{request.name} holds one component, in pairs of time and value; remove this key"
        raise InputError(remedy, "analysis.column", request.column)
    pairs = list(zip(block.columns[::2], block.columns[1::2], strict=True))
    rows = [(line, [cells[time], cells[value]]) for line, cells in block.rows for time, value in pairs]
    rows += [rows[-1] for _ in block.tail[::2]]
    return replace(block, heading=[], rows=rows, columns=[0, 1], values=flat.reshape(-1, 2), tail=np.empty(0))


def _runs_on(block: Block, candidates: list[MotionColumn], line_step: float | None, request: Request) -> bool:
    """Tell whether each line holds several values of one component, and not one of each of several."""
    width = len(candidates)
    by_heading = _runs_on_by_heading(block, candidates, line_step, request)
    if request.runs_on and by_heading is not False:
        return True
    runs_on = _runs_on_by_values(block, candidates) if by_heading is None else by_heading
    if runs_on and request.column is not None:
        remedy = f"{request.name} holds one component, {width} values to a line; remove this key"
        raise InputError(remedy, "analysis.column", request.column)
    if not runs_on and by_heading is None and width > _WIDEST_LINE and request.column is None:
        raise InputError(
            f"{request.name} has {len(block.rows)} lines of {width} values. If each line is a component or the time, "
            f'save them as columns; if they all run on as one, give "{RUN_ON}"',
            "analysis.column",
        )
    return runs_on


def _runs_on_by_heading(
    block: Block, candidates: list[MotionColumn], line_step: float | None, request: Request
) -> bool | None:
    """Tell from the names, the count and the step whether the values run on; return None if they do not say."""
    dt = block.notes.dt or request.dt

    def line_takes(steps: int) -> bool:
        return bool(dt and line_step and same_step(line_step, dt * steps))

    all_named = all(each.is_acceleration or each.is_other_quantity or each.is_component for each in candidates)
    if all_named or block.notes.count == len(block.rows) or line_takes(1):
        return False
    if block.notes.count or line_takes(len(candidates)):
        return True
    return None


def _runs_on_by_values(block: Block, candidates: list[MotionColumn]) -> bool:
    values = block.values[:, [column.place for column in candidates]]
    if len(values) == 1:
        return True
    if len(values) == 2 or len(candidates) > _WIDEST_LINE:
        return False
    if len(candidates) <= _MOST_COMPONENTS:
        return _roughness(values) < _CLEARLY_SMOOTHER
    return _roughness(values) < (_NO_ROUGHER if len(block.tail) else _SMOOTHER)


def _roughness(values: Array) -> float:
    """Return the mean square step from value to value over that from line to line, at the line's worst place.

    A record changes least between neighbouring times. In components that are alike, the step from one line's end to
    the next one's start is as large as that down the columns, which gives them away.
    """
    down = np.mean(np.diff(values, axis=0) ** 2, axis=0)
    within_lines = np.mean(np.diff(values, axis=1) ** 2, axis=0)
    between_lines = np.mean((values[1:, 0] - values[:-1, -1]) ** 2)
    along = np.r_[within_lines, between_lines]
    beside = (down + np.roll(down, -1)) / 2
    return float((along / beside).max()) if beside.all() else np.inf


def _line_after_line(block: Block, candidates: list[MotionColumn], line_step: float | None) -> Series:
    places = [column.place for column in candidates]
    tail = block.tail[[place for place in places if place < len(block.tail)]]
    dt = line_step / len(places) if line_step else None
    return Series(np.r_[block.values[:, places].ravel(), tail], block.notes.unit, dt)


def _chosen(block: Block, candidates: list[MotionColumn], request: Request) -> MotionColumn:
    if len(candidates) == 1 and request.runs_on:
        return candidates[0]
    rivals = [column for column in candidates if not column.is_other_quantity]
    if any(column.is_acceleration and len(column.label) > 1 for column in rivals):  # a lone letter says too little
        rivals = [column for column in rivals if column.is_acceleration or column.is_component or not column.label]
    if request.column is None and len(rivals) == 1:
        return rivals[0]

    by_number = {block.columns[column.place] + 1: column for column in candidates}
    labels = {place: column.label for place, column in by_number.items()}
    or_else = ""
    if len(candidates) > 1 and not request.runs_on and not all(labels.values()):
        or_else = f' if each is a component, or "{RUN_ON}" if the values run on from line to line'
    return by_number[request.choose_component(labels, or_else)]


def _one_column(block: Block, column: MotionColumn, line_step: float | None, request: Request) -> Series:
    values = block.values[:, column.place]
    rises_evenly = len(values) >= ROWS_TO_TELL and not uneven_steps(values).any()
    if rises_evenly and request.column is None and not column.is_acceleration:
        remedy = "if they are the accelerations all the same, give their column's number"
        raise InputError(f"{request.name} has only numbers that rise evenly, as times do; {remedy}", "analysis.column")
    if len(block.tail):
        raise InputError(f"{request.name}: its last line is cut short; get the whole file, or delete that line")
    if column.is_other_quantity:
        raise InputError(
            f"{request.name}: {column.label or 'its column'!r} is not an acceleration in a known unit; "
            f"choose another column, or if it is one, convert it to {UNITS} and say so in its heading"
        )
    return Series(values, column.unit or block.notes.unit, line_step)


def _require_as_noted(series: Series, notes: Notes, name: str) -> None:
    if notes.count is not None:
        require_count(series.values, notes.count, name, f"its heading gives {notes.count} points")
    if notes.dt and series.dt and not same_step(notes.dt, series.dt):
        problem = f"its heading gives a step of {notes.dt:g} s and its times one of {series.dt:g} s"
        raise InputError(f"{name}: {problem}; mend the one that is wrong")
