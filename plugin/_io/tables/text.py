"""Plain values are written as JSON and CSV."""

import csv
import io
import json
from collections.abc import Iterable
from typing import Any

import numpy as np

from ....frames._results import Columns

_FORMULA_SIGNS = tuple("=+-@＝＋－＠")


def json_text(values: dict[str, Any]) -> str:
    """Return the values as strict JSON, which has no NaN."""
    return json.dumps(values, indent=2, allow_nan=False) + "\n"


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """Return the rows as CSV in which no text can act as a spreadsheet formula."""
    text = io.StringIO()
    csv.writer(text).writerows(map(_cell, row) for row in rows)
    return text.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, str) and (value[:1] in ("\t", "\r") or value.lstrip()[:1] in _FORMULA_SIGNS):
        return f"'{value}"
    return value


def numbers_csv(columns: Columns) -> str:
    """Return columns of nothing but numbers as CSV, many times faster than ``csv_text`` would."""
    rows = np.column_stack(list(columns.values())) + 0.0  # adding zero turns −0 into 0
    line = ",".join("%.10g" for _ in columns) + "\r\n"
    return csv_text([columns]) + "".join(line % tuple(row) for row in rows.tolist())
