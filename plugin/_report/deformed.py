"""The deformed frame."""

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ...frames._results import Result
from ...springs._joint import KINDS
from .style import COLOURS, MODEL, OTHER, panels


def deformed_frame(result: Result) -> Figure:
    """The frame at its largest drift, with the springs that had yielded by the end."""
    layout, peak = result.design._layout, int(np.abs(result.drift).argmax())
    sway = dict(zip(layout.joints, result._joint_sway[peak], strict=True))
    width = max(point.x for point in layout.graph)
    scale = max(
        round(
            0.12 * max(min(width, layout.height), layout.height / 3) / max(np.abs(result._joint_sway[peak]).max(), 1e-9)
        ),
        1,
    )
    figure, (axes,) = panels(size=(8, float(np.clip(7 * layout.height / width, 3.5, 11))))
    for factor, colour in ((0, "#dddddd"), (scale, MODEL)):
        bars = [[(p.x + factor * sway.get(p, 0), p.y) for p in (a, b)] for a, b, _ in layout.bars()]
        axes.add_collection(LineCollection(bars, colors=colour, linewidths=1))
    levels = [0.0, *(floor.y for floor in layout.floors)]
    floors = [0.0, *(sway[p] for p in layout.control_line)]
    yielded, lines = {event.name for event in result.yielding}, np.array(sorted({p.x for p in layout.joints}))
    gap = 0.06 * min(np.diff(lines).min(), np.diff(levels).min())
    for kind, marker, room in zip(KINDS, "Dos^", (3.2, 1.7, 0, 2), strict=True):
        places = []
        for spring in (s for s in result.springs if s.kind == kind and s.name in yielded):
            # Markers stand clear of the joint, so that its springs can be told apart.
            x, y = (
                lines[np.abs(lines - spring.x).argmin()],
                min(levels, key=lambda level: abs(level - spring.y)),
            )
            if kind == "column":
                y += room * gap * (1 if spring.name.endswith("foot") else -1)
            else:
                x += room * gap * np.sign(spring.x - x)
            places.append((x + scale * np.interp(y, levels, floors), y))
        if places:
            axes.plot(
                *np.transpose(places),
                marker,
                color=COLOURS[kind],
                markersize=max(6 - len(lines) / 3, 2),
                label=f"{kind} yielded",
            )
    axes.axhline(0, color=OTHER, linewidth=2, zorder=0)
    axes.set_aspect("equal")
    axes.autoscale_view()
    axes.set_axis_off()
    axes.set_title(f"At R = {result.drift[peak]:.4f} rad, sway × {scale}", fontsize=10)
    if yielded:
        axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=4, frameon=False)
    return figure
