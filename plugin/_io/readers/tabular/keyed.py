"""In a table of specimens or of cases, each row is one thing and each column's name is a key."""

import math

from .....springs._core import InputError
from .cells import looks_numeric
from .table import Columns


def filled_cells(cells: list[str], keys: dict[int, str], width: int, where: str) -> dict[str, str]:
    """Return a row's filled cells by their columns' keys. Refuse any cell beyond the heading's ``width``."""
    if any(cell.strip() for cell in cells[width:]):
        remedy = "if commas mark decimals, save it with semicolons"
        raise InputError(f"{where}: it has more cells than the heading; {remedy}")
    return {key: cells[i].strip() for i, key in keys.items() if i < len(cells) and cells[i].strip()}


def keyed_numbers(rows: dict[int, dict[str, str]], text_key: str, name: str) -> dict[int, dict[str, float]]:
    """Return the numbers in ``rows`` by line and key, all with one decimal mark. The column ``text_key`` has none."""
    places = [
        (line, key)
        for line, cells in rows.items()
        for key, cell in cells.items()
        if key != text_key and looks_numeric(cell) and "%" not in cell
    ]
    column = Columns(((line, [rows[line][key]]) for line, key in places), [0])
    (values,) = column.numbers(name, None, "write it with a point or without the comma")
    numbers: dict[int, dict[str, float]] = {line: {} for line in rows}
    for (line, key), value in zip(places, values.tolist(), strict=True):
        if math.isfinite(value):
            numbers[line][key] = value
    return numbers
