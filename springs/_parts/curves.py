"""Ways to read any force–deformation curve, computed or measured."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .input import InputError

Array = NDArray[np.float64]

OFFSET = 0.0035
# A curve whose positive side is under this share of its negative one has only strayed there.
_STRAY = 0.1
# The last loop is closed once it is back within this share of its amplitude.
_CLOSED = 0.05
# Secants to forces under this share of the peak are too easily upset by noise.
_LOADED = 0.2
_ON_THE_LINE = 0.005


def _curve(x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
    xs, ys = np.asarray(x, dtype=float), np.asarray(y, dtype=float)
    if xs.ndim != 1 or xs.shape != ys.shape or len(xs) < 2 or not np.isfinite([xs, ys]).all():
        raise InputError("a curve is two equally long lists of at least two finite numbers")
    return xs, ys


def _one_side(
    x: ArrayLike, y: ArrayLike, stiffness: float | None, sign: int | None
) -> tuple[Array, Array, float, float]:
    """One side of the curve, from the origin and turned into the first quadrant, with its sign and first slope."""
    xs, ys = _curve(x, y)
    steps = np.diff(xs)
    if (steps < 0).any() == (steps > 0).any():
        raise InputError("the curve must run one way; take a cyclic one's skeleton first")
    if sign is None:
        sign = 1 if xs.max() > _STRAY * -xs.min() else -1
    elif sign not in (1, -1):
        raise InputError("give 1 or -1", "sign", sign)
    xs, ys = sign * xs, sign * ys
    if xs[-1] < xs[0]:
        xs, ys = xs[::-1], ys[::-1]
    if xs[-1] <= 0:
        raise InputError("the curve has no points on that side", "sign", sign)
    at_origin = np.interp(0, xs, ys) if xs[0] <= 0 else 0.0
    onward = (xs > 0) & np.r_[True, np.diff(xs) > 0]
    xs, ys = np.r_[0, xs[onward]], np.r_[at_origin, ys[onward]]
    slope = stiffness or float((ys[1] - ys[0]) / xs[1])
    if not slope > 0:
        raise InputError("the curve does not begin by rising; check its signs, or give stiffness")
    return xs, ys, float(sign), slope


def _first_zero(values: Array, along: Array) -> float | None:
    """Where along the curve ``values`` first falls through zero."""
    below = np.flatnonzero(values[1:] <= 0)
    if not len(below):
        return None
    i = below[0]
    return float(np.interp(0, values[[i + 1, i]], along[[i + 1, i]]))


def tangent_third_point(
    x: ArrayLike, y: ArrayLike, stiffness: float | None = None, *, sign: int | None = None
) -> tuple[float, float] | None:
    """The point where the tangent has fallen to a third of the first slope, or None if it never does.

    It is where a line of that slope touches the curve from above, which noise does not disturb.
    A curve with two sides is read on the positive one, unless ``sign`` is −1.
    """
    xs, ys, side, slope = _one_side(x, y, stiffness, sign)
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
    return side * at, side * float(np.interp(at, xs, ys))


def offset_strength(
    x: ArrayLike, y: ArrayLike, offset: float = OFFSET, stiffness: float | None = None, *, sign: int | None = None
) -> tuple[float, float] | None:
    """The point where the curve meets its first slope moved along by ``offset``, or None if it never does.

    A curve with two sides is read on the positive one, unless ``sign`` is −1.
    """
    xs, ys, side, slope = _one_side(x, y, stiffness, sign)
    at = _first_zero(ys - slope * (xs - offset), xs)
    return None if at is None else (side * at, side * float(np.interp(at, xs, ys)))


def reversals(x: ArrayLike, threshold: float | Array = 0.0) -> list[int]:
    """Indices of the start, each turning point and the end. A return of ``threshold`` or less is no turn."""
    xs = np.asarray(x, dtype=float)
    thresholds = np.broadcast_to(threshold, xs.shape)
    moves = np.flatnonzero(np.diff(xs))
    signs = np.sign(np.diff(xs)[moves])
    candidates = [*moves[1:][signs[1:] != signs[:-1]].tolist(), len(xs) - 1]
    turns, direction, best, reach = [0], 0.0, 0, float(xs[0])
    for index, value in zip(candidates, xs[candidates].tolist(), strict=True):
        if direction * (value - reach) > 0:
            best, reach = index, value
        elif abs(value - reach) > thresholds[index]:
            turns += [best] if direction else []
            direction, best, reach = 1.0 if value > reach else -1.0, index, value
    return [*turns, len(xs) - 1]


def skeleton(x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
    """The envelope: the curve's start, and every point that goes further than all before it, in order of ``x``.

    After yielding one way, a curve comes back through zero under load. That part is left out until it has fallen
    to the elastic line.
    """
    xs, ys = _curve(x, y)
    along, force = xs - xs[0], ys - ys[0]
    rows = np.r_[_further(-along)[::-1], 0, _further(along)].astype(int)
    elastic = _steepest_loading(along, force, rows)
    rows = rows[np.abs(force[rows]) <= elastic * np.abs(along[rows]) * (1 + _ON_THE_LINE)]
    return xs[rows], ys[rows]


def _further(values: Array) -> NDArray[np.intp]:
    """The indices of values above all before them, by more than rounding."""
    return np.flatnonzero(np.diff(np.maximum.accumulate(values)) > 1e-9 * np.ptp(values)) + 1


def _steepest_loading(along: Array, force: Array, rows: NDArray[np.intp]) -> float:
    """The steepest secant to one of ``rows``, from where the force last passed through zero."""
    before = np.flatnonzero((force[:-1] * force[1:] <= 0) & (force[1:] != 0))
    rows = rows[np.abs(force[rows]) > _LOADED * np.abs(force[rows]).max()]
    if not len(rows):
        return 0.0
    i = before[np.searchsorted(before, rows) - 1]
    unloaded = along[i] + (along[i + 1] - along[i]) * force[i] / (force[i] - force[i + 1])
    run = np.abs(along[rows] - unloaded).clip(1e-9 * np.ptp(along))
    return float((np.abs(force[rows]) / run).max())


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


def cycles(
    x: ArrayLike, y: ArrayLike, stiffness: float, threshold: float = 0.0, *, work_through: ArrayLike | None = None
) -> list[Cycle]:
    """Each loop from zero deformation through both peaks and back, with the energy that it dissipates.

    ``stiffness`` is the elastic one: the energy still stored at a loop's ends is not counted. ``work_through`` is the
    deformation through which ``y`` does its work, where that is not ``x``; ``stiffness`` is then against it.
    """
    xs, ys = _curve(x, y)
    turns = reversals(xs, threshold)
    moved = xs if work_through is None else _curve(work_through, ys)[0]
    dissipated = work_done(moved, ys) - ys**2 / (2 * stiffness)
    sign = np.sign(xs[turns[1]] - xs[0])
    bounds = [0]
    for a, b in pairwise(turns[1:]):
        if not sign * xs[a] < -threshold or sign * xs[b] < sign * xs[a]:
            continue
        back = np.flatnonzero(sign * xs[a : b + 1] >= 0)
        if len(back):
            bounds.append(a + int(back[0]))
        elif b == turns[-1] and abs(xs[b]) <= max(threshold, _CLOSED * abs(xs[a])):
            bounds.append(b)
    loops = []
    for a, b in pairwise(bounds):
        high, low = a + np.argmax(xs[a : b + 1]), a + np.argmin(xs[a : b + 1])
        energy = float(dissipated[b] - dissipated[a])
        strain = float(abs(moved[high] * ys[high]) + abs(moved[low] * ys[low])) / 2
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
