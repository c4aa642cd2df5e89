"""A record that has sensor noise is cut at its reversals into smooth legs."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.signal import savgol_filter

from ...springs._core import Array, InputError
from ...springs._hysteresis import reversals

# A return counts as a reversal if it is over this many times the noise, and over this share of the drift so far.
_TIMES_NOISE = 10
_OF_DRIFT_SO_FAR = 0.02
# Whatever those say, it is held between these shares of the largest drift.
LEAST_RETURN = 0.004
_MOST_RETURN = 0.15

# Noise is there if the force fails to follow this share of the returns, and at least so many,
_UNFOLLOWED = 0.15
_FEWEST_UNFOLLOWED = 3
# or if there are this many returns under this share of the largest drift.
_MANY_RETURNS = 200
_SMALL_RETURN = 0.03

_MEDIAN_OF_NORMAL = 0.6745
_VARIANCE_OF_FOURTH_DIFFERENCE = 70

_MOST_REVERSALS = 5000
_MOST_POINTS = 300
_FEWEST_TO_SMOOTH = 15
_NARROWEST_WINDOW = 7
_WIDENING = 1.5
# Smoothing may take away this many times the noise.
_NOISE_ALLOWANCE = 1.15

# A record starts from zero if its first point is within this share of its peaks.
_FROM_ZERO = 0.05
# It dissipates next to nothing if its energy is under this share of its peak force times its peak deformation.
NEARLY_ELASTIC = 0.01


def starts_off_zero(first: float, peak: float) -> bool:
    """Tell whether a channel's first value shows that it was not zeroed."""
    return abs(first) > _FROM_ZERO * peak


def slope_through_origin(x: Array, y: Array) -> float:
    """Return the least-squares slope of a line through the origin."""
    return float(x @ y / (x @ x))


def _noise_level(values: Array) -> float:
    """Return the standard deviation of white noise, from fourth differences, which a smooth signal hardly has."""
    typical = np.median(np.abs(np.diff(values, 4)))
    return float(typical / _MEDIAN_OF_NORMAL / np.sqrt(_VARIANCE_OF_FOURTH_DIFFERENCE))


def drift_noise(x: Array, y: Array) -> float:
    """Return the noise in ``x``. A sparse curve is as jagged as a noisy one, but its force follows each return."""
    turns = np.array(reversals(x))
    returns = np.diff(x[turns])
    answers = np.diff(y[turns])
    unfollowed = np.abs(returns[returns * answers <= 0])
    if len(unfollowed) >= max(_UNFOLLOWED * len(returns), _FEWEST_UNFOLLOWED):
        return min(_noise_level(x), 2 * float(np.median(unfollowed)))
    small = np.sum(np.abs(returns) < _SMALL_RETURN * np.abs(x - x[0]).max())
    return _noise_level(x) if small > _MANY_RETURNS else 0.0


def _force_noise(x: Array, y: Array) -> float:
    """Return the noise in ``y`` where ``x`` has none, from how far points lie off the line between neighbours."""
    before = np.diff(x)[:-1]
    after = np.diff(x)[1:]
    inside = np.flatnonzero(before * after > 0)
    if not len(inside):
        return 0.0
    share = before[inside] / (before + after)[inside]
    off_line = y[inside + 1] - (1 - share) * y[inside] - share * y[inside + 2]
    deviations = np.sqrt(1 + share**2 + (1 - share) ** 2)
    return float(np.median(np.abs(off_line) / deviations) / _MEDIAN_OF_NORMAL)


def turning_points(x: Array, noise_x: float, threshold: float | None = None) -> list[int]:
    """Return the indices of the start, each reversal and the end. With no ``threshold``, the noise sets one."""
    if threshold:
        return reversals(x, threshold)
    so_far = np.maximum.accumulate(np.abs(x - x[0]))
    least = np.maximum(_TIMES_NOISE * noise_x, _OF_DRIFT_SO_FAR * so_far)
    return reversals(x, least.clip(LEAST_RETURN * so_far[-1], _MOST_RETURN * so_far[-1]))


class Leg(NamedTuple):
    """A ``Leg`` is the part of a record between two turning points."""

    x: Array
    y: Array


def legs_of(drift: Array, shear: Array, threshold: float | None) -> list[Leg]:
    """Cut a record at its reversals into smooth legs, and refuse one that turns too often."""
    noise = drift_noise(drift, shear)
    turns = turning_points(drift, noise, threshold)
    if len(turns) > _MOST_REVERSALS:
        problem = f"the record turns {len(turns):,} times, over the limit of {_MOST_REVERSALS:,}"
        raise InputError(f"{problem}; if that is noise, give --threshold")
    return smooth_legs(drift, shear, noise, turns)


def smooth_legs(x: Array, y: Array, noise_x: float, turns: list[int]) -> list[Leg]:
    """Return a record's legs, each thinned and smoothed by itself so that the corners stay sharp."""
    noise_y = _noise_level(y) if noise_x else min(_noise_level(y), _force_noise(x, y))
    return [Leg(_smooth(x[a : b + 1], noise_x), _smooth(y[a : b + 1], noise_y)) for a, b in pairwise(turns)]


def _smooth(values: Array, noise: float) -> Array:
    """Smooth the values with the widest window that takes away no more than the noise."""
    if len(values) > 2 * _MOST_POINTS:
        edges = np.linspace(0, len(values), _MOST_POINTS + 1).astype(int)
        noise /= np.sqrt(len(values) / _MOST_POINTS)
        values = np.add.reduceat(values, edges[:-1]) / np.diff(edges)
    smoothed = values
    window = _NARROWEST_WINDOW
    while len(values) >= _FEWEST_TO_SMOOTH and window <= len(values):
        trial = savgol_filter(values, window, 2)
        if np.std(trial - values) > _NOISE_ALLOWANCE * noise:
            break
        smoothed = trial
        window = int(window * _WIDENING) | 1  # it has to be odd
    return smoothed
