"""The tapered external diaphragm of CIDECT Design Guide 9. Units: N, mm, MPa."""

from math import radians, sqrt, tan
from typing import Annotated, Literal

from pydantic import BeforeValidator

from ..._parts import Check, Description, InputError, Measure, Sheet, Size, SizeOrZero, SteelStress, Thickness, Tube
from .base import Capacity, Connection, OutsidePlate, Site
from .solid import SolidJoint, solved

_TABLE = "CIDECT Design Guide 9, Table 8.3"


class SidePlate(Description):
    """A vertical plate in place of the diaphragm on one side of the column."""

    height: Size
    thickness: Thickness
    fu: SteelStress


class TaperedDiaphragm(Connection):
    """A plate ``depth`` deep beside the column, narrowing at ``angle`` to the flange ``length`` from the face.

    ``eccentricity`` moves the beam's axis from the column's towards the side plate.
    """

    type: Literal["tapered_diaphragm"] = "tapered_diaphragm"
    thickness: Thickness
    depth: Size
    length: Size
    angle: Annotated[float, BeforeValidator(Measure("degree", 2, 80, "angles here are in degrees"))] = 30.0
    weld: SizeOrZero | None = None
    fy: SteelStress
    fu: SteelStress
    side_plate: SidePlate | None = None
    eccentricity: SizeOrZero = 0.0
    method: Literal["formula", "solid"] = "formula"

    def _calculate(self, site: Site, sheet: Sheet) -> Capacity:
        tube, flange = site.tube(self.type, circular_too=True), site.beam.shape.width
        edge, tip = tube.depth / 2 + self.depth, tube.depth / 2 + self.length
        site.require_flange_within(2 * edge, "the diaphragm")
        if self.eccentricity > (room := max(tube.depth - flange, 0) / 2):
            remedy = f"the flange would pass the column's side; give at most {room:g} mm"
            raise InputError(remedy, "connection.eccentricity", self.eccentricity)
        sheet.given(b_c=tube.depth, t_c=tube.thickness, t_d=self.thickness, h_d=self.depth)
        P_du = self._circular(site, tube, sheet) if tube.circular else self._square(tube, sheet)
        sheet.within("t_d/t_c", self.thickness / tube.thickness, 0.75, 2, _TABLE)
        sheet.within("angle", self.angle, 0, 45 if self.side_plate else 30, _TABLE)
        P_u, governing = self._share_between_sides(site, tube, sheet, P_du)
        sheet.cite("CIDECT Design Guide 9", "published")
        P_y = sheet.step("Yield force", "P_y = 0.7·P_u", 0.7 * P_u, "N")

        weld = self.thickness / 2 if self.weld is None else self.weld
        # The taper ends on the flange's edge, or short of it where it would cut into the ring's corner.
        slope = tan(radians(self.angle))
        start = max(tip - (edge - flange / 2) / slope, min(tube.depth / 2, tip) * (not tube.circular))
        end_width = 2 * (edge - (tip - start) * slope)
        plate = OutsidePlate(self.thickness, self.depth, self.length, self.angle, weld, self.fy, flange, True)
        capacity = Capacity(
            yield_force=P_y,
            ultimate_force=P_u,
            governing=governing,
            length=self.length,
            plate=None if self.side_plate or self.eccentricity else plate,
            plan=((tip, 0), (tip, end_width / 2), (start, edge), (0, edge)),
            plate_thickness=self.thickness,
            side_plate_thickness=self.side_plate.thickness if self.side_plate else 0.0,
            eccentricity=self.eccentricity,
            dimensions=(
                (f"depth = {self.depth:g}", 0, -tube.depth / 2, 0, -edge),
                (f"length = {self.length:g}", tube.depth / 2, -1.1 * edge, tip, -1.1 * edge),
                (f"angle = {self.angle:g}°", start, -edge, tip, self.eccentricity - end_width / 2),
                *[(f"eccentricity = {self.eccentricity:g}", 0.0, 0.0, 0.0, self.eccentricity)]
                * bool(self.eccentricity),
            ),
        )
        if self.method == "formula":
            return capacity
        if tube.circular or self.side_plate or self.eccentricity:
            remedy = "the solid model covers centred beams on box columns, without side plates; use 'formula'"
            raise InputError(remedy, "connection.method", self.method)
        joint = SolidJoint(
            site.column, site.beam, self.thickness, self.fy, self.fu, weld, self.depth, self.length, end_width, start
        )
        return capacity.from_solid(solved(joint, site.solve_solid, sheet), site.beam.shape.lever_arm)

    def _square(self, tube: Tube, sheet: Sheet) -> float:
        b_c, t_c, t_d, h_d = tube.depth, tube.thickness, self.thickness, self.depth
        sheet.within("b_c/t_c", b_c / t_c, 17, 67, _TABLE)
        sheet.within("h_d/b_c", h_d / b_c, 0.07, 0.4, _TABLE)
        sheet.within("(b_c/2 + h_d)/t_d", (b_c / 2 + h_d) / t_d, 0, 240 / sqrt(self.fy), _TABLE)
        sheet.cite(f"{_TABLE}, square columns", "second-hand")
        sheet.given(f_du=self.fu)
        force = 3.17 * (t_c * t_d / b_c**2) ** (2 / 3) * ((t_c + h_d) / b_c) ** (1 / 3) * b_c**2 * self.fu
        equation = "P_du = 3.17·(t_c/b_c)^(2/3)·(t_d/b_c)^(2/3)·((t_c + h_d)/b_c)^(1/3)·b_c^2·f_du"
        return sheet.step("Diaphragm's ultimate force", equation, force, "N")

    def _circular(self, site: Site, tube: Tube, sheet: Sheet) -> float:
        d_c, t_c, t_d, h_d = tube.depth, tube.thickness, self.thickness, self.depth
        sheet.within("d_c/t_c", d_c / t_c, 14, 36, _TABLE)
        sheet.within("h_d/d_c", h_d / d_c, 0.05, 0.14, _TABLE)
        sheet.cite(f"{_TABLE}, circular columns,", "recalled")
        sheet.given(d_c=d_c, f_cy=site.column.fy)
        force = 19.6 * (d_c / t_c) ** -1.54 * (h_d / d_c) ** 0.14 * (t_d / t_c) ** 0.34 * (d_c / 2) ** 2
        equation = "P_du = 19.6·(d_c/t_c)^−1.54·(h_d/d_c)^0.14·(t_d/t_c)^0.34·(d_c/2)^2·f_cy"
        return sheet.step("Diaphragm's ultimate force", equation, force * site.column.fy, "N")

    def _share_between_sides(self, site: Site, tube: Tube, sheet: Sheet, P_du: float) -> tuple[float, str]:
        """Each side of the column carries its lever-rule share of the flange's force."""
        b_c, t_c, plate = tube.depth, tube.thickness, self.side_plate
        a, b = b_c / 2 - self.eccentricity, b_c / 2 + self.eccentricity
        sheet.given(a=a, b=b)
        if tube.circular and (plate or self.eccentricity):
            key = "side_plate" if plate else "eccentricity"
            raise InputError("the guide covers this on box columns only; remove it", f"connection.{key}")
        sheet.cite("CIDECT Design Guide 9, Eqs. 8.24–8.26", "reconstructed")
        if plate is None:
            if self.eccentricity:
                sheet.warn("the guide covers eccentric beams with a side plate only; its lever rule is applied")
            return sheet.step("Ultimate force", "P_u = P_du·b_c/(2·b)", P_du * b_c / (2 * b), "N"), "diaphragm"
        if site.column.fu is None:
            raise InputError("a side plate's formula needs it; add it", "column.fu")
        β = 4 if site.column.fc else 3
        sheet.given(h_p=plate.height, t_p=plate.thickness, f_pu=plate.fu, f_cu=site.column.fu, β=β)
        P_pu = 2 * plate.height * plate.thickness * plate.fu + 2 * (β * t_c + self.thickness) * t_c * site.column.fu
        sheet.step("Side plates' ultimate force", "P_pu = 2·h_p·t_p·f_pu + 2·(β·t_c + t_d)·t_c·f_cu", P_pu, "N")
        limits = {"side plate": P_pu * b_c / (2 * b), "diaphragm": P_du * b_c / (2 * a)}
        P_u = sheet.step("Ultimate force", "P_u = min(P_pu·b_c/(2·b), P_du·b_c/(2·a))", min(limits.values()), "N")
        return P_u, min(limits, key=limits.__getitem__)

    def _check_rules(self, site: Site, sheet: Sheet, demand: float, ultimate: float | None) -> None:
        assert ultimate is not None
        rule = "jM_u/(1.2·jM_bp) ≥ 1: overstrength"
        sheet.checks.append(Check(rule, ultimate / (1.2 * demand), 1, "CIDECT Design Guide 9, Eq. 8.23"))
