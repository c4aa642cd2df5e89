"""The rows above a record's numbers tell which column is wanted, and its unit. Nothing is guessed in silence."""

import re
from collections.abc import Container, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from .....springs._core import InputError
from ..tabular.cells import NAME_SHOWN, NAMES_LISTED, Row, tidy
from ..tabular.labels import COUNTER, NOTE, name_and_unit, unit_key
from ..tabular.rows import is_setting

ANGLE_NAMES = "drift|rotation|distortion|angle|theta|gamma|θ|γ|変形角|回転角|部材角"
MOST_COLUMNS = 500
"""Columns beyond this many are not looked at."""

_OTHER_QUANTITY = re.compile("axial|軸|^n$|humid|temp|温度|湿度|(?<!shear )strain|ひずみ|歪")
# Units that show a column to be of another kind, whatever its name.
_ANY_UNIT = {"rad", "%", "mm", "kn", "n", "tf", "kip", "knm", "s", "sec", "g", "gal", "v", "mv"}
_ROWS_OF_NAMES_AND_UNITS = 2
_RIVALS_SHOWN = 4


@dataclass(frozen=True)
class Wanted:
    """A ``Wanted`` describes a column to find, with what the user said of it. Names are lower-case patterns."""

    what: str
    sure_names: tuple[tuple[str, str], ...]
    """Each pair is a name that settles the choice, and the names that must be absent for it to do so."""
    plain_names: str
    """These names win over columns whose unit fits and whose name says nothing."""
    names: str
    known_units: Mapping[str, tuple[float, str]]
    """Each unit has its size, and the unit of that size."""
    column_option: str
    unit_option: str
    column: str | int | None = None
    unit: str | None = None

    @cached_property
    def units(self) -> dict[str, tuple[float, str]]:
        """These are the ``known_units``, spelt as ``unit_key`` writes them."""
        return {unit_key(unit): size for unit, size in self.known_units.items()}

    def knows(self, unit: str) -> bool:
        """Tell whether this is one of its units, however it is spelt."""
        return unit_key(unit) in self.units


class Headed(NamedTuple):
    """A ``Headed`` is a column, as its heading describes it."""

    position: int
    label: str
    name: str
    units: tuple[str, ...]
    """The units are as written. There are several where the heading's rows disagree."""
    passed_over: tuple[str, ...] = ()

    @property
    def shown(self) -> str:
        return self.label or f"column {self.position + 1}"


