"""A frame is a graph of nodes and members, with floors at which it is loaded. Units: mm, kN, kN/m and t."""

from dataclasses import dataclass, field
from functools import cached_property
from math import hypot
from typing import Literal, NamedTuple

from ...springs._hinges import ColumnBase
from ...springs._panels import Panel

SOLE_JOINT = "joint"
"""A layout with one joint calls it this, and messages then leave its name out."""

Support = Literal["fixed", "pinned", "roller", "free", "plain"]
"""At a plain node members meet with no panel: its beams are pinned, or it lacks beams or columns."""

AXES = "xy"
SIDES = ({"left": "x_minus", "right": "x_plus"}, {"left": "y_minus", "right": "y_plus"})
"""A building calls a joint's two sides by these names, in each of its planes."""


class GridLine(NamedTuple):
    """A frame stands on a line that runs along an ``axis``, 0 for x and 1 for y, and lies ``at`` on the other one."""

    axis: int = 0
    at: float = 0.0
    name: str = ""
    """A building's lines have names, such as ``"Y1"``. A plane frame's has none."""

    def in_plan(self, x: float) -> tuple[float, float]:
        return (self.at, x) if self.axis else (x, self.at)

    def located(self, x: float, y: float) -> tuple[float, float, float | None]:
        """Return the x, y and z by which the user knows a place in this frame. A plane frame has no z."""
        return (*self.in_plan(x), y) if self.name else (x, y, None)

    def qualified(self, name: str) -> str:
        """Return the name of a part's side in this frame, where a building has that part in two frames."""
        return f"{name}, along {AXES[self.axis]}" if self.name else name


@dataclass(frozen=True, eq=False)
class Node:
    """A ``Node`` is a joint or a member's far end. A joint's ``y`` is the axis of the deepest beam at its level."""

    place: str
    x: float
    y: float
    support: Support | None = None
    """It is None for a joint. A roller is set once gravity has shortened the columns, as in a test."""
    weight: float = 0.0
    """This gravity load acts on the node itself."""
    mass: float = 0.0
    panel: Panel | Literal["rigid"] = "rigid"
    panel_name: str = ""
    """The results call the panel's spring this."""
    base: ColumnBase | None = None
    """This spring lies between a fixed support and its column."""
    line: GridLine = field(default_factory=GridLine)
    """``x`` is measured along it."""
    grid: tuple[int, ...] = ()
    """A frame of storeys gives its floor, from 0 at the ground, and then its column line or lines, from 1."""

    @property
    def name(self) -> str:
        return self.line.qualified(self.place)

    @property
    def in_plan(self) -> tuple[float, float]:
        return self.line.in_plan(self.x)


def foot_on(base: ColumnBase | Literal["fixed", "pinned"], name: str, x: float) -> Node:
    """Return a column's support on the ground."""
    return Node(name, x, 0, "fixed", base=base) if isinstance(base, ColumnBase) else Node(name, x, 0, base)


class MemberEnd(NamedTuple):
    """A ``MemberEnd`` says how a member meets its node, and what the results call the springs there."""

    node: Node
    hinge_name: str = ""
    connection_name: str = ""
    connection: str = "rigid"
    """This names one of the model's connections."""
    released: bool = False
    """A released end is pinned, in place of that connection."""


@dataclass(frozen=True, eq=False)
class Member:
    """A ``Member`` runs straight between two nodes, in any direction. A beam that ends on a roller is half a span."""

    name: str
    kind: str
    """This names its component, such as ``"beam"`` or ``"column"``."""
    part: str
    """This names one of the model's beams or columns."""
    ends: tuple[MemberEnd, MemberEnd]
    """A beam starts at the left, and any other member at its lower end."""
    line_load: float = 0.0
    storeys: range = range(0)
    """Its shear is counted in these storeys, from 0."""
    unit_shear: float | None = None
    """This is its shear under Q = 1, where statics alone gives that. Positive turns its held end anticlockwise."""
    unit_tension: float = 0.0
    """This is its axial force then."""
    upright_beam: bool = False
    """An upright beam stands as a column, but is one of the model's beams."""

    @property
    def start(self) -> Node:
        return self.ends[0].node

    @property
    def end(self) -> Node:
        return self.ends[1].node

    def far_from(self, node: Node) -> Node:
        """Return its other node."""
        return self.start if node is self.end else self.end

    @cached_property
    def length(self) -> float:
        return hypot(self.end.x - self.start.x, self.end.y - self.start.y)

    @cached_property
    def direction(self) -> tuple[float, float]:
        """This is the unit vector from its start to its end, in its frame's plane."""
        return (self.end.x - self.start.x) / self.length, (self.end.y - self.start.y) / self.length

    @property
    def turned(self) -> bool:
        """In a building's frames along y, a column has its width in the plane and not its depth."""
        return self.kind == "column" and bool(self.start.line.axis)

    @property
    def part_kind(self) -> str:
        """This is what it is in the model and in the results."""
        return "beam" if self.upright_beam else self.kind


class Corner(NamedTuple):
    """A ``Corner`` is an outermost column under a building's floor, at ``x`` and ``y`` in plan."""

    x: float
    y: float
    foot: int
    """It stands on this floor, from 0, or on the ground if that is −1. It may pass floors that do not reach it."""


@dataclass(frozen=True, eq=False)
class Floor:
    """A ``Floor`` is a level at which the lateral load acts."""

    nodes: tuple[Node, ...]
    """They run from the left."""
    control: Node
    """Its sway stands for the floor's. A building's is the floor's centre of mass, and is in no frame."""
    leaning_weight: float = 0.0
    inertia: float = 0.0
    """A building's floor has this inertia about its ``control``, in t·m²."""
    corners: tuple[Corner, ...] = ()
    second_control: Node | None = None
    """Where two nodes are equally near the middle of a plane frame, the floor's sway is the mean of theirs."""

    @property
    def controls(self) -> tuple[Node, ...]:
        return (self.control, self.second_control) if self.second_control else (self.control,)

    @property
    def control_name(self) -> str:
        return " and ".join(node.name for node in self.controls)

    @property
    def y(self) -> float:
        return self.control.y

    @property
    def mass(self) -> float:
        return sum(node.mass for node in self.nodes)
