"""Runs are compared by a few headline figures."""

import numpy as np

from ....frames._results import Result
from ....springs._core import Array

HEADLINE_QUANTITIES = {
    "peak_shear_kN": ("Peak shear", "kN"),
    "initial_stiffness_kN_per_rad": ("Initial stiffness", "kN/rad"),
    "period_s": ("First period", "s"),
    "peak_drift_rad": ("Peak drift R", "rad"),
    "peak_storey_drift_rad": ("Peak storey drift", "rad"),
    "residual_storey_drift_rad": ("Residual storey drift", "rad"),
    "dissipated_kNm": ("Dissipated energy", "kN·m"),
    "peak_corner_drift_rad": ("Peak drift of the worst corner", "rad"),
    "peak_twist_rad": ("Peak twist of a floor", "rad"),
}
PLAN_KEYS = ("peak_corner_drift_rad", "peak_twist_rad")
"""Only a building has these figures."""
HEADLINE_NAMES = {key: f"{name} ({unit})" for key, (name, unit) in HEADLINE_QUANTITIES.items()}


def headline(result: Result) -> dict[str, float | None]:
    """Return a run's figures by the keys of ``HEADLINE_NAMES``, with None where one does not apply."""
    return {
        "peak_shear_kN": _peak(result.shear),
        "initial_stiffness_kN_per_rad": result.initial_stiffness,
        "period_s": result.periods[0] if result.periods else None,
        "peak_drift_rad": _peak(result.drift),
        "peak_storey_drift_rad": _peak(result.storey_drift),
        "residual_storey_drift_rad": _peak(result.residual_drift),
        "dissipated_kNm": sum(result.dissipated.values()),
        "peak_corner_drift_rad": _peak(result.plan.corner_drift) if result.plan else None,
        "peak_twist_rad": _peak(result.plan.twist) if result.plan else None,
    }


def _peak(values: Array | None) -> float | None:
    if values is None or not values.size:
        return None
    return float(np.abs(values).max())


def against_rigid(result: Result, rigid: Result) -> dict[str, dict[str, float]]:
    """Return each figure that both a run and its rigid-jointed counterpart have, with their ratio."""
    of_rigid = headline(rigid)
    compared = {}
    for key, own in headline(result).items():
        other = of_rigid[key]
        if own and other:
            compared[key] = {"model": own, "rigid": other, "ratio": own / other}
    return compared
