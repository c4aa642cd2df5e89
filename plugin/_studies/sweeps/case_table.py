"""A spreadsheet gives a sweep one case in each row, under a heading of model keys."""

import re
from typing import Any, NamedTuple

from ....frames._input import Model
from ....springs._core import InputError
from ..._io import (
    MAX_BYTES,
    PathLike,
    Rows,
    filled_cells,
    is_workbook,
    keyed_numbers,
    open_rows,
    read_bytes,
    tidy,
    warn_if_garbled,
    warn_of_input,
)
from .cases import Case, require_few_cases, value_of

_KEY = re.compile(r"(title|[a-z]+\.[^\s(\[]+) *(?:[(\[](.*)[)\]])?", re.IGNORECASE)
_UNIT = re.compile(r"[(\[]?(-|%|[cm]?m|in|ft|[MG]Pa|ksi|N/mm2|k?N(.?m(/rad)?)?|tf|kip|rad|deg|s|t)[)\]]?")
_OWN_UNITS = ("", "mm", "MPa", "kN", "rad", "s")


class _Heading(NamedTuple):
    keys: dict[int, str]
    """Each model key is listed by its column's index."""
    units: dict[str, str]
    """Each unit is listed by its model key."""
    width: int


def read_cases(path: PathLike, model: Model) -> list[Case]:
    """Read the cases of a table. An empty cell leaves the model's own value."""
    content = read_bytes(path, MAX_BYTES)
    rows = open_rows(content, path, choosable=False).rows()
    heading = _find_heading(rows, model.to_dict(), path)

    texts: dict[int, dict[str, str]] = {}
    for line, cells in rows:
        filled = filled_cells(cells, heading.keys, heading.width, f"{path}, line {line}")
        if not texts and filled and all(_UNIT.fullmatch(tidy(cell)) for cell in filled.values()):
            heading.units.update({key: tidy(cell).strip("()[]-") for key, cell in filled.items()})
            continue
        texts[line] = filled
        require_few_cases(len(texts))

    numbers = keyed_numbers(texts, "title", str(path))
    cases = [_case(texts[line], numbers[line], heading.units) for line in texts]
    if not is_workbook(content):
        warn_if_garbled(content, path, [value for case in cases for key, value in case.items() if "section" not in key])
    return cases


def _find_heading(rows: Rows, data: dict[str, Any], path: PathLike) -> _Heading:
    """Consume the rows up to the first that has a key of the model, and return that one as the heading."""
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
    """Return the key in the model's own letter case."""
    parts = []
    for part in key.split("."):
        known = table if isinstance(table, dict) else {}
        if part not in (*known, "Ec"):
            part = next((name for name in known if name.lower() == part.lower()), part.lower())
        parts.append(part)
        table = known.get(part)
    return ".".join(parts)


def _case(texts: dict[str, str], numbers: dict[str, float], units: dict[str, str]) -> Case:
    """Return a row's case. A number carries its column's unit, unless that is the model's own."""
    case = {key: cell if key == "title" else value_of(cell) for key, cell in texts.items()}
    for key, value in numbers.items():
        plain = int(value) if value.is_integer() else value
        case[key] = plain if units[key] in _OWN_UNITS else f"{plain} {units[key]}"
    return case
