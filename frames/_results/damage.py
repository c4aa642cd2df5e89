"""When each spring lost a fifth of its strength or fractured, and so the frame's final state."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...springs._core import Array, Sheet
from ...springs._hinges import calibrated_hinge
from ...springs._hysteresis import STRENGTH_LEFT, Degrading, Deteriorating, Law, strength_loss
from .._analysis import BY_MOMENT, Mode, Trace
from .._assembly import BuiltFrame
from .._design import FrameMember
from .histories import Failure, FinalState, Response, SpringHistory, intact, order_of, planes_of
from .twins import along_its_bending, told_springs

# A curve that seems to have lost a fifth is believed once wear has taken this share.
_WORN = 0.1
# Near its squash load a column has too little strength to divide its curve by.
_LEAST_AXIAL_SHARE = 0.1


class _Judged(NamedTuple):
    """A spring, with what decides its end."""

    spring: SpringHistory
    law: Law | None
    ultimate_moment: float | None = None
    axial_share: Array | None = None
    """What its axial force makes of a calibrated column's strength, at each point."""


def _judged(built: BuiltFrame, trace: Trace, springs: dict[str, SpringHistory]) -> Iterator[_Judged]:
    for member, element, *_ in built.members:
        axial_share = None
        if member.bar.kind == "column" and member.model == "calibrated":
            axial_share = member.strength_share(trace.recording.compression(element))
        for end in member.ends:
            if end.spring and end.spring.name in springs:
                yield _Judged(springs[end.spring.name], end.spring.law, end.spring.ultimate_moment)
            if not end.pinned and (hinge := springs.get(end.names.hinge_name)):
                yield _Judged(hinge, member.hinge, axial_share=axial_share)
        yield from (_Judged(springs[name], member.hinge) for name, _ in member.span_hinges)
    for joint, *_ in built.panels:
        yield _Judged(springs[joint.point.panel_name], joint.panel.law)


def _buckling_point(judged: _Judged, law: Degrading, trace: Trace) -> int | None:
    """Where its curve shows the loss; or where it could no longer reach four fifths of its peak, if it were asked."""
    histories = [trace.strengths[each.name] for each in planes_of(judged.spring) if each.name in trace.strengths]
    commits, strengths = np.array(histories[0] if histories else [(0, 1.0)]).T
    strength = strengths[np.searchsorted(commits, trace.rows, side="right") - 1]
    worn = strength <= (1 - _WORN) * np.maximum.accumulate(strength)
    if not worn.any():
        return None
    share = 1.0 if judged.axial_share is None else judged.axial_share.clip(_LEAST_AXIAL_SHARE)
    rotation, moment = (values / share for values in along_its_bending(judged.spring))
    _, most = law.points[-1]
    out_of_reach = most * strength < STRENGTH_LEFT * np.maximum.accumulate(np.abs(moment))
    return _first(worn & (strength_loss(rotation, moment) | out_of_reach))


def _first(flags: NDArray[np.bool_]) -> int | None:
    return int(flags.argmax()) if flags.any() else None


def _ends_of(judged: _Judged, trace: Trace) -> Iterator[tuple[int | None, Mode, str]]:
    spring, law, ultimate_moment, _ = judged
    if isinstance(law, Degrading):
        yield _buckling_point(judged, law, trace), "buckling", "lost a fifth of its strength by local buckling"
    if isinstance(law, Deteriorating):
        yield _first(strength_loss(*along_its_bending(spring))), "strength_loss", "lost a fifth of its strength"
    if ultimate_moment:
        yield _first(np.abs(spring.moment) > ultimate_moment), "fracture", BY_MOMENT


def end_states(
    built: BuiltFrame,
    trace: Trace,
    springs: tuple[SpringHistory, ...],
    failures: tuple[Failure, ...],
    response: Response,
) -> tuple[FinalState, ...]:
    """Each time that a spring lost a fifth of its strength or fractured, in order."""
    by_name = {spring.name: spring for spring in told_springs(built.structure, springs).values()}
    found = {(failure.name, failure.mode, failure.cause): failure.index for failure in failures}
    for judged in _judged(built, trace, by_name):
        name = judged.spring.name
        for index, mode, cause in _ends_of(judged, trace):
            if index is not None and index < (judged.spring.failed_at or len(response.drift)):
                found[name, mode, cause] = index
    states = [
        FinalState(name, by_name[name].kind, cause, *response.at(i), response.largest_drift(i), mode=mode)
        for (name, mode, cause), i in found.items()
    ]
    return tuple(sorted(states, key=order_of))


def would_buckle_at(member: FrameMember, spring: SpringHistory) -> int | None:
    """The point at which a calibrated end would begin to buckle, had it turned as this one did."""
    plastic = np.array([each.rotation - each.moment / each.stiffness for each in planes_of(spring)])
    plastic = plastic[:, intact(spring, 0)]
    keys = calibrated_hinge(member.part, member.shear_span, member.axial_load, Sheet()).keys
    furthest = np.maximum.accumulate(np.linalg.norm(plastic, axis=0))
    travel = np.cumsum(np.linalg.norm(np.diff(plastic, prepend=plastic[:, :1]), axis=0))
    return _first(furthest + keys.cyclic_weight * (travel - furthest) > keys.buckling_rotation)
