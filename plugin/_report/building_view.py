"""A building is drawn in three dimensions: as it was understood, and deformed with what has yielded."""

from collections.abc import Callable
from math import ceil, cos, dist, radians, sin
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ...frames._assembly import moved_at
from ...frames._components import Structure
from ...frames._design import structure_of
from ...frames._input import heading_of
from ...frames._layout import AXES, Layout, Member, Node
from ...frames._results import Result, details_of
from ...springs._core import Array
from .._io import Display
from .elevation import SUPPORTS, coloured_parts
from .marks import mark_yielded
from .style import FAILED, GREY, MODEL, Margins, legend_below, panels

# Seen from beyond the line Y1, turned and raised by these angles, at which a regular grid's lines stay apart.
_TURN = radians(27)
_RAISE = radians(17)
_WIDEST = 7.6  # inches
_TALLEST = 8.2
_SWAY_SHOWN = 0.07  # of the building's size, for the largest
_LEAST_SWAY = 1e-9  # mm
_LARGEST_MARKER = 5.0  # points
_MARKERS_IN_A_STOREY = 9
_PIN_FROM_JOINT = 0.075  # of its beam's span

_Where = Callable[[Node], Array]


class _View(NamedTuple):
    figure: Figure
    axes: Axes
    points_in_a_mm: float
    size: float
    """The size is the building's largest dimension, in mm."""

    def points_between(self, start: Node, end: Node) -> float:
        return dist(_at_rest(start), _at_rest(end)) * self.points_in_a_mm


def _at_rest(node: Node) -> Array:
    return np.array([*node.in_plan, node.y])


def _seen(places: Any) -> Array:
    """Project x, y and z onto the page."""
    across = (cos(_TURN), sin(_TURN), 0)
    up = (-sin(_TURN) * sin(_RAISE), cos(_TURN) * sin(_RAISE), cos(_RAISE))
    return np.asarray(np.asarray(places) @ np.transpose([across, up]))


def _view(layout: Layout, legend_rows: int) -> _View:
    places = np.array([_at_rest(node) for node in layout.nodes])
    size = float(np.ptp(places, axis=0).max())
    low = _seen(places).min(axis=0) - 2 * _SWAY_SHOWN * size * np.array([1, 0.6])
    high = _seen(places).max(axis=0) + 2 * _SWAY_SHOWN * size * np.array([1, 0.3])
    scale = min(np.array([_WIDEST, _TALLEST]) / (high - low))
    width, height = (high - low) * scale
    spare = (_WIDEST - width) / 2 + 0.2
    margins = Margins(left=spare, right=spare, bottom=0.2 + 0.19 * legend_rows, top=0.35)
    figure, (axes,) = panels(size=(width + 2 * spare, height + margins.bottom + margins.top), margins=margins)
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
    axes.set_axis_off()
    return _View(figure, axes, scale * 72, size)


def _members(view: _View, members: list[Member], where: _Where, **style: Any) -> None:
    lines = [_seen([where(end.node) for end in member.ends]) for member in members]
    view.axes.add_collection(LineCollection(lines, clip_on=False, **style), autolim=False)


def _grid_lines(view: _View, layout: Layout) -> None:
    """Draw the grid's lines on the ground, with their names."""
    lines = [sorted({node.in_plan[axis] for node in layout.nodes}) for axis in (0, 1)]
    names = {(1 - node.line.axis, node.line.at): node.line.name for node in layout.nodes}
    beyond = 0.05 * view.size
    for axis in (0, 1):
        first, last = (lines[1][0] - beyond, lines[1][-1]) if axis == 0 else (lines[0][-1] + beyond, lines[0][0])
        for at in lines[axis]:
            ends = _seen([(other, at, 0) if axis else (at, other, 0) for other in (first, last)])
            view.axes.plot(*ends.T, color="#cccccc", linewidth=0.6, zorder=0, clip_on=False)
            x, y = ends[0]
            view.axes.text(x, y, names[axis, at], fontsize=7, color=GREY, ha="left" if axis else "right", va="top")


