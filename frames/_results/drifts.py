"""The drift by storey, and by part."""

from typing import NamedTuple

import numpy as np

from ...springs._joint import KINDS, Kind
from ...springs._parts import MM_PER_M, Array
from .._building import BuiltFrame
from .._design import FrameJoint, Layout, Point, Structure
from .._run import Recording
from .springs import connection_response


class Storeys(NamedTuple):
    """A row for each recorded point, and a column for each floor of the layout."""

    sway: Array
    """In mm, from where gravity left the floor."""
    drift: Array
    shear: Array


def sways(layout: Layout, recording: Recording) -> dict[Point, Array]:
    """Of every floor's points, in mm from where gravity left them."""
    in_mm = {point: recording.sway(point) * MM_PER_M for point in layout.floor_points}
    return {point: sway - sway[0] for point, sway in in_mm.items()}


def storey_responses(built: BuiltFrame, recording: Recording, moved: dict[Point, Array]) -> Storeys:
    """``moved`` is what ``sways`` gives."""
    floors = built.layout.floors
    sway = np.column_stack([moved[floor.control] for floor in floors])
    heights = np.diff([0, *(floor.y for floor in floors)])
    shear = np.zeros_like(sway)
    for element, storey in built.columns:
        if storey is not None:
            shear[:, storey] += recording.foot_shear(element)
    return Storeys(sway, np.diff(sway, axis=1, prepend=0) / heights, shear)


def drift_by_part(built: BuiltFrame, recording: Recording) -> dict[Kind, Array]:
    """R split by virtual work: each part's deformation times its force under Q = 1. Empty unless statics gives that."""
    layout = built.layout
    if not layout.is_determinate:
        return {}
    work = {kind: np.zeros_like(recording.sway(layout.control)) for kind in KINDS}
    for each in built.members:
        member = each.member
        held = 1 if member.ends[0].pinned else 0
        in_member = member.unit_moment * recording.end_rotation(each.element, held)
        in_member += member.bar.unit_tension * recording.stretch(each.element)
        if (response := connection_response(each, held, recording)) is not None:
            rotation, _ = response
            # Sagging turns a beam's right end anticlockwise, and its left end clockwise.
            in_connection = member.unit_moment * (rotation if held else -rotation)
            work["connection"] += in_connection
            in_member -= in_connection
        work[member.bar.part_kind] += in_member
    for joint, link in built.panels:
        distortion, _ = recording.panel(link)
        work["panel"] += _unit_panel_moment(built.structure, joint) * distortion
    return {kind: (part - part[0]) / (layout.height / MM_PER_M) for kind, part in work.items()}


def held_end_moments(built: BuiltFrame, recording: Recording) -> dict[str, Array]:
    """Each member's moment at its joint's face or its foot, positive with Q. Empty unless the layout is determinate."""
    if not built.layout.is_determinate:
        return {}
    moments = {}
    for member, element, _ in built.members:
        moment = recording.end_moment(element, 1 if member.ends[0].pinned else 0)
        moments[member.bar.name] = np.sign(member.unit_moment) * (moment - moment[0])
    return moments


def _unit_panel_moment(structure: Structure, joint: FrameJoint) -> float:
    """Shear times height under Q = 1: the beams' moments at the faces, less the columns' shears on half the height."""
    members = structure.members_at(joint.point).values()
    from_beams = -sum(member.unit_moment for member in members if member.bar.kind == "beam")
    column_shears = sum(member.bar.unit_shear or 0 for member in members if member.bar.kind == "column")
    return from_beams - column_shears * joint.panel.height / 2 / MM_PER_M
