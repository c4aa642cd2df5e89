"""The cases of a sweep: a grid of values, rows of a table, or each row with the whole grid."""

import math
import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import Any

from ...springs import InputError
from ...springs._input import Description
from .._files import PathLike
from .._records.cells import looks_numeric, open_rows, tidy
from .._records.numbers import to_numbers

MAX_CASES = 100_000

Case = dict[str, Any]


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


def read_cases(path: PathLike) -> list[Case]:
    """The heading is the first row of model keys. An empty cell leaves the model's own value."""
    rows, keys = open_rows(path)(), []
    for heading, cells in rows:
        keys = [tidy(cell) for cell in cells]
        if any(re.fullmatch(r"(columns|beams|connections|frame|analysis)\.\S.*", key) for key in keys):
            named = [key for key in keys if key]
            if len(set(named)) < len(named):
                raise InputError(f"{path}, line {heading}: a key heads two columns; remove one")
            break
    else:
        raise InputError(
            f"{path} has no heading of model keys; begin it with a row such as connections.J.depth,connections.J.fy"
        )
    cases: list[Case] = []
    numeric: list[tuple[Case, str, int]] = []
    for line, cells in rows:
        if any(cell.strip() for key, cell in zip([*keys, *[""] * len(cells)], cells, strict=False) if not key):
            raise InputError(
                f"{path}, line {line}: a cell has no key above it; if commas mark decimals, save it with semicolons"
            )
        cases.append({key: cell.strip() for key, cell in zip(keys, cells, strict=False) if cell.strip()})
        numeric += [
            (cases[-1], key, line)
            for key, cell in cases[-1].items()
            if looks_numeric(cell) and "%" not in cell and key != "title"
        ]
        _require_few(len(cases))
    try:
        numbers = to_numbers(
            [[case[key] for case, key, _ in numeric]], [line for *_, line in numeric], str(path), None
        )[0]
    except InputError as error:
        raise InputError(str(error).replace("give --decimal", "write it with a point or without the comma")) from None
    cases_read = {
        id(case): {key: text if key == "title" else _value(text) for key, text in case.items()} for case in cases
    }
    for (case, key, _), number in zip(numeric, numbers.tolist(), strict=True):
        if math.isfinite(number):
            cases_read[id(case)][key] = int(number) if number.is_integer() else number
    return list(cases_read.values())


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
