"""A joint whose panel shears as a parallelogram, in eight equations at most.

Its top and bottom turn with the columns' ends, as its *core* node does, and carry the beams' ends up and down. Its
*sides* node turns with the beams' ends, and carries the columns' ends sideways. A stiff link does each carrying.

Every constraint only makes two freedoms one, so the Plain handler serves, which is far quicker than Transformation.
None retains a node that another constrains. No element has one equation at both its ends, which the sparse solver
would assemble wrongly.
"""

from collections.abc import Iterable

from ...springs._core import MM_PER_M
from ...springs._hysteresis import Elastic
from ...springs._panels import PanelDesign
from .._design import FrameJoint, FrameMember
from .._opensees import Commands, frame_material
from .built import BuiltFrame, BuiltPanel

# A rigid panel is this much stiffer than the real one.
_RIGID = 1e4
# A typical moment, over a metre, moves a link by this share of the frame's height. That is nothing, and yet rounding
# in its force stays far under the tolerance. It is also at least so much stiffer than the softest member's end.
_GIVE = 1e-9
_STIFFER = 1e4
_ALONG, _UP, _TURN = range(1, 4)  # a node's freedoms
# Each edge's way from the centre, in half the panel's width and height.
_EDGES = {"below": (0, -1), "above": (0, 1), "left": (-1, 0), "right": (1, 0)}


def rigid_panel(panel: PanelDesign) -> Elastic:
    """The spring that stands for a rigid panel."""
    return Elastic(_RIGID * panel.stiffness * panel.height / MM_PER_M)


def link_stiffness(built: BuiltFrame, members: Iterable[FrameMember]) -> float:
    """Of a link between these members, in kN/m or kN·m/rad."""
    give = _GIVE * built.layout.height / MM_PER_M
    return max(built.structure.typical_moment / give, _STIFFER * min(member.hinge.stiffness for member in members))


def panel_material(built: BuiltFrame, joint: FrameJoint) -> tuple[int, bool]:
    """Its tag, and whether it only stands for a rigid panel."""
    law = None if built.structure.rigid_joints else joint.panel.law
    breakable = built.structure.fracture and law is not None
    return frame_material(built.commands, law or rigid_panel(joint.panel), breakable), law is None


def p_delta_material(built: BuiltFrame, members: Iterable[FrameMember], height: float) -> int | None:
    """P-Δ over a panel's height, in mm, is a spring of −N·h against the turn of its sides. None if there is none."""
    lost = sum(member.axial_load for member in members) * height / 2 / MM_PER_M
    if not (built.layout.p_delta and lost):
        return None
    built.p_delta_lines.append(len(built.commands.lines))
    return built.commands.new("uniaxialMaterial", "Elastic", -lost)


def build_joint(built: BuiltFrame, joint: FrameJoint) -> None:
    """Its nodes, its links, its panel's spring and its mass."""
    commands = built.commands
    point = joint.point
    commands.comment(f"Joint at {point.name}")
    core = _node(commands, joint, (0, 0))
    commands.add("fix", core, 1, 0, 0)
    sides = built.nodes[point] = _node(commands, joint, (0, 0))
    commands.add("fix", sides, 0, 1, 0)
    built.carrying[point] = core
    if point.mass:
        commands.add("mass", sides, point.mass, 0.0, 0.0)

    members = built.structure.members_at(point)
    stiffness = link_stiffness(built, members.values())
    for side, member in members.items():
        edge = built.edges[point, side] = _node(commands, joint, _EDGES[side])
        if member.bar.kind == "column":
            commands.add("equalDOF", core, edge, _UP, _TURN)
            carry(commands, sides, edge, joint.panel.height / 2, stiffness)
        else:
            commands.add("equalDOF", sides, edge, _ALONG, _TURN)
            carry(commands, core, edge, joint.panel.width / 2, stiffness)
    _springs(built, joint, core, p_delta_material(built, members.values(), joint.panel.height))


def carry(commands: Commands, centre: int, edge: int, reach: float, stiffness: float) -> None:
    """A cantilever of 3EI/L³, with no area and with a pin at the edge."""
    section = (0.0, stiffness, (reach / MM_PER_M) ** 3 / 3, commands.shared("geomTransf", "Linear"))
    commands.new("element", "elasticBeamColumn", centre, edge, *section, "-release", 2)


def _springs(built: BuiltFrame, joint: FrameJoint, core: int, softening: int | None) -> None:
    """The panel's, and any of P-Δ."""
    commands = built.commands
    sides = built.nodes[joint.point]
    spring, is_rigid = panel_material(built, joint)
    link = commands.link("zeroLength", (core, sides), {_TURN: spring}, "-doRayleigh", 1)
    if not is_rigid:
        built.panels.append(BuiltPanel(joint, link))
    if softening:
        ground = _node(commands, joint, (0, 0))
        commands.add("fix", ground, 1, 1, 1)
        commands.link("zeroLength", (ground, sides), {_TURN: softening})


def _node(commands: Commands, joint: FrameJoint, way: tuple[int, int]) -> int:
    x = joint.x + way[0] * joint.panel.width / 2
    y = joint.y + way[1] * joint.panel.height / 2
    return commands.node(x / MM_PER_M, y / MM_PER_M)
