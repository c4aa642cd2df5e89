"""A joint's panel shears as a parallelogram, in each plane that has beams which bring it moment.

In a plane frame its top and bottom turn with the columns' ends, as its *core* node does, and carry the beams' ends up
and down. Its *sides* node turns with the beams' ends, and carries the columns' ends sideways. A stiff link does each
carrying, so the joint has eight equations at most.

Every constraint only makes two degrees of freedom one, so the Plain handler serves, which is far quicker than
Transformation. None retains a node that another constrains. No element has one equation at both its ends, which the
sparse solver would assemble wrongly.

A building has that joint twice over. A scissors joint, in which each member's end carries itself, would be up to a
tenth too weak where panels yield. It has these nodes:

- The *core* holds the rise, the columns' rotations, and, in the places of its displacements along x and y, the beams'
  two rotations.
- The *sides* turn as the beams do, and are tied to the floor.
- A *column's end* turns as the core does. A link from the sides carries it, and holds the panels' springs.
- A *beam's end* stands beside its beam, by as much as the face is from the axis. It rolls by the columns' rotation, and
  so lifts the beam as the parallelogram would.
"""

from collections.abc import Iterable

from ...springs._core import MM_PER_M, REACH, InputError, keys_under
from ...springs._hinges import panel_endurance
from ...springs._hysteresis import BySign, Law, Multilinear
from ...springs._joint import BeamEnd
from ...springs._sections import Column
from .._input import Model
from .._layout import Layout, Node
from .._opensees import Commands, frame_material, material
from .built import BuiltFrame
from .component import Given, NodeComponent
from .core import Core, node_in_space, tie_to_floor
from .elements.dofs import (
    ABOUT_ITS_Y,
    ABOUT_ITS_Z,
    ABOUT_X,
    ABOUT_Y,
    ABOUT_Z,
    PLANES,
    SHEAR,
    SHEAR_ACROSS,
    TWIST,
    X,
    Y,
    Z,
    all_but,
)
from .elements.links import carry, link_stiffness, rigid_panel
from .structure import FrameJoint, FrameMember, FrameSpring, column_in

_ALONG, _UP, _TURN = range(1, 4)  # a plane node's degrees of freedom
# Each edge's way from the centre, in half the panel's width and height.
_EDGES = {"below": (0, -1), "above": (0, 1), "left": (-1, 0), "right": (1, 0)}


class JointComponent(NodeComponent):
    """A joint works out its panels and its beams' connections. Each beam then holds its own connection's spring."""

    def __init__(self, given: Given, node: Node) -> None:
        super().__init__(given, node)
        self.joints = {each: _design(given, each) for each in self.nodes if each.support is None}
        self._panels = {each: _panel(joint, law) for each, joint in self.joints.items() if (law := joint.panel.law)}
        self.springs = tuple(self._panels.values())

    def build(self, built: BuiltFrame) -> None:
        commands = built.commands
        ((node, joint),) = self.joints.items()
        commands.comment(f"Joint at {node.name}")
        core = built.carrying[node] = _node(commands, joint)
        commands.add("fix", core, 1, 0, 0)
        sides = built.nodes[node] = _node(commands, joint)
        commands.add("fix", sides, 0, 1, 0)
        if node.mass:
            commands.add("mass", sides, node.mass, 0.0, 0.0)

        members = built.structure.members_at(node)
        stiffness = link_stiffness(built.structure, members.values())
        for side, member in members.items():
            edge = built.edges[node, side] = _node(commands, joint, _EDGES[side])
            if member.placed.kind == "column":
                commands.add("equalDOF", core, edge, _UP, _TURN)
                carry(commands, sides, edge, joint.panel.height / 2, stiffness)
            else:
                commands.add("equalDOF", sides, edge, _ALONG, _TURN)
                carry(commands, core, edge, joint.panel.width / 2, stiffness)

        softening = _p_delta_material(built, members.values(), joint.panel.height)
        link = commands.link("zeroLength", (core, sides), {_TURN: self._material(built, node)}, "-doRayleigh", 1)
        self._add_panels(built, link)
        if softening:
            ground = _node(commands, joint)
            commands.add("fix", ground, 1, 1, 1)
            commands.link("zeroLength", (ground, sides), {_TURN: softening})

    def build_in_space(self, built: BuiltFrame) -> None:
        core = Core(built, self.nodes)
        sides = node_in_space(built.commands, self.nodes[0])
        built.commands.add("fix", sides, *all_but(X, Y, ABOUT_X, ABOUT_Y, ABOUT_Z))
        core.share(sides, {plane.turn: plane.kept_in for plane in PLANES})
        reach = max(joint.panel.height for joint in self.joints.values()) / 2
        softening = _p_delta_material(built, core.columns.values(), 2 * reach)
        tie_to_floor(built, sides, self.nodes[0], core.stiff, softening)
        for side in core.columns:
            self._column_end(built, core, side, sides, reach)
        for side, end in core.beam_ends:
            plane = PLANES[end.node.line.axis]
            dofs = {Z: Z, plane.roll: plane.turn, plane.turn: plane.kept_in}
            core.add_beam_end(end.node, side, end.x, end.x - end.node.x, dofs)

    def _column_end(self, built: BuiltFrame, core: Core, side: str, sides: int, reach: float) -> None:
        """Add a column's end. In each plane the sides carry it as far as that panel goes, and it carries the rest."""
        commands = built.commands
        node = self.nodes[0]
        end = built.edges[node, side] = node_in_space(commands, node, height=node.y + _EDGES[side][1] * reach)
        commands.add("equalDOF", core.tag, end, Z, ABOUT_X, ABOUT_Y, ABOUT_Z)

        with_panels = side == next(iter(core.columns))
        springs = {}
        if with_panels:
            for turn, each in zip((ABOUT_ITS_Z, ABOUT_ITS_Y), self.nodes, strict=True):
                springs[turn] = self._material(built, each) if each in self.joints else core.stiff
        springs |= dict.fromkeys((SHEAR, SHEAR_ACROSS, TWIST), core.stiff)
        # The link points down, and is so turned that each distortion has the sign that it has in a plane frame.
        levers = [self.joints[each].panel.height / 2 / reach if each in self.joints else 0.0 for each in self.nodes]
        if side == "above":
            options = ("-shearDist", *(1 - lever for lever in levers), "-orient", 1.0, 0.0, 0.0)
        else:
            options = ("-shearDist", *levers, "-orient", -1.0, 0.0, 0.0)
        ends = (end, sides) if side == "above" else (sides, end)
        link = commands.link("twoNodeLink", ends, springs, *["-doRayleigh"] * with_panels, *options)
        if with_panels:
            self._add_panels(built, link)

    def _material(self, built: BuiltFrame, node: Node) -> int:
        if built.structure.rigid_joints or node not in self._panels:
            return material(built.commands, rigid_panel(self.joints[node].panel))
        return frame_material(built.commands, self._panels[node].law, built.structure.fracture)

    def _add_panels(self, built: BuiltFrame, link: int) -> None:
        if not built.structure.rigid_joints:
            for node, spring in self._panels.items():
                built.add_link_spring(spring, link, node.line.axis + 1)


