"""A joint whose panel shears as a parallelogram, in eight equations at most.

Its top and bottom turn with the columns' ends, as its *core* node does, and carry the beams' ends up and down. Its
*sides* node turns with the beams' ends, and carries the columns' ends sideways. A stiff link does each carrying.

Every constraint only makes two freedoms one, so the Plain handler serves, which is far quicker than Transformation.
None retains a node that another constrains. No element has one equation at both its ends, which the sparse solver
would assemble wrongly.
"""

from collections.abc import Iterable

from ...springs._joint import PanelDesign
from ...springs._parts import MM_PER_M, Elastic
from .._design import FrameJoint, FrameMember
from .._engine import Commands, frame_material, material
from .built import BuiltFrame, BuiltPanel

# A rigid panel is this much stiffer than the real one.
_RIGID = 1e4
# A typical moment moves a link by this many m or rad, which is nothing; yet rounding in its force stays a hundred times
# under the tolerance. It is also at least so much stiffer than the softest member's end.
_GIVE = 1e-8
_STIFFER = 1e4
# A node's freedoms, and a link's own directions.
_ALONG, _ACROSS, _TURN = range(1, 4)
# Each edge's way from the centre, in half the panel's width and height.
_EDGES = {"below": (0, -1), "above": (0, 1), "left": (-1, 0), "right": (1, 0)}


def rigid_panel(panel: PanelDesign) -> Elastic:
    """The spring that stands for a rigid panel."""
    return Elastic(_RIGID * panel.stiffness * panel.height / MM_PER_M)


def stiff_material(built: BuiltFrame, members: Iterable[FrameMember]) -> int:
    """Of a link between these members."""
    softest = min(member.hinge.stiffness for member in members)
    return material(built.commands, Elastic(max(built.structure.typical_moment / _GIVE, _STIFFER * softest)))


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
    stiff = stiff_material(built, members.values())
    for count, side in enumerate(side for side in _EDGES if side in members):
        edge = built.edges[point, side] = _node(commands, joint, _EDGES[side])
        is_column = members[side].bar.kind == "column"
        commands.add("equalDOF", *((core, edge, _ACROSS) if is_column else (sides, edge, _ALONG)), _TURN)
        carried = (edge, sides if is_column else core)
        if count:
            commands.new("element", "twoNodeLink", *carried, "-mat", stiff, "-dir", _ACROSS, "-shearDist", 0.0)
        else:
            _link_with_panel(built, joint, carried, stiff)

    if softening := p_delta_material(built, members.values(), joint.panel.height):
        ground = _node(commands, joint, (0, 0))
        commands.add("fix", ground, 1, 1, 1)
        commands.new("element", "zeroLength", ground, sides, "-mat", softening, "-dir", _TURN, "-doRayleigh", 1)


def _link_with_panel(built: BuiltFrame, joint: FrameJoint, ends: tuple[int, int], stiff: int) -> None:
    """The first column's end turns against the sides by the panel's distortion, so its link holds the spring."""
    spring, is_rigid = panel_material(built, joint)
    springs = ("-mat", spring, stiff, "-dir", _TURN, _ACROSS, "-shearDist", 0.0, "-doRayleigh")
    link = built.commands.new("element", "twoNodeLink", *ends, *springs)
    if not is_rigid:
        built.panels.append(BuiltPanel(joint, link))


def _node(commands: Commands, joint: FrameJoint, way: tuple[int, int]) -> int:
    x = joint.x + way[0] * joint.panel.width / 2
    y = joint.y + way[1] * joint.panel.height / 2
    return commands.node(x / MM_PER_M, y / MM_PER_M)
