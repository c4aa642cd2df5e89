"""A saved run can be opened again."""

import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from ...springs._core import Array, InputError
from .._io import RESULT_FORMAT, PathLike, decode, read_bytes

_MOST_BYTES = 2_000_000_000


@dataclass(frozen=True)
class StoredResult:
    """A ``StoredResult`` is a saved run. Each key and each column's name ends in its unit.

    Attributes:
        summary: What ``summary.json`` holds.
        history: The columns of ``history.csv`` by name; ``pandas.DataFrame`` takes them as they are.
        springs: The columns of ``springs.csv``; none if the run left it out.
    """

    summary: dict[str, Any]
    history: dict[str, Array]
    springs: dict[str, Array]

    def __repr__(self) -> str:
        points = max(map(len, self.history.values()), default=0)
        return f"StoredResult: {self.summary.get('status')}, {points:,} points, {len(self.springs) // 2} springs"


def load_result(folder: PathLike) -> StoredResult:
    """Open what ``save`` or ``boxjoint run`` wrote, in this release or an earlier one.

    Args:
        folder: The folder that the run was saved in.
    """
    try:
        values = json.loads(_text(folder, "summary.json"))
        if values["format"] > RESULT_FORMAT:
            raise InputError(f"this boxjoint reads format {RESULT_FORMAT}; upgrade it", "format", values["format"])
        history = _columns(folder, "history.csv")
        springs = _columns(folder, "springs.csv") if "springs.csv" in values["files"] else {}
    except InputError:
        raise
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{folder} does not hold a result as boxjoint wrote it ({error}); run it again") from None
    return StoredResult(values, history, springs)


def _text(folder: PathLike, name: str) -> str:
    return decode(read_bytes(Path(folder, name), _MOST_BYTES), name)


def _columns(folder: PathLike, name: str) -> dict[str, Array]:
    heading, *rows = _text(folder, name).strip().split("\n")
    return dict(zip(heading.split(","), np.loadtxt(rows, delimiter=",", ndmin=2).T, strict=True))
