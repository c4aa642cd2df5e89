"""OpenSees's sections, in kN and m: a spring, an elastic one, and one of fibres."""

from functools import lru_cache
from itertools import pairwise
from math import hypot
from typing import NamedTuple

import numpy as np

from ...springs._core import KPA_PER_MPA, MM_PER_M, N_PER_KN, NMM2_PER_KNM2
from ...springs._hysteresis import STEEL_BAUSCHINGER, Elastic, Law, Smooth
from ...springs._sections import Fill, HSection, Region, SteelMember, Tube, cross_section, shear_modulus, turned
from .._design import FrameMember
from .._opensees import Commands, frame_material, material

BENDING = ("Mz", "My")
SHEARING = ("Vy", "Vz")
"""What a section calls its forces in a member's plane, and across it."""

_FIBRE_HARDENING = 0.01
_LEAST_FIBRE_HARDENING = 1e-5
_FIBRE_SHARPNESS = 20.0
_LAYERS_IN_HALF_A_WEB = 6
_SLICES = 16
_SMALLEST_FIBRE = 1e-6  # mm²
_NEVER_CRUSHED = -1.0  # a strain
# The share of a stiffness that is kept where there is to be none.
_RELEASED = 1e-6


class Layer(NamedTuple):
    """A horizontal strip of a section, in m and m²."""

    height: float
    area: float


def spring_section(commands: Commands, law: Law, breakable: bool = False, force: str = BENDING[0]) -> int:
    """Over a length of 1 m its curvature is the spring's rotation."""
    return commands.shared("section", "Uniaxial", frame_material(commands, law, breakable), force)


def shear_section(commands: Commands, stiffness: float) -> int:
    """It deforms in shear alone."""
    elastic = material(commands, Elastic(stiffness))
    return commands.shared("section", "Uniaxial", elastic, "Vy")


def sliding_section(commands: Commands, beam: SteelMember) -> int:
    """It lets a building's beam of fibres lengthen as it yields, where a rigid floor would put it in compression."""
    return aggregated_section(commands, {"P": released_stiffnesses(beam)["P"]})


def released_stiffnesses(beam: SteelMember) -> dict[str, float]:
    """Of a building's beam, by a section's forces, in all that it does not take."""
    section = cross_section(beam)
    stretching = _RELEASED * section.axial_stiffness / N_PER_KN
    return {"P": stretching, BENDING[1]: section.bending_stiffness / NMM2_PER_KNM2, "T": torsional_stiffness(beam)}


def aggregated_section(commands: Commands, stiffnesses: dict[str, float]) -> int:
    """An elastic one, which deforms only under these forces."""
    parts = [each for force, value in stiffnesses.items() for each in (material(commands, Elastic(value)), force)]
    return commands.shared("section", "Aggregator", *parts)


def torsional_stiffness(part: SteelMember) -> float:
    """GJ of a tube's steel, by Bredt's formula. A building's beams have next to none."""
    shape = part.shape
    J = _RELEASED * shape.inertia
    if isinstance(shape, Tube):
        middle = Region((shape.outline(shape.thickness / 2),))
        J = 4 * middle.area**2 * shape.thickness**2 / shape.area
    return shear_modulus(part.E) * J / NMM2_PER_KNM2


def elastic_section(
    commands: Commands, member: FrameMember, part: SteelMember, share: float = 1.0, stretch: float = 1.0
) -> int:
    """Of a member's own ``part``, or its haunch. It stands for a ``share`` of the length, and has all the shear.

    ``stretch`` is its share of the member's.
    """
    E = part.E * KPA_PER_MPA
    G = shear_modulus(part.E) * KPA_PER_MPA
    area = share / stretch * cross_section(part).axial_stiffness / N_PER_KN / E
    planes = (part, turned(part)) if commands.is_spatial else (part,)
    inertias = [cross_section(each).bending_stiffness / NMM2_PER_KNM2 / E for each in planes]
    shear_factors = [share * member.shear_stiffness(each) / (G * area) for each in planes]
    twisting = [share * torsional_stiffness(part) / G] if commands.is_spatial else []
    return commands.shared("section", "Elastic", E, area, *inertias, G, *twisting, *shear_factors)


