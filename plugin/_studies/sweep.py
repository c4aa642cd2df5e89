"""Many variants of a model, saved as they arrive and resumed where they stopped."""

import hashlib
import json
import os
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from ...frames._description import GroundMotion, Model, TimeHistory, locate
from ...springs._parts import InputError
from .._api import progress_bar
from .._files import SYNTHETIC, PathLike, as_model, check_folder, read_ground_motion, warn_of_input, write_files
from .._output import RESULT_FORMAT, csv_text, json_text
from .cases import Case, all_cases, read_cases
from .cluster import Job, connect, outcomes
from .worker import Outcome

_FIGURES = (
    "peak_shear_kN", "initial_stiffness_kN_per_rad", "period_s", "peak_drift_rad", "peak_storey_drift_rad",
    "residual_storey_drift_rad", "dissipated_kNm", "dissipated_beam_kNm", "dissipated_connection_kNm",
    "dissipated_panel_kNm", "dissipated_column_kNm", "stiffness_kNm_per_rad", "yield_moment_kNm", "strength_ratio",
    "first_yield", "collapsed", "reason", "warnings", "history", "failed_springs",
)  # fmt: skip
_SECONDS_BETWEEN_TABLES = 2.0
_TABLE, _SPARE_TABLE = "cases.csv", "cases.new.csv"


def sweep(
    model: Model | PathLike,
    out: PathLike,
    *,
    vary: Mapping[str, Iterable[Any]] | None = None,
    cases: Sequence[Mapping[str, Any]] | PathLike | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    timeout: float = 3600,
    retry_failed: bool = False,
    progress: bool = False,
) -> list[dict[str, Any]]:
    """Run each case that ``out`` does not hold yet, and return the rows of ``cases.csv``.

    ``vary`` maps dotted keys to their values, and makes a grid. ``cases`` lists the changes of each case.
    """
    if workers is not None and (scheduler or not 1 <= workers <= 1024):
        raise InputError("give 1 to 1024 local workers, or a scheduler, but not both", "workers", workers)
    if not 0 < timeout <= 1e6:
        raise InputError("give a time in seconds, up to 1e6", "timeout", timeout)
    check_folder(out)
    base = as_model(model)
    rows = read_cases(cases, base) if isinstance(cases, str | os.PathLike) else cases
    home = Path() if isinstance(model, Model) else Path(model).parent
    study = _Study(base, all_cases(vary or {}, rows), Path(out), home, retry_failed)
    with ExitStack() as stack:
        if study.missing:
            client = stack.enter_context(connect(scheduler, workers))
            report = stack.enter_context(progress_bar("Sweep", progress))
            stack.callback(study.write_table)
            arriving = stack.enter_context(closing(outcomes(client, study.jobs(), timeout)))
            due, total = 0.0, len(study.missing)
            for done, (name, outcome) in enumerate(arriving, 1):
                study.store(name, outcome)
                if report:
                    report(done, total)
                if (now := time.monotonic()) > due:
                    study.write_table()
                    due = now + max(_SECONDS_BETWEEN_TABLES, 20 * (time.monotonic() - now))
    if problem := study.write_table():
        spare = "" if study.write_table(_SPARE_TABLE) else f"the table is in {_SPARE_TABLE}; "
        warn_of_input(f"{problem}; {spare}the same command writes it without running a case again")
    from .._report.sweep import draw_sweep

    try:
        draw_sweep(study.rows(), study.keys, Path(out))
    except OSError as error:
        warn_of_input(f"the figures are not up to date: {error}")
    return study.rows()


