"""Each spring's history, from the recorders' numbers. Units: kN, kN·m, m and rad."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...springs._core import KPA_PER_MPA, MM_PER_M, N_PER_KN, NMM2_PER_KNM2, Array
from ...springs._hysteresis import work_done
from ...springs._sections import SteelMember, cross_section
from .._analysis import Recording, Trace
from .._assembly import BuiltFrame, BuiltMember, Station, layers, slab_flexibility, two_way_layers
from .._design import EndSpring, FrameEnd, FrameJoint, FrameMember
from .._layout import Node
from .fatigue import with_fatigue
from .histories import SpringHistory
from .twins import name_in_the_run, twin_springs, with_other_plane

# A fibre section this near to the middle of its member, as a share of the length, is at the middle.
_ROUNDING = 1e-9


def spring_histories(built: BuiltFrame, trace: Trace) -> tuple[SpringHistory, ...]:
    """Member by member, each end's connection and then its hinge, and any span hinges; then the panels."""
    springs = []
    for spring, point in _in_their_planes(built, trace.recording):
        x, y = point.line.in_plan(spring.x)
        springs.append(replace(spring, x=x, y=y, z=spring.y) if built.layout.is_spatial else spring)
    twins = twin_springs(built.structure, springs)
    failed_at = {failed.name: index for index, failed in trace.failed}
    springs = [replace(each, failed_at=failed_at.get(name_in_the_run(each, twins))) for each in springs]
    twins = twin_springs(built.structure, springs)
    return with_fatigue(built.structure, tuple(with_other_plane(each, twins.get(each.name)) for each in springs))


def _in_their_planes(built: BuiltFrame, recording: Recording) -> Iterator[tuple[SpringHistory, Node]]:
    """Each with a point of its plane."""
    for each in built.members:
        member = each.member
        for index, end in enumerate(member.ends):
            if end.spring and (response := connection_response(each, index, recording)) is not None:
                yield _end_spring(end, end.spring, *response), end.point
            if member.model != "elastic" and not end.pinned:
                yield _member_end(each, index, recording), end.point
        for station, in_span in _recorded(each, "span", recording):
            yield _span_hinge(member, station.end, *in_span), member.ends[0].point
    for panel in built.panels:
        yield _panel(panel.joint, *recording.panel(panel)), panel.joint.point


def _dissipated(deformation: Array, force: Array, stiffness: float) -> float:
    stored = (force[-1] ** 2 - force[0] ** 2) / (2 * stiffness)
    return float(work_done(deformation, force)[-1] - stored)


def _recorded(built: BuiltMember, role: str, recording: Recording) -> list[tuple[Station, Array]]:
    """A member's sections of one role, from its start, with their responses."""
    return [
        (station, recording.section(built, index))
        for index, station in enumerate(built.stations)
        if station.role == role
    ]


def connection_response(built: BuiltMember, end: int, recording: Recording) -> tuple[Array, Array] | None:
    """The rotation and the moment of the connection at a member's end, if it has a spring."""
    for station, (rotation, moment) in _recorded(built, "connection", recording):
        if station.end == end:
            return rotation, moment
    return None


def _end_spring(end: FrameEnd, spring: EndSpring, rotation: Array, moment: Array) -> SpringHistory:
    stiffness = spring.law.stiffness
    return SpringHistory(
        name=spring.name,
        kind=spring.kind,
        x=end.x,
        y=end.y,
        rotation=rotation,
        moment=moment,
        stiffness=stiffness,
        yield_moment=(spring.yield_moment, spring.yield_moment),
        dissipated=_dissipated(rotation, moment, stiffness),
    )


def _span_hinge(beam: FrameMember, index: int, rotation: Array, moment: Array) -> SpringHistory:
    name, along = beam.span_hinges[index]
    return SpringHistory(
        name=name,
        kind="beam",
        x=beam.ends[0].x + along,
        y=beam.ends[0].y,
        rotation=rotation,
        moment=moment,
        stiffness=beam.hinge.stiffness,
        yield_moment=(beam.strength, beam.strength),
        dissipated=_dissipated(rotation, moment, beam.hinge.stiffness),
    )


