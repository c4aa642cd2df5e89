"""A building: a plane frame along each line of its grid, and a rigid floor at each level."""

from dataclasses import replace

import networkx as nx

from .._input import Building, pick
from .floor_masses import FloorMass, doubts_about_floors, floor_mass
from .grid import Grid, Place
from .layout import SIDES, Corner, Floor, FrameKeys, Layout, Line, Member, MemberEnd, Node, along, foot_on
from .standing import require_standing

_KEYS = FrameKeys(
    span="bays_{}", height="storeys", weight="floor_weight", line_load="beam_load_{}", mass="floor_weight"
)

_Points = dict[Place, tuple[Node, Node]]
"""Along x, and along y."""


def lay_out_building(frame: Building) -> Layout:
    """It is pushed by its roof's centre of mass."""
    grid = Grid(frame)
    points: _Points = {place: (_foot(grid, place, 0), _foot(grid, place, 1)) for place in grid.places(-1)}
    graph = nx.DiGraph()
    floors = []
    for storey in range(len(grid.levels)):
        mass = floor_mass(grid, storey)
        stops = [place for place in grid.places(storey) if not grid.is_passed(place)]
        for place in stops:
            along_x = replace(_point(grid, place, 0), weight=mass.weights[place], mass=mass.masses[place])
            points[place] = (along_x, _point(grid, place, 1))
            graph.add_nodes_from(points[place])
        for place in stops:
            _add_members(graph, grid, points, place)
        floors.append(_floor(grid, points, storey, mass))

    twins = {point: pair[1 - axis] for pair in points.values() for axis, point in enumerate(pair)}
    layout = Layout(
        graph, tuple(floors), _KEYS, frame.p_delta, True, twins, frame.two_way, doubts=tuple(doubts_about_floors(grid))
    )
    require_standing(layout)
    return layout


def _foot(grid: Grid, place: Place, axis: int) -> Node:
    foot = foot_on(pick(grid.frame.base, place.j, place.i), along(place.name, axis), grid.in_plan(place)[axis])
    return replace(foot, line=grid.line(place, axis))


def _point(grid: Grid, place: Place, axis: int) -> Node:
    name = along(place.name, axis)
    point = Node(name, grid.in_plan(place)[axis], grid.levels[place.storey], line=grid.line(place, axis))
    takes_moment = any(grid.connection(place, beam, axis) is not None for beam in grid.beams_at(place, axis))
    if not (takes_moment and grid.has_column(place)):
        return replace(point, support="plain")
    return replace(point, panel=grid.of_joint("panel", place), panel_name=f"panel, {name}")


def _add_members(graph: nx.DiGraph, grid: Grid, points: _Points, place: Place) -> None:
    """The column under a place, and the beams that start there."""
    for axis in (0, 1):
        if grid.column(place) is not None:
            foot = place.above(-1)
            while foot not in points:
                foot = foot.above(-1)
            graph.add_edge(points[foot][axis], points[place][axis], bar=_column(grid, foot, place, axis))
        if grid.beam(place, axis) is not None:
            end = grid.next_stop(place, axis, 1)
            graph.add_edge(points[place][axis], points[end][axis], bar=_beam(grid, place, end, axis))


def _column(grid: Grid, foot: Place, top: Place, axis: int) -> Member:
    first = foot.storey + 1
    ends = (
        MemberEnd(along(f"column, storey {first + 1}, {top.lines}, foot", axis)),
        MemberEnd(along(f"column, storey {top.storey + 1}, {top.lines}, top", axis)),
    )
    storeys = f"storey {first + 1}" if first == top.storey else f"storeys {first + 1} to {top.storey + 1}"
    name = f"column, {storeys}, {top.lines}"
    count = top.storey - foot.storey
    return Member(name, "column", grid.column(top) or "", ends, storey=first, storeys=count, turned=bool(axis))


def _beam(grid: Grid, start: Place, end: Place, axis: int) -> Member:
    def bar_end(joint: Place, side: str, bay: Place) -> MemberEnd:
        connection = grid.connection(joint, bay, axis)
        place = f"{joint.name}, {SIDES[axis][side]}"
        return MemberEnd(f"beam, {place}", f"connection, {place}", connection or "rigid", released=connection is None)

    ends = (bar_end(start, "right", start), bar_end(end, "left", end.beside(axis, -1)))
    name = f"beam, {start.name} to {end.lines}"
    return Member(name, "beam", grid.beam(start, axis) or "", ends, grid.of_beam("beam_load", start, axis))


def _floor(grid: Grid, points: _Points, storey: int, mass: FloorMass) -> Floor:
    places = [place for place in grid.places(storey) if place in points and grid.is_on_floor(place)]
    x, y = mass.centre
    centre = Node(f"the centre of mass of floor {storey + 1}", x, grid.levels[storey], "free", line=Line(0, y))
    columns = [_column_to(grid, place) for place in places if grid.column(place) is not None]
    on_floor = tuple(point for place in places for point in points[place])
    return Floor(on_floor, centre, inertia=mass.inertia, corners=_outermost(columns))


def _column_to(grid: Grid, top: Place) -> Corner:
    """It stands on the first floor below that reaches it."""
    foot = top.above(-1)
    while foot.storey >= 0 and not grid.is_on_floor(foot):
        foot = foot.above(-1)
    return Corner(*grid.in_plan(top), foot.storey)


def _outermost(columns: list[Corner]) -> tuple[Corner, ...]:
    """Of those that stand on one floor, the ones that end both their lines. All the corners of their hull do."""

    def ends_its_line(column: Corner, axis: int) -> bool:
        on_line = [other[axis] for other in columns if (other[1 - axis], other.foot) == (column[1 - axis], column.foot)]
        return column[axis] in (min(on_line), max(on_line))

    return tuple(column for column in columns if ends_its_line(column, 0) and ends_its_line(column, 1))
