"""Ways to read any force–deformation curve, computed or measured."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._input import InputError

Array = NDArray[np.float64]

OFFSET = 0.0035


def _curve(x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    if xs.ndim != 1 or xs.shape != ys.shape or len(xs) < 2 or not np.isfinite([xs, ys]).all():
        raise InputError("a curve is two equally long lists of at least two finite numbers")
    return xs, ys


def _monotonic(x: ArrayLike, y: ArrayLike, stiffness: float | None) -> tuple[Array, Array, float, float]:
    """The curve from the origin, turned into the first quadrant, with its sign and first slope."""
    xs, ys = _curve(x, y)
    sign = -1.0 if xs[-1] < 0 else 1.0
    xs, ys = sign * xs, sign * ys
    if xs[0] > 0:
        xs, ys = np.r_[0, xs], np.r_[0, ys]
    if (np.diff(xs) < 0).any() or xs[-1] == xs[0]:
        raise InputError("the curve must run one way; take a cyclic one's skeleton first")
    moving = np.r_[True, np.diff(xs) > 0]
    xs, ys = xs[moving], ys[moving]
    return xs, ys, sign, stiffness or float((ys[1] - ys[0]) / (xs[1] - xs[0]))


def _first_zero(values: Array, along: Array) -> float | None:
    """Where along the curve ``values`` first falls through zero."""
    below = np.flatnonzero(values[1:] <= 0)
    if not len(below):
        return None
    i = below[0]
    return float(np.interp(0, values[[i + 1, i]], along[[i + 1, i]]))


def tangent_third_point(x: ArrayLike, y: ArrayLike, stiffness: float | None = None) -> tuple[float, float] | None:
    """The point where the tangent has fallen to a third of the first slope, or None if it never does.

    It is where a line of that slope touches the curve from above, which noise does not disturb.
    """
    xs, ys, sign, slope = _monotonic(x, y, stiffness)
    top = int(np.argmax(ys - slope / 3 * xs))
    if top == len(xs) - 1:
        return None
    at = float(xs[top])
    if top:
        excess, middles = np.diff(ys) / np.diff(xs) - slope / 3, (xs[1:] + xs[:-1]) / 2
        bends = np.abs(np.diff(excess, prepend=excess[0], append=excess[-1]))
        # A corner between straight lines is the point itself; on a curve it lies between the samples.
        if bends[top - 1] + bends[top + 1] > 0.05 * bends[top]:
            at = _first_zero(excess[top - 1 : top + 1], middles[top - 1 : top + 1]) or at
    return sign * at, sign * float(np.interp(at, xs, ys))


def offset_strength(
    x: ArrayLike, y: ArrayLike, offset: float = OFFSET, stiffness: float | None = None
) -> tuple[float, float] | None:
    """The point where the curve meets its first slope moved along by ``offset``, or None if it never does."""
    xs, ys, sign, slope = _monotonic(x, y, stiffness)
    at = _first_zero(ys - slope * (xs - offset), xs)
    return None if at is None else (sign * at, sign * float(np.interp(at, xs, ys)))


def reversals(x: ArrayLike, threshold: float = 0.0) -> list[int]:
    """Indices of the start, each turning point and the end. A return of ``threshold`` or less is no turn."""
    xs = np.asarray(x, dtype=float)
    moves = np.flatnonzero(np.diff(xs))
    signs = np.sign(np.diff(xs)[moves])
    candidates = [*moves[1:][signs[1:] != signs[:-1]].tolist(), len(xs) - 1]
    turns, direction, best, reach = [0], 0.0, 0, float(xs[0])
    for index, value in zip(candidates, xs[candidates].tolist(), strict=True):
        if direction * (value - reach) > 0:
            best, reach = index, value
        elif abs(value - reach) > threshold:
            turns += [best] if direction else []
            direction, best, reach = 1.0 if value > reach else -1.0, index, value
    return [*turns, len(xs) - 1]


def skeleton(x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
    """The envelope: the first excursion, then the tip of each one that goes further, in order of ``x``."""
    xs, ys = _curve(x, y)
    start, first, *later = reversals(xs)
    kept = list(range(start, first + 1))
    low, high = xs[kept].min(), xs[kept].max()
    for tip in later:
        margin = 1e-3 * (high - low)
        if not low - margin <= xs[tip] <= high + margin:
            kept.append(tip)
            low, high = min(low, xs[tip]), max(high, xs[tip])
    order = np.array(kept)[np.argsort(xs[kept], kind="stable")]
    return xs[order], ys[order]


def cumulative_skeleton(x: ArrayLike, y: ArrayLike, sign: int = 1) -> tuple[Array, Array]:
    """The skeleton of Japanese practice: the parts that exceed every earlier force, joined end to end."""
    xs, ys = _curve(x, y)
    xs, ys = sign * xs, sign * ys
    record = np.maximum.accumulate(np.maximum(ys, 0))
    new = np.flatnonzero(np.diff(record) > 0)
    gained = np.maximum(np.diff(xs)[new], 0) * np.diff(record)[new] / np.maximum(np.diff(ys)[new], np.diff(record)[new])
    return sign * np.r_[0, np.cumsum(gained)], sign * np.r_[0, record[new + 1]]


def work_done(x: Array, y: Array) -> Array:
    """The running integral of ``y`` over ``x``."""
    return np.asarray(np.r_[0, np.cumsum((y[1:] + y[:-1]) / 2 * np.diff(x))])


@dataclass(frozen=True)
class Cycle:
    """One loop. Pairs are (positive, negative); ``energy`` is in the units of force times deformation."""

    deformation: tuple[float, float]
    force: tuple[float, float]
    energy: float
    equivalent_damping: float


def cycles(x: ArrayLike, y: ArrayLike, stiffness: float, threshold: float = 0.0) -> list[Cycle]:
    """Each loop from zero deformation through both peaks and back, with the energy that it dissipates.

    ``stiffness`` is the elastic one: the energy still stored at a loop's ends is not counted.
    """
    xs, ys = _curve(x, y)
    turns = reversals(xs, threshold)
    dissipated = work_done(xs, ys) - ys**2 / (2 * stiffness)
    sign = np.sign(xs[turns[1]] - xs[0])
    bounds = [0]
    for a, b in pairwise(turns[1:]):
        back = np.flatnonzero(sign * xs[a : b + 1] >= (-threshold if b == turns[-1] else 0))
        if sign * xs[a] < -threshold and len(back):
            bounds.append(a + int(back[0]))
    loops = []
    for a, b in pairwise(bounds):
        high, low = a + np.argmax(xs[a : b + 1]), a + np.argmin(xs[a : b + 1])
        energy = float(dissipated[b] - dissipated[a])
        strain = float(abs(xs[high] * ys[high]) + abs(xs[low] * ys[low])) / 2
        peaks = (float(ys[a : b + 1].max()), float(ys[a : b + 1].min()))
        loops.append(
            Cycle(
                (float(xs[high]), float(xs[low])),
                peaks,
                energy,
                energy / (2 * np.pi * strain) if strain else 0.0,
            )
        )
    return loops
