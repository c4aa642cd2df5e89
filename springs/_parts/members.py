"""Beams and columns: a section and its materials. Properties are in N and mm."""

import math
from functools import lru_cache
from typing import Self

from pydantic import model_validator

from .input import Description, InputError
from .sections import HSection, Region, Section, Tube, has_unknown_corners, parse_section
from .units import SIGNED_LOAD, ConcreteModulus, ConcreteStress, Hardening, SizeOrZero, Span, SteelModulus, SteelStress

STEEL_MODULUS = 205_000.0
STEEL_POISSON = 0.3
CONCRETE_POISSON = 0.2
# Cracking leaves this share of the fill's bending stiffness (EN 1994-1-1, 6.7.3.3).
_FILL_BENDING_SHARE = 0.6
# Mou and Matsuo's Table 6 exceeds the steel's shear stiffness by 14–20 % of the fill's; this is the middle.
FILL_SHEAR_SHARE = 0.17


def shear_modulus(E: float, poisson: float = STEEL_POISSON) -> float:
    return E / (2 * (1 + poisson))


def require_fu_above_fy(fy: float, fu: float | None) -> None:
    if fu is not None and fu < fy:
        raise InputError(f"the tensile strength is below fy = {fy:g}; are the two swapped?", "fu", fu)


class Member(Description):
    """What beams and columns share."""

    section: str
    fy: SteelStress
    fy_web: SteelStress | None = None
    fu: SteelStress | None = None
    E: SteelModulus = STEEL_MODULUS
    corner_radius: SizeOrZero = 0.0
    hardening: Hardening | None = None
    unbraced_length: Span | None = None

    @model_validator(mode="after")
    def _check_steel(self) -> Self:
        if isinstance(self.shape, Tube) and self.fy_web is not None:
            raise InputError("only an H section has a web of its own; remove it", "fy_web", self.fy_web)
        require_fu_above_fy(self.fy, self.fu)
        return self

    @property
    def shape(self) -> Section:
        return parse_section(self.section, self.corner_radius)

    @property
    def _steels(self) -> list[tuple[Region, float]]:
        shape = self.shape
        if isinstance(shape, Tube):
            return [(shape.steel, self.fy)]
        return [(shape.flanges, self.fy), (shape.web_and_roots, self.fy_web or self.fy)]

    @property
    def _fill(self) -> tuple[Region, float, float]:
        """The concrete's region, strength and modulus."""
        return Region(()), 0.0, 0.0

    @property
    def _axial_stiffness(self) -> float:
        core, _, Ec = self._fill
        return self.E * self.shape.area + Ec * core.area

    @property
    def _bending_stiffness(self) -> float:
        core, _, Ec = self._fill
        return self.E * self.shape.inertia + _FILL_BENDING_SHARE * Ec * core.inertia

    @property
    def _shear_stiffness(self) -> float:
        core, _, Ec = self._fill
        fill = FILL_SHEAR_SHARE * shear_modulus(Ec, CONCRETE_POISSON) * core.area
        return shear_modulus(self.E) * self.shape.shear_area + fill

    @property
    def _tensile_load(self) -> float:
        """The steel's yield force, in kN."""
        return sum(region.area * fy for region, fy in self._steels) / 1e3

    @property
    def squash_load(self) -> float:
        """The axial strength, in kN."""
        core, fc, _ = self._fill
        return self._tensile_load + core.area * fc / 1e3

    def plastic_moment(self, axial_load: float = 0.0) -> float:
        """The full plastic moment in kN·m under a compression in kN, from rigid-plastic stress blocks."""
        axial_load = SIGNED_LOAD.argument("axial_load", axial_load)
        if abs(axial_load) >= self.squash_load:
            raise InputError(f"give less than the squash load, {self.squash_load:.0f} kN", "axial_load", axial_load)
        return _plastic_moment(self, axial_load * 1e3) / 1e6


@lru_cache(maxsize=4096)
def _plastic_moment(member: Member, axial_load: float) -> float:
    steels, (core, fc, _) = member._steels, member._fill
    tension = member._tensile_load * 1e3

    def resultants(neutral_axis: float) -> tuple[float, float]:
        blocks = [(region.above(neutral_axis), 2 * fy) for region, fy in steels]
        blocks.append((core.above(neutral_axis), fc))
        return sum(a * f for (a, _), f in blocks) - tension, sum(s * f for (_, s), f in blocks)

    if not (axial_load or fc):
        return resultants(0)[1]
    # Bisection by hand: importing scipy would double the time that `check` takes.
    low, high = -member.shape.depth / 2, member.shape.depth / 2
    for _ in range(32):
        middle = (low + high) / 2
        low, high = (middle, high) if resultants(middle)[0] > axial_load else (low, middle)
    return resultants(low)[1]


class Beam(Member):
    """An H beam."""

    @property
    def shape(self) -> HSection:
        section = super().shape
        if not isinstance(section, HSection):
            raise InputError("a beam is an H section; write it as H-300x100x12x19", "section", self.section)
        return section


class Column(Member):
    """A box, circular or H column. ``fc`` fills a tube with concrete."""

    fc: ConcreteStress | None = None
    Ec: ConcreteModulus | None = None

    @model_validator(mode="after")
    def _check_fill(self) -> Self:
        if self.fc is not None and not isinstance(self.shape, Tube):
            raise InputError("only a tube can be filled; remove it", "fc", self.fc)
        if self.Ec is not None and self.fc is None:
            raise InputError("give fc too, or remove it for a hollow column", "Ec", self.Ec)
        return self

    @property
    def _fill(self) -> tuple[Region, float, float]:
        if self.fc is None or not isinstance(self.shape, Tube):
            return super()._fill
        return self.shape.core, self.fc, self.Ec or 4700 * math.sqrt(self.fc)  # ACI 318's modulus


def doubts_about(member: Member) -> list[str]:
    """Warnings for values that may be meant, to make a part elastic or rigid, but may be a slip."""
    values = (("fy", member.fy, 180, 1200), ("E", member.E, 180_000, 230_000))
    doubts = [
        f"{key} = {value:g} is outside {low} to {high} MPa, the range of structural steels"
        for key, value, low, high in values
        if not low <= value <= high
    ]
    if has_unknown_corners(member.section) and not member.shape.corner_radius:
        doubts.append("an SHS or RHS has rounded corners, which are taken as square; give corner_radius")
    return doubts
