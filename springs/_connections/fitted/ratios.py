"""The fitted formula is written in these ratios, and holds over their sampled range. Units are mm and MPa."""

from math import atan2, cos, degrees, exp, tan

from ..._core import NMM_PER_KNM, Sheet
from ..._sections import HSection, Tube, cross_section
from ..._solid import OuterPlate, SolidJoint, strength_gain

_OF = "the fitted formula"
# The sample's drawings are rounded to a tenth of a mm, and a drawing this share outside it is as good as inside.
_MARGIN = 0.02
_OUTER_PLATE_OVER_FLANGE = (1, 2.8)
_INNER_PLATE_OVER_FLANGE = (0.9, 2.2)
_PLATE_OVER_DEPTH = 0.145


def ratios_of(kind: str, joint: SolidJoint, sheet: Sheet) -> dict[str, float]:
    """Return the ratios by symbol, and put them on the sheet with a warning for whatever is outside the sample."""
    column = joint.column
    tube = column.shape
    assert isinstance(tube, Tube)
    beam = joint.beam.shape
    sheet.given(D=tube.depth, t_c=tube.thickness, r=tube.corner_radius, E=column.E, A_dp=joint.doubler_area)
    sheet.given(d_b=beam.lever_arm, b_f=beam.width, t_f=beam.flange, t_w=beam.web, t_d=joint.thickness)
    first = len(sheet.steps)
    _of_members(joint, sheet)
    _of_steels(joint, sheet)
    if joint.inner_plate:
        _of_inner_plate(kind, joint, sheet)
    else:
        assert joint.outer_plate
        _of_outer_plate(joint.outer_plate, sheet)
        (_of_taper if joint.outer_plate.taper else _of_haunch)(joint.outer_plate, sheet)
    return {step.symbol: step.value for step in sheet.steps[first:]}


def thickest_fitted_ring(beam: HSection) -> float:
    """Return the thickness of the thickest outer plate that the sample has for such a beam."""
    return min(_OUTER_PLATE_OVER_FLANGE[1] * beam.flange, _PLATE_OVER_DEPTH * beam.depth)


def _within(sheet: Sheet, name: str, value: float, low: float, high: float) -> None:
    if not low * (1 - _MARGIN) <= value <= high * (1 + _MARGIN):
        sheet.within(name, value, low, high, _OF)


def _of_members(joint: SolidJoint, sheet: Sheet) -> None:
    D, t_c, r, E, A_dp = sheet.values("D", "t_c", "r", "E", "A_dp")
    d_b, b_f, t_f, t_w, t_d = sheet.values("d_b", "b_f", "t_f", "t_w", "t_d")
    sheet.step("Wall", "τ = t_c/D", t_c / D)
    sheet.step("Corner", "ρ = 1 + r/D", 1 + r / D)
    sheet.step("Doublers", "γ_d = 1 + 10·A_dp/D^2", 1 + 10 * A_dp / D**2)
    sheet.step("Beam's depth", "λ = d_b/D", d_b / D)
    sheet.step("Flange's width", "β = b_f/D", b_f / D)
    sheet.step("Flange's thickness", "φ = t_f/D", t_f / D)
    sheet.step("Web", "ω = t_w/D", t_w / D)
    sheet.step("Diaphragm", "δ = t_d/D", t_d / D)
    E_c = cross_section(joint.column).fill.Ec
    sheet.given(E_c=E_c)
    sheet.step("Concrete", "n_c = 1 + 1000·E_c/E", 1 + 1000 * E_c / E)
    if E_c:
        _within(sheet, "Ec", E_c, 22_000, 42_000)

    depth = d_b + t_f
    _within(sheet, "D", D, 200, 1200)
    _within(sheet, "D/t_c", D / t_c, 14, 45)
    _within(sheet, "corner radius/t_c", r / t_c, 0, 3.5)
    _within(sheet, "doublers' area/(2·t_c·D)", A_dp / (2 * t_c * D), 0, 1.1)
    _within(sheet, "beam depth/D", depth / D, 0.7, 2.2)
    _within(sheet, "b_f/D", b_f / D, 0.3, 1)
    _within(sheet, "b_f/beam depth", b_f / depth, 0, 1)
    _within(sheet, "b_f/t_f", b_f / t_f, 4.5, 26)
    _within(sheet, "t_f/D", t_f / D, 0.018, 0.1)
    _within(sheet, "t_w/t_f", t_w / t_f, 0.35, 0.8)
    _within(sheet, "t_d/t_f", t_d / t_f, *(_INNER_PLATE_OVER_FLANGE if joint.inner_plate else _OUTER_PLATE_OVER_FLANGE))
    _within(sheet, "t_d/beam depth", t_d / depth, 0, _PLATE_OVER_DEPTH)


