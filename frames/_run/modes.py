"""Periods, mode shapes, damping and the lateral load patterns."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import pi, sqrt
from typing import Any

import numpy as np

from ...springs._parts import Array
from .._building import BuiltFrame
from .._design import Layout

# Rayleigh damping is anchored on the first sway mode and this one.
DAMPED_MODES = 3
# Up to this many joints the full solver is as quick as the default one; up to the second it is bearable.
_FEW_JOINTS, _MOST_JOINTS_IN_FULL = 12, 200
# The last mode asked for is found once this much of its sway is.
_ENOUGH_SWAY = 0.75


@dataclass(frozen=True)
class Modes:
    """Sway modes, in which each floor moves as one."""

    periods: tuple[float, ...]
    shapes: Array
    """A row for each mode and a column for each floor, scaled to a largest value of 1."""
    eigen_arguments: tuple[str | int, ...]
    positions: tuple[int, ...]
    """Where they stand, from 0, among all that ``eigen`` gives for those arguments."""


def find_modes(ops: Any, built: BuiltFrame, wanted: int) -> Modes | None:
    """The first sway modes, at most one for each storey; None if the frame buckles under its gravity load.

    A wide frame also has modes in which its beams stretch and its floors hardly move. They are passed over.
    """
    layout = built.design._layout
    wanted = min(wanted, len(layout.floors))
    for arguments in _searches(layout):
        values = np.array(ops.eigen(*arguments))
        if values.min() <= 0:
            return None
        shapes, sway = _floor_motion(ops, built, len(values))
        if sway.sum() >= wanted - 1 + _ENOUGH_SWAY:
            break
    positions = _sway_modes(sway, min(wanted, round(sway.sum())))
    shapes = shapes[positions]
    largest = shapes[np.arange(len(positions)), np.abs(shapes).argmax(axis=1)]
    periods = tuple(2 * pi / sqrt(value) for value in values[positions])
    return Modes(periods, shapes / largest[:, None], arguments, tuple(positions))


def _searches(layout: Layout) -> Iterator[tuple[str | int, ...]]:
    """Arguments of ``eigen`` for ever more modes. Its default solver finds at most half as many as there are masses."""
    joints, count = len(layout.joints), len(layout.floors)
    masses = sum(point.mass > 0 for point in layout.joints)
    if joints > _FEW_JOINTS:
        while count < masses // 2:
            yield (count,)
            count *= 2
        yield (masses // 2,)
    if joints <= _MOST_JOINTS_IN_FULL:
        yield "-fullGenLapack", masses


def _floor_motion(ops: Any, built: BuiltFrame, count: int) -> tuple[Array, Array]:
    """In each mode: the movement of each floor's centre of mass, and the share of the kinetic energy in those."""
    layout = built.design._layout
    joints = layout.joints
    vectors = np.array([[ops.nodeEigenvector(built.nodes[j], mode + 1, 1) for j in joints] for mode in range(count)])
    masses = np.zeros((len(joints), len(layout.floors)))
    for row, joint in enumerate(joints):
        masses[row, joint.level - 1] = joint.mass
    floors = vectors @ masses / masses.sum(axis=0)
    return floors, floors**2 @ masses.sum(axis=0) / (vectors**2 @ masses.sum(axis=1))


def _sway_modes(sway: Array, wanted: int) -> list[int]:
    """Over all modes the shares add up to one for each storey, so the n-th sway mode holds most of the n-th unit."""
    after = np.cumsum(sway)
    positions: list[int] = []
    for n in range(wanted):
        held = np.minimum(after, n + 1) - np.maximum(after - sway, n)
        held[positions] = -np.inf
        positions.append(int(held.argmax()))
    return sorted(positions)


def rayleigh(periods: tuple[float, ...], ratio: float) -> tuple[float, float, float, float]:
    """Factors for ``ratio`` in the first and third sway modes, on the mass and the last converged tangent.

    The initial stiffness would put large damping forces into springs that have yielded.
    """
    first, other = 2 * pi / periods[0], 2 * pi / periods[:DAMPED_MODES][-1]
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
