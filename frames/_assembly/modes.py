"""A frame's modes give its periods, its load patterns and its damping."""

from dataclasses import dataclass, field
from math import pi

import numpy as np

from ...springs._core import Array

_FIGURES = 6


@dataclass(frozen=True)
class Modes:
    """These are the sway modes, in which each floor moves as one."""

    periods: tuple[float, ...]
    shapes: Array
    """There is a row for each mode and a column for each floor, scaled to a largest value of 1."""
    eigen_arguments: tuple[str | int, ...]
    positions: tuple[int, ...]
    """The modes stand at these places, from 0, among all that ``eigen`` gives for those arguments."""
    first_shape: Array
    """The floors move so in the first mode along the analysis's direction."""
    first_period: float
    """That mode has this period."""
    axis_periods: tuple[float, ...]
    """These are the first period along x, and in a building that along y."""
    in_plan: Array = field(default_factory=lambda: np.empty(0))
    participation: Array = field(default_factory=lambda: np.empty(0))
    """Only a building has these two, which are as ``PlanResponse`` has them."""


def settled(value: float) -> float:
    """Round off the eigensolver's last figures, which differ from run to run, so that no load depends on them."""
    return float(f"{value:.{_FIGURES}g}")


def rayleigh(periods: tuple[float, ...], ratio: float) -> tuple[float, float]:
    """Return the factors on the mass and the last converged tangent that give ``ratio`` at the first and last period.

    The initial stiffness would put large damping forces into springs that have yielded.
    """
    ω_1 = 2 * pi / settled(periods[0])
    ω_2 = 2 * pi / settled(periods[-1])
    on_mass = 2 * ratio * ω_1 * ω_2 / (ω_1 + ω_2)
    on_tangent = 2 * ratio / (ω_1 + ω_2)
    return on_mass, on_tangent
