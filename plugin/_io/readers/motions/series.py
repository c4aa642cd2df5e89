"""The readers of ground motions share their units, the choice of a component, and their refusals."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from .....springs._core import GRAVITY, INCH, Array, InputError, folded
from ..tabular.cells import CELL_SHOWN, NAME_SHOWN, NAMES_LISTED, Row, tidy
from ..tabular.labels import unit_key
from ..tabular.table import Columns

UNITS = "g, gal, m/s2 or mm/s2"
RUN_ON = "all"
"""This value of ``column`` says that a file's values run on from line to line."""

NUMBER = r"[-+]?(?:\d+(?:[.,]\d+|\.)?|[.,]\d+)(?:[eEdD][-+]?\d+)?"

_FORMS = (
    "PEER AT2, K-NET and KiK-net (ASCII or CSV), JMA CSV, ESM, CESMD V2, BRI ac, and plain tables or lists of values"
)
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": INCH, "inch": INCH, "ft": 12 * INCH}
_NAMED = {"g": GRAVITY, "g's": GRAVITY, "mg": GRAVITY / 1e3, "%g": GRAVITY / 100, "gal": 0.01, "gals": 0.01}
_SAME_STEP = 1e-3


@dataclass(frozen=True)
class Request:
    """A ``Request`` holds a file's name, and what the user said that bears on its layout."""

    name: str
    dt: float | None
    column: str | int | None

    @property
    def runs_on(self) -> bool:
        return str(self.column).lower() == RUN_ON

    def choose_component(self, names: dict[int, str], or_else: str = "") -> int:
        """Return the number, from 1, of the one of ``names`` that the user asks for. A name may be empty."""
        if self.column is None and len(names) == 1:
            return next(iter(names))
        asked = folded(tidy(str(self.column)))
        matches = [place for place, name in names.items() if name and asked in _spellings(name)]
        if asked.isdecimal() and int(asked) in names and not matches:
            return int(asked)
        if len(matches) == 1 and self.column is not None:
            return matches[0]

        choices = [f"{place} ({name[:NAME_SHOWN]})" if name else str(place) for place, name in names.items()]
        by = "number or name" if any(names.values()) else "number"
        remedy = f"give the {by} of one of {', '.join(choices[:NAMES_LISTED])}{or_else}"
        if self.column is None:
            raise InputError(f"{self.name} has {len(names)} columns of values; {remedy}", "analysis.column")
        raise InputError(f"{self.name} has no such component; {remedy}", "analysis.column", self.column)

    def require_one_component(self, name: str) -> None:
        """Refuse a ``column`` that does not name the file's only component."""
        if not self.runs_on:
            self.choose_component({1: name})


@dataclass(frozen=True)
class Series:
    """A ``Series`` is one component, with the unit and the step that the file itself states."""

    values: Array
    unit: str | None = None
    dt: float | None = None


def acceleration_unit(text: str | None) -> float | None:
    """Return a unit's size in m/s², however it is spelt, or None if it is no unit of acceleration."""
    key = unit_key(text or "")
    if per_second := re.fullmatch(r"(m|cm|mm|in|inch|ft)(?:/?s(?:ec)?2|/s(?:ec)?/?s(?:ec)?)", key):
        return _LENGTHS[per_second[1]]
    return _NAMED.get(key)


def same_step(one: float, other: float) -> bool:
    """Tell whether two time steps differ only by rounding."""
    return abs(one - other) <= _SAME_STEP * other


def number(text: str) -> float:
    """Return the value of a heading's number, which ``NUMBER`` has matched."""
    return float(text.replace(",", ".").lower().replace("d", "e"))


def words(line: str) -> list[str]:
    """Split a line at spaces, and before a minus sign, where fixed-width Fortran output leaves no space."""
    return re.sub(r"(?<=[\d.])-(?=[\d.])", " -", tidy(line)).split()


def numbers_of(rows: Iterable[Row], indices: list[int], name: str) -> Array:
    """Return a row of numbers for each of the columns at ``indices``. Refuse any cell that is not a number."""
    columns = Columns(rows, indices)
    found = columns.numbers(name, None, "write it with a point")
    for cells, values in zip(columns.cells, found, strict=True):
        if (bad := np.isnan(values)).any():
            row = int(bad.argmax())
            raise unknown_form(f"{name}, line {columns.lines[row]}: {cells[row][:CELL_SHOWN]!r} is not a number")
    return found


def unknown_form(problem: str) -> InputError:
    """Return an error that lists the forms that are read."""
    return InputError(f"{problem}; mend it, or save the values in a form that is read: {_FORMS}")


def _spellings(name: str) -> set[str]:
    """Return the ways to ask for a component: with its unit or without, and an orientation without "deg"."""
    bare = re.sub(r"\s*[(\[].*", "", name)
    stem, _, tail = re.sub(r"[_/]", " ", name, count=1).partition(" ")
    stems = [stem] if acceleration_unit(tail) or tail.strip().lower() == "deg" else []
    return {folded(tidy(spelling)) for spelling in (name, bare, *stems)}
