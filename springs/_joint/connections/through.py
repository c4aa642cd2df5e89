"""The through diaphragm of Rong et al., "Experimental and Analytical Investigation of the Behavior of
Diaphragm-Through Joints of Concrete-Filled Tubular Columns". Units: N, mm, MPa."""

from math import sqrt
from typing import Literal, Self

from pydantic import model_validator

from ..._parts import InputError, Sheet, Size, SizeOrZero, SteelStress, Thickness, Tube
from .base import Capacity, Connection, Site


class ThroughDiaphragm(Connection):
    """A plate through a box column, with a round ``opening`` for the concrete.

    ``wall_span``, ``l1`` and ``l2`` replace the reconstructed Y, l_1 and l_2 of Eqs. 5 to 8.
    """

    type: Literal["through_diaphragm"] = "through_diaphragm"
    thickness: Thickness
    overhang: SizeOrZero
    opening: SizeOrZero
    fy: SteelStress
    fu: SteelStress
    method: Literal["yield_line", "current_practice"] = "yield_line"
    wall_span: Size | None = None
    l1: SizeOrZero | None = None
    l2: Size | None = None

    @model_validator(mode="after")
    def _check_keys(self) -> Self:
        if (self.l1 is None) != (self.l2 is None):
            raise InputError("give l1 and l2 together", "l1" if self.l1 is None else "l2")
        return self

    def _calculate(self, site: Site, sheet: Sheet) -> Capacity:
        tube, beam = site.tube(self.type), site.beam.shape
        inside = tube.depth - 2 * tube.thickness
        if self.opening >= inside:
            remedy = f"the opening is wider than the tube's inside; give less than {inside:g} mm"
            raise InputError(remedy, "connection.opening", self.opening)
        site.require_flange_within(tube.depth + 2 * self.overhang, "the diaphragm")
        sheet.given(D=tube.depth, t_c=tube.thickness, b_f=beam.width, t_f=beam.flange, d=self.opening)
        sheet.given(t_d=self.thickness, h_d=self.overhang, f_dy=self.fy, f_du=self.fu)
        if self.method == "yield_line":
            P_y, P_u = self._yield_lines(site, tube, sheet)
        else:
            P_y, P_u = self._current_practice(site, tube, sheet)

        flange = None
        if site.beam.fu is None:
            sheet.warn("the beam has no fu, so the flange's own limit is not checked")
        else:
            sheet.cite("Rong et al., section 4", "published")
            sheet.given(f_bu=site.beam.fu)
            flange = sheet.step("Flange's limit", "P_f = f_bu·t_f·b_f", site.beam.fu * beam.flange * beam.width, "N")
        edge = tube.depth / 2 + self.overhang
        return Capacity(
            yield_force=P_y,
            ultimate_force=P_u,
            flange_limit=flange,
            governing="flange" if flange is not None and flange < P_u else "joint",
            length=self.overhang,
            plan=((edge, 0), (edge, edge), (0, edge)),
            opening=self.opening,
            plate_thickness=self.thickness,
            dimensions=(
                (f"opening = {self.opening:g}", -self.opening / 2, 0, self.opening / 2, 0),
                (f"overhang = {self.overhang:g}", tube.depth / 2, 1.1 * edge, edge, 1.1 * edge),
            ),
        )

    def _yield_lines(self, site: Site, tube: Tube, sheet: Sheet) -> tuple[float, float]:
        D, t_c, b_f, column = tube.depth, tube.thickness, site.beam.shape.width, site.column
        if self.wall_span is None:
            site.require_flange_within(D - 2 * t_c, "the yield lines of Eq. 6 allow")
            sheet.cite("Rong et al., Fig. 21", "reconstructed")
            Y = sheet.step("Flange's edge to the tube's side", "Y = (D − b_f)/2", (D - b_f) / 2, "mm")
        else:
            sheet.cite("the model", "given")
            Y = sheet.step("Flange's edge to the tube's side", "Y: given", self.wall_span, "mm")
        if self.l1 is None or self.l2 is None:
            sheet.cite("Rong et al., Fig. 23", "reconstructed")
            length = ((D - 2 * t_c) / sqrt(2) - self.opening / 2) / 2
            sheet.step("Diaphragm's yield line, l_2 + l_1/2", "l_d = ((D − 2·t_c)/√(2) − d/2)/2", length, "mm")
        else:
            sheet.cite("the model", "given")
            length = sheet.step("Diaphragm's yield line", "l_d: l_2 + l_1/2, given", self.l2 + self.l1 / 2, "mm")
        if column.fu is None:
            sheet.warn("the column has no fu, so its fy stands in the ultimate force, which comes out low")
        sheet.given(f_cy=column.fy, f_cu=column.fu or column.fy)
        sheet.cite("Rong et al., Eqs. 5–8", "published")
        X = sheet.step(
            "Height of the wall's yield lines", "X = √((D + Y − t_c)·Y/2)", sqrt((D + Y - t_c) * Y / 2), "mm"
        )
        P_y, P_u = (
            sheet.step(
                f"{name} force of wall and diaphragm",
                f"P_{s} = f_c{s}·t_c^2·(2·X/Y + (D + Y − t_c)/X) + √(2)·t_d·f_d{s}·l_d",
                f_c * t_c**2 * (2 * X / Y + (D + Y - t_c) / X) + sqrt(2) * self.thickness * f_d * length,
                "N",
            )
            for name, s, f_c, f_d in (
                ("Yield", "y", column.fy, self.fy),
                ("Ultimate", "u", column.fu or column.fy, self.fu),
            )
        )
        of = "Rong et al.'s tests"
        sheet.within("D/t_c", D / t_c, 25, 31.25, of)
        sheet.within("opening/D", self.opening / D, 0.48, 0.64, of)
        sheet.within("b_f/D", b_f / D, 0.5, 0.5, of)
        if not column.fc:
            sheet.warn("Rong et al. tested filled columns only, and this one is hollow")
        return P_y, P_u

    def _current_practice(self, site: Site, tube: Tube, sheet: Sheet) -> tuple[float, float]:
        net, d = tube.depth + 2 * self.overhang - self.opening, self.opening
        sheet.cite("Rong et al., Eqs. 2–4", "published")
        areas = [sheet.step("Net section, Eq. 2", "A_1 = (D + 2·h_d − d)·t_d", net * self.thickness, "mm²")]
        if d:
            area = net**2 * site.beam.shape.width * self.thickness / d**2
            areas.append(
                sheet.step("Bending beside the opening, Eq. 3", "A_2 = (D + 2·h_d − d)^2·b_f·t_d/d^2", area, "mm²")
            )
        least = "min(A_1, A_2)" if d else "A_1"
        sheet.warn("Eqs. 2–4 (current practice) miss Rong et al.'s tests by up to 61 %")
        return (
            sheet.step("Yield force", f"P_y = {least}·f_dy", min(areas) * self.fy, "N"),
            sheet.step("Ultimate force", f"P_u = {least}·f_du", min(areas) * self.fu, "N"),
        )
