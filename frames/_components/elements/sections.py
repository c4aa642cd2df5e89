"""A member's OpenSees sections are springs, are elastic, or are made of fibres. Units: kN and m."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, pairwise
from math import hypot
from typing import NamedTuple

import numpy as np

from ....springs._core import KPA_PER_MPA, MM_PER_M, N_PER_KN, NMM2_PER_KNM2
from ....springs._hysteresis import STEEL_BAUSCHINGER, Elastic, Law, Smooth
from ....springs._sections import Fill, HSection, Region, SteelMember, Tube, cross_section, shear_modulus, turned
from ..._opensees import Commands, frame_material, material
from ..structure import FrameMember

BENDING = ("Mz", "My")
SHEARING = ("Vy", "Vz")
"""A section calls its forces so, in a member's plane and across it."""

IN_SPACE = 8
"""A section of fibres in space records its strain, two curvatures and twist, and then their four forces."""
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
    """A ``Layer`` is a horizontal strip of a section, in m and m²."""

    height: float
    area: float


class Sections:
    """``Sections`` makes those of a plane frame's members, each only once, and returns their tags."""

    basic_forces = 3
    """An element has so many."""
    fibre_width = 4
    """A section of fibres records so many numbers."""

    def __init__(self, commands: Commands) -> None:
        self.commands = commands

    def spring(self, law: Law, breakable: bool = False, force: str = BENDING[0]) -> int:
        """Make a spring. Over a length of 1 m, its curvature is the spring's rotation."""
        return self.commands.shared("section", "Uniaxial", frame_material(self.commands, law, breakable), force)

    def aggregated(self, stiffnesses: dict[str, float]) -> int:
        """Make an elastic section that deforms only under these forces."""
        parts = [(material(self.commands, Elastic(value)), force) for force, value in stiffnesses.items()]
        return self.commands.shared("section", "Aggregator", *chain.from_iterable(parts))

    def elastic(self, member: FrameMember, part: SteelMember, share: float = 1.0, stretch: float = 1.0) -> int:
        """Make the section of a member's own ``part``, or of its haunch.

        It stands for a ``share`` of the length, and has all the member's shear and this share of its ``stretch``.
        """
        E = part.E * KPA_PER_MPA
        G = shear_modulus(part.E) * KPA_PER_MPA
        area = share / stretch * cross_section(part).axial_stiffness / N_PER_KN / E
        planes = self._in_each_plane(part)
        inertias = [cross_section(each).bending_stiffness / NMM2_PER_KNM2 / E for each in planes]
        shear_factors = [share * member.shear_stiffness(each) / (G * area) for each in planes]
        twisting = [share * GJ / G for GJ in self._twisting(part)]
        return self.commands.shared("section", "Elastic", E, area, *inertias, G, *twisting, *shear_factors)

    def fibres(self, part: SteelMember, bands: int | None = None) -> int:
        """Make a section of steel and concrete ``layers``, with these ``bands`` in the steel. It is rigid in shear."""
        return self.commands.once(
            (part, bands), lambda: add_fibres(self.commands, self._layered(part, bands), *self._twisting(part))
        )

    def sliding(self, beam: SteelMember) -> list[int]:
        """Make any sections that a beam of fibres needs in order to lengthen as it yields."""
        return []

    def _in_each_plane(self, part: SteelMember) -> tuple[SteelMember, ...]:
        return (part,)

    def _twisting(self, part: SteelMember) -> list[float]:
        return []

    def _layered(self, part: SteelMember, bands: int | None) -> list[tuple[float, float, float, int]]:
        section = cross_section(part)
        regions = [(layers(part, region, bands), fibre_steel(self.commands, part, fy)) for region, fy in section.steels]
        if section.fill.fc:
            regions.append((layers(part, section.fill.region), concrete(self.commands, section.fill)))
        return [(height, 0.0, area, tag) for strips, tag in regions for height, area in strips]


