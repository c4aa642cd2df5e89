"""OpenSees's sections, in kN and m: a spring, an elastic one, and one of fibres."""

from itertools import pairwise
from typing import NamedTuple

from ...springs._parts import (
    KPA_PER_MPA,
    MM_PER_M,
    N_PER_KN,
    NMM2_PER_KNM2,
    STEEL_BAUSCHINGER,
    Elastic,
    Fill,
    HSection,
    Law,
    Member,
    Region,
    Smooth,
    cross_section,
    shear_modulus,
)
from .._engine import Commands, frame_material, material

_FIBRE_HARDENING = 0.01
_LEAST_FIBRE_HARDENING = 1e-5
_FIBRE_SHARPNESS = 20.0
_LAYERS_IN_HALF_A_WEB = 6
_SMALLEST_FIBRE = 1e-6  # mm²
_NEVER_CRUSHED = -1.0  # a strain


class Layer(NamedTuple):
    """A horizontal strip of a section, in m and m²."""

    height: float
    area: float


def spring_section(commands: Commands, law: Law, breakable: bool = False) -> int:
    """Over a length of 1 m its curvature is the spring's rotation."""
    return commands.shared("section", "Uniaxial", frame_material(commands, law, breakable), "Mz")


def shear_section(commands: Commands, part: Member) -> int:
    """It deforms in shear alone."""
    elastic = material(commands, Elastic(cross_section(part).shear_stiffness / N_PER_KN))
    return commands.shared("section", "Uniaxial", elastic, "Vy")


def elastic_section(commands: Commands, part: Member, share: float = 1.0) -> int:
    """``share`` is the part of the length that the section stands for; it carries all the stretch and shear."""
    section = cross_section(part)
    E = part.E * KPA_PER_MPA
    G = shear_modulus(part.E) * KPA_PER_MPA
    area = share * section.axial_stiffness / N_PER_KN / E
    inertia = section.bending_stiffness / NMM2_PER_KNM2 / E
    shear_factor = share * section.shear_stiffness / N_PER_KN / (G * area)
    return commands.shared("section", "Elastic", E, area, inertia, G, shear_factor)


def slab_flexibility(part: Member) -> float:
    """What a slab adds to the bare steel's 1/EI, which is negative; or 0."""
    section = cross_section(part)
    return (1 - section.slab_factor) / (section.bending_stiffness / NMM2_PER_KNM2)


def fibre_section(commands: Commands, part: Member) -> int:
    """Steel and concrete in layers. It does not deform in shear."""
    return commands.once(part, lambda: _new_fibre_section(commands, part))


def _new_fibre_section(commands: Commands, part: Member) -> int:
    hardening = _FIBRE_HARDENING if part.hardening is None else part.hardening
    hardening = max(hardening, _LEAST_FIBRE_HARDENING)
    regions = []
    for region, fy in cross_section(part).steels:
        steel = Smooth(part.E, fy, fy, hardening, _FIBRE_SHARPNESS, STEEL_BAUSCHINGER)
        regions.append((region, material(commands, steel, KPA_PER_MPA)))
    fill = cross_section(part).fill
    if fill.fc:
        regions.append((fill.region, _concrete(commands, fill)))

    section = commands.new("section", "Fiber")
    for region, tag in regions:
        for height, area in layers(part, region):
            commands.add("fiber", height, 0.0, area, tag)
    return section


def _concrete(commands: Commands, fill: Fill) -> int:
    """The tube confines the concrete, so it holds its strength past the peak."""
    strength = -fill.fc * KPA_PER_MPA
    peak_strain = -2 * fill.fc / fill.Ec
    return commands.shared("uniaxialMaterial", "Concrete01", strength, peak_strain, strength, _NEVER_CRUSHED)


def layers(part: Member, region: Region) -> list[Layer]:
    """A region cut into strips: twelve between the flanges, and two in each."""
    shape = part.shape
    top = shape.depth / 2
    under_flange = top - (shape.flange if isinstance(shape, HSection) else shape.thickness)
    cuts = [under_flange * i / _LAYERS_IN_HALF_A_WEB for i in range(_LAYERS_IN_HALF_A_WEB + 1)]
    cuts += [(under_flange + top) / 2, top]
    strips = []
    for (low_area, low_moment), (high_area, high_moment) in pairwise(map(region.above, cuts)):
        area = low_area - high_area
        if area > _SMALLEST_FIBRE:
            height = (low_moment - high_moment) / area
            strips += [Layer(sign * height / MM_PER_M, area / MM_PER_M**2) for sign in (1, -1)]
    return strips
