"""A laboratory's table: where its readings begin and end, and the wanted columns as numbers."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

import numpy as np
from numpy.typing import NDArray

from ...springs._parts import Array, InputError
from .cells import Row, Rows, looks_numeric, tidy
from .heading import Column, Heading, Wanted, name_and_unit, unit_key
from .numbers import to_numbers
from .rows import ends_with_summary, is_setting, is_summary

_HEAD_ROWS = 1000
# A logger's settings and a spreadsheet's summaries are looked for in this many rows at each end.
_END_ROWS = 12
_FEWEST_READINGS = 5
_UNSOUND = "\0"  # begins the stand-in for a cell of a row that is no reading; no text file holds it
_BEGINS_AS_NUMBER = re.compile(r"\W*\d")


@dataclass(frozen=True)
class Found:
    name: str
    values: Array
    unit: str


@dataclass(frozen=True)
class Table:
    columns: list[Found]
    lines: Array
    warnings: tuple[str, ...]


def read_table(
    rows: Callable[[], Rows],
    name: str,
    wanted: list[Wanted],
    choose: Callable[[Heading, list[Wanted]], list[Column]],
    decimal: str | None = None,
    skip_rows: int = 0,
    skip_invalid: bool = False,
) -> Table:
    head = list(islice(((n, cells) for n, cells in rows() if n > skip_rows), _HEAD_ROWS))
    numeric = [frozenset(i for i, cell in enumerate(cells[:500]) if looks_numeric(cell)) for _, cells in head]
    with_numbers = [pattern for pattern in numeric if pattern]
    if not with_numbers:
        raise InputError(f"{name} has no rows of numbers; is it the right file?")
    usual = Counter(with_numbers[len(with_numbers) // 2 :]).most_common(1)[0][0]
    like_data = [len(pattern & usual) >= min(2, len(usual)) for pattern in numeric]
    start = _first_reading(head, like_data, wanted)
    width = Counter(len(cells) for _, cells in head[start:]).most_common(1)[0][0]
    above = [row for row, is_numbers in zip(head[:start], like_data, strict=False) if not is_numbers]
    heading = Heading(name, above[-8:], head[start][0], width, max(usual) + 1)
    chosen = choose(heading, wanted)
    indices = [column.position for column in chosen]
    if len(set(indices)) < len(indices):
        raise InputError(f"{name}: one column was chosen twice; give {' and '.join(w.column_option for w in wanted)}")
    # A first row with one bad cell is data, to be refused, and not a heading.
    while start and numeric[start - 1] & set(indices) and len(head[start - 1][1]) == width:
        if like_data[start - 1] or is_setting(head[start - 1][1]):
            break
        start -= 1

    body = _Body(rows(), head[start:], indices, heading)
    numbers = np.array(to_numbers(body.columns, body.lines, name, decimal))
    end = body.end_of_readings(numbers)
    warnings = [f"the summary rows from line {body.lines[end]} on were left out"] if end < len(body.lines) else []
    good = np.isnan(numbers[:, :end]).sum(axis=0) == 0
    for row, label in body.doubtful(end):
        good[row], body.columns[0][row] = False, f"{_UNSOUND}{label} shows that it may be no reading"
    if not good.all():
        row = int(np.argmin(good))
        if not skip_invalid:
            cells = [column[row] for column in body.columns]
            cell = next(c for c, value in zip(cells, numbers[:, row], strict=True) if _UNSOUND in c or np.isnan(value))
            fault = cell[1:] if cell.startswith(_UNSOUND) else f"{cell[:50]!r} is not a number"
            problem = f"{name}, line {body.lines[row]}: {fault}"
            raise InputError(f"{problem}; mend it, or leave such rows out with --skip-invalid")
        warnings.append(f"{np.sum(~good)} rows that are no readings were left out, the first on line {body.lines[row]}")

    found = []
    for each, column, values, cells in zip(wanted, chosen, numbers, body.columns, strict=True):
        sample = [cells[i] for i in np.flatnonzero(good)[:: max(end // 2000, 1)]]
        unit = _unit(each, column, sample, f"{name}, line {heading.line}", warnings)
        found.append(_scaled(each, column, unit, values[:end][good], name))
    return Table(found, np.array(body.lines[:end])[good], tuple(warnings))


def _first_reading(head: list[Row], like_data: list[bool], wanted: list[Wanted]) -> int:
    """The first row with numbers where most rows have them, below any settings, summaries and units."""
    start = like_data.index(True)
    readings = [cells for (_, cells), is_numbers in zip(head, like_data, strict=True) if is_numbers]
    labelled_throughout = sum(map(is_setting, readings)) > max(len(readings) / 2, _END_ROWS)
    for i in range(start, min(start + _END_ROWS, len(head) - _FEWEST_READINGS)):
        cells = head[i][1]
        if like_data[i]:
            if i == start and (is_setting(cells) or is_summary(cells)) and not labelled_throughout:
                start += 1
        elif i == start and not any(map(looks_numeric, cells)):
            start += 1
        elif _has_units(cells, wanted) and not any(cells == earlier for _, earlier in head[:i]):
            start = i + 1
    return start


def _has_units(cells: list[str], wanted: list[Wanted]) -> bool:
    return all(any(unit_key(name_and_unit(c, w.units)[1] or c) in w.units for c in cells[:500]) for w in wanted)


class _Body:
    """The chosen cells of each row. One of another length may have shifted, unless only notes at its end differ."""

    def __init__(self, rows: Rows, head: list[Row], indices: list[int], heading: Heading) -> None:
        self.lines: list[int] = []
        self.columns: list[list[str]] = [[] for _ in indices]
        self.labelled: dict[int, list[str]] = {}
        """Each row that does not begin as a number does, or that ends with a summary's name."""
        # Where nearly every row begins with a step or a time, one that does not stands out.
        self.first = min(next(i for i, cell in enumerate(cells) if cell.strip()) for _, cells in head)
        with_number = sum(bool(_BEGINS_AS_NUMBER.match(cells[self.first])) for _, cells in head)
        self.numbered = self.first not in indices and with_number > 0.6 * len(head)

        width, needed, with_notes = heading.width, max(indices) + 1, range(heading.reach, heading.widest + 1)
        for line, cells in rows:
            if line < head[0][0]:
                continue
            count = len(cells)
            if count <= self.first or not _BEGINS_AS_NUMBER.match(cells[self.first]) or cells[-1][-1:].isalpha():
                self.labelled[len(self.lines)] = cells
            self.lines.append(line)
            sound = count >= needed and (
                count == width or count in with_notes or (count > width and not any(cells[width:]))
            )
            for index, column in zip(indices, self.columns, strict=True):
                column.append(cells[index] if sound else f"{_UNSOUND}it has {count} cells, and other rows {width}")

    def end_of_readings(self, numbers: Array) -> int:
        """Where a summary begins: rows named as one, or set apart and holding what one would."""
        count, readings = len(self.lines), numbers.copy()
        readings[:, [row for row, _ in self.doubtful(count)]] = np.nan
        for end in range(max(count - _END_ROWS, _FEWEST_READINGS), count):
            named = np.array([is_summary(self.labelled.get(row, [])) for row in range(end, count)])
            after_gap = self.lines[end] - self.lines[end - 1] > self.lines[end - 1] - self.lines[end - 2]
            no_numbers = np.isfinite(numbers[:, end:]).sum(axis=0) == 0
            if not (named[0] or after_gap or no_numbers[0] or ends_with_summary(self.labelled.get(end, []))):
                continue
            summaries = named | _are_statistics(readings[:, :end], numbers[:, end:])
            if summaries.any() and (summaries | no_numbers).all():
                return end
        return count

    def doubtful(self, end: int) -> list[tuple[int, str]]:
        """Rows that begin unlike the rest: near the ends any, and elsewhere those named as a setting or a summary."""
        found = []
        for row, cells in self.labelled.items() if self.numbered else []:
            first = tidy(cells[self.first]) if self.first < len(cells) else ""
            near_an_end = row < _END_ROWS / 2 or row >= end - _END_ROWS / 2
            if (
                row < end
                and not _BEGINS_AS_NUMBER.match(first)
                and (near_an_end or is_setting(cells) or is_summary(cells))
            ):
                found.append((row, f"its first cell, {first[:30]!r}," if first else "its empty first cell"))
        return found


