"""A member, with its connection springs and hinges, as one force-based element.

Each spring is a section of unit length at its own place, so it costs no equation, takes no constraint, and
the diaphragm between two sections is rigid because nothing is integrated there. With a hinge of 6EI/L at
each end and an elastic section in the middle, the element is Simpson's rule: exact, with no flexibility added.
"""

from dataclasses import dataclass, replace
from itertools import pairwise
from math import sqrt

from ...springs._joint import Capacity
from ...springs._parts import (
    STEEL_BAUSCHINGER,
    Bilinear,
    Elastic,
    HSection,
    Law,
    Member,
    Multilinear,
    Region,
    Smooth,
    cross_section,
    shear_modulus,
)
from .._design import PlacedMember
from .._engine import Commands, frame_material, material

_GAUSS = (0.5 - 0.5 / sqrt(3), 0.5 + 0.5 / sqrt(3))
_LOBATTO = (
    (0, 1 / 20),
    (0.5 - sqrt(21) / 14, 49 / 180),
    (0.5, 16 / 45),
    (0.5 + sqrt(21) / 14, 49 / 180),
    (1, 1 / 20),
)
_FIBRE_HARDENING = 0.01
_WEB_LAYERS = 12
# The stiffest that a connection is made, as a multiple of its beam's 3EI/L_s.
_STIFFEST = 4.0


@dataclass(frozen=True)
class Station:
    """A section of an element, at ``x`` metres from its start and standing for ``weight`` metres."""

    role: str
    """"connection", "hinge" and "fibre" are recorded; "elastic" is not."""
    section: int
    x: float
    weight: float
    end: int = 0
    borrowed: float = 0.0
    """Flexibility, in rad per kN·m, that was added to this spring and is taken away beside it."""


def stations(commands: Commands, member: PlacedMember, rigid_joints: bool) -> list[Station]:
    length, part = member.length / 1e3, member.part
    start, stop = member.ends[0].hinge_offset / 1e3, length - member.ends[1].hinge_offset / 1e3
    clear, found = stop - start, []
    for index, end in enumerate(member.ends):
        if end.connection and end.connection.law and not rigid_joints:
            law, borrowed = _softened(end.connection.law, _STIFFEST * member.hinge.stiffness)
            found.append(Station("connection", _spring(commands, law), index * length, 1.0, index, borrowed))
            if borrowed:
                found.append(Station("elastic", _spring(commands, Elastic(-1 / borrowed)), index * length, 1.0))
        if end.connection:
            for x, weight, shape in haunch_sections(part, end.capacity):
                section = _elastic(commands, part.model_copy(update={"section": _name(shape)}))
                found.append(Station("elastic", section, length - x / 1e3 if index else x / 1e3, weight / 1e3))

    if member.model == "elastic":
        found += [Station("elastic", _elastic(commands, part), start + at * clear, clear / 2) for at in _GAUSS]
    elif member.model == "fibre":
        section = _fibres(commands, part)
        found += [Station("fibre", section, start + at * clear, weight * clear) for at, weight in _LOBATTO]
        shear = commands.shared(
            "section", "Uniaxial", material(commands, Elastic(cross_section(part).shear_stiffness / 1e3)), "Vy"
        )
        found.append(Station("elastic", shear, start + clear / 2, clear))
    else:
        hinged = [index for index, end in enumerate(member.ends) if not end.pinned]
        found += [Station("hinge", _spring(commands, member.hinge), (start, stop)[i], 1.0, i) for i in hinged]
        # Towards a pin, one hinge of 3EI/L holds all the bending, so the elastic section sits on the pin.
        middle = (start + stop) / 2 if len(hinged) == 2 else (stop, start)[hinged[0]]
        found.append(Station("elastic", _elastic(commands, part, 2 / 3), middle, 2 / 3 * clear))
    return sorted(found, key=lambda station: station.role == "elastic")


