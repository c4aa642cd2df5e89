"""Drawings to scale: a joint in plan and elevation, and the deformed frame."""

import unicodedata

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyBboxPatch, Polygon, Rectangle

from ...frames._results import Result
from ...springs._joint import KINDS, JointDesign, Panel
from ...springs._parts import Tube
from .style import COLOURS, MODEL, OTHER, panels

_STEEL, _PLATE, _CONCRETE = "#c8d3dc", "#f3c9a5", "#e4e1d6"
_SIGNS = {"left": -1, "right": 1}
_LABEL = {"facecolor": "white", "edgecolor": "none", "pad": 1, "alpha": 0.85}


def joint_drawing(joint: JointDesign, panel: object = None) -> Figure:
    figure, (plan, elevation) = panels(1, 2, (10, 4.4))
    half = joint.column.shape.depth / 2
    reach = half + max(c.hinge_offset for c in joint.connections.values()) + 1.3 * half
    _plan(plan, joint, reach)
    _elevation(elevation, joint, reach, panel)
    for axes, title in ((plan, "Plan at the flange (mm)"), (elevation, "Elevation")):
        axes.set_aspect("equal")
        axes.margins(0.08)
        axes.set_axis_off()
        figure.text(0.25 if axes is plan else 0.75, 0.97, title, ha="center", va="top", fontsize=10)
    return figure


def _shape(axes: Axes, points: list[tuple[float, float]], colour: str, order: float = 1) -> None:
    axes.add_patch(Polygon(points, facecolor=colour, edgecolor=MODEL, linewidth=0.7, zorder=order))


def _box(axes: Axes, x0: float, x1: float, y0: float, y1: float, colour: str, order: float = 1) -> None:
    _shape(axes, [(x0, y0), (x1, y0), (x1, y1), (x0, y1)], colour, order)


def _dimension(axes: Axes, text: str, x0: float, y0: float, x1: float, y1: float) -> None:
    arrow = {
        "arrowstyle": "<|-|>",
        "shrinkA": 0,
        "shrinkB": 0,
        "color": MODEL,
        "linewidth": 0.7,
        "mutation_scale": 7,
    }
    axes.update_datalim([(x0, y0), (x1, y1)])
    axes.annotate("", (x0, y0), (x1, y1), arrowprops=arrow, zorder=9)
    level = y0 == y1
    offset, across, up = ((0, 4), "center", "bottom") if level else ((5, 0), "left", "center")
    if level and y0 < 0:
        offset, up = (0, -5), "top"
    middle = ((x0 + x1) / 2, (y0 + y1) / 2)
    axes.annotate(
        text, middle, offset, textcoords="offset points", ha=across, va=up, fontsize=8, bbox=_LABEL, zorder=10
    )


def _plan(axes: Axes, joint: JointDesign, reach: float) -> None:
    shape, half = joint.column.shape, joint.column.shape.depth / 2
    last = list(joint.connections.values())[-1]._capacity
    for side, sign in _SIGNS.items():
        capacity = joint.connections[side]._capacity if side in joint.connections else last
        if outline := [(sign * x, y) for x, y in capacity.plan]:
            inside = bool(capacity.opening) or not capacity.length
            points, tip = [*outline[::-1], *((x, -y) for x, y in outline)], outline[0][0]
            points = [(x, y + capacity.eccentricity * (x == tip)) for x, y in points]
            if thickness := capacity.side_plate_thickness:
                points = [(x, min(y, half)) for x, y in points]
                _box(axes, 0, tip, half, half + thickness, COLOURS["connection"], 2)
                axes.text(0, half + 2 * thickness, "side_plate" * (sign > 0), ha="center", va="bottom", fontsize=8)
            axes.add_patch(
                Polygon(
                    points,
                    closed=False,
                    facecolor=_PLATE,
                    edgecolor=MODEL,
                    linewidth=0.7,
                    zorder=3 if inside else 1.5,
                )
            )
        if side in joint.beams:
            width, root = joint.beams[side].shape.width / 2, half + capacity.length
            edge = [
                (0 if isinstance(shape, Tube) else half, width),
                (root, width),
                (root, width + capacity.haunch_width),
            ]
            edge += [(root + capacity.haunch_length, width), (reach, width)]
            flange = [*edge, *((x, -y) for x, y in edge[::-1])]
            _shape(axes, [(sign * x, y + capacity.eccentricity) for x, y in flange], _STEEL)
    if isinstance(shape, Tube):
        fill = _CONCRETE if joint.column.fc else "white"
        for inset, colour, order in (
            (0, _STEEL, 2),
            (shape.thickness, fill, 2),
            (0, "none", 4),
            (shape.thickness, "none", 4),
        ):
            outer = shape.outline(inset)
            style, corner = (
                f"round,pad=0,rounding_size={outer.radius}",
                (-outer.width / 2, -outer.width / 2),
            )
            patch = FancyBboxPatch(
                corner, outer.width, outer.width, style, facecolor=colour, linewidth=0.7, zorder=order
            )
            axes.add_patch(
                Circle((0, 0), outer.radius, facecolor=colour, edgecolor=MODEL, linewidth=0.7, zorder=order)
                if shape.circular
                else patch
            )
    else:
        _box(axes, -half, half, -shape.web / 2, shape.web / 2, _STEEL, 2)
        for sign in (-1, 1):
            _box(axes, sign * half, sign * (half - shape.flange), -shape.width / 2, shape.width / 2, _STEEL, 2)
    if last.opening:
        axes.add_patch(
            Circle(
                (0, 0),
                last.opening / 2,
                facecolor=_CONCRETE if joint.column.fc else "white",
                edgecolor=MODEL,
                linewidth=0.7,
                zorder=5,
            )
        )
    for dimension in last.dimensions:
        _dimension(axes, *dimension)