def _are_statistics(readings: Array, rows: Array) -> NDArray[np.bool_]:
    """Which of ``rows`` hold each column's largest, least or mean value."""
    readings = readings[:, ~np.isnan(readings).any(axis=0)]
    if not readings.size:
        return np.zeros(rows.shape[1], dtype=bool)
    statistics = (readings.max(axis=1), readings.min(axis=1), np.abs(readings).max(axis=1), readings.mean(axis=1))
    rounding = 1e-3 * np.ptp(readings, axis=1)[:, None]
    return np.asarray(np.any([(np.abs(rows - value[:, None]) <= rounding).all(axis=0) for value in statistics], axis=0))


def _unit(wanted: Wanted, column: Column, cells: list[str], where: str, warnings: list[str]) -> str:
    """The option's, or else the cells' or the heading's own."""
    label = column.label or f"column {column.position + 1}"
    if column.passed_over:
        others = " and ".join(map(repr, column.passed_over[:3]))
        warnings.append(f"{label!r} was taken for the {wanted.what}, and not {others}; {wanted.column_option} chooses")
    percent = ["%" in cell or "％" in cell for cell in cells if re.search("[1-9]", cell)]
    if any(percent):
        if not (all(percent) and "%" in wanted.units):
            raise InputError(f"{where}: only some cells of {label!r} can be percentages; write them all alike")
        if wanted.unit and wanted.units.get(unit_key(wanted.unit)) != wanted.units["%"]:
            raise InputError(f"{where}: the cells of {label!r} are percentages; leave {wanted.unit_option} out")
        return "%"
    if wanted.unit:
        given = wanted.units.get(unit_key(wanted.unit))
        if stated := [unit for unit in column.units if wanted.units.get(unit_key(unit), given) != given]:
            warnings.append(f"{label!r} is read in {wanted.unit} as asked, though the file says {stated[0]}")
    elif len(column.units) > 1:
        raise InputError(f"{where}: {label!r} has two units, {[*column.units]}; give {wanted.unit_option}")
    unit = wanted.unit or "".join(column.units)
    if unit_key(unit) not in wanted.units or "mN" in unit:  # in lower case, mN would pass for MN
        problem = f"{unit!r} is not a unit of {wanted.what} that is known" if unit else "it has no unit"
        remedy = f"give {wanted.unit_option} if its numbers are in one of {', '.join(wanted.known_units)}"
        raise InputError(f"{where}: for {label!r}, {problem}; {remedy}, and otherwise convert them")
    return unit


def _scaled(wanted: Wanted, column: Column, unit: str, values: Array, name: str) -> Found:
    label, (size, base) = column.label or f"column {column.position + 1}", wanted.units[unit_key(unit)]
    if (peak := np.abs(values).max(initial=0)) > 1e15:
        raise InputError(f"{name}: {label!r} reaches {peak:.3g}; remove such overflow readings")
    return Found(label, values * size, base)
