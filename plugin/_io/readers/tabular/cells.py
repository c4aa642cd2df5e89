"""Delimited text in any encoding, or a workbook, is opened as rows of text cells."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice
from math import inf

from .....springs._core import InputError
from ..reading import PathLike, decode
from .workbook import workbook_rows

MAX_BYTES = 200_000_000
MAX_ROWS = 2_000_000
HEAD_ROWS = 1000
"""A table's layout is made out from this many rows."""
CELL_SHOWN = 50
"""An error quotes this many characters of a cell."""
NAME_SHOWN = 30
"""An error quotes this many characters of a name or a unit."""
NAMES_LISTED = 12
"""An error lists this many columns."""

Row = tuple[int, list[str]]
"""A ``Row`` is the line number and the cells of a line that is not empty."""
Rows = Iterator[Row]

_NUMBER = re.compile(r"[-+]?(?:\d[\d.,' ]*|[.,]\d+)(?:[eEdD][-+]?\d+)?%?", re.ASCII)
# A space that does not group thousands, or a comma at the end.
_NOT_ONE_NUMBER = re.compile(r" (?!\d{3}(?:\D|$)|%)|,$")
_LONGEST_NUMBER = 60
_WORKBOOK = b"PK\x03\x04"
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"

_DELIMITERS = ("\t", ";", "|", ",", " ")
_LINES_SAMPLED = 200
_LONGEST_LINE_SAMPLED = 5000
_NEARLY_EVERY_LINE = 0.8
_MOST_LINES_IN_A_CELL = 6
# Between spaces, a unit in brackets stays with the name before it, unless the row holds nothing but units.
_NAMES_WITH_UNITS = re.compile(r'"[^"]*"|[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])?|\S+')
_UNITS_ALONE = re.compile(r"[(\[][^)\]]*[)\]]|\S+")
_NO_VALUE = ("", "nan", "na", "n/a", "#n/a")


@dataclass(frozen=True)
class RowSource:
    """A ``RowSource`` goes through a file afresh at each call of ``rows``, so they are never all held at once."""

    rows: Callable[[], Rows]
    delimiter: str
    """The delimiter is empty for a workbook."""


def is_missing(cells: list[str], index: int) -> bool:
    """Tell whether a row lacks this cell, or has there what fills up a short column."""
    return index >= len(cells) or cells[index].strip().lower() in _NO_VALUE


def tidy(cell: str) -> str:
    """Return a cell with its full-width digits, odd spaces and typographic minus signs made plain."""
    if not cell.isascii():
        cell = re.sub("[−–‐]", "-", unicodedata.normalize("NFKC", cell))
        cell = cell.replace("\u200b", "").replace("’", "'")
    return cell.strip().removeprefix("'")


def looks_numeric(cell: str) -> bool:
    """Tell whether a cell is a number with either decimal mark, perhaps grouped or a percentage."""
    cell = tidy(cell)
    return len(cell) < _LONGEST_NUMBER and bool(_NUMBER.fullmatch(cell)) and not _NOT_ONE_NUMBER.search(cell)


def is_workbook(data: bytes) -> bool:
    """Tell whether a file's content is an xlsx or xls workbook."""
    return data.startswith((_WORKBOOK, _OLD_WORKBOOK))


def open_rows(
    data: bytes,
    path: PathLike,
    encoding: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    choosable: bool = True,
) -> RowSource:
    """Open the rows of a text file or a workbook.

    ``choosable`` says whether the user has an option that names a workbook's sheet.
    """
    if data.startswith(_OLD_WORKBOOK):
        raise InputError(f"{path} is an old .xls workbook; save it as .xlsx or CSV")
    if is_workbook(data):
        if encoding:
            raise InputError(f"{path} is a workbook, which has none; leave it out", "encoding", encoding)
        rows = workbook_rows(data, path, sheet, decimal or ".", choosable, MAX_BYTES, MAX_ROWS)
        return RowSource(lambda: iter(rows), "")
    if sheet is not None:
        raise InputError(f"{path} is text, and has no sheets; leave it out", "--sheet", sheet)
    return text_rows(decode(data, path, encoding), path)


def text_rows(text: str, path: PathLike, delimiter: str | None = None) -> RowSource:
    """Cut text into rows at the delimiter that it declares, or else at ``delimiter``, or else at the fittest."""
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"{path} has over {MAX_ROWS:,} lines, which is the limit; thin it out")
    lines = text.split("\n")
    if declared := re.fullmatch(r'"?sep=([^"\n])"?\s*', lines[0]):
        delimiter = declared[1]
        lines[0] = ""
    mark = delimiter or _fittest_delimiter(lines)
    if '"' in text and mark != " ":
        _join_broken_cells(lines, mark)

    def rows() -> Rows:
        for number, line in enumerate(lines, 1):
            cells = _split(line, mark)
            if "".join(cells).strip():
                yield number, cells

    return RowSource(rows, mark)


def _fittest_delimiter(lines: list[str]) -> str:
    # The stride is odd, so that it cannot meet only the empty lines of a double spacing.
    stride = max(len(lines) // _LINES_SAMPLED, 1) | 1
    sample = [line[:_LONGEST_LINE_SAMPLED] for line in islice(lines, 0, None, stride) if line.strip()]
    return max(_DELIMITERS, key=lambda delimiter: _fitness(sample, delimiter))


def _fitness(lines: list[str], delimiter: str) -> tuple[float, float]:
    """Rate how well a delimiter cuts lines into numbers, and failing that, into several cells."""
    rows = [_split(line, delimiter) for line in lines]
    several = [[cell for cell in row if cell.strip()] for row in rows if len(row) > 1]
    # A tab or semicolon on nearly every line is a delimiter, whatever commas the cells hold.
    if delimiter in "\t;|" and len(several) > _NEARLY_EVERY_LINE * len(rows):
        return inf, len(several)
    return sum(sum(map(looks_numeric, row)) / len(row) for row in several if row), len(several)


def _join_broken_cells(lines: list[str], delimiter: str) -> None:
    """Put a quoted cell that holds line breaks on one line. Empty lines stay, to keep the numbering."""
    mark = re.escape(delimiter)
    opens = re.compile(f'(^|{mark})"[^"]*$')
    closes = re.compile(f'[^"]*"({mark}|$)')
    for first, line in enumerate(lines):
        if line.count('"') % 2 and opens.search(line):
            following = range(first + 1, min(first + _MOST_LINES_IN_A_CELL, len(lines)))
            last = next((i for i in following if '"' in lines[i]), None)
            if last and closes.match(lines[last]):
                lines[first] = " ".join(lines[first : last + 1])
                lines[first + 1 : last + 1] = [""] * (last - first)


def _split(line: str, delimiter: str) -> list[str]:
    if line[:1] == "#":
        line = _uncommented(line, delimiter)
    if delimiter == " ":
        return _split_at_spaces(line)
    if '"' not in line:
        return line.split(delimiter)
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return [line]


def _uncommented(line: str, delimiter: str) -> str:
    """Return a comment's text, which may be the heading; or nothing if it is a struck-out row of numbers."""
    if delimiter == " " or line[1:2] == " ":
        line = line[1:].lstrip(" ")
    return "" if looks_numeric(line.split(delimiter)[0]) else line


def _split_at_spaces(line: str) -> list[str]:
    if not ('"' in line or "(" in line or "[" in line):
        return line.split()
    pattern = _UNITS_ALONE if line.lstrip().startswith(("(", "[")) else _NAMES_WITH_UNITS
    return [cell.strip('"') for cell in pattern.findall(line)]
