"""The combined cross diaphragm follows Choi et al., "An Evaluation Equation of Load Capacities for CFT Square
Column-to-Beam Connections with Combined Diaphragm". Units are N, mm and MPa."""

from math import acos, hypot, sqrt
from typing import Literal, Self

from pydantic import model_validator

from .._core import Check, Description, InputError, Sheet, Size, SteelStress, Thickness
from .._sections import Graded, Tube
from .._solid import InnerPlate
from .base import Capacity, Connection, ConnectionType, Dimension, Drawing, Site
from .two_way import PLATE


class Sleeve(Description):
    """A ``Sleeve`` is the pipe that is welded into a cross diaphragm's opening, and anchors it in the concrete.

    Args:
        diameter: The outer diameter, in mm.
        thickness: The wall's thickness, in mm.
        length: The pipe's length, in mm.
    """

    diameter: Size
    thickness: Thickness
    length: Size

    @model_validator(mode="after")
    def _check_wall(self) -> Self:
        if 2 * self.thickness >= self.diameter:
            remedy = f"the wall fills the sleeve; give less than {self.diameter / 2:g} mm"
            raise InputError(remedy, "thickness", self.thickness)
        return self


class CrossDiaphragm(Connection, Graded):
    """A ``CrossDiaphragm`` is two crossing plates inside a filled box column, after Choi et al.

    Args:
        thickness: t_d of the plates, in mm.
        width_strong: B_s of the plate along the beam, in mm.
        width_weak: B_w of the plate across it, in mm.
        sleeve: The ``Sleeve`` in the opening.
        fy: The plates' yield stress, in MPa. By default the grade's.
        grade: Such as ``"SN490B"``, ``"A992"`` or ``"S355"``, for the strengths that are not given. By default none.
        overstrength: A factor on the grade's strengths. By default 1.
        fu: Their tensile strength for the solid model, in MPa. By default the grade's, or 165 above ``fy``.
        method: ``"formula"``, the default, for the paper's strength; or ``"solid"`` for the solid model.
        stiffness: K_j, in kN·m/rad. By default the solid model's; the formula's spring is rigid up to yield.
        yield_moment: jM_y, in kN·m. By default it is calculated.
        hardening: Post-yield over elastic stiffness; it needs ``stiffness``. By default the spring reaches its
            ultimate moment 0.02 rad after yield.
        fatigue: A ``FatigueCurve``. By default its beam's is assumed.
    """

    type: Literal["cross_diaphragm"] = "cross_diaphragm"
    thickness: Thickness
    width_strong: Size
    width_weak: Size
    sleeve: Sleeve
    fu: SteelStress | None = None
    method: Literal["formula", "solid"] = "formula"


def _calculate(diaphragm: CrossDiaphragm, site: Site, sheet: Sheet) -> Capacity:
    tube = site.tube(diaphragm.type)
    if site.column.fc is None:
        raise InputError("a cross diaphragm's sleeve anchors in concrete; give the column fc", "column.fc")
    _check_fit(diaphragm, site, tube)
    sheet.given(B_c=tube.depth, t_c=tube.thickness, f_cy=site.column.fy, f_c=site.column.fc)
    sheet.given(B_s=diaphragm.width_strong, B_w=diaphragm.width_weak, t_d=diaphragm.thickness, f_dy=diaphragm.fy)
    sheet.given(B_f=site.beam.shape.width, D=diaphragm.sleeve.diameter)
    P_y, P_u = _strengths(sheet)
    _earlier_formulas(sheet)
    sleeve = diaphragm.sleeve
    _check_sleeve(sleeve, site.beam.shape.width, sheet)
    arms = (diaphragm.width_strong, diaphragm.width_weak)
    inside = InnerPlate(sleeve.diameter, arms, (sleeve.thickness, sleeve.length))
    joint = site.solid_joint(diaphragm.thickness, diaphragm.fy, diaphragm.fu, inner_plate=inside, cuts_wall=True)
    return Capacity(P_y, P_u, governing="diaphragm", drawing=_drawing(diaphragm, tube), solid_joint=joint)


def _check_fit(diaphragm: CrossDiaphragm, site: Site, tube: Tube) -> None:
    site.require_flange_within(tube.inside, "the wall's yield lines of Eq. 7 allow")
    for key in ("width_strong", "width_weak"):
        width = getattr(diaphragm, key)
        if width > tube.inside:
            remedy = f"the plate is wider than the tube's inside; give at most {tube.inside:g} mm"
            raise InputError(remedy, f"connection.{key}", width)
    room = min(hypot(diaphragm.width_strong, diaphragm.width_weak), tube.inside)
    if diaphragm.sleeve.diameter >= room:
        remedy = f"the sleeve cuts the plates or the tube through; give less than {room:.0f} mm"
        raise InputError(remedy, "connection.sleeve.diameter", diaphragm.sleeve.diameter)


