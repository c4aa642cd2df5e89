"""A quarter of the joint in plan, x ≥ 0 and y ≥ 0, is cut into four-sided cells. Lengths are in mm.

The tube and its welds follow the wall, and are mitred at the corner. What is inside runs in rays to the opening, and
what is outside is square to the beam. All meet at the same stations round the tube.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from math import atan2, cos, sin, sqrt
from typing import Literal

import numpy as np

from .._core import Array
from .._sections import Tube
from .drawing import InnerPlate, OuterPlate, SolidJoint
from .element import QUAD
from .grid import Spot, apart, graded, spans

Region = Literal["inner_plate", "sleeve", "wall", "doubler", "weld", "outer_plate", "flange", "haunch"]
Point = tuple[float, float]

# The beam is modelled this many depths or widths past the diaphragm, which holds all of it that yields.
BEAM_STUB = 1.2
# Lines closer than this share of the wall's thickness become one.
_GAP = 0.15
# Where the strain gathers, cells are this share of √(D·t) long.
_FINE = 0.1


@dataclass(frozen=True)
class Cell:
    """A ``Cell`` is a four-sided piece of the plan, whose ξ runs away from the column's axis."""

    region: Region
    points: Array
    """The points are in the order of ``QUAD``."""
    on_side: bool = False
    """This is true if the cell is on the side of the corner that faces away from the beam."""
    roots: Array | None = None
    """In a weld, these are the feet of its points on the wall."""
    wet: tuple[int, ...] = ()
    """The concrete touches the faces at these values of ξ."""


