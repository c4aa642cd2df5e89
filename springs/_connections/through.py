"""The through diaphragm follows Rong et al., "Experimental and Analytical Investigation of the Behavior of
Diaphragm-Through Joints of Concrete-Filled Tubular Columns". Units are N, mm and MPa."""

from dataclasses import replace
from math import sqrt
from typing import Literal, Self

from pydantic import model_validator

from .._core import InputError, Sheet, Size, SizeOrZero, SteelStress, Thickness
from .._sections import FROM_GRADE, Beam, Graded, Tube
from .._solid import InnerPlate, OuterPlate
from .base import Capacity, Connection, ConnectionType, Dimension, Drawing, Site
from .two_way import PLATE


class ThroughDiaphragm(Connection, Graded):
    """A ``ThroughDiaphragm`` is a plate through a box column, with a round opening for the concrete, after Rong et al.

    Args:
        thickness: t_d, in mm.
        overhang: h_d, how far it stands out from the column's faces, in mm.
        opening: The hole's diameter d, in mm; 0 for none.
        fy: The plate's yield stress, in MPa. By default the grade's.
        grade: Such as ``"SN490B"``, ``"A992"`` or ``"S355"``, for the strengths that are not given. By default none.
        overstrength: A factor on the grade's strengths. By default 1.
        fu: Its tensile strength, in MPa. By default the grade's.
        method: For the strength, ``"yield_line"``, the default, for Eqs. 5–8, which ``"formula"`` means too; or
            ``"current_practice"`` for Eqs. 2–4. For the whole curve, ``"solid"`` or ``"fitted"``.
        wall_span: Y of Eqs. 5 and 6, in mm. By default from the flange's edge to the tube's side.
        l1: l_1 of Eq. 7, in mm, given with ``l2``. By default both are reconstructed from the drawing.
        l2: l_2 of Eq. 7, in mm. By default as for ``l1``.
        stiffness: K_j, in kN·m/rad. By default the fitted one, or the solid model's.
        yield_moment: jM_y, in kN·m. By default it is calculated.
        hardening: Post-yield over elastic stiffness, for a bilinear spring with the paper's strength. By default the
            spring follows the fitted curve.
        fatigue: A ``FatigueCurve``. By default its beam's is assumed.
    """

    type: Literal["through_diaphragm"] = "through_diaphragm"
    thickness: Thickness
    overhang: SizeOrZero
    opening: SizeOrZero
    fu: SteelStress = FROM_GRADE
    method: Literal["yield_line", "formula", "current_practice", "solid", "fitted"] = "yield_line"
    wall_span: Size | None = None
    l1: SizeOrZero | None = None
    l2: Size | None = None

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        if (self.l1 is None) != (self.l2 is None):
            raise InputError("give l1 and l2 together", "l1" if self.l1 is None else "l2")
        return self


def _calculate(plate: ThroughDiaphragm, site: Site, sheet: Sheet) -> Capacity:
    tube = site.tube(plate.type, rectangular_too=plate.method == "current_practice")
    site.require_opening_within(plate.opening, tube)
    site.require_flange_within(tube.width + 2 * plate.overhang, "the diaphragm")
    sheet.given(D=tube.width, t_c=tube.thickness, b_f=site.beam.shape.width, t_f=site.beam.shape.flange)
    sheet.given(t_d=plate.thickness, h_d=plate.overhang, d=plate.opening, f_dy=plate.fy, f_du=plate.fu)
    ring = OuterPlate(plate.overhang, plate.overhang) if plate.overhang else None
    joint = site.solid_joint(plate.thickness, plate.fy, plate.fu, ring, InnerPlate(plate.opening), cuts_wall=True)
    capacity = Capacity(
        length=plate.overhang, drawing=_drawing(plate, tube), solid_joint=None if tube.rectangular else joint
    )

    if plate.method not in ("yield_line", "formula"):
        sheet.idle(plate, ("wall_span", "l1", "l2"), f'the spring is that of method = "{plate.method}"')
    if plate.method in ("solid", "fitted"):
        # The paper's yield force is only shown beside the method's, where its yield lines fit.
        if plate.wall_span is None and site.beam.shape.width > tube.inside:
            return capacity
        _yield_line_lengths(plate, site, sheet)
        return replace(capacity, yield_force=_by_yield_lines(site.column.fy, sheet, "y"))

    if plate.method == "current_practice":
        P_y, P_u = _by_current_practice(sheet)
    else:
        _yield_line_lengths(plate, site, sheet)
        P_y = _by_yield_lines(site.column.fy, sheet, "y")
        if site.column.fu is None:
            sheet.warn("the column has no fu, so its fy stands in the ultimate force, which comes out low")
        P_u = _by_yield_lines(site.column.fu or site.column.fy, sheet, "u")
        _warn_outside_tests(sheet, filled=bool(site.column.fc))
    P_f = _flange_limit(site.beam, sheet)
    governing = "flange" if P_f is not None and P_f < P_u else "joint"
    return replace(capacity, yield_force=P_y, ultimate_force=P_u, flange_limit=P_f, governing=governing)