class _Study:
    """A case's name is a hash of all that decides its result, so a changed model never passes for a finished one."""

    def __init__(self, model: Model, cases: list[Case], folder: Path, home: Path, retry_failed: bool) -> None:
        self.model, self.cases, self.folder, self.home = model, cases, folder, home
        self.keys = list(dict.fromkeys(key for case in cases for key in case))
        self.read_motion, self.version = lru_cache(maxsize=256)(read_ground_motion), version("boxjoint")
        self.names: list[str] = []
        self.results: dict[str, dict[str, Any]] = {}
        self.missing: dict[str, Case] = {}
        misspelt = []
        for index, case in enumerate(cases):
            try:
                name = self._job(case)[0]
            except InputError as error:
                name = f"invalid-{index}"
                self.results[name] = {"status": "invalid", "reason": str(error)}
                if error.remedy.startswith("unknown key"):
                    misspelt.append(error)
            self.names.append(name)
            if name not in self.results and not self._recall(name, retry_failed):
                self.missing[name] = case
        if len(misspelt) == len(cases):
            raise misspelt[0]

    def _job(self, case: Case) -> Job:
        record = case.get("analysis.record")
        if isinstance(record, str) and record != SYNTHETIC and not os.path.exists(record):
            case = case | {"analysis.record": str(self.home / record)}
        model = self.model.changed(case)
        data, analysis, motion = model.to_dict(), model.analysis, None
        digest = hashlib.sha256(self.version.encode())
        if isinstance(analysis, TimeHistory):
            motion = self._motion(analysis)
            data["analysis"]["record"] = Path(analysis.record).name
            digest.update(motion.acceleration.tobytes() + repr(motion.dt).encode())
        digest.update(json.dumps(data, sort_keys=True).encode())
        return digest.hexdigest()[:20], data, motion

    def _motion(self, analysis: TimeHistory) -> GroundMotion:
        return self.read_motion(
            analysis.record,
            unit=analysis.unit,
            dt=analysis.dt,
            column=analysis.column,
            encoding=analysis.encoding,
        )

    def jobs(self) -> Iterator[Job]:
        return ((name, *self._job(case)[1:]) for name, case in self.missing.items())

    def _recall(self, name: str, retry_failed: bool) -> bool:
        try:
            stored = json.loads((self.folder / "cases" / f"{name}.json").read_bytes())
            lost = stored["history"] and not (self.folder / stored["history"]).exists()
            if lost or (retry_failed and stored["status"] in ("crashed", "timeout")):
                return False
        except (OSError, ValueError, KeyError, TypeError):
            return False
        self.results[name] = stored
        return True

    def store(self, name: str, outcome: Outcome) -> None:
        history = {f"{name}.csv": outcome.history} if outcome.history else {}
        stored = {
            "format": RESULT_FORMAT,
            "status": outcome.status,
            "reason": outcome.reason,
            **outcome.figures,
        }
        self.results[name] = stored = stored | {"history": f"cases/{name}.csv" if history else ""}
        # The JSON goes last, so a case counts as done only when all of it is there.
        write_files(self.folder / "cases", history | {f"{name}.json": json_text(stored)})

    def rows(self) -> list[dict[str, Any]]:
        base = {key: self._own_value(key) for key in self.keys}
        return [
            base | case | {key: self.results[name].get(key) for key in ("status", *_FIGURES)}
            for case, name in zip(self.cases, self.names, strict=True)
            if name in self.results
        ]

    def _own_value(self, key: str) -> Any:
        try:
            table, last = locate(self.model.to_dict(), key)
            return table[last]
        except (InputError, KeyError):
            return None

    def write_table(self, name: str = _TABLE) -> str:
        """Returns why it could not, if so. A spreadsheet that has the file open must not end the sweep."""
        cells = (
            [json.dumps(v, default=str) if isinstance(v, list | dict) else v for v in row.values()]
            for row in self.rows()
        )
        try:
            write_files(self.folder, {name: csv_text([[*self.keys, "status", *_FIGURES], *cells])})
        except (OSError, InputError) as error:
            return str(error)
        if name == _TABLE:
            with suppress(OSError):
                (self.folder / _SPARE_TABLE).unlink(missing_ok=True)
        return ""
