"""A column's base is fixed, is pinned, or has a rotational spring in each plane."""

from math import inf

from ...springs._hinges import ColumnBase, base_law
from ...springs._hysteresis import BySign
from ...springs._sections import cross_section
from .._layout import Node
from .built import BuiltFrame
from .component import Given, NodeComponent
from .core import Core
from .elements.dofs import ABOUT_X, ABOUT_Y, all_but
from .plain_node import add_shared_node
from .structure import FrameSpring, Structure


class BaseComponent(NodeComponent):
    """Its springs are sections of its column's element, so they cost no equation."""

    def __init__(self, given: Given, node: Node) -> None:
        super().__init__(given, node)
        self.springs = tuple(_spring(each, each.base) for each in self.nodes if each.base)

    def spring_under_column(self, node: Node) -> FrameSpring | None:
        return self.springs[node.line.axis] if self.springs else None

    def build(self, built: BuiltFrame) -> None:
        (node,) = self.nodes
        tag = add_shared_node(built, node)
        if lift := _lift(built.structure, node):
            built.lifts[node] = lift
        built.commands.add("fix", tag, 1, int(not lift), int(node.support == "fixed"))

    def build_in_space(self, built: BuiltFrame) -> None:
        core = Core(built, self.nodes)
        turning = (ABOUT_X, ABOUT_Y) if self.nodes[0].support == "pinned" else ()
        built.commands.add("fix", core.tag, *all_but(*turning))
        built.edges[self.nodes[0], "above"] = core.tag


def _spring(node: Node, base: ColumnBase) -> FrameSpring:
    """Design a base's spring. Nothing is known of its fatigue."""
    strength = base.yield_moment or inf
    return FrameSpring(node.name, "base", base_law(base), BySign(strength, strength), (node, node), (node.x, node.y))


def _lift(structure: Structure, foot: Node) -> float:
    """Return how far a foot rises as gravity shortens its column, in m, so that beams on rollers start unstressed."""
    column = structure.members_at(foot)["above"]
    beside = structure.layout.around(column.placed.end).values()
    if not any(end.node.support == "roller" for member in beside for end in member.ends):
        return 0.0
    return column.axial_load * column.length / cross_section(column.part).axial_stiffness  # kN·mm/N is m
