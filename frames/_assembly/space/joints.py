"""Rigid floors, and joints whose panels shear as parallelograms in both planes.

It is the joint of a plane frame twice over. A scissors joint, in which each member's end carries itself, would be up to
a tenth too weak where panels yield. Here a joint has these nodes:

- The *core* holds the freedoms that the others share: the rise, the columns' rotations, and, in the places of its
  movements along x and y, the beams' two rotations.
- The *sides* turn as the beams do, and are tied to the floor.
- A *column's end* turns as the core does. A link from the sides carries it, and holds the panels' springs.
- A *beam's end* stands beside its beam, by as much as the face is from the axis. It rolls by the columns' rotation, and
  so lifts the beam as the parallelogram would.
"""

from dataclasses import replace
from math import dist

from ....springs._core import MM_PER_M
from ....springs._hysteresis import Elastic
from ..._input import heading_of
from ..._layout import Floor, Node, place_of
from ..._opensees import Commands, material
from ..built import BuiltFrame, BuiltPanel
from ..joints import link_stiffness, p_delta_material, panel_material
from .planes import (
    ABOUT_ITS_Y,
    ABOUT_ITS_Z,
    ABOUT_X,
    ABOUT_Y,
    ABOUT_Z,
    ALONG,
    PLANES,
    SHEAR,
    SHEAR_ACROSS,
    TWIST,
    UP,
    X,
    Y,
    Z,
    all_but,
)

# The eigensolver needs more masses than modes. Each joint has this share of its floor's, up and down and in turning.
_TOKEN_MASS = 1e-12
# A twoNodeLink takes its axis from its nodes, so it cannot join two that are this near, in mm.
_SAME_PLACE = 1e-3


def build_floor(built: BuiltFrame, floor: Floor) -> None:
    """The node at its centre of mass."""
    commands = built.commands
    commands.comment(floor.control.name.capitalize())
    node = built.nodes[floor.control] = built.floor_nodes[floor] = _node(commands, floor.control)
    commands.add("fix", node, *all_but(X, Y, ABOUT_Z))
    if floor.mass:
        commands.add("mass", node, floor.mass, floor.mass, 0.0, 0.0, 0.0, floor.inertia)


def build_control_node(built: BuiltFrame) -> None:
    """A node that rises by as much as the roof moves along the analysis's direction, so that one freedom gives R."""
    commands = built.commands
    commands.comment("A gauge of the roof's movement along the direction of the analysis")
    cos, sin = heading_of(built.structure.model.analysis)
    control_dof = _node(commands, built.layout.control)
    commands.add("fix", control_dof, *all_but(Z))
    stiff = material(commands, Elastic(max(member.hinge.stiffness for member in built.structure.members.values())))
    slanted = ("-orient", cos, sin, 1.0, -sin, cos, 0.0)
    commands.link("zeroLength", (built.nodes[built.layout.control], control_dof), {ALONG: stiff}, *slanted)
    built.control_dof = (control_dof, Z)


def build_place(built: BuiltFrame, point: Node, floor: Floor | None) -> None:
    """All that is at a point of a frame along x, and at its twin."""
    built.commands.comment(place_of(point.name).replace("floor", "Floor").replace("base", "Base"))
    place = _Place(built, point, floor)
    if not point.y:
        place.build_base()
    elif place.joints:
        place.build_joint()
    else:
        place.build_plain()


def _node(commands: Commands, point: Node, along: float | None = None, height: float | None = None) -> int:
    """At a point, or elsewhere in its plane. The arguments are in mm."""
    in_plan = point.line.in_plan(point.x if along is None else along)
    return commands.node(*(value / MM_PER_M for value in (*in_plan, point.y if height is None else height)))


