"""These functions read a strength from a curve that runs one way."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core import Array, InputError
from .curves import as_curve

STRENGTH_LEFT = 0.8
"""A part has reached its final state when it is left with this share of its peak."""
# A rig does not return to quite the same amplitude.
_AS_FAR = 0.97
# Early loops are small and noisy, so nothing is lost before the force has come this near to its largest.
_NEAR_PEAK = 0.9

OFFSET = 0.0035
"""Japanese practice reads a panel's full plastic strength at this offset, in rad."""

# A curve whose positive side is under this share of its negative one has only strayed there.
_STRAY = 0.1
# A point is a corner if its neighbours together bend by less than this share of its own bend.
_CORNER = 0.05


class _Side(NamedTuple):
    """A ``_Side`` is one side of a curve, from the origin and turned into the first quadrant."""

    x: Array
    y: Array
    sign: float
    slope: float

    def point_at(self, x: float) -> tuple[float, float]:
        return self.sign * x, self.sign * float(np.interp(x, self.x, self.y))


def _one_side(x: ArrayLike, y: ArrayLike, stiffness: float | None, sign: int | None) -> _Side:
    xs, ys = as_curve(x, y)
    steps = np.diff(xs)
    if (steps < 0).any() == (steps > 0).any():
        raise InputError("the curve must run one way; take a cyclic one's skeleton first")
    if sign is None:
        sign = 1 if xs.max() > _STRAY * -xs.min() else -1
    elif sign not in (1, -1):
        raise InputError("give 1 or -1", "sign", sign)

    xs = sign * xs
    ys = sign * ys
    if xs[-1] < xs[0]:
        xs = xs[::-1]
        ys = ys[::-1]
    if xs[-1] <= 0:
        raise InputError("the curve has no points on that side", "sign", sign)

    at_origin = np.interp(0, xs, ys) if xs[0] <= 0 else 0.0
    onward = (xs > 0) & np.r_[True, np.diff(xs) > 0]
    xs = np.r_[0, xs[onward]]
    ys = np.r_[at_origin, ys[onward]]
    slope = stiffness or float((ys[1] - ys[0]) / xs[1])
    if not slope > 0:
        raise InputError("the curve does not begin by rising; check its signs, or give stiffness")
    return _Side(xs, ys, float(sign), slope)


def _first_zero(values: Array, along: Array) -> float | None:
    """Return the place ``along`` the curve at which ``values`` first falls through zero."""
    below = np.flatnonzero(values[1:] <= 0)
    if not len(below):
        return None
    i = below[0]
    return float(np.interp(0, values[[i + 1, i]], along[[i + 1, i]]))


def tangent_third_point(
    x: ArrayLike, y: ArrayLike, stiffness: float | None = None, *, sign: int | None = None
) -> tuple[float, float] | None:
    """Find the point where the tangent has fallen to a third of the first slope.

    It is where a line of that slope touches the curve from above, which noise does not disturb.

    Args:
        x: The deformations of a pushover or a skeleton, in any unit.
        y: The forces, in any unit.
        stiffness: The first slope, in those units. By default that of the curve's first step.
        sign: 1 or −1 for the side to read. By default the positive one, if the curve has it.

    Returns:
        The point's ``x`` and ``y``, or None if the tangent never falls so far.
    """
    side = _one_side(x, y, stiffness, sign)
    third = side.slope / 3
    top = int(np.argmax(side.y - third * side.x))
    if top == len(side.x) - 1:
        return None
    at = float(side.x[top])
    if top:
        excess = np.diff(side.y) / np.diff(side.x) - third
        middles = (side.x[1:] + side.x[:-1]) / 2
        bends = np.abs(np.diff(excess, prepend=excess[0], append=excess[-1]))
        # A corner between straight lines is the point itself; on a curve it lies between the samples.
        if bends[top - 1] + bends[top + 1] > _CORNER * bends[top]:
            at = _first_zero(excess[top - 1 : top + 1], middles[top - 1 : top + 1]) or at
    return side.point_at(at)


def offset_strength(
    x: ArrayLike, y: ArrayLike, offset: float = OFFSET, stiffness: float | None = None, *, sign: int | None = None
) -> tuple[float, float] | None:
    """Find the point where the curve meets its first slope moved along by an offset.

    Args:
        x: The deformations of a pushover or a skeleton, in any unit.
        y: The forces, in any unit.
        offset: How far the slope is moved, in the unit of ``x``. Default 0.0035.
        stiffness: The first slope, in those units. By default that of the curve's first step.
        sign: 1 or −1 for the side to read. By default the positive one, if the curve has it.

    Returns:
        The point's ``x`` and ``y``, or None if the two never meet.
    """
    side = _one_side(x, y, stiffness, sign)
    at = _first_zero(side.y - side.slope * (side.x - offset), side.x)
    return None if at is None else side.point_at(at)


def strength_loss(x: Array, y: Array) -> NDArray[np.bool_]:
    """Return a mask of the points where a curve carries under four fifths of its peak so far, though pushed as hard.

    That is, it is as far from the origin as it was at that peak, and as far from where the force was last zero.
    """
    points = np.arange(len(x))
    size = np.abs(y)
    peak = np.maximum.accumulate(np.where(size >= np.maximum.accumulate(size), points, 0))
    unloaded = np.maximum.accumulate(np.where(np.r_[True, y[1:] * y[:-1] <= 0], points, 0))
    pushed = (x - x[unloaded]) * np.sign(y)
    outwards = x * np.sign(y)
    as_hard = (pushed >= _AS_FAR * pushed[peak]) & (outwards >= _AS_FAR * np.abs(x[peak]))
    goes_on = np.diff(x, prepend=x[0]) * y > 0
    has_peaked = size[peak] >= _NEAR_PEAK * size.max()
    return np.asarray(has_peaked & as_hard & goes_on & (size < STRENGTH_LEFT * size[peak]))
