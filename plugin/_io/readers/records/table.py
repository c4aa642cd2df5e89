"""A laboratory's table is searched for where its readings begin and end, and its wanted columns become numbers."""

import re
from dataclasses import dataclass
from statistics import mode

import numpy as np
from numpy.typing import NDArray

from .....springs._core import Array, InputError
from ..tabular.cells import Row, Rows, RowSource, looks_numeric
from ..tabular.labels import name_and_unit, unit_key
from ..tabular.rows import is_setting, is_summary
from ..tabular.table import Head
from .body import END_ROWS, FEWEST_READINGS, Body
from .heading import MOST_COLUMNS, Headed, Heading, Wanted
from .ragged import shifted_rows

_MOST_HEADING_ROWS = 8
_CELLS_SAMPLED = 2000
_OVERFLOW = 1e15
_PASSED_OVER_SHOWN = 3


@dataclass(frozen=True)
class Channel:
    """A ``Channel`` holds a wanted column's readings, converted to rad, mm, kN or kN·m."""

    name: str
    values: Array
    unit: str


@dataclass(frozen=True)
class Readings:
    """``Readings`` holds the wanted columns, and the file's line of each reading."""

    channels: list[Channel]
    lines: Array
    warnings: tuple[str, ...]


class _Head(Head):
    """A record's head also knows which of its rows have numbers where most rows have them."""

    def __init__(self, rows: Rows, name: str, skip_rows: int) -> None:
        super().__init__(((line, cells) for line, cells in rows if line > skip_rows), MOST_COLUMNS)
        if not self.with_numbers:
            raise InputError(f"{name} has no rows of numbers; is it the right file?")
        usual = set(mode(self.with_numbers[len(self.with_numbers) // 2 :]))
        self.like_data = [len(usual.intersection(places)) >= min(2, len(usual)) for places in self.numeric]

    def first_reading(self, wanted: list[Wanted]) -> int:
        """Return the first row with numbers where most rows have them, below any settings, summaries and units."""
        start = self.like_data.index(True)
        readings = [cells for (_, cells), is_data in zip(self.rows, self.like_data, strict=True) if is_data]
        labelled_throughout = sum(map(is_setting, readings)) > max(len(readings) / 2, END_ROWS)
        for i in range(start, min(start + END_ROWS, len(self.rows) - FEWEST_READINGS)):
            _, cells = self.rows[i]
            if self.like_data[i]:
                if i == start and (is_setting(cells) or is_summary(cells)) and not labelled_throughout:
                    start += 1
            elif i == start and not any(map(looks_numeric, cells)):
                start += 1
            elif _has_units(cells, wanted) and not any(cells == earlier for _, earlier in self.rows[:i]):
                start = i + 1
        return start

    def heading(self, name: str, start: int, spaced: bool) -> Heading:
        above = [row for row, is_data in zip(self.rows[:start], self.like_data, strict=False) if not is_data]
        first_line, _ = self.rows[start]
        lengths = [len(cells) for _, cells in self.rows[start:]]
        width = mode(lengths)
        # Where rows differ, those that fit the names are the regular ones, unless they could be strays.
        names = len(above[-1][1]) if above else 0
        fewest = 1 if names > width and not spaced else FEWEST_READINGS
        if names > 1 and (names == lengths[0] or lengths.count(names) >= fewest):
            width = names
        rows = zip(self.numeric[start:], lengths, strict=True)
        reaches = [max(places) + 1 for places, length in rows if places and length == width] or [width]
        return Heading(name, above[-_MOST_HEADING_ROWS:], first_line, width, reach=mode(reaches[len(reaches) // 2 :]))

    def with_broken_rows(self, start: int, indices: list[int], width: int) -> list[Row]:
        """Return the rows from ``start``, and any just above with a bad cell, which are data to be refused."""
        while start:
            _, cells = self.rows[start - 1]
            has_a_reading = set(indices).intersection(self.numeric[start - 1]) and len(cells) == width
            if not has_a_reading or self.like_data[start - 1] or is_setting(cells):
                break
            start -= 1
        return self.rows[start:]


def read_table(
    source: RowSource, name: str, wanted: list[Wanted], decimal: str | None, skip_rows: int, skip_invalid: bool
) -> Readings:
    """Read the two ``wanted`` columns: the deformation, and then the force."""
    head = _Head(source.rows(), name, skip_rows)
    start = head.first_reading(wanted)
    heading = head.heading(name, start, spaced=source.delimiter == " ")
    chosen = heading.choose(*wanted)
    indices = [column.position for column in chosen]
    if len(set(indices)) < len(indices):
        options = " and ".join(each.column_option for each in wanted)
        raise InputError(f"{name}: one column was chosen twice; give {options}")

    body = Body(source.rows(), head.with_broken_rows(start, indices, heading.width), indices, heading)
    numbers = body.numbers(name, decimal, "give --decimal")
    warnings: list[str] = []
    end = _end(body, numbers, warnings)
    shifted = shifted_rows(source, body, end, max(indices) + 1, name, decimal)
    kept = _rows_of_readings(body, numbers[:, :end], shifted, name, skip_invalid, warnings)

    channels = []
    sampled = kept[:: max(len(kept) // _CELLS_SAMPLED, 1)]
    for each, column, values, cells in zip(wanted, chosen, numbers, body.cells, strict=True):
        unit = _unit(each, column, [cells[row] for row in sampled], f"{name}, line {heading.line}", warnings)
        channels.append(_scaled(each, column, unit, values[kept], name))
    return Readings(channels, np.array(body.lines)[kept], tuple(warnings))


def _has_units(cells: list[str], wanted: list[Wanted]) -> bool:
    def is_unit_of(cell: str, each: Wanted) -> bool:
        _, unit = name_and_unit(cell, each.knows)
        return each.knows(unit or cell)

    return all(any(is_unit_of(cell, each) for cell in cells[:MOST_COLUMNS]) for each in wanted)


def _end(body: Body, numbers: Array, warnings: list[str]) -> int:
    end = body.end_of_readings(numbers)
    if end < len(body.lines):
        warnings.append(f"the summary rows from line {body.lines[end]} on were left out")
    filled = body.end_of_columns(end)
    if not 0 < filled < end:
        return end
    warnings.append(f"its two columns end on line {body.lines[filled - 1]}, though the file goes on")
    return filled


def _rows_of_readings(
    body: Body, numbers: Array, shifted: set[int], name: str, skip_invalid: bool, warnings: list[str]
) -> NDArray[np.intp]:
    doubts = body.doubts(numbers.shape[1]) | {row: body.unlike(row) for row in shifted}
    good = np.isnan(numbers).sum(axis=0) == 0
    good[list(doubts)] = False
    if not good.all():
        row = int(np.argmin(good))
        if not skip_invalid:
            problem = f"{name}, line {body.lines[row]}: {doubts.get(row) or body.fault(row, numbers)}"
            raise InputError(f"{problem}; mend it, or leave such rows out with --skip-invalid")
        warnings.append(f"{np.sum(~good)} rows that are no readings were left out, the first on line {body.lines[row]}")
    if ragged := [body.lines[row] for row in body.ragged if row < len(good) and good[row]]:
        warnings.append(
            f"{len(ragged)} rows have more or fewer cells than the rest, the first on line {ragged[0]}; "
            "their columns were counted from the left"
        )
    return np.flatnonzero(good)


def _unit(wanted: Wanted, column: Headed, cells: list[str], where: str, warnings: list[str]) -> str:
    """Return a column's unit: the option's, or else the cells' or the heading's own."""
    label = column.shown
    if column.passed_over:
        others = " and ".join(map(repr, column.passed_over[:_PASSED_OVER_SHOWN]))
        warnings.append(f"{label!r} was taken for the {wanted.what}, and not {others}; {wanted.column_option} chooses")
    if _are_percentages(wanted, label, cells, where):
        return "%"

    if wanted.unit:
        given = wanted.units.get(unit_key(wanted.unit))
        if stated := [unit for unit in column.units if wanted.units.get(unit_key(unit), given) != given]:
            warnings.append(f"{label!r} is read in {wanted.unit} as asked, though the file says {stated[0]}")
    elif len(column.units) > 1:
        raise InputError(f"{where}: {label!r} has two units, {[*column.units]}; give {wanted.unit_option}")
    unit = wanted.unit or "".join(column.units)
    if not wanted.knows(unit) or "mN" in unit:  # in lower case, mN would pass for MN
        problem = f"{unit!r} is not a unit of {wanted.what} that is known" if unit else "it has no unit"
        remedy = f"give {wanted.unit_option} if its numbers are in one of {', '.join(wanted.known_units)}"
        raise InputError(f"{where}: for {label!r}, {problem}; {remedy}, and otherwise convert them")
    return unit


def _are_percentages(wanted: Wanted, label: str, cells: list[str], where: str) -> bool:
    """Tell whether the cells carry their own per cent sign. A zero needs none."""
    marked = ["%" in cell or "％" in cell for cell in cells if re.search("[1-9]", cell)]
    if not any(marked):
        return False
    if not (all(marked) and "%" in wanted.units):
        raise InputError(f"{where}: only some cells of {label!r} can be percentages; write them all alike")
    if wanted.unit and wanted.units.get(unit_key(wanted.unit)) != wanted.units["%"]:
        raise InputError(f"{where}: the cells of {label!r} are percentages; leave {wanted.unit_option} out")
    return True


def _scaled(wanted: Wanted, column: Headed, unit: str, values: Array, name: str) -> Channel:
    peak = np.abs(values).max(initial=0)
    if peak > _OVERFLOW:
        raise InputError(f"{name}: {column.shown!r} reaches {peak:.3g}; remove such overflow readings")
    size, base = wanted.units[unit_key(unit)]
    return Channel(column.shown, values * size, base)