def _softened(law: Law, stiffest: float) -> tuple[Law, float]:
    """A nearly rigid law with an elastic spring in series, and that spring's flexibility.

    Newton's method jumps to and fro across a very short elastic range. With a negative spring beside it,
    the softer law gives exactly the same member.
    """
    extra = 1 / stiffest - 1 / law.stiffness
    if law.stiffness < 2 * stiffest:
        return law, 0.0
    if isinstance(law, Bilinear):
        after_yield = law.hardening * law.stiffness
        return Bilinear(stiffest, law.strength, after_yield / (1 + extra * after_yield) / stiffest), extra
    if isinstance(law, Multilinear):
        points = tuple((rotation + extra * moment, moment) for rotation, moment in law.points)
        return Multilinear(points, law.final_stiffness / (1 + extra * law.final_stiffness)), extra
    return law, 0.0


def haunch_sections(beam: Member, capacity: Capacity) -> list[tuple[float, float, HSection]]:
    """Gauss points of an elastic haunch: distance from the column face, length stood for, and section."""
    shape = beam.shape
    if not capacity.haunch_length or not isinstance(shape, HSection):
        return []
    return [
        (
            capacity.length + at * capacity.haunch_length,
            capacity.haunch_length / 2,
            replace(shape, width=shape.width + 2 * capacity.haunch_width * (1 - at)),
        )
        for at in _GAUSS
    ]


def _name(shape: HSection) -> str:
    return f"H-{shape.depth:f}x{shape.width:f}x{shape.web:f}x{shape.flange:f}x{shape.corner_radius:f}"


def _spring(commands: Commands, law: Law) -> int:
    return commands.shared("section", "Uniaxial", frame_material(commands, law), "Mz")


def _elastic(commands: Commands, part: Member, share: float = 1.0) -> int:
    """``share`` is the part of the length that the section stands for; it carries all the stretch and shear."""
    E, G = part.E * 1e3, shear_modulus(part.E) * 1e3
    area = share * cross_section(part).axial_stiffness / 1e3 / E
    shear_factor = share * cross_section(part).shear_stiffness / 1e3 / (G * area)
    return commands.shared(
        "section", "Elastic", E, area, cross_section(part).bending_stiffness / 1e9 / E, G, shear_factor
    )


def layers(part: Member, region: Region) -> list[tuple[float, float]]:
    """A region cut into horizontal strips: each one's height and area, in m and m²."""
    shape = part.shape
    top = shape.depth / 2
    inner = top - (shape.flange if isinstance(shape, HSection) else shape.thickness)
    cuts = [inner * i / (_WEB_LAYERS // 2) for i in range(_WEB_LAYERS // 2 + 1)] + [(inner + top) / 2, top]
    strips = []
    for (low_area, low_moment), (high_area, high_moment) in pairwise(map(region.above, cuts)):
        if (area := low_area - high_area) > 1e-6:
            height = (low_moment - high_moment) / area
            strips += [(height / 1e3, area / 1e6), (-height / 1e3, area / 1e6)]
    return strips


def _fibres(commands: Commands, part: Member) -> int:
    return commands.once(part, lambda: _new_fibres(commands, part))


def _new_fibres(commands: Commands, part: Member) -> int:
    b = max(_FIBRE_HARDENING if part.hardening is None else part.hardening, 1e-5)
    regions = [
        (region, material(commands, Smooth(part.E, fy, fy, b, 20.0, STEEL_BAUSCHINGER), 1e3))
        for region, fy in cross_section(part).steels
    ]
    core, fc, Ec = cross_section(part).fill
    if fc:
        # The tube confines the concrete, so it holds its strength past the peak.
        regions.append(
            (
                core,
                commands.shared("uniaxialMaterial", "Concrete01", -fc * 1e3, -2 * fc / Ec, -fc * 1e3, -1.0),
            )
        )
    section = commands.new("section", "Fiber")
    for region, tag in regions:
        for height, area in layers(part, region):
            commands.add("fiber", height, 0.0, area, tag)
    return section
