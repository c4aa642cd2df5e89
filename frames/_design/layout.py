"""A frame as a graph: joints and supports are nodes, members are edges that point right or up."""

from dataclasses import dataclass
from itertools import accumulate
from typing import Any, Literal

import networkx as nx

from ...springs._joint import Panel
from ...springs._parts import GRAVITY
from .._description import Cruciform, Model, MultiStorey, pick


@dataclass(frozen=True)
class Point:
    """A joint or a member's far end, at mm coordinates. ``y`` is the axis of the floor's deepest beam."""

    name: str
    x: float
    y: float
    level: int
    support: Literal["fixed", "pinned", "roller", "free"] | None = None
    panel: Panel | Literal["rigid"] = "rigid"
    weight: float = 0.0
    """The gravity load on the joint itself, in kN."""
    mass: float = 0.0


@dataclass(frozen=True)
class Bar:
    """A member: the name of its beam or column, and of the connection at each end."""

    name: str
    kind: Literal["beam", "column"]
    part: str
    connections: tuple[str, str] = ("rigid", "rigid")
    line_load: float = 0.0


@dataclass(frozen=True)
class Floor:
    """In mm, kN and tonnes."""

    y: float
    leaning_weight: float
    mass: float


@dataclass(frozen=True)
class Layout:
    graph: Any
    floors: tuple[Floor, ...]
    """Empty for a cruciform."""
    control: Point
    height: float

    @property
    def joints(self) -> list[Point]:
        return [point for point in self.graph if point.support is None]

    @property
    def control_line(self) -> list[Point]:
        """A building's joints under the control point, one for each floor."""
        return [point for point in self.joints if self.floors and point.x == self.control.x]

    def bars(self) -> list[tuple[Point, Point, Bar]]:
        return list(self.graph.edges(data="bar"))

    def around(self, point: Point) -> dict[str, tuple[Point, Bar]]:
        """The members that meet at ``point``, with their far ends, by side."""
        sides = {}
        for far, _, bar in self.graph.in_edges(point, data="bar"):
            sides["left" if bar.kind == "beam" else "below"] = (far, bar)
        for _, far, bar in self.graph.out_edges(point, data="bar"):
            sides["right" if bar.kind == "beam" else "above"] = (far, bar)
        return sides

    def beams_at(self, joint: Point) -> dict[str, tuple[str, str, float]]:
        """By side: the beam's name, its connection's name, and its span between column axes.

        A cruciform's beam stands for half of a span.
        """
        sides = self.around(joint)
        return {
            side: (bar.part, bar.connections[own_end], abs(far.x - joint.x) * (2 if far.support else 1))
            for side, own_end in (("left", 1), ("right", 0))
            if side in sides
            for far, bar in [sides[side]]
        }

    def tributary_load(self, point: Point) -> float:
        """The weight in kN on a point itself and on the nearer half of each of its beams."""
        beams = sum(bar.line_load * abs(far.x - point.x) / 2e3 for far, bar in self.around(point).values())
        return point.weight + beams

    def gravity_loads(self) -> dict[Point, float]:
        """The compression in kN under each point, from the tributary loads on it and above it."""
        loads: dict[Point, float] = {}
        for point in sorted(self.graph, key=lambda point: -point.y):
            sides = self.around(point)
            loads[point] = self.tributary_load(point) + (loads[sides["above"][0]] if "above" in sides else 0)
        return loads


def lay_out(model: Model) -> Layout:
    return _cruciform(model.frame) if isinstance(model.frame, Cruciform) else _multistorey(model.frame)


def _cruciform(frame: Cruciform) -> Layout:
    graph: Any = nx.DiGraph()
    middle = frame.height / 2
    joint = Point("joint", 0, middle, 1, panel=frame.panel)
    top = Point("top", 0, frame.height, 2, "free", weight=frame.axial_load)
    left, right = (
        Point(name, sign * frame.span / 2, middle, 1, "roller") for name, sign in (("left", -1), ("right", 1))
    )
    graph.add_edge(left, joint, bar=Bar("left beam", "beam", pick(frame.beam, 0), ("rigid", pick(frame.connection, 0))))
    graph.add_edge(
        joint, right, bar=Bar("right beam", "beam", pick(frame.beam, 1), (pick(frame.connection, 1), "rigid"))
    )
    graph.add_edge(Point("foot", 0, 0, 0, "pinned"), joint, bar=Bar("lower column", "column", frame.column))
    graph.add_edge(joint, top, bar=Bar("upper column", "column", frame.column))
    return Layout(graph, (), top, frame.height)


def _multistorey(frame: MultiStorey) -> Layout:
    graph: Any = nx.DiGraph()
    xs, floors = [0.0, *accumulate(frame.bays)], []
    bays = [0.0, *frame.bays, 0.0]
    shares = [(bays[line] + bays[line + 1]) / 2 / xs[-1] for line in range(len(xs))]
    below = [Point(f"base, line {line + 1}", x, 0, 0, frame.base) for line, x in enumerate(xs)]
    for storey, y in enumerate(accumulate(frame.storeys)):
        weight, leaning = pick(frame.floor_weight, storey), pick(frame.leaning_weight, storey)
        on_bays = [
            0.0,
            *(pick(frame.beam_load, storey, bay) * span / 1e3 for bay, span in enumerate(frame.bays)),
            0.0,
        ]
        # The floor brings the leaning weight's inertia to every joint. On one alone it would stretch the beams.
        masses = [
            ((weight + leaning) * share + (on_bays[i] + on_bays[i + 1]) / 2) / GRAVITY for i, share in enumerate(shares)
        ]
        if frame.floor_mass is not None:
            masses = [pick(frame.floor_mass, storey) * share for share in shares]
        floors.append(Floor(y, leaning, sum(masses)))
        row = [
            Point(
                f"floor {storey + 1}, line {i + 1}",
                x,
                y,
                storey + 1,
                None,
                pick(frame.panel, storey, i),
                weight * shares[i],
                masses[i],
            )
            for i, x in enumerate(xs)
        ]
        for line, joint in enumerate(row):
            name = f"column, storey {storey + 1}, line {line + 1}"
            graph.add_edge(below[line], joint, bar=Bar(name, "column", pick(frame.column, storey, line)))
        for bay in range(len(frame.bays)):
            ends = (pick(frame.connection, storey, bay), pick(frame.connection, storey, bay + 1))
            name, load = f"beam, floor {storey + 1}, bay {bay + 1}", pick(frame.beam_load, storey, bay)
            graph.add_edge(row[bay], row[bay + 1], bar=Bar(name, "beam", pick(frame.beam, storey, bay), ends, load))
        below = row
    return Layout(graph, tuple(floors), below[len(frame.bays) // 2], floors[-1].y)
