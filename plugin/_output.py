"""Results as plain values and as files."""

import csv
import io
import json
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from ..frames._design import FrameDesign, PlacedJoint
from ..frames._results import Failure, Result, Yielding
from ..springs._parts import Array, Check, InputError
from ._files import PathLike, decode, read_bytes, write_files

RESULT_FORMAT = 1
# Past this many values, springs.csv would be too large to open; the arrays stay available in Python.
_MAX_SPRING_CELLS = 5_000_000


def _pair(values: tuple[Any, Any]) -> dict[str, Any]:
    return {"positive": values[0], "negative": values[1]}


def design_summary(design: FrameDesign) -> dict[str, Any]:
    return {
        "format": RESULT_FORMAT,
        "title": design.model.title,
        "failed_checks": [asdict(failed) | {"joints": list(failed.joints)} for failed in design.failed_checks],
        "warnings": list(design.warnings),
        "joints": [_joint(joint) for joint in design.joints],
        "beam_plastic_load_kN": design.beam_plastic_load,
        "connection_yield_load_kN": design.connection_yield_load,
    }


def _check(check: Check) -> dict[str, Any]:
    return {"rule": check.rule, "value": check.value, "limit": check.limit, "passed": check.passed}


def _joint(joint: PlacedJoint) -> dict[str, Any]:
    panel = joint.design.panel
    connections = [
        {
            "side": side,
            "name": joint.connection_names[side],
            "type": c.type,
            "stiffness_kNm_per_rad": c.stiffness,
            "yield_moment_kNm": c.yield_moment,
            "ultimate_moment_kNm": c.ultimate_moment,
            "yield_force_kN": c.yield_force,
            "ultimate_force_kN": c.ultimate_force,
            "flange_limit_kN": c.flange_limit,
            "strength_ratio": c.strength_ratio,
            "governing": c.governing or None,
            "stiffness_ratio": joint.stiffness_ratios[side],
            "classification": joint.classification(side),
            "checks": [_check(check) for check in c.checks],
        }
        for side, c in joint.design.connections.items()
    ]
    return {
        "name": joint.name,
        "axial_load_kN": joint.axial_load,
        "yields_first": joint.yields_first,
        "yield_shears_kN": dict(joint.yield_shears),
        "column_to_beam_ratio": joint.column_to_beam_ratio,
        "panel_to_beam_ratio": joint.panel_to_beam_ratio,
        "checks": [_check(check) for check in joint.checks],
        "connections": connections,
        "panel": {
            "rigid": panel.law is None,
            "shear_strength_kN": _pair(panel.shear_strength),
            "yield_shear_kN": _pair(panel.yield_shear),
            "mechanism": _pair(panel.mechanism),
            "stiffness_kN_per_rad": panel.stiffness,
            "height_mm": panel.height,
        },
    }


def _yielding(event: Yielding) -> dict[str, Any]:
    return {"kind": event.kind, "name": event.name, "R_rad": event.drift, "Q_kN": event.shear}


def _failure(failure: Failure) -> dict[str, Any]:
    where = {"R_rad": failure.drift, "Q_kN": failure.shear, "time_s": failure.time}
    return {"kind": failure.kind, "name": failure.name, "cause": failure.cause} | where


def summary(result: Result | FrameDesign) -> dict[str, Any]:
    """What ``summary.json`` holds for a result, or what ``check --json`` prints for a design."""
    if isinstance(result, FrameDesign):
        return design_summary(result)
    residual = result.residual_drift
    storeys = [
        {
            "storey": i + 1,
            "peak_shear_kN": float(np.abs(result.storey_shear[:, i]).max()),
            "peak_drift_rad": float(np.abs(result.storey_drift[:, i]).max()),
            "residual_drift_rad": None if residual is None else float(residual[i]),
        }
        for i in range(result.storey_drift.shape[1])
    ]
    loops = [
        {
            "R_rad": _pair(c.deformation),
            "Q_kN": _pair(c.force),
            "energy_kNm": c.energy,
            "equivalent_damping": c.equivalent_damping,
        }
        for c in result.cycles
    ]
    at_peak = int(np.abs(result.drift).argmax())
    shares = {
        kind: float(part[at_peak] / result.drift[at_peak]) for kind, part in result.drift_parts.items() if at_peak
    }
    found = {
        "format": RESULT_FORMAT,
        "versions": {"boxjoint": version("boxjoint"), "openseespy": result.engine_version},
        "input": result.model.to_dict(),
        "status": result.status,
        "reason": result.reason or None,
        "collapsed": result.collapsed,
        "warnings": list(result.warnings),
        "failures": [_failure(failure) for failure in result.failures],
        "steps": len(result.drift) - 1,
        "recovered_steps": result.recovered_steps,
        "initial_stiffness_kN_per_rad": result.initial_stiffness,
        "peak_shear_kN": _pair(result.peak_shear),
        "peak_drift_rad": _pair((float(result.drift.max()), float(result.drift.min()))),
        "first_yield": _yielding(result.yielding[0]) if result.yielding else None,
        "dissipated_kNm": result.dissipated,
        "drift_share_at_peak": shares or None,
        "yielding": [_yielding(event) for event in result.yielding],
        "cycles": loops,
        "storeys": storeys,
    }
    if result.periods:
        found |= {"periods_s": list(result.periods), "mode_shapes": result.mode_shapes.tolist()}
    return design_summary(result.design) | found


