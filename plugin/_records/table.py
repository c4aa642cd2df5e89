"""Finds the wanted columns of a table, their units and their numbers. It never guesses in silence."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from ...springs import InputError
from ...springs._curves import Array
from .cells import Rows, looks_numeric, tidy
from .numbers import to_numbers

_HEAD_ROWS = 1000
_SHIFTED = "\0"  # begins the stand-in for a cell of a row that does not line up; no text file holds it


@dataclass(frozen=True)
class Wanted:
    """A column to find, and what the user said of it."""

    what: str
    names: tuple[str, ...]
    """Patterns of its name, the most telling first."""
    units: Mapping[str, tuple[float, str]]
    """For each unit as ``unit_key`` writes it: its size, and the unit of that size."""
    column_option: str
    unit_option: str
    column: str | int | None = None
    unit: str | None = None
    optional: bool = False


@dataclass(frozen=True)
class Found:
    name: str
    values: Array
    unit: str


@dataclass(frozen=True)
class Table:
    columns: list[Found | None]
    lines: Array
    warnings: tuple[str, ...]


def unit_key(text: str) -> str:
    return re.sub(r"[\s.·*・⋅()\[\]^_-]", "", tidy(text).lower())


def _name_and_unit(cell: str, units: Mapping[str, object]) -> tuple[str, str]:
    """``Q (kN)``, ``Q [kN]``, ``Q_kN``, ``Q/kN`` and ``Q kN`` all give ``q`` and ``kN``."""
    text = tidy(cell)
    if match := re.fullmatch(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]", text):
        return match[1].lower(), match[2]
    for gap in re.finditer(r"[\s_/,]+|(?=%)", text):
        # A power of ten before the unit belongs to it, and makes it one that must be settled by option.
        if gap.start() and unit_key(text[gap.end() :]) in units and not re.search(r"10\D?-?\d|000|e-\d", text):
            return text[: gap.start()].lower(), text[gap.end() :]
    return text.lower(), ""


def read_table(
    rows: Callable[[], Rows],
    name: str,
    wanted: list[Wanted],
    decimal: str | None = None,
    skip_rows: int = 0,
    skip_invalid: bool = False,
) -> Table:
    head = list(islice(((n, cells) for n, cells in rows() if n > skip_rows), _HEAD_ROWS))
    numeric = [frozenset(i for i, cell in enumerate(cells[:500]) if looks_numeric(cell)) for _, cells in head]
    with_numbers = [pattern for pattern in numeric if pattern]
    if not with_numbers:
        raise InputError(f"{name} has no rows of numbers; is it the right file?")
    # The data begins at the first row with numbers where most rows have them.
    usual = Counter(with_numbers[len(with_numbers) // 2 :]).most_common(1)[0][0]
    start = next(i for i, pattern in enumerate(numeric) if len(pattern & usual) >= min(2, len(usual)))
    width = Counter(len(cells) for _, cells in head[start:]).most_common(1)[0][0]
    heading = _Heading(name, head[max(start - 8, 0) : start], head[start][0], width, max(usual) + 1)
    chosen = [heading.choose(each) for each in wanted]
    present = [(each, column) for each, column in zip(wanted, chosen, strict=True) if column]
    indices = [column.position for _, column in present]
    if len(set(indices)) < len(indices):
        raise InputError(f"{name}: one column was chosen twice; give {' and '.join(w.column_option for w in wanted)}")
    # A first row with one bad cell is data, to be refused, and not a heading.
    while start and numeric[start - 1] & set(indices) and len(head[start - 1][1]) == width:
        start -= 1

    lines, columns = _gather(rows(), head[start][0], indices, width, range(max(usual) + 1, heading.widest + 1))
    numbers = to_numbers(columns, lines, name, decimal)
    good, warnings = ~np.isnan(numbers).any(axis=0), []
    if not good.all():
        row = int(np.argmin(good))
        cell = next(column[row] for column, values in zip(columns, numbers, strict=True) if np.isnan(values[row]))
        if not skip_invalid:
            fault = cell[1:] if cell.startswith(_SHIFTED) else f"{cell[:50]!r} is not a number"
            problem = f"{name}, line {lines[row]}: {fault}"
            raise InputError(f"{problem}; mend it, or leave such rows out with --skip-invalid")
        warnings.append(f"{np.sum(~good)} rows that are not numbers were left out, the first on line {lines[row]}")

    found = (
        _scaled(
            each, column.label or f"column {column.position + 1}", column.unit, values[good], cells, name, heading.line
        )
        for (each, column), values, cells in zip(present, numbers, columns, strict=True)
    )
    return Table([next(found) if column else None for column in chosen], np.array(lines)[good], tuple(warnings))


def _gather(rows: Rows, first: int, indices: list[int], width: int, also: range) -> tuple[list[int], list[list[str]]]:
    """The chosen cells of each row. One of another length may have shifted, unless only notes at its end differ."""
    lines, columns, needed = [], [list[str]() for _ in indices], max(indices) + 1
    for number, cells in rows:
        if number >= first:
            lines.append(number)
            count = len(cells)
            sound = count >= needed and (count == width or count in also or (count > width and not any(cells[width:])))
            for index, column in zip(indices, columns, strict=True):
                column.append(cells[index] if sound else f"{_SHIFTED}it has {count} cells, and other rows {width}")
    return lines, columns


def _scaled(wanted: Wanted, label: str, unit: str, values: Array, cells: list[str], name: str, line: int) -> Found:
    percent = ["%" in cell or "％" in cell for cell in cells[:: max(len(cells) // 2000, 1)] if re.search("[1-9]", cell)]
    if any(percent) and not (all(percent) and "%" in wanted.units):
        raise InputError(
            f"{name}, from line {line}: only some cells of {label!r} can be percentages; write them all alike"
        )
    unit = "%" if any(percent) else wanted.unit or unit
    if unit_key(unit) not in wanted.units:
        problem = f"{unit!r} is not a unit of {wanted.what} that is known" if unit else "it has no unit"
        raise InputError(
            f"{name}, line {line}: for {label!r}, {problem}; "
            f"give {wanted.unit_option}, one of {', '.join(wanted.units)}"
        )
    size, base = wanted.units[unit_key(unit)]
    if np.abs(values).max(initial=0) > 1e15:
        raise InputError(
            f"{name}, from line {line}: {label!r} reaches {np.abs(values).max():.3g}; remove such overflow readings"
        )
    return Found(label, values * size, base)


class _Column(NamedTuple):
    position: int
    label: str
    unit: str


@dataclass(frozen=True)
class _Heading:
    """The rows above the data: titles, names and units. The data's numbers reach to column ``reach``."""

    name: str
    rows: list[tuple[int, list[str]]]
    first_data_line: int
    width: int
    reach: int

    @property
    def line(self) -> int:
        return self.rows[-1][0] if self.rows else self.first_data_line

    @property
    def widest(self) -> int:
        return max((len(cells) for _, cells in self.rows), default=0)

    def choose(self, wanted: Wanted) -> _Column | None:
        asked = tidy(str(wanted.column)).lower() if wanted.column is not None else ""
        if asked.isdecimal():
            if not 1 <= int(asked) <= self.width:
                raise InputError(f"{self.name} has columns 1 to {self.width}", wanted.column_option, wanted.column)
            return self._column(wanted, int(asked) - 1, max(len(self.rows) - 2, 0))
        # A title fills fewer cells than a row of names does.
        named = [
            i for i, (_, cells) in enumerate(self.rows) if sum(bool(c.strip()) for c in cells) >= min(2, self.width)
        ]
        for test, row in product(_tests(wanted, asked), reversed(named)):
            line, cells = self.rows[row]
            matches = [i for i, cell in enumerate(cells) if test(cell)]
            if len(matches) > 1:
                rivals = " and ".join(repr(tidy(cells[i])) for i in matches[:4])
                problem = f"{self.name}, line {line}: {rivals} could each be the {wanted.what}"
                raise InputError(f"{problem}; choose with {wanted.column_option}")
            if matches:
                self._require_aligned(wanted, line, cells)
                return self._column(wanted, matches[0], row)
        if wanted.optional and not asked:
            return None
        seen = f" among {[tidy(cell)[:30] for cell in self.rows[named[-1]][1][:12]]}" if named else ""
        problem = f"no column is named as {repr(wanted.column) if asked else 'the ' + wanted.what}{seen}"
        raise InputError(f"{self.name}, line {self.line}: {problem}; give {wanted.column_option} its name or number")

    def _require_aligned(self, wanted: Wanted, line: int, cells: list[str]) -> None:
        """Names say nothing where they are fewer than the columns, or were split at their own spaces."""
        extra = [cell for cell in cells[self.width :] if cell.strip()]
        if len(cells) < self.reach or (extra and not _NOTE.fullmatch(extra[0].strip())):
            raise InputError(
                f"{self.name}, line {line}: it has {len(cells)} names for {self.width} columns; "
                "if commas mark decimals, "
                f"save it with semicolons; otherwise give {wanted.column_option} as a number, and {wanted.unit_option}"
            )

    def _column(self, wanted: Wanted, index: int, row: int) -> _Column:
        """The unit is in the name, or in a row of its own below it."""
        fitting = (cells for _, cells in self.rows[row:] if self.reach <= len(cells) <= self.width + 1)
        texts = [tidy(cells[index]) for cells in fitting if index < len(cells)]
        written = [
            _name_and_unit(text, wanted.units)[1] or (text if i or len(texts) == 1 else "")
            for i, text in enumerate(texts)
        ]
        known = {wanted.units[unit_key(unit)]: unit for unit in written if unit and unit_key(unit) in wanted.units}
        if len(known) > 1 and not wanted.unit:
            problem = f"column {index + 1} has two units, {[*known.values()]}"
            raise InputError(f"{self.name}, line {self.line}: {problem}; give {wanted.unit_option}")
        unknown = _name_and_unit(texts[0], wanted.units)[1] or "".join(texts[1:2]) if texts else ""
        return _Column(index, texts[0] if texts else "", next(iter(known.values()), unknown))


