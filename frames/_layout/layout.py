"""A layout is all that later stages know of a frame's type. Units: mm, kN, kN/m and t.

A building's holds a plane frame for each line of its grid, so each of its joints and columns is there in two planes.
"""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import ClassVar, NamedTuple

from ...springs._core import MM_PER_M
from ...springs._sections import Column
from .graph import AXES, Floor, GridLine, Member, Node

# Beams and columns frame into a joint's panel. These are the sides of their nodes on which their two ends lie.
SIDES_OF_ENDS = {"beam": ("right", "left"), "column": ("above", "below")}


class FrameKeys(NamedTuple):
    """Errors blame these keys of the frame's description. Each is empty where it has no such key."""

    span: str
    height: str
    weight: str
    line_load: str = ""
    mass: str = ""

    def in_plane(self, line: GridLine) -> "FrameKeys":
        """Return those of one frame. A building's have ``{}`` for the axis."""
        return FrameKeys(*(key.format(AXES[line.axis]) for key in self))


class BeamAtJoint(NamedTuple):
    """This names a beam and its connection in the model, and gives its span between the columns' axes."""

    beam: str
    connection: str
    span: float
    propped: bool = False
    """A propped beam is pinned at its far end."""

    def reach_from(self, column: Column) -> float:
        """Return the distance from the column's face to the point of no moment: the middle of the span, or a pin."""
        return (self.span - column.shape.depth) / (1 if self.propped else 2)


