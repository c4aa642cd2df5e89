"""The rows above a table's numbers: which column is the wanted one, and in what unit. It never guesses in silence."""

import re
from collections.abc import Container, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ...springs._parts import InputError
from .cells import Row, tidy
from .rows import is_setting

COUNTER = re.compile(
    r"(.*[\s_.-])?(steps?|no\.?|nr\.?|num(ber)?|index|cycles?|stage|point|sample|scan|id|#)|load(step|no)"
    r"|.*(ステップ|番号|サイクル|回数)"
)
NOTE = re.compile("notes?|comments?|remarks?|memo|備考", re.IGNORECASE)
_OTHER_QUANTITY = re.compile("axial|軸|^n$|humid|temp|温度|湿度|(?<!shear )strain|ひずみ|歪")
# Units that show a column to be of another kind, whatever its name.
_ANY_UNIT = {"rad", "%", "mm", "kn", "n", "tf", "kip", "knm", "s", "sec", "g", "gal", "v", "mv"}


@dataclass(frozen=True)
class Wanted:
    """A column to find, and what the user said of it. Names are patterns, in lower case."""

    what: str
    sure_names: tuple[tuple[str, str], ...]
    """Each name that settles it, with the names that must be absent for it to do so."""
    plain_names: str
    """Names that win over columns whose unit fits and whose name says nothing."""
    names: str
    known_units: Mapping[str, tuple[float, str]]
    """For each unit: its size, and the unit of that size."""
    column_option: str
    unit_option: str
    column: str | int | None = None
    unit: str | None = None

    @cached_property
    def units(self) -> dict[str, tuple[float, str]]:
        """The same, as ``unit_key`` writes them."""
        return {unit_key(unit): size for unit, size in self.known_units.items()}


class Column(NamedTuple):
    position: int
    label: str
    name: str
    units: tuple[str, ...]
    """As written. There are several where the rows disagree."""
    passed_over: tuple[str, ...] = ()


def unit_key(text: str) -> str:
    return re.sub(r"[\s.·*・⋅()\[\]^_-]", "", tidy(text).lower())


def name_and_unit(cell: str, units: Container[str]) -> tuple[str, str]:
    """``Q (kN)``, ``Q [kN]``, ``Q_kN``, ``Q/kN`` and ``Q kN`` all give ``q`` and ``kN``."""
    text = tidy(cell)
    if match := re.fullmatch(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]", text):
        return match[1].lower(), match[2]
    for gap in re.finditer(r"[\s_/,]+|(?=%)", text):
        # A power of ten before the unit belongs to it, and makes it one that must be settled by option.
        if gap.start() and unit_key(text[gap.end() :]) in units and not re.search(r"10\D?-?\d|000|e-\d", text):
            return text[: gap.start()].lower(), text[gap.end() :]
    return text.lower(), ""


