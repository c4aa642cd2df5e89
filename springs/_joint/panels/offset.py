"""The steel's mechanisms P_A and P_B of an offset panel (Mou and Matsuo, Eqs. 2–19). Units: N, mm, MPa."""

from collections.abc import Callable
from math import log, pi, radians, sqrt, tan

import numpy as np

from ..._parts import Array, InputError, Sheet, Tube
from ..connections.base import OutsidePlate


def offset_steel(
    tube: Tube, f_y: float, deep: OutsidePlate, shallow: OutsidePlate, sheet: Sheet
) -> tuple[float, float]:
    """The panel's shear when the deep beam (P_A) or the shallow one (P_B) pulls its lower diaphragm out."""
    d_b, d_b2, Q_E = (sheet.symbols[s] for s in ("d_b", "d_b2", "Q_E"))
    d_c, Δd_b = tube.depth - tube.thickness, d_b - d_b2
    h = d_b2 - deep.thickness - deep.weld
    if h <= 0:
        remedy = "the diaphragms and their welds fill the shallow beam's depth; give a thinner plate"
        raise InputError(remedy, "connection.thickness", deep.thickness)

    def wall_a(x: float, κ: float) -> float:
        """Eq. 4, with d_b read as d_b2."""
        fans = pi / 2 + 2 / pi * log(κ) ** 2 + (deep.thickness + 2 * deep.weld) / x + d_c / (2 * κ * x) - 1 / κ
        folds = (h**2 + (d_c / 2) ** 2) / (2 * x * h) + (h**2 + (d_c / 2 - x) ** 2) / (2 * (d_c / 2 - x) * h)
        return fans + (d_c - x) / (2 * h) + folds

    def wall_b(x: float, κ: float) -> float:
        """Eq. 5, made dimensionless: its first term over Δd_b, and Δd_b/x for Δd_b/π."""
        folds = (d_c - 2 * x) * (1 / (4 * Δd_b) + 1 / (2 * κ * x)) + (shallow.thickness + 2 * shallow.weld) / x
        return folds + log(Δd_b / x) / pi + pi + 2 / pi * (log(κ) ** 2 + log(Δd_b / x) ** 2)

    sheet.cite("Mou and Matsuo, Eqs. 2–19", "reconstructed")
    shears = []
    for name, wall, plate in (("A", wall_a, deep), ("B", wall_b, shallow)):
        pull, x, κ = _least_pull(wall, plate, tube, f_y)
        words = f"F_{name}: Eqs. 3 and {4 if name == 'A' else 5}, least at x = {x:.1f} mm and κ = {κ:.2f}"
        sheet.step(f"Force to pull the diaphragm out, P_{name}", words, pull, "N")
        equation = f"Q_{name} = (Q_E·d_b2 + F_{name}·(d_b − d_b2))/d_b"
        shears.append(sheet.step(f"Steel's shear in P_{name}", equation, (Q_E * d_b2 + pull * Δd_b) / d_b, "N"))
    return shears[0], shears[1]


def _least_pull(
    wall: Callable[[float, float], float], plate: OutsidePlate, tube: Tube, f_y: float
) -> tuple[float, float, float]:
    from scipy.optimize import Bounds, minimize

    t, half = tube.thickness, (tube.depth - tube.thickness) / 2
    b, slope = (tube.depth - plate.flange_width) / 2, tan(radians(plate.angle))
    sides = 2 * (1 + slope) / sqrt(3 * (1 + 4 * slope**2)) * plate.depth

    def pull(x: float, κ: float) -> float:
        front = sqrt((4 * (x + t / 2 - b) ** 2 + plate.length**2) / 3)
        return (front + sides) * plate.thickness * plate.fy + wall(x, κ) * t**2 * f_y

    scale = pull(half / 2, 1)

    def relative(point: Array) -> float:
        return pull(float(point[0]) * half, float(point[1])) / scale

    best = minimize(relative, np.array([0.5, 1.5]), bounds=Bounds([0.01, 0.05], [0.99, 50.0]))
    return float(best.fun) * scale, float(best.x[0]) * half, float(best.x[1])
