"""A designed frame as OpenSees commands, in kN and m.

A joint is a Joint2D: four edge nodes tied to a centre node with two rotations, so four equations. Only
centre nodes are ever retained, which keeps the Transformation handler clear of chained constraints.
"""

from dataclasses import dataclass, field
from statistics import median
from typing import Any

from ...springs._joint import PanelDesign
from ...springs._parts import Elastic, cross_section
from .._design import FrameDesign, MemberEnd, PlacedJoint, PlacedMember, Point
from .._engine import Commands, frame_material, material
from .stations import Station, stations

_FIXITY = {"fixed": (1, 1, 1), "pinned": (1, 1, 0), "roller": (0, 1, 0)}
# A rigid panel is this much stiffer than the real one.
_RIGID = 1e4
_LEANING_AREA = 100.0  # m², with the modulus of steel: axially rigid


@dataclass
class BuiltFrame:
    """The commands, and the tags that the analysis and its recorders need."""

    design: FrameDesign
    commands: Commands = field(default_factory=Commands)
    nodes: dict[Point, int] = field(default_factory=dict)
    """Each joint's centre, and each support."""
    panels: list[tuple[PlacedJoint, int]] = field(default_factory=list)
    members: list[tuple[PlacedMember, int, list[Station]]] = field(default_factory=list)
    columns: list[tuple[int, int]] = field(default_factory=list)
    """The storey and element of everything that carries storey shear."""
    has_gravity: bool = False

    @property
    def moment_scale(self) -> float:
        """A typical moment. A huge fy, given to keep members elastic, must not loosen the tolerance."""
        typical = median(member.strength for member in self.design._members)
        joints = [joint.design for joint in self.design.joints]
        springs = [c.yield_moment or typical for joint in joints for c in joint.connections.values()]
        springs += [min(joint.panel.shear_strength) * joint.panel.height / 1e3 for joint in joints]
        return min(typical, max(5 * median(springs), typical / 1000))


def rigid_panel(panel: PanelDesign) -> Elastic:
    return Elastic(_RIGID * panel.stiffness * panel.height / 1e3)


def build(design: FrameDesign) -> BuiltFrame:
    return _Builder(design).built