@dataclass(frozen=True)
class Heading:
    """Titles, names and units. The data has ``width`` cells, and its numbers reach to column ``reach``."""

    name: str
    rows: list[Row]
    first_data_line: int
    width: int
    reach: int

    @property
    def line(self) -> int:
        return self.rows[-1][0] if self.rows else self.first_data_line

    @property
    def widest(self) -> int:
        return max((len(cells) for _, cells in self.rows), default=0)

    def choose(self, wanted: Wanted) -> Column:
        asked = tidy(str(wanted.column)).lower() if wanted.column is not None else ""
        if asked.isdecimal():
            if not 1 <= int(asked) <= self.width:
                raise InputError(f"{self.name} has columns 1 to {self.width}", wanted.column_option, wanted.column)
            settings = sum(is_setting(cells) for _, cells in self.rows)
            return self._column(wanted, int(asked) - 1, max(len(self.rows) - 2 - settings, 0))

        # A title fills fewer cells than a row of names does.
        named = [
            i for i, (_, cells) in enumerate(self.rows) if sum(bool(c.strip()) for c in cells) >= min(2, self.width)
        ]
        tables = {row: [self._column(wanted, i, row) for i in range(len(self.rows[row][1][:500]))] for row in named}
        # A row of units has no names, so units alone count only once no row has a name. Then the names stand highest.
        searches = [(row, False) for row in reversed(named)] + [(row, True) for row in self._last_run(named)]
        for row, by_unit in searches:
            found = _as_asked(tables[row], asked) if asked else _rivals(tables[row], wanted, by_unit)
            line, cells = self.rows[row]
            if len(found) > 1:
                rivals = " and ".join(f"{column.label!r} (column {column.position + 1})" for column in found[:4])
                problem = f"{self.name}, line {line}: {rivals} could each be the {wanted.what}"
                raise InputError(f"{problem}; choose with {wanted.column_option}")
            if found:
                self._require_aligned(wanted, line, cells)
                return found[0]
        seen = f" among {[tidy(cell)[:30] for cell in self.rows[named[-1]][1][:12]]}" if named else ""
        problem = f"no column is named as {repr(wanted.column) if asked else 'the ' + wanted.what}{seen}"
        raise InputError(f"{self.name}, line {self.line}: {problem}; give {wanted.column_option} its name or number")

    def _last_run(self, named: list[int]) -> list[int]:
        """The row of names and the one of units below it, if it is there."""
        return [row for row in named[-2:] if row == named[-1] or len(self.rows[row][1]) == self.width]

    def _require_aligned(self, wanted: Wanted, line: int, cells: list[str]) -> None:
        """Names say nothing where they are fewer than the columns, or were split at their own spaces."""
        extra = [cell for cell in cells[self.width :] if cell.strip()]
        if len(cells) < self.reach or (extra and not NOTE.fullmatch(extra[0].strip())):
            raise InputError(
                f"{self.name}, line {line}: it has {len(cells)} names for {self.width} columns; "
                "if commas mark decimals, "
                f"save it with semicolons; otherwise give {wanted.column_option} as a number, and {wanted.unit_option}"
            )

    def _column(self, wanted: Wanted, index: int, row: int) -> Column:
        """The unit is in the name, or in a row of its own below it."""
        rows = [cells for _, cells in self.rows[row:] if index < len(cells)]
        if wanted.column is not None and str(wanted.column).strip().isdecimal():
            rows = [cells for cells in rows if self.reach <= len(cells) <= self.width + 1]
        texts = [tidy(cells[index]) for i, cells in enumerate(rows) if not i or len(cells) >= self.reach]
        if not texts:
            return Column(index, "", "", ())
        name, in_name = name_and_unit(texts[0], wanted.units)
        below = [name_and_unit(text, wanted.units)[1] or text for text in texts[1:]]
        written = [in_name, *below] if in_name or below else [texts[0]] * (len(texts[0]) > 1)
        known = {wanted.units[unit_key(unit)]: unit for unit in written if unit_key(unit) in wanted.units}
        unknown = [unit for unit in (in_name, *below[-1:]) if unit.strip("-")][:1]
        return Column(index, texts[0], name.replace("_", " "), tuple(known.values() or unknown))


def _as_asked(columns: list[Column], asked: str) -> list[Column]:
    whole = [column for column in columns if column.label.lower() == asked]
    return whole or [column for column in columns if column.name == asked.replace("_", " ")]


def _rivals(columns: list[Column], wanted: Wanted, by_unit: bool) -> list[Column]:
    """The columns that could be the wanted one. With ``by_unit`` none need have its name."""

    def has_unit(column: Column) -> bool:
        return any(unit_key(unit) in wanted.units for unit in column.units)

    def could_be(column: Column) -> bool:
        if _OTHER_QUANTITY.search(column.name):
            return False
        other_unit = any(unit_key(unit) in _ANY_UNIT for unit in column.units)
        return has_unit(column) or not (other_unit or COUNTER.fullmatch(column.name))

    columns = list(filter(could_be, columns))
    for sure, unless in wanted.sure_names:
        if any(re.search(sure, column.name) for column in columns):
            return [column for column in columns if re.search(f"{sure}|{unless}", column.name)]
    named = [column for column in columns if re.search(wanted.names, column.name)]
    unnamed = [column for column in columns if has_unit(column) and column not in named]
    if len(named) == 1 and re.fullmatch(wanted.plain_names, named[0].name) and has_unit(named[0]):
        return [named[0]._replace(passed_over=tuple(column.label for column in unnamed))]
    return sorted(named + unnamed) if named or by_unit else []
