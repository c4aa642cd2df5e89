"""An xlsx workbook as rows of text cells."""

import io
import re
import zipfile
from itertools import islice
from typing import Any

from ...springs._parts import InputError
from .._files import PathLike


def workbook_rows(
    data: bytes, path: PathLike, sheet: str | None, decimal: str, choosable: bool, most_bytes: int, most_rows: int
) -> list[tuple[int, list[str]]]:
    """The rows that are not empty, with their numbers. Cells that hold numbers are written with ``decimal``."""
    import openpyxl

    try:
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(part.file_size for part in archive.infolist()) > 2 * most_bytes:
            raise InputError(f"{path} unpacks to over {2 * most_bytes / 1e6:g} MB, which is the limit; save it as CSV")
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
        page = _page(book, path, sheet, choosable)
        rows = []
        for number, row in enumerate(page.iter_rows(), 1):
            if number > most_rows:
                raise InputError(f"{path} has over {most_rows:,} rows, which is the limit; thin it out")
            if any(cell.value is not None for cell in row):
                rows.append((number, [_shown(cell.value, cell.number_format, decimal) for cell in row]))
        if any(re.search(rb"<(\w+:)?f[ >/]", archive.read(name)) for name in archive.namelist() if "sheets/" in name):
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True)[page.title]
            stale = any(b'fullCalcOnLoad="1"' in archive.read(n) for n in archive.namelist() if n.endswith("book.xml"))
            _require_results(formulas, page, path, stale)
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        raise InputError(f"{path} is not a workbook that can be read ({error}); save it again, or as CSV") from None
    return rows


def _page(book: Any, path: PathLike, sheet: str | None, choosable: bool) -> Any:
    for page in book.worksheets:
        page.reset_dimensions()  # loggers often declare them wrongly
    filled = [p.title for p in book.worksheets if any(v is not None for row in islice(p.values, 200) for v in row)]
    if sheet not in filled if sheet else len(filled) != 1:
        remedy = "name one with --sheet" if choosable else "save the one that is meant as a file of its own"
        raise InputError(f"{path} has data on the sheets {filled}; {remedy}" if filled else f"{path} holds no values")
    return book[sheet or filled[0]]


def _require_results(formulas: Any, values: Any, path: PathLike, stale: bool) -> None:
    """Programs that write formulas store no result, or 0 with a request to calculate them all (``stale``)."""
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
    """A cell formatted as a percentage holds a hundredth of what its reader sees."""
    if not isinstance(value, int | float) or isinstance(value, bool):
        return "" if value is None else str(value)
    is_percentage = "%" in re.sub(r'"[^"]*"|\\.', "", number_format or "")
    return (f"{value * 100:.15g}%" if is_percentage else str(value)).replace(".", decimal)