def _yield_line_lengths(plate: ThroughDiaphragm, site: Site, sheet: Sheet) -> None:
    """Put the wall's Y and the diaphragm's l_d on the sheet, from the drawing or as they are given."""
    D, t_c, b_f, d = sheet.values("D", "t_c", "b_f", "d")
    if plate.wall_span is None:
        site.require_flange_within(D - 2 * t_c, "the yield lines of Eq. 6 allow")
        sheet.cite("Rong et al., Fig. 21", "reconstructed")
        sheet.step("Flange's edge to the tube's side", "Y = (D − b_f)/2", (D - b_f) / 2, "mm")
    else:
        sheet.cite("the model", "given")
        sheet.step("Flange's edge to the tube's side", "Y: given", plate.wall_span, "mm")

    if plate.l1 is None or plate.l2 is None:
        sheet.cite("Rong et al., Fig. 23", "reconstructed")
        l_d = ((D - 2 * t_c) / sqrt(2) - d / 2) / 2
        sheet.step("Diaphragm's yield line, l_2 + l_1/2", "l_d = ((D − 2·t_c)/√(2) − d/2)/2", l_d, "mm")
    else:
        sheet.cite("the model", "given")
        sheet.step("Diaphragm's yield line", "l_d: l_2 + l_1/2, given", plate.l2 + plate.l1 / 2, "mm")


def _by_yield_lines(f_c: float, sheet: Sheet, state: Literal["y", "u"]) -> float:
    """Return P_y or P_u, from the column's stress ``f_c`` in that state."""
    D, t_c, Y, t_d, f_d, l_d = sheet.values("D", "t_c", "Y", "t_d", f"f_d{state}", "l_d")
    sheet.given(**{f"f_c{state}": f_c})
    sheet.cite("Rong et al., Eqs. 5–8", "published")
    X = sqrt((D + Y - t_c) * Y / 2)
    if state == "y":
        sheet.step("Height of the wall's yield lines", "X = √((D + Y − t_c)·Y/2)", X, "mm")
    force = f_c * t_c**2 * (2 * X / Y + (D + Y - t_c) / X) + sqrt(2) * t_d * f_d * l_d
    equation = f"P_{state} = f_c{state}·t_c^2·(2·X/Y + (D + Y − t_c)/X) + √(2)·t_d·f_d{state}·l_d"
    return sheet.step(f"{'Yield' if state == 'y' else 'Ultimate'} force of wall and diaphragm", equation, force, "N")


def _warn_outside_tests(sheet: Sheet, filled: bool) -> None:
    D, t_c, b_f, d = sheet.values("D", "t_c", "b_f", "d")
    tests = "Rong et al.'s tests"
    sheet.within("D/t_c", D / t_c, 25, 31.25, tests)
    sheet.within("opening/D", d / D, 0.48, 0.64, tests)
    sheet.within("b_f/D", b_f / D, 0.5, 0.5, tests)
    if not filled:
        sheet.untested("Rong et al. tested filled columns only, and this one is hollow")


def _by_current_practice(sheet: Sheet) -> tuple[float, float]:
    """Return the yield force P_y and the ultimate force P_u."""
    D, b_f, t_d, h_d, d, f_dy, f_du = sheet.values("D", "b_f", "t_d", "h_d", "d", "f_dy", "f_du")
    sheet.cite("Rong et al., Eqs. 2–4", "published")
    net_width = D + 2 * h_d - d
    area = sheet.step("Net section, Eq. 2", "A_1 = (D + 2·h_d − d)·t_d", net_width * t_d, "mm²")
    written = "A_1"
    if d:
        A_2 = net_width**2 * b_f * t_d / d**2
        sheet.step("Bending beside the opening, Eq. 3", "A_2 = (D + 2·h_d − d)^2·b_f·t_d/d^2", A_2, "mm²")
        area = min(area, A_2)
        written = "min(A_1, A_2)"
    sheet.untested("Eqs. 2–4 (current practice) miss Rong et al.'s tests by up to 61 %")
    P_y = sheet.step("Yield force", f"P_y = {written}·f_dy", area * f_dy, "N")
    P_u = sheet.step("Ultimate force", f"P_u = {written}·f_du", area * f_du, "N")
    return P_y, P_u


def _flange_limit(beam: Beam, sheet: Sheet) -> float | None:
    if beam.fu is None:
        sheet.warn("the beam has no fu, so the flange's own limit is not checked")
        return None
    sheet.cite("Rong et al., section 4", "published")
    sheet.given(f_bu=beam.fu)
    return sheet.step("Flange's limit", "P_f = f_bu·t_f·b_f", beam.fu * beam.shape.flange * beam.shape.width, "N")


def _drawing(plate: ThroughDiaphragm, tube: Tube) -> Drawing:
    face = tube.depth / 2
    edge = face + plate.overhang
    side = tube.width / 2 + plate.overhang
    above_plate = 1.1 * side
    hole = Dimension("opening", plate.opening, (-plate.opening / 2, 0), (plate.opening / 2, 0))
    overhang = Dimension("overhang", plate.overhang, (face, above_plate), (edge, above_plate))
    return Drawing(
        outline=((edge, 0), (edge, side), (0, side)),
        thickness=plate.thickness,
        opening=plate.opening,
        dimensions=(hole, overhang) if plate.opening else (overhang,),
        through=True,
    )


TYPE = ConnectionType(ThroughDiaphragm, _calculate, coupling=PLATE)
