"""A section's materials give its stiffnesses and its plastic strength. Units are N, mm and MPa."""

from dataclasses import dataclass
from functools import cached_property
from math import sqrt
from typing import NamedTuple

from .._core import N_PER_KN
from .._hysteresis import BySign
from .sections import Region, Section

STEEL_POISSON = 0.3
CONCRETE_POISSON = 0.2
# Cracking leaves this share of the fill's bending stiffness (EN 1994-1-1, 6.7.3.3).
_FILL_BENDING_SHARE = 0.6
# Mou and Matsuo's Table 6 exceeds the steel's shear stiffness by 14–20 % of the fill's; this is the middle.
FILL_SHEAR_SHARE = 0.17
_BISECTIONS = 32
# ACI 318: E_c is this times √f_c, in MPa.
_CONCRETE_MODULUS_FACTOR = 4700


def concrete_modulus(fc: float) -> float:
    """Return the concrete's modulus E_c, for use where none is given."""
    return _CONCRETE_MODULUS_FACTOR * sqrt(fc)


def shear_modulus(E: float, poisson: float = STEEL_POISSON) -> float:
    """Return the shear modulus G of an isotropic material."""
    return E / (2 * (1 + poisson))


class Steel(NamedTuple):
    """A ``Steel`` is a part of a section that has one yield stress."""

    region: Region
    fy: float


class Fill(NamedTuple):
    """A ``Fill`` is a tube's concrete. That of a hollow member has no area, strength or modulus."""

    region: Region = Region(())
    fc: float = 0.0
    Ec: float = 0.0


@dataclass(frozen=True)
class CrossSection:
    """A ``CrossSection`` holds what the mechanics needs of a beam or a column. ``cross_section(member)`` gives it."""

    shape: Section
    E: float
    steels: tuple[Steel, ...]
    fill: Fill
    slab_factor: float = 1.0
    """A slab multiplies a beam's I by this factor."""

    @cached_property
    def axial_stiffness(self) -> float:
        """The axial stiffness is EA, in N."""
        return self.E * self.shape.area + self.fill.Ec * self.fill.region.area

    @cached_property
    def bending_stiffness(self) -> float:
        """The bending stiffness is EI, in N·mm²."""
        of_steel = self.slab_factor * self.E * self.shape.inertia
        return of_steel + _FILL_BENDING_SHARE * self.fill.Ec * self.fill.region.inertia

    @cached_property
    def shear_stiffness(self) -> float:
        """The shear stiffness is GA_s, in N."""
        of_fill = FILL_SHEAR_SHARE * shear_modulus(self.fill.Ec, CONCRETE_POISSON) * self.fill.region.area
        return shear_modulus(self.E) * self.shape.shear_area + of_fill

    @cached_property
    def tensile_load(self) -> float:
        """The steel yields under this tension, in kN."""
        return sum(steel.region.area * steel.fy for steel in self.steels) / N_PER_KN

    @cached_property
    def squash_load(self) -> float:
        """The squash load is the steel's yield force plus the concrete's crushing force, in kN."""
        return self.tensile_load + self.fill.region.area * self.fill.fc / N_PER_KN

    def plastic_moment(self, compression: float) -> float:
        """Return the plastic moment in N·mm, under a compression in N, from rigid-plastic stress blocks."""
        if not (compression or self.fill.fc):
            return self._resultants(0)[1]
        # Bisection by hand: importing scipy would double the time that `check` takes.
        low = -self.shape.depth / 2
        high = self.shape.depth / 2
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            if self._resultants(middle)[0] > compression:
                low = middle
            else:
                high = middle
        return self._resultants(low)[1]

    def by_sign(self, plastic_moment: float) -> BySign:
        """Return the plastic moments in sagging and in hogging, from that of the steel and any concrete inside it.

        Hinges and checks take their strengths from here; fibres do not. A slab adds stiffness alone, so they are equal.
        """
        return BySign(plastic_moment, plastic_moment)

    def _resultants(self, neutral_axis: float) -> tuple[float, float]:
        """Return the compression and moment: all the steel in tension, plus 2·f_y and f_c above the neutral axis."""
        blocks = [(steel.region.above(neutral_axis), 2 * steel.fy) for steel in self.steels]
        blocks.append((self.fill.region.above(neutral_axis), self.fill.fc))
        force = sum(area * stress for (area, _), stress in blocks)
        moment = sum(first_moment * stress for (_, first_moment), stress in blocks)
        return force - self.tensile_load * N_PER_KN, moment
