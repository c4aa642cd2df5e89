"""A law gives a spring's moment against its rotation, in kN·m and rad. A user's keys can describe one."""

from dataclasses import dataclass
from math import exp
from typing import Annotated, NamedTuple, Self

from pydantic import BeforeValidator, model_validator

from .._core import Description, Hardening, InputError, Measure
from .degrading import SLIGHT_HARDENING, Calibrated, Degrading
from .signs import BySign

# The share of R0 lost in plastic cycles by structural steel, as in OpenSees's documented defaults.
STEEL_BAUSCHINGER = 0.925
# Half of that is lost at this plastic excursion, in yield rotations. With the usual 0.15, SteelMPF rounds its
# curve in elastic cycles too, and members that never yield would dissipate energy.
BAUSCHINGER_EXCURSION = 1.0
# A curve's cyclic hardening takes at most this share of its last slope.
ISOTROPIC_SHARE = 0.9
_LEAST_YIELD_ROTATION = 1e-5

_Rotation = Annotated[float, BeforeValidator(Measure("rad", 1e-4, 10))]


class Deterioration(Description):
    """A ``Deterioration`` gives the cap and the cyclic deterioration of the modified Ibarra–Medina–Krawinkler law.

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
    """An ``Elastic`` spring never yields."""

    stiffness: float


@dataclass(frozen=True)
class Bilinear:
    """A ``Bilinear`` law hardens kinematically. Its ``hardening`` is the post-yield over the elastic stiffness."""

    stiffness: float
    strength: float
    hardening: float


@dataclass(frozen=True)
class Smooth:
    """A ``Smooth`` law is Menegotto and Pinto's curve from the elastic line to a hardening line through each strength.

    ``sharpness`` is the exponent R0, ``bauschinger`` the share of it that plastic cycles take away.
    """

    stiffness: float
    positive: float
    negative: float
    hardening: float
    sharpness: float
    bauschinger: float = 0.0
    isotropic: float = 0.0

    @property
    def strengths(self) -> BySign:
        return BySign(self.positive, self.negative)


class Saturating(NamedTuple):
    """A ``Saturating`` change of strength nears its ``amount``, and is 63 % there after this plastic ``travel``."""

    amount: float
    travel: float

    def after(self, travel: float) -> float:
        return self.amount * (1 - exp(-travel / self.travel))


class Cycling(NamedTuple):
    """A ``Cycling`` holds what cycles do to a curve, and a first loading does not show."""

    isotropic: Saturating
    """This part of the curve's hardening stays after a reversal. It is at most what the last slope gives."""
    bauschinger_travel: float
    """The elastic range shrinks over this plastic travel, in yield rotations."""


@dataclass(frozen=True)
class Multilinear:
    """A ``Multilinear`` law is concave through its (rotation, moment) ``points``, and reverses by Masing's rule."""

    points: tuple[tuple[float, float], ...]
    final_stiffness: float
    cycling: Cycling | None = None
    centre: float = 0.0
    """The law is symmetric about this moment, and its points count from it. It lies within the elastic range."""

    @property
    def stiffness(self) -> float:
        """The stiffness is the slope up to the first point."""
        rotation, moment = self.points[0]
        return moment / rotation


@dataclass(frozen=True)
class Deteriorating:
    """A ``Deteriorating`` law is a bilinear one that is capped, and loses strength in cycles."""

    stiffness: float
    strength: float
    hardening: float
    deterioration: Deterioration
    negative_share: float = 1.0
    """Under a negative moment its yield moment and its cap are scaled by this share."""

    @property
    def strengths(self) -> BySign:
        return BySign(self.strength, self.negative_share * self.strength)


HingeLaw = Smooth | Deteriorating | Degrading
Law = Elastic | Bilinear | Smooth | Multilinear | Deteriorating | Degrading


def within_engine_range(law: Law, key: str) -> Law:
    """Make bilinear, or refuse, a curved law that yields within a hair of zero, as OpenSees misses its reversals."""
    if isinstance(law, Smooth) and law.positive < _LEAST_YIELD_ROTATION * law.stiffness:
        return Bilinear(law.stiffness, min(law.positive, law.negative), law.hardening)
    if isinstance(law, Deteriorating | Degrading) and law.strength < _LEAST_YIELD_ROTATION * law.stiffness:
        raise InputError(f"a deteriorating law must yield after {_LEAST_YIELD_ROTATION:g} rad; give less", key)
    return law


class Hysteresis(Description):
    """A ``Hysteresis`` holds the keys that shape a law that is given by hand or fitted to a record."""

    hardening: Hardening | None = None
    sharpness: Annotated[float, BeforeValidator(Measure("", 1, 50))] | None = None
    bauschinger: Annotated[float, BeforeValidator(Measure("", 0, 0.95))] | None = None
    isotropic: Annotated[float, BeforeValidator(Measure("", 0, 0.5))] | None = None
    deterioration: Deterioration | None = None
    calibrated: Calibrated | None = None

    @model_validator(mode="after")
    def _check_one_law(self) -> Self:
        for key in ("sharpness", "bauschinger", "isotropic", "deterioration"):
            if self.calibrated and getattr(self, key) is not None:
                raise InputError("calibrated sets the law already; remove one", key)
        for key in ("sharpness", "bauschinger", "isotropic"):
            value = getattr(self, key)
            if value is not None and self.deterioration:
                raise InputError("a deteriorating law has sharp corners; remove it", key, value)
            if value is not None and self.sharpness is None:
                raise InputError("it belongs to the smooth law; give sharpness too", key, value)
        return self


def shaped_law(keys: Hysteresis, stiffness: float, strength: float, default_hardening: float) -> Law:
    """Return the law that ``calibrated``, ``deterioration`` or ``sharpness`` asks for, or else a bilinear one."""
    if keys.calibrated:
        return Degrading(stiffness, strength, max(keys.hardening or 0, SLIGHT_HARDENING), keys.calibrated)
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