class _Builder:
    def __init__(self, design: FrameDesign) -> None:
        self.built, self.layout, self.frame = BuiltFrame(design), design._layout, design.model.frame
        self.commands = self.built.commands
        self.edges: dict[tuple[Point, str], int] = {}
        self.joints = dict(zip(self.layout.joints, design.joints, strict=True))
        self.gravity: list[tuple[Any, ...]] = []
        self.commands.add("model", "basic", "-ndm", 2, "-ndf", 3)
        for point, joint in self.joints.items():
            self._joint(point, joint)
        for member in design._members:
            self._member(member)
        if any(floor.leaning_weight for floor in self.layout.floors):
            self._leaning_column()
        if not self.layout.floors:
            self._cruciform_load()
        if self.gravity:
            self.built.has_gravity = True
            self.commands.comment("Gravity")
            self.commands.add("timeSeries", "Linear", 1)
            self.commands.add("pattern", "Plain", 1, 1)
            for line in self.gravity:
                self.commands.add(*line)

    def _joint(self, point: Point, joint: PlacedJoint) -> None:
        commands, panel = self.commands, joint.design.panel
        x, y, half_width, half_height = joint.x / 1e3, joint.y / 1e3, panel.width / 2e3, panel.height / 2e3
        commands.comment(f"Joint at {joint.name}")
        places = {
            "above": (x, y + half_height),
            "right": (x + half_width, y),
            "below": (x, y - half_height),
            "left": (x - half_width, y),
        }
        edges = {side: commands.node(*place) for side, place in places.items()}
        self.edges |= {(point, side): tag for side, tag in edges.items()}
        self.built.nodes[point] = centre = commands.tag("node")
        # The shear spring is a link of its own, since Joint2D's would get no damping.
        commands.new("element", "Joint2D", *edges.values(), centre, material(commands, Elastic(0.0)), 0)
        law = None if self.frame.rigid_joints else panel.law
        spring = frame_material(commands, law or rigid_panel(panel))
        link = commands.new(
            "element", "twoNodeLink", edges["above"], edges["right"], "-mat", spring, "-dir", 3, "-doRayleigh"
        )
        if law:
            self.built.panels.append((joint, link))
        if point.mass:
            # The centre node cannot take a mass, and sways just as this one does.
            commands.add("mass", edges["left"], point.mass, 0.0, 0.0)

        sides = self.layout.around(point)
        weight = point.weight + sum(bar.line_load for _, bar in sides.values()) * half_width
        if weight:
            self.gravity.append(("load", centre, 0.0, -weight, 0.0, 0.0))
        if self.frame.p_delta and joint.axial_load:
            # P-Δ over the panel's height, which Joint2D leaves out: −N·h against the turn of its sides.
            ground = commands.node(*places["left"])
            commands.add("fix", ground, 1, 1, 1)
            from_above = joint.axial_load - self.layout.tributary_load(point)
            softening = material(commands, Elastic(-(joint.axial_load + from_above) * half_height))
            commands.new("element", "zeroLength", ground, edges["left"], "-mat", softening, "-dir", 3, "-doRayleigh", 1)

    def _end_node(self, end: MemberEnd, side: str) -> int:
        if end.point in self.joints:
            return self.edges[end.point, side]
        self.built.nodes[end.point] = tag = self.commands.node(end.x / 1e3, end.y / 1e3)
        if end.point.support in _FIXITY:
            self.commands.add("fix", tag, *_FIXITY[end.point.support])
        return tag

    def _member(self, member: PlacedMember) -> None:
        commands, is_beam = self.commands, member.bar.kind == "beam"
        commands.comment(f"{member.bar.name.capitalize()}: {member.part.section}")
        sides = ("right", "left") if is_beam else ("above", "below")
        nodes = [self._end_node(end, side) for end, side in zip(member.ends, sides, strict=True)]
        # A shallow beam meets the panel's side above its middle.
        rises = [
            (end.y - self.joints[end.point].y) / 1e3 if is_beam and end.point in self.joints else 0.0
            for end in member.ends
        ]
        offsets = ("-jntOffset", 0.0, rises[0], 0.0, rises[1]) if any(rises) else ()
        transformation = commands.shared(
            "geomTransf", "PDelta" if self.frame.p_delta and not is_beam else "Linear", *offsets
        )
        found, length = stations(commands, member, self.frame.rigid_joints), member.length / 1e3
        rule = commands.shared(
            "beamIntegration", "UserDefined", len(found),
            *(s.section for s in found), *(s.x / length for s in found), *(s.weight / length for s in found),
        )  # fmt: skip
        tolerance = 1e-12 * member.strength
        element = commands.new("element", "forceBeamColumn", *nodes, transformation, rule, "-iter", 20, tolerance)
        self.built.members.append((member, element, found))
        if not is_beam:
            self.built.columns.append((member.ends[0].point.level, element))
        if member.bar.line_load:
            self.gravity.append(("eleLoad", "-ele", element, "-type", "-beamUniform", -member.bar.line_load))

    def _leaning_column(self) -> None:
        commands, last = self.commands, {point.level: point for point in self.joints}
        commands.comment("Leaning column")
        x = max(joint.x + joint.design.panel.width for joint in self.joints.values()) / 1e3 + 1
        transformation = commands.shared("geomTransf", "PDelta" if self.frame.p_delta else "Linear")
        below = commands.node(x, 0)
        commands.add("fix", below, 1, 1, 1)
        for storey, floor in enumerate(self.layout.floors):
            point = last[storey + 1]
            node = commands.node(x, self.joints[point].y / 1e3)
            commands.add("fix", node, 0, 0, 1)
            strut = commands.new(
                "element",
                "elasticBeamColumn",
                below,
                node,
                _LEANING_AREA,
                2e8,
                1.0,
                transformation,
                "-release",
                3,
            )
            commands.new(
                "element",
                "Truss",
                self.edges[point, "right"],
                node,
                _LEANING_AREA,
                material(commands, Elastic(2e8)),
            )
            self.built.columns.append((storey, strut))
            self.gravity.append(("load", node, 0.0, -floor.leaning_weight, 0.0))
            below = node

    def _cruciform_load(self) -> None:
        top = self.layout.control
        if not top.weight:
            return
        self.gravity.append(("load", self.built.nodes[top], 0.0, -top.weight, 0.0))
        # As in a test, the beams are hung after the column has shortened, so they start unstressed.
        lower = next(m for m in self.built.design._members if m.ends[0].point.support == "pinned")
        settlement = top.weight * lower.length / cross_section(lower.part).axial_stiffness
        for point, node in self.built.nodes.items():
            if point.support == "roller":
                self.commands.lines.remove(("fix", node, *_FIXITY["roller"]))
                self.gravity.append(("sp", node, 2, -settlement))
