"""The elevation shows the frame as it was understood: its sections, its supports and pins, its sizes and its loads."""

from itertools import cycle, pairwise
from math import ceil
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from ...frames._components import FrameMember, Structure
from ...frames._design import structure_of
from ...frames._layout import Floor, Layout, Member, Node
from ...frames._results import Result, details_of
from .._io import Display
from .frame_view import FrameView, frame_view
from .style import FAILED, GREY, MODEL, Margins, colour_of, legend_below, shortened

_COLOURS = {
    "column": ("#1a1a1a", "#CC79A7", "#8c510a", "#762a83", "#777777", "#b2182b"),
    "beam": ("#0072B2", "#009E73", "#E69F00", "#56B4E9", "#D55E00", "#9a9a00"),
}
SUPPORTS = {
    "fixed": ("s", MODEL, "fixed"),
    "pinned": ("^", "white", "pinned support"),
    "roller": ("o", "#bbbbbb", "roller"),
    "spring": ("D", "#56B4E9", "base spring"),
}
_LEGEND_COLUMNS = 3
_LEGEND_ROW = 0.19  # inches
# Text is this many points high, or down to the second to fit. A letter is about this share of that wide.
_TEXT = 7.5
_SMALLEST_TEXT = 5.0
_LETTER = 0.66
_LONGEST_ARROW = 42  # points
_PIN_FROM_JOINT = 6  # points


class ColouredPart(NamedTuple):
    """The members of one part share a colour. The ``legend`` is empty if there are too many parts to give each one."""

    members: list[Member]
    colour: str
    legend: str
    section: str = ""


def coloured_parts(structure: Structure) -> list[ColouredPart]:
    """Group the members by their parts: columns, then beams, and then the members of each other kind."""
    parts: dict[tuple[str, str], list[FrameMember]] = {}
    for member in structure.distinct_members:
        parts.setdefault((member.placed.part_kind, member.placed.part), []).append(member)
    is_coloured = all(sum(kind == each for each, _ in parts) <= len(colours) for kind, colours in _COLOURS.items())
    colours = {kind: cycle(each if is_coloured else each[:1]) for kind, each in _COLOURS.items()}
    found = []
    for (kind, name), members in sorted(parts.items(), key=lambda entry: entry[0][0], reverse=True):
        part = members[0].part
        grade = "" if (part.grade or "") in part.section else part.grade
        legend = shortened(f"{name}: {part.section} {grade}", 44) if is_coloured else ""
        found.append(ColouredPart([each.placed for each in members], next(colours[kind]), legend, part.section))
    others = [member for member in structure.layout.members if member not in structure.members]
    for kind in dict.fromkeys(member.kind for member in others):
        found.append(ColouredPart([member for member in others if member.kind == kind], colour_of(kind), kind))
    return found


def elevation(result: Result, units: Display) -> Figure:
    """Draw the frame, with its members coloured by their parts and named by their sections where there is room."""
    structure = structure_of(result.design)
    layout = structure.layout
    parts = coloured_parts(structure)
    supports = {(node.support, not node.base) for node in layout.nodes}
    entries = sum(bool(part.legend) for part in parts) + len(supports) + 1
    below = 0.6 + _LEGEND_ROW * ceil(entries / _LEGEND_COLUMNS)
    view = frame_view(layout, Margins(left=1.25, right=1.75, bottom=below, top=0.45))

    for part in parts:
        _members(view, part)
    _supports_and_pins(view, layout, list(structure.members.values()))
    _sizes(view, layout, units)
    _gravity(view, layout, units)
    _lateral_loads(view, layout, details_of(result).floor_shares)
    legend_below(view.axes, _LEGEND_COLUMNS)
    return view.figure


def _write(view: FrameView, text: str, at: tuple[float, float], offset: tuple[float, float], **style: Any) -> None:
    """Write text beside a place in the frame, at an ``offset`` in points."""
    place = (at[0] + offset[0] / view.across, at[1] + offset[1] / view.up)
    usual: dict[str, Any] = {"fontsize": _TEXT, "va": "center", "ha": "center"}
    view.axes.text(*place, text, **usual | style)


def _members(view: FrameView, part: ColouredPart) -> None:
    lines = [[(end.node.x, end.node.y) for end in member.ends] for member in part.members]
    collection = LineCollection(lines, colors=part.colour, linewidths=1.6, clip_on=False, label=part.legend)
    view.axes.add_collection(collection, autolim=False)
    name = shortened(part.section)
    for member, ((x0, y0), (x1, y1)) in zip(part.members, lines, strict=True):
        room = view.points_between(member.start, member.end) - 2 * _TEXT
        if name and (size := min(_TEXT, room / (_LETTER * len(name)), view.storey / 2)) >= _SMALLEST_TEXT:
            offset, angle = ((0, 0.85 * size), 0) if member.kind == "beam" else ((0.95 * size, 0), 90)
            _write(view, name, ((x0 + x1) / 2, (y0 + y1) / 2), offset, fontsize=size, rotation=angle, color=part.colour)


