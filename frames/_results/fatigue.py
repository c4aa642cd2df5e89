"""These functions find each spring's fatigue index, and when it passed its curves."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Literal

import numpy as np

from ...springs._core import Array
from ...springs._hinges import Endurance
from ...springs._hysteresis import Fatigue, reversals
from .._components import SpringResponse, intact, planes_of
from .event_types import FatigueCrossing, Response


def _rotations(spring: SpringResponse) -> Iterator[Array]:
    """Yield a spring's rotation at each point where fatigue is counted, up to any failure."""
    rotations = [each.rotation[intact(spring.history)] for each in planes_of(spring.history)]
    for factors in spring.fatigue_points:
        yield np.sum([factor * rotation for factor, rotation in zip(factors, rotations, strict=True)], axis=0)


def _index(rotation: Array, capacity: float, exponent: float) -> float:
    """Return Miner's sum at the history's end."""
    fatigue = Fatigue(capacity, exponent, float(rotation[0]))
    return max(fatigue.move_to(turn) for turn in rotation[reversals(rotation)].tolist())


def _crossing_point(rotation: Array, capacity: float, exponent: float) -> int | None:
    """Find where the sum comes to 1. The turning points tell the leg, and only that is followed point by point."""
    turns = reversals(rotation)
    by_turns = Fatigue(capacity, exponent, float(rotation[0]))
    leg = next((number for number, i in enumerate(turns) if by_turns.move_to(float(rotation[i])) >= 1), None)
    if leg is None:
        return None
    fatigue = Fatigue(capacity, exponent, float(rotation[0]))
    points = [*turns[: leg - 1], *range(turns[leg - 1], turns[leg] + 1)]
    return next((i for i in points if fatigue.move_to(float(rotation[i])) >= 1), None)


def with_fatigue(spring: SpringResponse) -> SpringResponse:
    """Return the spring with the fatigue indices in its history. A base has none."""
    endurance = spring.endurance
    if not (endurance and spring.spring.endurance):
        return spring
    index = max(_index(rotation, endurance.capacity, endurance.exponent) for rotation in _rotations(spring))
    history = replace(
        spring.history,
        fatigue_index=index,
        fatigue_index_by_tests=index * (endurance.capacity / endurance.test_capacity) ** endurance.exponent,
        fatigue_capacity=spring.spring.endurance.capacity,
        fatigue_standing=endurance.standing,
    )
    return spring._replace(history=history)


def fatigue_crossings(springs: Iterable[SpringResponse], response: Response) -> tuple[FatigueCrossing, ...]:
    """Return each time that a spring passed a curve, in order."""
    found = []
    for each in springs:
        if not each.endurance or (each.history.fatigue_index or 0) < 1:
            continue
        for curve, capacity in _capacities(each.endurance).items():
            points = (_crossing_point(rotation, capacity, each.endurance.exponent) for rotation in _rotations(each))
            i = min((point for point in points if point is not None), default=None)
            if i is not None:
                when = (*response.at(i), response.largest_drift(i))
                found.append(FatigueCrossing(each.spring.name, each.spring.kind, curve, *when))
    return tuple(sorted(found, key=lambda crossing: (crossing.index, crossing.kind)))


def _capacities(endurance: Endurance) -> dict[Literal["design", "test", "given"], float]:
    if endurance.standing == "given":
        return {"given": endurance.capacity}
    return {"design": endurance.capacity, "test": endurance.test_capacity}
