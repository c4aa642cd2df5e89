"""A frame as a graph: joints and supports are nodes, and members are edges that point right or up.

A layout is all that later stages know of a frame's type. A building's holds a plane frame for each line of its grid, so
that each of its joints and columns is there twice, as twins. Units: mm, kN, kN/m and t.
"""

from dataclasses import dataclass, field
from itertools import product
from typing import Any, Literal, NamedTuple

from ...springs._core import MM_PER_M
from ...springs._hinges import ColumnBase
from ...springs._panels import Panel
from ...springs._sections import Column

SOLE_JOINT = "joint"
"""What a layout with one joint calls it. Messages then leave its name out."""

Support = Literal["fixed", "pinned", "roller", "free", "plain"]
"""At a plain point members meet with no panel: its beams are pinned, or it lacks beams or columns."""


AXES = "xy"
SIDES = ({"left": "x_minus", "right": "x_plus"}, {"left": "y_minus", "right": "y_plus"})
"""For each plane of a building, what it calls a joint's two sides."""


def along(name: str, axis: int) -> str:
    """What a building calls a part in one of its two planes."""
    return f"{name}, along {AXES[axis]}"


def place_of(name: str) -> str:
    """Such a name without its plane."""
    return name.partition(", along ")[0]


class Line(NamedTuple):
    """The plane of a frame: the axis along which it runs, 0 for x and 1 for y, and its place on the other one."""

    axis: int = 0
    at: float = 0.0

    def in_plan(self, x: float) -> tuple[float, float]:
        return (self.at, x) if self.axis else (x, self.at)


@dataclass(frozen=True, eq=False)
class Node:
    """A joint, or a member's far end. A joint's ``y`` is the axis of the deepest beam at its level."""

    name: str
    x: float
    y: float
    support: Support | None = None
    """None for a joint. A roller is set once gravity has shortened the columns, as in a test."""
    weight: float = 0.0
    """The gravity load on the point itself."""
    mass: float = 0.0
    panel: Panel | Literal["rigid"] = "rigid"
    panel_name: str = ""
    """Of the panel's spring, in the results."""
    base: ColumnBase | None = None
    """The spring between a fixed support and its column."""
    line: Line = field(default_factory=Line)
    """Along which ``x`` is measured."""

    @property
    def in_plan(self) -> tuple[float, float]:
        return self.line.in_plan(self.x)


def foot_on(base: ColumnBase | Literal["fixed", "pinned"], name: str, x: float) -> Node:
    """A column's support on the ground."""
    return Node(name, x, 0, "fixed", base=base) if isinstance(base, ColumnBase) else Node(name, x, 0, base)


class MemberEnd(NamedTuple):
    """What a member's end is called in the results, and how it meets its joint."""

    hinge_name: str
    connection_name: str = ""
    connection: str = "rigid"
    """One of the model's connections."""
    released: bool = False
    """Whether a beam is pinned there, in place of that."""


@dataclass(frozen=True, eq=False)
class Member:
    """A member. A beam that ends on a support ends at its point of no moment, so it is half of a span."""

    name: str
    kind: Literal["beam", "column"]
    part: str
    """One of the model's beams or columns."""
    ends: tuple[MemberEnd, MemberEnd]
    """The left or lower one first."""
    line_load: float = 0.0
    storey: int | None = None
    """The storey, from 0, whose shear is counted in this column."""
    unit_shear: float | None = None
    """Its shear under Q = 1, where statics alone gives that. Positive turns its held end anticlockwise."""
    unit_tension: float = 0.0
    """Its axial force then."""
    upright_beam: bool = False
    """Whether it stands as a column, but is one of the model's beams."""
    storeys: int = 1
    """How many a column passes through, from ``storey`` up."""
    turned: bool = False
    """Whether a column has its width in this plane, and not its depth."""

    @property
    def storey_range(self) -> range:
        return range(0) if self.storey is None else range(self.storey, self.storey + self.storeys)

    @property
    def part_kind(self) -> Literal["beam", "column"]:
        """What it is in the model and in the results."""
        return "beam" if self.upright_beam else self.kind


class Corner(NamedTuple):
    """An outermost column under a building's floor: its place in plan, and the floor that it stands on."""

    x: float
    y: float
    foot: int
    """From 0; the ground is −1. A column may pass floors that do not reach it."""


@dataclass(frozen=True, eq=False)
class Floor:
    """A level at which the lateral load acts."""

    points: tuple[Node, ...]
    """From the left. They share the floor's load by their masses, or equally if they have none."""
    control: Node
    """The one whose sway stands for the floor's."""
    leaning_weight: float = 0.0
    inertia: float = 0.0
    """Of a building's floor about its ``control``, which is its centre of mass and is in no frame; in t·m²."""
    corners: tuple[Corner, ...] = ()
    """A building's."""
    second_control: Node | None = None
    """Where two points are equally near the middle of a plane frame, the floor's sway is the mean of theirs."""

    @property
    def controls(self) -> tuple[Node, ...]:
        return (self.control, self.second_control) if self.second_control else (self.control,)

    @property
    def control_name(self) -> str:
        return " and ".join(point.name for point in self.controls)

    @property
    def y(self) -> float:
        return self.control.y

    @property
    def mass(self) -> float:
        return sum(point.mass for point in self.points)


class FrameKeys(NamedTuple):
    """What the frame's description calls these, for errors. Empty where it has no such key."""

    span: str
    height: str
    weight: str
    line_load: str = ""
    mass: str = ""

    def in_plane(self, line: Line) -> "FrameKeys":
        """A building's have ``{}`` for the axis."""
        return FrameKeys(*(key.format(AXES[line.axis]) for key in self))


