"""The tapered external diaphragm follows CIDECT Design Guide 9. Units are N, mm and MPa."""

from math import radians, sqrt, tan
from typing import Annotated, Literal, NamedTuple

from pydantic import BeforeValidator

from .._core import Check, Description, InputError, Measure, Sheet, Size, SizeOrZero, SteelStress, Thickness
from .._sections import FROM_GRADE, Column, Graded, Tube
from .._solid import OuterPlate
from .base import Capacity, Connection, ConnectionType, Dimension, Drawing, OutsidePlate, Site
from .two_way import RING

_TABLE = "CIDECT Design Guide 9, Table 8.3"


class SidePlate(Description):
    """A ``SidePlate`` is a vertical plate that takes a tapered diaphragm's place on one side of the column.

    Args:
        height: h_p, in mm.
        thickness: t_p, in mm.
        fu: The tensile strength, in MPa.
    """

    height: Size
    thickness: Thickness
    fu: SteelStress


class TaperedDiaphragm(Connection, Graded):
    """A ``TaperedDiaphragm`` rings a box or circular column and narrows to the flange, after CIDECT Design Guide 9.

    Args:
        thickness: t_d, in mm.
        depth: h_d, how far it stands out from the column's side, in mm.
        length: How far it stands out from the column's face, in mm.
        fy: The plate's yield stress, in MPa. By default the grade's.
        grade: Such as ``"SN490B"``, ``"A992"`` or ``"S355"``, for the strengths that are not given. By default none.
        overstrength: A factor on the grade's strengths. By default 1.
        fu: Its tensile strength, in MPa. By default the grade's.
        angle: The taper's angle, in degrees. Default 30.
        weld: The fillets' leg, in mm, for ``solid``, ``fitted`` and offset panels. By default half the thickness.
        side_plate: A ``SidePlate``, on a box column that has its ``fu``. By default none.
        eccentricity: From the column's axis to the beam's, towards the side plate, in mm. Default 0.
        method: ``"formula"``, the default, for the guide's strength. For a centred beam on a box, ``"solid"`` for
            the solid model, or ``"fitted"`` for the formula that is fitted to it.
        stiffness: K_j, in kN·m/rad. By default the fitted or the solid one; where neither covers the drawing, the
            spring is rigid up to yield.
        yield_moment: jM_y, in kN·m. By default it is calculated.
        hardening: Post-yield over elastic stiffness, for a bilinear spring with ``formula``. By default the spring
            follows the fitted curve; without one, it reaches its ultimate moment 0.02 rad after yield.
        fatigue: A ``FatigueCurve``. By default its beam's is assumed.
    """

    type: Literal["tapered_diaphragm"] = "tapered_diaphragm"
    thickness: Thickness
    depth: Size
    length: Size
    angle: Annotated[float, BeforeValidator(Measure("degree", 2, 80, "angles here are in degrees"))] = 30.0
    weld: SizeOrZero | None = None
    fu: SteelStress = FROM_GRADE
    side_plate: SidePlate | None = None
    eccentricity: SizeOrZero = 0.0
    method: Literal["formula", "solid", "fitted"] = "formula"


class _Plan(NamedTuple):
    """A ``_Plan`` measures the plate from the column's axis, with x along the beam and y across it."""

    edge: float
    """The plate's side is at this y."""
    taper_start: float
    """The plate begins to narrow at this x."""
    tip: float
    """The beam meets the plate at this x."""
    end_width: float


