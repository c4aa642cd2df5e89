"""Columns of text become numbers, with a point or a comma for decimals."""

import re

import numpy as np

from .....springs._core import Array, InputError
from .cells import looks_numeric, tidy

_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:[{mark}' ]\d{{3}})+") for mark in ".,"}
_ROWS_SAMPLED = 2000


def to_numbers(column: list[str], decimal: str) -> Array:
    """Return a column's numbers, with NaN where a cell is not one."""
    values = _all_at_once(column, decimal)
    if values is None:
        values = np.array([_to_float(cell, decimal) for cell in column])
    return np.where(np.isfinite(values), values, np.nan)


def decimal_mark(columns: list[list[str]], lines: list[int], name: str, if_in_doubt: str) -> str:
    """Return the decimal mark that most of the telling cells use. In 1,234 the comma could be either kind."""
    votes = {".": 0, ",": 0}
    doubts = []
    stride = max(len(lines) // _ROWS_SAMPLED, 1)
    for column in columns:
        for line, cell in zip(lines[::stride], column[::stride], strict=True):
            number = tidy(cell).rstrip("%") if looks_numeric(cell) else ""
            marks = re.findall("[.,]", number)
            if marks and not _GROUPED[marks[-1]].fullmatch(number):
                votes[marks[-1]] += 1
            elif marks and marks[-1] == ",":
                doubts.append(f"line {line}: the comma in {number!r}")
    if doubts and not any(votes.values()):
        raise InputError(f"{name}, {doubts[0]} may mark decimals or thousands; {if_in_doubt}")
    return "," if votes[","] > votes["."] else "."


def _all_at_once(column: list[str], decimal: str) -> Array | None:
    """Convert a column quickly if it holds nothing but plain numbers; otherwise return None."""
    text = "\n".join(column)
    other_mark = "," if decimal == "." else "."
    if other_mark in text or "_" in text:
        return None
    try:
        values = np.array(text.replace(",", ".").split("\n") if decimal == "," else column, dtype=float)
    except ValueError:
        return None
    return values if len(values) == len(column) else None


def _to_float(cell: str, decimal: str) -> float:
    """Return a cell's number, or NaN if it is not one."""
    if not looks_numeric(cell):
        return np.nan
    whole, mark, rest = tidy(cell).rstrip("% ").lower().replace("d", "e").partition(decimal)
    if _GROUPED["," if decimal == "." else "."].fullmatch(whole):
        whole = re.sub("[.,' ]", "", whole)
    if "." in whole:
        return np.nan
    try:
        return float(f"{whole}.{rest}" if mark else whole)
    except ValueError:
        return np.nan