@dataclass(frozen=True)
class Heading:
    """A ``Heading`` holds titles, names and units. The data has ``width`` cells, and numbers up to ``reach``."""

    name: str
    rows: list[Row]
    first_data_line: int
    width: int
    reach: int

    @property
    def line(self) -> int:
        return self.rows[-1][0] if self.rows else self.first_data_line

    def choose(self, deformation: Wanted, force: Wanted) -> list[Headed]:
        """Return the two columns. A moment goes with a spring's own rotation, not with a drift or a displacement."""
        with suppress(InputError):  # it comes again below, after any about the deformation
            units = [force.unit] if force.unit else self._find(force).units
            if any(force.units[unit_key(unit)][1] == "kN·m" for unit in units if force.knows(unit)):
                angles = f"^r$|{ANGLE_NAMES}"
                deformation = replace(deformation, sure_names=((angles, angles),))
        return [self._find(deformation), self._find(force)]

    def _find(self, wanted: Wanted) -> Headed:
        """Return the one column that is the wanted one."""
        asked = "" if wanted.column is None else tidy(str(wanted.column)).lower()
        if asked.isdecimal():
            return self._by_number(wanted, int(asked))

        named = self._rows_of_names()
        # A row of units has no names, so units alone count only once no row has a name. Then the names stand highest.
        searches = [(row, False) for row in reversed(named)] + [(row, True) for row in self._last_run(named)]
        for row, by_unit in searches:
            line, cells = self.rows[row]
            columns = [self._column(wanted, index, row) for index in range(min(len(cells), MOST_COLUMNS))]
            found = _as_asked(columns, asked) if asked else _rivals(columns, wanted, by_unit)
            if found:
                self._require_one(found, wanted, line)
                self._require_aligned(wanted, line, cells)
                return found[0]
        raise self._none_found(wanted, named, asked)

    def _by_number(self, wanted: Wanted, number: int) -> Headed:
        if not 1 <= number <= self.width:
            raise InputError(f"{self.name} has columns 1 to {self.width}", wanted.column_option, wanted.column)
        settings = sum(is_setting(cells) for _, cells in self.rows)
        return self._column(wanted, number - 1, max(len(self.rows) - _ROWS_OF_NAMES_AND_UNITS - settings, 0))

    def _rows_of_names(self) -> list[int]:
        """Return the rows that may hold names, which fill more cells than a title does."""
        filled = [sum(bool(cell.strip()) for cell in cells) for _, cells in self.rows]
        return [row for row, count in enumerate(filled) if count >= min(2, self.width)]

    def _last_run(self, named: list[int]) -> list[int]:
        """Return the last row of names, and the row of units below it if there is one."""
        last = named[-_ROWS_OF_NAMES_AND_UNITS:]
        return [row for row in last if row == named[-1] or len(self.rows[row][1]) == self.width]

    def _require_one(self, found: list[Headed], wanted: Wanted, line: int) -> None:
        if len(found) > 1:
            rivals = " and ".join(f"{each.label!r} (column {each.position + 1})" for each in found[:_RIVALS_SHOWN])
            problem = f"{self.name}, line {line}: {rivals} could each be the {wanted.what}"
            raise InputError(f"{problem}; choose with {wanted.column_option}")

    def _require_aligned(self, wanted: Wanted, line: int, cells: list[str]) -> None:
        """Refuse names that are fewer than the columns, or that were split at their own spaces."""
        extra = [cell for cell in cells[self.width :] if cell.strip()]
        if len(cells) < self.reach or (extra and not NOTE.fullmatch(extra[0].strip())):
            raise InputError(
                f"{self.name}, line {line}: it has {len(cells)} names for {self.width} columns; "
                "if commas mark decimals, save it with semicolons; "
                f"otherwise give {wanted.column_option} as a number, and {wanted.unit_option}"
            )

    def _none_found(self, wanted: Wanted, named: list[int], asked: str) -> InputError:
        problem = f"no column is named as {wanted.column!r}" if asked else f"no column is named as the {wanted.what}"
        if named:
            _, cells = self.rows[named[-1]]
            problem += f" among {[tidy(cell)[:NAME_SHOWN] for cell in cells[:NAMES_LISTED]]}"
        return InputError(f"{self.name}, line {self.line}: {problem}; give {wanted.column_option} its name or number")

    def _column(self, wanted: Wanted, index: int, row: int) -> Headed:
        rows = [cells for _, cells in self.rows[row:] if index < len(cells)]
        if str(wanted.column).strip().isdecimal():
            rows = [cells for cells in rows if self.reach <= len(cells) <= self.width + 1]
        if not rows:
            return Headed(index, "", "", ())
        label = tidy(rows[0][index])
        below = [tidy(cells[index]) for cells in rows[1:] if len(cells) >= self.reach]
        name, unit_in_label = name_and_unit(label, wanted.knows)
        return Headed(index, label, name.replace("_", " "), _units(wanted, label, unit_in_label, below))


def _units(wanted: Wanted, label: str, in_label: str, cells_below: list[str]) -> tuple[str, ...]:
    """Return a column's units, which are in its label, or in a row below it, or are the whole label."""
    below = [name_and_unit(cell, wanted.knows)[1] or cell for cell in cells_below]
    written = [in_label, *below]
    if not (in_label or below) and len(label) > 1:  # a lone letter is a name
        written = [label]
    known = {wanted.units[unit_key(unit)]: unit for unit in written if wanted.knows(unit)}
    if known:
        return tuple(known.values())
    unknown = [unit for unit in (in_label, *below[-1:]) if unit.strip("-")]
    return tuple(unknown[:1])


def _as_asked(columns: list[Headed], asked: str) -> list[Headed]:
    whole = [column for column in columns if column.label.lower() == asked]
    return whole or [column for column in columns if column.name == asked.replace("_", " ")]


def _rivals(columns: list[Headed], wanted: Wanted, by_unit: bool) -> list[Headed]:
    """Return the columns that could be the wanted one. With ``by_unit`` none need have its name."""
    columns = [column for column in columns if _could_be(column, wanted)]
    for sure, unless in wanted.sure_names:
        if any(re.search(sure, column.name) for column in columns):
            return [column for column in columns if re.search(f"{sure}|{unless}", column.name)]
    named = [column for column in columns if re.search(wanted.names, column.name)]
    unnamed = [column for column in columns if _has_unit(column, wanted.units) and column not in named]
    if len(named) == 1 and re.fullmatch(wanted.plain_names, named[0].name) and _has_unit(named[0], wanted.units):
        return [named[0]._replace(passed_over=tuple(column.label for column in unnamed))]
    return sorted(named + unnamed) if named or by_unit else []


def _could_be(column: Headed, wanted: Wanted) -> bool:
    if _OTHER_QUANTITY.search(column.name):
        return False
    return _has_unit(column, wanted.units) or not (_has_unit(column, _ANY_UNIT) or COUNTER.fullmatch(column.name))


def _has_unit(column: Headed, units: Container[str]) -> bool:
    return any(unit_key(unit) in units for unit in column.units)