class SectionsInSpace(Sections):
    """A building's sections also bend across their plane, and twist."""

    basic_forces = 6
    fibre_width = IN_SPACE

    def sliding(self, beam: SteelMember) -> list[int]:
        # A rigid floor would otherwise put it in compression.
        return [self.aggregated({"P": released_stiffnesses(beam)["P"]})]

    def _in_each_plane(self, part: SteelMember) -> tuple[SteelMember, ...]:
        return part, turned(part)

    def _twisting(self, part: SteelMember) -> list[float]:
        return [torsional_stiffness(part)]

    def _layered(self, part: SteelMember, bands: int | None) -> list[tuple[float, float, float, int]]:
        fibres = super()._layered(part, bands)
        # A building's beam never bends sideways, but its element needs some stiffness there.
        slight = material(self.commands, Elastic(1.0))
        return [*fibres, *((0.0, side, 1.0, slight) for side in (1.0, -1.0))]


def add_fibres(commands: Commands, fibres: Iterable[tuple[float, float, float, int]], *GJ: float) -> int:
    """Add a section of these fibres, each with its y, z, area and material. One in space takes a ``GJ``."""
    section = commands.new("section", "Fiber", *(("-GJ", *GJ) if GJ else ()))
    for fibre in fibres:
        commands.add("fiber", *fibre)
    return section


def released_stiffnesses(beam: SteelMember) -> dict[str, float]:
    """Return a building's beam's stiffness under each force that it does not take, by the section's name for it."""
    section = cross_section(beam)
    stretching = _RELEASED * section.axial_stiffness / N_PER_KN
    return {"P": stretching, BENDING[1]: section.bending_stiffness / NMM2_PER_KNM2, "T": torsional_stiffness(beam)}


def torsional_stiffness(part: SteelMember) -> float:
    """Return GJ of a tube's steel, by Bredt's formula. A building's beams have next to none."""
    shape = part.shape
    J = _RELEASED * shape.inertia
    if isinstance(shape, Tube):
        middle = Region((shape.outline(shape.thickness / 2),))
        J = 4 * middle.area**2 * shape.thickness**2 / shape.area
    return shear_modulus(part.E) * J / NMM2_PER_KNM2


def slab_flexibility(part: SteelMember) -> float:
    """Return what a slab adds to the bare steel's 1/EI. That is negative, or 0 with no slab."""
    section = cross_section(part)
    return (1 - section.slab_factor) / (section.bending_stiffness / NMM2_PER_KNM2)


def fibre_steel(commands: Commands, part: SteelMember, fy: float) -> int:
    """Return the material of a member's steel fibres."""
    hardening = _FIBRE_HARDENING if part.hardening is None else part.hardening
    hardening = max(hardening, _LEAST_FIBRE_HARDENING)
    return material(commands, Smooth(part.E, fy, fy, hardening, _FIBRE_SHARPNESS, STEEL_BAUSCHINGER), KPA_PER_MPA)


def concrete(commands: Commands, fill: Fill) -> int:
    """Return the fill's material. The tube confines the concrete, so it holds its strength past the peak."""
    strength = -fill.fc * KPA_PER_MPA
    peak_strain = -2 * fill.fc / fill.Ec
    return commands.shared("uniaxialMaterial", "Concrete01", strength, peak_strain, strength, _NEVER_CRUSHED)


def layers(part: SteelMember, region: Region, bands: int | None = None) -> list[Layer]:
    """Cut a region into strips: twelve between the flanges, and two in each.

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


def steel_layers(part: SteelMember) -> list[Layer]:
    """Return the strips of all of a member's steel."""
    return [each for steel in cross_section(part).steels for each in layers(part, steel.region)]


class _Band(NamedTuple):
    centre: float
    area: float
    gyration: float
    """This is its radius of gyration, about its own centre."""


def _bands(region: Region, cuts: list[float]) -> list[_Band]:
    """Return a band between each two of the heights, where the region has any area there."""
    return [band for low, high in pairwise(cuts) if (band := _band(region, low, high))]


@lru_cache(maxsize=4096)
def _band(region: Region, low: float, high: float) -> _Band | None:
    areas, moments = -np.diff([region.above(cut) for cut in np.linspace(low, high, _SLICES + 1).tolist()], axis=0).T
    if areas.sum() < _SMALLEST_FIBRE:
        return None
    centre = moments.sum() / areas.sum()
    spread = np.average((moments / areas - centre) ** 2, weights=areas) + ((high - low) / _SLICES) ** 2 / 12
    return _Band(float(centre), float(areas.sum()), float(np.sqrt(spread)))