def _design(given: Given, node: Node) -> FrameJoint:
    layout = given.layout
    placed = layout.panel_column(node)
    column = column_in(given.model, placed)
    ends = beam_ends(given.model, layout, node, column)
    axial_load = given.loads[placed.end]
    across = (layout.two_way or 0.0) if layout.is_two_way(node) else 0.0
    with keys_under(**paths_in_model(layout, node)):
        worked = given.work_out_joint(column, ends.get("left"), ends.get("right"), node.panel, axial_load, across)
    return FrameJoint(node, node.x, given.axis_of(node, worked.deep_beam.depth), axial_load, worked)


def beam_ends(model: Model, layout: Layout, joint: Node, column: Column) -> dict[str, BeamEnd]:
    """Return the beams that bring a joint moment, with their connections, by side."""
    ends = {}
    for side, beam in layout.beams_at(joint).items():
        reach = beam.reach_from(column)
        if reach < REACH.low:
            remedy = "the column fills the span; give a longer span, in mm"
            raise InputError(remedy, f"frame.{layout.keys.in_plane(joint.line).span}", beam.span)
        ends[side] = BeamEnd(model.beams[beam.beam], model.connections.get(beam.connection, "rigid"), reach)
    return ends


def paths_in_model(layout: Layout, joint: Node) -> dict[str, str]:
    """Return where the model has each part that a joint's errors name."""
    span = layout.keys.in_plane(joint.line).span
    paths = {"column": f"columns.{layout.panel_column(joint).part}", "panel": "frame.panel", "span": f"frame.{span}"}
    for side, (beam, connection, *_) in layout.beams_at(joint).items():
        paths[f"{side}_beam"] = f"beams.{beam}"
        paths[f"{side}_connection"] = f"connections.{connection}"
    return paths


def _panel(joint: FrameJoint, law: Law) -> FrameSpring:
    """Design a panel's spring, whose moment is its shear times its height."""
    node = joint.node
    panel = joint.panel
    yield_distortion = min(panel.yield_shear) / panel.stiffness
    return FrameSpring(
        name=node.panel_name,
        kind="panel",
        law=law,
        strength=BySign(*(shear * (panel.height / MM_PER_M) for shear in panel.yield_shear)),
        nodes=(node, node),
        place=(joint.x, joint.y),
        endurance=panel_endurance(None if node.panel == "rigid" else node.panel.fatigue, yield_distortion),
        follows_curve=isinstance(law, Multilinear),
    )


def _p_delta_material(built: BuiltFrame, members: Iterable[FrameMember], height: float) -> int | None:
    """Return the spring of −N·h by which P-Δ acts over a panel's height, in mm, against the turn of its sides."""
    lost = sum(member.axial_load for member in members) * height / 2 / MM_PER_M
    if not (built.layout.p_delta and lost):
        return None
    built.p_delta_lines.append(len(built.commands.lines))
    return built.commands.new("uniaxialMaterial", "Elastic", -lost)


def _node(commands: Commands, joint: FrameJoint, way: tuple[int, int] = (0, 0)) -> int:
    x = joint.x + way[0] * joint.panel.width / 2
    y = joint.y + way[1] * joint.panel.height / 2
    return commands.node(x / MM_PER_M, y / MM_PER_M)
