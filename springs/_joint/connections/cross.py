"""The combined cross diaphragm of Choi et al., "An Evaluation Equation of Load Capacities for CFT Square
Column-to-Beam Connections with Combined Diaphragm". Units: N, mm, MPa."""

from math import acos, hypot, sqrt
from typing import Literal, Self

from pydantic import model_validator

from ..._parts import Check, Description, InputError, Sheet, Size, SteelStress, Thickness
from .base import Capacity, Connection, Site


class Sleeve(Description):
    """The pipe welded into the diaphragm's opening, which anchors it in the concrete."""

    diameter: Size
    thickness: Thickness
    length: Size

    @model_validator(mode="after")
    def _check_wall(self) -> Self:
        if 2 * self.thickness >= self.diameter:
            remedy = f"the wall fills the sleeve; give less than {self.diameter / 2:g} mm"
            raise InputError(remedy, "thickness", self.thickness)
        return self


class CrossDiaphragm(Connection):
    """Two crossing plates inside a filled box column."""

    type: Literal["cross_diaphragm"] = "cross_diaphragm"
    thickness: Thickness
    width_strong: Size
    width_weak: Size
    sleeve: Sleeve
    fy: SteelStress

    def _calculate(self, site: Site, sheet: Sheet) -> Capacity:
        tube, fc = site.tube(self.type), site.column.fc
        if fc is None:
            raise InputError("a cross diaphragm's sleeve anchors in concrete; give the column fc", "column.fc")
        B_c, t_c, B_f, f_cy = tube.depth, tube.thickness, site.beam.shape.width, site.column.fy
        B_s, B_w, D, t_d, f_dy = (
            self.width_strong,
            self.width_weak,
            self.sleeve.diameter,
            self.thickness,
            self.fy,
        )
        inside = B_c - 2 * t_c
        site.require_flange_within(inside, "the wall's yield lines of Eq. 7 allow")
        for key, width in (("width_strong", B_s), ("width_weak", B_w)):
            if width > inside:
                remedy = f"the plate is wider than the tube's inside; give at most {inside:g} mm"
                raise InputError(remedy, f"connection.{key}", width)
        if (room := min(hypot(B_s, B_w), inside)) <= D:
            remedy = f"the sleeve cuts the plates or the tube through; give less than {room:.0f} mm"
            raise InputError(remedy, "connection.sleeve.diameter", D)

        step = sheet.step
        sheet.given(B_c=B_c, t_c=t_c, B_f=B_f, B_s=B_s, B_w=B_w, D=D, t_d=t_d, f_dy=f_dy, f_cy=f_cy, f_c=fc)
        sheet.cite("Choi et al., Eqs. 3 and 6–8", "published")
        l_net = step("Net yield line", "l_net = √(B_s^2 + B_w^2) − D", hypot(B_s, B_w) - D, "mm")
        l_s = D / 2 * acos((B_w**2 - B_s**2) / (B_w**2 + B_s**2))
        step("Yield line round the opening", "l_s = D/2·acos((B_w^2 − B_s^2)/(B_w^2 + B_s^2))", l_s, "mm")
        P_d = step("Diaphragm's force, Eq. 6", "P_d = t_d·(l_net + l_s)·f_dy", t_d * (l_net + l_s) * f_dy, "N")
        P_c = t_c * (B_c + 72 * t_c**2 / (B_c - B_f)) * f_cy / 6
        step("Wall's force", "P_c = t_c·(B_c + 72·t_c^2/(B_c − B_f))·f_cy/6", P_c, "N")
        P_y = step("Yield force, Eq. 8", "P_y = 0.8·P_d", 0.8 * P_d, "N")
        P_u = step("Ultimate force, Eq. 7", "P_u = 0.8·(P_d + P_c)", 0.8 * (P_d + P_c), "N")

        sheet.cite("Choi et al., Eqs. 1 and 2, with t_d put back; for comparison only", "recovered")
        v_c = step("Concrete's shear strength", "v_c = 4.31·√(f_c/49)", 4.31 * sqrt(fc / 49), "MPa")
        cone = (1.5 * inside**2 - D**2 / 2 - inside) / sqrt(2) * v_c
        equation = "P_case1 = t_d·l_net·f_dy + (1.5·(B_c − 2·t_c)^2 − D^2/2 − (B_c − 2·t_c))/√(2)·v_c"
        step("Earlier formula, concrete cone", equation, t_d * l_net * f_dy + cone, "N")
        step("Earlier formula, wall", "P_case2 = t_d·l_net·f_dy + P_c", t_d * l_net * f_dy + P_c, "N")

        source = "Choi et al., section 5"
        for check in (
            Check("sleeve length/diameter ≥ 1", self.sleeve.length / D, 1, source),
            Check("sleeve thickness/diameter ≥ 1/20", self.sleeve.thickness / D, 1 / 20, source),
        ):
            sheet.checks.append(check)
            if not check.passed:
                sheet.warn(f"Eqs. 7 and 8 need {check.rule}, and here it is {check.value:.3g}")
        sheet.within("sleeve diameter/B_f", D / B_f, 0.4, 0.7, "Choi et al.'s analyses")
        plan = ((B_c / 2, 0), (B_c / 2, B_s / 2), (B_w / 2, B_s / 2), (B_w / 2, inside / 2), (0, inside / 2))
        dimensions = (
            (f"sleeve.diameter = {D:g}", -D / 2, 0, D / 2, 0),
            (f"width_weak = {B_w:g}", -B_w / 2, 0.55 * B_c, B_w / 2, 0.55 * B_c),
            (f"width_strong = {B_s:g}", 0.6 * B_c, -B_s / 2, 0.6 * B_c, B_s / 2),
        )
        return Capacity(
            P_y, P_u, governing="diaphragm", plan=plan, opening=D, plate_thickness=t_d, dimensions=dimensions
        )
