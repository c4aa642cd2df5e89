"""One node gives the sway of a plane frame's floor. It adds no stiffness, and a frame's mirror gets its mirror."""

from ....springs._core import MM_PER_M
from ....springs._hysteresis import Elastic
from ..._components import BuiltFrame, carry, link_stiffness
from ..._layout import Floor, Node
from ..._opensees import material

_SAME_LEVEL = 1e-3  # mm


def floor_node(built: BuiltFrame, floor: Floor) -> int:
    """Return its control node's tag where that will do, and otherwise add a node."""
    commands = built.commands
    if floor.second_control is None and not _above_the_floor(built, floor.control):
        return built.nodes[floor.control]
    commands.comment(f"The floor's sway, at {floor.control_name}")
    stiffness = link_stiffness(built.structure, built.structure.members.values())
    probes = [_probe(built, node, stiffness) for node in floor.controls]
    if floor.second_control is None:
        return probes[0]

    # The apex of two bars at 45° moves sideways by the mean of their feet.
    left, right = (node.x / MM_PER_M for node in floor.controls)
    half_span = (right - left) / 2
    apex = commands.node(left + half_span, floor.y / MM_PER_M + half_span)
    commands.add("fix", apex, 0, 0, 1)
    for probe in probes:
        commands.new("element", "Truss", probe, apex, half_span, material(commands, Elastic(stiffness)))
    return apex


def _above_the_floor(built: BuiltFrame, node: Node) -> float:
    """Return how far a panel's centre is above its floor, in mm. It is higher between shallow beams."""
    rise = built.structure.joints.get(node, node).y - node.y
    return rise if rise > _SAME_LEVEL else 0.0


def _probe(built: BuiltFrame, node: Node, stiffness: float) -> int:
    """Add a node that only moves sideways, as the joint does at the floor's level."""
    commands = built.commands
    probe = commands.node(node.x / MM_PER_M, node.y / MM_PER_M)
    commands.add("fix", probe, 0, 1, 1)
    if rise := _above_the_floor(built, node):
        carry(commands, built.nodes[node], probe, rise, stiffness)
    else:
        commands.add("equalDOF", built.nodes[node], probe, 1)
    return probe
