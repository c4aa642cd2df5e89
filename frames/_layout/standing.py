"""A building with a loose part or a mechanism is refused, and the error names the place."""

from collections.abc import Hashable, Iterator

import numpy as np

from ...springs._core import InputError
from .graph import AXES, Member, Node
from .layout import Layout

# Every DOF is held by a spring this slight. One that then moves a hundredth of its inverse has nothing else.
_SLIGHT = 1e-11
_FREE = 0.01

_Terms = list[tuple[Hashable, float]]
"""This is a sum of degrees of freedom, each with its factor."""


def require_standing(layout: Layout) -> None:
    """Require that each column leads to a floor, that each load reaches a column, and that nothing is free to move."""
    for node in (node for node in layout.places if node.y):
        sides = layout.around(node)
        name = node.place
        if node not in layout.floor_of and len(sides) == 1:
            (member,) = sides.values()
            remedy = f'the {member.name} is loose: nothing meets it at {name}; write "none" for it too'
            raise InputError(remedy, "frame.column")
        if "below" not in sides and not layout.carriers(node):
            raise InputError(
                f"no column stands under {name}, or under a beam that leads to it; give one", "frame.column"
            )
    if moving := _mechanism(layout):
        remedy = 'give a connection that is not "pinned", a base that takes moment, or a column that was left out'
        raise InputError(f"the building is a mechanism: nothing holds {moving} in place; {remedy}", "frame.connection")


class _Strains:
    """Each member's stretch and end rotations, from the floors' displacements and the points' own."""

    def __init__(self, layout: Layout) -> None:
        self.floors = {node: number for number, floor in enumerate(layout.floors, 1) for node in floor.nodes}
        self.size = min(member.length for member in layout.members)

    def of(self, member: Member) -> Iterator[_Terms]:
        cos, sin = member.direction
        chord = _times(self._relative(member, -sin, cos), self.size / member.length)
        for end in member.ends:
            if not (end.released or end.node.support == "pinned"):
                yield [*_times(chord, -1), *([((end.node, "turn"), 1.0)] if end.node.y else [])]
        if sin:  # a rigid floor does not let a level member stretch
            yield self._relative(member, cos, sin)

    def _relative(self, member: Member, of_sway: float, of_rise: float) -> _Terms:
        """Return the displacement of a member's end against its start, along a direction in its plane."""
        terms = []
        for node, sign in ((member.end, 1), (member.start, -1)):
            terms += [*_times(self._sway(node), sign * of_sway), *_times(self._rise(node), sign * of_rise)]
        return [(dof, factor) for dof, factor in terms if factor]

    def displacements(self, node: Node) -> _Terms:
        return [*self._rise(node), *self._sway(node)]

    def _rise(self, node: Node) -> _Terms:
        return [(node.place, 1.0)] if node.y else []

    def _sway(self, node: Node) -> _Terms:
        if node not in self.floors:
            return [(node.name, 1.0)] if node.y else []
        number = self.floors[node]
        lever = node.line.at / self.size * (1 if node.line.axis else -1)
        return [(f"floor {number} along {AXES[node.line.axis]}", 1.0), (f"floor {number}", lever)]


def _times(terms: _Terms, factor: float) -> _Terms:
    return [(dof, factor * value) for dof, value in terms]


def _mechanism(layout: Layout) -> str | None:
    """Name a displacement that strains no member, if there is one. A rotation that nothing uses does no harm."""
    from scipy import sparse  # only now, since it would slow every command down
    from scipy.sparse.linalg import splu

    strains = _Strains(layout)
    rows = [terms for member in layout.members for terms in strains.of(member)]
    dofs = {dof: None for terms in rows for dof, _ in terms}
    dofs |= {dof: None for node in layout.floor_of for dof, _ in strains.displacements(node)}
    numbers = {dof: number for number, dof in enumerate(dofs)}
    entries = [(value, row, numbers[dof]) for row, terms in enumerate(rows) for dof, value in terms]
    values, in_rows, in_columns = map(np.array, zip(*entries, strict=True))
    B = sparse.csc_matrix((values, (in_rows, in_columns)), shape=(len(rows), len(numbers)))

    loads = np.random.default_rng(0).uniform(1, 2, len(numbers))
    stiffness = sparse.csc_matrix(B.T @ B + _SLIGHT * sparse.identity(len(numbers)))
    # It is symmetric and positive definite, so it needs no pivoting.
    moved = np.abs(splu(stiffness, "MMD_AT_PLUS_A", diag_pivot_thresh=0).solve(loads))
    named = {dof: moved[number] for dof, number in numbers.items() if isinstance(dof, str)}
    worst = max(named, key=named.__getitem__)
    return worst if named[worst] > _FREE / _SLIGHT else None