class Plan:
    """A ``Plan`` has stations round the tube at the welds' toe, each given by y on the front or x on the side."""

    def __init__(self, joint: SolidJoint, refinement: int) -> None:
        tube = joint.column.shape
        assert isinstance(tube, Tube)
        self.joint = joint
        self.refinement = refinement
        self.beam = joint.beam.shape
        self.face = tube.depth / 2
        self.wall = tube.thickness
        self.radius = tube.corner_radius
        self.weld = joint.outer_plate.weld if joint.outer_plate else 0.0
        self.corner = self._corner(self.weld)
        self.flat = self.face - max(self.radius, min(2 * self.wall, (self.face + self.wall) / 2))
        # With no outer plate, the flange's first cells take its place between the wall and a plane.
        self.outer_plate = joint.outer_plate or OuterPlate(
            0.0, max(self.beam.flange, self.beam.width / 2 - self.corner)
        )
        self.tip = self.face + self.outer_plate.length
        self.edge = self.face + self.outer_plate.side_depth if joint.outer_plate else self.corner
        self.end = self.tip + self.outer_plate.haunch_length + BEAM_STUB * max(self.beam.depth, self.beam.width)
        self.fine = _FINE * sqrt(self.wall * tube.depth)
        self.flange_edge = self._snapped(self.beam.width / 2)
        self.haunch_edge = max(self._snapped(self.beam.width / 2 + self.outer_plate.haunch_width), self.flange_edge)
        self.stations = {False: self._front_stations(), True: self._side_stations()}

    def cells(self) -> list[Cell]:
        """Return every cell of the plan."""
        found = [*self._tube(False), *self._tube(True), *self._doubler(), *self._outside(), *self._beam()]
        if inner_plate := self.joint.inner_plate:
            found += [*self._inside(inner_plate, False), *self._inside(inner_plate, True)]
        return found

    # The wall's contours

    def _radius(self, offset: float) -> float:
        return max(self.radius + offset, 0.0) if self.radius else 0.0

    def _corner(self, offset: float) -> float:
        """Return the x, and equal y, of the corner's middle, ``offset`` outside the tube."""
        return self.face + offset - self._radius(offset) * (1 - 1 / sqrt(2))

    def _on_contour(self, offset: float, station: float) -> Point:
        y = float(np.interp(station, [0, self.flat, self.corner], [0, self.flat, self._corner(offset)]))
        radius = self._radius(offset)
        centre = self.face + offset - radius
        return centre + sqrt(max(radius**2 - max(y - centre, 0.0) ** 2, 0.0)), y

    def _station_inside(self, y: float) -> float:
        """Return the station that has this y on the wall's inner face."""
        station = np.interp(y, [0, self.flat, self._corner(-self.wall)], [0, self.flat, self.corner])
        return self._snapped(float(station))

    # Lines

    def _snapped(self, y: float) -> float:
        near = [line for line in (self.corner, self.edge) if abs(y - line) < _GAP * self.wall]
        return near[0] if near else min(y, self.edge)

    def _spots(self) -> list[Spot]:
        return [(self.corner, self.fine), (self.flange_edge, self.fine)]

    def _arm(self, on_side: bool) -> float:
        """Return the station at the edge of the plate that reaches this wall from inside."""
        arms = self.joint.inner_plate and self.joint.inner_plate.arms
        return self._station_inside(arms[on_side] / 2) if arms else self.corner

    def _front_stations(self) -> list[float]:
        edges = sorted({0.0, self.beam.web / 2, self.flange_edge, self.haunch_edge, self._arm(False), self.corner})
        stops = self._with_flat([stop for stop in edges if stop <= self.corner])
        return graded(stops, self._spots(), largest=self.face / 2.5)

    def _side_stations(self) -> list[float]:
        stops = self._with_flat(sorted({0.0, self._arm(True), self.corner}))
        if 0 < self.joint.doubler_width / 2 < self.flat:
            stops = apart([*stops, self.joint.doubler_width / 2], self.fine / 2)
        return graded(stops, [(self.corner, self.fine)], largest=self.face / 1.8)

    def _with_flat(self, stops: list[float]) -> list[float]:
        clear = all(abs(stop - self.flat) > self.fine / 2 for stop in stops)
        return sorted([*stops, self.flat]) if clear else stops

    def _beyond_corner(self) -> list[float]:
        stops = sorted({self.corner, self.flange_edge, self.haunch_edge, self.edge})
        return graded([stop for stop in stops if stop >= self.corner], [(self.corner, 1.5 * self.fine)])

    def _taper_share(self) -> float:
        """Return the share of the way from the corner to the tip at which the outer plate begins to narrow."""
        start = self.outer_plate.taper[0] if self.outer_plate.taper else self.corner
        share = (start - self.corner) / (self.tip - self.corner)
        return 0.0 if share < _GAP / 3 else min(share, 1 - _GAP / 3)

    def _towards_tip(self) -> list[float]:
        """Return the lines across the outer plate, as shares of the way from the welds' toe to its tip."""
        size = self.fine / (self.tip - self.face - self.weld)
        return graded(sorted({0.0, self._taper_share(), 1.0}), [(0, 1.2 * size), (1, 1.2 * size)])

    def _at_tip(self, y: float) -> float:
        """Return the y at which a line from the tube meets the outer plate's tip."""
        half_width = self.beam.width / 2
        moved = {
            self.edge: max(self.outer_plate.taper[1] / 2, half_width) if self.outer_plate.taper else self.edge,
            self.haunch_edge: half_width + self.outer_plate.haunch_width,
            self.flange_edge: half_width,
        }
        kept = max(line for line in self.stations[False] if line < self.flange_edge)
        at_root, at_tip = np.array(sorted({0.0: 0.0, kept: kept, **moved}.items())).T
        return float(np.interp(y, at_root, at_tip))

    # Cells

    def _patch(
        self, place: Callable[[float, float], Point], outwards: Sequence[float], across: Sequence[float], swap: bool
    ) -> Iterator[Array]:
        """Yield the points of each cell of a patch. ``swap`` exchanges x and y, which takes the front to the side."""
        for (a, b), (c, d) in product(spans(outwards, self.refinement), spans(across, self.refinement)):
            start, stop = (d, c) if swap else (c, d)
            points = [place(a + (b - a) * (ξ + 1) / 2, start + (stop - start) * (η + 1) / 2) for ξ, η in QUAD]
            yield np.array(points)[:, ::-1] if swap else np.array(points)

    def _tube(self, on_side: bool) -> Iterator[Cell]:
        stations = self.stations[on_side]
        # Two bricks through the wall, since the two Gauss points of one overrate its plastic moment by 15 %.
        layers = [-self.wall, -self.wall / 2, 0.0]
        innermost = len(spans(stations, self.refinement))
        for index, points in enumerate(self._patch(self._on_contour, layers, stations, on_side)):
            yield Cell("wall", points, on_side, wet=(-1,) if index < innermost else ())
        if self.weld:
            welds = self._patch(self._on_contour, [0, self.weld], stations, on_side)
            feet = self._patch(lambda _, station: self._on_contour(0, station), [0, 1], stations, on_side)
            yield from (Cell("weld", points, on_side, roots) for points, roots in zip(welds, feet, strict=True))

    def _doubler(self) -> Iterator[Cell]:
        """Yield the doubler's cells. It ends at the nearest station, and is as thick as keeps its area."""
        if not self.joint.doubler_area:
            return
        half_width = min(self.joint.doubler_width / 2, self.flat)
        last = min(self.stations[True][1:], key=lambda station: abs(station - half_width))
        covered = [station for station in self.stations[True] if station <= last]
        thickness = self.joint.doubler_area / 4 / self._on_contour(0, last)[1]

        def place(offset: float, station: float) -> Point:
            x, y = self._on_contour(0, station)
            return x + offset, y

        yield from (Cell("doubler", points, True) for points in self._patch(place, [0, thickness], covered, True))

    def _outside(self) -> Iterator[Cell]:
        if not self.joint.outer_plate:
            under_flange = [station for station in self.stations[False] if station <= self.flange_edge]
            yield from (Cell("flange", points) for points in self._patch(self._ahead, [0, 1], under_flange, False))
            return
        across = self.stations[False] + self._beyond_corner()[1:]
        ahead = self._patch(self._ahead, self._towards_tip(), across, False)
        yield from (Cell("outer_plate", points) for points in ahead)
        beside = self._patch(self._beside, self._beyond_corner(), self.stations[True], True)
        yield from (Cell("outer_plate", points, True) for points in beside)

    def _ahead(self, share: float, y: float) -> Point:
        root = self._on_contour(self.weld, y)[0] if y < self.corner else self.corner
        narrowed = max(share - self._taper_share(), 0.0) / (1 - self._taper_share())
        return root + (self.tip - root) * share, y + (self._at_tip(y) - y) * narrowed

    def _beside(self, line: float, station: float) -> Point:
        root = self._on_contour(self.weld, station)[0]
        return root + (self.edge - root) * (line - self.corner) / (self.edge - self.corner), station

    def _beam(self) -> Iterator[Cell]:
        toe = self.tip + self.outer_plate.haunch_length
        along = graded(sorted({self.tip, toe, self.end}), [(self.tip, self.fine), (toe, self.fine)])
        across = self.stations[False] + self._beyond_corner()[1:]
        flange = self._patch(
            lambda x, y: (x, self._at_tip(y)), along, [y for y in across if y <= self.flange_edge], False
        )
        yield from (Cell("flange", points) for points in flange)

        def on_haunch(x: float, y: float) -> Point:
            half_width = self.beam.width / 2
            return x, half_width + (self._at_tip(y) - half_width) * (toe - x) / self.outer_plate.haunch_length

        widened = [y for y in across if self.flange_edge <= y <= self.haunch_edge]
        haunch = self._patch(on_haunch, [x for x in along if x <= toe], widened, False)
        yield from (Cell("haunch", points) for points in haunch)

    def _inside(self, inner_plate: InnerPlate, on_side: bool) -> Iterator[Cell]:
        """Yield the inner plate's cells, in rays from the opening to the wall, or to crossing plates and along each."""
        stations = [station for station in self.stations[on_side] if station <= self._arm(on_side)]
        crossing = self._on_contour(-self.wall, self._arm(not on_side))[1] if inner_plate.arms else self.face
        hole = inner_plate.opening / 2

        def on_rim(radius: float, station: float) -> Point:
            x, y = on_arm(0, station)
            return radius * cos(atan2(y, x)), radius * sin(atan2(y, x))

        def on_arm(share: float, station: float) -> Point:
            x, y = self._on_contour(-self.wall, station)
            start = min(x, crossing)
            return start + (x - start) * share, y

        patch = partial(self._patch, across=stations, swap=on_side)
        rays = patch(lambda share, at: _between(on_rim(hole, at), on_arm(0, at), share), self._along_rays(inner_plate))
        yield from (Cell("inner_plate", points, on_side) for points in rays)
        if crossing < self._corner(-self.wall) - _GAP * self.wall / 2:
            yield from (Cell("inner_plate", points, on_side) for points in patch(on_arm, [0, 0.35, 0.75, 1]))
        if inner_plate.sleeve:
            lining = list(patch(on_rim, [hole - inner_plate.sleeve[0], hole]))
            each = len(lining) // self.refinement
            for index, points in enumerate(lining):
                wet = (-1,) * (index < each) + (1,) * (index >= len(lining) - each)
                yield Cell("sleeve", points, on_side, wet=wet)

    def _along_rays(self, inner_plate: InnerPlate) -> list[float]:
        size = self.fine / (self.face - self.wall - inner_plate.opening / 2)
        return graded([0.0, 1.0], [(1, 1.5 * size), (0, 2 * size if inner_plate.opening else 1.0)])


def _between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share
