"""These functions follow a law's first loading from the origin outwards. Units are kN·m and rad."""

import numpy as np

from .._core import Array
from .degrading import Degrading, degrading_response
from .laws import Law, Multilinear, Smooth

# A rounded law may only near its yield moment, so it counts as yielded at this many yield rotations too.
YIELDED_ROTATION = 1.5
_POINTS_UP_TO_YIELD = 61


def up_to_yield(law: Law, yield_moment: float, sign: int = 1) -> tuple[Array, Array]:
    """Return a first loading's moments, and its rotations beyond the elastic ones, until it counts as yielded."""
    if not isinstance(law, Smooth | Multilinear | Degrading):
        return np.array([0, yield_moment]), np.zeros(2)
    elastic = np.linspace(0, YIELDED_ROTATION * yield_moment, _POINTS_UP_TO_YIELD)
    if isinstance(law, Degrading):
        curve = sign * degrading_response(law, sign * elastic / law.stiffness)
        rising = slice(int(curve.argmax()) + 1)  # a slender member buckles short of its yield moment
        curve = curve[rising]
        elastic = elastic[rising]
    else:
        curve = first_loading(law, elastic / law.stiffness, sign)

    below_yield = curve[:-1][curve[:-1] < yield_moment]
    moments = np.append(below_yield, min(curve[-1], yield_moment))
    extra_rotations = (np.interp(moments, curve, elastic) - moments) / law.stiffness
    return moments, extra_rotations


def up_to_moment(law: Multilinear, moment: float) -> tuple[Array, Array]:
    """Return a first loading's moments, and its rotations beyond the elastic ones, up to a moment on the curve."""
    rotations, corners = np.array([(0, 0), *law.points]).T
    moments = np.append(corners[corners < moment], moment)
    return moments, np.interp(moments, corners, rotations) - moments / law.stiffness


def first_loading(law: Smooth | Multilinear, rotation: Array, sign: int = 1) -> Array:
    """Return the size of the moment at rotations that grow from zero."""
    if isinstance(law, Smooth):
        strength = law.strengths.towards(sign)
        R = law.sharpness
        b = law.hardening
        elastic = law.stiffness * rotation
        return np.asarray(b * elastic + (1 - b) * elastic / (1 + (elastic / strength) ** R) ** (1 / R))
    centre = sign * law.centre
    corners = np.array(law.points) + np.array([centre / law.stiffness, centre])
    rotations, moments = np.array([(0, 0), *corners]).T
    beyond = (rotation - rotations[-1]).clip(0)
    return np.asarray(np.interp(rotation, rotations, moments) + law.final_stiffness * beyond)
