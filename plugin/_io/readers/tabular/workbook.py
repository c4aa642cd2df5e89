"""An xlsx workbook is read as rows of text cells."""

import io
import re
import zipfile
from itertools import islice
from typing import Any

from .....springs._core import InputError
from ..reading import PathLike

# A sheet with nothing in this many rows counts as empty.
_ROWS_LOOKED_AT = 200
_DOS_END_MARK = "_x001A_"  # as a workbook keeps it from a text file


def workbook_rows(
    data: bytes, path: PathLike, sheet: str | None, decimal: str, choosable: bool, most_bytes: int, most_rows: int
) -> list[tuple[int, list[str]]]:
    """Return the rows that are not empty, with their row numbers. Numbers are written with the mark ``decimal``."""
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in archive.infolist()) > 2 * most_bytes:
            raise InputError(f"{path} unpacks to over {2 * most_bytes / 1e6:g} MB, which is the limit; save it as CSV")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        page = _page(book, path, sheet, choosable)
        rows = _rows(page, path, decimal, most_rows)
        if _has_formulas(archive):
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)[page.title]
            _require_results(formulas, page, path, _asks_to_be_calculated(archive))
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        raise InputError(f"{path} is not a workbook that can be read ({error}); save it again, or as CSV") from None
    return rows


def _page(book: Any, path: PathLike, sheet: str | None, choosable: bool) -> Any:
    filled = []
    for page in book.worksheets:
        page.reset_dimensions()  # loggers often declare them wrongly
        if any(value is not None for row in islice(page.values, _ROWS_LOOKED_AT) for value in row):
            filled.append(page.title)
    if not filled:
        raise InputError(f"{path} holds no values")
    if sheet in filled:
        return book[sheet]
    if not sheet and len(filled) == 1:
        return book[filled[0]]
    remedy = "name one with --sheet" if choosable else "save the one that is meant as a file of its own"
    raise InputError(f"{path} has data on the sheets {filled}; {remedy}")


def _rows(page: Any, path: PathLike, decimal: str, most_rows: int) -> list[tuple[int, list[str]]]:
    rows = []
    for number, row in enumerate(page.iter_rows(), 1):
        if number > most_rows:
            raise InputError(f"{path} has over {most_rows:,} rows, which is the limit; thin it out")
        if any(cell.value not in (None, _DOS_END_MARK) for cell in row):
            rows.append((number, [_shown(cell.value, cell.number_format, decimal) for cell in row]))
    return rows


def _has_formulas(archive: zipfile.ZipFile) -> bool:
    sheets = [name for name in archive.namelist() if "sheets/" in name]
    return any(re.search(rb"<(\w+:)?f[ >/]", archive.read(name)) for name in sheets)


def _asks_to_be_calculated(archive: zipfile.ZipFile) -> bool:
    books = [name for name in archive.namelist() if name.endswith("book.xml")]
    return any(b'fullCalcOnLoad="1"' in archive.read(name) for name in books)


def _require_results(formulas: Any, values: Any, path: PathLike, stale: bool) -> None:
    """Refuse formulas that a program stored with no result, or with 0 and a request to calculate (``stale``)."""
    formulas.reset_dimensions()
    results = {}
    for written, stored in zip(formulas.iter_rows(), values.iter_rows(), strict=True):
        for cell, result in zip(written, stored, strict=True):
            # A formula that gives empty text has no value either, but is marked as text.
            if cell.data_type == "f" and (result.value is not None or result.data_type == "n"):
                results[cell.coordinate] = result.value
    missing = [place for place, value in results.items() if value is None]
    if stale and not any(results.values()):
        missing = list(results)
    if missing:
        raise InputError(
            f"{path}, cell {missing[0]}: its formula has no stored value; open the workbook in a spreadsheet program "
            "and save it, or put the numbers in"
        )


def _shown(value: object, number_format: str | None, decimal: str) -> str:
    """Return a cell's text as its reader sees it. One formatted as a percentage holds a hundredth of that."""
    if not isinstance(value, int | float) or isinstance(value, bool):
        return "" if value in (None, _DOS_END_MARK) else str(value)
    is_percentage = "%" in re.sub(r'"[^"]*"|\\.', "", number_format or "")
    return (f"{value * 100:.15g}%" if is_percentage else str(value)).replace(".", decimal)
