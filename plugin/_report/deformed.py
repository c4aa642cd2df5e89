"""A plane frame is drawn deformed, with the springs that have yielded."""

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ...frames._design import structure_of
from ...frames._results import Result, details_of
from .frame_view import frame_view
from .marks import mark_yielded
from .style import MODEL, OTHER, Margins

_SWAY_SHOWN = 50  # points, for the largest
_LEAST_SWAY = 1e-9  # mm
# A marker is at most this many points, and small enough for so many to lie along a bay and up a storey.
_LARGEST_MARKER = 5.5
_MARKERS_IN_A_BAY = 11
_MARKERS_IN_A_STOREY = 4.6


def deformed_frame(result: Result) -> Figure:
    """Draw the frame at its largest drift, with the springs that had yielded by the end."""
    layout = structure_of(result.design).layout
    view = frame_view(layout, Margins(left=0.9, right=0.9, bottom=0.55, top=0.45))
    peak = int(np.abs(result.drift).argmax())
    sway = {node: float(history[peak]) for node, history in details_of(result).sways}
    scale = float(f"{_SWAY_SHOWN / view.across / max(*map(abs, sway.values()), _LEAST_SWAY):.2g}")
    moved = {node: np.array([node.x + scale * sway.get(node, 0), node.y]) for node in layout.nodes}

    at_rest = [[(end.node.x, end.node.y) for end in member.ends] for member in layout.members]
    displaced = [[tuple(moved[end.node]) for end in member.ends] for member in layout.members]
    for lines, colour in ((at_rest, "#dddddd"), (displaced, MODEL)):
        view.axes.add_collection(LineCollection(lines, colors=colour, linewidths=0.9, clip_on=False), autolim=False)
    view.axes.axhline(0, color=OTHER, linewidth=2, zorder=0, clip_on=False)
    view.axes.set_title(f"At R = {result.drift[peak]:.4f} rad, sway × {scale:g}", fontsize=10, y=1, pad=14)
    size = min(_LARGEST_MARKER, view.bay / _MARKERS_IN_A_BAY, view.storey / _MARKERS_IN_A_STOREY)
    mark_yielded(view.axes, result, moved.__getitem__, size, view.points_between)
    return view.figure
