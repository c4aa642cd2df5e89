"""Each column of a plain file has a name and a unit, and some columns are times or counters."""

import re
from dataclasses import dataclass

import numpy as np

from .....springs._core import Array, InputError
from ..tabular.cells import tidy
from ..tabular.labels import COUNTER, NOTE, name_and_unit, unit_key
from .block import Block
from .notes import LONGEST_STEP
from .series import Request, acceleration_unit, same_step

ROWS_TO_TELL = 8
"""A column that only rises over this many rows is a time or a counter, even if its steps are uneven."""

_SECONDS = {"s": 1.0, "sec": 1.0, "secs": 1.0, "second": 1.0, "seconds": 1.0, "秒": 1.0, "ms": 1e-3, "msec": 1e-3}
_MS_PER_S = 1e3
_TIME = re.compile(r"time|時間|時刻|^t$|^sec(onds)?$")
_OF_A_SPECTRUM = re.compile(r"^period|^freq|周期|振動数")
_ACCELERATION = re.compile(r"acc|加速度|^ag?$")
_COMPONENT = re.compile(r"(?<![a-z])(n-?s|e-?w|u-?d|[xyz]|[hv]\d?|hn[enz])(?![a-z])|comp|chan|成分")
_OTHER_QUANTITY = re.compile(r"vel|disp|(?<!加)速度|変位")
_LIKE_A_TITLE = re.compile(r"^[-+\d.,/: ]{2,}$|^\d$|[:=]$")
_LIKE_A_UNIT = re.compile(r"/|10|count|^(m?v|[cm]?m|kine)$")
_A_UNIT_ALONE = re.compile(r"[(\[].*[)\]]|\w+/[\w/^]+|-?")
_ROWS_FOR_WIDTH = 100

# Times are often rounded, so a step may differ from the usual one by this share.
_EVEN = 0.3
_EXACTLY_EVEN = 1e-3
# In a clock, one step in so many may go back, as where a heading's number stands above it or a second record
# follows. At least the first share of its steps rise, and, unless it comes first, under the second are uneven.
_STEPS_PER_SETBACK = 20
_RISING_STEPS = 0.3
_UNEVEN_STEPS = 0.15


@dataclass(frozen=True)
class MotionColumn:
    """A ``MotionColumn`` is a column of numbers, as the rows above it describe it."""

    place: int
    """The place is the column's index among the block's columns."""
    label: str
    name: str
    unit: str

    @property
    def is_acceleration(self) -> bool:
        return bool(acceleration_unit(self.unit) or _ACCELERATION.search(self.name))

    @property
    def is_other_quantity(self) -> bool:
        return not acceleration_unit(self.unit) and bool(self.unit or _OTHER_QUANTITY.search(self.name))

    @property
    def is_component(self) -> bool:
        return bool(_COMPONENT.search(self.name))


def _is_known_unit(text: str) -> bool:
    key = unit_key(text)
    return key in _SECONDS or bool(acceleration_unit(key))


def named_column(block: Block, place: int) -> MotionColumn:
    """Return the block's column at ``place``, with its name and its unit."""
    texts = _cells_above(block, block.columns[place])
    unit_below = ""
    if texts and (_is_known_unit(texts[-1]) or _A_UNIT_ALONE.fullmatch(texts[-1])):
        unit_below = texts.pop().strip("()[]-")
    label = texts[-1] if texts else ""
    name, in_label = name_and_unit(label, _is_known_unit)
    if _is_known_unit(in_label) or _LIKE_A_UNIT.search(in_label.lower()):
        return MotionColumn(place, label, name, in_label)
    return MotionColumn(place, label, label.lower(), unit_below)


def _cells_above(block: Block, index: int) -> list[str]:
    """Return a column's labels, from the one or two rows just above the values that have a cell for each column."""
    widest = max(len(cells) for _, cells in block.rows[:_ROWS_FOR_WIDTH])
    texts: list[str] = []
    for _, cells in reversed(block.heading[-2:]):
        fits = len(cells) > block.columns[-1] and all(NOTE.fullmatch(tidy(cell)) for cell in cells[widest:])
        if not fits or any(_LIKE_A_TITLE.search(tidy(cells[i])) for i in block.columns):
            break
        texts.insert(0, tidy(cells[index]).lstrip("# "))
    return texts


