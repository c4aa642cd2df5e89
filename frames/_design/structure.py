"""A designed frame, as the later stages need it. Units: mm, kN and kN·m."""

from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from statistics import median
from typing import NamedTuple

import numpy as np

from ...springs._connections import Capacity, ConnectionDesign
from ...springs._core import MM_PER_M, N_PER_KN, Array, InputError
from ...springs._hinges import (
    Endurance,
    base_law,
    connection_endurance,
    member_endurance,
    panel_endurance,
    span_endurance,
    strained_points,
)
from ...springs._hysteresis import FatigueCurve, Law
from ...springs._joint import Kind, WorkedJoint
from ...springs._panels import PanelDesign
from ...springs._sections import Column, SteelMember, Tube, cross_section, interaction_curve, turned
from .._input import MemberModel, Model
from .._layout import Layout, Member, MemberEnd, Node

# A typical moment is at most the first multiple of the joints', and at least the members' over the second.
_OVER_JOINTS = 5
_UNDER_MEMBERS = 1000


@dataclass(frozen=True, eq=False)
class FrameJoint:
    """A joint with its springs, and its panel's centre."""

    point: Node
    x: float
    y: float
    axial_load: float
    """Under gravity, in the column below."""
    worked: WorkedJoint

    @property
    def panel(self) -> PanelDesign:
        return self.worked.design.panel

    @property
    def panel_endurance(self) -> Endurance:
        """Against low-cycle fatigue."""
        keys = self.point.panel
        yield_distortion = min(self.panel.yield_shear) / self.panel.stiffness
        return panel_endurance(None if keys == "rigid" else keys.fatigue, yield_distortion)


class EndSpring(NamedTuple):
    """What lies between a member and its joint or its support: a connection, or a column's base."""

    name: str
    kind: Kind
    law: Law
    yield_moment: float
    ultimate_moment: float | None = None
    fatigue: FatigueCurve | None = None


class SpanHinge(NamedTuple):
    """A hinge of a loaded beam, so far from the beam's start."""

    name: str
    along: float


@dataclass(frozen=True)
class FrameEnd:
    """A member's end, at a panel's edge or on a support."""

    point: Node
    x: float
    y: float
    names: MemberEnd
    connection: ConnectionDesign | None = None
    """Of a beam at a joint."""
    capacity: Capacity = field(default_factory=Capacity)
    """That connection's, with the lengths of its diaphragm and its haunch."""
    stub: float = 0.0
    """A building's column ends at the higher of its two panels. This is the way from there to the one in its plane."""
    fatigue: FatigueCurve | None = None
    """The connection's own curve."""

    @property
    def pinned(self) -> bool:
        return self.names.released or self.point.support in ("pinned", "roller", "free")

    @property
    def spring(self) -> EndSpring | None:
        if base := self.point.base:
            return EndSpring(self.point.name, "base", base_law(base), base.yield_moment or inf)
        design = self.connection
        if design is None or design.law is None or design.yield_moment is None:
            return None
        name = self.names.connection_name
        return EndSpring(name, "connection", design.law, design.yield_moment, design.ultimate_moment, self.fatigue)

    @property
    def hinge_offset(self) -> float:
        return self.connection.hinge_offset if self.connection else 0.0