@dataclass(frozen=True)
class Layout:
    """A ``Layout`` holds a plane frame's members, supports and loads, and the floors by which it is pushed."""

    axes: ClassVar[int] = 1
    """It sways along so many horizontal axes."""
    floor_dofs: ClassVar[int] = 1
    beams_are_flush: ClassVar[bool] = True
    """A floor's beams have their top flanges level with the deepest one's, and not their axes."""

    members: tuple[Member, ...]
    floors: tuple[Floor, ...]
    """They run from the lowest. Q is the sum of their loads, and R is the highest one's sway over its height."""
    keys: FrameKeys
    p_delta: bool
    nodes: tuple[Node, ...] = ()
    """The results follow this order. Any nodes of the members that it lacks are added at its end."""
    results_by_storey: bool = False
    """If so, each floor's drift and shear are reported, besides R and Q."""
    two_way: float | None = None
    """A building's joints are designed for this moment across, over their own. None leaves it to the analysis."""
    heading: float = 0.0
    """It is loaded most along this angle in plan, in rad. A circular column's springs lie along it."""
    doubts: tuple[str, ...] = ()
    """These warn of what the description leaves open."""

    def __post_init__(self) -> None:
        nodes = dict.fromkeys([*self.nodes, *(end.node for member in self.members for end in member.ends)])
        order = {node: number for number, node in enumerate(nodes)}
        object.__setattr__(self, "nodes", tuple(nodes))
        object.__setattr__(self, "members", tuple(sorted(self.members, key=lambda member: order[member.start])))

    def in_each_plane(self, node: Node) -> tuple[Node, ...]:
        """Return the nodes at this one's place. A building has two: that along x, and that along y."""
        return (node,)

    def kind_at(self, node: Node) -> str:
        """Return the name of the component at a node's place. It is a joint if any plane has a panel there."""
        if any(each.support is None for each in self.in_each_plane(node)):
            return "joint"
        return "base" if node.support in ("fixed", "pinned") else "plain"

    def is_two_way(self, joint: Node) -> bool:
        """Say whether beams of another plane bring a joint a moment too."""
        return sum(each.support is None for each in self.in_each_plane(joint)) == 2

    def loaded_nodes(self, floor: Floor) -> dict[Node, float]:
        """Return each node's share of its floor's lateral load: by their masses, or equally if they have none."""
        return {node: node.mass / floor.mass if floor.mass else 1 / len(floor.nodes) for node in floor.nodes}

    @property
    def places(self) -> list[Node]:
        """These are the nodes, with a building's only as its frames along x have them."""
        return [node for node in self.nodes if not node.line.axis]

    def in_one_frame(self, start: tuple[int, ...], end: tuple[int, ...]) -> tuple[Node, Node] | None:
        """Return the two nodes that have these ``grid`` numbers, from a plane frame that holds both, if one does."""
        starts, ends = ([node for node in self.nodes if node.grid == grid] for grid in (start, end))
        return next(((first, last) for first, last in product(starts, ends) if first.line == last.line), None)

    @property
    def control(self) -> Node:
        return self.floors[-1].control

    @property
    def height(self) -> float:
        return self.control.y

    @property
    def joints(self) -> list[Node]:
        return [node for node in self.nodes if node.support is None]

    @cached_property
    def floor_of(self) -> dict[Node, Floor]:
        """This has the floor of each node that is on one, from the lowest."""
        return {node: floor for floor in self.floors for node in floor.nodes}

    @property
    def has_mass(self) -> bool:
        return all(floor.mass for floor in self.floors)

    @property
    def is_determinate(self) -> bool:
        """A layout is determinate if statics alone gives every member's share of Q."""
        return all(member.unit_shear is not None for member in self.members)

    @cached_property
    def _sides(self) -> dict[Node, dict[str, Member]]:
        sides: dict[Node, dict[str, Member]] = {node: {} for node in self.nodes}
        for index in (1, 0):
            for member in self.members:
                if member.kind in SIDES_OF_ENDS:
                    sides[member.ends[index].node][SIDES_OF_ENDS[member.kind][index]] = member
        return sides

    def around(self, node: Node) -> dict[str, Member]:
        """Return the beams and columns that meet at a node, by side: left, right, below and above."""
        return self._sides[node]

    def column_at(self, node: Node) -> Member | None:
        """Return the column below a node, or else the one above."""
        sides = self.around(node)
        return sides.get("below") or sides.get("above")

    def panel_column(self, joint: Node) -> Member:
        """Return the column of which a joint's panel is a part."""
        column = self.column_at(joint)
        assert column
        return column

    def beams_at(self, joint: Node) -> dict[str, BeamAtJoint]:
        """Return the beams that are not pinned at a joint, by side, the left one first."""
        beams = {}
        for side, own_end in (("left", 1), ("right", 0)):
            beam = self.around(joint).get(side)
            if beam and not beam.ends[own_end].released:
                far = beam.ends[1 - own_end]
                span = beam.length * (2 if far.node.support == "roller" else 1)
                beams[side] = BeamAtJoint(beam.part, beam.ends[own_end].connection, span, far.released)
        return beams

    def tributary_load(self, node: Node) -> float:
        """Return the weight on a node itself and on the nearer half of each of its beams."""
        return node.weight + sum(each.line_load * each.length / 2 / MM_PER_M for each in self.around(node).values())

    def gravity_loads(self) -> dict[Node, float]:
        """Return the compression under each node, from the tributary loads on it and above it."""
        loads = {node: sum(map(self.tributary_load, self.in_each_plane(node))) for node in self.places}
        for node in sorted(self.places, key=lambda node: (-node.y, "below" in self.around(node))):
            if column := self.around(node).get("below"):
                loads[column.start] += loads[node]
            elif node.y and node.support != "roller":
                for carrier, share in self.carriers(node).items():
                    loads[carrier] += share * loads[node]
        return {node: loads[self.in_each_plane(node)[0]] for node in self.nodes}

    def carriers(self, node: Node) -> dict[Node, float]:
        """Share the load of a node that has no column between the nearest ones along its beams, by the lever rule."""
        nearness = {}
        for start, side in product(self.in_each_plane(node), ("left", "right")):
            reached = start
            while side in self.around(reached) and "below" not in self.around(reached):
                reached = self.around(reached)[side].far_from(reached)
            if "below" in self.around(reached):
                nearness[self.in_each_plane(reached)[0]] = 1 / abs(reached.x - start.x)
        return {carrier: value / sum(nearness.values()) for carrier, value in nearness.items()}


@dataclass(frozen=True)
class BuildingLayout(Layout):
    """A building has frames both ways, and rigid floors that also twist."""

    axes = 2
    floor_dofs = 3
    beams_are_flush = False

    planes: dict[Node, tuple[Node, Node]] = field(default_factory=dict)
    """These are the two nodes at each node's place. That along x has the weight and the mass."""

    def in_each_plane(self, node: Node) -> tuple[Node, ...]:
        return self.planes[node]

    def loaded_nodes(self, floor: Floor) -> dict[Node, float]:
        return {floor.control: 1.0}
