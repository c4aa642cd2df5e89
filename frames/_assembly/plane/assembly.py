"""A plane frame has three degrees of freedom at each node, and perhaps a leaning column."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ....springs._core import MM_PER_M, Array
from ....springs._hysteresis import Elastic
from ..._components import link_stiffness
from ..._layout import Node
from ..._opensees import Reading, Recording, material
from ..assembly import Assembly, Line, Storeys
from ..modes import Modes
from .floor_nodes import floor_node
from .leaning import build_leaning_column
from .modes import find_sway_modes


class PlaneAssembly(Assembly):
    """Its floors are not rigid, so each of their nodes has its own sway."""

    damped_modes = 3
    every_way = (1, 0, 0)

    def build_frame(self) -> tuple[int, int]:
        layout = self.layout
        self.commands.add("model", "basic", "-ndm", 2, "-ndf", 3)
        for node in dict.fromkeys([*layout.joints, *(end.node for member in layout.members for end in member.ends)]):
            self.components.at_nodes[node].build(self)
        for member in self.components.members:
            member.build(self)
        self.floor_nodes = {floor: floor_node(self, floor) for floor in layout.floors}
        leans = any(floor.leaning_weight for floor in layout.floors)
        self._leaning_nodes = build_leaning_column(self, self.floor_nodes) if leans else {}

        swaying = [*layout.floor_of, *(node for node in layout.nodes if node.support == "plain")]
        self._node_sways = {node: self._record_sway(self.nodes[node]) for node in swaying}
        self._floor_sways = [self._record_sway(tag) for tag in self.floor_nodes.values()]
        return self.roof, 1

    def _record_sway(self, tag: int) -> Reading:
        return self.record("Node", tag, ("-dof", 1, "disp"), 1)

    def pin(self, node: Node) -> int:
        joint = self.structure.joints.get(node)
        if joint is None:
            return self.nodes[node]
        # One of a joint's two nodes sways and the other rises, so a third is linked to both.
        stiff = material(
            self.commands, Elastic(link_stiffness(self.structure, self.structure.members_at(node).values()))
        )
        tag = self.commands.node(joint.x / MM_PER_M, joint.y / MM_PER_M)
        self.commands.add("fix", tag, 0, 0, 1)
        self.commands.link("zeroLength", (self.nodes[node], tag), {1: stiff})
        self.commands.link("zeroLength", (self.carrying[node], tag), {2: stiff})
        return tag

    def force(self, lateral: float, up: float) -> tuple[float, ...]:
        return lateral, up, 0.0

    def gravity_loads(self) -> Iterator[Line]:
        yield from super().gravity_loads()
        for floor, tag in self._leaning_nodes.items():
            yield "load", tag, *self.force(0.0, -floor.leaning_weight)
        for node, lift in self.lifts.items():
            yield "sp", self.nodes[node], 2, lift

    def find_modes(self, ops: Any, wanted: int) -> Modes | None:
        return find_sway_modes(ops, self, wanted)

    def read_floors(self, recording: Recording, modes: Modes | None) -> Storeys:
        def from_rest(reading: Reading) -> Array:
            in_mm = recording[reading][0] * MM_PER_M
            return np.asarray(in_mm - in_mm[0])

        sway = np.column_stack([from_rest(reading) for reading in self._floor_sways])
        heights = np.diff([0, *(floor.y for floor in self.layout.floors)])
        drift = np.diff(sway, axis=1, prepend=0) / heights
        of_nodes = {node: from_rest(reading) for node, reading in self._node_sways.items()}
        return Storeys(sway, drift, self.storey_shears(recording)[:, :, 0], of_nodes)
