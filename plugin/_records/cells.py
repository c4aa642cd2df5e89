"""A file as rows of text cells: delimited text in any encoding, or a workbook."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Callable, Iterator
from itertools import islice

from ...springs import InputError
from .._files import PathLike, decode, read_bytes

MAX_BYTES, MAX_ROWS = 200_000_000, 2_000_000

Rows = Iterator[tuple[int, list[str]]]
"""Each row that is not empty, with its line number."""

_NUMBER = re.compile(r"[-+]?(?:\d[\d.,' ]*|[.,]\d+)(?:[eEdD][-+]?\d+)?%?", re.ASCII)
_DELIMITERS = ("\t", ";", "|", ",", " ")


def tidy(cell: str) -> str:
    """Full-width digits, odd spaces and typographic minus signs, made plain."""
    if not cell.isascii():
        cell = re.sub("[−–‐]", "-", unicodedata.normalize("NFKC", cell)).replace("\u200b", "").replace("’", "'")
    return cell.strip().removeprefix("'")


def looks_numeric(cell: str) -> bool:
    cell = tidy(cell)
    return len(cell) < 60 and bool(_NUMBER.fullmatch(cell)) and not re.search(r" (?!\d{3}(?:\D|$)|%)", cell)


def open_rows(path: PathLike, encoding: str | None = None, sheet: str | None = None) -> Callable[[], Rows]:
    """A function that goes through the file's rows afresh, so that they are never all held at once."""
    data = read_bytes(path, MAX_BYTES)
    if data.startswith(b"PK\x03\x04"):
        rows = _workbook(data, path, sheet)
        return lambda: iter(rows)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path} is an old .xls workbook; save it as .xlsx or CSV")
    return text_rows(decode(data, path, encoding), path)


def text_rows(text: str, path: PathLike) -> Callable[[], Rows]:
    if text.count("\n") > MAX_ROWS:
        raise InputError(f"{path} has over {MAX_ROWS:,} lines, which is the limit; thin it out")
    lines = text.split("\n")
    if declared := re.fullmatch(r'"?sep=([^"\n])"?\s*', lines[0]):
        delimiter, lines[0] = declared[1], ""
    else:
        filled = [line for line in islice(lines, 0, None, max(len(lines) // 200, 1) | 1) if line.strip()]
        delimiter = max(_DELIMITERS, key=lambda candidate: _fitness(filled, candidate))

    if '"' in text and delimiter != " ":
        _join_broken_cells(lines, delimiter)

    def rows() -> Rows:
        for number, line in enumerate(lines, 1):
            cells = _split(line, delimiter)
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


def _workbook(data: bytes, path: PathLike, sheet: str | None) -> list[tuple[int, list[str]]]:
    import openpyxl

    try:
        if sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist()) > 2 * MAX_BYTES:
            raise InputError(f"{path} unpacks to over {2 * MAX_BYTES / 1e6:g} MB, which is the limit; save it as CSV")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        for page in book.worksheets:
            page.reset_dimensions()  # loggers often declare them wrongly
        filled = [p.title for p in book.worksheets if any(v is not None for row in islice(p.values, 200) for v in row)]
        if sheet not in filled if sheet else len(filled) != 1:
            raise InputError(f"{path} has data on the sheets {filled}; name one with --sheet")
        rows = []
        for number, row in enumerate(book[sheet or filled[0]].iter_rows(), 1):
            if number > MAX_ROWS:
                raise InputError(f"{path} has over {MAX_ROWS:,} rows, which is the limit; thin it out")
            if any(cell.value is not None for cell in row):
                rows.append((number, [_shown(cell.value, cell.number_format) for cell in row]))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        raise InputError(f"{path} is not a workbook that can be read ({error}); save it again, or as CSV") from None
    return rows


def _shown(value: object, number_format: str | None) -> str:
    """A cell formatted as a percentage holds a hundredth of what its reader sees."""
    if isinstance(value, int | float) and "%" in re.sub(r'"[^"]*"|\\.', "", number_format or ""):
        return f"{value * 100:.15g}%"
    return "" if value is None else str(value)
