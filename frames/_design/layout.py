"""A frame as a graph: joints and supports are nodes, and members are edges that point right or up.

A layout is all that later stages know of a frame's type. Units: mm, kN, kN/m and t.
"""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ...springs._joint import Panel
from ...springs._parts import MM_PER_M, Column

SOLE_JOINT = "joint"
"""What a layout with one joint calls it. Messages then leave its name out."""

Support = Literal["fixed", "pinned", "roller", "free"]


@dataclass(frozen=True, eq=False)
class Point:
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


class BarEnd(NamedTuple):
    """What a member's end is called in the results, and how it meets its joint."""

    hinge_name: str
    connection_name: str = ""
    connection: str = "rigid"
    """One of the model's connections."""


@dataclass(frozen=True, eq=False)
class Bar:
    """A member. A beam that ends on a support ends at its point of no moment, so it is half of a span."""

    name: str
    kind: Literal["beam", "column"]
    part: str
    """One of the model's beams or columns."""
    ends: tuple[BarEnd, BarEnd]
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

    @property
    def part_kind(self) -> Literal["beam", "column"]:
        """What it is in the model and in the results."""
        return "beam" if self.upright_beam else self.kind


@dataclass(frozen=True)
class Floor:
    """A level at which the lateral load acts."""

    points: tuple[Point, ...]
    """From the left. They share the floor's load by their masses, or equally if they have none."""
    control: Point
    """The one whose sway stands for the floor's."""
    leaning_weight: float = 0.0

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


class BeamAtJoint(NamedTuple):
    """The names of a beam and its connection in the model, and its span between column axes."""

    beam: str
    connection: str
    span: float

    def reach_from(self, column: Column) -> float:
        """From the column's face to the point of no moment, which is taken at the middle of the span."""
        return (self.span - column.shape.depth) / 2


@dataclass(frozen=True)
class Layout:
    """A frame's members, supports and loads, and the point by which it is pushed."""

    graph: Any
    """A networkx DiGraph of ``Point``, with a ``Bar`` as each edge's ``bar``."""
    floors: tuple[Floor, ...]
    """From the lowest; at least one. Q is the sum of their loads, and R the highest one's sway over its height."""
    keys: FrameKeys
    p_delta: bool
    results_by_storey: bool = False
    """Whether each floor's drift and shear are reported, besides R and Q."""

    @property
    def control(self) -> Point:
        return self.floors[-1].control

    @property
    def height(self) -> float:
        return self.control.y

    @property
    def joints(self) -> list[Point]:
        return [point for point in self.graph if point.support is None]

    @property
    def floor_points(self) -> list[Point]:
        return [point for floor in self.floors for point in floor.points]

    @property
    def has_mass(self) -> bool:
        return all(floor.mass for floor in self.floors)

    @property
    def is_determinate(self) -> bool:
        """Whether statics alone gives every member's share of Q."""
        return all(bar.unit_shear is not None for _, _, bar in self.bars())

    def bars(self) -> list[tuple[Point, Point, Bar]]:
        """Each member, after its start and its end."""
        return list(self.graph.edges(data="bar"))

    def around(self, point: Point) -> dict[str, tuple[Point, Bar]]:
        """The members that meet at ``point``, with their far ends, by side: left, right, below and above."""
        sides = {}
        for far, _, bar in self.graph.in_edges(point, data="bar"):
            sides["left" if bar.kind == "beam" else "below"] = (far, bar)
        for _, far, bar in self.graph.out_edges(point, data="bar"):
            sides["right" if bar.kind == "beam" else "above"] = (far, bar)
        return sides

    def column_under(self, joint: Point) -> Bar:
        """The column of which a joint's panel is a part."""
        _, bar = self.around(joint)["below"]
        return bar

    def beams_at(self, joint: Point) -> dict[str, BeamAtJoint]:
        """By side, the left one first."""
        sides = self.around(joint)
        beams = {}
        for side, own_end in (("left", 1), ("right", 0)):
            if side in sides:
                far, bar = sides[side]
                length = abs(far.x - joint.x)
                beams[side] = BeamAtJoint(bar.part, bar.ends[own_end].connection, 2 * length if far.support else length)
        return beams

    def tributary_load(self, point: Point) -> float:
        """The weight on a point itself and on the nearer half of each of its beams."""
        on_beams = [bar.line_load * abs(far.x - point.x) / 2 / MM_PER_M for far, bar in self.around(point).values()]
        return point.weight + sum(on_beams)

    def gravity_loads(self) -> dict[Point, float]:
        """The compression under each point, from the tributary loads on it and above it."""
        loads: dict[Point, float] = {}
        for point in sorted(self.graph, key=lambda point: -point.y):
            loads[point] = self.tributary_load(point)
            if above := self.around(point).get("above"):
                far, _ = above
                loads[point] += loads[far]
        return loads
