"""Virtual work splits the drift by the elastic frame's forces under a unit load where R is measured."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from .._assembly import Assembly
from .._components import FrameMember
from .._opensees import Commands, response_of
from .runtime.stepper import Stepper
from .settings import equations_of

# The load that is applied, in tolerances: a thousandth of what yields a member.
_SMALL = 100
# The share of it that may be left unbalanced.
_UNBALANCED = 1e-5


class UnitForces(NamedTuple):
    """These are the forces under Q = 1."""

    members: dict[FrameMember, tuple[float, ...]]
    """Each member has its tension, and the anticlockwise moments on its start and on its end, in m."""
    links: dict[str, float]
    """This is the force in each spring of a link, by its name. A panel's is its shear times its height, in m."""


def load_slightly(ops: Any, built: Assembly, forces: Callable[[float], Commands]) -> float | None:
    """Make the weightless frame in place of the engine's model, and apply these ``forces`` of a load that is slight.

    Returns that load, or None if no equilibrium is found.
    """
    ops.wipe()
    equations = equations_of(built)
    load = _SMALL * equations.tolerance
    built.without_gravity().run(ops)
    forces(load).run(ops)
    return load if Stepper(ops, "load", equations._replace(tolerance=_UNBALANCED * load)).advance(1.0) else None


def solve_unit_load(ops: Any, built: Assembly) -> UnitForces | None:
    """Solve for the unit forces, in place of the engine's model. Return None if no equilibrium is found."""
    load = load_slightly(ops, built, lambda size: built.lateral_loads({built.roof: size}))
    if load is None:
        return None
    members = {
        member: tuple(map(float, each.deformations.of(np.array(ops.basicForce(each.element)) / load)))
        for member, each in built.members.items()
    }
    links = {name: response_of(ops, at)[1] / load for name, (at, *_) in built.springs.items() if at.kind == "material"}
    return UnitForces(members, links)
