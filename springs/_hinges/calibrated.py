"""The hinge of a box column or an H member can follow a law that is calibrated to laboratory tests."""

from math import sqrt

import numpy as np

from .._core import N_PER_KN, NMM_PER_KNM, Sheet
from .._hysteresis import SLIGHT_HARDENING, Calibrated, Degrading
from .._sections import HSection, SteelMember, Tube, cross_section, plastic_moments
from .cyclic_steel import calibration, cyclic_gain, share_of_mild_hardening
from .plain import AS_ITS_WIDER_WALL, chord_stiffness, h_section_capacities

# The box's rotations are stated at this D/t·√(f_y/E), which is D/t = 28 at 400 MPa.
_SLENDERNESS = 1.25
# The records do not fix these, so they were chosen: the elastic limit, and the buckling rotation's exponents.
_ELASTIC_LIMIT = 0.6
_BUCKLING_SLENDERNESS_EXPONENT = -4
_BUCKLING_AXIAL_EXPONENT = 1.0
# One curve serves the first loading and the reversals. This follows the one sound beam's loops.
_H_SHARPNESS = 1.5
_TESTED_SLENDERNESS = (0.74, 1.9)
_TESTED_AXIAL_RATIO = 0.45
_STRONGEST_TESTED_STEEL = 550  # MPa, rounded up
# From this yield stress, which is that of the 780 MPa class, a member is taken as elastic up to its first yield.
_HIGH_STRENGTH_STEEL = 630
_LARGEST_LIMIT = 0.95
# Concrete keeps a wall from folding inwards, for which Japanese practice lets it be this much more slender.
_FILLED_ALLOWANCE = 1.5
# EN 1993-1-1, Table 5.2: a box of D/t = 36·ε and a circle of D/t = 50·ε² are both just of class 1.
_CLASS_1_BOX = 36
_CLASS_1_CIRCLE = 50
_CLASS_STEEL = 235
# The most slender webs and flanges of Lignos and Krawinkler's tests.
_TESTED_WEB = 55
_TESTED_FLANGE = 8
_SMALLEST_ROTATION = 1e-5  # rad


def axial_exponents() -> tuple[float, float]:
    """Return the exponents of 1 − N/N_y in the buckling rotation and in the decay rotation."""
    return _BUCKLING_AXIAL_EXPONENT, calibration()["box"]["decay_axial_exponent"]


def calibrated_hinge(member: SteelMember, shear_span: float, axial_load: float, sheet: Sheet) -> Degrading:
    """Return an end's calibrated law. ``shear_span`` is to the point of no moment, in mm; ``axial_load`` is in kN."""
    shape = member.shape
    n = axial_load / member.squash_load
    if isinstance(shape, Tube):
        keys = _of_tube(member, shape, sheet)
        sheet.within("N/N_y", n, 0, _TESTED_AXIAL_RATIO, "the box columns of the calibration")
    else:
        keys = _of_h_section(member, shape, shear_span, sheet)
        if axial_load:
            sheet.warn("a calibrated H column buckles as a beam does, sooner under axial load as a box is assumed to")

    for key, exponent in zip(("buckling_rotation", "decay_rotation"), axial_exponents(), strict=True):
        keys[key] = max(keys[key] * (1 - n) ** exponent, _SMALLEST_ROTATION)
    # The tested boxes harden whatever their f_u, since forming has made their corners stronger than their flats.
    share = share_of_mild_hardening(member)
    if isinstance(shape, Tube) and shape.cold_formed:
        share = _by_strength(member, 1.0, share)
    keys["asymptote"] = 1 + (keys["asymptote"] - 1) * share
    keys["elastic_limit"] = _elastic_limit(member, axial_load)
    keys["cyclic_gain"] = cyclic_gain(member)
    keys["stiffness_loss"] = calibration()["box"]["stiffness_loss"]
    sagging, hogging = plastic_moments(member, axial_load)
    # These are not the user's numbers, so the ranges of the keys do not apply.
    return Degrading(
        stiffness=chord_stiffness(member, shear_span),
        strength=sagging,
        hardening=SLIGHT_HARDENING,
        keys=Calibrated.model_construct(None, **keys),
        negative_share=hogging / sagging,
    )


