"""A building has six degrees of freedom at each node, and rigid floors."""

from typing import Any

import numpy as np

from ....springs._core import MM_PER_M
from ....springs._hysteresis import Elastic
from ..._components import ABOUT_Z, ALONG, X, Y, Z, all_but, link_stiffness, node_in_space, tie_to_floor
from ..._input import heading_of
from ..._layout import Floor, Node
from ..._opensees import Reading, Recording, material
from ..assembly import Assembly, Storeys
from ..modes import Modes
from ..plan import plan_response
from .modes import FLOOR_DOFS, find_building_modes


class SpaceAssembly(Assembly):
    """Each floor is a node at its centre of mass, to which its joints are tied."""

    damped_modes = 7  # modes come in threes, so this is about the third along the softer direction
    every_way = (1, 1, 0, 0, 0, 1)

    def build_frame(self) -> tuple[int, int]:
        self.commands.add("model", "basic", "-ndm", 3, "-ndf", 6)
        self._heading = heading_of(self.structure.model.analysis)
        self._floor_readings = [self._build_floor(floor) for floor in self.layout.floors]
        control = self._build_control_node()
        for component in (*self.components.at_nodes.values(), *self.components.members):
            component.build_in_space(self)
        return control, Z

    def _build_floor(self, floor: Floor) -> Reading:
        commands = self.commands
        commands.comment(floor.control.name)
        tag = self.nodes[floor.control] = self.floor_nodes[floor] = node_in_space(commands, floor.control)
        commands.add("fix", tag, *all_but(*FLOOR_DOFS))
        if floor.mass:
            commands.add("mass", tag, floor.mass, floor.mass, 0.0, 0.0, 0.0, floor.inertia)
        return self.record("Node", tag, ("-dof", *FLOOR_DOFS, "disp"), len(FLOOR_DOFS))

    def _build_control_node(self) -> int:
        """Add a node that rises as far as the roof moves along the analysis's direction, so that one DOF gives R."""
        commands = self.commands
        commands.comment("A node that rises by the roof's displacement along the direction of the analysis")
        cos, sin = self._heading
        tag = node_in_space(commands, self.layout.control)
        commands.add("fix", tag, *all_but(Z))
        stiff = material(commands, Elastic(max(member.hinge.stiffness for member in self.structure.members.values())))
        commands.link("zeroLength", (self.roof, tag), {ALONG: stiff}, "-orient", cos, sin, 1.0, -sin, cos, 0.0)
        return tag

    def pin(self, node: Node) -> int:
        if node not in self.layout.floor_of:
            return self.nodes[node]
        # The core gives the rise, and the floor gives the sway.
        stiff = material(self.commands, Elastic(link_stiffness(self.structure, self.structure.members.values())))
        tag = node_in_space(self.commands, node)
        self.commands.add("fix", tag, *all_but(X, Y, Z, ABOUT_Z))
        self.commands.link("zeroLength", (self.nodes[node], tag), {Z: stiff})
        tie_to_floor(self, tag, node, stiff)
        return tag

    def force(self, lateral: float, up: float) -> tuple[float, ...]:
        return (*(lateral * share + 0.0 for share in self._heading), up, 0.0, 0.0, 0.0)

    def find_modes(self, ops: Any, wanted: int) -> Modes | None:
        return find_building_modes(ops, self, wanted)

    def read_floors(self, recording: Recording, modes: Modes | None) -> Storeys:
        motions = np.stack([np.column_stack(recording[reading]) for reading in self._floor_readings], axis=1)
        motions *= [MM_PER_M, MM_PER_M, 1]
        motions -= motions[0]
        shears = self.storey_shears(recording)
        plan = plan_response(self.layout, motions, shears, modes)
        sway = motions[:, :, :2] @ self._heading
        of_centres = {floor.control: own for floor, own in zip(self.layout.floors, sway.T, strict=True)}
        return Storeys(sway, plan.storey_drift @ self._heading, shears @ self._heading, of_centres, plan, motions)