def _supports_and_pins(view: FrameView, layout: Layout, members: list[FrameMember]) -> None:
    size = min(7, view.bay / 4)
    style: dict[str, Any] = {"markeredgecolor": MODEL, "clip_on": False, "linestyle": "", "zorder": 4}
    for support, (marker, colour, name) in SUPPORTS.items():
        found = [node for node in layout.nodes if ("spring" if node.base else node.support) == support]
        if found:
            x, y = np.transpose([(node.x, node.y - size / 2 / view.up) for node in found])
            view.axes.plot(x, y, marker=marker, markersize=size, markerfacecolor=colour, label=name, **style)
    inwards = min(_PIN_FROM_JOINT, view.bay / 6) / view.across
    pins = [
        (end.node.x + sign * inwards, end.node.y)
        for member in members
        for end, sign in zip(member.ends, (1, -1), strict=True)
        if end.placed.released
    ]
    if pins:
        style["markersize"] = min(4.5, view.bay / 7, view.storey / 2)
        view.axes.plot(*np.transpose(pins), marker="o", markerfacecolor="white", label="pinned beam end", **style)


def _sizes(view: FrameView, layout: Layout, units: Display) -> None:
    """Write the sizes between the members' axes. Where they would crowd, a size is written only as it changes."""
    xs = sorted({node.x for node in layout.nodes})
    ys = sorted({node.y for node in layout.nodes})
    for places, is_crowded in ((xs, view.bay < 5 * _TEXT), (ys, view.storey < 1.3 * _TEXT)):
        last = ""
        for low, high in pairwise(places):
            text = units.number(high - low, "mm")
            if not (is_crowded and text == last):
                middle = (low + high) / 2
                at, offset = ((middle, 0), (0, -17)) if places is xs else ((xs[0], middle), (-72, 0))
                _write(view, text, at, offset, color=GREY)
            last = text
    _write(view, units.heading("Sizes", "mm"), (xs[0], 0), (-62, -17), color=GREY)


def _floor_load(layout: Layout, floor: Floor, units: Display) -> str:
    weight = sum(map(layout.tributary_load, floor.nodes))
    leaning = f" + {units.number(floor.leaning_weight, 'kN')}" if floor.leaning_weight else ""
    return f"↓ {units.number(weight, 'kN')}{leaning}" if weight or leaning else ""


def _gravity(view: FrameView, layout: Layout, units: Display) -> None:
    right = max(node.x for node in layout.nodes)
    texts = [_floor_load(layout, floor, units) for floor in layout.floors]
    if not any(texts):
        return
    if not layout.results_by_storey:
        _write(view, f"{texts[0]} {units.name('kN')}", (layout.control.x, layout.height), (0, 13), color=MODEL)
        return
    last = ""
    for floor, text in zip(layout.floors, texts, strict=True):
        if view.storey > 1.3 * _TEXT or text != last:
            _write(view, text, (right, floor.y), (22, 0), ha="left")
        last = text
    leaning = " + leaning" if any(floor.leaning_weight for floor in layout.floors) else ""
    _write(view, units.heading(f"Gravity{leaning}", "kN"), (right, layout.height), (22, 17), ha="left", color=GREY)


def _lateral_loads(view: FrameView, layout: Layout, shares: tuple[float, ...]) -> None:
    """Draw the lateral loads as arrows, in proportion."""
    if not shares:
        return
    largest = max(map(abs, shares))
    for floor, share in zip(layout.floors, shares, strict=True):
        _arrow(view, floor.nodes[0], _LONGEST_ARROW * share / largest)
    view.axes.plot([], [], "->", color=FAILED, markersize=4, linewidth=1, label="lateral load, for positive Q")


def _arrow(view: FrameView, node: Node, length: float) -> None:
    if length:
        near, far = (node.x - points / view.across for points in (6, 6 + abs(length)))
        size = min(4, view.storey / 2)
        head: dict[str, Any] = {"marker": ">", "markevery": [1]} if length > 0 else {"marker": "<", "markevery": [0]}
        view.axes.plot([far, near], [node.y] * 2, color=FAILED, linewidth=1, markersize=size, clip_on=False, **head)
