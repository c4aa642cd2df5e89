"""The cases of a sweep: a grid of values, rows of a table, or each row with the whole grid."""

import math
import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import Any

from ...frames._description import Model
from ...springs._parts import Description, InputError
from .._files import (
    MAX_BYTES,
    PathLike,
    is_workbook,
    looks_numeric,
    open_rows,
    read_bytes,
    tidy,
    to_numbers,
    warn_if_garbled,
    warn_of_input,
)

MAX_CASES = 100_000

Case = dict[str, Any]

_KEY = re.compile(r"(title|[a-z]+\.[^\s(\[]+) *(?:[(\[](.*)[)\]])?", re.IGNORECASE)
_UNIT = re.compile(r"[(\[]?(-|%|[cm]?m|in|ft|[MG]Pa|ksi|N/mm2|k?N(.?m(/rad)?)?|tf|kip|rad|deg|s|t)[)\]]?")
_OWN_UNITS = ("", "mm", "MPa", "kN", "rad", "s")


def _value(text: str) -> Any:
    """A number, list, table or quoted text as TOML writes it; anything else is text."""
    text = text.strip()
    try:
        parsed = tomllib.loads(f"value = {text.lower() if text.lower() in ('true', 'false') else text}")
    except (ValueError, RecursionError):
        return text
    return (
        parsed["value"] if len(parsed) == 1 and isinstance(parsed["value"], int | float | str | list | dict) else text
    )


def parse_vary(options: Iterable[str]) -> dict[str, list[Any]]:
    """Each ``key=a,b,c``. Commas inside brackets or quotes belong to the value."""
    varied: dict[str, list[Any]] = {}
    for option in options:
        key, _, text = (part.strip() for part in option.partition("="))
        words, depth = [""], 0
        for token in re.findall(r""""[^"]*"|'[^']*'|.""", text, re.DOTALL):
            depth += (token in ("[", "{")) - (token in ("]", "}"))
            if token == "," and not depth:
                words.append("")
            else:
                words[-1] += token
        if not key or not all(word.strip() for word in words):
            raise InputError("write it as connections.J.depth=40,55,70", "--vary", option)
        if key in varied:
            raise InputError("this key is varied twice; list its values once", "--vary", option)
        varied[key] = [_value(word) for word in words]
    return varied


def read_cases(path: PathLike, model: Model) -> list[Case]:
    """A case in each row, under a heading of model keys. An empty cell leaves the model's own value."""
    content = read_bytes(path, MAX_BYTES)
    rows, data = open_rows(content, path, choosable=False)(), model.to_dict()
    for heading, names in rows:
        columns = {i: match for i, name in enumerate(names) if (match := _KEY.fullmatch(tidy(name)))}
        if any(match[1].split(".")[0].lower() in data for match in columns.values()):
            break
        _require_few(heading)
    else:
        raise InputError(
            f"{path} has no heading of model keys; begin with a row such as connections.J.depth,frame.span"
        )
    keys = {i: _as_in_model(match[1], data) for i, match in columns.items()}
    units = {i: match[2] or "" for i, match in columns.items()}
    if len(set(keys.values())) < len(keys):
        raise InputError(f"{path}, line {heading}: a key heads two columns; remove one")
    if notes := [name for i, name in enumerate(names) if name.strip() and i not in keys]:
        warn_of_input(f"{path}: the columns {notes} are not model keys, and are left out")

    cases: list[Case] = []
    numeric: list[tuple[Case, int, str, int]] = []
    for line, cells in rows:
        if any(cell.strip() for cell in cells[len(names) :]):
            remedy = "if commas mark decimals, save it with semicolons"
            raise InputError(f"{path}, line {line}: it has more cells than the heading; {remedy}")
        filled = {i: cells[i].strip() for i in keys if i < len(cells) and cells[i].strip()}
        if not cases and filled and all(_UNIT.fullmatch(tidy(cell)) for cell in filled.values()):
            units |= {i: tidy(cell).strip("()[]-") for i, cell in filled.items()}
            continue
        cases.append({keys[i]: cell if keys[i] == "title" else _value(cell) for i, cell in filled.items()})
        numeric += [
            (cases[-1], i, c, line)
            for i, c in filled.items()
            if looks_numeric(c) and "%" not in c and keys[i] != "title"
        ]
        _require_few(len(cases))
    remedy = "write it with a point or without the comma"
    numbers = to_numbers(
        [[cell for _, _, cell, _ in numeric]], [line for *_, line in numeric], str(path), None, remedy
    )[0]
    for (case, i, _, _), number in zip(numeric, numbers.tolist(), strict=True):
        if math.isfinite(number):
            plain = int(number) if number.is_integer() else number
            case[keys[i]] = plain if units[i] in _OWN_UNITS else f"{plain} {units[i]}"
    if not is_workbook(content):
        warn_if_garbled(content, path, [value for case in cases for key, value in case.items() if "section" not in key])
    return cases


def _as_in_model(key: str, table: Any) -> str:
    """The key in the model's own letter case."""
    parts = []
    for part in key.split("."):
        known = [*table] if isinstance(table, dict) else []
        parts.append(
            part if part in (*known, "Ec") else next((k for k in known if k.lower() == part.lower()), part.lower())
        )
        table = table.get(parts[-1]) if isinstance(table, dict) else None
    return ".".join(parts)


def _require_few(count: int) -> None:
    if count > MAX_CASES:
        raise InputError(f"the sweep has over {MAX_CASES:,} cases, which is the limit; split it")


def _plain(value: Any) -> Any:
    if isinstance(value, Description):
        return value.model_dump(mode="json", exclude_none=True)
    return value.tolist() if hasattr(value, "tolist") else str(value) if hasattr(value, "__fspath__") else value


def all_cases(vary: Mapping[str, Iterable[Any]], rows: Sequence[Mapping[str, Any]] | None) -> list[Case]:
    if not vary and rows is None:
        raise InputError("there is nothing to vary; give --vary or --cases")
    for key, values in vary.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError("give a list of values", key, values)
        if any(key in row for row in rows or ()):
            raise InputError("this key is in the cases too; keep it in one place", key)
    grid = {key: list(values) for key, values in vary.items()}
    count = math.prod(map(len, grid.values())) * (1 if rows is None else len(rows))
    _require_few(count)
    if not count:
        raise InputError("the sweep has no cases; give at least one value of each key")
    return [
        {key: _plain(value) for key, value in (*row.items(), *zip(grid, values, strict=True))}
        for row in rows or [{}]
        for values in product(*grid.values())
    ]
