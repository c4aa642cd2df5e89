"""A sweep runs the cases that its folder does not hold yet."""

import os
import time
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

from ....frames._analysis import Progress
from ....frames._input import Model
from ....springs._core import InputError
from ..._api import progress_bar
from ..._io import PathLike, as_model, check_folder, warn_of_input
from ..._saving import save_sweep_figures
from .case_table import read_cases
from .cases import all_cases
from .cluster import connect, outcomes
from .ida_files import save_ida
from .study import SPARE_TABLE, Study

_MOST_WORKERS = 1024
_LONGEST_TIMEOUT = 1e6  # s
# cases.csv is rewritten at most this often, and waits this many times as long as its writing took.
_SECONDS_BETWEEN_TABLES = 2.0
_TIMES_ITS_WRITING = 20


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
    """Run many variants of a model on Dask. The same call resumes an interrupted sweep.

    Args:
        model: A ``Model``, or the path of a model file.
        out: The folder for ``cases.csv``, each case's history, and the figures; and for ``ida.json`` and
            ``collapse.csv``, if a time history's intensity varies.
        vary: Each dotted key's values; several keys make a grid. By default none.
        cases: Each case's changes, or the path of a table of them. Each gets the whole grid. By default none.
        workers: The number of local workers. By default one for each core.
        scheduler: The address of a Dask cluster, in place of local workers. By default none.
        timeout: What one case may take, in s. Default 3600.
        retry_failed: Whether cases that crashed or timed out are run again. Default False.
        progress: Whether a bar is shown. Default False.

    Returns:
        The rows of ``cases.csv``, which ``pandas.DataFrame`` takes as they are.
    """
    if workers is not None and (scheduler or not 1 <= workers <= _MOST_WORKERS):
        raise InputError(f"give 1 to {_MOST_WORKERS} local workers, or a scheduler, but not both", "workers", workers)
    if not 0 < timeout <= _LONGEST_TIMEOUT:
        raise InputError("give a time in seconds, up to 1e6", "timeout", timeout)
    check_folder(out)
    base = as_model(model)
    rows = read_cases(cases, base) if isinstance(cases, str | os.PathLike) else cases
    home = Path() if isinstance(model, Model) else Path(model).parent
    study = Study(base, all_cases(vary or {}, rows), Path(out), home, retry_failed)
    if study.missing:
        with connect(scheduler, workers) as client, progress_bar("Sweep", progress) as report:
            _run_missing(study, client, timeout, report)
    _write_table_and_figures(study)
    return study.rows()


def _run_missing(study: Study, client: Any, timeout: float, report: Progress | None) -> None:
    table_due = 0.0
    try:
        with closing(outcomes(client, study.jobs(), timeout)) as arriving:
            for done, (name, outcome) in enumerate(arriving, 1):
                study.store(name, outcome)
                if report:
                    report(done, len(study.missing))
                now = time.monotonic()
                if now > table_due:
                    study.write_table()
                    writing = time.monotonic() - now
                    table_due = now + max(_SECONDS_BETWEEN_TABLES, _TIMES_ITS_WRITING * writing)
    finally:
        study.write_table()


def _write_table_and_figures(study: Study) -> None:
    if problem := study.write_table():
        spare = "" if study.write_table(SPARE_TABLE) else f"the table is in {SPARE_TABLE}; "
        warn_of_input(f"{problem}; {spare}the same command writes it without running a case again")
    try:
        save_sweep_figures(study.folder, study.rows(), study.keys)
        save_ida(study.folder, study.rows())
    except OSError as error:
        warn_of_input(f"the figures are not up to date: {error}")
