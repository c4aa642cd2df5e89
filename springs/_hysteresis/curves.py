"""These functions find the turning points, skeletons and cycles of a computed or measured force–deformation curve."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .._core import Array, InputError

# Shares of a curve's whole range that are only rounding.
_ROUNDING = 1e-9
# The last loop is closed once it is back within this share of its amplitude.
_CLOSED = 0.05
# Secants to forces under this share of the peak are too easily upset by noise.
_LOADED = 0.2
# A point this share above the elastic line still lies on it.
_ON_THE_LINE = 0.005
# A return by this share of the way begins another loop. The skeleton's slope at a tip is taken over that share too.
_UNLOADED = 0.1
# A loop that goes no more than this share further only repeats its amplitude.
_SAME_AMPLITUDE = 0.06


def as_curve(x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
    """Return ``x`` and ``y`` as arrays, and refuse them if they do not make a curve."""
    xs = np.asarray(x, dtype=float)
    ys = np.asarray(y, dtype=float)
    if xs.ndim != 1 or xs.shape != ys.shape or len(xs) < 2 or not np.isfinite([xs, ys]).all():
        raise InputError("a curve is two equally long lists of at least two finite numbers")
    return xs, ys


def slope_between(start: tuple[float, float], end: tuple[float, float]) -> float:
    """Return the stiffness between two (rotation, moment) points."""
    return (end[1] - start[1]) / (end[0] - start[0])


def distance_travelled(x: Array) -> Array:
    """Return the distance travelled from zero up to each point, in either direction."""
    return np.cumsum(np.abs(np.diff(x, prepend=0)))


def reversals(x: ArrayLike, threshold: float | Array = 0.0) -> list[int]:
    """Return the indices of the start, each turning point and the end. A return up to ``threshold`` is no turn."""
    xs = np.asarray(x, dtype=float)
    thresholds = np.broadcast_to(threshold, xs.shape)
    last = len(xs) - 1
    moves = np.flatnonzero(np.diff(xs))
    signs = np.sign(np.diff(xs)[moves])
    candidates = [*moves[1:][signs[1:] != signs[:-1]].tolist(), last]

    turns = [0]
    direction = 0.0
    furthest_index = 0
    furthest = float(xs[0])
    for index, value in zip(candidates, xs[candidates].tolist(), strict=True):
        goes_on = direction * (value - furthest) > 0
        if not goes_on:
            if abs(value - furthest) <= thresholds[index]:
                continue
            if direction:
                turns.append(furthest_index)
            direction = 1.0 if value > furthest else -1.0
        furthest_index = index
        furthest = value
    return [*turns, last]


def skeleton(x: ArrayLike, y: ArrayLike) -> tuple[Array, Array]:
    """Return the envelope that laboratories draw: the first loading, and then the tip of each loop that goes further.

    Between two tips it follows the loop, from its peak or from where it makes no step. After yielding one way, a curve
    comes back through zero under load. That part is left out until it has fallen to the elastic line.

    Args:
        x: The deformations in the order of loading, in any unit.
        y: The forces, in any unit.

    Returns:
        The envelope's ``x`` and ``y``, from the most negative deformation to the most positive.
    """
    xs, ys = as_curve(x, y)
    along = xs - xs[0]
    force = ys - ys[0]
    rows = np.r_[_further(-along)[::-1], 0, _further(along)].astype(int)
    elastic = _steepest_loading(along, force, rows)
    rows = rows[np.abs(force[rows]) <= elastic * np.abs(along[rows]) * (1 + _ON_THE_LINE)]
    negative, positive = (
        _joined(sign * along, sign * force, np.sort(rows[sign * along[rows] > 0])) for sign in (-1, 1)
    )
    kept = [*negative[::-1], 0, *positive]
    return xs[kept], ys[kept]


def _joined(along: Array, force: Array, rows: NDArray[np.intp]) -> list[int]:
    """Return those of one side's ``rows`` that make no step where cycles have hardened or weakened the curve."""
    if not len(rows):
        return []
    returned_to = np.minimum.reduceat(along, rows)[:-1]
    first, *later = np.split(rows, np.flatnonzero(returned_to < (1 - _UNLOADED) * along[rows[:-1]]) + 1)
    kept: list[int] = first.tolist()
    for loop in later:
        x = along[kept[-1]]
        y = force[kept[-1]]
        if along[loop[-1]] > (1 + _SAME_AMPLITUDE) * x:
            arriving = (y - np.interp((1 - _UNLOADED) * x, [0, *along[kept]], [0, *force[kept]])) / (_UNLOADED * x)
            chords = (force[loop] - y) / (along[loop] - x)
            slack = _ROUNDING * abs(y / x)
            carries_on = (chords[-1] - slack <= chords) & (chords <= arriving + slack)
            at_its_peak = (force[loop] == force[loop].max()) & (along[loop] > (1 + _SAME_AMPLITUDE) * x)
            kept_from = carries_on | (at_its_peak & (force[loop] > max(y, force[loop[-1]])))
            kept += loop[kept_from.argmax() if kept_from.any() else -1 :].tolist()
    return kept