def building_at_rest(result: Result, units: Display) -> Figure:
    """Draw the building as it was understood, with its members coloured by their parts."""
    structure = structure_of(result.design)
    layout = structure.layout
    parts = coloured_parts(structure)
    view = _view(layout, ceil((sum(bool(part.legend) for part in parts) + 5) / 3))
    for members, colour, legend, _ in parts:
        _members(view, members, _at_rest, colors=colour, linewidths=1.1, label=legend)
    _grid_lines(view, layout)
    _supports_and_pins(view, structure)
    centres = _seen([_at_rest(floor.control) for floor in layout.floors])
    view.axes.plot(*centres.T, "+", color=FAILED, markersize=6, label="centre of mass")
    _direction(view, result)
    sizes = " × ".join(units.number(size, "mm") for size in np.ptp([_at_rest(node) for node in layout.nodes], axis=0))
    view.axes.set_title(f"{sizes} {units.name('mm')}, along {', '.join(AXES)} and z", fontsize=10, y=1)
    legend_below(view.axes, 3)
    return view.figure


def _supports_and_pins(view: _View, structure: Structure) -> None:
    style: dict[str, Any] = {"markeredgecolor": MODEL, "linestyle": "", "zorder": 4, "clip_on": False}
    feet = [node for node in structure.layout.nodes if not node.y]
    for support, (marker, colour, name) in SUPPORTS.items():
        if found := [_at_rest(node) for node in feet if ("spring" if node.base else node.support) == support]:
            view.axes.plot(*_seen(found).T, marker=marker, markersize=4, markerfacecolor=colour, label=name, **style)
    pins = [
        (1 - _PIN_FROM_JOINT) * _at_rest(end.node) + _PIN_FROM_JOINT * _at_rest(member.placed.far_from(end.node))
        for member in structure.distinct_members
        for end in member.ends
        if end.placed.released
    ]
    if pins:
        view.axes.plot(
            *_seen(pins).T, marker="o", markersize=3, markerfacecolor="white", label="pinned beam end", **style
        )


def _direction(view: _View, result: Result) -> None:
    if result.model.analysis.type != "modal":
        start = _at_rest(structure_of(result.design).layout.control)
        end = start + 2 * _SWAY_SHOWN * view.size * np.array([*heading_of(result.model.analysis), 0])
        view.axes.annotate("", _seen(end), _seen(start), arrowprops={"arrowstyle": "-|>", "color": FAILED})  # type: ignore[arg-type]
        view.axes.plot([], [], "->", color=FAILED, markersize=4, linewidth=1, label="direction of Q and R")


def building_deformed(result: Result) -> Figure:
    """Draw the building when its worst corner drifts most, with the springs that had yielded by the end."""
    layout = structure_of(result.design).layout
    motions = details_of(result).floor_motions
    assert result.plan and motions is not None
    peak = int(result.plan.corner_drift.max(axis=1).argmax())
    levels = {0.0: -1} | {floor.y: number for number, floor in enumerate(layout.floors)}
    sway = {node: moved_at(layout, motions[peak], levels[node.y], node.in_plan) for node in layout.nodes}
    view = _view(layout, 1)
    scale = float(f"{_SWAY_SHOWN * view.size / max(np.abs(list(sway.values())).max(), _LEAST_SWAY):.2g}")

    def moved(node: Node) -> Array:
        return np.asarray(_at_rest(node) + np.r_[scale * sway[node], 0])

    _grid_lines(view, layout)
    _members(view, [each for each in layout.members if not each.turned], moved, colors="#777777", linewidths=0.7)
    when = f"R = {result.drift[peak]:.4f} rad" if result.time is None else f"{result.time[peak]:g} s"
    view.axes.set_title(f"At {when}, sway × {scale:g}", fontsize=10, y=1)
    storey = np.diff(list(levels)).min() * view.points_in_a_mm
    size = min(_LARGEST_MARKER, storey / _MARKERS_IN_A_STOREY)
    mark_yielded(view.axes, result, lambda node: _seen(moved(node)), size, view.points_between)
    return view.figure
