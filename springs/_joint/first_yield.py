"""The statics of sway gives the column shear at which each part of a joint yields. Units are kN, kN·m and m."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import inf
from typing import NamedTuple

import numpy as np

from .._connections import Capacity
from .._core import MM_PER_M, N_PER_KN, NMM2_PER_KNM2, Array
from .._hysteresis import Law, Multilinear, up_to_moment, up_to_yield
from .._sections import Beam, cross_section
from .arms import Arms, BeamArm, Kind, moment_sign
from .joint import WorkedJoint

_BEYOND_ANY_YIELD = 1e12  # kN·m


class _Spring(NamedTuple):
    """A ``_Spring`` is a beam's hinge or its connection, ``x`` from the column's face."""

    law: Law
    yield_moment: float
    x: float
    by_moment_alone: bool = False


@dataclass(frozen=True)
class _Response:
    """A ``_Response`` is how a beam and its connection resist the joint's rotation, by moments at the column's face."""

    rotation: Array
    moment: Array
    yields_at: dict[Kind, float]
    """Each spring yields at this rotation of the joint."""
    from_gravity: float


def yield_shears(joint: WorkedJoint, arms: Arms, directions: tuple[int, ...], rigid_joints: bool) -> dict[Kind, float]:
    """Return the column shear at which each kind of part would yield if the others gave way no further, least first.

    ``directions`` are those of the sway: 1 to the right and −1 to the left.
    """
    least: dict[Kind, float] = {}
    for direction in directions:
        for kind, shear in _swaying(joint, arms, direction, rigid_joints):
            least[kind] = min(least.get(kind, inf), shear)
    return dict(sorted(least.items(), key=lambda entry: entry[1]))


def _swaying(joint: WorkedJoint, arms: Arms, direction: int, rigid_joints: bool) -> Iterator[tuple[Kind, float]]:
    """Yield each part's shear in one sway. Both beams turn alike, so each takes the moment that its stiffness draws."""
    panel = joint.design.panel
    half_width = panel.width / 2 / MM_PER_M
    d_b = panel.height / MM_PER_M
    height = sum(column.length + d_b / 2 for column in arms.columns)
    responses = {side: _response(joint, side, arm, direction, rigid_joints) for side, arm in arms.beams.items()}

    rotation = np.unique(np.concatenate([response.rotation for response in responses.values()]))
    on_faces = np.zeros_like(rotation)
    on_node = np.zeros_like(rotation)
    for side, response in responses.items():
        moment = response.from_gravity + np.interp(rotation, response.rotation, response.moment)
        on_faces += moment
        on_node += moment * (1 + half_width / arms.beams[side].length)
    column_shear = on_node / height
    from_sway = column_shear - column_shear[0]

    for response in responses.values():
        for kind, at in response.yields_at.items():
            yield kind, float(np.interp(at, rotation, from_sway))
    if panel.law and not rigid_joints:
        at_yield = panel.yield_shear[0 if direction > 0 else 1] * d_b
        if not isinstance(panel.law, Multilinear):
            at_yield = up_to_yield(panel.law, at_yield, direction)[0][-1]
        on_panel = on_faces - len(arms.columns) / 2 * column_shear * d_b
        yield "panel", float(np.interp(at_yield, on_panel * np.sign(on_panel[-1]), from_sway))
    for column in arms.columns:
        if column.yield_moment:
            yield "column", float(np.interp(column.yield_moment, column_shear * column.length, from_sway))


def _response(joint: WorkedJoint, side: str, arm: BeamArm, direction: int, rigid_joints: bool) -> _Response:
    connection = joint.design.connections[side]
    law = None if rigid_joints else connection.law
    sign = moment_sign(side, direction)
    springs: dict[Kind, _Spring] = {}
    if arm.yield_moment:
        springs["beam"] = _Spring(arm.hinge, arm.yield_moment.towards(sign), connection.hinge_offset / MM_PER_M)
    if law and connection.yield_moment:
        springs["connection"] = _Spring(law, connection.yield_moment, 0.0, joint.capacities[side].curve is not None)

    hogs = -sign  # 1 where the sway adds to the beam load's moment
    rounding = {kind: _rounding(spring, arm, hogs) for kind, spring in springs.items()}
    face_moments = [on_face for on_face, _ in rounding.values()]
    moment = np.unique(np.concatenate([[0, _BEYOND_ANY_YIELD], *face_moments]).clip(0))
    tip = moment / arm.length * _tip_flexibility(joint.design.beams[side], joint.capacities[side], law, arm)
    tip += sum(np.interp(moment, on_face, displacement) for on_face, displacement in rounding.values())
    rotation = (tip - tip[0]) / (arm.length + joint.design.panel.width / 2 / MM_PER_M)

    yields_at = {kind: float(np.interp(on_face[-1], moment, rotation)) for kind, (on_face, _) in rounding.items()}
    return _Response(rotation, moment, yields_at, from_gravity=hogs * _fixed_end_moment(arm, 0))


def _rounding(spring: _Spring, arm: BeamArm, hogs: int) -> tuple[Array, Array]:
    """Return the sway's moments at the face, and the tip's further displacement, as a spring rounds off to yield."""
    if spring.by_moment_alone and isinstance(spring.law, Multilinear):
        moments, extra_rotation = up_to_moment(spring.law, spring.yield_moment)
    else:
        moments, extra_rotation = up_to_yield(spring.law, spring.yield_moment, -hogs)
    from_sway = moments - hogs * _fixed_end_moment(arm, spring.x)
    lever = arm.length - spring.x
    return from_sway * arm.length / lever, extra_rotation * lever


def _fixed_end_moment(arm: BeamArm, x: float) -> float:
    """Return the hogging moment of the beam's load, ``x`` from the face."""
    if arm.propped:
        return arm.line_load * (arm.length - x) * (arm.length / 8 - x / 2)
    span = 2 * arm.length
    return arm.line_load * (span**2 / 12 - x * (span - x) / 2)


def _tip_flexibility(beam: Beam, capacity: Capacity, law: Law | None, arm: BeamArm) -> float:
    """Return the tip's flexibility, in m/kN. The diaphragm is rigid; a haunch is a beam of its mean flange width."""
    shape = beam.shape
    length = arm.length
    EI = cross_section(beam).bending_stiffness / NMM2_PER_KNM2
    GA = arm.shear_factor * cross_section(beam).shear_stiffness / N_PER_KN
    haunch_EI = EI + beam.E * capacity.haunch_width * shape.flange * shape.lever_arm**2 / 2 / NMM2_PER_KNM2
    flexible = length - capacity.length / MM_PER_M
    plain = length - (capacity.length + capacity.haunch_length) / MM_PER_M

    in_bending = plain**3 / (3 * EI) + (flexible**3 - plain**3) / (3 * haunch_EI)
    in_shear = flexible / GA
    in_connection = length**2 / law.stiffness if law else 0.0
    return in_bending + in_shear + in_connection
