"""The user describes beams and columns by their sections and their steel."""

from functools import lru_cache
from typing import Literal, Self

import numpy as np
from pydantic import model_validator

from .._core import (
    N_PER_KN,
    NMM_PER_KNM,
    SIGNED_LOAD,
    Array,
    ConcreteModulus,
    ConcreteStress,
    Description,
    Hardening,
    InputError,
    SizeOrZero,
    Span,
    SteelModulus,
    SteelStress,
)
from .._hysteresis import BySign, FatigueCurve
from .composite import CrossSection, Fill, Steel, concrete_modulus
from .grades import LIMITED_AS_PLATES_ONLY, Graded, grade_name
from .section_names import has_unstated_finish, parse_section
from .sections import HSection, Section, Tube
from .slab import AnySlab, stiffening

STEEL_MODULUS = 205_000.0
_POINTS_OF_INTERACTION = 41
_STRUCTURAL_STEELS = {"fy": (180, 1200), "E": (180_000, 230_000)}


class _Named(Description):
    """``_Named`` is a base of its own, so that this key is listed first."""

    section: str


class SteelMember(Graded, _Named):
    """A ``SteelMember`` has the keys that beams and columns share."""

    fy_web: SteelStress | None = None
    fu: SteelStress | None = None
    E: SteelModulus = STEEL_MODULUS
    corner_radius: SizeOrZero = 0.0
    hardening: Hardening | None = None
    unbraced_length: Span | None = None
    fatigue: FatigueCurve | None = None

    @model_validator(mode="after")
    def _check_steel(self) -> Self:
        if isinstance(self.shape, Tube) and self.fy_web is not None:
            raise InputError("only an H section has a web of its own; remove it", "fy_web", self.fy_web)
        return self

    def _thickest_plate(self) -> float:
        shape = self.shape
        if isinstance(shape, Tube):
            return shape.thickness
        if shape.corner_radius and grade_name(self.grade or "") in LIMITED_AS_PLATES_ONLY:
            return 0.0  # it is rolled, and has no plates
        return max(shape.flange, shape.web)

    @property
    def shape(self) -> Section:
        """The shape gives the section's dimensions in mm, with its ``area``, ``inertia`` and ``plastic_modulus``."""
        return parse_section(self.section, self.corner_radius, grade_name(self.grade) if self.grade else "")

    @property
    def squash_load(self) -> float:
        """The squash load is the axial strength, concrete included, in kN."""
        return cross_section(self).squash_load

    def plastic_moment(self, axial_load: float = 0.0) -> float:
        """Return the full plastic moment in kN·m, from rigid-plastic stress blocks.

        Args:
            axial_load: The compression, in kN. Default 0.
        """
        axial_load = SIGNED_LOAD.argument("axial_load", axial_load)
        if abs(axial_load) >= self.squash_load:
            raise InputError(f"give less than the squash load, {self.squash_load:.0f} kN", "axial_load", axial_load)
        return _plastic_moment(self, axial_load * N_PER_KN) / NMM_PER_KNM


class Beam(SteelMember):
    """A ``Beam`` is an H section of steel.

    Args:
        section: Its name, as ``"W24x76"``, ``"IPE 450"``, or ``"H-300x100x12x19"``: depth, width, web, flange, in mm.
        fy: The yield stress, in MPa. By default the grade's.
        grade: Such as ``"SN490B"``, ``"A992"`` or ``"S355"``, for the strengths that are not given. By default none.
        overstrength: A factor on the grade's strengths. By default 1.
        fy_web: The web's yield stress, in MPa. By default ``fy``.
        fu: The tensile strength, in MPa. By default the grade's; with none, the flange's breaking is not
            checked, and cyclic hardening takes what is usual for ``fy``.
        E: Young's modulus, in MPa. Default 205000.
        corner_radius: The root fillets' radius, in mm. Default 0, which takes the name's.
        hardening: Post-yield over elastic stiffness. By default 0.03 for a hinge and 0.01 for fibres. It makes a
            calibrated member a plain hinge.
        unbraced_length: L_b of an ``imk`` or ``calibrated`` member, in mm. By default the shear span.
        fatigue: A ``FatigueCurve`` for its ends. By default those of its ``end_detail``.
        end_detail: For the fatigue index: ``"scallop"``, ``"no_scallop"`` or ``"improved"``. By default the second.
        slab: A ``Slab`` that stiffens it, or the factor on its I, such as 1.5. By default none.
    """

    end_detail: Literal["scallop", "no_scallop", "improved"] | None = None
    slab: AnySlab | None = None

    @property
    def shape(self) -> HSection:
        """The shape gives the dimensions in mm, with ``area``, ``inertia``, ``plastic_modulus`` and ``lever_arm``."""
        section = super().shape
        if not isinstance(section, HSection):
            raise InputError("a beam is an H section; write it as H-300x100x12x19", "section", self.section)
        return section


