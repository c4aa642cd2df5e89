"""A run is saved as a folder of tables, a summary and a report."""

import json
from pathlib import Path

from ...frames._results import Result
from .._io import PathLike, against_rigid, display_in, json_text, numbers_csv, summary, warn_of_input, write_files
from .drawing import Files, draw_here

# Past this many values, springs.csv would be too large to open; the arrays stay available in Python.
_MOST_SPRING_CELLS = 5_000_000
_LEFT_OUT = "springs.csv is left out at this size; Result.springs has the histories"


def save(
    result: Result, folder: PathLike, *, report: bool = True, rigid: Result | None = None, units: str = "SI"
) -> None:
    """Write ``history.csv``, ``springs.csv``, ``skeleton.csv``, ``summary.json`` and the report.

    Args:
        result: The ``Result``.
        folder: It is made if need be. An earlier run's files in it are replaced or removed, and other files stay.
        report: Whether ``report.html`` and its figures are written. Default True.
        rigid: A run with rigid joints, to show beside this one. By default none.
        units: The units of the report and its figures: ``"SI"``, the default, ``"kip-in"`` or ``"tf"``. The other
            files keep theirs.
    """
    shown = display_in(units)
    write_run(result, folder, rigid, draw_here(result, rigid, shown) if report else {})


def write_run(result: Result, folder: PathLike, rigid: Result | None, report: Files) -> None:
    """Write a run's files as ``save`` does, with a report that has been drawn already."""
    values = summary(result)
    files: Files = {"history.csv": numbers_csv(result.table("history"))}
    if 2 * len(result.springs) * len(result.drift) > _MOST_SPRING_CELLS:
        values["warnings"].append(_LEFT_OUT)
        warn_of_input(_LEFT_OUT)
    elif result.springs:
        files["springs.csv"] = numbers_csv(result.table("springs"))
    if result.time is None and result.drift.any():
        files["skeleton.csv"] = numbers_csv(result.table("skeleton"))
    if rigid:
        files["history_rigid.csv"] = numbers_csv(rigid.table("history"))
        outcome = {"status": rigid.status, "reason": rigid.reason or None}
        values["versus_rigid"] = {**outcome, **against_rigid(result, rigid)}
    files |= report

    values["files"] = sorted(files)
    stale = _files_of_last_run(Path(folder)) - set(files)
    write_files(folder, files | {"summary.json": json_text(values)})
    for name in stale:
        Path(folder, name).unlink()


def _files_of_last_run(folder: Path) -> set[str]:
    """Return the files that an earlier run wrote here, which would pass for this run's if they stayed."""
    try:
        listed = json.loads((folder / "summary.json").read_bytes())["files"]
        return {file.name for file in folder.iterdir() if file.is_file() and file.name in listed}
    except (OSError, ValueError, KeyError, TypeError):
        return set()
