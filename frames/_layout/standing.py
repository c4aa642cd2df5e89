"""Refuses a building with a loose part or a mechanism, by name."""

from collections.abc import Hashable, Iterator

import numpy as np

from ...springs._core import InputError
from .layout import AXES, Layout, Member, Node, place_of

# Every freedom is held by a spring this slight. One that then moves a hundredth of its inverse has nothing else.
_SLIGHT = 1e-11
_FREE = 0.01

_Terms = list[tuple[Hashable, float]]
"""A sum of freedoms, each with its factor."""


def require_standing(layout: Layout) -> None:
    """Each column leads to a floor, each floor's load to a column, and nothing moves with no member strained."""
    on_floors = set(layout.floor_points)
    for point in layout.graph:
        if not point.y or point.line.axis:
            continue
        sides = layout.around(point)
        name = place_of(point.name)
        if point not in on_floors and len(sides) == 1:
            ((_, bar),) = sides.values()
            remedy = f'the {bar.name} is loose: nothing meets it at {name}; write "none" for it too'
            raise InputError(remedy, "frame.column")
        if "below" not in sides and not layout.carriers(point):
            raise InputError(
                f"no column stands under {name}, or under a beam that leads to it; give one", "frame.column"
            )
    if moving := _mechanism(layout):
        remedy = 'give a connection that is not "pinned", a base that takes moment, or a column that was left out'
        raise InputError(f"the building is a mechanism: nothing holds {moving} in place; {remedy}", "frame.connection")


class _Strains:
    """Each member's stretch and end rotations, from the floors' movements and the points' own."""

    def __init__(self, layout: Layout) -> None:
        self.floors = {point: number for number, floor in enumerate(layout.floors, 1) for point in floor.points}
        self.size = min(abs(end.x - start.x + end.y - start.y) for start, end, _ in layout.bars())

    def of(self, start: Node, end: Node, bar: Member) -> Iterator[_Terms]:
        length = (end.x - start.x + end.y - start.y) / self.size
        across = self._rise if bar.kind == "beam" else self._sway
        sign = 1 if bar.kind == "beam" else -1
        chord = [*_times(across(end), sign / length), *_times(across(start), -sign / length)]
        for point, bar_end in zip((start, end), bar.ends, strict=True):
            if not (bar_end.released or point.support == "pinned"):
                yield [*_times(chord, -1), *([((point, "turn"), 1.0)] if point.y else [])]
        if bar.kind == "column":
            yield [*self._rise(end), *_times(self._rise(start), -1)]

    def movements(self, point: Node) -> _Terms:
        return [*self._rise(point), *self._sway(point)]

    def _rise(self, point: Node) -> _Terms:
        return [(place_of(point.name), 1.0)] if point.y else []

    def _sway(self, point: Node) -> _Terms:
        if point not in self.floors:
            return [(point.name, 1.0)] if point.y else []
        number = self.floors[point]
        lever = point.line.at / self.size * (1 if point.line.axis else -1)
        return [(f"floor {number} along {AXES[point.line.axis]}", 1.0), (f"floor {number}", lever)]


def _times(terms: _Terms, factor: float) -> _Terms:
    return [(dof, factor * value) for dof, value in terms]


def _mechanism(layout: Layout) -> str | None:
    """The name of a movement that strains no member. A rotation that nothing uses does no harm."""
    from scipy import sparse  # only now, since it would slow every command down
    from scipy.sparse.linalg import splu

    strains = _Strains(layout)
    rows = [terms for member in layout.bars() for terms in strains.of(*member)]
    dofs = {dof: None for terms in rows for dof, _ in terms}
    dofs |= {dof: None for point in layout.floor_points for dof, _ in strains.movements(point)}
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
