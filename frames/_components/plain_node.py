"""A plain node has no panel. It is a roller, a loaded tip, or a place where members meet without a joint."""

from ...springs._core import MM_PER_M
from ...springs._hysteresis import Elastic
from .._layout import Node
from .._opensees import Commands, material
from .built import BuiltFrame
from .component import NodeComponent
from .core import Core, node_in_space, tie_to_floor
from .elements.dofs import PLANES, Z, all_but


class PlainComponent(NodeComponent):
    """Its members share one node of the engine."""

    def build(self, built: BuiltFrame) -> None:
        (node,) = self.nodes
        tag = add_shared_node(built, node)
        if node.support == "roller":
            built.commands.add("fix", tag, 0, 1, 0)

    def build_in_space(self, built: BuiltFrame) -> None:
        core = Core(built, self.nodes)
        built.edges |= {(self.nodes[0], side): core.tag for side in core.columns}
        if not core.columns:
            turning = [PLANES[end.node.line.axis].turn for _, end in core.beam_ends]
            built.commands.add("fix", core.tag, *all_but(Z, *turning))
            if len(set(turning)) == 2:
                _join_the_equations(built.commands, core.tag, self.nodes[0])
        elif core.floor:
            tie_to_floor(built, core.tag, self.nodes[0], core.stiff)
        for side, end in core.beam_ends:
            turn = PLANES[end.node.line.axis].turn
            core.add_beam_end(end.node, side, end.node.x, 0.0, {Z: Z, turn: turn})


def _join_the_equations(commands: Commands, core: int, node: Node) -> None:
    """Put a link of no stiffness on a node where beams cross, so that one element has all of its equations.

    No beam has both its rotations, and the sparse solver would search for ever for the mass's term between them.
    """
    ground = node_in_space(commands, node)
    commands.add("fix", ground, *all_but())
    commands.link("zeroLength", (ground, core), {Z: material(commands, Elastic(0.0))})


def add_shared_node(built: BuiltFrame, node: Node) -> int:
    """Add a plane frame's node, on which all its members end, and return its tag. A roller is on its beam's axis."""
    built.commands.comment(f"Node at {node.name}")
    ends = built.structure.ends_at(node)
    y = next(iter(ends.values())).y if node.support == "roller" else node.y
    tag = built.nodes[node] = built.commands.node(node.x / MM_PER_M, y / MM_PER_M)
    built.edges |= {(node, side): tag for side in ends}
    if node.mass:
        built.commands.add("mass", tag, node.mass, 0.0, 0.0)
    return tag
