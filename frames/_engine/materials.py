"""Each law as OpenSees's uniaxial materials."""

from dataclasses import replace
from itertools import pairwise
from typing import assert_never

from ...springs._parts import (
    BAUSCHINGER_EXCURSION,
    Bilinear,
    Deteriorating,
    Elastic,
    Law,
    Multilinear,
    Smooth,
    slope_between,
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
_NEVER_REACHED = 1e3  # rad


def material(commands: Commands, law: Law, unit: float = 1.0) -> int:
    """The tag of a law's material. ``unit`` is the model's unit of moment per kN·m."""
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
        case Deteriorating():
            return _imk_bilin(commands, law, unit)
        case _:
            assert_never(law)


def _define(commands: Commands, kind: str, *numbers: float) -> int:
    return commands.shared("uniaxialMaterial", kind, *map(float, numbers))


def _hardening(hardening: float, stiffness: float, strength: float) -> float:
    return max(hardening, min(_LEAST_HARDENING, _MOST_ADDED_STRENGTH * strength / stiffness))


def _steel_mpf(commands: Commands, law: Smooth, unit: float) -> int:
    b = _hardening(law.hardening, law.stiffness, law.positive)
    backbone = (law.positive * unit, law.negative * unit, law.stiffness * unit, b, b)
    rounding = (law.sharpness, law.bauschinger, BAUSCHINGER_EXCURSION)
    growth = (law.isotropic, 1, law.isotropic, 1)
    return _define(commands, "SteelMPF", *backbone, *rounding, *growth)


def _in_parallel(commands: Commands, law: Multilinear, unit: float) -> int:
    """Elastic-plastic springs in parallel follow Masing's rule, and survive a failed step."""
    _, yield_moment = law.points[0]
    last_slope = law.stiffness * _hardening(law.final_stiffness / law.stiffness, law.stiffness, yield_moment)
    slopes = [slope_between(start, end) for start, end in pairwise([(0.0, 0.0), *law.points])]
    parts = []
    for (rotation, _), (before, after) in zip(law.points, pairwise([*slopes, last_slope]), strict=True):
        if before > after:
            parts.append(_define(commands, "ElasticPP", (before - after) * unit, rotation))
    parts.append(_define(commands, "Elastic", last_slope * unit))
    return commands.shared("uniaxialMaterial", "Parallel", *parts)


def _imk_bilin(commands: Commands, law: Deteriorating, unit: float) -> int:
    keys = law.deterioration
    cap_over_yield = 1 + max(law.hardening * law.stiffness * keys.plastic_rotation / law.strength, _LEAST_CAP_GAIN)
    rotations = (keys.plastic_rotation, keys.post_capping_rotation, keys.ultimate_rotation)
    one_side = (*rotations, law.strength * unit, cap_over_yield, keys.residual)
    # Strength, post-capping strength and unloading stiffness all deteriorate by one Λ, with exponents of 1.
    capacities = [keys.energy_capacity] * 3
    exponents = (1, 1, 1)
    rates = (1, 1)
    return _define(commands, "IMKBilin", law.stiffness * unit, *one_side, *one_side, *capacities, *exponents, *rates)


def remaining_stiffness(law: Deteriorating) -> float:
    """What a failed spring keeps, so that its element can be solved: at most 0.4 % of its strength at 0.2 rad."""
    return min(_REMAINING_STIFFNESS * law.stiffness, _REMAINING_STRENGTH * law.strength)


def frame_material(commands: Commands, law: Law) -> int:
    """As ``material``, but a deteriorating law can be switched off, which the driver does when it fails."""
    if not isinstance(law, Deteriorating):
        return material(commands, law)
    # The driver sees to the ultimate rotation, where IMKBilin's own jump to zero would not converge.
    unlimited = replace(law, deterioration=law.deterioration.model_copy(update={"ultimate_rotation": _NEVER_REACHED}))
    switched = commands.shared("uniaxialMaterial", "Multiplier", material(commands, unlimited), 1.0)
    remaining = material(commands, Elastic(remaining_stiffness(law)))
    return commands.shared("uniaxialMaterial", "Parallel", switched, remaining)
