"""Each spring's fatigue index, and when it passed its curves."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple

from ...springs._core import Array
from ...springs._hinges import Endurance
from ...springs._hysteresis import Fatigue, reversals
from .._design import Structure
from .histories import FatigueCrossing, Response, SpringHistory, intact, planes_of
from .twins import told_springs


class _Strained(NamedTuple):
    """A spring's curves, and its rotation at each point where fatigue is counted."""

    endurance: Endurance
    rotations: list[Array]


class _Curves(NamedTuple):
    endurance: Endurance
    in_both_planes: tuple[Endurance, list[tuple[float, float]]] | None = None
    """Of a building's column: the curves along x, and the factors on its rotations along x and y at each point."""


def _curves_by_name(structure: Structure) -> dict[str, _Curves]:
    found = {joint.point.panel_name: _Curves(joint.panel_endurance) for joint in structure.joints.values()}
    for member in structure.members.values():
        both = None
        if twin := structure.twin_of(member):
            along_x, along_y = (twin, member) if member.bar.turned else (member, twin)
            both = (along_x.endurance, structure.strained_points(along_x, along_y))
        for end in member.ends:
            found[end.names.hinge_name] = _Curves(member.endurance, both)
            if end.spring and (endurance := member.spring_endurance(end.spring)):
                found[end.spring.name] = _Curves(endurance)
        found |= {name: _Curves(member.span_endurance) for name, _ in member.span_hinges}
    return found


def _strained(spring: SpringHistory, curves: _Curves) -> _Strained:
    if not (curves.in_both_planes and spring.other_plane):
        return _Strained(curves.endurance, [spring.rotation[intact(spring)]])
    endurance, points = curves.in_both_planes
    along_x, along_y = (each.rotation[intact(spring)] for each in sorted(planes_of(spring), key=lambda each: each.name))
    return _Strained(endurance, [x * along_x + y * along_y for x, y in points])


def _all_strained(
    structure: Structure, springs: tuple[SpringHistory, ...]
) -> Iterator[tuple[SpringHistory, _Curves, _Strained]]:
    curves = _curves_by_name(structure)
    for spring in springs:
        if own := curves.get(spring.name):
            yield spring, own, _strained(spring, own)


def _index(rotation: Array, capacity: float, exponent: float) -> float:
    """Miner's sum at the history's end."""
    fatigue = Fatigue(capacity, exponent, float(rotation[0]))
    return max(fatigue.move_to(turn) for turn in rotation[reversals(rotation)].tolist())


def _crossing_point(rotation: Array, capacity: float, exponent: float) -> int | None:
    """The turning points tell in which leg the sum comes to 1, and only that leg is followed point by point."""
    turns = reversals(rotation)
    by_turns = Fatigue(capacity, exponent, float(rotation[0]))
    leg = next((number for number, i in enumerate(turns) if by_turns.move_to(float(rotation[i])) >= 1), None)
    if leg is None:
        return None
    fatigue = Fatigue(capacity, exponent, float(rotation[0]))
    points = [*turns[: leg - 1], *range(turns[leg - 1], turns[leg] + 1)]
    return next((i for i in points if fatigue.move_to(float(rotation[i])) >= 1), None)


def with_fatigue(structure: Structure, springs: tuple[SpringHistory, ...]) -> tuple[SpringHistory, ...]:
    """The springs with their indices. A base has none."""
    judged = {}
    for spring, curves, (endurance, rotations) in _all_strained(structure, springs):
        index = max(_index(rotation, endurance.capacity, endurance.exponent) for rotation in rotations)
        judged[spring.name] = replace(
            spring,
            fatigue_index=index,
            fatigue_index_by_tests=index * (endurance.capacity / endurance.test_capacity) ** endurance.exponent,
            fatigue_capacity=curves.endurance.capacity,
            fatigue_standing=endurance.standing,
        )
    return tuple(judged.get(spring.name, spring) for spring in springs)


def fatigue_crossings(
    structure: Structure, springs: tuple[SpringHistory, ...], response: Response
) -> tuple[FatigueCrossing, ...]:
    """In order."""
    passing = tuple(spring for spring in told_springs(structure, springs).values() if (spring.fatigue_index or 0) >= 1)
    found = []
    for spring, _, (endurance, rotations) in _all_strained(structure, passing):
        for curve, capacity in _capacities(endurance).items():
            points = (_crossing_point(rotation, capacity, endurance.exponent) for rotation in rotations)
            i = min((point for point in points if point is not None), default=None)
            if i is not None:
                found.append(
                    FatigueCrossing(spring.name, spring.kind, curve, *response.at(i), response.largest_drift(i))
                )
    return tuple(sorted(found, key=lambda crossing: (crossing.index, crossing.kind)))


def _capacities(endurance: Endurance) -> dict[Literal["design", "test", "given"], float]:
    if endurance.standing == "given":
        return {"given": endurance.capacity}
    return {"design": endurance.capacity, "test": endurance.test_capacity}
