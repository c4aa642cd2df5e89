"""Joints for a model that the user is building with plain OpenSeesPy.

They are made of elements alone. With no constraint of their own they cannot chain with the user's, and they
are right under every constraint handler.
"""

import math
from dataclasses import dataclass
from itertools import count, pairwise
from numbers import Integral, Real
from typing import Any, Literal

from ...springs._joint import (
    BeamEnd,
    Connection,
    JointDesign,
    Panel,
    Site,
    Spring,
    WorkedJoint,
    spring_law,
    work_out_connection,
    work_out_joint,
)
from ...springs._parts import (
    INCH,
    KIP,
    LOAD,
    Beam,
    Column,
    Elastic,
    InputError,
    Law,
    cross_section,
    shear_modulus,
    suggest,
)
from .._engine import Commands, dimensions, material, material_exists, opensees, quiet
from .._solid import solve_solid
from .frame import rigid_panel
from .stations import haunch_sections

Units = Literal["N-mm", "N-m", "kN-mm", "kN-m", "kip-in"]

# The user's units of force and length in one kN and one metre.
_UNITS = {
    "N-mm": (1e3, 1e3),
    "N-m": (1e3, 1.0),
    "kN-mm": (1.0, 1e3),
    "kN-m": (1.0, 1.0),
    "kip-in": (1 / KIP, 1 / INCH),
}
# Tags count down from here, so that they meet neither the user's later tags nor their `max(tags) + 1`.
_HIGHEST_TAG = 2_000_000_000
# Rigid bars are this much stiffer than the members: within 0.1 % of rigid, and well conditioned.
_STIFF = 200.0
_PIN_STIFFNESS = 1e10  # kN/m


@dataclass(frozen=True)
class AddedConnection:
    element: int

    def response(self) -> tuple[float, float]:
        """The rotation and the moment now, in the model's units. In a joint, sagging is positive."""
        ops = opensees()
        if not (force := ops.eleResponse(self.element, "basicForce")):
            raise InputError("this spring is no longer in the OpenSees model; was the model wiped?")
        return ops.eleResponse(self.element, "basicDeformation")[-1], force[-1]


@dataclass(frozen=True)
class AddedJoint:
    """Node tags. Columns join ``top`` and ``bottom``, beams ``left`` and ``right``; ``floor`` is for mass,
    lateral load and floor constraints."""

    top: int
    bottom: int
    left: int | None
    right: int | None
    floor: int
    springs: dict[str, AddedConnection]
    """``"panel"``, ``"left"`` and ``"right"``, where they are not rigid."""
    design: JointDesign

    def responses(self) -> dict[str, tuple[float, float]]:
        """Each spring's rotation and moment now. The panel's moment is its shear times its height."""
        return {name: spring.response() for name, spring in self.springs.items()}


