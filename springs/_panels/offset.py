"""An offset panel's steel has the mechanisms P_A and P_B of Mou and Matsuo's Eqs. 2–19. Units are N, mm and MPa."""

from collections.abc import Callable
from functools import partial
from math import log, pi, radians, sqrt, tan

import numpy as np

from .._connections import OutsidePlate
from .._core import Array, InputError, Sheet
from .._sections import Tube

# The search for the least force: where it starts, and its bounds, for x over half the wall's width and for κ.
_START = (0.5, 1.5)
_LOWEST = (0.01, 0.05)
_HIGHEST = (0.99, 50.0)


def offset_steel(
    tube: Tube, f_y: float, deep: OutsidePlate, shallow: OutsidePlate, sheet: Sheet
) -> tuple[float, float]:
    """Return the panel's shears when the deep beam (P_A) or the shallow one (P_B) pulls its lower diaphragm out."""
    d_b, d_b2, Q_E = sheet.values("d_b", "d_b2", "Q_E")
    d_c = tube.depth - tube.thickness
    Δd_b = d_b - d_b2
    h = d_b2 - deep.thickness - deep.weld
    if h <= 0:
        remedy = "the diaphragms and their welds fill the shallow beam's depth; give a thinner plate"
        raise InputError(remedy, "connection.thickness", deep.thickness)

    sheet.cite("Mou and Matsuo, Eqs. 2–19", "reconstructed")
    mechanisms = (
        ("A", "Eqs. 3 and 4", deep, partial(_wall_in_a, deep, d_c, h)),
        ("B", "Eqs. 3 and 5", shallow, partial(_wall_in_b, shallow, d_c, Δd_b)),
    )
    for name, source, plate, wall in mechanisms:
        F, x, κ = _least_pull(wall, plate, tube, f_y)
        words = f"F_{name}: {source}, least at x = {x:.1f} mm and κ = {κ:.2f}"
        sheet.step(f"Force to pull the diaphragm out, P_{name}", words, F, "N")
        equation = f"Q_{name} = (Q_E·d_b2 + F_{name}·(d_b − d_b2))/d_b"
        sheet.step(f"Steel's shear in P_{name}", equation, (Q_E * d_b2 + F * Δd_b) / d_b, "N")
    return sheet.symbols["Q_A"], sheet.symbols["Q_B"]


def _wall_in_a(plate: OutsidePlate, d_c: float, h: float, x: float, κ: float) -> float:
    """Return the wall's force over t²·f_y by Eq. 4, with d_b read as d_b2."""
    fans = pi / 2 + 2 / pi * log(κ) ** 2 + (plate.thickness + 2 * plate.weld) / x + d_c / (2 * κ * x) - 1 / κ
    folds = (h**2 + (d_c / 2) ** 2) / (2 * x * h) + (h**2 + (d_c / 2 - x) ** 2) / (2 * (d_c / 2 - x) * h)
    return fans + (d_c - x) / (2 * h) + folds


def _wall_in_b(plate: OutsidePlate, d_c: float, Δd_b: float, x: float, κ: float) -> float:
    """Return the wall's force over t²·f_y by Eq. 5, made dimensionless: first term over Δd_b, and Δd_b/x for Δd_b/π."""
    folds = (d_c - 2 * x) * (1 / (4 * Δd_b) + 1 / (2 * κ * x)) + (plate.thickness + 2 * plate.weld) / x
    return folds + log(Δd_b / x) / pi + pi + 2 / pi * (log(κ) ** 2 + log(Δd_b / x) ** 2)


def _plate_force(plate: OutsidePlate, tube: Tube, x: float) -> float:
    """Return the diaphragm's own force by Eq. 3."""
    b = (tube.depth - plate.flange_width) / 2
    slope = tan(radians(plate.angle))
    front = sqrt((4 * (x + tube.thickness / 2 - b) ** 2 + plate.length**2) / 3)
    sides = 2 * (1 + slope) / sqrt(3 * (1 + 4 * slope**2)) * plate.depth
    return (front + sides) * plate.thickness * plate.fy


def _least_pull(
    wall: Callable[[float, float], float], plate: OutsidePlate, tube: Tube, f_y: float
) -> tuple[float, float, float]:
    """Return the least force of plate and wall together, with its x and κ."""
    from scipy.optimize import Bounds, minimize

    def pull(x: float, κ: float) -> float:
        return _plate_force(plate, tube, x) + wall(x, κ) * tube.thickness**2 * f_y

    half_width = (tube.depth - tube.thickness) / 2
    typical = pull(half_width / 2, 1)

    def relative(point: Array) -> float:
        return pull(float(point[0]) * half_width, float(point[1])) / typical

    best = minimize(relative, np.array(_START), bounds=Bounds(_LOWEST, _HIGHEST))
    return float(best.fun) * typical, float(best.x[0]) * half_width, float(best.x[1])
