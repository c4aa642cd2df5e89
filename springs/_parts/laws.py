"""Moment–rotation laws, in kN·m and rad, and the keys that describe one."""

from dataclasses import dataclass
from typing import Annotated, Self

import numpy as np
from pydantic import BeforeValidator, model_validator

from .curves import Array
from .description import Description
from .errors import InputError
from .units import Hardening, Measure

# The share of R0 lost in plastic cycles by structural steel, as in OpenSees's documented defaults.
STEEL_BAUSCHINGER = 0.925
# Half of that is lost at this plastic excursion, in yield rotations. With the usual 0.15, SteelMPF rounds its
# curve in elastic cycles too, and members that never yield would dissipate energy.
BAUSCHINGER_EXCURSION = 1.0
# A rounded law may only near its yield moment, so it counts as yielded at this many yield rotations too.
YIELDED_ROTATION = 1.5
_LEAST_YIELD_ROTATION = 1e-5
_POINTS_UP_TO_YIELD = 61

_Rotation = Annotated[float, BeforeValidator(Measure("rad", 1e-4, 10))]


class Deterioration(Description):
    """Capping and cyclic deterioration of the modified Ibarra–Medina–Krawinkler law.

    Args:
        plastic_rotation: θ_p, from yield to the peak, in rad.
        post_capping_rotation: θ_pc, from the peak to where the strength would be gone, in rad.
        energy_capacity: Λ, the energy that the spring can dissipate over its yield moment, in rad.
        residual: The strength that remains, as a share of the yield moment. Default 0.4.
        ultimate_rotation: Where the spring fails, in rad. Default 0.2.
    """

    plastic_rotation: _Rotation
    post_capping_rotation: _Rotation
    energy_capacity: Annotated[float, BeforeValidator(Measure("rad", 1e-3, 1e4))]
    residual: Annotated[float, BeforeValidator(Measure("", 0.01, 0.99))] = 0.4
    ultimate_rotation: _Rotation = 0.2


@dataclass(frozen=True)
class Elastic:
    """A spring that never yields."""

    stiffness: float


@dataclass(frozen=True)
class Bilinear:
    """Kinematic hardening; ``hardening`` is the post-yield over the elastic stiffness."""

    stiffness: float
    strength: float
    hardening: float


@dataclass(frozen=True)
class Smooth:
    """Menegotto–Pinto: a curve between the elastic line and a hardening line through each strength.

    ``sharpness`` is the exponent R0, ``bauschinger`` the share of it that plastic cycles take away.
    """

    stiffness: float
    positive: float
    negative: float
    hardening: float
    sharpness: float
    bauschinger: float = 0.0
    isotropic: float = 0.0


@dataclass(frozen=True)
class Multilinear:
    """A concave backbone through (rotation, moment) ``points``, with Masing's rule for reversals."""

    points: tuple[tuple[float, float], ...]
    final_stiffness: float

    @property
    def stiffness(self) -> float:
        """The slope up to the first point."""
        rotation, moment = self.points[0]
        return moment / rotation


@dataclass(frozen=True)
class Deteriorating:
    """A bilinear law that is capped, and loses strength in cycles."""

    stiffness: float
    strength: float
    hardening: float
    deterioration: Deterioration


Law = Elastic | Bilinear | Smooth | Multilinear | Deteriorating


def slope_between(start: tuple[float, float], end: tuple[float, float]) -> float:
    """The stiffness between two (rotation, moment) points."""
    return (end[1] - start[1]) / (end[0] - start[0])


def up_to_yield(law: Law, yield_moment: float, sign: int = 1) -> tuple[Array, Array]:
    """A first loading to where the spring counts as yielded: moments, and rotations beyond the elastic ones."""
    if isinstance(law, Multilinear) and law.points[0][1] < yield_moment <= law.points[-1][1]:
        rotations, corners = np.array([(0, 0), *law.points]).T
        moments = np.append(corners[corners < yield_moment], yield_moment)
        return moments, np.interp(moments, corners, rotations) - moments / law.stiffness
    if not isinstance(law, Smooth):
        return np.array([0, yield_moment]), np.zeros(2)
    strength = law.positive if sign > 0 else law.negative
    R = law.sharpness
    b = law.hardening
    elastic = np.linspace(0, YIELDED_ROTATION * yield_moment, _POINTS_UP_TO_YIELD)
    curve = b * elastic + (1 - b) * elastic / (1 + (elastic / strength) ** R) ** (1 / R)

    below_yield = curve[:-1][curve[:-1] < yield_moment]
    moments = np.append(below_yield, min(curve[-1], yield_moment))
    extra_rotations = (np.interp(moments, curve, elastic) - moments) / law.stiffness
    return moments, extra_rotations


def within_engine_range(law: Law, key: str) -> Law:
    """OpenSees's curved laws miss reversals when yield comes within a hair of zero rotation."""
    if isinstance(law, Smooth) and law.positive < _LEAST_YIELD_ROTATION * law.stiffness:
        return Bilinear(law.stiffness, min(law.positive, law.negative), law.hardening)
    if isinstance(law, Deteriorating) and law.strength < _LEAST_YIELD_ROTATION * law.stiffness:
        raise InputError(f"a deteriorating law must yield after {_LEAST_YIELD_ROTATION:g} rad; give less", key)
    return law


class Hysteresis(Description):
    """The keys that shape a law given by hand or fitted to a record."""

    hardening: Hardening | None = None
    sharpness: Annotated[float, BeforeValidator(Measure("", 1, 50))] | None = None
    bauschinger: Annotated[float, BeforeValidator(Measure("", 0, 0.95))] | None = None
    isotropic: Annotated[float, BeforeValidator(Measure("", 0, 0.5))] | None = None
    deterioration: Deterioration | None = None

    @model_validator(mode="after")
    def _check_one_law(self) -> Self:
        for key in ("sharpness", "bauschinger", "isotropic"):
            value = getattr(self, key)
            if value is not None and self.deterioration:
                raise InputError("a deteriorating law has sharp corners; remove it", key, value)
            if value is not None and self.sharpness is None:
                raise InputError("it belongs to the smooth law; give sharpness too", key, value)
        return self


def shaped_law(keys: Hysteresis, stiffness: float, strength: float, default_hardening: float) -> Law:
    """Bilinear; smooth when ``sharpness`` is given; deteriorating when ``deterioration`` is."""
    hardening = default_hardening if keys.hardening is None else keys.hardening
    if keys.deterioration:
        return Deteriorating(stiffness, strength, hardening, keys.deterioration)
    if keys.sharpness:
        return Smooth(
            stiffness=stiffness,
            positive=strength,
            negative=strength,
            hardening=hardening,
            sharpness=keys.sharpness,
            bauschinger=keys.bauschinger or 0,
            isotropic=keys.isotropic or 0,
        )
    return Bilinear(stiffness, strength, hardening)
