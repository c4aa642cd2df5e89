"""IDA curves are drawn beside their fragility curve."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...springs._core import Array
from .style import FAILED, MODEL, OTHER, label, panels, shortened

_MOST_NAMED = 10
_POINTS = 200
_BEYOND = 1.15


class DrawnCurve(NamedTuple):
    """A ``DrawnCurve`` holds a record's runs that stood, and its first collapse."""

    name: str
    drifts: Sequence[float]
    intensities: Sequence[float]
    collapse: float | None


def ida_figure(
    curves: list[DrawnCurve], probability: Callable[[Array], Array] | None, measure: str, titles: tuple[str, str]
) -> Figure:
    """Draw the IDA curves and the probability of collapse, each under one of the ``titles``."""
    figure, (left, right) = panels(1, 2, (10.5, 4.8))
    edge = _BEYOND * max((drift for curve in curves for drift in curve.drifts), default=0.1)
    highest = _BEYOND * max(max([*curve.intensities, curve.collapse or 0]) for curve in curves)
    for curve in curves:
        _record(left, curve, edge, named=len(curves) <= _MOST_NAMED)
    if any(curve.collapse for curve in curves):
        left.plot([], [], "x:", color=FAILED, label="first collapse, at any drift")
    left.set(xlim=(0, 1.03 * edge), ylim=(0, highest))
    label(left, "Peak storey drift (rad)", measure, shortened(titles[0], 70))
    if left.get_legend_handles_labels()[0]:
        left.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.15), ncols=2, frameon=False)

    _counted(right, curves, highest)
    if probability:
        intensities = np.linspace(0, highest, _POINTS)
        right.plot(intensities, probability(intensities), color=MODEL, label="lognormal fit")
    right.set(xlim=(0, highest), ylim=(0, 1.02))
    label(right, measure, "Probability of collapse", titles[1])
    right.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.15), frameon=False)
    return figure


def _record(axes: Axes, curve: DrawnCurve, edge: float, named: bool) -> None:
    drifts = [0, *curve.drifts]
    intensities = [0, *curve.intensities]
    name = shortened(curve.name) if named else None
    (line,) = axes.plot(
        drifts, intensities, "o-", markersize=3, linewidth=1, color=None if named else OTHER, label=name
    )
    if curve.collapse:
        axes.plot([drifts[-1], edge], [intensities[-1], curve.collapse], ":", linewidth=1, color=line.get_color())
        axes.plot(edge, curve.collapse, "x", color=FAILED)


def _counted(axes: Axes, curves: list[DrawnCurve], highest: float) -> None:
    """Shade, at each intensity, from the share of the records known to have collapsed to the share that may have."""
    stood = np.array([max(curve.intensities, default=0) for curve in curves])
    collapsed = np.array([curve.collapse or np.inf for curve in curves])
    edges = np.unique(np.r_[0, stood, collapsed[np.isfinite(collapsed)], highest])
    known, possible = ((bounds <= edges[:, None]).mean(axis=1) for bounds in (collapsed, stood))
    axes.fill_between(
        edges, known, possible, step="post", color="#dddddd", label="share of the records, as far as known"
    )