def _strengths(sheet: Sheet) -> tuple[float, float]:
    """Return the yield force P_y and the ultimate force P_u."""
    B_c, t_c, f_cy, B_f = sheet.values("B_c", "t_c", "f_cy", "B_f")
    B_s, B_w, D, t_d, f_dy = sheet.values("B_s", "B_w", "D", "t_d", "f_dy")
    sheet.cite("Choi et al., Eqs. 3 and 6–8", "published")

    l_net = hypot(B_s, B_w) - D
    sheet.step("Net yield line", "l_net = √(B_s^2 + B_w^2) − D", l_net, "mm")
    l_s = D / 2 * acos((B_w**2 - B_s**2) / (B_w**2 + B_s**2))
    sheet.step("Yield line round the opening", "l_s = D/2·acos((B_w^2 − B_s^2)/(B_w^2 + B_s^2))", l_s, "mm")
    P_d = t_d * (l_net + l_s) * f_dy
    sheet.step("Diaphragm's force, Eq. 6", "P_d = t_d·(l_net + l_s)·f_dy", P_d, "N")
    P_c = t_c * (B_c + 72 * t_c**2 / (B_c - B_f)) * f_cy / 6
    sheet.step("Wall's force", "P_c = t_c·(B_c + 72·t_c^2/(B_c − B_f))·f_cy/6", P_c, "N")

    P_y = sheet.step("Yield force, Eq. 8", "P_y = 0.8·P_d", 0.8 * P_d, "N")
    P_u = sheet.step("Ultimate force, Eq. 7", "P_u = 0.8·(P_d + P_c)", 0.8 * (P_d + P_c), "N")
    return P_y, P_u


def _earlier_formulas(sheet: Sheet) -> None:
    B_c, t_c, f_c, P_c = sheet.values("B_c", "t_c", "f_c", "P_c")
    D, t_d, f_dy, l_net = sheet.values("D", "t_d", "f_dy", "l_net")
    sheet.cite("Choi et al., Eqs. 1 and 2, with t_d put back; for comparison only", "recovered")

    v_c = sheet.step("Concrete's shear strength", "v_c = 4.31·√(f_c/49)", 4.31 * sqrt(f_c / 49), "MPa")
    inside = B_c - 2 * t_c
    cone = (1.5 * inside**2 - D**2 / 2 - inside) / sqrt(2) * v_c
    equation = "P_case1 = t_d·l_net·f_dy + (1.5·(B_c − 2·t_c)^2 − D^2/2 − (B_c − 2·t_c))/√(2)·v_c"
    sheet.step("Earlier formula, concrete cone", equation, t_d * l_net * f_dy + cone, "N")
    sheet.step("Earlier formula, wall", "P_case2 = t_d·l_net·f_dy + P_c", t_d * l_net * f_dy + P_c, "N")


def _check_sleeve(sleeve: Sleeve, B_f: float, sheet: Sheet) -> None:
    source = "Choi et al., section 5"
    long_enough = Check("sleeve length/diameter ≥ 1", sleeve.length / sleeve.diameter, 1, source)
    thick_enough = Check("sleeve thickness/diameter ≥ 1/20", sleeve.thickness / sleeve.diameter, 1 / 20, source)
    for check in (long_enough, thick_enough):
        sheet.checks.append(check)
        if not check.passed:
            sheet.warn(f"Eqs. 7 and 8 need {check.rule}, and here it is {check.value:.3g}")
    sheet.within("sleeve diameter/B_f", sleeve.diameter / B_f, 0.4, 0.7, "Choi et al.'s analyses")


def _drawing(diaphragm: CrossDiaphragm, tube: Tube) -> Drawing:
    face = tube.depth / 2
    inner_face = tube.inside / 2
    strong = diaphragm.width_strong / 2
    weak = diaphragm.width_weak / 2
    radius = diaphragm.sleeve.diameter / 2
    above_column = 0.55 * tube.depth
    beside_column = 0.6 * tube.depth
    return Drawing(
        outline=((face, 0), (face, strong), (weak, strong), (weak, inner_face), (0, inner_face)),
        thickness=diaphragm.thickness,
        opening=diaphragm.sleeve.diameter,
        dimensions=(
            Dimension("sleeve.diameter", 2 * radius, (-radius, 0), (radius, 0)),
            Dimension("width_weak", 2 * weak, (-weak, above_column), (weak, above_column)),
            Dimension("width_strong", 2 * strong, (beside_column, -strong), (beside_column, strong)),
        ),
    )


TYPE = ConnectionType(CrossDiaphragm, _calculate, coupling=PLATE)
