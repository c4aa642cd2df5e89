"""The deformed frame, with the springs that have yielded."""

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ...frames._design import FrameMember, Structure, structure_of
from ...frames._layout import Node
from ...frames._results import Result, details_of
from ...springs._joint import Kind
from .frame_view import FrameView, frame_view
from .style import COLOURS, MODEL, OTHER, Margins, legend_below

_SWAY_SHOWN = 50  # points, for the largest
_LEAST_SWAY = 1e-9  # mm
# A marker is at most this many points, and small enough for so many to lie along a bay and up a storey.
_LARGEST_MARKER = 5.5
_MARKERS_IN_A_BAY = 11
_MARKERS_IN_A_STOREY = 4.6
# Each kind's marker, and how many of their sizes it stands from its joint.
MARKERS: dict[Kind, tuple[str, float]] = {
    "beam": ("D", 2.8),
    "connection": ("o", 1.35),
    "panel": ("s", 0),
    "column": ("^", 1.4),
    "base": ("v", 0),
}

_Place = tuple[float, float]


def deformed_frame(result: Result) -> Figure:
    """The frame at its largest drift, with the springs that had yielded by the end."""
    structure = structure_of(result.design)
    layout = structure.layout
    view = frame_view(layout, Margins(left=0.9, right=0.9, bottom=0.55, top=0.45))
    peak = int(np.abs(result.drift).argmax())
    sway = {point: float(history[peak]) for point, history in details_of(result).sways}
    scale = float(f"{_SWAY_SHOWN / view.across / max(*map(abs, sway.values()), _LEAST_SWAY):.2g}")
    moved = {point: (point.x + scale * sway.get(point, 0), point.y) for point in layout.graph}

    at_rest = [[(point.x, point.y) for point in ends] for *ends, _ in layout.bars()]
    displaced = [[moved[point] for point in ends] for *ends, _ in layout.bars()]
    for bars, colour in ((at_rest, "#dddddd"), (displaced, MODEL)):
        view.axes.add_collection(LineCollection(bars, colors=colour, linewidths=0.9, clip_on=False), autolim=False)
    view.axes.axhline(0, color=OTHER, linewidth=2, zorder=0, clip_on=False)
    _mark_yielded(view, result, structure, moved)
    view.axes.set_title(f"At R = {result.drift[peak]:.4f} rad, sway × {scale:g}", fontsize=10, y=1, pad=14)
    legend_below(view.figure, view.axes, len(MARKERS))
    return view.figure


def _mark_yielded(view: FrameView, result: Result, structure: Structure, moved: dict[Node, _Place]) -> None:
    size = min(_LARGEST_MARKER, view.bay / _MARKERS_IN_A_BAY, view.storey / _MARKERS_IN_A_STOREY)
    places = {point.panel_name: moved[point] for point in structure.joints}
    for member in structure.members.values():
        places |= _places_on(member, moved, size / (view.across if member.bar.kind == "beam" else view.up))
    for kind, (marker, _) in MARKERS.items():
        if found := [places[event.name] for event in result.yielding if event.kind == kind]:
            style = {"color": COLOURS[kind], "markersize": size, "markeredgewidth": 0, "clip_on": False}
            view.axes.plot(*np.transpose(found), marker, label=f"{kind} yielded", **style)  # type: ignore[arg-type]


def _places_on(member: FrameMember, moved: dict[Node, _Place], marker: float) -> dict[str, _Place]:
    """Of its springs, by name. ``marker`` is a marker's size along it, in mm."""
    start, end = (each.point for each in member.ends)
    length = end.x - start.x + end.y - start.y
    along = {hinge.name: member.ends[0].x - start.x + hinge.along for hinge in member.span_hinges}
    for index, each in enumerate(member.ends):
        springs = [(each.names.hinge_name, member.bar.kind), *([each.spring[:2]] if each.spring else [])]
        for name, kind in springs:
            distance = MARKERS[kind][1] * marker
            along[name] = length - distance if index else distance
    (x0, y0), (x1, y1) = (moved[point] for point in (start, end))
    return {name: (x0 + (x1 - x0) * at / length, y0 + (y1 - y0) * at / length) for name, at in along.items()}
