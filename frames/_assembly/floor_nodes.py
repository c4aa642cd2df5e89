"""The node that gives the sway of a plane frame's floor. It adds no stiffness, and a frame's mirror gets its mirror."""

from ...springs._core import MM_PER_M
from ...springs._hysteresis import Elastic
from .._layout import Floor, Node
from .._opensees import material
from .built import BuiltFrame
from .joints import carry, link_stiffness

_SAME_LEVEL = 1e-3  # mm


def build_floor_node(built: BuiltFrame, floor: Floor) -> None:
    """That of its control point, where that will do."""
    commands = built.commands
    if floor.second_control is None and not _above_the_floor(built, floor.control):
        built.floor_nodes[floor] = built.nodes[floor.control]
        return
    commands.comment(f"The floor's sway, at {floor.control_name}")
    stiffness = link_stiffness(built, built.structure.members.values())
    probes = [_probe(built, point, stiffness) for point in floor.controls]
    if floor.second_control is None:
        built.floor_nodes[floor] = probes[0]
        return

    # The apex of two bars at 45° moves sideways by the mean of their feet.
    left, right = (point.x / MM_PER_M for point in floor.controls)
    half_span = (right - left) / 2
    apex = built.floor_nodes[floor] = commands.node(left + half_span, floor.y / MM_PER_M + half_span)
    commands.add("fix", apex, 0, 0, 1)
    for probe in probes:
        commands.new("element", "Truss", probe, apex, half_span, material(commands, Elastic(stiffness)))


def _above_the_floor(built: BuiltFrame, point: Node) -> float:
    """Beams are flush at the top, so a panel between shallow ones has its centre higher. In mm."""
    rise = built.structure.joints.get(point, point).y - point.y
    return rise if rise > _SAME_LEVEL else 0.0


def _probe(built: BuiltFrame, point: Node, stiffness: float) -> int:
    """A node that only moves sideways, as the joint does at the floor's level."""
    commands = built.commands
    node = commands.node(point.x / MM_PER_M, point.y / MM_PER_M)
    commands.add("fix", node, 0, 1, 1)
    if rise := _above_the_floor(built, point):
        carry(commands, built.nodes[point], node, rise, stiffness)
    else:
        commands.add("equalDOF", built.nodes[point], node, 1)
    return node
