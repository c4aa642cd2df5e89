"""A plane frame with a loose part or a mechanism is refused, and the error names the place."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

import networkx as nx
import numpy as np

from ...springs._core import Array, InputError
from .graph import Member, Node
from .layout import Layout

# A motion that strains the pins by under this share of what the stiffest one does is free.
_FREE = 1e-11
_MOVES = 1e-3


def require_sound(layout: Layout) -> None:
    """Refuse a plane frame that is in pieces, has a free end, hangs from above or is a mechanism."""
    _require_one_frame(layout)
    _require_no_free_end(layout)
    _require_floors_on_columns(layout)
    if moving := _mechanism(layout):
        more = f" and {len(moving) - 1} more points" if len(moving) > 1 else ""
        raise InputError(
            f"the frame is a mechanism: nothing holds {moving[0].name}{more} in place; give a connection that is "
            'not "pinned", a base that takes moment, or a column that was left out',
            "frame.connection",
        )


def _first(nodes: set[Node]) -> Node:
    return min(nodes, key=lambda node: (not node.y, node.y, node.x))


def _pieces(members: Iterable[Member], nodes: Iterable[Node] = ()) -> list[set[Node]]:
    """Return the groups of nodes that these members join."""
    graph = nx.Graph()
    graph.add_nodes_from(nodes)
    graph.add_edges_from((member.start, member.end) for member in members)
    return list(nx.connected_components(graph))


def _require_one_frame(layout: Layout) -> None:
    parts = sorted(_pieces(layout.members, layout.nodes), key=len, reverse=True)
    for part in parts:
        if all(node.y for node in part):
            remedy = f"the part at {_first(part).name} is loose: no column leads from it to the ground; give it one"
            raise InputError(remedy, "frame.column")
    if len(parts) > 1:
        remedy = (
            f"the part at {_first(parts[-1]).name} is loose: no beam ties it to the rest; give one, or run it alone"
        )
        raise InputError(remedy, "frame.beam")


def _require_no_free_end(layout: Layout) -> None:
    meeting = Counter(end.node for member in layout.members for end in member.ends)
    for member in layout.members:
        for node in (member.start, member.end):
            if node.y and meeting[node] == 1:
                remedy = f'the {member.name} is loose: nothing meets it at {node.name}; write "none" for it too'
                raise InputError(remedy, f"frame.{member.kind}")


def _require_floors_on_columns(layout: Layout) -> None:
    """Refuse a floor that hangs. It would put its columns in tension, which gravity's loads do not allow for."""
    for piece in _pieces(member for member in layout.members if member.kind == "beam"):
        if not any("below" in layout.around(node) for node in piece):
            remedy = f"the beams at {_first(piece).name} hang from above, with no column under them; give one"
            raise InputError(remedy, "frame.column")


class _Bodies(NamedTuple):
    """Members that are joined by moment move as one rigid body, with three degrees of freedom."""

    of_node: dict[Node, int]
    dofs: int
    size: float

    def motion(self, body: int, at: Node) -> Array:
        """Return three rows, which say how a body's DOFs move a place along x and along y, and turn it."""
        rows = np.zeros((3, self.dofs))
        rows[:, 3 * body : 3 * body + 3] = np.array([[1, 0, -at.y / self.size], [0, 1, at.x / self.size], [0, 0, 1]])
        return rows

    def own_motion(self, node: Node) -> Array:
        return self.motion(self.of_node[node], node)


def _mechanism(layout: Layout) -> list[Node]:
    """Return the nodes that can move with no member strained."""
    groups = _pieces((each for each in layout.members if not any(end.released for end in each.ends)), layout.nodes)
    of_node = {node: body for body, group in enumerate(groups) for node in group}
    bodies = _Bodies(of_node, 3 * len(groups), max(max(node.x, node.y) for node in layout.nodes))

    held = np.vstack(list(_restraints(layout, bodies)))
    strains, motions = np.linalg.eigh(held.T @ held)
    free = motions[:, strains < _FREE * strains[-1]]
    if not free.size:
        return []
    moved = {node: np.abs(bodies.own_motion(node)[:2] @ free).max() for node in layout.nodes}
    return [node for node, distance in moved.items() if distance > _MOVES * max(moved.values())]


def _restraints(layout: Layout, bodies: _Bodies) -> Iterator[Array]:
    for node in layout.nodes:
        if node.support in ("fixed", "pinned"):
            yield bodies.own_motion(node)[: 3 if node.support == "fixed" else 2]
    for member in layout.members:
        pins = [end.node for end in member.ends if end.released]
        if len(pins) == 2:
            yield np.array([member.direction]) @ (bodies.own_motion(member.start) - bodies.own_motion(member.end))[:2]
        elif pins:
            body = bodies.of_node[member.far_from(pins[0])]
            yield (bodies.own_motion(pins[0]) - bodies.motion(body, pins[0]))[:2]
