"""These functions find when each spring yielded, and when it failed."""

from collections.abc import Iterable, Iterator
from math import ceil

import numpy as np

from ...springs._core import Array
from ...springs._hysteresis import YIELDED_ROTATION
from .._analysis import Trace
from .._components import SpringHistory, SpringResponse, planes_of, yield_moments
from .event_types import Failure, Response, Yielding

_ROUNDING = 1e-9
# Springs that yield within the same millionth of a step keep their order in the frame.
_SAME_MOMENT = 6


def yield_events(springs: Iterable[SpringResponse], response: Response) -> tuple[Yielding, ...]:
    """Return each spring's first yielding, in order."""
    timed = [
        (when, each.spring)
        for each in springs
        if (when := _yield_point(each.history, each.spring.follows_curve)) is not None
    ]
    indices = np.arange(len(response.drift))
    return tuple(
        Yielding(
            name=spring.name,
            kind=spring.kind,
            drift=float(np.interp(when, indices, response.drift)),
            shear=float(np.interp(when, indices, response.shear)),
            index=ceil(when),
        )
        for when, spring in sorted(timed, key=lambda event: round(event[0], _SAME_MOMENT))
    )


def _demands(spring: SpringHistory) -> Array:
    """Return two rows: a spring's moment and its rotation, each over that at which it counts as yielded."""
    return np.abs([spring.moment, spring.rotation * spring.stiffness / YIELDED_ROTATION]) / yield_moments(spring)


def _yield_point(spring: SpringHistory, by_moment_alone: bool) -> float | None:
    """Return the fractional index at which a spring counts as yielded."""
    by_moment, by_rotation = np.hypot.reduce([_demands(each) for each in planes_of(spring)])
    by_either = by_moment if by_moment_alone else np.maximum(by_moment, by_rotation)
    yielded = np.flatnonzero(by_either >= 1 - _ROUNDING)
    if not len(yielded):
        return None
    i = int(yielded[0])
    if i == 0:
        return 0.0
    share = by_moment if by_moment[i] >= 1 - _ROUNDING else by_either
    return float(np.interp(1, share[i - 1 : i + 1], [i - 1, i]))


def failure_events(trace: Trace, springs: dict[str, SpringResponse], response: Response) -> Iterator[Failure]:
    """Yield each failure, in order. ``springs`` are by their names in the run."""
    for index, failed in trace.failed:
        spring = springs[failed.name].spring
        yield Failure(spring.name, spring.kind, failed.cause, *response.at(index), mode=failed.mode)
