"""A connection can be a spring that is given by its numbers. It then has no length."""

from typing import Literal

from .._core import Moment, RotationalStiffness
from .._hysteresis import Hysteresis, Law, shaped_law
from .base import Capacity, Connection, ConnectionType

_HARDENING = 0.02


class Spring(Connection, Hysteresis):
    """A ``Spring`` is a connection that is given by its numbers. It is bilinear, smooth, deteriorating or calibrated.

    Args:
        stiffness: K_j, in kN·m/rad.
        yield_moment: jM_y, in kN·m. For a smooth law it is where the two asymptotes meet.
        hardening: Post-yield over elastic stiffness. By default 0.02.
        sharpness: Menegotto and Pinto's exponent, 1 to 50, which makes the law smooth. By default it is bilinear.
        bauschinger: The share of the sharpness that plastic cycles take away, up to 0.95. By default 0.
        isotropic: The smooth law's growth in cycles, SteelMPF's a1 and a3. By default 0.
        deterioration: A ``Deterioration``, in place of the three keys above. By default none.
        calibrated: A ``Calibrated``, in place of the four keys above. By default none.
        fatigue: A ``FatigueCurve``. By default its beam's is assumed.
    """

    type: Literal["spring"] = "spring"
    stiffness: RotationalStiffness
    yield_moment: Moment


def spring_law(spring: Spring, stiffness: float, yield_moment: float, ultimate: float | None = None) -> Law:
    """Return the law that a spring's keys shape, in kN·m and rad."""
    return shaped_law(spring, stiffness, yield_moment, _HARDENING)


TYPE = ConnectionType(Spring, lambda spring, site, sheet: Capacity(), spring_law)
