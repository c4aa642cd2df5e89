"""A sweep's cases from a spreadsheet: one in each row, under a heading of model keys."""

import math
import re
from typing import Any, NamedTuple

from ....frames._input import Model
from ....springs._core import InputError
from ..._io import (
    MAX_BYTES,
    PathLike,
    Rows,
    is_workbook,
    looks_numeric,
    open_rows,
    read_bytes,
    tidy,
    to_numbers,
    warn_if_garbled,
    warn_of_input,
)
from .cases import Case, require_few_cases, value_of

_KEY = re.compile(r"(title|[a-z]+\.[^\s(\[]+) *(?:[(\[](.*)[)\]])?", re.IGNORECASE)
_UNIT = re.compile(r"[(\[]?(-|%|[cm]?m|in|ft|[MG]Pa|ksi|N/mm2|k?N(.?m(/rad)?)?|tf|kip|rad|deg|s|t)[)\]]?")
_OWN_UNITS = ("", "mm", "MPa", "kN", "rad", "s")


class _Heading(NamedTuple):
    keys: dict[int, str]
    """By the column's index."""
    units: dict[str, str]
    """By key."""
    width: int


class _Number(NamedTuple):
    """A cell that holds one. Its decimal mark is known only once all are read."""

    case: Case
    key: str
    cell: str
    line: int


def read_cases(path: PathLike, model: Model) -> list[Case]:
    """An empty cell leaves the model's own value."""
    content = read_bytes(path, MAX_BYTES)
    rows = open_rows(content, path, choosable=False)()
    heading = _find_heading(rows, model.to_dict(), path)

    cases: list[Case] = []
    numbers = []
    for line, cells in rows:
        filled = _filled_cells(heading, cells, f"{path}, line {line}")
        if not cases and filled and all(_UNIT.fullmatch(tidy(cell)) for cell in filled.values()):
            heading.units.update({key: tidy(cell).strip("()[]-") for key, cell in filled.items()})
            continue
        case = {key: cell if key == "title" else value_of(cell) for key, cell in filled.items()}
        cases.append(case)
        require_few_cases(len(cases))
        for key, cell in filled.items():
            if key != "title" and looks_numeric(cell) and "%" not in cell:
                numbers.append(_Number(case, key, cell, line))

    _put_numbers(numbers, heading.units, path)
    if not is_workbook(content):
        warn_if_garbled(content, path, [value for case in cases for key, value in case.items() if "section" not in key])
    return cases


def _find_heading(rows: Rows, data: dict[str, Any], path: PathLike) -> _Heading:
    """It takes the rows up to the first that has a key of the model."""
    for line, names in rows:
        matches = {i: match for i, name in enumerate(names) if (match := _KEY.fullmatch(tidy(name)))}
        if any(match[1].split(".")[0].lower() in data for match in matches.values()):
            break
        require_few_cases(line)
    else:
        remedy = "begin with a row such as connections.J.depth,frame.span"
        raise InputError(f"{path} has no heading of model keys; {remedy}")

    keys = {i: _as_in_model(match[1], data) for i, match in matches.items()}
    if len(set(keys.values())) < len(keys):
        raise InputError(f"{path}, line {line}: a key heads two columns; remove one")
    if notes := [name for i, name in enumerate(names) if name.strip() and i not in keys]:
        warn_of_input(f"{path}: the columns {notes} are not model keys, and are left out")
    return _Heading(keys, {keys[i]: match[2] or "" for i, match in matches.items()}, len(names))


def _as_in_model(key: str, table: Any) -> str:
    """The key in the model's own letter case."""
    parts = []
    for part in key.split("."):
        known = table if isinstance(table, dict) else {}
        if part not in (*known, "Ec"):
            part = next((name for name in known if name.lower() == part.lower()), part.lower())
        parts.append(part)
        table = known.get(part)
    return ".".join(parts)


def _filled_cells(heading: _Heading, cells: list[str], where: str) -> dict[str, str]:
    if any(cell.strip() for cell in cells[heading.width :]):
        remedy = "if commas mark decimals, save it with semicolons"
        raise InputError(f"{where}: it has more cells than the heading; {remedy}")
    return {key: cells[i].strip() for i, key in heading.keys.items() if i < len(cells) and cells[i].strip()}


def _put_numbers(numbers: list[_Number], units: dict[str, str], path: PathLike) -> None:
    """Each into its case, with its column's unit unless that is the model's own."""
    cells = [number.cell for number in numbers]
    lines = [number.line for number in numbers]
    (values,) = to_numbers([cells], lines, str(path), None, "write it with a point or without the comma")
    for (case, key, _, _), value in zip(numbers, values.tolist(), strict=True):
        if math.isfinite(value):
            plain = int(value) if value.is_integer() else value
            case[key] = plain if units[key] in _OWN_UNITS else f"{plain} {units[key]}"
