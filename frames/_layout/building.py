"""A building has a plane frame along each line of its grid, and a rigid floor at each level."""

from collections.abc import Iterator
from dataclasses import replace

from .._input import Building, pick
from .floor_masses import FloorMass, doubts_about_floors, floor_mass
from .graph import SIDES, Corner, Floor, GridLine, Member, MemberEnd, Node, foot_on
from .grid import Grid, Place
from .layout import BuildingLayout, FrameKeys, Layout

_KEYS = FrameKeys(
    span="bays_{}", height="storeys", weight="floor_weight", line_load="beam_load_{}", mass="floor_weight"
)

_Nodes = dict[Place, tuple[Node, Node]]
"""Each place has a node in the frame along x, and one in that along y."""


def lay_out_building(frame: Building) -> Layout:
    """Lay out a building, which is pushed by its roof's centre of mass."""
    grid = Grid(frame)
    nodes: _Nodes = {place: (_foot(grid, place, 0), _foot(grid, place, 1)) for place in grid.places(-1)}
    in_order: list[Node] = []
    members: list[Member] = []
    floors = []
    for storey in range(len(grid.levels)):
        mass = floor_mass(grid, storey)
        stops = [place for place in grid.places(storey) if not grid.is_passed(place)]
        for place in stops:
            along_x = replace(_node(grid, place, 0), weight=mass.weights[place], mass=mass.masses[place])
            nodes[place] = (along_x, _node(grid, place, 1))
            in_order += nodes[place]
        in_storey = [member for place in stops for member in _members(grid, nodes, place)]
        in_order += [member.start for member in in_storey]
        members += in_storey
        floors.append(_floor(grid, nodes, storey, mass))
    return BuildingLayout(
        members=tuple(members),
        floors=tuple(floors),
        keys=_KEYS,
        p_delta=frame.p_delta,
        nodes=tuple(in_order),
        results_by_storey=True,
        two_way=frame.two_way,
        doubts=tuple(doubts_about_floors(grid)),
        planes={node: pair for pair in nodes.values() for node in pair},
    )


def _foot(grid: Grid, place: Place, axis: int) -> Node:
    foot = foot_on(pick(grid.frame.base, place.j, place.i), place.name, grid.in_plan(place)[axis])
    return replace(foot, line=grid.line(place, axis), grid=place.numbers)


def _node(grid: Grid, place: Place, axis: int) -> Node:
    line = grid.line(place, axis)
    node = Node(place.name, grid.in_plan(place)[axis], grid.levels[place.storey], line=line, grid=place.numbers)
    takes_moment = any(grid.connection(place, beam, axis) is not None for beam in grid.beams_at(place, axis))
    if not (takes_moment and grid.has_column(place)):
        return replace(node, support="plain")
    return replace(node, panel=grid.of_joint("panel", place), panel_name=f"panel, {node.name}")


def _members(grid: Grid, nodes: _Nodes, place: Place) -> Iterator[Member]:
    """Lay out the column under a place, and the beams that start there."""
    for axis in (0, 1):
        if grid.column(place) is not None:
            yield _column(grid, nodes, place, axis)
        if grid.beam(place, axis) is not None:
            yield _beam(grid, nodes, place, axis)


def _column(grid: Grid, nodes: _Nodes, top: Place, axis: int) -> Member:
    foot = top.above(-1)
    while foot not in nodes:
        foot = foot.above(-1)
    first = foot.storey + 1
    ends = (
        MemberEnd(nodes[foot][axis], f"column, storey {first + 1}, {top.lines}, foot"),
        MemberEnd(nodes[top][axis], f"column, storey {top.storey + 1}, {top.lines}, top"),
    )
    storeys = f"storey {first + 1}" if first == top.storey else f"storeys {first + 1} to {top.storey + 1}"
    name = f"column, {storeys}, {top.lines}"
    return Member(name, "column", grid.column(top) or "", ends, storeys=range(first, top.storey + 1))


def _beam(grid: Grid, nodes: _Nodes, start: Place, axis: int) -> Member:
    def end_at(joint: Place, side: str, bay: Place) -> MemberEnd:
        connection = grid.connection(joint, bay, axis)
        place = f"{joint.name}, {SIDES[axis][side]}"
        names = (f"beam, {place}", f"connection, {place}")
        return MemberEnd(nodes[joint][axis], *names, connection or "rigid", released=connection is None)

    end = grid.next_stop(start, axis, 1)
    ends = (end_at(start, "right", start), end_at(end, "left", end.beside(axis, -1)))
    name = f"beam, {start.name} to {end.lines}"
    return Member(name, "beam", grid.beam(start, axis) or "", ends, grid.of_beam("beam_load", start, axis))


def _floor(grid: Grid, nodes: _Nodes, storey: int, mass: FloorMass) -> Floor:
    places = [place for place in grid.places(storey) if place in nodes and grid.is_on_floor(place)]
    x, y = mass.centre
    centre = Node(f"the centre of mass of floor {storey + 1}", x, grid.levels[storey], "free", line=GridLine(0, y))
    columns = [_column_to(grid, place) for place in places if grid.column(place) is not None]
    on_floor = tuple(node for place in places for node in nodes[place])
    return Floor(on_floor, centre, inertia=mass.inertia, corners=_outermost(columns))


def _column_to(grid: Grid, top: Place) -> Corner:
    """Return the column under a place. It stands on the first floor below that reaches it."""
    foot = top.above(-1)
    while foot.storey >= 0 and not grid.is_on_floor(foot):
        foot = foot.above(-1)
    return Corner(*grid.in_plan(top), foot.storey)


def _outermost(columns: list[Corner]) -> tuple[Corner, ...]:
    """Keep the columns that end both their lines, among those on one floor. All the corners of their hull do."""

    def ends_its_line(column: Corner, axis: int) -> bool:
        on_line = [other[axis] for other in columns if (other[1 - axis], other.foot) == (column[1 - axis], column.foot)]
        return column[axis] in (min(on_line), max(on_line))

    return tuple(column for column in columns if ends_its_line(column, 0) and ends_its_line(column, 1))
