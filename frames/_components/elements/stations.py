"""A member's element has sections for its connection springs, its hinges and its elastic part.

Each spring is a section of unit length at its own place, so it costs no equation, takes no constraint, and
the diaphragm between two sections is rigid because nothing is integrated there. With a hinge of 6EI/L at
each end and an elastic section in the middle, the element is Simpson's rule: exact, with no flexibility added.
"""

from dataclasses import dataclass, replace
from math import sqrt
from typing import Literal, NamedTuple

from ....springs._connections import Capacity
from ....springs._core import MM_PER_M, NMM2_PER_KNM2
from ....springs._hysteresis import Bilinear, Elastic, Law, Multilinear
from ....springs._sections import HSection, SteelMember, cross_section
from ..structure import FrameMember, FrameSpring, Structure
from .sections import BENDING, SHEARING, Sections, slab_flexibility

_GAUSS = (0.5 - 0.5 / sqrt(3), 0.5 + 0.5 / sqrt(3))
# Each point's place and weight.
LOBATTO = (
    (0, 1 / 20),
    (0.5 - sqrt(21) / 14, 49 / 180),
    (0.5, 16 / 45),
    (0.5 + sqrt(21) / 14, 49 / 180),
    (1, 1 / 20),
)
# A column that is held at both ends yields near them, so its inner sections need fewer fibres.
_BANDS_OF_A_HELD_COLUMN = (None, 2, 1, 2, None)
_SIMPSON_MIDDLE = 2 / 3
SPRING_LENGTH = 1.0
# The stiffest that a connection is made, as a multiple of its beam's 3EI/L_s.
_STIFFEST = 4.0
# A pinned end's stiffness, likewise.
_PIN = 1e-6


@dataclass(frozen=True)
class Station:
    """A ``Station`` is a section at ``x`` metres from its element's start, which stands for ``weight`` metres."""

    role: Literal["connection", "hinge", "span", "fibre", "elastic"]
    """A column's base has the role of a connection."""
    section: int
    x: float
    weight: float
    spring: FrameSpring | None = None
    width: int = 0
    """It records so many numbers. An elastic one records none."""
    borrowed: float = 0.0
    """This flexibility, in rad per kN·m, was added to its spring and is taken away beside it."""
    bending: float = 0.0
    shear: float = 0.0
    """An elastic one has these flexibilities in its plane: 1/EI and 1/GA."""


class HaunchPiece(NamedTuple):
    """A ``HaunchPiece`` is a Gauss point of an elastic haunch, in mm."""

    from_face: float
    length: float
    shape: HSection


def stations_of(sections: Sections, structure: Structure, member: FrameMember) -> list[Station]:
    """Return a member's sections, with the recorded ones first."""
    breakable = structure.fracture
    found = []
    for index, end in enumerate(member.ends):
        if end.spring and not (structure.rigid_joints and end.connection):
            found.append(connection_station(sections, member, index, breakable and bool(end.connection)))
            if found[-1].borrowed:
                found.append(_elastic_spring(sections, -1 / found[-1].borrowed, found[-1].x))
        if end.placed.released:
            found.append(_elastic_spring(sections, _PIN * member.hinge.stiffness, index * member.length / MM_PER_M))
        found += _haunch(sections, member, index)

    start = member.ends[0].hinge_offset / MM_PER_M
    stop = member.length / MM_PER_M - member.ends[1].hinge_offset / MM_PER_M
    if member.model == "elastic":
        found += elastic_span(sections, member, start, stop - start)
    elif member.model == "fibre":
        found += _fibre_span(sections, member, start, stop - start)
    else:
        found += _hinged_span(sections, member, start, stop, breakable)
    for spring, along in member.span_hinges:
        hinge = Station("span", sections.spring(spring.law, breakable), along / MM_PER_M, SPRING_LENGTH, spring, 2)
        found += [hinge, _without_its_elasticity(sections, member, hinge)]
    return sorted(found, key=lambda station: station.role == "elastic")


def _elastic_spring(sections: Sections, stiffness: float, x: float, weight: float = SPRING_LENGTH) -> Station:
    return Station("elastic", sections.spring(Elastic(stiffness)), x, weight, bending=1 / stiffness)


def _elastic_part(
    section: int, member: FrameMember, part: SteelMember, x: float, weight: float, share: float = 1.0
) -> Station:
    """Return the station of a section that ``Sections.elastic`` made of this ``part`` and ``share``."""
    bending = NMM2_PER_KNM2 / cross_section(part).bending_stiffness
    return Station("elastic", section, x, weight, bending=bending, shear=1 / member.shear_stiffness(part) / share)


def connection_station(
    sections: Sections, member: FrameMember, end: int, breakable: bool, force: str = BENDING[0]
) -> Station:
    """Return a connection's or a base's station. Whatever it has ``borrowed`` needs a negative spring beside it."""
    spring = member.ends[end].spring
    assert spring
    x = member.length / MM_PER_M if end else 0.0
    law, borrowed = _softened(spring.law, _STIFFEST * member.hinge.stiffness)
    return Station("connection", sections.spring(law, breakable, force), x, SPRING_LENGTH, spring, 2, borrowed)


