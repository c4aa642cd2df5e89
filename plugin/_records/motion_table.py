"""Plain files of ground motion. A layout is taken only where no other fits; otherwise the user is asked."""

import re
from dataclasses import dataclass, replace

import numpy as np

from ...springs._parts import Array, InputError
from .cells import tidy
from .heading import COUNTER, NOTE, name_and_unit, unit_key
from .motion_block import Block, read_block, require_plain_start
from .motion_notes import LONGEST_STEP
from .series import RUN_ON, UNITS, Request, Series, acceleration_unit, choose_component, same_step

_SECONDS = {"s": 1.0, "sec": 1.0, "secs": 1.0, "second": 1.0, "seconds": 1.0, "秒": 1.0, "ms": 1e-3, "msec": 1e-3}
_TIME = re.compile(r"time|時間|時刻|^t$|^sec(onds)?$")
_ACCELERATION = re.compile(r"acc|加速度|^ag?$")
_COMPONENT = re.compile(r"(?<![a-z])(n-?s|e-?w|u-?d|[xyz]|[hv]\d?|hn[enz])(?![a-z])|comp|chan|成分")
_OTHER_QUANTITY = re.compile(r"vel|disp|(?<!加)速度|変位")
_LIKE_A_TITLE = re.compile(r"^[-+\d.,/: ]{2,}$|^\d$|[:=]$")
_LIKE_A_UNIT = re.compile(r"/|10|count|^(m?v|[cm]?m|kine)$")
# A column that only rises over this many rows is a time or a counter, even if its steps are uneven.
_ROWS_TO_TELL = 8
# Values run on if they differ from their neighbours on the line by under this share of how they differ down the
# columns. Components come in twos, threes and fours, so such lines need the stronger evidence.
_MOST_COMPONENTS, _CLEARLY_SMOOTHER, _SMOOTHER, _NO_ROUGHER = 4, 0.35, 0.8, 1.3
_WIDEST_LINE = 20


@dataclass(frozen=True)
class _Column:
    place: int
    """Among the block's columns."""
    label: str
    name: str
    unit: str

    @property
    def is_acceleration(self) -> bool:
        return bool(acceleration_unit(self.unit) or _ACCELERATION.search(self.name))

    @property
    def is_other_quantity(self) -> bool:
        return not acceleration_unit(self.unit) and bool(self.unit or _OTHER_QUANTITY.search(self.name))


class _AnyUnit:
    def __contains__(self, key: object) -> bool:
        return key in _SECONDS or bool(acceleration_unit(str(key)))


def read_plain(text: str | None, request: Request, encoding: str | None) -> Series:
    """``text`` is None for a workbook."""
    block = _unpaired(read_block(text, request, encoding), request)
    columns = [_named(block, place) for place in range(len(block.columns))]
    clocks = [column for column in columns if _is_clock(block, column, columns)]
    candidates = [column for column in columns if column not in clocks] or [clocks.pop()]
    require_plain_start(block, [column.place for column in candidates], request)
    values = block.values[:, [column.place for column in candidates]]
    line_step = _line_step(block, clocks, len(candidates), request)

    if len(candidates) > 1 and _runs_on(block, candidates, line_step, request):
        tail = block.tail[[column.place for column in candidates if column.place < len(block.tail)]]
        series = Series(np.r_[values.ravel(), tail], block.notes.unit, line_step and line_step / len(candidates))
    else:
        chosen = _chosen(block, candidates, request)
        _require_no_clock(block.values[:, chosen.place], chosen, request)
        if len(block.tail):
            raise InputError(f"{request.name}: its last line is cut short; get the whole file, or delete that line")
        series = Series(block.values[:, chosen.place], _unit(block, chosen, request), line_step)

    notes = block.notes
    if notes.count is not None and notes.count != len(series.values):
        problem = f"its heading gives {notes.count} points but {len(series.values)} values follow"
        raise InputError(f"{request.name}: {problem}; get the whole file")
    if notes.dt and series.dt and not same_step(notes.dt, series.dt):
        problem = f"its heading gives a step of {notes.dt:g} s and its times one of {series.dt:g} s"
        raise InputError(f"{request.name}: {problem}; mend the one that is wrong")
    return replace(series, dt=notes.dt or series.dt)