class _Place:
    def __init__(self, built: BuiltFrame, point: Node, floor: Floor | None) -> None:
        self.built = built
        self.commands = built.commands
        self.floor = floor
        self.points = built.layout.in_each_plane(point)
        self.joints = {each: built.structure.joints[each] for each in self.points if each in built.structure.joints}
        around = [(each, *entry) for each in self.points for entry in built.structure.members_at(each).items()]
        self.beams = [(each, side, member) for each, side, member in around if member.bar.kind == "beam"]
        self.columns = {side: member for each, side, member in around if each is point and member.bar.kind == "column"}
        self.stiff = material(built.commands, Elastic(link_stiffness(built, (member for _, _, member in around))))
        self.core = _node(self.commands, point)
        built.nodes |= dict.fromkeys(self.points, self.core)
        if floor and floor.mass:
            self.commands.add("mass", self.core, 0.0, 0.0, *[_TOKEN_MASS * floor.mass] * 3, 0.0)

    def build_base(self) -> None:
        turning = (ABOUT_X, ABOUT_Y) if self.points[0].support == "pinned" else ()
        self.commands.add("fix", self.core, *all_but(*turning))
        self.built.edges[self.points[0], "above"] = self.core

    def build_plain(self) -> None:
        """With no panel, the members meet on the core."""
        self.built.edges |= {(self.points[0], side): self.core for side in self.columns}
        if not self.columns:
            turning = [PLANES[point.line.axis].turn for point, _, _ in self.beams]
            self.commands.add("fix", self.core, *all_but(Z, *turning))
        elif self.floor:
            self._tie_to_floor(self.core, self.floor, None)
        for point, side, _ in self.beams:
            turn = PLANES[point.line.axis].turn
            self._beam_end(point, side, point.x, 0.0, {Z: Z, turn: turn})

    def build_joint(self) -> None:
        assert self.floor
        sides = _node(self.commands, self.points[0])
        self.commands.add("fix", sides, *all_but(X, Y, ABOUT_X, ABOUT_Y, ABOUT_Z))
        self._share(sides, {plane.turn: plane.kept_in for plane in PLANES})
        reach = max(joint.panel.height for joint in self.joints.values()) / 2
        self._tie_to_floor(sides, self.floor, p_delta_material(self.built, self.columns.values(), 2 * reach))
        for count, side in enumerate(self.columns):
            self._column_end(side, sides, reach, with_panels=not count)
        for point, side, beam in self.beams:
            plane = PLANES[point.line.axis]
            face = beam.ends[side == "left"].x
            self._beam_end(point, side, face, face - point.x, {Z: Z, plane.roll: plane.turn, plane.turn: plane.kept_in})

    def _share(self, node: int, dofs: dict[int, int]) -> None:
        """Each of the node's ``dofs`` is that one of the core's."""
        pairs = [each for own, of_core in sorted(dofs.items()) for each in (of_core, own)]
        self.commands.add("equalDOF_Mixed", self.core, node, len(dofs), *pairs)

    def _tie_to_floor(self, node: int, floor: Floor, softening: int | None) -> None:
        """By a level link from its centre of mass, which holds any spring of P-Δ too."""
        springs = {ALONG: self.stiff, SHEAR_ACROSS: self.stiff, ABOUT_ITS_Y: self.stiff}
        if softening:
            springs |= dict.fromkeys((TWIST, ABOUT_ITS_Z), softening)
        ends = (self.built.nodes[floor.control], node)
        if dist(floor.control.in_plan, self.points[0].in_plan) < _SAME_PLACE:
            self.commands.link("zeroLength", ends, springs, "-orient", 1.0, 0.0, 0.0, *UP)
        else:
            self.commands.link("twoNodeLink", ends, springs, "-shearDist", 1.0, 1.0, "-orient", *UP)

    def _column_end(self, side: str, sides: int, reach: float, with_panels: bool) -> None:
        """In each plane the sides carry it as far as that plane's panel goes, and it carries itself the rest."""
        point = self.points[0]
        end = _node(self.commands, point, height=point.y + (reach if side == "above" else -reach))
        self.built.edges[point, side] = end
        self.commands.add("equalDOF", self.core, end, Z, ABOUT_X, ABOUT_Y, ABOUT_Z)
        panels = [self._panel(each) for each in self.points] if with_panels else []
        springs = {turn: spring for turn, (spring, _) in zip((ABOUT_ITS_Z, ABOUT_ITS_Y), panels, strict=False)}
        springs |= {SHEAR: self.stiff, SHEAR_ACROSS: self.stiff, TWIST: self.stiff}

        # The link points down, and is so turned that each distortion has the sign that it has in a plane frame.
        levers = [self.joints[each].panel.height / 2 / reach if each in self.joints else 0.0 for each in self.points]
        if side == "above":
            options = ("-shearDist", *(1 - lever for lever in levers), "-orient", 1.0, 0.0, 0.0)
        else:
            options = ("-shearDist", *levers, "-orient", -1.0, 0.0, 0.0)
        ends = (end, sides) if side == "above" else (sides, end)
        link = self.commands.link("twoNodeLink", ends, springs, *["-doRayleigh"] * with_panels, *options)
        for axis, (_, is_rigid) in enumerate(panels):
            if not is_rigid:
                self.built.panels.append(BuiltPanel(self.joints[self.points[axis]], link, axis + 1))

    def _panel(self, point: Node) -> tuple[int, bool]:
        if point in self.joints:
            return panel_material(self.built, self.joints[point])
        return self.stiff, True

    def _beam_end(self, point: Node, side: str, along: float, aside: float, dofs: dict[int, int]) -> None:
        """A beam only bends in its own plane. The floor has all else."""
        node = _node(self.commands, replace(point, line=point.line._replace(at=point.line.at + aside)), along)
        self.built.edges[point, side] = node
        self.commands.add("fix", node, *all_but(*dofs))
        self._share(node, dofs)