def _of_steels(joint: SolidJoint, sheet: Sheet) -> None:
    E = sheet.symbols["E"]
    for letter, name, steel in (("c", "column", joint.column), ("b", "beam", joint.beam), ("d", "diaphragm", joint)):
        fu = steel.fy + strength_gain(steel.fy, steel.fu)
        sheet.given(**{f"f_{letter}y": steel.fy, f"f_{letter}u": fu})
        sheet.step(f"Yield strain of the {name}", f"ε_{letter} = f_{letter}y/E", steel.fy / E)
        if letter != "b":
            sheet.step("The same for its tensile strength", f"υ_{letter} = f_{letter}u/E", fu / E)
        _within(sheet, f"the {name}'s fy", steel.fy, 235, 830 if letter == "c" else 800)
    bM_p = joint.beam.plastic_moment() * NMM_PER_KNM
    sheet.given(bM_p=bM_p)
    sheet.step("Beam's strength", "μ = bM_p/(E·D^3)", bM_p / (E * sheet.symbols["D"] ** 3))
    _within(sheet, "the diaphragm's fy/the beam's", joint.fy / joint.beam.fy, 0.6, 2)
    strengths = [member.fy * member.shape.plastic_modulus for member in (joint.column, joint.beam)]
    _within(sheet, "the beam's plastic moment/the tube's", strengths[1] / strengths[0], 0, 2)


def _of_inner_plate(kind: str, joint: SolidJoint, sheet: Sheet) -> None:
    assert joint.inner_plate
    d = joint.inner_plate.opening
    D, t_c, b_f = sheet.values("D", "t_c", "b_f")
    sheet.given(d=d)
    sheet.step("Flange's nearness to the corners", "κ_f = exp(b_f/D)", exp(b_f / D))
    sheet.step("Beside the opening", "ν_1 = 1 − d/D", 1 - d / D)
    sheet.step("The same, for a large one", "ν_3 = 1 − (d/D)^3", 1 - (d / D) ** 3)
    _within(sheet, "opening/inside width", d / (D - 2 * t_c), 0, 0.75)
    if kind == "through_diaphragm":
        h_d = joint.outer_plate.length if joint.outer_plate else 0.0
        sheet.given(h_d=h_d)
        sheet.step("Overhang", "η_o = h_d/D + 0.03", h_d / D + 0.03)
        _within(sheet, "overhang/D", h_d / D, 0.02, 0.18)


def _of_outer_plate(outer_plate: OuterPlate, sheet: Sheet) -> None:
    D, t_d = sheet.values("D", "t_d")
    sheet.given(h_d=outer_plate.side_depth, s_w=outer_plate.weld)
    sheet.step("Ring's depth", "η_d = h_d/D", outer_plate.side_depth / D)
    sheet.step("The same, for a deep one", "κ_d = exp(h_d/D)", exp(outer_plate.side_depth / D))
    sheet.step("Welds", "ψ = 1 + 10·s_w/D", 1 + 10 * outer_plate.weld / D)
    _within(sheet, "depth/D", outer_plate.side_depth / D, 0.06, 0.4)
    _within(sheet, "weld/t_d", outer_plate.weld / t_d, 0, 0.55)


def _of_haunch(outer_plate: OuterPlate, sheet: Sheet) -> None:
    D, b_f = sheet.values("D", "b_f")
    width = b_f + 2 * outer_plate.haunch_width
    sheet.given(b_h=outer_plate.haunch_width, l_h=outer_plate.haunch_length)
    sheet.step("Width at the ring", "β_j = (b_f + 2·b_h)/D", width / D)
    sheet.step("Its nearness to the corners", "κ_f = exp((b_f + 2·b_h)/D)", exp(width / D))
    sheet.step("Haunch's length", "χ = 1 + l_h/D", 1 + outer_plate.haunch_length / D)
    if outer_plate.haunch_width:
        _within(sheet, "width with the haunch/D", width / D, 0.3, 1.12)
        _within(sheet, "haunch width/b_f", outer_plate.haunch_width / b_f, 0, 0.65)
        _within(sheet, "haunch length/width", outer_plate.haunch_length / outer_plate.haunch_width, 1.5, 3.5)


def _of_taper(outer_plate: OuterPlate, sheet: Sheet) -> None:
    assert outer_plate.taper
    D, b_f, h_d = sheet.values("D", "b_f", "h_d")
    start, end_width = outer_plate.taper
    α = atan2(D / 2 + h_d - end_width / 2, D / 2 + outer_plate.length - start)
    x_t = start - D / 2
    sheet.given(l_t=outer_plate.length, b_e=end_width, x_t=x_t, α=α)
    sheet.step("Plate's length", "χ = l_t/D", outer_plate.length / D)
    sheet.step("Its width at the beam", "β_j = b_e/D", end_width / D)
    sheet.step("Flange's nearness to the corners", "κ_f = exp(b_f/D)", exp(b_f / D))
    corner = (h_d + x_t * tan(α)) * cos(α) / D
    sheet.step("From the tube's corner to the taper", "ζ = (h_d + x_t·tan(α))·cos(α)/D", corner)
    sheet.step("Taper", "σ = 1 + tan(α)", 1 + tan(α))
    _within(sheet, "angle", degrees(α), 15, 45)
    _within(sheet, "length/D", outer_plate.length / D, 0.06, 1.5)
    _within(sheet, "length/depth", outer_plate.length / h_d, 1, 25)
    _within(sheet, "taper's start beyond the face/length", x_t / outer_plate.length, 0, 0.5)
