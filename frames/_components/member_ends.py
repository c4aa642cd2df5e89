"""The history of a member's end is gathered from its element's sections. Units: kN, kN·m, m and rad."""

from collections.abc import Callable, Iterator

import numpy as np

from ...springs._core import KPA_PER_MPA, MM_PER_M, N_PER_KN, NMM2_PER_KNM2, Array
from ...springs._sections import SteelMember, cross_section
from .._opensees import Recording
from .built import BuiltFrame
from .elements.sections import Layer, slab_flexibility
from .elements.stations import Station
from .history import SpringResponse, dissipated, response_from
from .structure import FrameMember, FrameSpring

# A fibre section this near to the middle of its member, as a share of the length, is at the middle.
_ROUNDING = 1e-9


def end_responses(
    built: BuiltFrame, member: FrameMember, recording: Recording, strips: Callable[[SteelMember], list[Layer]]
) -> Iterator[SpringResponse]:
    """Yield the response of each end that can yield. ``strips`` cuts the steel as its sections of fibres do."""
    for index, end in enumerate(member.ends):
        if end.hinge and member.model == "fibre":
            sections = built.members[member].recorded("fibre", recording)
            yield _of_fibres(member, index, end.hinge, sections, _bending_stiffness(member.part, strips(member.part)))
        elif end.hinge:
            yield _of_hinge(built, member, end.hinge, recording)


def _of_hinge(built: BuiltFrame, member: FrameMember, hinge: FrameSpring, recording: Recording) -> SpringResponse:
    """Read a hinge. Its chord rotation is by virtual work, with a unit moment at this hinge."""
    places = {each.spring.name: each.x for each in built.members[member].stations if each.spring}
    rotation, moment = built.springs[hinge.name].response(recording)
    clear = member.clear_length / MM_PER_M
    EI = cross_section(member.part).bending_stiffness / NMM2_PER_KNM2
    chord_rotation = rotation + member.placed.line_load * clear**3 / (24 * EI)
    at_ends = [built.springs[end.hinge.name].response(recording)[1] for end in member.ends if end.hinge]
    if len(at_ends) == 2:
        # Simpson's rule: the middle stands for two thirds of the length, and has half of the unit moment.
        chord_rotation += (at_ends[0] + at_ends[1]) / 2 * clear / (3 * EI)
    for spring, _ in member.span_hinges:
        turn, sagging = built.springs[spring.name].response(recording)
        unit_moment = 1 - abs(places[spring.name] - places[hinge.name]) / clear
        chord_rotation += unit_moment * (turn - sagging / member.hinge.stiffness)
    return response_from(hinge, rotation, moment, chord_rotation=chord_rotation)


def _of_fibres(
    member: FrameMember, end: int, hinge: FrameSpring, sections: list[tuple[Station, list[Array]]], EI: float
) -> SpringResponse:
    """Gather an end's yielding from the sections, by virtual work with a unit moment at this end."""
    EA = cross_section(member.part).axial_stiffness / N_PER_KN
    here, at_this_end = sections[-1] if end else sections[0]
    there, _ = sections[0] if end else sections[-1]
    moment = at_this_end[3]
    rotation = moment / member.hinge.stiffness
    energy = 0.0
    chord_parts = []
    for station, (strain, curvature, N, M) in sections:
        unit_moment = (there.x - station.x) / (there.x - here.x)
        length = _share_of_end(unit_moment, member.ends[1 - end].pinned) * station.weight
        rotation = rotation + length * unit_moment * (curvature - M / EI)
        energy += length * (dissipated(curvature, M, EI) + dissipated(strain, N, EA))
        chord_parts.append(station.weight * unit_moment * (curvature + slab_flexibility(member.part) * M))
    return response_from(hinge, rotation, moment, chord_rotation=np.sum(chord_parts, axis=0), energy=energy)


def _share_of_end(unit_moment: float, other_end_pinned: bool) -> float:
    """Return how much of a section's yielding is this end's: that of the nearer half, or all of it towards a pin."""
    if other_end_pinned or unit_moment > 0.5 + _ROUNDING:
        return 1.0
    return 0.0 if unit_moment < 0.5 - _ROUNDING else 0.5


def _bending_stiffness(part: SteelMember, strips: list[Layer]) -> float:
    """Return the strips' own EI, which is a little under the section's, with the concrete's share."""
    section = cross_section(part)
    of_steel = sum(part.E * KPA_PER_MPA * y * y * area for y, area in strips)
    of_concrete = (section.bending_stiffness / section.slab_factor - part.E * part.shape.inertia) / NMM2_PER_KNM2
    return of_steel + of_concrete
