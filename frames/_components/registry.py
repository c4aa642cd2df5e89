"""The kinds of component are registered here. A new kind is one module and one line in these tables."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from .._input import Model
from .._layout import Layout, Member, lay_out_frame
from .base import BaseComponent
from .beam import BeamComponent
from .column import ColumnComponent
from .component import Component, Given, MemberComponent, NodeComponent
from .joint import JointComponent
from .plain_node import PlainComponent
from .structure import Structure

AT_NODES: dict[str, type[NodeComponent]] = {
    "joint": JointComponent,
    "base": BaseComponent,
    "plain": PlainComponent,
}
BETWEEN_NODES: dict[str, type[MemberComponent]] = {
    "beam": BeamComponent,
    "column": ColumnComponent,
}


def lay_out(model: Model) -> Layout:
    """Return the model's frame as a graph, with its members of every kind."""

    def further_members(layout: Layout) -> list[Member]:
        return [member for kind in BETWEEN_NODES.values() for member in kind.lay_out(model, layout)]

    return lay_out_frame(model, further_members)


class Components:
    """Making this designs every component of a layout. Its ``structure`` holds the values that they worked out."""

    def __init__(self, given: Given) -> None:
        layout = given.layout
        self.at_nodes = {node: AT_NODES[layout.kind_at(node)](given, node) for node in layout.places}
        given = replace(given, at={node: each for each in self.at_nodes.values() for node in each.nodes})
        self.members = [BETWEEN_NODES[each.kind](given, each) for each in layout.members if not each.turned]
        self.structure = Structure(
            model=given.model,
            layout=layout,
            joints=(joint for each in self.at_nodes.values() for joint in each.joints.values()),
            members=(member for each in self.members for member in each.planes),
            springs=(spring for each in self for spring in each.springs),
        )

    def __iter__(self) -> Iterator[Component]:
        return chain(self.members, self.at_nodes.values())
