"""A result's parts are given as tables. Each column's name ends in its unit, as in the saved files."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ...springs._core import Array
from ...springs._hysteresis import Cycle
from ...springs._joint import Kind
from .._assembly import PlanResponse
from .._components import SpringHistory, Structure
from .._layout import AXES
from .event_types import Failure, FatigueCrossing, FinalState, Yielding

Columns = dict[str, Any]
"""A table is a set of equally long arrays or lists, by name."""


def history_table(
    drift: Array, shear: Array, time: Array | None, parts: dict[Kind, Array], storey_drift: Array, storey_shear: Array
) -> Columns:
    """Tabulate the frame's response, with a row for each recorded point."""
    columns = {"R_rad": drift, "Q_kN": shear}
    if time is not None:
        columns["time_s"] = time
    for index in range(storey_drift.shape[1]):
        columns[f"storey_{index + 1}_drift_rad"] = storey_drift[:, index]
        columns[f"storey_{index + 1}_shear_kN"] = storey_shear[:, index]
    for kind, part in parts.items():
        columns[f"R_{kind}_rad"] = part
    return columns


def springs_table(springs: Iterable[SpringHistory], structure: Structure) -> Columns:
    """Tabulate the springs, with a row for each recorded point and two columns for each spring."""
    columns = {}
    for spring in springs:
        name = spring.name.replace(",", "").replace(" ", "_")
        deformation, force = ("delta_m", "N_kN") if structure.springs[spring.name].is_axial else ("theta_rad", "M_kNm")
        columns[f"{name}_{deformation}"] = spring.rotation
        columns[f"{name}_{force}"] = spring.moment
    return columns


def storeys_table(drift: Array, shear: Array, residual: Array | None) -> Columns:
    """Tabulate the storeys, with their peaks as magnitudes."""
    count = drift.shape[1]
    return {
        "storey": list(range(1, count + 1)),
        "peak_shear_kN": np.abs(shear).max(axis=0).tolist(),
        "peak_drift_rad": np.abs(drift).max(axis=0).tolist(),
        "residual_drift_rad": [None] * count if residual is None else residual.tolist(),
    }


def cycles_table(loops: list[Cycle]) -> Columns:
    """Tabulate the loops of a cyclic protocol."""
    return {
        "cycle": list(range(1, len(loops) + 1)),
        "R_positive_rad": [loop.deformation[0] for loop in loops],
        "R_negative_rad": [loop.deformation[1] for loop in loops],
        "Q_positive_kN": [loop.force[0] for loop in loops],
        "Q_negative_kN": [loop.force[1] for loop in loops],
        "energy_kNm": [loop.energy for loop in loops],
        "equivalent_damping": [loop.equivalent_damping for loop in loops],
    }


def yielding_table(events: tuple[Yielding, ...]) -> Columns:
    """Tabulate the springs that yielded."""
    return {
        "kind": [event.kind for event in events],
        "name": [event.name for event in events],
        "R_rad": [event.drift for event in events],
        "Q_kN": [event.shear for event in events],
    }


def damage_table(springs: tuple[SpringHistory, ...]) -> Columns:
    """Tabulate each spring's ductility and fatigue."""
    fatigue = ("fatigue_index", "fatigue_standing", "fatigue_index_by_tests")
    keys = ("kind", "name", "ductility", "cumulative_plastic_ratio", *fatigue)
    return {key: [getattr(spring, key) for spring in springs] for key in keys}


def _events_table(events: Sequence[Failure | FatigueCrossing], *keys: str) -> Columns:
    """Tabulate events, whose ``keys`` say what happened."""
    return {key: [getattr(event, key) for event in events] for key in ("kind", "name", *keys)} | {
        "R_rad": [event.drift for event in events],
        "Q_kN": [event.shear for event in events],
        "time_s": [event.time for event in events],
    }


def failures_table(failures: tuple[Failure, ...]) -> Columns:
    """Tabulate the springs that failed."""
    return _events_table(failures, "mode", "cause")


def final_states_table(states: tuple[FinalState, ...]) -> Columns:
    """Tabulate each time that a spring lost a fifth of its strength or fractured."""
    return failures_table(states) | {"largest_R_rad": [state.largest_drift for state in states]}


def fatigue_table(crossings: tuple[FatigueCrossing, ...]) -> Columns:
    """Tabulate each time that a spring passed a fatigue curve."""
    return _events_table(crossings, "curve") | {"largest_R_rad": [crossing.largest_drift for crossing in crossings]}


def modes_table(periods: tuple[float, ...], shapes: Array) -> Columns:
    """Tabulate the sway modes."""
    columns: Columns = {"mode": list(range(1, len(periods) + 1)), "period_s": list(periods)}
    for index in range(shapes.shape[1]):
        columns[f"floor_{index + 1}_shape"] = shapes[:, index]
    return columns


def plan_history(plan: PlanResponse | None) -> Columns:
    """Return the columns that a building adds to the history."""
    if plan is None:
        return {}
    columns = {}
    for axis, name in enumerate(AXES):
        columns[f"R_{name}_rad"] = plan.drift[:, axis]
        columns[f"Q_{name}_kN"] = plan.shear[:, axis]
    for index in range(plan.twist.shape[1]):
        for axis, name in enumerate(AXES):
            columns[f"storey_{index + 1}_drift_{name}_rad"] = plan.storey_drift[:, index, axis]
            columns[f"storey_{index + 1}_shear_{name}_kN"] = plan.storey_shear[:, index, axis]
        columns[f"storey_{index + 1}_corner_drift_rad"] = plan.corner_drift[:, index]
        columns[f"floor_{index + 1}_twist_rad"] = plan.twist[:, index]
    return columns


def plan_storeys(plan: PlanResponse | None, residual: Array | None) -> Columns:
    """Return the columns that a building adds to the storeys."""
    if plan is None:
        return {}
    columns = {}
    for axis, name in enumerate(AXES):
        columns[f"peak_shear_{name}_kN"] = np.abs(plan.storey_shear[:, :, axis]).max(axis=0).tolist()
        columns[f"peak_drift_{name}_rad"] = np.abs(plan.storey_drift[:, :, axis]).max(axis=0).tolist()
        at_rest = [None] * plan.twist.shape[1] if residual is None else residual[:, axis].tolist()
        columns[f"residual_drift_{name}_rad"] = at_rest
    columns["peak_corner_drift_rad"] = plan.corner_drift.max(axis=0).tolist()
    columns["peak_twist_rad"] = np.abs(plan.twist).max(axis=0).tolist()
    return columns


def plan_modes(plan: PlanResponse | None) -> Columns:
    """Return the columns that a building adds to the modes."""
    if plan is None:
        return {}
    motions = (*AXES, "twist")
    columns = {f"mass_{name}": plan.mass_participation[:, axis] for axis, name in enumerate(motions)}
    for index in range(plan.twist.shape[1]):
        for axis, name in enumerate(motions):
            columns[f"floor_{index + 1}_{name}"] = plan.mode_shapes[:, index, axis]
    return columns
