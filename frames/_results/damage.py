"""What a run did to each spring, and the frame's final state."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...springs._joint import calibrated_hinge
from ...springs._parts import (
    STRENGTH_LEFT,
    Array,
    Buckling,
    Deteriorating,
    Fatigue,
    Law,
    Sheet,
    reversals,
    strength_loss,
)
from .._building import BuiltFrame
from .._design import FrameMember
from .._run import BY_FATIGUE, BY_MOMENT, Trace
from .histories import Failure, FinalState, SpringHistory
from .twins import leading, straining, twin_springs

BY_BUCKLING = "lost a fifth of its strength by local buckling"
# A curve that seems to have lost a fifth is believed once wear has taken this share.
_WORN = 0.1
# Near its squash load a column has too little strength to divide its curve by.
_LEAST_AXIAL_SHARE = 0.1


def fatigue_index(rotation: Array, capacity: float) -> float:
    """Miner's sum at the history's end."""
    fatigue = Fatigue(capacity, float(rotation[0]))
    return max(fatigue.move_to(turn) for turn in rotation[reversals(rotation)].tolist())


def _fatigue_point(rotation: Array, capacity: float) -> int | None:
    """The turning points tell in which leg the sum comes to 1, and only that leg is followed point by point."""
    turns = reversals(rotation)
    by_turns = Fatigue(capacity, float(rotation[0]))
    leg = next((number for number, i in enumerate(turns) if by_turns.move_to(float(rotation[i])) >= 1), None)
    if leg is None:
        return None
    fatigue = Fatigue(capacity, float(rotation[0]))
    points = [*turns[: leg - 1], *range(turns[leg - 1], turns[leg] + 1)]
    return next((i for i in points if fatigue.move_to(float(rotation[i])) >= 1), None)


class _Judged(NamedTuple):
    """A spring, with what decides its end."""

    spring: SpringHistory
    law: Law | None
    ultimate_moment: float | None = None
    axial_share: Array | None = None
    """What its axial force makes of a calibrated column's strength, at each point."""
    twin: SpringHistory | None = None


def _judged(built: BuiltFrame, trace: Trace, springs: dict[str, SpringHistory]) -> Iterator[_Judged]:
    twins = twin_springs(built.structure, springs.values())
    for member, element, *_ in built.members:
        axial_share = None
        if member.bar.kind == "column" and member.model == "calibrated":
            axial_share = member.strength_share(trace.recording.compression(element))
        for end in member.ends:
            if end.spring and end.spring.name in springs:
                yield _Judged(springs[end.spring.name], end.spring.law, end.spring.ultimate_moment)
            if not end.pinned and (hinge := springs.get(end.names.hinge_name)):
                twin = twins.get(hinge.name)
                if twin is None or leading(hinge, twin) is hinge:
                    yield _Judged(hinge, member.hinge, axial_share=axial_share, twin=twin)
        yield from (_Judged(springs[name], member.hinge) for name, _ in member.span_hinges)
    for joint, *_ in built.panels:
        yield _Judged(springs[joint.point.panel_name], joint.panel.law)


def _buckling_point(judged: _Judged, law: Buckling, trace: Trace) -> int | None:
    """Where its curve shows the loss; or where it could no longer reach four fifths of its peak, if it were asked."""
    histories = [trace.wear[each.name] for each in (judged.spring, judged.twin) if each and each.name in trace.wear]
    commits, strengths = np.array(histories[0] if histories else [(0, 1.0)]).T
    strength = strengths[np.searchsorted(commits, trace.rows, side="right") - 1]
    worn = strength <= (1 - _WORN) * np.maximum.accumulate(strength)
    if not worn.any():
        return None
    share = 1.0 if judged.axial_share is None else judged.axial_share.clip(_LEAST_AXIAL_SHARE)
    rotation = judged.spring.rotation / share
    moment = judged.spring.moment / share
    _, most = law.points[-1]
    out_of_reach = most * strength < STRENGTH_LEFT * np.maximum.accumulate(np.abs(moment))
    return _first(worn & (strength_loss(rotation, moment) | out_of_reach))


def _first(flags: NDArray[np.bool_]) -> int | None:
    return int(flags.argmax()) if flags.any() else None


def _ends_of(judged: _Judged, trace: Trace) -> Iterator[tuple[int | None, str]]:
    spring, law, ultimate_moment, _, twin = judged
    if isinstance(law, Buckling):
        yield _buckling_point(judged, law, trace), BY_BUCKLING
    if isinstance(law, Deteriorating):
        yield _first(strength_loss(spring.rotation, spring.moment)), "lost a fifth of its strength"
    if ultimate_moment:
        yield _first(np.abs(spring.moment) > ultimate_moment), BY_MOMENT
    if spring.fatigue_capacity and (spring.fatigue_index or 0) >= 1:
        points = [_fatigue_point(rotation, spring.fatigue_capacity) for rotation in straining(spring, twin)]
        yield min((point for point in points if point is not None), default=None), BY_FATIGUE


def end_states(
    built: BuiltFrame,
    trace: Trace,
    springs: tuple[SpringHistory, ...],
    failures: tuple[Failure, ...],
    response: tuple[Array, Array, Array | None],
) -> tuple[FinalState, ...]:
    """Each time that a spring lost a fifth of its strength or fractured, in order. ``response`` is R, Q and time."""
    drift, shear, time = response
    by_name = {spring.name: spring for spring in springs}
    failed = {failure.name: failure for failure in failures}
    found = {(failure.name, failure.cause): failure.index for failure in failures}
    for judged in _judged(built, trace, by_name):
        gone = [failed[each.name].index for each in (judged.spring, judged.twin) if each and each.name in failed]
        for index, cause in _ends_of(judged, trace):
            if index is not None and index < min(gone, default=len(drift)):
                found[judged.spring.name, cause] = index
    largest = np.maximum.accumulate(np.abs(drift)).tolist()
    states = [
        FinalState(name, by_name[name].kind, cause, float(drift[i]), float(shear[i]), _at(time, i), i, largest[i])
        for (name, cause), i in found.items()
    ]
    return tuple(sorted(states, key=lambda state: state.index))


def _at(time: Array | None, index: int) -> float | None:
    return None if time is None else float(time[index])


def would_buckle_at(member: FrameMember, spring: SpringHistory, twin: SpringHistory | None) -> int | None:
    """The point at which a calibrated end would begin to buckle, had it turned as this one did."""
    plastic = np.array([each.rotation - each.moment / each.stiffness for each in (spring, twin) if each])
    keys = calibrated_hinge(member.part, member.shear_span, member.axial_load, Sheet()).keys
    furthest = np.maximum.accumulate(np.linalg.norm(plastic, axis=0))
    travel = np.cumsum(np.linalg.norm(np.diff(plastic, prepend=plastic[:, :1]), axis=0))
    return _first(furthest + keys.cyclic_weight * (travel - furthest) > keys.buckling_rotation)
