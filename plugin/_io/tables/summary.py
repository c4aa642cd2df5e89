"""A summary gives a design or a result as plain values."""

from dataclasses import asdict
from importlib.metadata import version
from typing import Any

import numpy as np

from ....frames._design import FailedCheck, FrameDesign, PlacedJoint
from ....frames._layout import AXES
from ....frames._results import Columns, Result
from ....springs._core import Check
from ....springs._hysteresis import Cycle
from ....springs._joint import DiagonalRatios, Kind
from .motion import motion_figures

RESULT_FORMAT = 1
"""Every JSON file that boxjoint writes states this version of its format."""


def summary(result: Result | FrameDesign) -> dict[str, Any]:
    """Return what ``summary.json`` holds for a result, or what ``check --json`` prints for a design.

    Args:
        result: A ``Result`` or a ``FrameDesign``.

    Returns:
        Plain values. Each key ends in its unit.
    """
    if isinstance(result, FrameDesign):
        return _design(result)
    return _design(result.design) | _outcome(result) | _response(result) | _modes(result) | _in_plan(result)


def _pair(values: tuple[Any, Any]) -> dict[str, Any]:
    return {"positive": values[0], "negative": values[1]}


def _rows(columns: Columns) -> list[dict[str, Any]]:
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def _design(design: FrameDesign) -> dict[str, Any]:
    return {
        "format": RESULT_FORMAT,
        "title": design.model.title,
        "failed_checks": list(map(_failed, design.failed_checks)),
        "advisories": list(map(_failed, design.advisories)),
        "warnings": list(design.warnings),
        "joints": [_joint(joint) for joint in design.joints],
        "beam_plastic_load_kN": design.beam_plastic_load,
        "connection_yield_load_kN": design.connection_yield_load,
    }


def _failed(failed: FailedCheck) -> dict[str, Any]:
    return asdict(failed) | {"joints": list(failed.joints)}


def _check(check: Check) -> dict[str, Any]:
    return asdict(check) | {"passed": check.passed}


def _joint(joint: PlacedJoint) -> dict[str, Any]:
    values = {"name": joint.name, "axial_load_kN": joint.axial_load, **_weighed(joint)}
    values["connections"] = [_connection(joint, side) for side in joint.design.connections]
    if joint.planes:
        values |= {f"along_{name}": _weighed(joint.planes[name]) if name in joint.planes else None for name in AXES}
        values["at_45"] = joint.at_45 and _at_45(joint.at_45)
    return values


def _at_45(ratios: DiagonalRatios) -> dict[str, Any]:
    return {key: getattr(ratios, key) for key in ("column_to_beam_ratio", "panel_to_beam_ratio", "strength_ratio")}


def _weighed(joint: PlacedJoint) -> dict[str, Any]:
    panel = joint.design.panel
    return {
        "yields_first": joint.yields_first,
        "yield_shears_kN": dict(joint.yield_shears),
        "column_to_beam_ratio": joint.column_to_beam_ratio,
        "panel_to_beam_ratio": joint.panel_to_beam_ratio,
        "checks": [_check(check) for check in joint.checks],
        "panel": {
            "rigid": panel.law is None,
            "shear_strength_kN": _pair(panel.shear_strength),
            "yield_shear_kN": _pair(panel.yield_shear),
            "mechanism": _pair(panel.mechanism),
            "stiffness_kN_per_rad": panel.stiffness,
            "height_mm": panel.height,
        },
    }


def _connection(joint: PlacedJoint, side: str) -> dict[str, Any]:
    connection = joint.design.connections[side]
    return {
        "side": side,
        "name": joint.connection_names[side],
        "type": connection.type,
        "stiffness_kNm_per_rad": connection.stiffness,
        "yield_moment_kNm": connection.yield_moment,
        "ultimate_moment_kNm": connection.ultimate_moment,
        "yield_force_kN": connection.yield_force,
        "ultimate_force_kN": connection.ultimate_force,
        "flange_limit_kN": connection.flange_limit,
        "formula_stiffness_kNm_per_rad": connection.formula_stiffness,
        "formula_yield_moment_kNm": connection.formula_yield_moment,
        "fitted_stiffness_kNm_per_rad": connection.fitted_stiffness,
        "fitted_yield_moment_kNm": connection.fitted_yield_moment,
        "strength_ratio": connection.strength_ratio,
        "governing": connection.governing or None,
        "stiffness_ratio": joint.stiffness_ratios[side],
        "classification": joint.classification(side),
        "checks": [_check(check) for check in connection.checks],
    }


def _outcome(result: Result) -> dict[str, Any]:
    return {
        "versions": {"boxjoint": version("boxjoint"), "openseespy": result.engine_version},
        "input": result.model.to_dict(),
        "status": result.status,
        "reason": result.reason or None,
        "collapsed": result.collapsed,
        "warnings": list(result.warnings),
        "final_state": next(iter(_rows(result.table("final_states"))), None),
        "failures": _rows(result.table("failures")),
        "fatigue_crossings": _rows(result.table("fatigue_crossings")),
        "steps": len(result.drift) - 1,
        "recovered_steps": result.recovered_steps,
        "ground_motion": motion_figures(result) or None,
    }


def _response(result: Result) -> dict[str, Any]:
    yielding = _rows(result.table("yielding"))
    return {
        "initial_stiffness_kN_per_rad": result.initial_stiffness,
        "peak_shear_kN": _pair(result.peak_shear),
        "peak_drift_rad": _pair((float(result.drift.max()), float(result.drift.min()))),
        "first_yield": dict(yielding[0]) if yielding else None,
        "dissipated_kNm": result.dissipated,
        "drift_share_at_peak": _drift_shares(result),
        "yielding": yielding,
        "springs": _rows(result.table("damage")),
        "cycles": [_cycle(cycle) for cycle in result.cycles],
        "storeys": _rows(result.table("storeys")),
    }


def _drift_shares(result: Result) -> dict[Kind, float] | None:
    if not (result.drift_parts and result.drift.any()):
        return None
    peak = int(np.abs(result.drift).argmax())
    return {kind: float(part[peak] / result.drift[peak]) for kind, part in result.drift_parts.items()}


def _cycle(cycle: Cycle) -> dict[str, Any]:
    return {
        "R_rad": _pair(cycle.deformation),
        "Q_kN": _pair(cycle.force),
        "energy_kNm": cycle.energy,
        "equivalent_damping": cycle.equivalent_damping,
    }


def _modes(result: Result) -> dict[str, Any]:
    if not result.periods:
        return {}
    return {"periods_s": list(result.periods), "mode_shapes": result.mode_shapes.tolist()}


def _in_plan(result: Result) -> dict[str, Any]:
    plan = result.plan
    if plan is None:
        return {}
    values: dict[str, Any] = {}
    for axis, name in enumerate(AXES):
        shear = plan.shear[:, axis]
        drift = plan.drift[:, axis]
        values[f"peak_shear_{name}_kN"] = _pair((float(shear.max()), float(shear.min())))
        values[f"peak_drift_{name}_rad"] = _pair((float(drift.max()), float(drift.min())))
    x, y = plan.worst_corner
    corners = plan.corner_drift.max(axis=0)
    worst = {"storey": int(corners.argmax()) + 1, "x_mm": x, "y_mm": y, "drift_rad": float(corners.max())}
    return values | {
        "peak_twist_rad": float(np.abs(plan.twist).max()),
        "worst_corner": worst if corners.any() else None,
        "mass_participation": [
            dict(zip((*AXES, "twist"), row, strict=True)) for row in plan.mass_participation.tolist()
        ],
    }
