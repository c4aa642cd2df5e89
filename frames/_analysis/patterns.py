"""A static analysis shares its base shear between the floors and their nodes."""

import numpy as np

from ...springs._core import MM_PER_M, Array
from .._assembly import Modes, settled
from .._input import Pattern
from .._layout import Layout, Node

# The Building Standard Law's design period of a steel frame, in s for each metre of its height.
_PERIOD_PER_METRE = 0.03


def load_shares(layout: Layout, pattern: Pattern, modes: Modes | None) -> dict[Node, float]:
    """Return each loaded node's share of the base shear."""
    of_floors = zip(layout.floors, floor_forces(layout, pattern, modes).tolist(), strict=True)
    return {node: force * share for floor, force in of_floors for node, share in layout.loaded_nodes(floor).items()}


def floor_forces(layout: Layout, pattern: Pattern, modes: Modes | None) -> Array:
    """Return each floor's share of the base shear. A frame with no weight counts its floors as equally heavy."""
    if len(layout.floors) == 1:
        return np.ones(1)
    heights = np.array([floor.y for floor in layout.floors])
    masses = np.array([floor.mass for floor in layout.floors])
    if not masses.any():
        masses = np.ones_like(masses)

    if isinstance(pattern, tuple):
        forces = np.array(pattern)
    elif pattern == "first_mode":
        assert modes
        forces = masses * [settled(value) for value in modes.first_shape]
    elif pattern == "ai":
        forces = _by_ai(masses, layout.height)
    elif pattern == "triangular":
        forces = masses * heights
    else:
        forces = masses
    return np.asarray(forces / forces.sum())


def _by_ai(masses: Array, height: float) -> Array:
    """Return the forces of the Building Standard Law's storey shears α_i·A_i. α_i is the share of the weight above."""
    T = _PERIOD_PER_METRE * height / MM_PER_M
    α = np.cumsum(masses[::-1])[::-1] / masses.sum()
    shears = α + (np.sqrt(α) - α**2) * 2 * T / (1 + 3 * T)
    return np.asarray(shears - np.r_[shears[1:], 0])
