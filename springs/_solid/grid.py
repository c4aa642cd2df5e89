"""Grid lines pass through the drawing's edges, and are closest where the strain gathers."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import ceil

import numpy as np

Spot = tuple[float, float]
"""A ``Spot`` is a place where the strain gathers, and the size of the cells there."""

# Away from a spot, cells grow by this share of their distance from it.
_GROWTH = 1.15
# A stretch may be this share of a cell longer than its cells, before it gets another.
_SLACK = 0.3
_SAMPLES = 41


def apart(stops: Iterable[float], gap: float) -> list[float]:
    """Return the stops in rising order. Of any within ``gap`` of each other, the one given first is kept."""
    kept: list[float] = []
    for stop in stops:
        if all(abs(stop - other) > gap for other in kept):
            kept.append(stop)
    return sorted(kept)


def graded(stops: Sequence[float], spots: Sequence[Spot], largest: float = np.inf) -> list[float]:
    """Return lines through the rising ``stops``, with as many between as the spots' sizes ask for."""
    lines = [stops[0]]
    for start, end in pairwise(stops):
        fine = np.linspace(start, end, _SAMPLES)
        middles = (fine[1:] + fine[:-1]) / 2
        sizes = np.min([size + _GROWTH * np.abs(middles - place) for place, size in spots], axis=0)
        cells = np.r_[0, np.cumsum(np.diff(fine) / np.minimum(sizes, largest))]
        count = max(ceil(cells[-1] - _SLACK), 1)
        lines += [*np.interp(np.linspace(0, cells[-1], count + 1)[1:-1], cells, fine).tolist(), end]
    return lines


def spans(lines: Sequence[float], refinement: int) -> list[tuple[float, float]]:
    """Return the stretches between the lines, each cut into ``refinement`` equal ones."""
    cut = [start + (end - start) * i / refinement for start, end in pairwise(lines) for i in range(refinement)]
    return list(pairwise([*cut, lines[-1]]))