def _further(values: Array) -> NDArray[np.intp]:
    """Return the indices of the values that exceed all before them by more than rounding."""
    gains = np.diff(np.maximum.accumulate(values))
    return np.flatnonzero(gains > _ROUNDING * np.ptp(values)) + 1


def _steepest_loading(along: Array, force: Array, rows: NDArray[np.intp]) -> float:
    """Return the steepest secant to one of ``rows``, from where the force last passed through zero."""
    crossings = np.flatnonzero((force[:-1] * force[1:] <= 0) & (force[1:] != 0))
    rows = rows[np.abs(force[rows]) > _LOADED * np.abs(force[rows]).max()]
    if not len(rows):
        return 0.0
    i = crossings[np.searchsorted(crossings, rows) - 1]
    unloaded = along[i] + (along[i + 1] - along[i]) * force[i] / (force[i] - force[i + 1])
    travel = np.abs(along[rows] - unloaded).clip(_ROUNDING * np.ptp(along))
    return float((np.abs(force[rows]) / travel).max())


def cumulative_skeleton(x: ArrayLike, y: ArrayLike, sign: int = 1) -> tuple[Array, Array]:
    """Return the skeleton of Japanese practice: the parts that exceed every earlier force, joined end to end.

    Args:
        x: The deformations in the order of loading, in any unit.
        y: The forces, in any unit.
        sign: 1 for the positive side and −1 for the negative. Default 1.

    Returns:
        The skeleton's ``x`` and ``y``, from the origin outwards.
    """
    xs, ys = as_curve(x, y)
    xs = sign * xs
    ys = sign * ys
    highest = np.maximum.accumulate(np.maximum(ys, 0))
    steps = np.flatnonzero(np.diff(highest) > 0)
    # A step that begins below the highest force so far counts only with its part above it.
    above = np.diff(highest)[steps]
    gained = np.maximum(np.diff(xs)[steps], 0) * above / np.maximum(np.diff(ys)[steps], above)
    return sign * np.r_[0, np.cumsum(gained)], sign * np.r_[0, highest[steps + 1]]


def work_done(x: Array, y: Array) -> Array:
    """Return the running integral of ``y`` over ``x``."""
    return np.asarray(np.r_[0, np.cumsum((y[1:] + y[:-1]) / 2 * np.diff(x))])


@dataclass(frozen=True)
class Cycle:
    """A ``Cycle`` is one loop of a curve, in the curve's own units. Those of a result are rad, kN and kN·m.

    Attributes:
        deformation: The positive and the negative extreme.
        force: The positive and the negative peak.
        energy: What the loop dissipates, as force times deformation.
        equivalent_damping: That energy over 2π times the strain energy at the two extremes.
    """

    deformation: tuple[float, float]
    force: tuple[float, float]
    energy: float
    equivalent_damping: float


def cycles(
    x: ArrayLike, y: ArrayLike, stiffness: float, threshold: float = 0.0, *, work_through: ArrayLike | None = None
) -> list[Cycle]:
    """Return each loop from zero deformation through both peaks and back, with the energy that it dissipates.

    Args:
        x: The deformations in the order of loading, in any unit.
        y: The forces, in any unit.
        stiffness: The elastic stiffness, in those units. The energy still stored at a loop's ends is not counted.
        threshold: The largest return of ``x`` that is no reversal. Default 0.
        work_through: The deformation through which ``y`` does its work; ``stiffness`` is then against it. By default
            ``x``.
    """
    xs, ys = as_curve(x, y)
    moved = xs if work_through is None else as_curve(work_through, ys)[0]
    dissipated = work_done(moved, ys) - ys**2 / (2 * stiffness)
    loops = []
    for start, end in pairwise(_loop_ends(xs, threshold)):
        loop = slice(start, end + 1)
        high = start + np.argmax(xs[loop])
        low = start + np.argmin(xs[loop])
        energy = float(dissipated[end] - dissipated[start])
        strain_energy = float(abs(moved[high] * ys[high]) + abs(moved[low] * ys[low])) / 2
        loops.append(
            Cycle(
                deformation=(float(xs[high]), float(xs[low])),
                force=(float(ys[loop].max()), float(ys[loop].min())),
                energy=energy,
                equivalent_damping=energy / (2 * np.pi * strain_energy) if strain_energy else 0.0,
            )
        )
    return loops


def _loop_ends(xs: Array, threshold: float) -> list[int]:
    """Return the start, and each index at which the curve is back at zero from the side that it visits second."""
    turns = reversals(xs, threshold)
    outward = np.sign(xs[turns[1]] - xs[0]) * xs
    ends = [0]
    for start, end in pairwise(turns[1:]):
        comes_back = outward[start] < -threshold and outward[end] >= outward[start]
        if not comes_back:
            continue
        past_zero = np.flatnonzero(outward[start : end + 1] >= 0)
        if len(past_zero):
            ends.append(start + int(past_zero[0]))
        elif end == turns[-1] and abs(xs[end]) <= max(threshold, _CLOSED * abs(xs[start])):
            ends.append(end)
    return ends