@dataclass(frozen=True, eq=False)
class FrameMember:
    """A member between its panels, with its hinges."""

    bar: Member
    part: SteelMember
    model: MemberModel
    ends: tuple[FrameEnd, FrameEnd]
    length: float
    shear_span: float
    """From a hinge to the point of no moment."""
    axial_load: float
    """Under gravity."""
    hinge: Law
    strength: float
    """The moment at which an end counts as yielded."""
    span_hinges: tuple[SpanHinge, ...] = ()
    fibre_hinges: bool = False
    """Whether its hinges are fibres, which yield under its axial force and both its moments together."""
    shear_factor: float = 1.0
    """On its stiffness in shear. It is huge where the member is only to bend."""

    @property
    def hinges_follow_force(self) -> bool:
        return self.fibre_hinges or self.model == "calibrated"

    @property
    def has_hinges(self) -> bool:
        """The rest stays elastic."""
        return self.model in ("hinge", "calibrated", "imk")

    def shear_stiffness(self, part: SteelMember) -> float:
        """GA_s in kN, of its own part or of a piece of its haunch."""
        return self.shear_factor * cross_section(part).shear_stiffness / N_PER_KN

    @property
    def endurance(self) -> Endurance:
        """Of each end, against low-cycle fatigue."""
        return member_endurance(self.part, self._yield_rotation)

    @property
    def span_endurance(self) -> Endurance:
        return span_endurance(self.endurance, self._yield_rotation)

    def spring_endurance(self, spring: EndSpring) -> Endurance | None:
        """Nothing is known of a base's."""
        if spring.kind != "connection":
            return None
        return connection_endurance(spring.fatigue, spring.yield_moment / spring.law.stiffness, self.endurance)

    @property
    def _yield_rotation(self) -> float:
        """Of the steel alone."""
        return self.part.plastic_moment() * cross_section(self.part).slab_factor / self.hinge.stiffness

    @property
    def clear_length(self) -> float:
        """Between the ends of its diaphragms and haunches."""
        return self.length - self.ends[0].hinge_offset - self.ends[1].hinge_offset

    @property
    def unit_moment(self) -> float:
        """The anticlockwise moment on its held end under Q = 1, in m. The layout has to be determinate."""
        assert self.bar.unit_shear is not None
        return self.length / MM_PER_M * self.bar.unit_shear

    def strength_share(self, compression: Array) -> Array:
        """Its plastic moment under each axial force, in kN, over the one under gravity."""
        curve = interaction_curve(self.part)
        return np.asarray(np.interp(compression, *curve) / np.interp(self.axial_load, *curve))


# No dataclass, since a user's ``asdict(design)`` would then turn the keys into dictionaries too.
class Structure:
    """Every joint and member of a layout, in the graph's order."""

    def __init__(
        self, model: Model, layout: Layout, joints: dict[Node, FrameJoint], members: dict[Member, FrameMember]
    ) -> None:
        self.model = model
        self.layout = layout
        self.joints = joints
        self.members = members

    @property
    def rigid_joints(self) -> bool:
        """Whether the connection and panel springs are taken out."""
        return self.model.frame.rigid_joints

    @property
    def fracture(self) -> bool:
        """Whether a spring that fractures loses its strength."""
        return bool(self.model.frame.fracture)

    @cached_property
    def typical_moment(self) -> float:
        """The members' strength. A huge fy, given to keep them elastic, is held down by the joints'."""
        of_members = median(member.strength for member in self.members.values())
        springs = []
        for joint in self.joints.values():
            springs += [each.yield_moment or of_members for each in joint.worked.design.connections.values()]
            springs.append(min(joint.panel.shear_strength) * joint.panel.height / MM_PER_M)
        if not springs:
            return of_members
        return min(of_members, max(_OVER_JOINTS * median(springs), of_members / _UNDER_MEMBERS))

    @property
    def distinct_members(self) -> list[FrameMember]:
        """A building's column is listed once, as the frame along x has it."""
        return [member for member in self.members.values() if not member.bar.turned]

    def twin_of(self, member: FrameMember) -> FrameMember | None:
        """A building's column, as it is in its other plane."""
        if member.bar.kind == "beam" or not self.layout.is_spatial:
            return None
        return self.members_at(self.layout.twins[member.ends[1].point])["below"]

    def strained_points(self, along_x: FrameMember, along_y: FrameMember) -> list[tuple[float, float]]:
        """Of a building's column: the factors on its two rotations, at each point where fatigue is counted."""
        assert isinstance(along_x.part.shape, Tube)
        capacities = (along_x.endurance.capacity, along_y.endurance.capacity)
        return strained_points(along_x.part.shape, capacities, self.layout.heading)

    def members_at(self, point: Node) -> dict[str, FrameMember]:
        """By side: left, right, below and above."""
        return {side: self.members[bar] for side, (_, bar) in self.layout.around(point).items()}


def part_of(model: Model, bar: Member) -> SteelMember:
    """The beam or the column that a bar names."""
    return model.beams[bar.part] if bar.part_kind == "beam" else column_in(model, bar)


def column_in(model: Model, bar: Member) -> Column:
    """With its depth in the bar's plane."""
    column = model.columns[bar.part]
    return turned(column) if bar.turned else column


def refusal(model: Model, key: str, remedy: str) -> InputError:
    """An error about one of the frame's keys, with the value that the user gave it."""
    return InputError(remedy, f"frame.{key}", getattr(model.frame, key))
