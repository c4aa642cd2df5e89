"""A frame reaches its final state when a spring loses a fifth of its strength, or fractures."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ...springs._core import Array, Sheet
from ...springs._hinges import calibrated_hinge
from ...springs._hysteresis import STRENGTH_LEFT, Degrading, Deteriorating, strength_loss
from .._analysis import BY_MOMENT, Mode, Trace
from .._components import FrameMember, SpringHistory, SpringResponse, intact, planes_of, relative_rotation
from .event_types import Failure, FinalState, Response, order_of

# A curve that seems to have lost a fifth is believed once damage has taken this share.
_DAMAGED = 0.1
# Near its squash load a column has too little strength to divide its curve by.
_LEAST_AXIAL_SHARE = 0.1


def _along_its_bending(spring: SpringHistory) -> tuple[Array, Array]:
    """Return a hinge's rotation and moment in the direction of its largest moment, on the scale of this plane's."""
    if spring.other_plane is None:
        return spring.rotation, spring.moment
    rotations = np.array([relative_rotation(each) for each in planes_of(spring)])
    moments = np.array([each.moment / each.yield_moment[0] for each in planes_of(spring)])
    peak = moments[:, np.hypot(*moments).argmax()]
    angle = np.arctan2(peak[1], peak[0])
    strength = np.array([np.cos(angle), np.sin(angle)]) * spring.yield_moment[0]
    return strength @ rotations / spring.stiffness, strength @ moments


def _buckling_point(judged: SpringResponse, law: Degrading, trace: Trace) -> int | None:
    """Return where its curve shows the loss, or where it could no longer reach four fifths of its peak if asked."""
    commits, strengths = np.array(trace.strengths.get(judged.name_in_run, [(0, 1.0)])).T
    strength = strengths[np.searchsorted(commits, trace.rows, side="right") - 1]
    damaged = strength <= (1 - _DAMAGED) * np.maximum.accumulate(strength)
    if not damaged.any():
        return None
    share = 1.0 if judged.axial_share is None else judged.axial_share.clip(_LEAST_AXIAL_SHARE)
    rotation, moment = (values / share for values in _along_its_bending(judged.history))
    most = law.points[-1][1] * max(law.negative_share, 1)
    out_of_reach = most * strength < STRENGTH_LEFT * np.maximum.accumulate(np.abs(moment))
    return _first(damaged & (strength_loss(rotation, moment) | out_of_reach))


def _first(flags: NDArray[np.bool_]) -> int | None:
    return int(flags.argmax()) if flags.any() else None


def _ends_of(judged: SpringResponse, trace: Trace) -> Iterator[tuple[int | None, Mode, str]]:
    spring = judged.history
    law = judged.spring.law
    if isinstance(law, Degrading):
        yield _buckling_point(judged, law, trace), "buckling", "lost a fifth of its strength by local buckling"
    if isinstance(law, Deteriorating):
        yield _first(strength_loss(*_along_its_bending(spring))), "strength_loss", "lost a fifth of its strength"
    if ultimate_moment := judged.spring.ultimate_moment:
        yield _first(np.abs(spring.moment) > ultimate_moment), "fracture", BY_MOMENT


def end_states(
    trace: Trace, springs: dict[str, SpringResponse], failures: tuple[Failure, ...], response: Response
) -> tuple[FinalState, ...]:
    """Return each time that a spring lost a fifth of its strength or fractured, in order."""
    found = {(failure.name, failure.kind, failure.mode, failure.cause): failure.index for failure in failures}
    for judged in springs.values():
        for index, mode, cause in _ends_of(judged, trace):
            if index is not None and index < (judged.history.failed_at or len(response.drift)):
                found[judged.spring.name, judged.spring.kind, mode, cause] = index
    states = [
        FinalState(name, kind, cause, *response.at(i), response.largest_drift(i), mode=mode)
        for (name, kind, mode, cause), i in found.items()
    ]
    return tuple(sorted(states, key=order_of))


def would_buckle_at(member: FrameMember, spring: SpringHistory) -> int | None:
    """Return the point at which a calibrated end would begin to buckle, had it turned as this one did."""
    plastic = np.array([each.rotation - each.moment / each.stiffness for each in planes_of(spring)])
    plastic = plastic[:, intact(spring, 0)]
    keys = calibrated_hinge(member.part, member.shear_span, member.axial_load, Sheet()).keys
    furthest = np.maximum.accumulate(np.linalg.norm(plastic, axis=0))
    travel = np.cumsum(np.linalg.norm(np.diff(plastic, prepend=plastic[:, :1]), axis=0))
    return _first(furthest + keys.cyclic_weight * (travel - furthest) > keys.buckling_rotation)
