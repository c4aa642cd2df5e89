"""What every connection type shares: where it sits, what it gives, and how that becomes a spring."""

from dataclasses import dataclass, replace
from typing import Self

from pydantic import model_validator

from ..._parts import (
    Beam,
    Bilinear,
    Caution,
    Check,
    Column,
    Description,
    Hardening,
    InputError,
    Law,
    Moment,
    Multilinear,
    RotationalStiffness,
    Sheet,
    Step,
    Tube,
    require_fu_above_fy,
    within_engine_range,
    worded,
)
from .solid import SolidCurve, SolidSolver

# A connection with no stiffness turns this little, in rad, under the beam's plastic moment.
_RIGID_ROTATION = 2e-5
# Assumed plastic rotation, in rad, from the yield to the ultimate moment; no source gives one.
_ULTIMATE_ROTATION = 0.02
# Beyond its strength such a spring gains this share of its yield moment per rad.
_FINAL_SLOPE = 0.5


@dataclass(frozen=True)
class Site:
    """A beam end. ``reach`` is from the column face to the beam's point of no moment, in mm."""

    column: Column
    beam: Beam
    reach: float | None = None
    solve_solid: SolidSolver | None = None

    def tube(self, connection: str, circular_too: bool = False) -> Tube:
        shape = self.column.shape
        if not isinstance(shape, Tube) or (shape.circular and not circular_too):
            wanted = "a box or circular" if circular_too else "a box"
            remedy = f"this type needs {wanted} column, not {self.column.section}; use 'spring' or 'rigid'"
            raise InputError(remedy, "connection.type", connection)
        return shape

    def require_flange_within(self, limit: float, what: str) -> None:
        if self.beam.shape.width > limit:
            remedy = f"the flange is wider than {what}; give a width of at most {limit:g} mm"
            raise InputError(remedy, "beam.section", self.beam.section)


@dataclass(frozen=True)
class OutsidePlate:
    """A diaphragm outside the tube, in the terms of Mou and Matsuo's Eq. 3 (mm, MPa, degrees)."""

    thickness: float
    depth: float
    length: float
    angle: float
    weld: float
    fy: float
    flange_width: float
    tested_shape: bool


@dataclass(frozen=True)
class Capacity:
    """What a type's formulas give, in N and mm. Forces are in one beam flange."""

    yield_force: float | None = None
    ultimate_force: float | None = None
    stiffness: float | None = None
    governing: str = ""
    length: float = 0.0
    haunch_length: float = 0.0
    haunch_width: float = 0.0
    flange_limit: float | None = None
    plate: OutsidePlate | None = None
    plan: tuple[tuple[float, float], ...] = ()
    """The diaphragm's outline in one quadrant, from the beam's axis round to the column's side."""
    opening: float = 0.0
    plate_thickness: float = 0.0
    side_plate_thickness: float = 0.0
    eccentricity: float = 0.0
    dimensions: tuple[tuple[str, float, float, float, float], ...] = ()
    """A label and the two ends, x and y, of each dimension line on the plan."""
    solid: SolidCurve | None = None

    def from_solid(self, curve: SolidCurve, lever_arm: float) -> Self:
        """With the solid model's stiffness and strength in place of the formula's."""
        force, stiffness = curve.yield_moment * 1e6 / lever_arm, curve.stiffness * 1e6
        return replace(self, yield_force=force, stiffness=stiffness, governing="the solid model", solid=curve)


@dataclass(frozen=True)
class ConnectionDesign:
    """A beam end's spring and its calculation, in kN, kN·m, rad and mm. None means that there is none."""

    type: str
    stiffness: float | None
    yield_moment: float | None
    ultimate_moment: float | None
    yield_force: float | None
    ultimate_force: float | None
    strength_ratio: float | None
    beam_plastic_moment: float | None
    """jM_bp, the moment at the column face when the beam reaches its plastic moment."""
    governing: str
    hinge_offset: float
    law: Law | None
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    warnings: tuple[str, ...]
    _capacity: Capacity
    _cautions: tuple[Caution, ...] = ()
    flange_limit: float | None = None
    """The force that breaks the beam's flange, where the type checks it."""


class Connection(Description):
    """Base of the connection types. ``stiffness`` and ``yield_moment`` override the calculated values."""

    type: str
    stiffness: RotationalStiffness | None = None
    yield_moment: Moment | None = None
    hardening: Hardening | None = None

    @model_validator(mode="after")
    def _check_steel(self) -> Self:
        require_fu_above_fy(getattr(self, "fy", 0.0), getattr(self, "fu", None))
        return self

    def _calculate(self, site: Site, sheet: Sheet) -> Capacity:
        raise NotImplementedError

    def _check_rules(self, site: Site, sheet: Sheet, demand: float, ultimate: float | None) -> None:
        """Add the type's own design rules, for the face moment ``demand`` at the beam's plastic moment."""

    def _law(self, stiffness: float, yield_moment: float, ultimate: float | None) -> Law:
        if self.hardening is not None and self.stiffness is not None:
            return Bilinear(stiffness, yield_moment, self.hardening)
        if self.hardening:
            remedy = "it is a share of the stiffness, which this type lacks; give stiffness too"
            raise InputError(remedy, "connection.hardening", self.hardening)
        final = 0.0 if self.hardening == 0 else min(_FINAL_SLOPE * yield_moment, stiffness / 100)
        if self.hardening == 0 or ultimate is None or ultimate <= yield_moment + final * _ULTIMATE_ROTATION:
            return Bilinear(stiffness, yield_moment, final / stiffness)
        ultimate_point = (ultimate / stiffness + _ULTIMATE_ROTATION, ultimate)
        final = min(final, (ultimate - yield_moment) / ultimate_point[0] / 2)
        return Multilinear(((yield_moment / stiffness, yield_moment), ultimate_point), final)