def _uneven(values: Array) -> Array:
    """Which steps are not like the rest. Times are often rounded, so they may differ by a little."""
    steps = np.diff(values)
    usual = np.median(steps)
    return np.asarray((np.abs(steps - usual) > 0.3 * usual) | (usual <= 0))


def _unpaired(block: Block, request: Request) -> Block:
    """Several pairs of time and value on each line, as one pair on each."""
    width, flat = len(block.columns), np.r_[block.values.ravel(), block.tail]
    if width < 4 or width % 2 or len(flat) % 2 or len(flat) < 2 * _ROWS_TO_TELL or _uneven(flat[::2]).any():
        return block
    if request.column not in (None, 2, "2", RUN_ON):
        remedy = f"{request.name} holds one component, in pairs of time and value; remove this key"
        raise InputError(remedy, "analysis.column", request.column)
    rows = [
        (line, [cells[i] for i in block.columns[j : j + 2]]) for line, cells in block.rows for j in range(0, width, 2)
    ]
    rows += rows[-1:] * (len(block.tail) // 2)
    return replace(block, heading=[], rows=rows, columns=[0, 1], values=flat.reshape(-1, 2), tail=np.empty(0))


def _named(block: Block, place: int) -> _Column:
    """A column's name and unit, from the rows just above it that have a cell for each column."""
    index, reach = block.columns[place], block.columns[-1] + 1
    widest = max(len(cells) for _, cells in block.rows[:100])
    texts: list[str] = []
    for _, cells in reversed(block.heading[-2:]):
        fits = len(cells) >= reach and all(NOTE.fullmatch(tidy(cell)) for cell in cells[widest:])
        if not fits or any(_LIKE_A_TITLE.search(tidy(cells[i])) for i in block.columns):
            break
        texts.insert(0, tidy(cells[index]).lstrip("# "))
    unit = ""
    if texts and (unit_key(texts[-1]) in _AnyUnit() or re.fullmatch(r"[(\[].*[)\]]|\w+/[\w/^]+|-?", texts[-1])):
        unit = texts.pop().strip("()[]-")
    label = texts[-1] if texts else ""
    name, in_name = name_and_unit(label, _AnyUnit())
    if not (unit_key(in_name) in _AnyUnit() or _LIKE_A_UNIT.search(in_name.lower())):
        name, in_name = label.lower(), ""
    return _Column(place, label, name, in_name or unit)


def _is_clock(block: Block, column: _Column, columns: list[_Column]) -> bool:
    """Whether it is a time or a counter."""
    values = np.r_[block.values[:, column.place], block.tail[column.place : column.place + 1]]
    if len(columns) == 1 or acceleration_unit(column.unit):
        return False
    if _TIME.search(column.name) or unit_key(column.unit) in _SECONDS:
        return True
    if len(values) < 3:
        return False
    steps = np.diff(values)
    if len(values) < _ROWS_TO_TELL or column.is_acceleration or column.is_other_quantity:
        return bool(steps[0] > 0 and np.allclose(steps, steps[0], rtol=1e-3, atol=0))
    # A few steps may go back, as where a heading's number stands above it or a second record follows.
    mostly_rises = np.sum(steps < 0) <= max(len(steps) // 20, 1) and np.mean(steps > 0) > 0.3
    first_or_named = column.place == 0 or COUNTER.fullmatch(column.name)
    return bool(mostly_rises and (first_or_named or np.mean(_uneven(values)) < 0.15))


def _line_step(block: Block, clocks: list[_Column], per_line: int, request: Request) -> float | None:
    """The seconds from line to line. None where the lines are only counted."""
    found = []
    for clock in clocks if len(block.rows) > 1 else []:
        values = block.values[:, clock.place]
        if (uneven := _uneven(values)).any():
            first = int(uneven.argmax())
            line = block.rows[first + bool(first or uneven[1:2].all())][0]
            raise InputError(
                f"{request.name}, line {line}: the time or step number does not advance in equal steps; "
                "mend that line, or resample the record"
            )
        step = float(f"{(values[-1] - values[0]) / (len(values) - 1):.9g}")
        if seconds := _seconds(step, clock, per_line, block.notes.dt or request.dt, request):
            found.append(seconds)
    if not all(same_step(step, found[0]) for step in found):
        raise InputError(f"{request.name} has columns of time with different steps; keep one record in the file")
    return found[0] if found else None


def _seconds(step: float, clock: _Column, per_line: int, dt: float | None, request: Request) -> float | None:
    if clock.unit and not COUNTER.fullmatch(clock.name):
        if unit_key(clock.unit) not in _SECONDS:
            raise InputError(f"{request.name}: the time is in {clock.unit!r}; give it in s or ms")
        return step * _SECONDS[unit_key(clock.unit)]
    if step < LONGEST_STEP:
        return step
    if dt is None or step in (1, per_line) or COUNTER.fullmatch(clock.name):
        return None
    if not any(same_step(step / 1e3, dt * count) for count in (1, per_line)):
        remedy = f"a column of {request.name} rises by {step:g}, so if it is in ms the step is {step / 1e3:g} s"
        raise InputError(f"{remedy}; give that, or delete the column", "analysis.dt", dt)
    return step / 1e3


def _runs_on(block: Block, candidates: list[_Column], line_step: float | None, request: Request) -> bool:
    """Whether each line holds several values of one component, and not one of each of several."""
    width, dt = len(candidates), block.notes.dt or request.dt
    named = sum(bool(c.is_acceleration or c.is_other_quantity or _COMPONENT.search(c.name)) for c in candidates)
    by_heading = None
    if named == width or block.notes.count == len(block.rows) or (dt and line_step and same_step(line_step, dt)):
        by_heading = False
    elif block.notes.count or (dt and line_step and same_step(line_step, dt * width)):
        by_heading = True
    if request.runs_on and by_heading is not False:
        return True

    runs_on = by_heading
    if runs_on is None:
        values = block.values[:, [column.place for column in candidates]]
        limit = _CLEARLY_SMOOTHER if width <= _MOST_COMPONENTS else _NO_ROUGHER if len(block.tail) else _SMOOTHER
        runs_on = len(values) == 1 or (width <= _WIDEST_LINE and len(values) > 2 and _roughness(values) < limit)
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


def _roughness(values: Array) -> float:
    """The mean square step from value to value over that from line to line, at the place on the line where it is worst.

    A record changes least between neighbouring times. In components that are alike, the step from one line's end to
    the next one's start is as large as that down the columns, which gives them away.
    """
    down = np.mean(np.diff(values, axis=0) ** 2, axis=0)
    along = np.r_[np.mean(np.diff(values, axis=1) ** 2, axis=0), np.mean((values[1:, 0] - values[:-1, -1]) ** 2)]
    beside = (down + np.roll(down, -1)) / 2
    return float((along / beside).max()) if beside.all() else np.inf


def _chosen(block: Block, candidates: list[_Column], request: Request) -> _Column:
    if len(candidates) == 1 and request.runs_on:
        return candidates[0]
    rivals = [column for column in candidates if not column.is_other_quantity]
    if any(column.is_acceleration and len(column.label) > 1 for column in rivals):  # a lone letter says too little
        rivals = [c for c in rivals if c.is_acceleration or _COMPONENT.search(c.name) or not c.label]
    if request.column is None and len(rivals) == 1:
        return rivals[0]
    by_number = {block.columns[column.place] + 1: column for column in candidates}
    unnamed = len(candidates) > 1 and not request.runs_on and not all(column.label for column in candidates)
    or_else = f' if each is a component, or "{RUN_ON}" if the values run on from line to line' if unnamed else ""
    return by_number[choose_component(request, {n: column.label for n, column in by_number.items()}, or_else)]


def _require_no_clock(values: Array, column: _Column, request: Request) -> None:
    rises_evenly = len(values) >= _ROWS_TO_TELL and not _uneven(values).any()
    if rises_evenly and request.column is None and not column.is_acceleration:
        remedy = "if they are the accelerations all the same, give their column's number"
        raise InputError(f"{request.name} has only numbers that rise evenly, as times do; {remedy}", "analysis.column")


def _unit(block: Block, column: _Column, request: Request) -> str | None:
    if column.is_other_quantity:
        raise InputError(
            f"{request.name}: {column.label or 'its column'!r} is not an acceleration in a known unit; "
            f"choose another column, or if it is one, convert it to {UNITS} and say so in its heading"
        )
    return column.unit or block.notes.unit