class Column(SteelMember):
    """A ``Column`` is a box, a circular tube or an H section. A tube may be filled with concrete.

    Args:
        section: Its name, as ``"BOX-200x12"``, ``"BCP-500x22"``, ``"CHS-400x16"`` or ``"H-400x400x13x21"``, in mm; or
            as ``"HSS16x16x5/8"`` or ``"HEB 300"``. A name such as ``"BCP325-500x22"`` gives the grade too.
        fy: The yield stress, in MPa. By default the grade's.
        grade: Such as ``"SN490B"``, ``"A992"`` or ``"S355"``, for the strengths that are not given. By default none.
        overstrength: A factor on the grade's strengths. By default 1.
        fy_web: An H section's web's yield stress, in MPa. By default ``fy``.
        fu: The tensile strength, in MPa. By default the grade's, or what is usual for ``fy``.
        E: Young's modulus, in MPa. Default 205000.
        corner_radius: A box's outer corner or an H's root, in mm. Default 0, which takes the name's.
        hardening: Post-yield over elastic stiffness. By default 0.03 for a hinge and 0.01 for fibres. It makes a
            calibrated member a plain hinge.
        unbraced_length: L_b of an ``imk`` or ``calibrated`` H column, in mm. By default the shear span.
        fatigue: A ``FatigueCurve`` for its ends. By default those of the best beam ends are assumed.
        fc: The concrete's strength, in MPa. By default the tube is hollow.
        Ec: The concrete's modulus, in MPa. By default 4700·√fc.
    """

    fc: ConcreteStress | None = None
    Ec: ConcreteModulus | None = None

    @model_validator(mode="after")
    def _check_fill(self) -> Self:
        if self.fc is not None and not isinstance(self.shape, Tube):
            raise InputError("only a tube can be filled; remove it", "fc", self.fc)
        if self.Ec is not None and self.fc is None:
            raise InputError("give fc too, or remove it for a hollow column", "Ec", self.Ec)
        return self


@lru_cache(maxsize=1024)
def cross_section(member: SteelMember) -> CrossSection:
    """Return a member's section with its materials."""
    shape = member.shape
    if isinstance(shape, HSection):
        flanges = Steel(shape.flanges, member.fy)
        web = Steel(shape.web_and_roots, member.fy_web or member.fy)
        slab = member.slab if isinstance(member, Beam) else None
        return CrossSection(shape, member.E, (flanges, web), Fill(), stiffening(slab, shape, member.E))

    fill = Fill()
    if isinstance(member, Column) and member.fc is not None:
        fill = Fill(shape.core, member.fc, member.Ec or concrete_modulus(member.fc))
    return CrossSection(shape, member.E, (Steel(shape.steel, member.fy),), fill)


@lru_cache(maxsize=4096)
def _plastic_moment(member: SteelMember, compression: float) -> float:
    return cross_section(member).plastic_moment(compression)


def plastic_moments(member: SteelMember, axial_load: float = 0.0) -> BySign:
    """Return a member's plastic moments in sagging and in hogging, in kN·m, under a compression in kN."""
    return cross_section(member).by_sign(member.plastic_moment(axial_load))


@lru_cache(maxsize=64)
def interaction_curve(member: SteelMember) -> tuple[Array, Array]:
    """Return compressions in kN, at equal steps from yield in tension to the squash load, and their plastic moments."""
    forces = np.linspace(-cross_section(member).tensile_load, member.squash_load, _POINTS_OF_INTERACTION)
    moments = [member.plastic_moment(force) for force in forces[1:-1].tolist()]
    return forces, np.array([0, *moments, 0])


def doubts_about(member: SteelMember) -> list[str]:
    """Return warnings for values that may be meant, to make a part elastic or rigid, but may be a slip."""
    doubts = []
    for key, (low, high) in _STRUCTURAL_STEELS.items():
        value = getattr(member, key)
        if not low <= value <= high:
            doubts.append(f"{key} = {value:g} is outside {low} to {high} MPa, the range of structural steels")
    if has_unstated_finish(member.section) and not member.corner_radius:
        doubts.append("an SHS or RHS is taken as hot-finished; write HFSHS to confirm that, or CFSHS if cold-formed")
    return doubts
