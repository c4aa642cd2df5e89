"""Reading what an agency's heading states, and holding the values below it to that."""

import re

import numpy as np

from .....springs._core import Array, InputError
from ..tabular.cells import tidy
from .series import END_MARK, UNITS, Request, acceleration_unit, number, numbers_of, words

HEAD_LINES = 100
"""No form's heading is longer."""

_PEAK_TOLERANCE = 0.01
_LARGEST_STATED = 1e12
_ROUNDING = 1e-6
_LONGEST_UNIT_SHOWN = 30


def find(pattern: str, text: str) -> re.Match[str] | None:
    """In any line, and in any letter case."""
    return re.search(pattern, text, re.IGNORECASE | re.MULTILINE)


def stated(pattern: str, text: str, request: Request, what: str) -> re.Match[str]:
    """The same for what the heading has to give."""
    found = find(pattern, text)
    if not found:
        raise InputError(f"{request.name}: its heading does not give {what}; get the whole file")
    return found


def stated_number(pattern: str, text: str, request: Request, what: str) -> float:
    """The positive number in the pattern's first group."""
    value = number(stated(pattern, text, request, what)[1])
    if not 0 < value < _LARGEST_STATED:
        raise InputError(f"{request.name}: its heading gives {value:g} for {what}; get the file again")
    return value


def line_after(found: re.Match[str]) -> int:
    """The index of the line that follows a match in the head."""
    return found.string.count("\n", 0, found.end()) + 1


def values_from(lines: list[str], start: int, name: str) -> Array:
    """Every value from the line of index ``start``, up to a mark of the end."""
    rows = [(line, found) for line, text in enumerate(lines[start:], start + 1) if (found := words(text))]
    while rows and END_MARK.fullmatch(" ".join(rows[-1][1])):
        rows.pop()
    cells = [word for _, found in rows for word in found]
    places = [line for line, found in rows for _ in found]
    return numbers_of([cells], places, name)[0]


def column_from(lines: list[str], start: int, index: int, width: int, name: str) -> Array:
    """One column of rows that have ``width`` cells."""
    places = []
    cells = []
    for line, text in enumerate(lines[start:], start + 1):
        if END_MARK.fullmatch(text):
            continue
        row = cells_of(text)
        if len(row) != width:
            raise InputError(f"{name}, line {line}: it has {len(row)} cells, and the heading {width}; mend it")
        places.append(line)
        cells.append(row[index])
    return numbers_of([cells], places, name)[0]


def cells_of(line: str) -> list[str]:
    """Divided by commas, or by a spreadsheet's semicolons or tabs."""
    delimiter = next((mark for mark in "\t;" if mark in line.strip()), ",")
    return [cell.strip('"# ') for cell in tidy(line).rstrip(delimiter).split(delimiter)]


def require_count(values: Array, count: float, name: str, what: str, slack: int = 0) -> None:
    """``what`` says how the heading gives the count."""
    if abs(len(values) - count) > slack + _ROUNDING:
        raise InputError(f"{name}: {what} but {len(values)} values follow; get the whole file")


def require_peak(values: Array, match: re.Match[str] | None, name: str, per_unit: float = 1.0) -> None:
    """``match`` has the heading's peak in its first group, in a unit of ``per_unit`` times that of the values."""
    if not match:
        return
    decimals = re.split("[.,]", match[1] + ".")[1]
    last_digit = 10.0 ** -len(decimals)
    peak = abs(number(match[1]))
    found = float(np.abs(values).max(initial=0)) / per_unit
    if abs(found - peak) > _PEAK_TOLERANCE * peak + last_digit:
        raise InputError(
            f"{name}: its heading gives a peak of {peak:g}, and its values reach {found:.6g}; get the file again, or "
            "mend the heading if the values were scaled on purpose"
        )


def known_unit(unit: str, name: str) -> str:
    """The unit, if it is one of acceleration."""
    if not acceleration_unit(unit):
        remedy = f"give the record's file of accelerations, in {UNITS}"
        raise InputError(f"{name} is in {unit[:_LONGEST_UNIT_SHOWN]!r}; {remedy}")
    return unit