def _elastic_limit(member: SteelMember, axial_load: float) -> float:
    """Return the elastic limit over M_p. Residual stresses round tested members off early, and do not grow with f_y."""
    section = cross_section(member)
    yield_strain = member.fy / member.E - axial_load * N_PER_KN / section.axial_stiffness
    first_yield = section.bending_stiffness / section.slab_factor * yield_strain / (member.shape.depth / 2)
    share = min(max(first_yield / NMM_PER_KNM / member.plastic_moment(axial_load), _ELASTIC_LIMIT), _LARGEST_LIMIT)
    return _by_strength(member, _ELASTIC_LIMIT, share)


def _by_strength(member: SteelMember, as_tested: float, of_high_strength: float) -> float:
    return float(np.interp(member.fy, (_STRONGEST_TESTED_STEEL, _HIGH_STRENGTH_STEEL), (as_tested, of_high_strength)))


def _of_tube(member: SteelMember, tube: Tube, sheet: Sheet) -> dict[str, float]:
    box = calibration()["box"]
    relative = _box_slenderness(member, tube, sheet) / _SLENDERNESS
    return {
        "buckling_rotation": box["buckling_rotation"] * relative**_BUCKLING_SLENDERNESS_EXPONENT,
        "decay_rotation": box["decay_rotation"] * relative ** box["decay_slenderness_exponent"],
        "cyclic_weight": box["cyclic_weight"],
        "residual": box["residual"],
        "asymptote": box["asymptote"],
        "sharpness": box["sharpness"],
    }


def _box_slenderness(member: SteelMember, tube: Tube, sheet: Sheet) -> float:
    """Return D/t·√(f_y/E) of the hollow box that is taken to buckle as this tube does."""
    width_over_thickness = tube.width_over_thickness
    if tube.rectangular:
        sheet.warn(AS_ITS_WIDER_WALL)
    if tube.circular:
        sheet.warn("no circular tube is in the calibration; it is assumed to buckle as a box of its section class does")
        ε = sqrt(_CLASS_STEEL / member.fy)
        width_over_thickness = _CLASS_1_BOX * ε * sqrt(width_over_thickness / (_CLASS_1_CIRCLE * ε**2))
    if cross_section(member).fill.fc:
        sheet.warn("no filled tube is in the calibration; it is assumed to buckle as a hollow one 1.5 times as thick")
        width_over_thickness /= _FILLED_ALLOWANCE
    slenderness = width_over_thickness * sqrt(member.fy / member.E)
    if not (tube.circular or cross_section(member).fill.fc):
        sheet.within("D/t·√(f_y/E)", slenderness, *_TESTED_SLENDERNESS, "the box columns of the calibration")
    return slenderness


def _of_h_section(member: SteelMember, shape: HSection, shear_span: float, sheet: Sheet) -> dict[str, float]:
    """Convert Lignos and Krawinkler's θ_p, θ_pc and Λ into this law's terms, with no factor.

    Their strength falls from the cap by 1/θ_pc for each further rad, and by 1/Λ for each rad of plastic travel.
    """
    source = "Lignos and Krawinkler's beams"
    sheet.within("h/t_w", (shape.depth - 2 * (shape.flange + shape.corner_radius)) / shape.web, 0, _TESTED_WEB, source)
    sheet.within("b_f/2t_f", shape.width / (2 * shape.flange), 0, _TESTED_FLANGE, source)
    regressed = h_section_capacities(member, shape, shear_span)
    return {
        "buckling_rotation": regressed.plastic_rotation,
        "decay_rotation": (1 - regressed.residual) * regressed.post_capping_rotation,
        "cyclic_weight": min(regressed.post_capping_rotation / regressed.energy_capacity, 1),
        "residual": regressed.residual,
        "asymptote": calibration()["h_member"]["asymptote"],
        "sharpness": _H_SHARPNESS,
    }
