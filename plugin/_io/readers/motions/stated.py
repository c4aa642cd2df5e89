"""An agency's heading states facts about the values below it, and the values are held to them."""

import re
from dataclasses import dataclass

import numpy as np

from .....springs._core import Array, InputError
from ..tabular.cells import NAME_SHOWN, tidy
from ..tabular.rows import END_MARK, drop_foot
from .series import UNITS, acceleration_unit, number, numbers_of, words

HEAD_LINES = 100
"""No form's heading has more lines than this."""

_PEAK_TOLERANCE = 0.01
_LARGEST_STATED = 1e12
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Form:
    """A ``Form`` is a file in an agency's form: all its lines, and the text of its heading."""

    name: str
    lines: list[str]
    head: str

    def stated(self, pattern: str, what: str) -> re.Match[str]:
        """Return the pattern's match in the heading. Refuse a heading that does not give ``what``."""
        found = find(pattern, self.head)
        if not found:
            raise InputError(f"{self.name}: its heading does not give {what}; get the whole file")
        return found

    def stated_number(self, pattern: str, what: str) -> float:
        """Return the positive number that the heading has in the pattern's first group."""
        value = number(self.stated(pattern, what)[1])
        if not 0 < value < _LARGEST_STATED:
            raise InputError(f"{self.name}: its heading gives {value:g} for {what}; get the file again")
        return value

    def values(self, start: int, stop: int | None = None) -> Array:
        """Return every value on the lines from index ``start`` to ``stop``, up to any mark of the end."""
        rows = [(line, found) for line, text in enumerate(self.lines[start:stop], start + 1) if (found := words(text))]
        drop_foot(rows, summaries=False)
        return numbers_of(((line, [word]) for line, found in rows for word in found), [0], self.name).ravel()

    def column(self, start: int, index: int, width: int) -> Array:
        """Return one column of the lines from index ``start``, each of which must have ``width`` cells."""
        rows = []
        for line, text in enumerate(self.lines[start:], start + 1):
            if END_MARK.fullmatch(text):
                continue
            row = cells_of(text)
            if len(row) != width:
                raise InputError(f"{self.name}, line {line}: it has {len(row)} cells, and the heading {width}; mend it")
            rows.append((line, row))
        return numbers_of(rows, [index], self.name).ravel()

    def known_unit(self, unit: str) -> str:
        """Return the unit, or refuse it if it is not one of acceleration."""
        if not acceleration_unit(unit):
            remedy = f"give the record's file of accelerations, in {UNITS}"
            raise InputError(f"{self.name} is in {unit[:NAME_SHOWN]!r}; {remedy}")
        return unit


def find(pattern: str, text: str) -> re.Match[str] | None:
    """Search for a pattern in any line, and in any letter case."""
    return re.search(pattern, text, re.IGNORECASE | re.MULTILINE)


def line_after(found: re.Match[str]) -> int:
    """Return the index of the line that follows a match in the heading."""
    return found.string.count("\n", 0, found.end()) + 1


def cells_of(line: str) -> list[str]:
    """Split a line at commas, or at a spreadsheet's semicolons or tabs."""
    delimiter = next((mark for mark in "\t;" if mark in line.strip()), ",")
    return [cell.strip('"# ') for cell in tidy(line).rstrip(delimiter).split(delimiter)]


def require_count(values: Array, count: float, name: str, what: str, slack: int = 0) -> None:
    """Refuse values that are not ``count`` in number. ``what`` says how the heading gives the count."""
    if abs(len(values) - count) > slack + _ROUNDING:
        raise InputError(f"{name}: {what} but {len(values)} values follow; get the whole file")


def require_peak(values: Array, match: re.Match[str] | None, name: str, per_unit: float = 1.0) -> None:
    """Refuse values that miss the peak in ``match``'s first group, whose unit is ``per_unit`` times theirs."""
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