def _calculate(plate: TaperedDiaphragm, site: Site, sheet: Sheet) -> Capacity:
    tube = site.tube(plate.type, circular_too=True)
    flange_width = site.beam.shape.width
    _check_fit(plate, site, tube)
    sheet.given(b_c=tube.depth, t_c=tube.thickness, t_d=plate.thickness, h_d=plate.depth)
    if tube.circular:
        P_du = _on_circular_column(site.column.fy, sheet)
    else:
        P_du = _on_square_column(plate, sheet)
    sheet.within("t_d/t_c", plate.thickness / tube.thickness, 0.75, 2, _TABLE)
    sheet.within("angle", plate.angle, 0, 45 if plate.side_plate else 30, _TABLE)
    P_u, governing = _share_between_sides(plate, site.column, P_du, sheet)
    sheet.cite("CIDECT Design Guide 9", "published")
    P_y = sheet.step("Yield force", "P_y = 0.7·P_u", 0.7 * P_u, "N")

    plan = _plan(plate, tube, flange_width)
    symmetric = not (plate.side_plate or plate.eccentricity)
    covered = symmetric and not tube.circular
    if plate.method != "formula" and not covered:
        remedy = "it covers centred beams on box columns, without side plates; use 'formula'"
        raise InputError(remedy, "connection.method", plate.method)
    outside = OuterPlate(plate.depth, plate.length, _weld(plate), taper=(plan.taper_start, plan.end_width))
    return Capacity(
        yield_force=P_y,
        ultimate_force=P_u,
        governing=governing,
        length=plate.length,
        plate=_as_outside_plate(plate, flange_width) if symmetric else None,
        drawing=_drawing(plate, tube, plan),
        solid_joint=site.solid_joint(plate.thickness, plate.fy, plate.fu, outside) if covered else None,
    )


def _check_fit(plate: TaperedDiaphragm, site: Site, tube: Tube) -> None:
    site.require_flange_within(tube.depth + 2 * plate.depth, "the diaphragm")
    room = max(tube.depth - site.beam.shape.width, 0) / 2
    if plate.eccentricity > room:
        remedy = f"the flange would pass the column's side; give at most {room:g} mm"
        raise InputError(remedy, "connection.eccentricity", plate.eccentricity)
    if tube.circular and (plate.side_plate or plate.eccentricity):
        key = "side_plate" if plate.side_plate else "eccentricity"
        raise InputError("the guide covers this on box columns only; remove it", f"connection.{key}")


def _on_square_column(plate: TaperedDiaphragm, sheet: Sheet) -> float:
    b_c, t_c, t_d, h_d = sheet.values("b_c", "t_c", "t_d", "h_d")
    sheet.within("b_c/t_c", b_c / t_c, 17, 67, _TABLE)
    sheet.within("h_d/b_c", h_d / b_c, 0.07, 0.4, _TABLE)
    sheet.within("(b_c/2 + h_d)/t_d", (b_c / 2 + h_d) / t_d, 0, 240 / sqrt(plate.fy), _TABLE)
    sheet.cite(f"{_TABLE}, square columns", "second-hand")
    sheet.given(f_du=plate.fu)
    P_du = 3.17 * (t_c * t_d / b_c**2) ** (2 / 3) * ((t_c + h_d) / b_c) ** (1 / 3) * b_c**2 * plate.fu
    equation = "P_du = 3.17·(t_c/b_c)^(2/3)·(t_d/b_c)^(2/3)·((t_c + h_d)/b_c)^(1/3)·b_c^2·f_du"
    return sheet.step("Diaphragm's ultimate force", equation, P_du, "N")


def _on_circular_column(f_cy: float, sheet: Sheet) -> float:
    d_c, t_c, t_d, h_d = sheet.values("b_c", "t_c", "t_d", "h_d")
    sheet.within("d_c/t_c", d_c / t_c, 14, 36, _TABLE)
    sheet.within("h_d/d_c", h_d / d_c, 0.05, 0.14, _TABLE)
    sheet.cite(f"{_TABLE}, circular columns,", "recalled")
    sheet.given(d_c=d_c, f_cy=f_cy)
    P_du = 19.6 * (d_c / t_c) ** -1.54 * (h_d / d_c) ** 0.14 * (t_d / t_c) ** 0.34 * (d_c / 2) ** 2 * f_cy
    equation = "P_du = 19.6·(d_c/t_c)^−1.54·(h_d/d_c)^0.14·(t_d/t_c)^0.34·(d_c/2)^2·f_cy"
    return sheet.step("Diaphragm's ultimate force", equation, P_du, "N")


