"""The deformed frame, with the springs that have yielded."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ...frames._design import Layout, structure_of
from ...frames._results import Result, SpringHistory, movement_of
from ...springs._joint import Kind
from ...springs._parts import Array
from .style import COLOURS, MODEL, OTHER, panels

# The largest sway is drawn as this share of the frame's size.
_SWAY_SHOWN = 0.12
_LEAST_SWAY = 1e-9  # mm
# Markers stand clear of the joint, so that its springs can be told apart: by so many gaps, each of which is this
# share of the smallest bay or storey.
_GAP = 0.06
_MARKERS: dict[Kind, tuple[str, float]] = {
    "beam": ("D", 3.2),
    "connection": ("o", 1.7),
    "panel": ("s", 0),
    "column": ("^", 2),
}


def deformed_frame(result: Result) -> Figure:
    """The frame at its largest drift, with the springs that had yielded by the end."""
    layout = structure_of(result.design).layout
    peak = int(np.abs(result.drift).argmax())
    sway = {point: float(history[peak]) for point, history in movement_of(result).sways}
    width = max(point.x for point in layout.graph)
    size = max(min(width, layout.height), layout.height / 3)
    scale = max(round(_SWAY_SHOWN * size / max(*map(abs, sway.values()), _LEAST_SWAY)), 1)

    figure, (axes,) = panels(size=(8, float(np.clip(7 * layout.height / width, 3.5, 11))))
    for factor, colour in ((0, "#dddddd"), (scale, MODEL)):
        bars = [[(point.x + factor * sway.get(point, 0), point.y) for point in ends] for *ends, _ in layout.bars()]
        axes.add_collection(LineCollection(bars, colors=colour, linewidths=1))
    _mark_yielded(axes, result, layout, [scale * sway[floor.control] for floor in layout.floors])

    axes.axhline(0, color=OTHER, linewidth=2, zorder=0)
    axes.set_aspect("equal")
    axes.autoscale_view()
    axes.set_axis_off()
    axes.set_title(f"At R = {result.drift[peak]:.4f} rad, sway × {scale}", fontsize=10)
    if result.yielding:
        axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=4, frameon=False)
    return figure


def _mark_yielded(axes: Axes, result: Result, layout: Layout, floors_moved: list[float]) -> None:
    lines = np.array(sorted({point.x for point in layout.graph}))
    levels = np.array([0.0, *(floor.y for floor in layout.floors)])
    gap = _GAP * min(np.diff(lines).min(), np.diff(levels).min())
    yielded = {event.name for event in result.yielding}
    marker_size = max(6 - len(lines) / 3, 2)
    for kind, (marker, gaps) in _MARKERS.items():
        springs = [spring for spring in result.springs if spring.kind == kind and spring.name in yielded]
        if springs:
            x, y = np.transpose([_beside_joint(spring, lines, levels, gaps * gap) for spring in springs])
            x += np.interp(y, levels, [0.0, *floors_moved])
            axes.plot(x, y, marker, color=COLOURS[kind], markersize=marker_size, label=f"{kind} yielded")


def _beside_joint(spring: SpringHistory, lines: Array, levels: Array, distance: float) -> tuple[float, float]:
    """That far from the nearest joint or base, along the spring's member."""
    x = lines[np.abs(lines - spring.x).argmin()]
    y = levels[np.abs(levels - spring.y).argmin()]
    if spring.kind == "column":
        return x, y + distance if spring.y >= y else y - distance
    return x + distance * np.sign(spring.x - x), y
