"""The components write their commands here, with the tags that the analysis needs. Units: kN, m, t and s."""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

from ...springs._core import Array
from ...springs._hysteresis import Elastic
from .._layout import Member, Node
from .._opensees import Address, Channel, Reading, Recording, material
from .elements.sections import Sections
from .elements.stations import Station
from .structure import FrameMember, FrameSpring, Structure


class BuiltSpring(NamedTuple):
    """A ``BuiltSpring`` says where the engine has a spring, and how its rotation and moment are read."""

    at: Address
    reading: Reading
    borrowed: float = 0.0
    """This flexibility was added to the spring, and is taken away beside it."""

    def response(self, recording: Recording) -> tuple[Array, Array]:
        """Return its rotation and its moment at each recorded point."""
        rotation, moment = recording[self.reading]
        return (rotation - self.borrowed * moment if self.borrowed else rotation), moment


class WatchedSpring(NamedTuple):
    """The driver needs this to know when a spring degrades or fails."""

    name: str
    at: Address
    spring: FrameSpring
    fatigue_points: tuple[tuple[float, ...], ...] = ((1.0, 0.0),)
    """At each point where fatigue is counted, these factors on its deformations and forces give the rotation."""
    statics: tuple[float, float, int] = (0.0, 0.0, 1)
    """These are a ``FailureCriterion``'s ``along``, ``from_load`` and ``end_moments``."""
    column: FrameMember | None = None
    """A column's hinge has this column's law, and follows its axial force."""
    fibres: tuple[int | None, ...] = (None,)
    """A hinge that bends both ways is made of these springs."""
    stiffness_across: float = 0.0


class BuiltMember(NamedTuple):
    """A ``BuiltMember`` is a beam's or a column's element as one plane has it, with its sections in order."""

    element: int
    stations: list[Station]
    sections: list[Reading]
    """The first stations are recorded. Each gives a rotation and a moment, or a strain, a curvature, N and M."""
    deformations: Reading
    """These are its chord's stretch, and each end's anticlockwise rotation against the chord."""
    forces: Reading | None
    """These are the tension and the two end moments that go with them. A determinate layout records them."""
    foot: Reading | None = None
    """These are the forces on a column's foot: along each horizontal axis, and upwards."""

    def recorded(self, role: str, recording: Recording) -> list[tuple[Station, list[Array]]]:
        """Return its sections of one role, from its start, with their histories."""
        pairs = zip(self.stations, self.sections, strict=False)
        return [(station, recording[reading]) for station, reading in pairs if station.role == role]


class StoreyElement(NamedTuple):
    """This element's shear is counted in these storeys, from 0. It is a column's, a leaning column's or the like."""

    element: int
    storeys: range
    foot: Reading


class BuiltFrame(ABC):
    """A ``BuiltFrame`` gathers a frame's commands, and what is to be recorded and watched."""

    def __init__(self, structure: Structure, sections: Sections) -> None:
        self.structure = structure
        self.layout = structure.layout
        self.sections = sections
        self.commands = sections.commands
        self.nodes: dict[Node, int] = {}
        """These are the tags of each joint's centre, each support or plain node, and a building's centres of mass."""
        self.carrying: dict[Node, int] = {}
        """A plane joint's weight goes on these, since the nodes above cannot move down."""
        self.edges: dict[tuple[Node, str], int] = {}
        """Each node's beams and columns end on these, by side."""
        self.members: dict[FrameMember, BuiltMember] = {}
        self.springs: dict[str, BuiltSpring] = {}
        self.watched: list[WatchedSpring] = []
        self.storey_elements: list[StoreyElement] = []
        self.damped: set[int] = set()
        self.channels: list[Channel] = []
        self.lifts: dict[Node, float] = {}
        """A foot rises by this much with gravity."""
        self.p_delta_lines: list[int] = []
        """Each of these commands ends in a stiffness that P-Δ takes away."""

    @abstractmethod
    def pin(self, node: Node) -> int:
        """Return the tag of a node that moves as this one's centre does, for a pin-ended member to end on."""

    def link_between(self, placed: Member, axial: int) -> int:
        """Add a pin-ended member of this ``axial`` material, with its P-Δ, and return its element's tag."""
        ends = (self.pin(placed.start), self.pin(placed.end))
        # A link has P-Δ only in the directions in which it has a material.
        across = dict.fromkeys(range(2, self.layout.axes + 2), material(self.commands, Elastic(0.0)))
        p_delta = ["-pDelta", *[0.0] * (2 * len(across))] if self.layout.p_delta else []
        return self.commands.link("twoNodeLink", ends, {1: axial} | across, *p_delta, "-doRayleigh")

    def record(self, kind: str, tag: int, response: tuple[Any, ...], width: int) -> Reading:
        """Have a response of a ``"Node"`` or an ``"Element"`` recorded, and return the reading of all of it."""
        self.channels.append(Channel(kind, tag, response, width))
        return Reading(self.channels[-1], tuple(range(width)), (1,) * width)

    def add_link_spring(self, spring: FrameSpring, link: int, material: int = 1) -> None:
        """Have a spring damped, recorded and watched, which is one ``material`` of a link, counted from 1."""
        at = Address(link, "material", material)
        self.damped.add(link)
        self.springs[spring.name] = BuiltSpring(at, self.record("Element", link, at.response, 2).picking(1, 0))
        self.watched.append(WatchedSpring(spring.name, at, spring))

    def count_in_storeys(self, element: int, storeys: range) -> Reading:
        """Count an element's shear in these storeys, and return the reading of the forces on its first node."""
        dofs = range(1, self.layout.axes + 2)
        foot = self.record("Element", element, ("-dof", *dofs, "globalForce"), len(dofs))
        self.storey_elements.append(StoreyElement(element, storeys, foot))
        return foot
