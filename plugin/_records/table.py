"""Finds the wanted columns of a table, their units and their numbers. It never guesses in silence."""

import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import islice

import numpy as np

from ...springs import InputError
from ...springs._curves import Array
from .cells import Rows, looks_numeric, tidy
from .numbers import to_numbers

_HEAD_ROWS = 1000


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
        if (
            gap.start()
            and unit_key(text[gap.end() :]) in units
            and not re.search(r"10\D?-?\d|000|e-\d", text)
        ):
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
    patterns = [
        frozenset(i for i, cell in enumerate(cells[:500]) if looks_numeric(cell)) for _, cells in head
    ]
    if not any(patterns):
        raise InputError(f"{name} has no rows of numbers; is it the right file?")
    usual = Counter(
        filter(None, patterns[len(patterns) // 2 :] if any(patterns[len(patterns) // 2 :]) else patterns)
    ).most_common(1)[0][0]
    start = next(i for i, pattern in enumerate(patterns) if len(pattern & usual) >= min(2, len(usual)))
    width = len(head[start][1])
    above = head[max(start - 8, 0) : start]
    chosen = [_choose(w, above, width, usual, name, head[start][0]) for w in wanted]
    present = [(w, *c) for w, c in zip(wanted, chosen, strict=True) if c]
    indices = [index for _, index, _, _ in present]
    if len(set(indices)) < len(indices):
        raise InputError(
            f"{name}: one column was chosen twice; give {' and '.join(w.column_option for w in wanted)}"
        )
    # A first row with one bad cell is data, to be refused, and not a heading.
    while start and patterns[start - 1] & set(indices) and len(head[start - 1][1]) == width:
        start -= 1

    lines, columns, first = [], [list[str]() for _ in indices], head[start][0]
    filled = max(len(cells) for _, cells in above) if above else 0
    most = Counter(len(cells) for _, cells in head[start:]).most_common(1)[0][0]
    for number, cells in rows():
        if number >= first:
            lines.append(number)
            # In a row of another length the cells may have shifted, unless only empty or named ones differ.
            sound = (
                len(cells) == most
                or (max(indices) < len(cells) <= filled and len(cells) > max(usual))
                or (len(cells) > most and not "".join(cells[most:]).strip())
            )
            for index, column in zip(indices, columns, strict=True):
                column.append(
                    cells[index]
                    if sound and index < len(cells)
                    else f"a row of {len(cells)} cells among rows of {most}"
                )
    if above and max(usual) >= filled and any(label for _, _, label, _ in present):
        raise InputError(
            f"{name}, line {first}: it has more cells than the heading; if commas mark decimals, save it with semicolons, or leave the heading out with --skip-rows {first - 1}"
        )
    numbers = to_numbers(columns, lines, name, decimal)
    good = ~np.isnan(numbers).any(axis=0)
    warnings = []
    if not good.all():
        row = int(np.argmin(good))
        cell = next(
            column[row] for column, values in zip(columns, numbers, strict=True) if np.isnan(values[row])
        )
        if not skip_invalid:
            raise InputError(
                f"{name}, line {lines[row]}: {cell[:50]!r} is not a number; mend it, or leave such rows out with --skip-invalid"
            )
        warnings.append(
            f"{np.sum(~good)} rows that are not numbers were left out, the first on line {lines[row]}"
        )

    found = iter(
        _scaled(
            w,
            label or f"column {index + 1}",
            unit,
            values[good],
            column,
            name,
            above[-1][0] if above else first,
        )
        for (w, index, label, unit), values, column in zip(present, numbers, columns, strict=True)
    )
    return Table([next(found) if c else None for c in chosen], np.array(lines)[good], tuple(warnings))


def _scaled(
    wanted: Wanted, label: str, unit: str, values: Array, cells: list[str], name: str, line: int
) -> Found:
    percent = [
        "%" in cell or "％" in cell
        for cell in cells[:: max(len(cells) // 2000, 1)]
        if re.search("[1-9]", cell)
    ]
    if any(percent) and not (all(percent) and "%" in wanted.units):
        raise InputError(
            f"{name}, from line {line}: only some cells of {label!r} can be percentages; write them all alike"
        )
    unit = "%" if any(percent) else wanted.unit or unit
    if unit_key(unit) not in wanted.units:
        problem = f"{unit!r} is not a unit of {wanted.what} that is known" if unit else "it has no unit"
        raise InputError(
            f"{name}, line {line}: for {label!r}, {problem}; give {wanted.unit_option}, one of {', '.join(wanted.units)}"
        )
    size, base = wanted.units[unit_key(unit)]
    if np.abs(values).max(initial=0) > 1e15:
        raise InputError(
            f"{name}, from line {line}: {label!r} reaches {np.abs(values).max():.3g}; remove such overflow readings"
        )
    return Found(label, values * size, base)


def _choose(
    wanted: Wanted,
    above: list[tuple[int, list[str]]],
    width: int,
    numeric: frozenset[int],
    name: str,
    first: int,
) -> tuple[int, str, str] | None:
    """The column's index, heading and unit."""

    def described(index: int, row: int) -> tuple[int, str, str]:
        cells = [
            cells[index]
            for _, cells in above[row:]
            if index < len(cells) < width + 3 and len(cells) > max(numeric)
        ]
        units = [
            _name_and_unit(cell, wanted.units)[1] or (cell if i or len(cells) == 1 else "")
            for i, cell in enumerate(cells)
        ]
        known = {wanted.units[unit_key(unit)]: unit for unit in units if unit_key(unit) in wanted.units}
        if len(known) > 1 and not wanted.unit:
            raise InputError(
                f"{name}, line {above[-1][0]}: column {index + 1} has two units, {[*known.values()]}; give {wanted.unit_option}"
            )
        written = _name_and_unit(cells[0], wanted.units)[1] or "".join(cells[1:2]) if cells else ""
        return index, tidy(cells[0]) if cells else "", next(iter(known.values()), written.strip())

    asked = tidy(str(wanted.column)).lower() if wanted.column is not None else None
    if asked and asked.isdecimal():
        if not 1 <= int(asked) <= width:
            raise InputError(f"{name} has columns 1 to {width}", wanted.column_option, wanted.column)
        return described(int(asked) - 1, max(len(above) - 2, 0))
    tests: list[Callable[[str], object]]
    if asked:
        tests = [
            lambda cell: asked == tidy(cell).lower(),
            lambda cell: asked == _name_and_unit(cell, wanted.units)[0],
        ]
    else:
        tests = [_named(pattern, wanted) for pattern in wanted.names]
        tests.append(
            lambda cell: (
                unit_key(_name_and_unit(cell, wanted.units)[1] or cell) in wanted.units
                and not _AXIAL.search(cell)
            )
        )
    # Titles have fewer cells than the table has columns.
    headings = [
        (row, line, cells)
        for row, (line, cells) in enumerate(above)
        if sum(bool(c.strip()) for c in cells) >= min(2, width)
    ]
    for test in tests:
        for row, line, cells in reversed(headings):
            matches = [i for i, cell in enumerate(cells) if test(cell)]
            if (
                matches
                and len(cells) > width
                and any(cell.strip() for cell in cells[width:])
                and len(cells) - 1 > max(numeric) == width - 1
                and " " not in "".join(cells)
            ):
                raise InputError(
                    f"{name}, line {line}: it has {len(cells)} headings for {width} columns; give {wanted.column_option} as a number, and {wanted.unit_option}"
                )
            if len(matches) > 1:
                rivals = " and ".join(repr(tidy(cells[i])) for i in matches[:4])
                raise InputError(
                    f"{name}, line {line}: {rivals} could each be the {wanted.what}; choose with {wanted.column_option}"
                )
            if matches:
                return described(matches[0], row)
    if wanted.optional and not asked:
        return None
    line, seen = (
        (headings[-1][1], f" among {[tidy(c)[:30] for c in headings[-1][2][:12]]}")
        if headings
        else (first, "")
    )
    missing = repr(wanted.column) if asked else f"the {wanted.what}"
    raise InputError(
        f"{name}, line {line}: no column is named as {missing}{seen}; give {wanted.column_option} its name or number"
    )


_AXIAL = re.compile("axial|軸", re.IGNORECASE)


def _named(pattern: str, wanted: Wanted) -> Callable[[str], object]:
    def test(cell: str) -> object:
        label, unit = _name_and_unit(cell, wanted.units)
        other_kind = unit_key(unit) in _ANY_UNIT and unit_key(unit) not in wanted.units
        return not other_kind and not _AXIAL.search(label) and re.search(pattern, label.replace("_", " "))

    return test


# Units that show a column to be of another kind, whatever its name.
_ANY_UNIT = {"rad", "%", "mm", "kn", "n", "tf", "kip", "knm", "s", "sec", "g", "gal", "v", "mv"}
