"""A sweep's cases are a grid of values, the rows of a table, or each row with the whole grid."""

import math
import os
import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import Any

from ....springs._core import Description, InputError, plain_keys

_MOST_CASES = 100_000
_QUOTED_OR_ONE_CHARACTER = re.compile(r""""[^"]*"|'[^']*'|.""", re.DOTALL)

Case = dict[str, Any]
"""A ``Case`` holds the values that it changes, by dotted key."""


def value_of(text: str) -> Any:
    """Read a number, list, table or quoted text as TOML writes it. Anything else stays text."""
    text = text.strip()
    written = text.lower() if text.lower() in ("true", "false") else text
    try:
        parsed = tomllib.loads(f"value = {written}")
    except (ValueError, RecursionError):
        return text
    if len(parsed) == 1 and isinstance(parsed["value"], int | float | str | list | dict):
        return parsed["value"]
    return text


def parse_vary(options: Iterable[str]) -> dict[str, list[Any]]:
    """Return each key's values, from options written as ``key=a,b,c``."""
    varied: dict[str, list[Any]] = {}
    for option in options:
        key, _, text = (part.strip() for part in option.partition("="))
        written = _split_at_commas(text)
        if not key or not all(word.strip() for word in written):
            raise InputError("write it as connections.J.depth=40,55,70", "--vary", option)
        if key in varied:
            raise InputError("this key is varied twice; list its values once", "--vary", option)
        varied[key] = [value_of(word) for word in written]
    return varied


def _split_at_commas(text: str) -> list[str]:
    """Split text at its commas, except those inside brackets or quotes, which belong to a value."""
    parts = [""]
    depth = 0
    for token in _QUOTED_OR_ONE_CHARACTER.findall(text):
        if token in ("[", "{"):
            depth += 1
        elif token in ("]", "}"):
            depth -= 1
        if token == "," and not depth:
            parts.append("")
        else:
            parts[-1] += token
    return parts


def require_few_cases(count: int) -> None:
    """Refuse a sweep past the limit."""
    if count > _MOST_CASES:
        raise InputError(f"the sweep has over {_MOST_CASES:,} cases, which is the limit; split it")


def all_cases(vary: Mapping[str, Iterable[Any]], rows: Sequence[Mapping[str, Any]] | None) -> list[Case]:
    """Return a case for each row with each point of the grid."""
    if not vary and rows is None:
        raise InputError("there is nothing to vary; give --vary or --cases")
    if rows is None:
        rows = [{}]
    for key, values in vary.items():
        if isinstance(values, str) or not isinstance(values, Iterable):
            raise InputError("give a list of values", key, values)
        if any(key in row for row in rows):
            raise InputError("this key is in the cases too; keep it in one place", key)
    grid = {key: list(values) for key, values in vary.items()}
    count = math.prod(map(len, grid.values())) * len(rows)
    require_few_cases(count)
    if not count:
        raise InputError("the sweep has no cases; give at least one value of each key")
    return [
        {key: _plain(value) for key, value in (*row.items(), *zip(grid, point, strict=True))}
        for row in rows
        for point in product(*grid.values())
    ]


def _plain(value: Any) -> Any:
    if isinstance(value, Description):
        return plain_keys(value)
    if hasattr(value, "tolist"):
        return value.tolist()
    return str(value) if isinstance(value, os.PathLike) else value
