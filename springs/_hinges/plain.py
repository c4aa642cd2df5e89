"""The law of a member's end gives its moment against its chord rotation in bending."""

import math
from math import sqrt

from .._core import NMM_PER_KNM, Sheet
from .._hysteresis import STEEL_BAUSCHINGER, Deteriorating, Deterioration, Smooth
from .._sections import HSection, Section, SteelMember, Tube, cross_section, plastic_moments

AS_ITS_WIDER_WALL = "the tested boxes were square; a rectangular one is assumed to buckle as a square of its wider wall"

_HARDENING = 0.03
_SHARPNESS = 20.0
# Lignos and Krawinkler's M_c/M_y, and an H section's effective yield moment over its plastic one.
_CAP_OVER_YIELD = 1.11
_H_YIELD_OVER_PLASTIC = 1.17
# Their regressions are scaled to these, in mm and MPa. H sections deeper than the first have their own.
_H_DEPTH = 533
_H_STEEL = 355
_BOX_STEEL = 380

_Regressions = tuple[tuple[float, ...], ...]
"""A table of regressions has a row each for θ_p, θ_pc and Λ: a coefficient, then an exponent for each ratio."""

# Lignos and Krawinkler (2011), for h/t_w, b_f/2t_f, L_b/r_y, L_s/d, d/533 and f_y/355.
_SHALLOW_H = (
    (0.0865, -0.360, -0.140, 0, 0.340, -0.721, -0.230),
    (5.63, -0.565, -0.800, 0, 0, -0.280, -0.430),
    (495, -1.340, -0.595, 0, 0, 0, -0.360),
)
# Two programs have −0.360 for h/t_w in θ_p. `imk` hinges take the −0.365 that is recalled from the paper.
_RECALLED_SHALLOW_H = ((0.0865, -0.365, *_SHALLOW_H[0][2:]), *_SHALLOW_H[1:])
_DEEP_H = (
    (0.318, -0.550, -0.345, -0.023, 0.090, -0.330, -0.130),
    (7.50, -0.610, -0.710, -0.110, 0, -0.161, -0.320),
    (536, -1.260, -0.525, -0.130, 0, 0, -0.291),
)
# Lignos and Krawinkler (2010), for D/t, 1 − n and f_y/380.
_BOX = (
    (0.614, -1.05, 1.18, -0.11),
    (13.82, -1.22, 3.04, -0.15),
    (3012, -2.49, 3.51, -0.20),
)


def chord_stiffness(member: SteelMember, shear_span: float) -> float:
    """Return the stiffness 3EI/L_s against the chord rotation, in kN·m/rad."""
    return 3 * cross_section(member).bending_stiffness / shear_span / NMM_PER_KNM


def smooth_hinge(member: SteelMember, shear_span: float, axial_load: float) -> Smooth:
    """Return an end's smooth law. ``shear_span`` is to the point of no moment, in mm, and ``axial_load`` is in kN."""
    strengths = plastic_moments(member, axial_load)
    hardening = _HARDENING if member.hardening is None else member.hardening
    hardening /= cross_section(member).slab_factor  # only the steel hardens
    return Smooth(chord_stiffness(member, shear_span), *strengths, hardening, _SHARPNESS, STEEL_BAUSCHINGER)


def deteriorating_hinge(member: SteelMember, shear_span: float, axial_load: float, sheet: Sheet) -> Deteriorating:
    """Return an end's law by the regressions of Lignos and Krawinkler, in mm and kN. Their warnings go on the sheet."""
    shape = member.shape
    sagging, hogging = plastic_moments(member, axial_load)
    strength = sagging
    if isinstance(shape, Tube):
        deterioration = _of_tube(member, shape, axial_load, sheet)
    else:
        strength *= _H_YIELD_OVER_PLASTIC
        deterioration = h_section_capacities(member, shape, shear_span, _RECALLED_SHALLOW_H)
        if shape.depth <= _H_DEPTH:
            sheet.cite("Lignos and Krawinkler (2011) for θ_p, in its exponent of h/t_w,", "recalled")
        if axial_load:
            sheet.warn("an H column deteriorates by the regression for beams, which knows no axial load")

    stiffness = chord_stiffness(member, shear_span)
    if member.hardening is None:
        hardening = (_CAP_OVER_YIELD - 1) * strength / deterioration.plastic_rotation / stiffness
    else:
        hardening = member.hardening / cross_section(member).slab_factor
    return Deteriorating(stiffness, strength, hardening, deterioration, hogging / sagging)


def _of_tube(member: SteelMember, tube: Tube, axial_load: float, sheet: Sheet) -> Deterioration:
    slenderness = tube.width_over_thickness
    n = axial_load / member.squash_load
    source = "Lignos and Krawinkler (2010) for box columns"
    sheet.cite(source, "recalled")
    sheet.within("D/t", slenderness, 20, 40, source)
    sheet.within("N/N_y", n, 0, 0.4, source)
    if tube.rectangular:
        sheet.warn(AS_ITS_WIDER_WALL)
    if tube.circular or cross_section(member).fill.fc:
        sheet.warn("no deterioration formula covers filled or circular tubes; the hollow box's is used")
    return _regressed(_BOX, [slenderness, 1 - n, member.fy / _BOX_STEEL])


def feels_unbraced_length(shape: Section) -> bool:
    """Tell whether L_b affects a section's law. It is only in the regressions for deep H sections."""
    return isinstance(shape, HSection) and shape.depth > _H_DEPTH


def h_section_capacities(
    member: SteelMember, shape: HSection, shear_span: float, shallow: _Regressions = _SHALLOW_H
) -> Deterioration:
    """Return an H section's θ_p, θ_pc and Λ by Lignos and Krawinkler (2011)."""
    web_height = shape.depth - 2 * shape.flange
    weak_inertia = (2 * shape.flange * shape.width**3 + web_height * shape.web**3) / 12
    r_y = sqrt(weak_inertia / shape.area)
    L_b = member.unbraced_length or shear_span
    ratios = [
        (web_height - 2 * shape.corner_radius) / shape.web,
        shape.width / (2 * shape.flange),
        L_b / r_y,
        shear_span / shape.depth,
        shape.depth / _H_DEPTH,
        member.fy / _H_STEEL,
    ]
    return _regressed(_DEEP_H if shape.depth > _H_DEPTH else shallow, ratios)


def _regressed(table: _Regressions, ratios: list[float]) -> Deterioration:
    θ_p, θ_pc, Λ = (
        coefficient * math.prod(ratio**exponent for ratio, exponent in zip(ratios, exponents, strict=True))
        for coefficient, *exponents in table
    )
    # These are not the user's numbers, so the ranges of the keys do not apply.
    return Deterioration.model_construct(plastic_rotation=θ_p, post_capping_rotation=θ_pc, energy_capacity=Λ)
