"""Each law is made of OpenSees's uniaxial materials."""

from dataclasses import replace
from math import inf
from typing import assert_never

from ...springs._hysteresis import (
    BAUSCHINGER_EXCURSION,
    ISOTROPIC_SHARE,
    Bilinear,
    Cycling,
    Degrading,
    Deteriorating,
    Elastic,
    Law,
    Multilinear,
    Slider,
    Smooth,
    sliders_along,
)
from .commands import Commands

# A law with no slope at all would leave a mechanism that no solver can factorise. It gets this share of its
# stiffness, or this share of its strength per rad if that is less.
_LEAST_HARDENING = 1e-6
_MOST_ADDED_STRENGTH = 1e-3
# IMKBilin needs its cap above its yield moment.
_LEAST_CAP_GAIN = 1e-4
# A failed spring keeps this share of its stiffness, or this share of its strength per rad if that is less.
_REMAINING_STIFFNESS = 1e-4
_REMAINING_STRENGTH = 0.02
# The share by which a curve's stiffest slider loses its elastic range. At a half it would yield under no force, where
# UVCuniaxial's return mapping sticks.
_BAUSCHINGER_SHARE = 0.45
_NEVER_REACHED = 1e3  # rad


def material(commands: Commands, law: Law, unit: float = 1.0) -> int:
    """Return the tag of a law's material. ``unit`` is the model's unit of moment per kN·m."""
    match law:
        case Elastic():
            return _define(commands, "Elastic", law.stiffness * unit)
        case Bilinear():
            b = _hardening(law.hardening, law.stiffness, law.strength)
            return _define(commands, "Steel01", law.strength * unit, law.stiffness * unit, b)
        case Smooth():
            return _steel_mpf(commands, law, unit)
        case Multilinear():
            return _in_parallel(commands, law, unit)
        case Degrading():
            return _adjustable_sliders(commands, law, unit)
        case Deteriorating():
            return _imk_bilin(commands, law, unit)
        case _:
            assert_never(law)


def _define(commands: Commands, kind: str, *numbers: float) -> int:
    return commands.shared("uniaxialMaterial", kind, *map(float, numbers))


def elastic_plastic(commands: Commands, stiffness: float, positive: float, negative: float) -> int:
    """Return the tag of a material with no hardening, and with these two strengths as magnitudes."""
    return _define(commands, "ElasticPP", stiffness, positive / stiffness, -negative / stiffness)


def _hardening(hardening: float, stiffness: float, strength: float) -> float:
    return max(hardening, min(_LEAST_HARDENING, _MOST_ADDED_STRENGTH * strength / stiffness))


def _steel_mpf(commands: Commands, law: Smooth, unit: float) -> int:
    b = _hardening(law.hardening, law.stiffness, law.positive)
    backbone = (law.positive * unit, law.negative * unit, law.stiffness * unit, b, b)
    rounding = (law.sharpness, law.bauschinger, BAUSCHINGER_EXCURSION)
    growth = (law.isotropic, 1, law.isotropic, 1)
    return _define(commands, "SteelMPF", *backbone, *rounding, *growth)


def _in_parallel(commands: Commands, law: Multilinear, unit: float) -> int:
    """Put elastic-plastic springs in parallel. They follow Masing's rule, and survive a failed step."""
    _, yield_moment = law.points[0]
    last_slope = law.stiffness * _hardening(law.final_stiffness / law.stiffness, law.stiffness, yield_moment)
    sliders = sliders_along(law.points, last_slope)
    parts = []
    if law.cycling and sliders:
        stiffest = max(sliders)
        sliders.remove(stiffest)
        slope = min(law.cycling.isotropic.amount / law.cycling.isotropic.travel, ISOTROPIC_SHARE * last_slope)
        last_slope -= slope
        parts.append(_cycling_slider(commands, stiffest, slope, law.cycling, unit))
    parts += [_define(commands, "ElasticPP", stiffness * unit, rotation) for stiffness, rotation in sliders]
    parts.append(_define(commands, "Elastic", last_slope * unit))
    symmetric = commands.shared("uniaxialMaterial", "Parallel", *parts)
    return _off_centre(commands, symmetric, law, unit) if law.centre else symmetric