def _panel(joint: FrameJoint, rotation: Array, moment: Array) -> SpringHistory:
    panel = joint.panel
    assert panel.law
    height = panel.height / MM_PER_M
    return SpringHistory(
        name=joint.point.panel_name,
        kind="panel",
        x=joint.x,
        y=joint.y,
        rotation=rotation,
        moment=moment,
        stiffness=panel.law.stiffness,
        yield_moment=(panel.yield_shear[0] * height, panel.yield_shear[1] * height),
        dissipated=_dissipated(rotation, moment, panel.law.stiffness),
    )


class _EndResponse(NamedTuple):
    rotation: Array
    moment: Array
    dissipated: float
    chord_rotation: Array


def _member_end(built: BuiltMember, index: int, recording: Recording) -> SpringHistory:
    member = built.member
    end = member.ends[index]
    if member.model == "fibre":
        response = _of_fibres(member, index, _recorded(built, "fibre", recording))
    else:
        response = _of_hinge(member, index, _recorded(built, "hinge", recording), _recorded(built, "span", recording))
    return SpringHistory(
        name=end.names.hinge_name,
        kind=member.bar.part_kind,
        x=end.x - end.hinge_offset if index else end.x + end.hinge_offset,
        y=end.y,
        rotation=response.rotation,
        moment=response.moment,
        stiffness=member.hinge.stiffness,
        yield_moment=(member.strength, member.strength),
        dissipated=response.dissipated,
        chord_rotation=response.chord_rotation,
    )


def _of_hinge(
    member: FrameMember, end: int, hinges: list[tuple[Station, Array]], in_span: list[tuple[Station, Array]]
) -> _EndResponse:
    """The chord rotation is by virtual work, with a unit moment at this hinge."""
    here, (rotation, moment) = next(hinge for hinge in hinges if hinge[0].end == end)
    clear = member.clear_length / MM_PER_M
    EI = cross_section(member.part).bending_stiffness / NMM2_PER_KNM2
    chord_rotation = rotation + member.bar.line_load * clear**3 / (24 * EI)
    if len(hinges) == 2:
        # Simpson's rule: the middle stands for two thirds of the length, and has half of the unit moment.
        first, second = (response[1] for _, response in hinges)
        chord_rotation += (first + second) / 2 * clear / (3 * EI)
    for station, (turn, sagging) in in_span:
        chord_rotation += (1 - abs(station.x - here.x) / clear) * (turn - sagging / member.hinge.stiffness)
    return _EndResponse(rotation, moment, _dissipated(rotation, moment, member.hinge.stiffness), chord_rotation)


def _of_fibres(member: FrameMember, end: int, sections: list[tuple[Station, Array]]) -> _EndResponse:
    """Gathered from the sections, by virtual work with a unit moment at this end."""
    EA = cross_section(member.part).axial_stiffness / N_PER_KN
    EI = _fibres_bending_stiffness(member.part, sections[0][0].two_way)
    here, at_this_end = sections[-1] if end else sections[0]
    there, _ = sections[0] if end else sections[-1]
    moment = at_this_end[3]

    rotation = moment / member.hinge.stiffness
    dissipated = 0.0
    chord_parts = []
    for station, (strain, curvature, N, M) in sections:
        unit_moment = (there.x - station.x) / (there.x - here.x)
        length = _share_of_end(unit_moment, member.ends[1 - end].pinned) * station.weight
        rotation = rotation + length * unit_moment * (curvature - M / EI)
        dissipated += length * (_dissipated(curvature, M, EI) + _dissipated(strain, N, EA))
        chord_parts.append(station.weight * unit_moment * (curvature + slab_flexibility(member.part) * M))
    return _EndResponse(rotation, moment, dissipated, np.sum(chord_parts, axis=0))


def _share_of_end(unit_moment: float, other_end_pinned: bool) -> float:
    """How much of a section's yielding is this end's: that of the nearer half, or all of it towards a pin."""
    if other_end_pinned or unit_moment > 0.5 + _ROUNDING:
        return 1.0
    return 0.0 if unit_moment < 0.5 - _ROUNDING else 0.5


def _fibres_bending_stiffness(part: SteelMember, two_way: bool) -> float:
    """The layers' own, which is a little under the section's, with the concrete's share."""
    section = cross_section(part)
    E = part.E * KPA_PER_MPA
    strips = (
        two_way_layers(part) if two_way else [each for steel in section.steels for each in layers(part, steel.region)]
    )
    of_steel = sum(E * y * y * area for y, area in strips)
    of_concrete = (section.bending_stiffness / section.slab_factor - part.E * part.shape.inertia) / NMM2_PER_KNM2
    return of_steel + of_concrete
