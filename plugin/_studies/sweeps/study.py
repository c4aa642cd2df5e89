"""A sweep's folder holds its finished cases, and their table."""

import hashlib
import json
import os
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from ....frames._input import Model, components_of, locate
from ....springs._core import InputError, UnknownKeyError
from ....springs._joint import KINDS
from ..._io import (
    HEADLINE_NAMES,
    MOTION_KEYS,
    PLAN_KEYS,
    RESULT_FORMAT,
    SYNTHETIC,
    csv_text,
    json_text,
    motion_of,
    read_ground_motion,
    write_files,
)
from .cases import Case
from .cluster import Job
from .worker import Outcome

TABLE = "cases.csv"
SPARE_TABLE = "cases.new.csv"
"""This table is written while a spreadsheet holds the other one open."""

_COLUMNS = (
    "status",
    *(key for key in HEADLINE_NAMES if key not in PLAN_KEYS),
    *(f"dissipated_{kind}_kNm" for kind in KINDS),
    "stiffness_kNm_per_rad",
    "yield_moment_kNm",
    "strength_ratio",
    "first_yield",
    "collapsed",
    "reason",
    "warnings",
    "history",
    "failed_springs",
    "final_state",
    "final_state_R_rad",
    "dissipated_base_kNm",
    *MOTION_KEYS,
    *PLAN_KEYS,
    "final_state_mode",
    "final_state_largest_R_rad",
)
_NAME_LENGTH = 20
_MOTIONS_KEPT = 256


class Study:
    """A ``Study`` names a case by a hash of all that decides its result, so a changed one never passes for finished.

    ``home`` is the folder from which a case's relative ``record`` is taken.
    """

    def __init__(self, model: Model, cases: list[Case], folder: Path, home: Path, retry_failed: bool) -> None:
        self.folder = folder
        self.keys = list(dict.fromkeys(key for case in cases for key in case))
        self.missing: dict[str, Case] = {}
        self._model = model
        self._home = home
        self._version = version("boxjoint")
        self._read_motion = lru_cache(maxsize=_MOTIONS_KEPT)(read_ground_motion)
        self._named: list[tuple[str, Case]] = []
        self._results: dict[str, dict[str, Any]] = {}
        self._take_stock(cases, retry_failed)

    def _take_stock(self, cases: list[Case], retry_failed: bool) -> None:
        misspelt = []
        for index, case in enumerate(cases):
            try:
                name = self._job(case).name
            except InputError as error:
                name = f"invalid-{index}"
                self._results[name] = {"status": "invalid", "reason": str(error)}
                if isinstance(error, UnknownKeyError):
                    misspelt.append(error)
            self._named.append((name, case))
            if name not in self._results and not self._recall(name, retry_failed):
                self.missing[name] = case
        if len(misspelt) == len(cases):
            raise misspelt[0]

    def _job(self, case: Case) -> Job:
        for key in ("analysis.record", "analysis.record_y"):
            record = case.get(key)
            if isinstance(record, str) and record != SYNTHETIC and not os.path.exists(record):
                case = case | {key: str(self._home / record)}
        model = self._model.changed(case)
        data = model.to_dict()
        motion = motion_of(model, self._read_motion)
        digest = hashlib.sha256(self._version.encode())
        if motion:
            for key in {"record", "record_y"} & set(data["analysis"]):
                data["analysis"][key] = Path(data["analysis"][key]).name
            for component in components_of(motion):
                digest.update(component.acceleration.tobytes() + repr(motion.dt).encode())
        digest.update(json.dumps(data, sort_keys=True).encode())
        return Job(digest.hexdigest()[:_NAME_LENGTH], data, motion)

    def jobs(self) -> Iterator[Job]:
        """Return the jobs of the missing cases, which are made one at a time."""
        return (self._job(case)._replace(name=name) for name, case in self.missing.items())

    def _recall(self, name: str, retry_failed: bool) -> bool:
        try:
            stored = json.loads((self.folder / "cases" / f"{name}.json").read_bytes())
            lost = stored["history"] and not (self.folder / stored["history"]).exists()
            if lost or (retry_failed and stored["status"] in ("crashed", "timeout")):
                return False
        except (OSError, ValueError, KeyError, TypeError):
            return False
        self._results[name] = stored
        return True

    def store(self, name: str, outcome: Outcome) -> None:
        """Write a case's files. The JSON goes last, so a case counts as done only when all of it is there."""
        files = {f"{name}.csv": outcome.history} if outcome.history else {}
        self._results[name] = {
            "format": RESULT_FORMAT,
            "status": outcome.status,
            "reason": outcome.reason,
            **outcome.figures,
            "history": f"cases/{name}.csv" if outcome.history else "",
        }
        files[f"{name}.json"] = json_text(self._results[name])
        write_files(self.folder / "cases", files)

    def rows(self) -> list[dict[str, Any]]:
        """Return a row for each finished case, in the cases' order."""
        own_values = {key: self._own_value(key) for key in self.keys}
        return [
            own_values | case | {column: self._results[name].get(column) for column in _COLUMNS}
            for name, case in self._named
            if name in self._results
        ]

    def _own_value(self, key: str) -> Any:
        try:
            table, last = locate(self._model.to_dict(), key)
            return table[last]
        except (InputError, KeyError):
            return None

    def write_table(self, name: str = TABLE) -> str:
        """Write the table, and return why if that fails. A spreadsheet that has it open must not end the sweep."""
        rows = [[_cell(value) for value in row.values()] for row in self.rows()]
        try:
            write_files(self.folder, {name: csv_text([[*self.keys, *_COLUMNS], *rows])})
        except (OSError, InputError) as error:
            return str(error)
        if name == TABLE:
            with suppress(OSError):
                (self.folder / SPARE_TABLE).unlink(missing_ok=True)
        return ""


def _cell(value: Any) -> Any:
    return json.dumps(value, default=str) if isinstance(value, list | dict) else value
