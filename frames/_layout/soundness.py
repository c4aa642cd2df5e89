"""Refuses a graph with a loose part or a mechanism, by name."""

from collections.abc import Iterator
from typing import NamedTuple

import networkx as nx
import numpy as np

from ...springs._core import Array, InputError
from .layout import Node

# A motion that strains the pins by under this share of what the stiffest one does is free.
_FREE = 1e-11
_MOVES = 1e-3


def require_sound(graph: nx.DiGraph, floors: list[list[Node]]) -> None:
    """``floors`` holds the points of each floor at which a beam ends."""
    for number, points in enumerate(floors, 1):
        if not points:
            raise InputError(f"floor {number} has no beam; give it one, or take the floor out of storeys", "frame.beam")
    _require_one_frame(graph)
    _require_no_free_end(graph)
    _require_floors_on_columns(graph)
    if moving := _mechanism(graph):
        more = f" and {len(moving) - 1} more points" if len(moving) > 1 else ""
        raise InputError(
            f"the frame is a mechanism: nothing holds {moving[0].name}{more} in place; give a connection that is "
            'not "pinned", a base that takes moment, or a column that was left out',
            "frame.connection",
        )


def _first(points: set[Node]) -> Node:
    return min(points, key=lambda point: (not point.y, point.y, point.x))


def _require_one_frame(graph: nx.DiGraph) -> None:
    parts = sorted(nx.weakly_connected_components(graph), key=len, reverse=True)
    for part in parts:
        if all(point.y for point in part):
            remedy = f"the part at {_first(part).name} is loose: no column leads from it to the ground; give it one"
            raise InputError(remedy, "frame.column")
    if len(parts) > 1:
        remedy = (
            f"the part at {_first(parts[-1]).name} is loose: no beam ties it to the rest; give one, or run it alone"
        )
        raise InputError(remedy, "frame.beam")


def _require_no_free_end(graph: nx.DiGraph) -> None:
    for start, end, bar in graph.edges(data="bar"):
        for point in (start, end):
            if point.y and graph.degree(point) == 1:
                remedy = f'the {bar.name} is loose: nothing meets it at {point.name}; write "none" for it too'
                raise InputError(remedy, f"frame.{bar.kind}")


def _require_floors_on_columns(graph: nx.DiGraph) -> None:
    """A floor that hangs would put its columns in tension, which gravity's loads do not allow for."""
    beams = nx.Graph([(start, end) for start, end, bar in graph.edges(data="bar") if bar.kind == "beam"])
    for piece in nx.connected_components(beams):
        if not any(other.y < point.y for point in piece for other in graph.predecessors(point)):
            remedy = f"the beams at {_first(piece).name} hang from above, with no column under them; give one"
            raise InputError(remedy, "frame.column")


class _Bodies(NamedTuple):
    """Members that are joined by moment move as one rigid body, with three freedoms."""

    of_point: dict[Node, int]
    dofs: int
    size: float

    def motion(self, body: int, at: Node) -> Array:
        """Three rows: how a body's freedoms move a place along x and along y, and turn it."""
        rows = np.zeros((3, self.dofs))
        rows[:, 3 * body : 3 * body + 3] = np.array([[1, 0, -at.y / self.size], [0, 1, at.x / self.size], [0, 0, 1]])
        return rows

    def own_motion(self, point: Node) -> Array:
        return self.motion(self.of_point[point], point)


def _mechanism(graph: nx.DiGraph) -> list[Node]:
    """The points that can move with no member strained."""
    joined = nx.Graph()
    joined.add_nodes_from(graph)
    joined.add_edges_from(ends for *ends, bar in graph.edges(data="bar") if not any(end.released for end in bar.ends))
    groups = list(nx.connected_components(joined))
    of_point = {point: body for body, group in enumerate(groups) for point in group}
    bodies = _Bodies(of_point, 3 * len(groups), max(max(point.x, point.y) for point in graph))

    held = np.vstack(list(_restraints(graph, bodies)))
    strains, motions = np.linalg.eigh(held.T @ held)
    free = motions[:, strains < _FREE * strains[-1]]
    if not free.size:
        return []
    moved = {point: np.abs(bodies.own_motion(point)[:2] @ free).max() for point in graph}
    return [point for point, distance in moved.items() if distance > _MOVES * max(moved.values())]


def _restraints(graph: nx.DiGraph, bodies: _Bodies) -> Iterator[Array]:
    for point in graph:
        if point.support in ("fixed", "pinned"):
            yield bodies.own_motion(point)[: 3 if point.support == "fixed" else 2]
    for start, end, bar in graph.edges(data="bar"):
        if all(each.released for each in bar.ends):
            yield (bodies.own_motion(start) - bodies.own_motion(end))[:1]
        elif any(each.released for each in bar.ends):
            pin, other = (start, end) if bar.ends[0].released else (end, start)
            yield (bodies.own_motion(pin) - bodies.motion(bodies.of_point[other], pin))[:2]