class BeamAtJoint(NamedTuple):
    """The names of a beam and its connection in the model, and its span between column axes."""

    beam: str
    connection: str
    span: float
    propped: bool = False
    """Whether it is pinned at its far end."""

    def reach_from(self, column: Column) -> float:
        """From the column's face to the point of no moment, which is taken at the middle of the span or at a pin."""
        return (self.span - column.shape.depth) / (1 if self.propped else 2)


@dataclass(frozen=True)
class Layout:
    """A frame's members, supports and loads, and the point by which it is pushed."""

    graph: Any
    """A networkx DiGraph of ``Node``, with a ``Member`` as each edge's ``bar``."""
    floors: tuple[Floor, ...]
    """From the lowest; at least one. Q is the sum of their loads, and R the highest one's sway over its height."""
    keys: FrameKeys
    p_delta: bool
    results_by_storey: bool = False
    """Whether each floor's drift and shear are reported, besides R and Q."""
    twins: dict[Node, Node] = field(default_factory=dict)
    """In a building: for each point, the one at its place in the other plane. That along x has the weight and mass."""
    two_way: float | None = None
    """The moment across, over their own, for which a building's joints are designed. None leaves it to the analysis."""
    heading: float = 0.0
    """The angle in plan, in rad, along which it is loaded most. A circular column's springs lie along it."""
    doubts: tuple[str, ...] = ()
    """Warnings of what the description leaves open."""

    @property
    def is_spatial(self) -> bool:
        return bool(self.twins)

    def in_each_plane(self, point: Node) -> tuple[Node, ...]:
        """The point alone in a plane frame; in a building, its twins along x and along y."""
        if not self.is_spatial:
            return (point,)
        return (self.twins[point], point) if point.line.axis else (point, self.twins[point])

    @property
    def control(self) -> Node:
        return self.floors[-1].control

    @property
    def height(self) -> float:
        return self.control.y

    @property
    def joints(self) -> list[Node]:
        return [point for point in self.graph if point.support is None]

    @property
    def floor_points(self) -> list[Node]:
        return [point for floor in self.floors for point in floor.points]

    @property
    def swaying_points(self) -> list[Node]:
        """The floors' points, and those at which a column only changes its section."""
        return list(dict.fromkeys([*self.floor_points, *(point for point in self.graph if point.support == "plain")]))

    @property
    def has_mass(self) -> bool:
        return all(floor.mass for floor in self.floors)

    @property
    def is_determinate(self) -> bool:
        """Whether statics alone gives every member's share of Q."""
        return all(bar.unit_shear is not None for _, _, bar in self.bars())

    def bars(self) -> list[tuple[Node, Node, Member]]:
        """Each member, after its start and its end."""
        return list(self.graph.edges(data="bar"))

    def around(self, point: Node) -> dict[str, tuple[Node, Member]]:
        """The members that meet at ``point``, with their far ends, by side: left, right, below and above."""
        sides = {}
        for far, _, bar in self.graph.in_edges(point, data="bar"):
            sides["left" if bar.kind == "beam" else "below"] = (far, bar)
        for _, far, bar in self.graph.out_edges(point, data="bar"):
            sides["right" if bar.kind == "beam" else "above"] = (far, bar)
        return sides

    def column_at(self, point: Node) -> tuple[Node, Member] | None:
        """The column below a point, or else the one above, after its top."""
        sides = self.around(point)
        if "below" in sides:
            return point, sides["below"][1]
        return sides.get("above")

    def panel_column(self, joint: Node) -> tuple[Node, Member]:
        """The same for a joint, whose panel is a part of that column."""
        found = self.column_at(joint)
        assert found
        return found

    def beams_at(self, joint: Node) -> dict[str, BeamAtJoint]:
        """Those that are not pinned there, by side, the left one first."""
        sides = self.around(joint)
        beams = {}
        for side, own_end in (("left", 1), ("right", 0)):
            if side in sides and not sides[side][1].ends[own_end].released:
                far, bar = sides[side]
                span = abs(far.x - joint.x) * (2 if far.support == "roller" else 1)
                beams[side] = BeamAtJoint(bar.part, bar.ends[own_end].connection, span, bar.ends[1 - own_end].released)
        return beams

    def tributary_load(self, point: Node) -> float:
        """The weight on a point itself and on the nearer half of each of its beams."""
        on_beams = [bar.line_load * abs(far.x - point.x) / 2 / MM_PER_M for far, bar in self.around(point).values()]
        return point.weight + sum(on_beams)

    def gravity_loads(self) -> dict[Node, float]:
        """The compression under each point, from the tributary loads on it and above it."""
        places = [point for point in self.graph if not point.line.axis]
        loads = {point: sum(map(self.tributary_load, self.in_each_plane(point))) for point in places}
        for point in sorted(places, key=lambda point: (-point.y, "below" in self.around(point))):
            if below := self.around(point).get("below"):
                loads[below[0]] += loads[point]
            elif point.y and point.support != "roller":
                for carrier, share in self.carriers(point).items():
                    loads[carrier] += share * loads[point]
        return {point: loads[self.in_each_plane(point)[0]] for point in self.graph}

    def carriers(self, point: Node) -> dict[Node, float]:
        """The nearest columns along the beams take the load of a point that has none, by the lever rule."""
        nearness = {}
        for start, side in product(self.in_each_plane(point), ("left", "right")):
            sides = self.around(start)
            while side in sides and "below" not in sides:
                reached, _ = sides[side]
                sides = self.around(reached)
            if "below" in sides:
                nearness[self.in_each_plane(reached)[0]] = 1 / abs(reached.x - start.x)
        return {carrier: value / sum(nearness.values()) for carrier, value in nearness.items()}
