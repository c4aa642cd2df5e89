"""In a building's modes each floor moves along x and y, and twists."""

from math import pi
from typing import Any

import numpy as np

from ....springs._core import MM_PER_M, Array, EngineError
from ..._components import BuiltFrame
from ..._input import heading_of
from ..._layout import Layout
from ..modes import Modes

FLOOR_DOFS = (1, 2, 6)

# Modes whose eigenvalues are within this share are one another's mixtures, as in a square building.
_SAME_PERIOD = 1e-6
_ALL_THE_MASS = 0.999
# In a first mode no floor moves against the others by over this share of their displacement.
_BACKWARDS = 0.1
_TIE = 6  # decimals of a share of the mass


def find_building_modes(ops: Any, built: BuiltFrame, wanted: int) -> Modes | None:
    """Return the first modes, at most three for each storey, or None if the building buckles under gravity."""
    layout = built.layout
    count = len(FLOOR_DOFS) * len(layout.floors)
    eigenvalues = np.array(ops.eigen(count))
    if eigenvalues.min() <= 0:
        return None
    nodes = [built.nodes[floor.control] for floor in layout.floors]
    vectors = np.array([[ops.nodeEigenvector(node, mode + 1) for node in nodes] for mode in range(count)])
    masses = np.array([(floor.mass, floor.mass, floor.inertia) for floor in layout.floors])
    shapes = vectors[:, :, np.subtract(FLOOR_DOFS, 1)]
    shapes /= np.sqrt((masses * shapes**2).sum(axis=(1, 2)))[:, None, None]

    rigid = _rigid_motions(layout, masses)
    shapes = _unmixed(eigenvalues, shapes, masses * rigid)
    factors = np.einsum("mfk,rfk->mr", shapes, masses * rigid)
    if (factors**2).sum(axis=0).min() < _ALL_THE_MASS:
        raise EngineError("OpenSees's eigensolver missed one of the building's modes")
    return _first(wanted, 2 * pi / np.sqrt(eigenvalues), shapes, factors, masses, built)


def _rigid_motions(layout: Layout, masses: Array) -> Array:
    """Return the motions along x, along y and about the building's centre of mass, each with a modal mass of 1."""
    centres = np.array([floor.control.in_plan for floor in layout.floors]) / MM_PER_M
    x, y = (centres - np.average(centres, axis=0, weights=masses[:, 0])).T
    motions = np.tile(np.eye(3)[:, None], (1, len(centres), 1))
    motions[2, :, :2] = np.column_stack([-y, x])
    return np.asarray(motions / np.sqrt((masses * motions**2).sum(axis=(1, 2)))[:, None, None])


def _unmixed(eigenvalues: Array, shapes: Array, inertia: Array) -> Array:
    """Unmix modes of one period: the first takes all their displacement along x, and the next all along y."""
    starts = np.flatnonzero(np.diff(eigenvalues) > _SAME_PERIOD * eigenvalues[1:]) + 1
    groups = []
    for group in np.split(shapes, starts):
        mixing, _ = np.linalg.qr(np.einsum("mfk,rfk->mr", group, inertia), mode="complete")
        groups.append(np.einsum("mn,mfk->nfk", mixing, group))
    return np.concatenate(groups)


def _first_along(heading: Array, shapes: Array, factors: Array) -> int:
    """Of the modes in which the floors move together along a heading, pick that which has most of the mass there."""
    along = factors[:, :2] @ heading
    displacements = shapes[:, :, :2] @ heading * along[:, None]
    together = displacements.min(axis=1) >= -_BACKWARDS * displacements.max(axis=1)
    return int(np.round(along**2 * np.where(together, 1, _BACKWARDS), _TIE).argmax())


def _first(wanted: int, periods: Array, shapes: Array, factors: Array, masses: Array, built: BuiltFrame) -> Modes:
    """Return the first modes, each scaled to a largest value of 1 in the motion that has most of its energy."""
    modes = np.arange(len(shapes))
    chief = shapes[modes, :, (masses * shapes**2).sum(axis=1).argmax(axis=1)]
    largest = chief[modes, np.abs(chief).argmax(axis=1)]
    heading = np.array(heading_of(built.structure.model.analysis))
    on_axes = [_first_along(axis, shapes, factors) for axis in np.eye(2)]
    by_axis = [shapes[mode, :, axis] * factors[mode, axis] for axis, mode in enumerate(on_axes)]
    return Modes(
        periods=tuple(periods[:wanted].tolist()),
        shapes=(chief / largest[:, None])[:wanted],
        eigen_arguments=(masses.size,),
        positions=tuple(modes[:wanted].tolist()),
        first_shape=heading**2 @ by_axis,
        first_period=float(periods[_first_along(heading, shapes, factors)]),
        axis_periods=tuple(periods[on_axes].tolist()),
        in_plan=(shapes / largest[:, None, None])[:wanted],
        participation=factors[:wanted] ** 2,
    )