def uneven_steps(values: Array) -> Array:
    """Return a mask of the steps between values that are not like the rest."""
    steps = np.diff(values)
    usual = np.median(steps)
    return np.asarray((np.abs(steps - usual) > _EVEN * usual) | (usual <= 0))


def is_clock(block: Block, column: MotionColumn) -> bool:
    """Tell whether a column is a time or a counter."""
    if len(block.columns) == 1 or acceleration_unit(column.unit):
        return False
    if _TIME.search(column.name) or unit_key(column.unit) in _SECONDS:
        return True
    values = np.r_[block.values[:, column.place], block.tail[column.place : column.place + 1]]
    if len(values) < 3:
        return False
    steps = np.diff(values)
    if len(values) < ROWS_TO_TELL or column.is_acceleration or column.is_other_quantity:
        return bool(steps[0] > 0 and np.allclose(steps, steps[0], rtol=_EXACTLY_EVEN, atol=0))
    few_setbacks = np.sum(steps < 0) <= max(len(steps) // _STEPS_PER_SETBACK, 1)
    mostly_rises = few_setbacks and np.mean(steps > 0) > _RISING_STEPS
    first_or_named = column.place == 0 or COUNTER.fullmatch(column.name)
    return bool(mostly_rises and (first_or_named or np.mean(uneven_steps(values)) < _UNEVEN_STEPS))


def seconds_per_line(block: Block, clocks: list[MotionColumn], per_line: int, request: Request) -> float | None:
    """Return the time, in s, between lines of ``per_line`` values, or None if the lines are only counted."""
    if len(block.rows) < 2:
        return None
    dt = block.notes.dt or request.dt
    in_seconds = [_seconds(_step_of(block, clock, request.name), clock, per_line, dt, request.name) for clock in clocks]
    found = [step for step in in_seconds if step]
    if not all(same_step(step, found[0]) for step in found):
        raise InputError(f"{request.name} has columns of time with different steps; keep one record in the file")
    return found[0] if found else None


def _step_of(block: Block, clock: MotionColumn, name: str) -> float:
    values = block.values[:, clock.place]
    uneven = uneven_steps(values)
    if uneven.any():
        first = int(uneven.argmax())
        # A bad step is its end's fault, but for a first one that is the only bad one there.
        start_is_off = first == 0 and not uneven[1:2].all()
        line, _ = block.rows[first if start_is_off else first + 1]
        raise InputError(
            f"{name}, line {line}: the time or step number does not advance in equal steps; "
            "mend that line, or resample the record"
        )
    return float(f"{(values[-1] - values[0]) / (len(values) - 1):.9g}")


def _seconds(step: float, clock: MotionColumn, per_line: int, dt: float | None, name: str) -> float | None:
    if _OF_A_SPECTRUM.search(clock.name):
        raise InputError(f"{name} is a spectrum, by its column {clock.label!r}; give accelerations against time")
    if clock.unit and not COUNTER.fullmatch(clock.name):
        if unit_key(clock.unit) not in _SECONDS:
            raise InputError(f"{name}: the time is in {clock.unit!r}; give it in s or ms")
        return step * _SECONDS[unit_key(clock.unit)]
    if step < LONGEST_STEP:
        return step
    if dt is None or step in (1, per_line) or COUNTER.fullmatch(clock.name):
        return None
    if_in_ms = step / _MS_PER_S
    if not (same_step(if_in_ms, dt) or same_step(if_in_ms, dt * per_line)):
        remedy = f"a column of {name} rises by {step:g}, so if it is in ms the step is {if_in_ms:g} s"
        raise InputError(f"{remedy}; give that, or delete the column", "analysis.dt", dt)
    return if_in_ms
