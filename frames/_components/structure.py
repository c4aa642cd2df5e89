"""These values describe a designed frame, plane by plane, to the later stages. Units: mm, kN and kN·m."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from statistics import median
from typing import NamedTuple

import numpy as np

from ...springs._connections import Capacity, ConnectionDesign
from ...springs._core import MM_PER_M, N_PER_KN, Array, InputError
from ...springs._hinges import Endurance, member_endurance
from ...springs._hysteresis import BySign, HingeLaw, Law
from ...springs._joint import Kind, WorkedJoint
from ...springs._panels import PanelDesign
from ...springs._sections import Column, SteelMember, cross_section, interaction_curve, turned
from .._input import MemberModel, Model
from .._layout import Layout, Member, MemberEnd, Node

# A typical moment is at most the first multiple of the joints', and at least the members' over the second.
_OVER_JOINTS = 5
_UNDER_MEMBERS = 1000


@dataclass(frozen=True)
class FrameSpring:
    """A ``FrameSpring`` is whatever can yield and has a history: a hinge, a connection, a panel or a base."""

    name: str
    kind: Kind
    law: Law
    strength: BySign
    """It counts as yielded at these moments."""
    nodes: tuple[Node, Node]
    """It stands by the first, on the way to the second."""
    place: tuple[float, float]
    """This is its x and y in its frame's plane."""
    endurance: Endurance | None = None
    ultimate_moment: float | None = None
    in_span: bool = False
    follows_curve: bool = False
    """A whole curve passes through its yield moment, however far it has turned by then."""
    is_axial: bool = False
    """An axial spring has a stretch in m and a tension in kN, in place of a rotation and a moment."""


@dataclass(frozen=True, eq=False)
class FrameJoint:
    """A ``FrameJoint`` is a joint in one plane, with its panel's centre."""

    node: Node
    x: float
    y: float
    axial_load: float
    """Gravity puts this compression into the column of which the panel is a part."""
    worked: WorkedJoint

    @property
    def panel(self) -> PanelDesign:
        return self.worked.design.panel


@dataclass(frozen=True)
class FrameEnd:
    """A ``FrameEnd`` is where a member ends: at a panel's edge, at a column's face or on a support."""

    placed: MemberEnd
    x: float
    y: float
    connection: ConnectionDesign | None = None
    capacity: Capacity = field(default_factory=Capacity)
    """This is the connection's, with the lengths of its diaphragm and its haunch."""
    stub: float = 0.0
    """A building's column ends at the higher of its two panels. This is the way from there to the one in its plane."""
    spring: FrameSpring | None = None
    """A connection or a base lies between the member and its node."""
    hinge: FrameSpring | None = None

    @property
    def node(self) -> Node:
        return self.placed.node

    @property
    def pinned(self) -> bool:
        return self.placed.released or self.node.support in ("pinned", "roller", "free")

    @property
    def hinge_offset(self) -> float:
        return self.connection.hinge_offset if self.connection else 0.0

    @property
    def springs(self) -> list[FrameSpring]:
        return [spring for spring in (self.spring, self.hinge) if spring]


class SpanHinge(NamedTuple):
    """A loaded beam may hinge within its span, so far ``along`` from its start."""

    spring: FrameSpring
    along: float


