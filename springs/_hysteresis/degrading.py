"""The calibrated law has rounded loops that harden, and then lose strength and stiffness as the walls buckle."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, NamedTuple

import numpy as np
from pydantic import BeforeValidator

from .._core import Array, Description, Measure
from .curves import slope_between
from .damage_state import DamageRule, DamageState
from .signs import BySign

# The corners of the first loading, as multiples of the rotation at its elastic limit.
_CORNERS = (1, 1.3, 1.7, 2.3, 3.3, 5, 8, 14)
SLIGHT_HARDENING = 0.001
"""The slope after the last corner is this share of the stiffness. It keeps a mechanism solvable."""

_Share = Annotated[float, BeforeValidator(Measure("", 0, 1))]


class Calibrated(Description):
    """A ``Calibrated`` gives the law of ``members = "calibrated"`` numbers of your own. Rotations are plastic ones.

    Args:
        buckling_rotation: The rotation at which a single push starts to lose strength, in rad.
        decay_rotation: The rotation over which 63 % of the strength that can be lost is then lost, in rad.
        cyclic_weight: What rotation over old ground counts for, beside rotation that goes further. Default 0.4.
        residual: The share of the strength that remains. Default 0.1.
        stiffness_loss: The stiffness falls as the buckled strength to this power, 0 to 1. Default 0.6.
        cyclic_gain: The share by which plastic travel raises the strength in the end. Default 0.
        elastic_limit: Where the curve leaves the elastic line, over the yield moment. Default 0.6.
        asymptote: What the curve nears before any gain or loss, over the yield moment. Default 1.25.
        sharpness: The exponent of the curve between those two. Default 1.
    """

    buckling_rotation: Annotated[float, BeforeValidator(Measure("rad", 1e-5, 10))]
    decay_rotation: Annotated[float, BeforeValidator(Measure("rad", 1e-3, 100))]
    cyclic_weight: _Share = 0.4
    residual: Annotated[float, BeforeValidator(Measure("", 0.01, 1))] = 0.1
    stiffness_loss: _Share = 0.6
    cyclic_gain: _Share = 0.0
    elastic_limit: Annotated[float, BeforeValidator(Measure("", 0.1, 0.99))] = 0.6
    asymptote: Annotated[float, BeforeValidator(Measure("", 1, 3))] = 1.25
    sharpness: Annotated[float, BeforeValidator(Measure("", 0.3, 10))] = 1.0


class Slider(NamedTuple):
    """A ``Slider`` is an elastic-plastic spring, one of several in parallel."""

    stiffness: float
    yield_rotation: float


def sliders_along(points: tuple[tuple[float, float], ...], last_slope: float) -> list[Slider]:
    """Return the sliders that follow a concave curve from the origin, beside an elastic spring of ``last_slope``."""
    slopes = [slope_between(start, end) for start, end in pairwise([(0.0, 0.0), *points])]
    return [
        Slider(before - after, rotation)
        for (rotation, _), (before, after) in zip(points, pairwise([*slopes, last_slope]), strict=True)
        if before > after
    ]


@dataclass(frozen=True)
class Degrading:
    """A ``Degrading`` law is sliders in parallel, whose strength and stiffness a ``DamageState`` changes in a run."""

    stiffness: float
    strength: float
    hardening: float
    keys: Calibrated
    negative_share: float = 1.0
    """Under a negative moment its curve is scaled by this share, in moment and in rotation."""

    @property
    def strengths(self) -> BySign:
        return BySign(self.strength, self.negative_share * self.strength)

    @property
    def slider_range(self) -> tuple[float, float]:
        """Each slider's elastic range has this centre and this half-width, over its yield rotation."""
        return (1 - self.negative_share) / 2, (1 + self.negative_share) / 2

    @property
    def centre(self) -> float:
        """This is the moment about which the sliders together are symmetric, while the spring is new."""
        return self.slider_range[0] * sum(stiffness * rotation for stiffness, rotation in self.sliders)

    @property
    def points(self) -> tuple[tuple[float, float], ...]:
        """A first loading has these corners, before any gain or loss of strength."""
        keys = self.keys
        reach = keys.asymptote - keys.elastic_limit
        points = []
        for corner in _CORNERS:
            x = corner * keys.elastic_limit
            u = (x - keys.elastic_limit) / reach
            y = keys.elastic_limit + reach * u / (1 + u**keys.sharpness) ** (1 / keys.sharpness)
            y += self.hardening * (x - y)
            points.append((x * self.strength / self.stiffness, y * self.strength))
        return tuple(points)

    @property
    def sliders(self) -> list[Slider]:
        return sliders_along(self.points, self.hardening * self.stiffness)

    @property
    def rule(self) -> DamageRule:
        return DamageRule(*(getattr(self.keys, key) for key in DamageRule._fields))


def degrading_response(law: Degrading, deformation: Array, flexibility: float = 0.0) -> Array:
    """Return the moment at each point of a history of small steps, as a run gives it, but with no engine.

    An elastic spring of this slight ``flexibility``, in rad per kN·m, is in series.
    """
    damage = DamageState(law.rule)
    last_slope = law.hardening * law.stiffness
    offset, half_width = law.slider_range
    sliders = [[stiffness, half_width * rotation, -offset * rotation] for stiffness, rotation in law.sliders]
    centre = law.centre
    rotation = 0.0
    moment = 0.0
    moments = []
    for total in deformation.tolist():
        step = total - flexibility * moment - rotation
        rotation += step
        reach = damage.strength / damage.stiffness
        when_new = last_slope * rotation + reach * centre
        for slider in sliders:
            stiffness, yield_rotation, stretch = slider
            limit = reach * yield_rotation
            stretch += step
            slider[2] = stretch = limit if stretch > limit else -limit if stretch < -limit else stretch
            when_new += stiffness * stretch
        moment = damage.stiffness * when_new
        moments.append(moment)
        damage.move_to(rotation - when_new / law.stiffness)
    return np.array(moments)
