"""A joint is drawn to scale in plan and elevation. Lengths are in mm; x runs along the beams from the column's axis."""

from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyBboxPatch, Polygon, Rectangle

from ...springs._connections import Capacity, Dimension
from ...springs._joint import SIDE_SIGNS, WorkedJoint
from ...springs._sections import HSection, Section, Tube
from .._io import SI, Display
from .style import COLOURS, MODEL, Margins, panels, shortened

_STEEL = "#c8d3dc"
_WEB = "#e9eef2"
_PLATE = "#f3c9a5"
_CONCRETE = "#e4e1d6"
_EDGE: dict[str, Any] = {"edgecolor": MODEL, "linewidth": 0.7}
_LABEL = {"facecolor": "white", "edgecolor": "none", "pad": 1, "alpha": 0.85}
_ARROW = {"arrowstyle": "<|-|>", "shrinkA": 0, "shrinkB": 0, "color": MODEL, "linewidth": 0.7, "mutation_scale": 7}
# The beams are drawn this many half-columns beyond their hinges.
_BEAM_SHOWN = 1.3


def joint_drawing(joint: WorkedJoint, units: Display = SI) -> Figure:
    """Draw a joint's plan at a flange, beside its elevation."""
    figure, (plan, elevation) = panels(1, 2, (10, 4.4), Margins(left=0.15, right=0.15, bottom=0.4, top=0.4, across=0.5))
    half = joint.design.column.shape.depth / 2
    furthest_hinge = max(connection.hinge_offset for connection in joint.design.connections.values())
    reach = half + furthest_hinge + _BEAM_SHOWN * half
    _plan(plan, joint, reach, units)
    _elevation(elevation, joint, reach, units)
    titles = (units.heading("Plan at the flange", "mm"), "Elevation")
    for axes, middle, title in zip((plan, elevation), (0.25, 0.75), titles, strict=True):
        axes.set_aspect("equal")
        axes.margins(0.08)
        axes.set_axis_off()
        figure.text(middle, 0.97, title, ha="center", va="top", fontsize=10)
    return figure


def _shape(axes: Axes, points: list[tuple[float, float]], colour: str, order: float = 1) -> None:
    axes.add_patch(Polygon(points, facecolor=colour, zorder=order, **_EDGE))


def _box(axes: Axes, x0: float, x1: float, y0: float, y1: float, colour: str, order: float = 1) -> None:
    _shape(axes, [(x0, y0), (x1, y0), (x1, y1), (x0, y1)], colour, order)


def _plan(axes: Axes, joint: WorkedJoint, reach: float, units: Display) -> None:
    column = joint.design.column
    shape = column.shape
    last = list(joint.capacities.values())[-1]
    for side, sign in SIDE_SIGNS.items():
        # A diaphragm goes on round the side that has no beam.
        capacity = joint.capacities.get(side, last)
        if capacity.drawing.outline:
            _diaphragm_in_plan(axes, capacity, sign, shape.depth / 2)
        if side in joint.design.beams:
            _flange_in_plan(axes, joint.design.beams[side].shape, capacity, sign, shape, reach)

    core_colour = _CONCRETE if column.fc else "white"
    if isinstance(shape, Tube):
        _tube_in_plan(axes, shape, core_colour)
    else:
        _h_column_in_plan(axes, shape)
    if last.drawing.opening:
        axes.add_patch(Circle((0, 0), last.drawing.opening / 2, facecolor=core_colour, zorder=5, **_EDGE))
    for dimension in last.drawing.dimensions:
        _dimension(axes, dimension, units)


def _diaphragm_in_plan(axes: Axes, capacity: Capacity, sign: int, half: float) -> None:
    drawing = capacity.drawing
    quadrant = [(sign * x, y) for x, y in drawing.outline]
    tip = quadrant[0][0]
    points = [*quadrant[::-1], *((x, -y) for x, y in quadrant)]
    points = [(x, y + drawing.eccentricity if x == tip else y) for x, y in points]
    if thickness := drawing.side_plate_thickness:
        points = [(x, min(y, half)) for x, y in points]
        _box(axes, 0, tip, half, half + thickness, COLOURS["connection"], 2)
        axes.text(0, half + 2 * thickness, "side_plate" if sign > 0 else "", ha="center", va="bottom", fontsize=8)
    enters_tube = drawing.through or (capacity.solid_joint is not None and capacity.solid_joint.inner_plate is not None)
    axes.add_patch(Polygon(points, closed=False, facecolor=_PLATE, zorder=3 if enters_tube else 1.5, **_EDGE))


def _flange_in_plan(axes: Axes, beam: HSection, capacity: Capacity, sign: int, column: Section, reach: float) -> None:
    start = 0 if isinstance(column, Tube) else column.depth / 2
    root = column.depth / 2 + capacity.length
    side = beam.width / 2
    edge = [
        (start, side),
        (root, side),
        (root, side + capacity.haunch_width),
        (root + capacity.haunch_length, side),
        (reach, side),
    ]
    flange = [*edge, *((x, -y) for x, y in edge[::-1])]
    _shape(axes, [(sign * x, y + capacity.drawing.eccentricity) for x, y in flange], _STEEL)


def _tube_in_plan(axes: Axes, tube: Tube, core_colour: str) -> None:
    """Draw the wall and the core, and then their edges again above any plate that passes through."""
    outer = tube.outline(0)
    inner = tube.outline(tube.thickness)
    for outline, colour, order in ((outer, _STEEL, 2), (inner, core_colour, 2), (outer, "none", 4), (inner, "none", 4)):
        if tube.circular:
            axes.add_patch(Circle((0, 0), outline.radius, facecolor=colour, zorder=order, **_EDGE))
            continue
        corner = (-outline.depth / 2, -outline.width / 2)
        style = f"round,pad=0,rounding_size={outline.radius}"
        axes.add_patch(
            FancyBboxPatch(corner, outline.depth, outline.width, style, facecolor=colour, linewidth=0.7, zorder=order)
        )


