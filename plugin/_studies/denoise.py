"""Reversals and smooth legs of a record that has sensor noise."""

from itertools import pairwise

import numpy as np
from scipy.signal import savgol_filter

from ...springs._parts import Array, reversals

_MOST_POINTS = 300
_FEWEST_TO_SMOOTH = 15
# A return counts as a reversal if it is over this many times the noise, and over this share of the drift so far.
_TIMES_NOISE, _OF_DRIFT_SO_FAR = 10, 0.02
# Whatever those say, it is held between these shares of the largest drift.
LEAST_RETURN, _MOST_RETURN = 0.004, 0.15
# Noise is there if the force fails to follow this share of the returns, or if there are this many small ones.
_UNFOLLOWED, _MANY_RETURNS, _SMALL_RETURN = 0.15, 200, 0.03
_MEDIAN_OF_NORMAL = 0.6745


def noise_level(values: Array) -> float:
    """The deviation of white noise, from fourth differences, which a smooth signal hardly has."""
    return float(np.median(np.abs(np.diff(values, 4))) / _MEDIAN_OF_NORMAL / np.sqrt(70))


def drift_noise(x: Array, y: Array) -> float:
    """The noise in ``x``. A sparse curve is as jagged as a noisy one, but its force follows each of its returns."""
    turns = np.array(reversals(x))
    returns, answers = np.diff(x[turns]), np.diff(y[turns])
    unfollowed = np.abs(returns[returns * answers <= 0])
    if len(unfollowed) >= max(_UNFOLLOWED * len(returns), 3):
        return min(noise_level(x), 2 * float(np.median(unfollowed)))
    small = np.sum(np.abs(returns) < _SMALL_RETURN * np.abs(x - x[0]).max())
    return noise_level(x) if small > _MANY_RETURNS else 0.0


def _force_noise(x: Array, y: Array) -> float:
    """The noise in ``y`` where ``x`` has none: how far points lie from the line between their neighbours."""
    before, after = np.diff(x)[:-1], np.diff(x)[1:]
    inside = np.flatnonzero(before * after > 0)
    if not len(inside):
        return 0.0
    share = before[inside] / (before + after)[inside]
    off = y[inside + 1] - (1 - share) * y[inside] - share * y[inside + 2]
    return float(np.median(np.abs(off) / np.sqrt(1 + share**2 + (1 - share) ** 2)) / _MEDIAN_OF_NORMAL)


def turning_points(x: Array, noise_x: float, threshold: float | None = None) -> list[int]:
    if threshold:
        return reversals(x, threshold)
    so_far = np.maximum.accumulate(np.abs(x - x[0]))
    least = np.maximum(_TIMES_NOISE * noise_x, _OF_DRIFT_SO_FAR * so_far)
    return reversals(x, least.clip(LEAST_RETURN * so_far[-1], _MOST_RETURN * so_far[-1]))


def smooth_legs(x: Array, y: Array, noise_x: float, turns: list[int]) -> list[tuple[Array, Array]]:
    """Each leg between turning points, thinned and smoothed by itself so that the corners stay sharp."""
    noise_y = noise_level(y) if noise_x else min(noise_level(y), _force_noise(x, y))
    return [(_smooth(x[a : b + 1], noise_x), _smooth(y[a : b + 1], noise_y)) for a, b in pairwise(turns)]


def _smooth(values: Array, noise: float) -> Array:
    if len(values) > 2 * _MOST_POINTS:
        edges = np.linspace(0, len(values), _MOST_POINTS + 1).astype(int)
        noise /= np.sqrt(len(values) / _MOST_POINTS)
        values = np.add.reduceat(values, edges[:-1]) / np.diff(edges)
    smoothed, window = values, 7
    # The widest window that takes away no more than the noise.
    while len(values) >= _FEWEST_TO_SMOOTH and window <= len(values):
        trial = savgol_filter(values, window, 2)
        if np.std(trial - values) > 1.15 * noise:
            break
        smoothed, window = trial, int(window * 1.5) | 1
    return smoothed
