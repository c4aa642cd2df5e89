"""These functions add a plane joint or a connection to a model that the user is building with plain OpenSeesPy."""

import math
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any, Literal

from ...frames._opensees import opensees, quiet
from ...springs._connections import Connection, Site, Spring, spring_law, work_out_connection
from ...springs._core import DEGREES, LOAD, InputError
from ...springs._hysteresis import Law
from ...springs._joint import BeamEnd, JointDesign, work_out_joint
from ...springs._panels import Panel
from ...springs._sections import Beam, Column
from .parallelogram import Parallelogram
from .user_model import Units, UserModel

_SAME_PLACE = 1e-6  # m


@dataclass(frozen=True)
class AddedConnection:
    """An ``AddedConnection`` is a spring in your model.

    Attributes:
        element: The tag of the spring's element, for your recorders.
    """

    element: int
    _in_two_planes: bool = field(default=False, repr=False)

    def response(self) -> tuple[float, float]:
        """Return the present rotation in rad, and moment in the model's units. In a joint, sagging is positive."""
        ops = opensees()
        forces = ops.eleResponse(self.element, "basicForce")
        if not forces:
            raise InputError("this spring is no longer in the OpenSees model; was the model wiped?")
        plane = -2 if self._in_two_planes and abs(forces[-2]) > abs(forces[-1]) else -1
        return ops.eleResponse(self.element, "basicDeformation")[plane], forces[plane]


@dataclass(frozen=True)
class AddedJoint:
    """An ``AddedJoint`` gives the tags of a joint's nodes in your model.

    Attributes:
        top: The node for the column above, and for gravity loads.
        bottom: The node for the column below.
        left: The node for the left beam, where its diaphragm and haunch end. None if there is no such beam.
        right: The node for the right beam, where its diaphragm and haunch end. None if there is no such beam.
        floor: The middle of the panel's left side, for mass, lateral load and floor constraints.
        springs: An ``AddedConnection`` for ``"panel"``, ``"left"`` and ``"right"``, where they are not rigid.
        design: The ``JointDesign``, with its warnings.
    """

    top: int
    bottom: int
    left: int | None
    right: int | None
    floor: int
    springs: dict[str, AddedConnection]
    design: JointDesign = field(repr=False)

    def responses(self) -> dict[str, tuple[float, float]]:
        """Return each spring's present rotation in rad and its moment. The panel's is its shear times its height."""
        return {name: spring.response() for name, spring in self.springs.items()}


def coordinates(**given: float) -> tuple[float, ...]:
    """Return the coordinates as floats, and refuse any that is not a finite number."""
    for key, value in given.items():
        if not isinstance(value, Real) or not math.isfinite(value):
            raise InputError("give a finite coordinate", key, value)
    return tuple(map(float, given.values()))


def add_joint(
    x: float,
    y: float,
    column: Column,
    left: BeamEnd | None = None,
    right: BeamEnd | None = None,
    *,
    units: Units,
    panel: Panel | Literal["rigid"] | None = None,
    axial_load: float | str = 0.0,
    p_delta: bool = True,
    rayleigh: bool = True,
) -> AddedJoint:
    """Put a panel and its connection springs into the open 2D model. The descriptions keep their own units.

    Args:
        x: The x of the panel's centre, in the model's units.
        y: The y of the panel's centre, in the model's units. It is on the deeper beam's axis.
        column: The ``Column``.
        left: The ``BeamEnd`` on the left. By default none.
        right: The ``BeamEnd`` on the right. By default none, but a joint needs one of the two.
        units: The model's units: ``"N-mm"``, ``"N-m"``, ``"kN-mm"``, ``"kN-m"`` or ``"kip-in"``.
        panel: A ``Panel``, or ``"rigid"``. By default it is worked out from the column.
        axial_load: The column's compression, in kN. It lowers the panel's strength, and applies no load. Default 0.
        p_delta: Whether P-Δ acts over the panel's height. Default True.
        rayleigh: Whether the springs take part in stiffness-proportional damping. Default True.
    """
    origin = coordinates(x=x, y=y)
    load = LOAD.argument("axial_load", axial_load)
    with quiet() as ops:
        user_model = UserModel(ops, units, rayleigh, "add_joint")
        worked = work_out_joint(column, left, right, panel, load)
        joint = Parallelogram(user_model, worked, origin, p_delta)
        user_model.run(ops)
    return AddedJoint(
        top=joint.top,
        bottom=joint.bottom,
        left=joint.tips.get("left"),
        right=joint.tips.get("right"),
        floor=joint.middles["left"],
        springs={name: AddedConnection(element) for name, element in joint.springs.items()},
        design=worked.design,
    )


def add_connection(
    node_i: int,
    node_j: int,
    connection: Connection,
    *,
    units: Units,
    column: Column | None = None,
    beam: Beam | None = None,
    rayleigh: bool = True,
    direction: float | None = None,
) -> AddedConnection:
    """Join two coincident nodes of the open 2D or 3D model with a connection's spring, and hold all else together.

    Args:
        node_i: A node's tag.
        node_j: The other node's tag. The spring's rotation is this node's less the first's.
        connection: A diaphragm or a ``Spring``.
        units: The model's units: ``"N-mm"``, ``"N-m"``, ``"kN-mm"``, ``"kN-m"`` or ``"kip-in"``.
        column: The ``Column``. By default none, which serves only a ``Spring``.
        beam: The ``Beam``. By default none, which serves only a ``Spring``.
        rayleigh: Whether the spring takes part in stiffness-proportional damping. Default True.
        direction: In 3D, with z up: the beam's angle, in degrees from x towards y. By default there is a spring about x
            and one about y, which serves a beam along either; ``response`` is then that of the one with more moment.
    """
    with quiet() as ops:
        user_model = UserModel(ops, units, rayleigh, "add_connection")
        start = _node_of(user_model, ops, "node_i", node_i)
        end = _node_of(user_model, ops, "node_j", node_j)
        if start == end or math.dist(ops.nodeCoord(start), ops.nodeCoord(end)) > _SAME_PLACE * user_model.length:
            raise InputError(f"give a second node at the same place as node {start}", "node_j", node_j)
        if direction is not None and user_model.ndm == 2:
            raise InputError("this model is plane; remove it", "direction", direction)
        degrees = None if direction is None else DEGREES.argument("direction", direction)
        element = user_model.connect(start, end, _law_of(connection, column, beam), degrees)
        user_model.run(ops)
    return AddedConnection(element, user_model.ndm == 3 and direction is None)


def _node_of(user_model: UserModel, ops: Any, key: str, node: object) -> int:
    dofs = user_model.ndf
    if not isinstance(node, Integral) or node not in ops.getNodeTags() or ops.getNDF(int(node)) != [dofs]:
        raise InputError(f"give the tag of a node with {dofs} degrees of freedom", key, node)
    return int(node)


def _law_of(connection: Connection, column: Column | None, beam: Beam | None) -> Law:
    if isinstance(connection, Spring):
        return spring_law(connection, connection.stiffness, connection.yield_moment)
    if not (column and beam):
        raise InputError("this type is worked out from its column and beam; give both", "connection", connection.type)
    law = work_out_connection(connection, Site(column, beam)).design.law
    assert law
    return law
