"""A view holds a whole frame, and knows how many typographic points its bays and storeys take."""

from math import hypot
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ...frames._layout import Layout, Node
from .style import Margins, panels

_POINTS_IN_AN_INCH = 72
# The drawing's largest size, in inches, which fits a printed page.
_WIDEST = 7.0
_TALLEST = 8.6
# A storey of the usual height is drawn no taller than this, and a tall frame's bay no narrower than the second.
_TALLEST_STOREY = 1.0
_NARROWEST_BAY = 1.1
_LEAST_HEIGHT = 1.6


class FrameView(NamedTuple):
    """A ``FrameView`` has ``across`` and ``up`` points in a millimetre. They differ in a very tall or long frame."""

    figure: Figure
    axes: Axes
    across: float
    up: float
    bay: float
    """The narrowest bay is this many points wide."""
    storey: float
    """The lowest storey is this many points high."""

    def points_between(self, start: Node, end: Node) -> float:
        return hypot((end.x - start.x) * self.across, (end.y - start.y) * self.up)


def frame_view(layout: Layout, margins: Margins) -> FrameView:
    """Return a view whose plot just holds the members' axes and clips nothing. The margins hold what is beside it."""
    xs = np.unique([node.x for node in layout.nodes])
    ys = np.unique([node.y for node in layout.nodes])
    width = float(np.ptp(xs)) or layout.height
    to_scale = min(_WIDEST / width, min(_TALLEST, _TALLEST_STOREY * max(len(ys) - 1, 2.5)) / layout.height)
    inches = (
        max(to_scale * width, min(_NARROWEST_BAY * (len(xs) - 1), _WIDEST)),
        max(to_scale * layout.height, _LEAST_HEIGHT),
    )
    spare = (_WIDEST - inches[0]) / 2
    margins = margins._replace(left=margins.left + spare, right=margins.right + spare)
    size = (inches[0] + margins.left + margins.right, inches[1] + margins.bottom + margins.top)
    figure, (axes,) = panels(size=size, margins=margins)
    left = xs[0] if len(xs) > 1 else -width / 2
    axes.set(xlim=(left, left + width), ylim=(0, layout.height))
    axes.set_axis_off()
    across = inches[0] / width * _POINTS_IN_AN_INCH
    up = inches[1] / layout.height * _POINTS_IN_AN_INCH
    return FrameView(figure, axes, across, up, across * np.diff(xs).min(initial=width), up * np.diff(ys).min())
