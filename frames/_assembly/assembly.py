"""An assembly puts a frame's components, floors and loads together as commands. Units: kN, m, t and s."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ...springs._core import MM_PER_M, Array
from .._components import BuiltFrame, Components, Sections
from .._layout import Floor, Node
from .._opensees import Commands, Recording
from .modes import Modes
from .plan import PlanResponse

# Each is the tag of a time series and of its pattern.
_GRAVITY = 1
LATERAL_PATTERN = 2

Line = tuple[Any, ...]


class Storeys(NamedTuple):
    """Each history has a row for each recorded point and a column for each floor. A building's go by its direction."""

    sway: Array
    """It is in mm, from where gravity left the floor."""
    drift: Array
    shear: Array
    node_sways: dict[Node, Array]
    """These are the sways of a plane frame's nodes, or of a building's centres of mass."""
    plan: PlanResponse | None = None
    floor_motions: Array | None = None
    """A building's floors move so, as ``moved_at`` takes it."""


class Assembly(BuiltFrame):
    """Making one builds the frame with its gravity load. The lateral loads follow once its modes are known.

    Its two subclasses hold all that differs between a plane frame and a building, beyond the components themselves.
    """

    damped_modes: ClassVar[int]
    """Rayleigh damping is anchored on the first mode and on this one."""
    every_way: ClassVar[tuple[int, ...]]
    """A load with these shares in a floor node's degrees of freedom moves the floor in every way that it can."""

    def __init__(self, components: Components, sections: Sections) -> None:
        super().__init__(components.structure, sections)
        self.components = components
        self.floor_nodes: dict[Floor, int] = {}
        """Each moves as its floor is said to."""
        self.control_dof = self.build_frame()
        """The displacement of this node and degree of freedom, over the height, is R."""
        self._weightless_lines = len(self.commands.lines)
        gravity = list(self.gravity_loads())
        self.has_gravity = bool(gravity)
        if gravity:
            self.commands.comment("Gravity")
            for line in (*_pattern(_GRAVITY), *gravity):
                self.commands.add(*line)

    @abstractmethod
    def build_frame(self) -> tuple[int, int]:
        """Build the components and the floors, and return the control DOF."""

    @abstractmethod
    def force(self, lateral: float, up: float) -> tuple[float, ...]:
        """Return a node's load in each of its degrees of freedom. ``lateral`` is along the analysis's direction."""

    @abstractmethod
    def find_modes(self, ops: Any, wanted: int) -> Modes | None:
        """Return the first modes of the engine's model, or None if it buckles under its gravity load."""

    @abstractmethod
    def read_floors(self, recording: Recording, modes: Modes | None) -> Storeys:
        """Return each floor's sway, and its storey's drift and shear."""

    def gravity_loads(self) -> Iterator[Line]:
        """Yield the command of each weight."""
        weights = {node: node.weight for node in self.nodes}
        for member in self.members:
            for end in member.ends:
                # A beam's load goes on over the column's width.
                weights[end.node] += member.placed.line_load * abs(end.x - end.node.x) / MM_PER_M
        for node, weight in weights.items():
            if weight:
                yield "load", self.carrying.get(node, self.nodes[node]), *self.force(0.0, -weight)
        sideways = [0.0] * (self.layout.axes - 1)
        for member, each in self.members.items():
            if load := member.placed.line_load:
                yield "eleLoad", "-ele", each.element, "-type", "-beamUniform", -load, *sideways

    def without_gravity(self) -> Commands:
        """Return the frame's commands, but for its weights and their P-Δ."""
        lines = self.commands.lines[: self._weightless_lines]
        for index in self.p_delta_lines:
            lines[index] = (*lines[index][:-1], 0.0)
        return Commands(lines)

    def lateral_loads(self, forces: dict[int, float]) -> Commands:
        """Return the pattern of a static analysis, from each node's force in kN at a load factor of 1."""
        commands = Commands(_pattern(LATERAL_PATTERN))
        for node, force in forces.items():
            commands.add("load", node, *self.force(force, 0.0))
        return commands

    def damping(self, on_mass: float, on_tangent: float) -> Commands:
        """Damp by Rayleigh's rule, on the last converged tangent. Stiff links would each cost a tangent a step."""
        commands = Commands()
        massive = [node for command, node, *_ in self.commands.lines if command == "mass"]
        commands.add("region", 1, "-nodeOnly", *massive, "-rayleigh", on_mass, 0.0, 0.0, 0.0)
        commands.add("region", 2, "-eleOnly", *sorted(self.damped), "-rayleigh", 0.0, 0.0, 0.0, on_tangent)
        return commands

    @property
    def roof(self) -> int:
        return self.floor_nodes[self.layout.floors[-1]]

    @property
    def lowest_elements(self) -> list[int]:
        """Their shears make the base shear."""
        return [each.element for each in self.storey_elements if 0 in each.storeys]

    def storey_shears(self, recording: Recording) -> Array:
        """Return the shears by recorded point, by storey, and by horizontal axis."""
        by_storey: list[list[Array]] = [[] for _ in self.layout.floors]
        for _, storeys, foot in self.storey_elements:
            for storey in storeys:
                by_storey[storey].append(-np.column_stack(recording[foot][:-1]))
        return np.stack([np.sum(shears, axis=0) for shears in by_storey], axis=1)


def _pattern(tag: int) -> list[Line]:
    return [("timeSeries", "Linear", tag), ("pattern", "Plain", tag, tag)]


def ground_motion(accelerations: list[Array], dt: float, scale: float) -> Commands:
    """Return the commands of the ground's acceleration along x, and of any along y."""
    commands = Commands()
    for axis, values in enumerate(accelerations):
        tag = LATERAL_PATTERN + axis
        commands.add("timeSeries", "Path", tag, "-dt", dt, "-values", *values.tolist(), "-factor", scale)
        commands.add("pattern", "UniformExcitation", tag, axis + 1, "-accel", tag)
    return commands
