"""Periods, mode shapes, damping and the lateral load patterns."""

from dataclasses import dataclass
from math import pi, sqrt
from typing import Any

import numpy as np

from ...springs._curves import Array
from .._layout import Layout
from .build import BuiltFrame


@dataclass(frozen=True)
class Modes:
    periods: tuple[float, ...]
    shapes: Array
    """A row for each mode and a column for each floor, scaled to a largest value of 1."""


def eigen_arguments(layout: Layout) -> tuple[str | int, ...]:
    # The default solver needs room beyond the modes asked for; a small frame lacks it, and is cheap in full.
    return ("-fullGenLapack", len(layout.floors)) if len(layout.joints) <= 12 else (len(layout.floors),)


def find_modes(ops: Any, built: BuiltFrame) -> Modes | None:
    """One sway mode for each storey, or None if the frame buckles under its gravity load."""
    layout = built.design._layout
    count = len(layout.floors)
    values = ops.eigen(*eigen_arguments(layout))
    if min(values) <= 0:
        return None
    line = [built.nodes[point] for point in layout.control_line]
    shapes = np.array([[ops.nodeEigenvector(node, mode + 1, 1) for node in line] for mode in range(count)])
    largest = shapes[np.arange(count), np.abs(shapes).argmax(axis=1)]
    return Modes(tuple(2 * pi / sqrt(value) for value in values), shapes / np.where(largest, largest, 1)[:, None])


def rayleigh(periods: tuple[float, ...], ratio: float) -> tuple[float, float, float, float]:
    """Factors for ``ratio`` in the first and third modes, on the mass and the last converged tangent.

    The initial stiffness would put large damping forces into springs that have yielded.
    """
    first, other = 2 * pi / periods[0], 2 * pi / periods[:3][-1]
    return 2 * ratio * first * other / (first + other), 0.0, 0.0, 2 * ratio / (first + other)


def floor_forces(layout: Layout, pattern: str, modes: Modes | None) -> Array:
    """Each floor's share of the base shear. A frame with no weight counts its floors as equally heavy."""
    heights = np.array([floor.y for floor in layout.floors])
    masses = np.array([floor.mass for floor in layout.floors])
    masses = masses if masses.any() else np.ones_like(masses)
    if pattern == "first_mode":
        assert modes
        forces = masses * modes.shapes[0]
    elif pattern == "ai":
        # The Building Standard Law's A_i, with its design period for steel frames of 0.03 s per metre.
        period, above = 0.03 * heights[-1] / 1e3, np.cumsum(masses[::-1])[::-1] / masses.sum()
        shears = above + (np.sqrt(above) - above**2) * 2 * period / (1 + 3 * period)
        forces = shears - np.r_[shears[1:], 0]
    else:
        forces = masses * heights if pattern == "triangular" else masses
    return np.asarray(forces / forces.sum())
