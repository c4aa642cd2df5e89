"""A frame's modes give its periods, its load patterns and its damping."""

from dataclasses import dataclass, field
from math import pi

import numpy as np

from ...springs._core import Array

_FIGURES = 6


@dataclass(frozen=True)
class Modes:
    """Sway modes, in which each floor moves as one."""

    periods: tuple[float, ...]
    shapes: Array
    """A row for each mode and a column for each floor, scaled to a largest value of 1."""
    eigen_arguments: tuple[str | int, ...]
    positions: tuple[int, ...]
    """Where they stand, from 0, among all that ``eigen`` gives for those arguments."""
    first_shape: Array
    """The floors' movement in the first mode along the analysis's direction."""
    first_period: float
    """That mode's."""
    axis_periods: tuple[float, ...]
    """The first along x, and in a building that along y."""
    in_plan: Array = field(default_factory=lambda: np.empty(0))
    participation: Array = field(default_factory=lambda: np.empty(0))
    """A building's, as ``PlanResponse`` has them."""


def settled(value: float) -> float:
    """The eigensolver's last figures differ from run to run, and no load may depend on those."""
    return float(f"{value:.{_FIGURES}g}")


def rayleigh(periods: tuple[float, ...], ratio: float) -> tuple[float, float]:
    """Factors for ``ratio`` at the first and the last of the periods, on the mass and the last converged tangent.

    The initial stiffness would put large damping forces into springs that have yielded.
    """
    ω_1 = 2 * pi / settled(periods[0])
    ω_2 = 2 * pi / settled(periods[-1])
    on_mass = 2 * ratio * ω_1 * ω_2 / (ω_1 + ω_2)
    on_tangent = 2 * ratio / (ω_1 + ω_2)
    return on_mass, on_tangent