def headline(result: Result) -> dict[str, float | None]:
    """The few figures by which runs are compared."""
    storeys, residual = result.storey_drift.size, result.residual_drift
    return {
        "peak_shear_kN": float(np.abs(result.shear).max()),
        "initial_stiffness_kN_per_rad": result.initial_stiffness,
        "period_s": result.periods[0] if result.periods else None,
        "peak_drift_rad": float(np.abs(result.drift).max()),
        "peak_storey_drift_rad": float(np.abs(result.storey_drift).max()) if storeys else None,
        "residual_storey_drift_rad": float(np.abs(residual).max()) if storeys and residual is not None else None,
        "dissipated_kNm": sum(result.dissipated.values()),
    }


def against_rigid(result: Result, rigid: Result) -> dict[str, Any]:
    own, other = headline(result), headline(rigid)
    pairs = {key: (a, b) for key in own if (a := own[key]) and (b := other[key])}
    return {key: {"model": a, "rigid": b, "ratio": a / b} for key, (a, b) in pairs.items()}


def _table(columns: dict[str, Array]) -> str:
    rows = np.column_stack(list(columns.values())) + 0.0  # adding zero turns −0 into 0
    line = ",".join(["%.10g"] * len(columns)) + "\r\n"
    return csv_text([columns]) + "".join(line % tuple(row) for row in rows.tolist())


def history_csv(result: Result) -> str:
    columns = {"R_rad": result.drift, "Q_kN": result.shear}
    if result.time is not None:
        columns["time_s"] = result.time
    columns |= {f"R_{kind}_rad": part for kind, part in result.drift_parts.items()}
    for i in range(result.storey_drift.shape[1]):
        columns[f"storey_{i + 1}_drift_rad"] = result.storey_drift[:, i]
        columns[f"storey_{i + 1}_shear_kN"] = result.storey_shear[:, i]
    return _table(columns)


def json_text(values: dict[str, Any]) -> str:
    return json.dumps(values, indent=2, allow_nan=False) + "\n"


def save(result: Result, folder: PathLike, *, report: bool = True, rigid: Result | None = None) -> None:
    """Write the tables, the summary and the report. ``rigid`` is a run to show beside this one."""
    values, files = summary(result), dict[str, str | bytes]()
    files["history.csv"] = history_csv(result)
    if 2 * len(result.springs) * len(result.drift) > _MAX_SPRING_CELLS:
        values["warnings"].append("springs.csv is left out at this size; Result.springs has the histories")
    elif result.springs:
        columns: dict[str, Array] = {}
        for spring in result.springs:
            name = spring.name.replace(",", "").replace(" ", "_")
            columns |= {f"{name}_theta_rad": spring.rotation, f"{name}_M_kNm": spring.moment}
        files["springs.csv"] = _table(columns)
    if result.time is None and result.drift.any():
        files["skeleton.csv"] = _table(dict(zip(("R_rad", "Q_kN"), result.skeleton, strict=True)))
    if rigid:
        files["history_rigid.csv"] = history_csv(rigid)
        values["versus_rigid"] = {"status": rigid.status, "reason": rigid.reason or None} | against_rigid(result, rigid)
    if report:
        from ._report.page import report_files

        files |= report_files(result, rigid)
    values["files"] = sorted(files)
    stale = _files_of_last_run(Path(folder)) - set(files)
    write_files(folder, files | {"summary.json": json_text(values)})
    for name in stale:
        Path(folder, name).unlink()


def _files_of_last_run(folder: Path) -> set[str]:
    """What an earlier run wrote here, which would pass for this run's if it stayed."""
    try:
        listed = json.loads((folder / "summary.json").read_bytes())["files"]
        return {file.name for file in folder.iterdir() if file.is_file() and file.name in listed}
    except (OSError, ValueError, KeyError, TypeError):
        return set()


@dataclass(frozen=True)
class StoredResult:
    """A saved run: ``summary.json``, and the columns of ``history.csv`` and ``springs.csv`` by name."""

    summary: dict[str, Any]
    history: dict[str, Array]
    springs: dict[str, Array]


def load_result(folder: PathLike) -> StoredResult:
    """Open what ``save`` or ``boxjoint run`` wrote."""

    def text(name: str) -> str:
        return decode(read_bytes(Path(folder, name), 2_000_000_000), name)

    def columns(name: str) -> dict[str, Array]:
        names, *rows = text(name).strip().split("\n")
        return dict(zip(names.split(","), np.loadtxt(rows, delimiter=",", ndmin=2).T, strict=True))

    try:
        values = json.loads(text("summary.json"))
        if values["format"] > RESULT_FORMAT:
            raise InputError(f"this boxjoint reads format {RESULT_FORMAT}; upgrade it", "format", values["format"])
        return StoredResult(
            values, columns("history.csv"), columns("springs.csv") if "springs.csv" in values["files"] else {}
        )
    except InputError:
        raise
    except (ValueError, KeyError, TypeError) as error:
        raise InputError(f"{folder} does not hold a result as boxjoint wrote it ({error}); run it again") from None


def csv_text(rows: Iterable[Iterable[object]]) -> str:
    """CSV in which no text can act as a spreadsheet formula."""

    def cell(value: object) -> object:
        if isinstance(value, float):
            return f"{value:.10g}"
        risky = isinstance(value, str) and (value[:1] in ("\t", "\r") or value.lstrip()[:1] in tuple("=+-@＝＋－＠"))
        return f"'{value}" if risky else value

    text = io.StringIO()
    csv.writer(text).writerows([cell(value) for value in row] for row in rows)
    return text.getvalue()
