"""Columns of text as numbers, with a point or a comma for decimals."""

import re
from contextlib import suppress

import numpy as np

from ...springs._parts import Array, InputError
from .cells import looks_numeric, tidy

_GROUPED = {mark: re.compile(rf"[-+]?[1-9]\d{{0,2}}(?:[{mark}' ]\d{{3}})+") for mark in ".,"}


def _to_float(cell: str, decimal: str) -> float:
    """NaN for what is not a number."""
    if not looks_numeric(cell):
        return np.nan
    whole, mark, rest = tidy(cell).rstrip("% ").lower().replace("d", "e").partition(decimal)
    if _GROUPED["," if decimal == "." else "."].fullmatch(whole):
        whole = re.sub("[.,' ]", "", whole)
    try:
        return float(f"{whole}.{rest}" if mark else whole) if "." not in whole else np.nan
    except ValueError:
        return np.nan


def _decimal_mark(columns: list[list[str]], lines: list[int], name: str) -> str:
    """The mark that most of the telling cells use. In 1,234 it could be either."""
    votes, doubt = {".": 0, ",": 0}, None
    stride = max(len(lines) // 2000, 1)
    for column in columns:
        for line, cell in zip(lines[::stride], column[::stride], strict=True):
            if looks_numeric(cell) and (marks := re.findall("[.,]", cell := tidy(cell).rstrip("%"))):
                if not _GROUPED[marks[-1]].fullmatch(cell):
                    votes[marks[-1]] += 1
                elif marks[-1] == ",":
                    doubt = doubt or (line, cell)
    if doubt and not any(votes.values()):
        raise InputError(
            f"{name}, line {doubt[0]}: the comma in {doubt[1]!r} may mark decimals or thousands; give --decimal"
        )
    return "," if votes[","] > votes["."] else "."


def to_numbers(columns: list[list[str]], lines: list[int], name: str, decimal: str | None) -> list[Array]:
    """Each column's numbers, with NaN where a cell is not one."""
    if decimal not in (None, ".", ","):
        raise InputError('give "." or ","', "decimal", decimal)
    mark, numbers = decimal or _decimal_mark(columns, lines, name), []
    for column in columns:
        values, text = None, "\n".join(column)
        if not re.search("[_,]" if mark == "." else "[_.]", text):
            with suppress(ValueError):
                values = np.array(text.replace(",", ".").split("\n") if mark == "," else column, dtype=float)
        if values is None or len(values) != len(column):
            values = np.array([_to_float(cell, mark) for cell in column])
        numbers.append(np.where(np.isfinite(values), values, np.nan))
    return numbers
