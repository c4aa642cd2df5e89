"""Working out each joint of a layout, and placing its panel."""

from functools import cache
from typing import TypeVar

from ...springs._connections import Site, solid_joint_of
from ...springs._core import REACH, InputError, keys_under, suggest
from ...springs._joint import BeamEnd, work_out_joint
from ...springs._panels import doubler_plates
from ...springs._sections import Column
from ...springs._solid import SolidJoint
from .._input import Model
from .._layout import Layout, Node, lay_out
from .structure import FrameJoint, column_in

_SIDES = ("left", "right")
_Choice = TypeVar("_Choice")


def tops_of_steel(model: Model, layout: Layout) -> dict[float, float]:
    """For each height that has beams, that of their top flanges. They are flush with the deepest one's.

    A building has none: the axis of each of its beams is at the floor's level.
    """
    tops: dict[float, float] = {}
    for start, _, bar in layout.bars():
        if bar.kind == "beam" and not layout.is_spatial:
            top = start.y + model.beams[bar.part].shape.depth / 2
            tops[start.y] = max(tops.get(start.y, top), top)
    return tops


def axis_of(tops: dict[float, float], point: Node, depth: float) -> float:
    """The height of the axis of a beam of this depth."""
    return tops[point.y] - depth / 2 if tops else point.y


def is_two_way(layout: Layout, joint: Node) -> bool:
    """Whether beams of the other plane bring it a moment too."""
    return layout.is_spatial and layout.twins[joint].support is None


def column_of(model: Model, layout: Layout, joint: Node) -> Column:
    """The one of which a joint's panel is a part."""
    _, bar = layout.panel_column(joint)
    return column_in(model, bar)


def design_joints(model: Model, layout: Layout, loads: dict[Node, float]) -> dict[Node, FrameJoint]:
    """``loads`` are the columns' compressions. Identical joints are worked out only once."""
    work_out = cache(work_out_joint)
    tops = tops_of_steel(model, layout)
    joints = {}
    for point in layout.joints:
        column = column_of(model, layout, point)
        ends = _beam_ends(model, layout, point, column)
        top, _ = layout.panel_column(point)
        with keys_under(**_paths_in_model(layout, point)):
            across = (layout.two_way or 0.0) if is_two_way(layout, point) else 0.0
            worked = work_out(column, ends.get("left"), ends.get("right"), point.panel, loads[top], across)
        centre = axis_of(tops, point, worked.deep_beam.depth)
        joints[point] = FrameJoint(point, point.x, centre, loads[top], worked)
    return joints


def drawing_in(model: Model, joint: str | None, side: str | None) -> SolidJoint:
    """The solid model's drawing of a beam end, which has to be named as far as the frame's differ."""
    layout = lay_out(model)
    drawings: dict[SolidJoint, str] = {}
    for point in _chosen({point.name: point for point in layout.joints}, joint, "joint").values():
        column = column_of(model, layout, point)
        ends = _beam_ends(model, layout, point, column)
        for name, end in (_chosen(ends, side, "side") if joint or side not in _SIDES else ends).items():
            if side not in (None, name) or isinstance(end.connection, str):
                continue
            paths = _paths_in_model(layout, point)
            with keys_under(beam=paths[f"{name}_beam"], connection=paths[f"{name}_connection"], panel=paths["panel"]):
                site = Site(column, end.beam, doubler=doubler_plates(point.panel, column.shape))
                if drawing := solid_joint_of(end.connection, site):
                    drawings.setdefault(drawing, f"joint {point.name!r} and side {name!r}")
    if not drawings:
        remedy = "the solid model covers diaphragms on box columns, with centred beams and no side plates"
        raise InputError(f"no connection here has a solid model; {remedy}", "frame.connection")
    if len(drawings) > 1:
        raise InputError(f"the connections differ; name one, such as {'; or '.join(drawings.values())}", "joint")
    return next(iter(drawings))


def _chosen(choices: dict[str, _Choice], name: str | None, key: str) -> dict[str, _Choice]:
    """The one that is named, or all."""
    if name is None:
        return choices
    if name not in choices:
        raise InputError(suggest(name, choices), key, name)
    return {name: choices[name]}


def _beam_ends(model: Model, layout: Layout, joint: Node, column: Column) -> dict[str, BeamEnd]:
    ends = {}
    for side, beam in layout.beams_at(joint).items():
        reach = beam.reach_from(column)
        if reach < REACH.low:
            remedy = "the column fills the span; give a longer span, in mm"
            raise InputError(remedy, f"frame.{layout.keys.in_plane(joint.line).span}", beam.span)
        ends[side] = BeamEnd(model.beams[beam.beam], model.connections.get(beam.connection, "rigid"), reach)
    return ends


def _paths_in_model(layout: Layout, joint: Node) -> dict[str, str]:
    """Where the model has each part that a joint's errors name."""
    _, column = layout.panel_column(joint)
    paths = {
        "column": f"columns.{column.part}",
        "panel": "frame.panel",
        "span": f"frame.{layout.keys.in_plane(joint.line).span}",
    }
    for side, (beam, connection, *_) in layout.beams_at(joint).items():
        paths[f"{side}_beam"] = f"beams.{beam}"
        paths[f"{side}_connection"] = f"connections.{connection}"
    return paths
