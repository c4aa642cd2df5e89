"""Working out each joint of a layout, and placing its panel."""

from functools import cache

from ...springs._joint import BeamEnd, work_out_joint
from ...springs._parts import REACH, Column, InputError, keys_under
from .._description import Model
from .._solid import solve_solid
from .layout import Layout, Point
from .structure import FrameJoint


def tops_of_steel(model: Model, layout: Layout) -> dict[float, float]:
    """For each height that has beams, that of their top flanges. They are flush with the deepest one's."""
    tops: dict[float, float] = {}
    for start, _, bar in layout.bars():
        if bar.kind == "beam":
            top = start.y + model.beams[bar.part].shape.depth / 2
            tops[start.y] = max(tops.get(start.y, top), top)
    return tops


def design_joints(model: Model, layout: Layout, loads: dict[Point, float]) -> dict[Point, FrameJoint]:
    """``loads`` are the columns' compressions. Identical joints are worked out only once."""
    work_out = cache(work_out_joint)
    tops = tops_of_steel(model, layout)
    joints = {}
    for point in layout.joints:
        column = model.columns[layout.column_under(point).part]
        ends = _beam_ends(model, layout, point, column)
        with keys_under(**_paths_in_model(layout, point)):
            worked = work_out(column, ends.get("left"), ends.get("right"), point.panel, loads[point], solve_solid)
        centre = tops[point.y] - worked.deep_beam.depth / 2
        joints[point] = FrameJoint(point, point.x, centre, loads[point], worked)
    return joints


def _beam_ends(model: Model, layout: Layout, joint: Point, column: Column) -> dict[str, BeamEnd]:
    ends = {}
    for side, beam in layout.beams_at(joint).items():
        reach = beam.reach_from(column)
        if reach < REACH.low:
            remedy = "the column fills the span; give a longer span, in mm"
            raise InputError(remedy, f"frame.{layout.keys.span}", beam.span)
        ends[side] = BeamEnd(model.beams[beam.beam], model.connections.get(beam.connection, "rigid"), reach)
    return ends


def _paths_in_model(layout: Layout, joint: Point) -> dict[str, str]:
    """Where the model has each part that a joint's errors name."""
    paths = {
        "column": f"columns.{layout.column_under(joint).part}",
        "panel": "frame.panel",
        "span": f"frame.{layout.keys.span}",
    }
    for side, (beam, connection, _) in layout.beams_at(joint).items():
        paths[f"{side}_beam"] = f"beams.{beam}"
        paths[f"{side}_connection"] = f"connections.{connection}"
    return paths