def _softened(law: Law, stiffest: float) -> tuple[Law, float]:
    """Return a nearly rigid law with an elastic spring in series, and that spring's flexibility.

    Newton's method jumps to and fro across a very short elastic range. With a negative spring beside it,
    the softer law gives exactly the same member.
    """
    if law.stiffness < 2 * stiffest:
        return law, 0.0
    extra = 1 / stiffest - 1 / law.stiffness

    def in_series(stiffness: float) -> float:
        return stiffness / (1 + extra * stiffness)

    if isinstance(law, Bilinear):
        return Bilinear(stiffest, law.strength, in_series(law.hardening * law.stiffness) / stiffest), extra
    if isinstance(law, Multilinear):
        points = tuple((rotation + extra * moment, moment) for rotation, moment in law.points)
        return replace(law, points=points, final_stiffness=in_series(law.final_stiffness)), extra
    return law, 0.0


def haunch_pieces(beam: SteelMember, capacity: Capacity) -> list[HaunchPiece]:
    """Return the pieces of any haunch, from the column outwards."""
    shape = beam.shape
    if not capacity.haunch_length or not isinstance(shape, HSection):
        return []
    return [
        HaunchPiece(
            from_face=capacity.length + at * capacity.haunch_length,
            length=capacity.haunch_length / 2,
            shape=replace(shape, width=shape.width + 2 * capacity.haunch_width * (1 - at)),
        )
        for at in _GAUSS
    ]


def _haunch(sections: Sections, member: FrameMember, end: int) -> list[Station]:
    found = []
    for from_face, length, shape in haunch_pieces(member.part, member.ends[end].capacity):
        name = f"BH-{shape.depth:f}x{shape.width:f}x{shape.web:f}x{shape.flange:f}x{shape.corner_radius:f}"
        part = member.part.model_copy(update={"section": name})
        x = member.length / MM_PER_M - from_face / MM_PER_M if end else from_face / MM_PER_M
        found.append(_elastic_part(sections.elastic(member, part), member, part, x, length / MM_PER_M))
    return found


def elastic_span(sections: Sections, member: FrameMember, start: float, clear: float) -> list[Station]:
    """Return an elastic span's two Gauss points, which are exact."""
    section = sections.elastic(member, member.part)
    return [_elastic_part(section, member, member.part, start + at * clear, clear / 2) for at in _GAUSS]


def _fibre_span(sections: Sections, member: FrameMember, start: float, clear: float) -> list[Station]:
    is_held = member.placed.kind == "column" and not any(end.pinned for end in member.ends)
    bending = [
        Station(
            "fibre",
            sections.fibres(member.part, bands if is_held else None),
            start + at * clear,
            weight * clear,
            width=sections.fibre_width,
        )
        for (at, weight), bands in zip(LOBATTO, _BANDS_OF_A_HELD_COLUMN, strict=True)
    ]
    GA = member.shear_stiffness(member.part)
    middle = start + clear / 2
    found = [*bending, Station("elastic", sections.spring(Elastic(GA), force=SHEARING[0]), middle, clear, shear=1 / GA)]
    found += [Station("elastic", section, middle, clear) for section in sections.sliding(member.part)]
    if flexibility := slab_flexibility(member.part):
        found += [_elastic_spring(sections, 1 / flexibility, start + at * clear, clear / 2) for at in _GAUSS]
    return found


def _without_its_elasticity(sections: Sections, member: FrameMember, hinge: Station) -> Station:
    """Return a negative spring that leaves only a hinge's plastic rotation, where other sections bend elastically."""
    return _elastic_spring(sections, -member.hinge.stiffness, hinge.x)


def _hinged_span(sections: Sections, member: FrameMember, start: float, stop: float, breakable: bool) -> list[Station]:
    hinges = [
        Station("hinge", sections.spring(member.hinge, breakable), x, SPRING_LENGTH, end.hinge, 2)
        for end, x in zip(member.ends, (start, stop), strict=True)
        if end.hinge
    ]
    if any(end.placed.released for end in member.ends):
        beside = [_without_its_elasticity(sections, member, hinge) for hinge in hinges]
        return [*hinges, *beside, *elastic_span(sections, member, start, stop - start)]
    return [*hinges, simpsons_middle(sections, member, start, stop)]


def simpsons_middle(
    sections: Sections, member: FrameMember, start: float, stop: float, stretch: float = 1.0
) -> Station:
    """Return the elastic section between two hinges. It has this share of the member's ``stretch``."""
    # Towards a support's pin, one hinge of 3EI/L holds all the bending, so the elastic section sits on the pin.
    if member.ends[0].pinned:
        middle = start
    elif member.ends[1].pinned:
        middle = stop
    else:
        middle = (start + stop) / 2
    section = sections.elastic(member, member.part, _SIMPSON_MIDDLE, stretch)
    return _elastic_part(section, member, member.part, middle, _SIMPSON_MIDDLE * (stop - start), _SIMPSON_MIDDLE)