def _elevation(axes: Axes, joint: JointDesign, reach: float, panel: object) -> None:
    half, height = joint.column.shape.depth / 2, joint.panel.height
    top = max(joint.beams.values(), key=lambda beam: beam.shape.lever_arm).shape.depth / 2
    _box(axes, -half, half, -top - 0.9 * half, top + 1.0 * half, _STEEL)
    axes.add_patch(Rectangle((-half, -height / 2), 2 * half, height, facecolor=COLOURS["panel"], alpha=0.2, zorder=2))
    fill = f"\nfilled, fc = {joint.column.fc:g}" if joint.column.fc else ""
    axes.text(
        0,
        top + 0.6 * half,
        _plain(joint.column.section) + fill,
        ha="center",
        va="center",
        fontsize=8,
        bbox=_LABEL,
    )
    text = "panel"
    if isinstance(panel, Panel) and (doubler := panel.doubler):
        _box(axes, -doubler.width / 2, doubler.width / 2, -0.4 * height, 0.4 * height, "none", 3)
        text += f"\ndoubler\n{doubler.width:g}×{doubler.thickness:g}"
    axes.text(0, -0.18 * height, text, ha="center", va="center", fontsize=8)
    for side, beam in joint.beams.items():
        sign, shape, connection = _SIGNS[side], beam.shape, joint.connections[side]
        capacity, axis = connection._capacity, top - shape.depth / 2
        _box(axes, sign * half, sign * reach, top - shape.depth, top, "#e9eef2")
        for level in (axis + shape.lever_arm / 2, axis - shape.lever_arm / 2):
            _box(axes, sign * half, sign * reach, level - shape.flange / 2, level + shape.flange / 2, _STEEL, 2)
            if thickness := capacity.plate_thickness:
                ends = (-sign * (half + capacity.length), sign * (half + capacity.length))
                _box(axes, *ends, level - thickness / 2, level + thickness / 2, _PLATE, 4)
        axes.text(sign * reach, top + 0.22 * half, _plain(beam.section), ha=side, fontsize=7)
        first = side == next(iter(joint.beams))
        if connection.law:
            axes.plot(
                sign * half,
                axis,
                "o",
                color=COLOURS["connection"],
                markersize=8,
                zorder=6,
                label="connection spring" if first else None,
            )
        axes.plot(
            sign * (half + connection.hinge_offset),
            axis,
            "D",
            color=COLOURS["beam"],
            markersize=4,
            zorder=7,
            label="beam hinge" if first else None,
        )
    if thickness := capacity.plate_thickness:
        level = axis - shape.lever_arm / 2 - thickness / 2
        pointer = {"arrowstyle": "-", "linewidth": 0.7}
        axes.annotate(
            f"thickness = {thickness:g}",
            (sign * 0.9 * half, level),
            (sign * 1.3 * half, -top - 0.6 * half),
            arrowprops=pointer,
            fontsize=8,
            ha="left" if sign > 0 else "right",
        )
    axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, frameon=False)


def _plain(section: str) -> str:
    """A section's name in characters that the figure's font has."""
    return "".join(c if c.isascii() or c in "□○×" else "" for c in unicodedata.normalize("NFKC", section))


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