def _share_between_sides(plate: TaperedDiaphragm, column: Column, P_du: float, sheet: Sheet) -> tuple[float, str]:
    """Return P_u and what governs it. Each side of the column carries its lever-rule share of the flange's force."""
    b_c = sheet.symbols["b_c"]
    a = b_c / 2 - plate.eccentricity
    b = b_c / 2 + plate.eccentricity
    sheet.given(a=a, b=b)
    sheet.cite("CIDECT Design Guide 9, Eqs. 8.24–8.26", "reconstructed")
    if plate.side_plate is None:
        if plate.eccentricity:
            sheet.warn("the guide covers eccentric beams with a side plate only; its lever rule is applied")
        return sheet.step("Ultimate force", "P_u = P_du·b_c/(2·b)", P_du * b_c / (2 * b), "N"), "diaphragm"

    P_pu = _side_plate_force(plate.side_plate, column, sheet)
    limits = {"side plate": P_pu * b_c / (2 * b), "diaphragm": P_du * b_c / (2 * a)}
    governing = min(limits, key=lambda part: limits[part])
    P_u = sheet.step("Ultimate force", "P_u = min(P_pu·b_c/(2·b), P_du·b_c/(2·a))", limits[governing], "N")
    return P_u, governing


def _side_plate_force(side_plate: SidePlate, column: Column, sheet: Sheet) -> float:
    if column.fu is None:
        raise InputError("a side plate's formula needs it; add it", "column.fu")
    β = 4 if column.fc else 3
    sheet.given(h_p=side_plate.height, t_p=side_plate.thickness, f_pu=side_plate.fu, f_cu=column.fu, β=β)
    h_p, t_p, f_pu, t_c, t_d, f_cu = sheet.values("h_p", "t_p", "f_pu", "t_c", "t_d", "f_cu")
    P_pu = 2 * h_p * t_p * f_pu + 2 * (β * t_c + t_d) * t_c * f_cu
    return sheet.step("Side plates' ultimate force", "P_pu = 2·h_p·t_p·f_pu + 2·(β·t_c + t_d)·t_c·f_cu", P_pu, "N")


def _overstrength(jM_u: float, jM_bp: float) -> Check:
    return Check("jM_u/(1.2·jM_bp) ≥ 1: overstrength", jM_u / (1.2 * jM_bp), 1, "CIDECT Design Guide 9, Eq. 8.23")


def _plan(plate: TaperedDiaphragm, tube: Tube, flange_width: float) -> _Plan:
    """Lay out the plate. Its taper ends on the flange's edge, or short of it if it would cut a square ring's corner."""
    edge = tube.depth / 2 + plate.depth
    tip = tube.depth / 2 + plate.length
    slope = tan(radians(plate.angle))
    earliest_start = 0.0 if tube.circular else tube.depth / 2
    start = max(tip - (edge - flange_width / 2) / slope, earliest_start)
    return _Plan(edge, start, tip, end_width=2 * (edge - (tip - start) * slope))


def _weld(plate: TaperedDiaphragm) -> float:
    return plate.thickness / 2 if plate.weld is None else plate.weld


def _as_outside_plate(plate: TaperedDiaphragm, flange_width: float) -> OutsidePlate:
    return OutsidePlate(
        thickness=plate.thickness,
        depth=plate.depth,
        length=plate.length,
        angle=plate.angle,
        weld=_weld(plate),
        fy=plate.fy,
        flange_width=flange_width,
        tested_shape=True,
    )


def _drawing(plate: TaperedDiaphragm, tube: Tube, plan: _Plan) -> Drawing:
    edge, start, tip, end_width = plan
    face = tube.depth / 2
    below_plate = -1.1 * edge
    dimensions = [
        Dimension("depth", plate.depth, (0, -face), (0, -edge)),
        Dimension("length", plate.length, (face, below_plate), (tip, below_plate)),
        Dimension("angle", plate.angle, (start, -edge), (tip, plate.eccentricity - end_width / 2), is_angle=True),
    ]
    if plate.eccentricity:
        dimensions.append(Dimension("eccentricity", plate.eccentricity, (0, 0), (0, plate.eccentricity)))
    return Drawing(
        outline=((tip, 0), (tip, end_width / 2), (start, edge), (0, edge)),
        thickness=plate.thickness,
        side_plate_thickness=plate.side_plate.thickness if plate.side_plate else 0.0,
        eccentricity=plate.eccentricity,
        dimensions=tuple(dimensions),
    )


TYPE = ConnectionType(TaperedDiaphragm, _calculate, ultimate_check=_overstrength, coupling=RING)
