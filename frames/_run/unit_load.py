"""The elastic frame's forces under a unit load where R is measured, by which virtual work splits the drift."""

from typing import Any, NamedTuple

import numpy as np

from .._building import BuiltFrame, lateral_loads, without_gravity
from .._design import FrameJoint, FrameMember
from .recording import in_its_plane
from .settings import equations_of
from .stepper import Stepper
from .wearing import Address, response_of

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


def solve_unit_load(ops: Any, built: BuiltFrame) -> UnitForces | None:
    """In place of the model that the engine holds. None if it finds no equilibrium."""
    ops.wipe()
    equations = equations_of(built)
    load = _SMALL * equations.tolerance
    without_gravity(built).run(ops)
    lateral_loads(built, {built.floor_nodes[built.layout.floors[-1]]: load}).run(ops)
    if not Stepper(ops, "load", equations._replace(tolerance=_UNBALANCED * load)).advance(1.0):
        return None
    return UnitForces(
        {
            each.member: tuple(in_its_plane(each, np.array(ops.basicForce(each.element)) / load))
            for each in built.members
        },
        {joint: response_of(ops, Address(link, "material", number))[1] / load for joint, link, number in built.panels},
    )
