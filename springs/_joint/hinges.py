"""The law of a member's end: its moment against its chord rotation in bending."""

import math

from .._parts import (
    STEEL_BAUSCHINGER,
    Deteriorating,
    Deterioration,
    HSection,
    Member,
    Sheet,
    Smooth,
    Tube,
    cross_section,
)

HINGE_HARDENING = 0.03
_HINGE_SHARPNESS = 20.0
_CAP_OVER_YIELD = 1.11

# Lignos and Krawinkler (2011): a coefficient, then exponents of h/t_w, b_f/2t_f, L_b/r_y, L_s/d, d/533, f_y/355.
_SHALLOW_H = (
    (0.0865, -0.365, -0.140, 0, 0.340, -0.721, -0.230),
    (5.63, -0.565, -0.800, 0, 0, -0.280, -0.430),
    (495, -1.340, -0.595, 0, 0, 0, -0.360),
)
_DEEP_H = (
    (0.318, -0.550, -0.345, -0.023, 0.090, -0.330, -0.130),
    (7.50, -0.610, -0.710, -0.110, 0, -0.161, -0.320),
    (536, -1.260, -0.525, -0.130, 0, 0, -0.291),
)
# Lignos and Krawinkler (2010): a coefficient, then exponents of D/t, 1 − n, f_y/380.
_BOX = ((0.614, -1.05, 1.18, -0.11), (13.82, -1.22, 3.04, -0.15), (3012, -2.49, 3.51, -0.20))


def chord_stiffness(member: Member, shear_span: float) -> float:
    """3EI/L_s in kN·m/rad, for a length ``shear_span`` in mm from the end to the point of no moment."""
    return 3 * cross_section(member).bending_stiffness / shear_span / 1e6


def smooth_hinge(member: Member, shear_span: float, axial_load: float) -> Smooth:
    strength = member.plastic_moment(axial_load)
    hardening = HINGE_HARDENING if member.hardening is None else member.hardening
    stiffness = chord_stiffness(member, shear_span)
    return Smooth(stiffness, strength, strength, hardening, _HINGE_SHARPNESS, STEEL_BAUSCHINGER)


def deteriorating_hinge(member: Member, shear_span: float, axial_load: float, sheet: Sheet) -> Deteriorating:
    """The regressions of Lignos and Krawinkler for θ_p, θ_pc and Λ."""
    shape, n = member.shape, axial_load / member.squash_load
    strength = member.plastic_moment(axial_load)
    table: tuple[tuple[float, ...], ...]
    if isinstance(shape, Tube):
        table, ratios = _BOX, [shape.depth / shape.thickness, 1 - n, member.fy / 380]
        source = "Lignos and Krawinkler (2010) for box columns"
        sheet.cite(source, "recalled")
        sheet.within("D/t", ratios[0], 20, 40, source)
        sheet.within("N/N_y", n, 0, 0.4, source)
        if shape.circular or cross_section(member).fill.fc:
            sheet.warn("no deterioration formula covers filled or circular tubes; the hollow box's is used")
    else:
        table = _SHALLOW_H if shape.depth <= 533 else _DEEP_H
        ratios = _h_ratios(shape, shear_span, member.unbraced_length or shear_span, member.fy)
        strength *= 1.17
        if table is _SHALLOW_H:
            sheet.cite("Lignos and Krawinkler (2011) for θ_p, in its exponent of h/t_w,", "recalled")
        if axial_load:
            sheet.warn("an H column deteriorates by the regression for beams, which knows no axial load")
    plastic, post_capping, energy = (
        coefficient * math.prod(r**p for r, p in zip(ratios, powers, strict=True)) for coefficient, *powers in table
    )
    stiffness = chord_stiffness(member, shear_span)
    hardening = (_CAP_OVER_YIELD - 1) * strength / plastic / stiffness
    deterioration = Deterioration.model_construct(
        plastic_rotation=plastic, post_capping_rotation=post_capping, energy_capacity=energy
    )
    return Deteriorating(
        stiffness, strength, hardening if member.hardening is None else member.hardening, deterioration
    )


def _h_ratios(shape: HSection, shear_span: float, unbraced_length: float, fy: float) -> list[float]:
    clear = shape.depth - 2 * shape.flange
    weak_inertia = (2 * shape.flange * shape.width**3 + clear * shape.web**3) / 12
    return [
        (clear - 2 * shape.corner_radius) / shape.web,
        shape.width / (2 * shape.flange),
        unbraced_length / math.sqrt(weak_inertia / shape.area),
        shear_span / shape.depth,
        shape.depth / 533,
        fy / 355,
    ]
