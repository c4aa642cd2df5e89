"""A file as rows of text cells: delimited text in any encoding, or a workbook."""

import csv
import re
import unicodedata
from collections.abc import Callable, Iterator
from itertools import islice

from ...springs._parts import InputError
from .._files import PathLike, decode, read_bytes
from .workbook import workbook_rows

MAX_BYTES, MAX_ROWS = 200_000_000, 2_000_000

Row = tuple[int, list[str]]
"""A row that is not empty, with its line number."""
Rows = Iterator[Row]

_NUMBER = re.compile(r"[-+]?(?:\d[\d.,' ]*|[.,]\d+)(?:[eEdD][-+]?\d+)?%?", re.ASCII)
_OLD_WORKBOOK = b"\xd0\xcf\x11\xe0"
_DELIMITERS = ("\t", ";", "|", ",", " ")


def tidy(cell: str) -> str:
    """Full-width digits, odd spaces and typographic minus signs, made plain."""
    if not cell.isascii():
        cell = re.sub("[−–‐]", "-", unicodedata.normalize("NFKC", cell)).replace("\u200b", "").replace("’", "'")
    return cell.strip().removeprefix("'")


def looks_numeric(cell: str) -> bool:
    cell = tidy(cell)
    return len(cell) < 60 and bool(_NUMBER.fullmatch(cell)) and not re.search(r" (?!\d{3}(?:\D|$)|%)|,$", cell)


def is_workbook(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", _OLD_WORKBOOK))


def open_rows(
    path: PathLike,
    encoding: str | None = None,
    sheet: str | None = None,
    decimal: str | None = None,
    choosable: bool = True,
) -> Callable[[], Rows]:
    """A function that goes through the file's rows afresh, so that they are never all held at once.

    ``choosable`` says whether the user has an option that names a workbook's sheet.
    """
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(_OLD_WORKBOOK):
        raise InputError(f"{path} is an old .xls workbook; save it as .xlsx or CSV")
    if is_workbook(data):
        if encoding:
            raise InputError(f"{path} is a workbook, which has none; leave it out", "encoding", encoding)
        rows = workbook_rows(data, path, sheet, decimal or ".", choosable, MAX_BYTES, MAX_ROWS)
        return lambda: iter(rows)
    if sheet is not None:
        raise InputError(f"{path} is text, and has no sheets; leave it out", "--sheet", sheet)
    return text_rows(decode(data, path, encoding), path)


def text_rows(text: str, path: PathLike, delimiter: str | None = None) -> Callable[[], Rows]:
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"{path} has over {MAX_ROWS:,} lines, which is the limit; thin it out")
    lines = text.split("\n")
    if declared := re.fullmatch(r'"?sep=([^"\n])"?\s*', lines[0]):
        delimiter, lines[0] = declared[1], ""
    elif delimiter is None:
        filled = [line for line in islice(lines, 0, None, max(len(lines) // 200, 1) | 1) if line.strip()]
        delimiter = max(_DELIMITERS, key=lambda candidate: _fitness(filled, candidate))

    if '"' in text and delimiter != " ":
        _join_broken_cells(lines, delimiter)

    mark: str = delimiter

    def rows() -> Rows:
        for number, line in enumerate(lines, 1):
            cells = _split(line, mark)
            if "".join(cells).strip():
                yield number, cells

    return rows


def _join_broken_cells(lines: list[str], delimiter: str) -> None:
    """Put a quoted cell that holds line breaks on one line. Empty lines stay, to keep the numbering."""
    mark = re.escape(delimiter)
    opens, closes = re.compile(f'(^|{mark})"[^"]*$'), re.compile(f'[^"]*"({mark}|$)')
    for i, line in enumerate(lines):
        if line.count('"') % 2 and opens.search(line):
            last = next((j for j in range(i + 1, min(i + 6, len(lines))) if '"' in lines[j]), None)
            if last and closes.match(lines[last]):
                lines[i : last + 1] = [" ".join(lines[i : last + 1]), *[""] * (last - i)]


def _split(line: str, delimiter: str) -> list[str]:
    if line[:1] == "#":
        line = line[1:].lstrip(" ") if delimiter == " " or line[1:2] == " " else line
        line = "" if looks_numeric(re.split(f"[{re.escape(delimiter)}]", line)[0]) else line
    if delimiter == " ":
        if '"' in line or "(" in line or "[" in line:
            # A unit in brackets stays with the name before it, unless the row holds nothing but units.
            named = not line.lstrip().startswith(("(", "["))
            pattern = r'"[^"]*"|[^\s(\[]+(?: ?[(\[][^)\]]*[)\]])?|\S+' if named else r"[(\[][^)\]]*[)\]]|\S+"
            return [cell.strip('"') for cell in re.findall(pattern, line)]
        return line.split()
    if '"' not in line:
        return line.split(delimiter)
    try:
        return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except csv.Error:
        return [line]


def _fitness(lines: list[str], delimiter: str) -> tuple[float, float]:
    """How well a delimiter cuts lines into numbers; failing that, into several cells."""
    rows = [_split(line[:5000], delimiter) for line in lines]
    several = [[cell for cell in row if cell.strip()] for row in rows if len(row) > 1]
    # A tab or semicolon on nearly every line is a delimiter, whatever commas the cells hold.
    if delimiter in "\t;|" and len(several) > 0.8 * len(rows):
        return float("inf"), len(several)
    return sum(sum(map(looks_numeric, row)) / len(row) for row in several if row), len(several)
