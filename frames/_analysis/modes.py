"""Periods, mode shapes and damping."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from math import pi, sqrt
from typing import Any

import numpy as np

from ...springs._core import Array
from .._assembly import BuiltFrame
from .._layout import Layout

DAMPED_MODES = 3
"""Rayleigh damping is anchored on the first sway mode and this one."""
# Up to this many joints the full solver is as quick as the default one; up to the second it is bearable.
_FEW_JOINTS = 12
_MOST_JOINTS_IN_FULL = 200
# The last mode asked for is found once this much of its sway is.
_ENOUGH_SWAY = 0.75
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


def find_modes(ops: Any, built: BuiltFrame, wanted: int) -> Modes | None:
    """The first sway modes, at most one for each storey; None if the frame buckles under its gravity load.

    A wide frame also has modes in which its beams stretch and its floors hardly move. They are passed over.
    """
    wanted = min(wanted, len(built.layout.floors))
    for arguments in _searches(built.layout):
        eigenvalues = np.array(ops.eigen(*arguments))
        if eigenvalues.min() <= 0:
            return None
        shapes, sway = _floor_motion(ops, built, len(eigenvalues))
        if sway.sum() >= wanted - 1 + _ENOUGH_SWAY:
            break
    positions = _sway_modes(sway, min(wanted, round(sway.sum())))
    shapes = shapes[positions]
    largest = shapes[np.arange(len(positions)), np.abs(shapes).argmax(axis=1)]
    periods = tuple(2 * pi / sqrt(eigenvalue) for eigenvalue in eigenvalues[positions])
    shapes /= largest[:, None]
    return Modes(periods, shapes, arguments, tuple(positions), shapes[0], periods[0], periods[:1])


def _searches(layout: Layout) -> Iterator[tuple[str | int, ...]]:
    """Arguments of ``eigen`` for ever more modes. Its default solver finds at most half as many as there are masses."""
    joints = len(layout.floor_points)
    masses = sum(point.mass > 0 for point in layout.floor_points)
    if joints > _FEW_JOINTS:
        count = len(layout.floors)
        while count < masses // 2:
            yield (count,)
            count *= 2
        yield (masses // 2,)
    if joints <= _MOST_JOINTS_IN_FULL:
        yield "-fullGenLapack", masses


def _floor_motion(ops: Any, built: BuiltFrame, count: int) -> tuple[Array, Array]:
    """In each mode: the movement of each floor's centre of mass, and the share of the kinetic energy in those."""
    points = built.layout.floor_points
    nodes = [built.nodes[point] for point in points]
    vectors = np.array([[ops.nodeEigenvector(node, mode + 1, 1) for node in nodes] for mode in range(count)])
    masses = np.zeros((len(points), len(built.layout.floors)))
    rows = {point: row for row, point in enumerate(points)}
    for column, floor in enumerate(built.layout.floors):
        for point in floor.points:
            masses[rows[point], column] = point.mass
    floor_masses = masses.sum(axis=0)
    point_masses = masses.sum(axis=1)
    centres = vectors @ masses / floor_masses
    return centres, centres**2 @ floor_masses / (vectors**2 @ point_masses)


def _sway_modes(sway: Array, wanted: int) -> list[int]:
    """Over all modes the shares add up to one for each storey, so the n-th sway mode holds most of the n-th unit."""
    after = np.cumsum(sway)
    before = after - sway
    positions: list[int] = []
    for n in range(wanted):
        held = np.minimum(after, n + 1) - np.maximum(before, n)
        held[positions] = -np.inf
        positions.append(int(held.argmax()))
    return sorted(positions)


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
