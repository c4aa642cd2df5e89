"""A plane frame's sway modes are picked from among those in which its beams stretch."""

from collections.abc import Iterator
from math import pi, sqrt
from typing import Any

import numpy as np

from ....springs._core import Array
from ..._components import BuiltFrame
from ..._layout import Layout
from ..modes import Modes

# Up to this many joints the full solver is as quick as the default one; up to the second it is bearable.
_FEW_JOINTS = 12
_MOST_JOINTS_IN_FULL = 200
# The last mode asked for is found once this much of its sway is.
_ENOUGH_SWAY = 0.75


def find_sway_modes(ops: Any, built: BuiltFrame, wanted: int) -> Modes | None:
    """Return the first sway modes, at most one for each storey, or None if the frame buckles under gravity.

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
    """Yield arguments of ``eigen`` for ever more modes. Its default solver finds at most one for every two masses."""
    joints = len(layout.floor_of)
    masses = sum(node.mass > 0 for node in layout.floor_of)
    if joints > _FEW_JOINTS:
        count = len(layout.floors)
        while count < masses // 2:
            yield (count,)
            count *= 2
        yield (masses // 2,)
    if joints <= _MOST_JOINTS_IN_FULL:
        yield "-fullGenLapack", masses


def _floor_motion(ops: Any, built: BuiltFrame, count: int) -> tuple[Array, Array]:
    """Return each mode's displacements of the floors' centres of mass, and the share of its kinetic energy in those."""
    nodes = list(built.layout.floor_of)
    tags = [built.nodes[node] for node in nodes]
    vectors = np.array([[ops.nodeEigenvector(tag, mode + 1, 1) for tag in tags] for mode in range(count)])
    masses = np.zeros((len(nodes), len(built.layout.floors)))
    rows = {node: row for row, node in enumerate(nodes)}
    for column, floor in enumerate(built.layout.floors):
        for node in floor.nodes:
            masses[rows[node], column] = node.mass
    floor_masses = masses.sum(axis=0)
    node_masses = masses.sum(axis=1)
    centres = vectors @ masses / floor_masses
    return centres, centres**2 @ floor_masses / (vectors**2 @ node_masses)


def _sway_modes(sway: Array, wanted: int) -> list[int]:
    """Pick the sway modes. All the shares add up to one for each storey, so the n-th holds most of the n-th unit."""
    after = np.cumsum(sway)
    before = after - sway
    positions: list[int] = []
    for n in range(wanted):
        held = np.minimum(after, n + 1) - np.maximum(before, n)
        held[positions] = -np.inf
        positions.append(int(held.argmax()))
    return sorted(positions)