@dataclass(frozen=True, eq=False)
class FrameMember:
    """A ``FrameMember`` is a beam or a column in one plane, between its panels."""

    placed: Member
    part: SteelMember
    model: MemberModel
    ends: tuple[FrameEnd, FrameEnd]
    length: float
    shear_span: float
    """It runs from a hinge to the point of no moment."""
    axial_load: float
    """Gravity puts this compression into it."""
    hinge: HingeLaw
    span_hinges: tuple[SpanHinge, ...] = ()
    fibre_hinges: bool = False
    """Hinges of fibres yield under the axial force and both moments together."""
    shear_factor: float = 1.0
    """This multiplies its stiffness in shear. It is huge where the member is only to bend."""

    @property
    def name(self) -> str:
        return self.placed.name

    @property
    def heading(self) -> str:
        return f"{self.name}: {self.part.section}"

    @property
    def strength(self) -> BySign:
        """An end counts as yielded at these moments."""
        return self.hinge.strengths

    @property
    def springs(self) -> list[FrameSpring]:
        """Its element holds these: each end's connection or base and its hinge, and then any hinges in its span."""
        return [*self.ends[0].springs, *self.ends[1].springs, *(spring for spring, _ in self.span_hinges)]

    @property
    def hinges(self) -> list[FrameSpring]:
        return [*(end.hinge for end in self.ends if end.hinge), *(spring for spring, _ in self.span_hinges)]

    @property
    def hinges_follow_force(self) -> bool:
        return self.fibre_hinges or self.model == "calibrated"

    @property
    def has_hinges(self) -> bool:
        """A member with hinges stays elastic between them."""
        return self.model in ("hinge", "calibrated", "imk")

    def shear_stiffness(self, part: SteelMember) -> float:
        """Return GA_s in kN, of its own part or of a piece of its haunch."""
        return self.shear_factor * cross_section(part).shear_stiffness / N_PER_KN

    @property
    def steel_yield_rotation(self) -> float:
        return self.part.plastic_moment() * cross_section(self.part).slab_factor / self.hinge.stiffness

    @property
    def endurance(self) -> Endurance:
        """Each of its ends has these curves of low-cycle fatigue."""
        return member_endurance(self.part, self.steel_yield_rotation)

    @property
    def clear_length(self) -> float:
        """This lies between the ends of its diaphragms and haunches."""
        return self.length - self.ends[0].hinge_offset - self.ends[1].hinge_offset

    def inwards(self, index: int, distance: float) -> tuple[float, float]:
        """Return the place that is so far along the member from its start, 0, or from its end, 1."""
        cos, sin = self.placed.direction
        along = -distance if index else distance
        return self.ends[index].x + along * cos, self.ends[index].y + along * sin

    @property
    def unit_moment(self) -> float:
        """This is the anticlockwise moment on its held end under Q = 1, in m. The layout has to be determinate."""
        assert self.placed.unit_shear is not None
        return self.length / MM_PER_M * self.placed.unit_shear

    def strength_share(self, compression: Array) -> Array:
        """Return its plastic moment under each axial force, in kN, over the one under gravity."""
        curve = interaction_curve(self.part)
        return np.asarray(np.interp(compression, *curve) / np.interp(self.axial_load, *curve))


# No dataclass, since a user's ``asdict(design)`` would then turn the keys into dictionaries too.
class Structure:
    """A ``Structure`` lists a layout's joints, beams and columns, and every spring, in the order of the results."""

    def __init__(
        self,
        model: Model,
        layout: Layout,
        joints: Iterable[FrameJoint],
        members: Iterable[FrameMember],
        springs: Iterable[FrameSpring],
    ) -> None:
        self.model = model
        self.layout = layout
        self.joints = {joint.node: joint for joint in joints}
        self.members = {member.placed: member for member in members}
        in_members = (spring for member in self.members.values() for spring in member.springs)
        self.springs = {spring.name: spring for spring in (*in_members, *springs)}

    @property
    def rigid_joints(self) -> bool:
        """With rigid joints, the connection and panel springs are designed but not built."""
        return self.model.frame.rigid_joints

    @property
    def fracture(self) -> bool:
        """If so, a spring that fractures loses its strength."""
        return bool(self.model.frame.fracture)

    @cached_property
    def typical_moment(self) -> float:
        """This is the members' strength. A huge fy, given to keep them elastic, is held down by the joints'."""
        of_members = median(max(member.strength) for member in self.members.values())
        springs = []
        for joint in self.joints.values():
            springs += [each.yield_moment or of_members for each in joint.worked.design.connections.values()]
            springs.append(min(joint.panel.shear_strength) * joint.panel.height / MM_PER_M)
        if not springs:
            return of_members
        return min(of_members, max(_OVER_JOINTS * median(springs), of_members / _UNDER_MEMBERS))

    @property
    def distinct_members(self) -> list[FrameMember]:
        """Among these a building's column is listed once, as the frame along x has it."""
        return [member for member in self.members.values() if not member.placed.turned]

    def members_at(self, node: Node) -> dict[str, FrameMember]:
        """Return the beams and columns at a node, by side: left, right, below and above."""
        return {side: self.members[placed] for side, placed in self.layout.around(node).items()}

    def ends_at(self, node: Node) -> dict[str, FrameEnd]:
        """Return their ends there, likewise by side."""
        return {side: member.ends[node is member.placed.end] for side, member in self.members_at(node).items()}


def part_of(model: Model, member: Member) -> SteelMember:
    """Return the beam or the column that a member names."""
    return model.beams[member.part] if member.part_kind == "beam" else column_in(model, member)


def column_in(model: Model, member: Member) -> Column:
    """Return the column that a member names, with its depth in the member's plane."""
    column = model.columns[member.part]
    return turned(column) if member.turned else column


def refusal(model: Model, key: str, remedy: str) -> InputError:
    """Return an error about one of the frame's keys, with the value that the user gave it."""
    return InputError(remedy, f"frame.{key}", getattr(model.frame, key))
