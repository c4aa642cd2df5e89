"""The elastic frame's forces under a unit load at its control point, by which virtual work splits the drift."""

from typing import Any, NamedTuple

from .._building import BuiltFrame, lateral_loads, without_gravity
from .settings import tolerance
from .stepper import Stepper

# The load that is applied, in tolerances: a thousandth of what yields a member.
_SMALL = 100
# The share of it that may be left unbalanced.
_UNBALANCED = 1e-5


class UnitForces(NamedTuple):
    """Under Q = 1, by element."""

    members: dict[int, tuple[float, ...]]
    """The tension, and the anticlockwise moments on the start and on the end, in m."""
    panels: dict[int, float]
    """The shear times the height, in m."""


def solve_unit_load(ops: Any, built: BuiltFrame) -> UnitForces | None:
    """In place of the model that the engine holds. None if it finds no equilibrium."""
    ops.wipe()
    load = _SMALL * tolerance(built.structure)
    without_gravity(built).run(ops)
    lateral_loads(built, {built.layout.control: load}).run(ops)
    if not Stepper(ops, "load", _UNBALANCED * load).advance(1.0):
        return None
    return UnitForces(
        {element: tuple(force / load for force in ops.basicForce(element)) for _, element, _ in built.members},
        {link: ops.eleResponse(link, "defoANDforce")[1] / load for _, link in built.panels},
    )
