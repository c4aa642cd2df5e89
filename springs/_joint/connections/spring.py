"""A spring given by its numbers. It has no length."""

from typing import Literal

from ..._parts import Hysteresis, Law, Moment, RotationalStiffness, Sheet, shaped_law
from .base import Capacity, Connection, Site

SPRING_HARDENING = 0.02


class Spring(Connection, Hysteresis):
    """Bilinear; smooth when ``sharpness`` is given; deteriorating when ``deterioration`` is."""

    type: Literal["spring"] = "spring"
    stiffness: RotationalStiffness
    yield_moment: Moment

    def _calculate(self, site: Site, sheet: Sheet) -> Capacity:
        return Capacity()

    def _law(self, stiffness: float, yield_moment: float, ultimate: float | None) -> Law:
        return shaped_law(self, stiffness, yield_moment, SPRING_HARDENING)