def _tests(wanted: Wanted, asked: str) -> list[Callable[[str], object]]:
    """Ways to know the column by its heading, the surest first."""
    if asked:
        return [lambda cell: asked == tidy(cell).lower(), lambda cell: asked == _name_and_unit(cell, wanted.units)[0]]

    def by_unit(cell: str) -> bool:
        unit = unit_key(_name_and_unit(cell, wanted.units)[1] or cell)
        return bool(unit) and unit in wanted.units and not _AXIAL.search(cell)

    return [*(_named(pattern, wanted) for pattern in wanted.names), by_unit]


_NOTE = re.compile("notes?|comments?|remarks?|memo|備考", re.IGNORECASE)
_AXIAL = re.compile("axial|軸", re.IGNORECASE)


def _named(pattern: str, wanted: Wanted) -> Callable[[str], object]:
    def test(cell: str) -> object:
        label, unit = _name_and_unit(cell, wanted.units)
        other_kind = unit_key(unit) in _ANY_UNIT and unit_key(unit) not in wanted.units
        return not other_kind and not _AXIAL.search(label) and re.search(pattern, label.replace("_", " "))

    return test


# Units that show a column to be of another kind, whatever its name.
_ANY_UNIT = {"rad", "%", "mm", "kn", "n", "tf", "kip", "knm", "s", "sec", "g", "gal", "v", "mv"}