def _cycling_slider(commands: Commands, slider: Slider, slope: float, cycling: Cycling, unit: float) -> int:
    """Make a slider of Voce and Chaboche's plasticity. Its isotropic hardening takes over this much ``slope``.

    A kinematic term gives back what its elastic range loses. UVCuniaxial's tolerance is fixed, so its strength is 1.
    """
    strength = (slider.stiffness + slope) * slider.yield_rotation
    growth = (slope * cycling.isotropic.travel / strength, 1 / cycling.isotropic.travel)
    rate = 1 / (cycling.bauschinger_travel * slider.yield_rotation)
    rounding = (_BAUSCHINGER_SHARE, rate, 1, _BAUSCHINGER_SHARE * rate, rate)
    steel = commands.shared("uniaxialMaterial", "UVCuniaxial", 1 / slider.yield_rotation, 1.0, *growth, *rounding)
    return commands.shared("uniaxialMaterial", "Parallel", steel, "-factors", strength * unit)


def _off_centre(commands: Commands, symmetric: int, law: Multilinear, unit: float) -> int:
    """Start the curve from minus its centre, and hold it there."""
    wound = _wound_spring(commands, law, unit)
    held = commands.shared("uniaxialMaterial", "InitStrainMaterial", symmetric, -law.centre / law.stiffness)
    return commands.shared("uniaxialMaterial", "Parallel", held, wound)


def winding(law: Multilinear | Degrading) -> float:
    """Return the rotation by which a very soft spring is wound up, so that it carries the law's ``centre``."""
    return law.centre / (_LEAST_HARDENING * law.stiffness)


def _wound_spring(commands: Commands, law: Multilinear | Degrading, unit: float) -> int:
    soft = _define(commands, "Elastic", _LEAST_HARDENING * law.stiffness * unit)
    return commands.shared("uniaxialMaterial", "InitStrainMaterial", soft, winding(law))


def _adjustable_sliders(commands: Commands, law: Degrading, unit: float) -> int:
    """Give each slider a strength of 1 and its own factor, so that one parameter, Fy, sets the strength of all.

    Fy is the same both ways. So where the law is not, the sliders start off centre, and a wound spring holds them.
    """
    offset, half_width = law.slider_range
    parts = []
    factors = []
    for stiffness, rotation in law.sliders:
        reach = half_width * rotation
        parts.append(_define(commands, "ElasticPP", 1 / reach, reach, *([-reach, offset * rotation] if offset else [])))
        factors.append(stiffness * reach * unit)
    parts.append(_define(commands, "Elastic", law.hardening * law.stiffness * unit))
    factors.append(1.0)
    if offset:
        parts.append(_wound_spring(commands, law, unit))
        factors.append(1.0)
    return commands.shared("uniaxialMaterial", "Parallel", *parts, "-factors", *factors)


def _imk_bilin(commands: Commands, law: Deteriorating, unit: float) -> int:
    keys = law.deterioration
    cap_over_yield = 1 + max(law.hardening * law.stiffness * keys.plastic_rotation / law.strength, _LEAST_CAP_GAIN)
    rotations = (keys.plastic_rotation, keys.post_capping_rotation, keys.ultimate_rotation)
    positive, negative = ((*rotations, strength * unit, cap_over_yield, keys.residual) for strength in law.strengths)
    # Strength, post-capping strength and unloading stiffness all deteriorate by one Λ, with exponents of 1.
    capacities = [keys.energy_capacity] * 3
    exponents = (1, 1, 1)
    rates = (1, 1)
    return _define(commands, "IMKBilin", law.stiffness * unit, *positive, *negative, *capacities, *exponents, *rates)


def remaining_stiffness(law: Law) -> float:
    """Return what a failed spring keeps, so that it can be solved: at most 0.4 % of its strength at 0.2 rad."""
    return min(_REMAINING_STIFFNESS * law.stiffness, _REMAINING_STRENGTH * _strength(law))


def _strength(law: Law) -> float:
    if isinstance(law, Smooth):
        return law.positive
    if isinstance(law, Multilinear):
        return law.points[-1][1]
    return getattr(law, "strength", inf)


def frame_material(commands: Commands, law: Law, breakable: bool = False) -> int:
    """Do as ``material`` does, and add the multiplier by which the driver softens a spring or switches it off."""
    if isinstance(law, Deteriorating):
        # The driver sees to the ultimate rotation, where IMKBilin's own jump to zero would not converge.
        law = replace(law, deterioration=law.deterioration.model_copy(update={"ultimate_rotation": _NEVER_REACHED}))
        breakable = True
    if not (breakable or isinstance(law, Degrading)):
        return material(commands, law)
    switched = commands.shared("uniaxialMaterial", "Multiplier", material(commands, law), 1.0)
    if not breakable:
        return switched
    remaining = material(commands, Elastic(remaining_stiffness(law)))
    return commands.shared("uniaxialMaterial", "Parallel", switched, remaining)