class Rigid(Connection):
    """No spring at all."""

    type: str = "rigid"

    def _calculate(self, site: Site, sheet: Sheet) -> Capacity:
        return Capacity()


def design_connection(connection: Connection, site: Site) -> ConnectionDesign:
    sheet, d_b = Sheet(), site.beam.shape.lever_arm
    sheet.given(d_b=d_b)
    capacity = connection._calculate(site, sheet)
    stiffness = capacity.stiffness
    P_y, P_u = capacity.yield_force, capacity.ultimate_force
    M_y = M_u = None
    sheet.cite("statics of the flange couple", "published")
    if P_y is not None:
        sheet.given(P_y=P_y)
        M_y = sheet.step("Yield moment", "jM_y = P_y·d_b", P_y * d_b, "N·mm")
    if P_u is not None:
        sheet.given(P_u=P_u)
        M_u = sheet.step("Ultimate moment", "jM_u = P_u·d_b", P_u * d_b, "N·mm")
    sheet.cite("the model", "given")
    if connection.stiffness is not None:
        stiffness = sheet.step("Stiffness used", "K_j: given", connection.stiffness * 1e6, "N·mm/rad")
    if connection.yield_moment is not None:
        M_y = sheet.step("Yield moment used", "jM_y: given", connection.yield_moment * 1e6, "N·mm")
        P_y = M_y / d_b
        if M_u is not None and M_u < M_y:
            sheet.warn("the yield_moment given is above the calculated ultimate moment")

    offset = capacity.length + capacity.haunch_length
    bM_p = site.beam.plastic_moment() * 1e6
    demand = _face_moment(site, sheet, bM_p, offset)
    ratio = None
    law: Law | None = None
    if M_y is not None:
        if demand is not None:
            ratio = sheet.step("Strength ratio", "ratio = jM_y/jM_bp", M_y / demand)
            sheet.checks.append(
                Check("jM_y/jM_bp ≥ 1: the connection should be stronger than its beam", ratio, 1, "Oba et al., Eq. 8")
            )
            connection._check_rules(site, sheet, demand, M_u)
        if M_y > 1000 * bM_p:
            sheet.warn("yield_moment is over 1000 times the beam's plastic moment; bare moments are in kN·m")
        if stiffness is None:
            sheet.warn("no stiffness formula exists, so it is rigid up to its yield moment; give stiffness if known")
        spring_stiffness = stiffness or max(M_y, bM_p) / _RIGID_ROTATION
        if capacity.solid:
            if connection.hardening is not None:
                sheet.warn("hardening has no effect, since the solid model's spring keeps its own curve")
            law = capacity.solid.law(spring_stiffness / 1e6, M_y / 1e6)
        else:
            law = connection._law(spring_stiffness / 1e6, M_y / 1e6, _per(M_u, 1e6))
    if P_y and P_u and capacity.flange_limit and P_y <= capacity.flange_limit < P_u:
        # The flange breaks while the joint hardens. The spring goes on, since the web carries moment too.
        sheet.cite("statics of the flange couple", "published")
        P_u = capacity.flange_limit
        M_u = sheet.step("Ultimate moment, cut short by the flange", "jM_u = P_f·d_b", P_u * d_b, "N·mm")
    return ConnectionDesign(
        type=connection.type,
        stiffness=_per(stiffness, 1e6),
        yield_moment=_per(M_y, 1e6),
        ultimate_moment=_per(M_u, 1e6),
        yield_force=_per(P_y, 1e3),
        ultimate_force=_per(P_u, 1e3),
        strength_ratio=ratio,
        beam_plastic_moment=_per(demand, 1e6),
        governing=capacity.governing,
        hinge_offset=offset,
        law=law and within_engine_range(law, "connection.stiffness"),
        steps=tuple(sheet.steps),
        checks=tuple(sheet.checks),
        warnings=worded(sheet.cautions),
        _capacity=capacity,
        _cautions=tuple(sheet.cautions),
        flange_limit=_per(capacity.flange_limit, 1e3),
    )


def _face_moment(site: Site, sheet: Sheet, bM_p: float, offset: float) -> float | None:
    sheet.cite("the section's stress blocks", "derived")
    sheet.step("Beam's plastic moment", "bM_p: Σ Z_p·f_y of flanges and web", bM_p, "N·mm")
    if site.reach is None:
        return None
    if offset > 0.8 * site.reach:
        remedy = f"the connection takes up {offset:g} of the beam's {site.reach:g} mm; give a longer span"
        raise InputError(remedy, "span")
    sheet.cite("Oba et al., Fig. 18", "recovered")
    sheet.given(l=site.reach, l_j=offset)
    demand = bM_p * site.reach / (site.reach - offset)
    return sheet.step("Face moment when the beam is plastic", "jM_bp = bM_p·l/(l − l_j)", demand, "N·mm")


def _per(value: float | None, unit: float) -> float | None:
    return None if value is None else value / unit
