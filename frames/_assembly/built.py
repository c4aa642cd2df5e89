"""A frame's commands, with the tags that the analysis and its recorders need."""

from dataclasses import dataclass, field
from typing import NamedTuple

from .._design import FrameJoint, FrameMember, Structure
from .._layout import Floor, Layout, Node
from .._opensees import Commands
from .stations import Station


class BuiltPanel(NamedTuple):
    """A panel's spring, which is one ``material`` of a link, counted from 1."""

    joint: FrameJoint
    element: int
    material: int = 1


class BuiltMember(NamedTuple):
    """A member's element, and its sections in the engine's order."""

    member: FrameMember
    element: int
    stations: list[Station]
    across: bool = False
    """A building's column is listed for each of its planes. This is the second, in which it bends by its own My."""


class BuiltColumn(NamedTuple):
    """A column of the frame, or a leaning one."""

    element: int
    storeys: range
    """Whose shears are counted in it, from 0."""


@dataclass
class BuiltFrame:
    """The building steps fill it in. Its units are kN, m, t and s."""

    structure: Structure
    commands: Commands = field(default_factory=Commands)
    nodes: dict[Node, int] = field(default_factory=dict)
    """Each joint's centre, and each support or plain point. In a building, each floor's centre of mass too."""
    carrying: dict[Node, int] = field(default_factory=dict)
    """The node that takes a plane joint's weight, since the one above cannot move down."""
    edges: dict[tuple[Node, str], int] = field(default_factory=dict)
    """Where each joint's members end: left, right, below and above."""
    panels: list[BuiltPanel] = field(default_factory=list)
    """Those that are not rigid."""
    members: list[BuiltMember] = field(default_factory=list)
    columns: list[BuiltColumn] = field(default_factory=list)
    floor_nodes: dict[Floor, int] = field(default_factory=dict)
    """Each moves as its floor is said to."""
    leaning_nodes: dict[Floor, int] = field(default_factory=dict)
    lifts: dict[Node, float] = field(default_factory=dict)
    """How far a foot rises with gravity."""
    has_gravity: bool = False
    weightless_lines: int = 0
    """How many of the commands come before any that gravity brings."""
    p_delta_lines: list[int] = field(default_factory=list)
    """But for these, each of which ends in a stiffness that P-Δ takes away."""
    control_dof: tuple[int, int] = (0, 0)
    """The node and its freedom whose movement over the height is R."""

    @property
    def layout(self) -> Layout:
        return self.structure.layout

    @property
    def damped(self) -> list[int]:
        """The elements of the members, the leaning column and the panels."""
        of_members = {member.element for member in self.members} | {column.element for column in self.columns}
        return sorted(of_members | {panel.element for panel in self.panels})

    @property
    def lowest_columns(self) -> list[int]:
        """The elements whose shears make the base shear."""
        return [element for element, storeys in self.columns if 0 in storeys]
