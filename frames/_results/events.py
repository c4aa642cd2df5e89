"""When each spring yielded, and when it failed."""

from collections.abc import Iterator
from math import ceil

import numpy as np

from ...springs._core import Array
from ...springs._hysteresis import YIELDED_ROTATION, Multilinear
from .._analysis import Trace
from .._design import Structure
from .histories import Failure, Response, SpringHistory, Yielding, yield_moments
from .twins import told_springs

_ROUNDING = 1e-9
# Springs that yield within the same millionth of a step keep their order in the frame.
_SAME_MOMENT = 6


def yield_events(
    structure: Structure, springs: tuple[SpringHistory, ...], drift: Array, shear: Array
) -> tuple[Yielding, ...]:
    """In order."""
    ends = [end for member in structure.members.values() for end in member.ends]
    # A whole curve passes through its yield moment, however far it has turned by then.
    on_curves = {end.names.connection_name for end in ends if end.capacity.curve}
    joints = structure.joints.values()
    on_curves |= {joint.point.panel_name for joint in joints if isinstance(joint.panel.law, Multilinear)}
    timed = [
        (when, spring)
        for spring in told_springs(structure, springs).values()
        if (when := _yield_point(spring, spring.name in on_curves)) is not None
    ]
    indices = np.arange(len(drift))
    return tuple(
        Yielding(
            name=spring.name,
            kind=spring.kind,
            drift=float(np.interp(when, indices, drift)),
            shear=float(np.interp(when, indices, shear)),
            index=ceil(when),
        )
        for when, spring in sorted(timed, key=lambda event: round(event[0], _SAME_MOMENT))
    )


def _demands(spring: SpringHistory) -> Array:
    """Two rows: its moment and its rotation, each over that at which it counts as yielded."""
    return np.abs([spring.moment, spring.rotation * spring.stiffness / YIELDED_ROTATION]) / yield_moments(spring)


def _yield_point(spring: SpringHistory, by_moment_alone: bool) -> float | None:
    """The fractional index at which it counts as yielded."""
    twin = spring.other_plane
    by_moment, by_rotation = np.hypot(_demands(spring), _demands(twin)) if twin else _demands(spring)
    by_either = by_moment if by_moment_alone else np.maximum(by_moment, by_rotation)
    yielded = np.flatnonzero(by_either >= 1 - _ROUNDING)
    if not len(yielded):
        return None
    i = int(yielded[0])
    if i == 0:
        return 0.0
    share = by_moment if by_moment[i] >= 1 - _ROUNDING else by_either
    return float(np.interp(1, share[i - 1 : i + 1], [i - 1, i]))


def failure_events(
    structure: Structure, trace: Trace, springs: tuple[SpringHistory, ...], response: Response
) -> Iterator[Failure]:
    """In order."""
    told = told_springs(structure, springs)
    for index, failed in trace.failed:
        spring = told[failed.name]
        yield Failure(spring.name, spring.kind, failed.cause, *response.at(index), mode=failed.mode)