def slab_flexibility(part: SteelMember) -> float:
    """What a slab adds to the bare steel's 1/EI, which is negative; or 0."""
    section = cross_section(part)
    return (1 - section.slab_factor) / (section.bending_stiffness / NMM2_PER_KNM2)


def fibre_section(commands: Commands, part: SteelMember, bands: int | None = None) -> int:
    """Steel and concrete in ``layers``, with these ``bands`` in the steel. It does not deform in shear."""
    return commands.once((part, bands), lambda: _new_fibre_section(commands, part, bands))


def _new_fibre_section(commands: Commands, part: SteelMember, bands: int | None) -> int:
    regions = [
        (layers(part, region, bands), fibre_steel(commands, part, fy)) for region, fy in cross_section(part).steels
    ]
    fill = cross_section(part).fill
    if fill.fc:
        regions.append((layers(part, fill.region), concrete(commands, fill)))
    fibres = [(height, 0.0, area, tag) for strips, tag in regions for height, area in strips]
    if commands.is_spatial:
        # A building's beam never bends sideways, but its element needs some stiffness there.
        slight = material(commands, Elastic(1.0))
        fibres += [(0.0, side, 1.0, slight) for side in (1.0, -1.0)]

    section = commands.new("section", "Fiber", *(("-GJ", torsional_stiffness(part)) if commands.is_spatial else ()))
    for fibre in fibres:
        commands.add("fiber", *fibre)
    return section


def fibre_steel(commands: Commands, part: SteelMember, fy: float) -> int:
    """The material of a member's steel fibres."""
    hardening = _FIBRE_HARDENING if part.hardening is None else part.hardening
    hardening = max(hardening, _LEAST_FIBRE_HARDENING)
    return material(commands, Smooth(part.E, fy, fy, hardening, _FIBRE_SHARPNESS, STEEL_BAUSCHINGER), KPA_PER_MPA)


def concrete(commands: Commands, fill: Fill) -> int:
    """The tube confines the concrete, so it holds its strength past the peak."""
    strength = -fill.fc * KPA_PER_MPA
    peak_strain = -2 * fill.fc / fill.Ec
    return commands.shared("uniaxialMaterial", "Concrete01", strength, peak_strain, strength, _NEVER_CRUSHED)


def layers(part: SteelMember, region: Region, bands: int | None = None) -> list[Layer]:
    """A region cut into strips: twelve between the flanges, and two in each.

    With ``bands``, each flange is one strip, and the web is so many bands. A band's two strips have its area, its
    centre and its inertia, so they are exact until it yields.
    """
    shape = part.shape
    top = shape.depth / 2
    under_flange = top - (shape.flange if isinstance(shape, HSection) else shape.thickness)
    if bands is None:
        cuts = [*np.linspace(0, under_flange, _LAYERS_IN_HALF_A_WEB + 1).tolist(), (under_flange + top) / 2, top]
        strips = [(sign * each.centre, each.area) for each in _bands(region, cuts) for sign in (1, -1)]
    else:
        strips = [
            (sign * hypot(each.centre, each.gyration), each.area)
            for each in _bands(region, [under_flange, top])
            for sign in (1, -1)
        ]
        web = _bands(region, np.linspace(-under_flange, under_flange, bands + 1).tolist())
        strips += [(each.centre + sign * each.gyration, each.area / 2) for each in web for sign in (1, -1)]
    return [Layer(height / MM_PER_M, area / MM_PER_M**2) for height, area in strips]


class _Band(NamedTuple):
    centre: float
    area: float
    gyration: float
    """Its radius of gyration, about its own centre."""


def _bands(region: Region, cuts: list[float]) -> list[_Band]:
    """Between each two of the heights, where the region has any area there."""
    return [band for low, high in pairwise(cuts) if (band := _band(region, low, high))]


@lru_cache(maxsize=4096)
def _band(region: Region, low: float, high: float) -> _Band | None:
    areas, moments = -np.diff([region.above(cut) for cut in np.linspace(low, high, _SLICES + 1).tolist()], axis=0).T
    if areas.sum() < _SMALLEST_FIBRE:
        return None
    centre = moments.sum() / areas.sum()
    spread = np.average((moments / areas - centre) ** 2, weights=areas) + ((high - low) / _SLICES) ** 2 / 12
    return _Band(float(centre), float(areas.sum()), float(np.sqrt(spread)))
