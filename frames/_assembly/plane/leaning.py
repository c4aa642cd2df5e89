"""A leaning column is made of pin-ended struts, which carry weight and no shear but their P-Δ."""

from ....springs._core import MM_PER_M
from ..._components import BuiltFrame
from ..._layout import Floor

# Struts are axially rigid.
_AREA = 100.0  # m²
_MODULUS = 2e8  # kN/m²
_INERTIA = 1.0  # m⁴; both ends are released, so it does not count
_BOTH_ENDS = 3
_GAP = 1.0  # m, to the frame


def build_leaning_column(built: BuiltFrame, floor_nodes: dict[Floor, int]) -> dict[Floor, int]:
    """Stand it to the right of the frame, swaying as each floor's node does, and return its own nodes."""
    commands = built.commands
    joints = built.structure.joints
    commands.comment("Leaning column")
    widest = max((joint.panel.width for joint in joints.values()), default=0.0)
    x = (max(node.x for node in built.layout.nodes) + widest) / MM_PER_M + _GAP
    transformation = commands.shared("geomTransf", "PDelta" if built.layout.p_delta else "Linear")
    strut = (_AREA, _MODULUS, _INERTIA, transformation, "-release", _BOTH_ENDS)

    below = commands.node(x, 0)
    commands.add("fix", below, 1, 1, 1)
    nodes = {}
    for storey, floor in enumerate(built.layout.floors):
        node = commands.node(x, floor.y / MM_PER_M)
        commands.add("fix", node, 0, 0, 1)
        element = commands.new("element", "elasticBeamColumn", below, node, *strut)
        commands.add("equalDOF", floor_nodes[floor], node, 1)
        built.count_in_storeys(element, range(storey, storey + 1))
        built.damped.add(element)
        nodes[floor] = below = node
    return nodes
