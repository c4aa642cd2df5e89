"""Reversals and smooth legs of a record that has sensor noise."""

from itertools import pairwise

import numpy as np
from scipy.signal import savgol_filter

from ...springs._curves import Array, reversals

_MOST_POINTS = 300
_FEWEST_TO_SMOOTH = 15


def noise_level(values: Array) -> float:
    """The deviation of white noise, from fourth differences, which a smooth signal hardly has."""
    return float(np.median(np.abs(np.diff(values, 4))) / 0.6745 / np.sqrt(70))


def turning_points(x: Array, threshold: float | None = None) -> list[int]:
    """By default a return counts if it is over ten times the noise, held between 2 and 15 % of the amplitude."""
    amplitude = float(np.abs(x - x[0]).max())
    return reversals(x, threshold or float(np.clip(10 * noise_level(x), 0.02 * amplitude, 0.15 * amplitude)))


def smooth_legs(x: Array, y: Array, turns: list[int]) -> list[tuple[Array, Array]]:
    """Each leg between turning points, thinned and smoothed by itself so that the corners stay sharp."""
    noise_x, noise_y = noise_level(x), noise_level(y)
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
