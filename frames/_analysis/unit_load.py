"""The elastic frame's forces under a unit load where R is measured, by which virtual work splits the drift."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .._assembly import BuiltFrame, lateral_loads, without_gravity
from .._design import FrameJoint, FrameMember
from .._opensees import Address, Commands, response_of
from .recording import in_its_plane
from .runtime.stepper import Stepper
from .settings import equations_of

# The load that is applied, in tolerances: a thousandth of what yields a member.
_SMALL = 100
# The share of it that may be left unbalanced.
_UNBALANCED = 1e-5


class UnitForces(NamedTuple):
    """Under Q = 1."""

    members: dict[FrameMember, tuple[float, ...]]
    """The tension, and the anticlockwise moments on the start and on the end, in m."""
    panels: dict[FrameJoint, float]
    """The shear times the height, in m."""


def load_slightly(ops: Any, built: BuiltFrame, forces: Callable[[float], Commands]) -> float | None:
    """Make the weightless frame in place of the engine's model, and apply these ``forces`` of a load that is slight.

    Returns that load, or None if no equilibrium is found.
    """
    ops.wipe()
    equations = equations_of(built)
    load = _SMALL * equations.tolerance
    without_gravity(built).run(ops)
    forces(load).run(ops)
    return load if Stepper(ops, "load", equations._replace(tolerance=_UNBALANCED * load)).advance(1.0) else None


def solve_unit_load(ops: Any, built: BuiltFrame) -> UnitForces | None:
    """In place of the model that the engine holds. None if it finds no equilibrium."""
    roof = built.floor_nodes[built.layout.floors[-1]]
    load = load_slightly(ops, built, lambda size: lateral_loads(built, {roof: size}))
    if load is None:
        return None
    return UnitForces(
        {
            each.member: tuple(in_its_plane(each, np.array(ops.basicForce(each.element)) / load))
            for each in built.members
        },
        {joint: response_of(ops, Address(link, "material", number))[1] / load for joint, link, number in built.panels},
    )