def _h_column_in_plan(axes: Axes, shape: HSection) -> None:
    half = shape.depth / 2
    _box(axes, -half, half, -shape.web / 2, shape.web / 2, _STEEL, 2)
    for sign in (-1, 1):
        _box(axes, sign * half, sign * (half - shape.flange), -shape.width / 2, shape.width / 2, _STEEL, 2)


def _size(key: str, length: float, units: Display) -> str:
    return f"{key} = {length * units.per('mm'):.4g}"


def _dimension(axes: Axes, dimension: Dimension, units: Display) -> None:
    key, value, (x0, y0), (x1, y1), is_angle = dimension
    text = f"{key} = {value:g}°" if is_angle else _size(key, value, units)
    axes.update_datalim([(x0, y0), (x1, y1)])
    axes.annotate("", (x0, y0), (x1, y1), arrowprops=_ARROW, zorder=9)
    place: dict[str, Any]
    if y0 != y1:
        place = {"xytext": (5, 0), "ha": "left", "va": "center"}
    elif y0 < 0:
        place = {"xytext": (0, -5), "ha": "center", "va": "top"}
    else:
        place = {"xytext": (0, 4), "ha": "center", "va": "bottom"}
    middle = ((x0 + x1) / 2, (y0 + y1) / 2)
    axes.annotate(text, middle, textcoords="offset points", fontsize=8, bbox=_LABEL, zorder=10, **place)


def _elevation(axes: Axes, joint: WorkedJoint, reach: float, units: Display) -> None:
    _column_in_elevation(axes, joint, units)
    sides = list(joint.design.beams)
    for side in sides:
        _beam_in_elevation(axes, joint, side, reach)
        _springs_in_elevation(axes, joint, side, named=side == sides[0])
    _plate_thickness(axes, joint, sides[-1], units)
    axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, frameon=False)


def _column_in_elevation(axes: Axes, joint: WorkedJoint, units: Display) -> None:
    column = joint.design.column
    half = column.shape.depth / 2
    height = joint.design.panel.height
    top = joint.deep_beam.depth / 2
    _box(axes, -half, half, -top - 0.9 * half, top + half, _STEEL)
    axes.add_patch(Rectangle((-half, -height / 2), 2 * half, height, facecolor=COLOURS["panel"], alpha=0.2, zorder=2))

    name = shortened(column.section)
    if column.fc:
        name += "\nfilled"
    axes.text(0, top + 0.6 * half, name, ha="center", va="center", fontsize=8, bbox=_LABEL)
    text = "panel"
    if doubler := joint.doubler:
        _box(axes, -doubler.width / 2, doubler.width / 2, -0.4 * height, 0.4 * height, "none", 3)
        text += f"\ndoubler\n{_size('width', doubler.width, units)}\n{_size('thickness', doubler.thickness, units)}"
    axes.text(0, -0.18 * height, text, ha="center", va="center", fontsize=8)


def _beam_in_elevation(axes: Axes, joint: WorkedJoint, side: str, reach: float) -> None:
    beam = joint.design.beams[side]
    shape = beam.shape
    capacity = joint.capacities[side]
    half = joint.design.column.shape.depth / 2
    face = SIDE_SIGNS[side] * half
    far_end = SIDE_SIGNS[side] * reach
    plate_edge = capacity.drawing.outline[0][0] if capacity.drawing.outline else half
    top = joint.deep_beam.depth / 2
    axis = joint.beam_axis(side)

    _box(axes, face, far_end, top - shape.depth, top, _WEB)
    for level in (axis + shape.lever_arm / 2, axis - shape.lever_arm / 2):
        _box(axes, face, far_end, level - shape.flange / 2, level + shape.flange / 2, _STEEL, 2)
        if thickness := capacity.drawing.thickness:
            _box(axes, -plate_edge, plate_edge, level - thickness / 2, level + thickness / 2, _PLATE, 4)
    axes.text(far_end, top + 0.22 * half, shortened(beam.section), ha=side, fontsize=7)


def _springs_in_elevation(axes: Axes, joint: WorkedJoint, side: str, named: bool) -> None:
    connection = joint.design.connections[side]
    half = joint.design.column.shape.depth / 2
    axis = joint.beam_axis(side)
    if connection.law:
        name = "connection spring" if named else None
        axes.plot(SIDE_SIGNS[side] * half, axis, "o", color=COLOURS["connection"], markersize=8, zorder=6, label=name)
    hinge = SIDE_SIGNS[side] * (half + connection.hinge_offset)
    axes.plot(hinge, axis, "D", color=COLOURS["beam"], markersize=4, zorder=7, label="beam hinge" if named else None)


def _plate_thickness(axes: Axes, joint: WorkedJoint, side: str, units: Display) -> None:
    thickness = joint.capacities[side].drawing.thickness
    if not thickness:
        return
    sign = SIDE_SIGNS[side]
    half = joint.design.column.shape.depth / 2
    underside = joint.beam_axis(side) - joint.design.beams[side].shape.lever_arm / 2 - thickness / 2
    axes.annotate(
        _size("thickness", thickness, units),
        xy=(sign * 0.9 * half, underside),
        xytext=(sign * 1.3 * half, -joint.deep_beam.depth / 2 - 0.6 * half),
        arrowprops={"arrowstyle": "-", "linewidth": 0.7},
        fontsize=8,
        ha="left" if sign > 0 else "right",
    )