class _Guest(Commands):
    """Commands in the user's units, on tags that are free in their model."""

    def __init__(self, ops: Any, units: str, rayleigh: bool) -> None:
        super().__init__()
        if units not in _UNITS:
            raise InputError(f"unknown units; {suggest(units, _UNITS)}", "units", units)
        ndm, ndf = dimensions(ops)
        if (ndm, ndf) != (2, 3):
            found = f"this one has ndm = {ndm} and ndf = {ndf}" if ndm else "there is no model yet"
            raise InputError(
                f"boxjoint needs a 2D model, not 3D, and {found}; call ops.model('basic', '-ndm', 2, '-ndf', 3)"
            )
        self.force, self.length = _UNITS[units]
        self.ops, self.rayleigh = ops, rayleigh
        self.used = {*ops.getNodeTags(), *ops.getEleTags(), *(ops.getCrdTransfTags() or ())}
        self.next_tag = min((tag for tag in self.used if tag > _HIGHEST_TAG // 2), default=_HIGHEST_TAG)

    def tag(self, command: str) -> int:
        self.next_tag = next(tag for tag in count(self.next_tag - 1, -1) if tag not in self.used)
        return self.next_tag

    def new(self, command: str, kind: str, *arguments: Any) -> int:
        """Materials are made at once. OpenSees cannot list theirs, and asking after a free tag writes to its log."""
        if command != "uniaxialMaterial":
            return super().new(command, kind, *arguments)
        while True:
            tag = self.tag(command)
            try:
                self.ops.uniaxialMaterial(kind, tag, *arguments)
            except self.ops.OpenSeesError:
                if not material_exists(self.ops, tag):
                    raise
            else:
                return tag

    def rotational(self, law: Law) -> int:
        return material(self, law, self.force * self.length)

    def connect(self, start: int, end: int, law: Law) -> AddedConnection:
        pin = material(self, Elastic(_PIN_STIFFNESS), self.force / self.length)
        materials = ("-mat", pin, pin, self.rotational(law), "-dir", 1, 2, 3)
        return AddedConnection(
            self.new("element", "zeroLength", start, end, *materials, "-doRayleigh", int(self.rayleigh))
        )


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
    """Put a panel, centred on (x, y) in the model's ``units``, and its connection springs into the open model.

    The descriptions keep their own units, and so does ``axial_load`` (kN), which only lowers the panel's
    strength. ``rayleigh`` lets the springs take part in stiffness-proportional damping.
    """
    for key, value in (("x", x), ("y", y)):
        if not isinstance(value, Real) or not math.isfinite(value):
            raise InputError("give a finite coordinate", key, value)
    load = LOAD.argument("axial_load", axial_load)
    with quiet() as ops:
        guest = _Guest(ops, units, rayleigh)
        design = work_out_joint(column, left, right, panel, load, solve_solid)
        joint = _Parallelogram(guest, design, float(x), float(y), p_delta).joint
        guest.run(ops)
    return joint


class _Parallelogram:
    """Four stiff sides, pinned at the corners. Lengths are in mm from the panel's centre."""

    def __init__(self, guest: _Guest, worked: WorkedJoint, x: float, y: float, p_delta: bool) -> None:
        design, self.capacities = worked.design, worked.capacities
        self.guest, self.design, self.origin = guest, design, (x, y)
        self.places: dict[int, tuple[float, float]] = {}
        self.linear = guest.shared("geomTransf", "Linear")
        upright = guest.shared("geomTransf", "PDelta") if p_delta else self.linear
        panel, springs, tips = design.panel, dict[str, AddedConnection](), {}
        w, h = panel.width / 2, panel.height / 2
        top, bottom, middles = self.node(0, h), self.node(0, -h), {}
        for side, sign in (("left", -1), ("right", 1)):
            low, middles[side], high = (self.node(sign * w, level) for level in (-h, 0, h))
            for start, end in pairwise((low, middles[side], high)):
                self.bar(start, end, upright)
            for edge, corner in ((bottom, low), (top, high)):
                self.bar(edge, corner, self.linear, "-release", 2)
            if side in design.beams:
                tips[side], spring = self.beam_end(side, sign, middles[side], low)
                springs |= {side: spring} if spring else {}
        law = guest.rotational(panel.law or rigid_panel(panel))
        damping = ("-doRayleigh",) * guest.rayleigh
        link = guest.new("element", "twoNodeLink", top, middles["right"], "-mat", law, "-dir", 3, *damping)
        springs |= {"panel": AddedConnection(link)} if panel.law else {}
        self.joint = AddedJoint(top, bottom, tips.get("left"), tips.get("right"), middles["left"], springs, design)

    def node(self, dx: float, dy: float) -> int:
        scale = self.guest.length / 1e3
        tag = self.guest.node(self.origin[0] + dx * scale, self.origin[1] + dy * scale)
        self.places[tag] = (dx, dy)
        return tag

    def section(self, E: float, area: float, inertia: float) -> tuple[float, float, float]:
        """From MPa and mm to the user's units."""
        mm = self.guest.length / 1e3
        return E * self.guest.force / 1e3 / mm**2, area * mm**2, inertia * mm**4

    def bar(self, start: int, end: int, transformation: int, *options: Any) -> None:
        members, E = (self.design.column, *self.design.beams.values()), self.design.column.E
        # Stiffness goes with length, so that a short bar does not spoil the conditioning.
        factor = _STIFF * math.dist(self.places[start], self.places[end]) / self.design.panel.height * 2 / E
        area, inertia = (
            max(cross_section(m).axial_stiffness for m in members),
            max(cross_section(m).bending_stiffness for m in members),
        )
        E, area, inertia = self.section(E, factor * area, factor * inertia)
        self.guest.new("element", "elasticBeamColumn", start, end, area, E, inertia, transformation, *options)

    def beam_end(self, side: str, sign: int, middle: int, low_corner: int) -> tuple[int, AddedConnection | None]:
        beam, connection = self.design.beams[side], self.design.connections[side]
        deep = max(self.design.beams.values(), key=lambda each: each.shape.lever_arm)
        x, y, tip, spring = (
            sign * self.design.panel.width / 2,
            (deep.shape.depth - beam.shape.depth) / 2,
            middle,
            None,
        )
        if y:
            tip = self.node(x, y)
            self.bar(low_corner, tip, self.linear)
        if connection.law:
            face, tip = tip, self.node(x, y)
            start, end = (face, tip)[::sign]
            spring = self.guest.connect(start, end, connection.law)
        if length := self.capacities[side].length:
            face, tip = tip, self.node(x + sign * length, y)
            self.bar(face, tip, self.linear)
        for _, piece, shape in haunch_sections(beam, self.capacities[side]):
            face, tip = tip, self.node(self.places[tip][0] + sign * piece, y)
            E, area, inertia = self.section(beam.E, shape.area, shape.inertia)
            properties = (E, shear_modulus(E), area, inertia, area * shape.shear_area / shape.area)
            self.guest.new("element", "ElasticTimoshenkoBeam", face, tip, *properties, self.linear)
        return tip, spring


def add_connection(
    node_i: int,
    node_j: int,
    connection: Connection,
    *,
    units: Units,
    column: Column | None = None,
    beam: Beam | None = None,
    rayleigh: bool = True,
) -> AddedConnection:
    """Join two coincident nodes with a connection's spring, whose rotation is node_j's less node_i's.

    The nodes are held together in x and y too. Every type but ``Spring`` needs its ``column`` and ``beam``.
    """
    with quiet() as ops:
        guest, nodes = _Guest(ops, units, rayleigh), set(ops.getNodeTags())
        for key, node in (("node_i", node_i), ("node_j", node_j)):
            if not isinstance(node, Integral) or node not in nodes or ops.getNDF(int(node)) != [3]:
                raise InputError("give the tag of a node with three degrees of freedom", key, node)
        start, end = int(node_i), int(node_j)
        if start == end or math.dist(ops.nodeCoord(start), ops.nodeCoord(end)) > 1e-6 * guest.length:
            raise InputError(f"give a second node at the same place as node {start}", "node_j", node_j)
        if isinstance(connection, Spring):
            law: Law | None = spring_law(connection, connection.stiffness, connection.yield_moment)
        elif column and beam:
            law = work_out_connection(connection, Site(column, beam, solve_solid=solve_solid)).design.law
        else:
            raise InputError(
                "this type is worked out from its column and beam; give both", "connection", connection.type
            )
        assert law
        added = guest.connect(start, end, law)
        guest.run(ops)
    return added
