"""The drift by storey, and by part."""

from typing import Any, NamedTuple

import numpy as np

from ...springs._core import MM_PER_M, Array
from ...springs._joint import KINDS, Kind
from .._analysis import Modes, Recording, UnitForces, solve_unit_load
from .._assembly import BuiltFrame
from .._design import FrameJoint, Structure
from .._input import Modal, heading_of
from .._layout import Layout, Node
from .plan import PlanResponse, floor_motions, plan_response
from .springs import connection_response


class Storeys(NamedTuple):
    """A row for each recorded point, and a column for each floor of the layout. A building's go by its direction."""

    sway: Array
    """In mm, from where gravity left the floor."""
    drift: Array
    shear: Array
    plan: PlanResponse | None = None


def sways(layout: Layout, recording: Recording) -> dict[Node, Array]:
    """Of every floor's points in a plane frame, in mm from where gravity left them."""
    if layout.is_spatial:
        return {}
    in_mm = {point: recording.sway(point) * MM_PER_M for point in layout.swaying_points}
    return {point: sway - sway[0] for point, sway in in_mm.items()}


def storey_responses(built: BuiltFrame, recording: Recording, modes: Modes | None) -> Storeys:
    """Each floor's sway, and its storey's drift and shear."""
    layout = built.layout
    by_storey: list[list[Array]] = [[] for _ in layout.floors]
    for element, storeys in built.columns:
        for storey in storeys:
            by_storey[storey].append(recording.foot_shears(element))
    shears = np.stack([np.sum(columns, axis=0) for columns in by_storey], axis=1)
    if layout.is_spatial:
        motions = floor_motions(layout, recording)
        plan = plan_response(layout, motions, shears, modes)
        heading = heading_of(built.structure.model.analysis)
        return Storeys(motions[:, :, :2] @ heading, plan.storey_drift @ heading, shears @ heading, plan)
    sway = np.hstack([recording.floor_motion(floor) for floor in layout.floors]) * MM_PER_M
    sway -= sway[0]
    heights = np.diff([0, *(floor.y for floor in layout.floors)])
    return Storeys(sway, np.diff(sway, axis=1, prepend=0) / heights, shears[:, :, 0])


def unit_forces(ops: Any, built: BuiltFrame) -> UnitForces | None:
    """By statics, or else by an analysis that replaces the engine's model. Modes need none."""
    if built.layout.is_determinate:
        return _by_statics(built)
    return None if isinstance(built.structure.model.analysis, Modal) else solve_unit_load(ops, built)


def drift_by_part(built: BuiltFrame, recording: Recording, unit: UnitForces) -> dict[Kind, Array]:
    """R split by virtual work: each part's deformation times its force under a unit load where R is measured."""
    layout = built.layout
    work = {kind: np.zeros(len(recording.deformations(built.members[0]))) for kind in KINDS}
    for each in built.members:
        forces = unit.members[each.member]
        in_member = recording.deformations(each) @ forces
        for index, end in enumerate(each.member.ends):
            if end.spring and (response := connection_response(each, index, recording)) is not None:
                rotation, _ = response
                # Sagging turns a beam's right end anticlockwise, and its left end clockwise.
                in_spring = forces[1 + index] * (rotation if index else -rotation)
                work[end.spring.kind] = work.get(end.spring.kind, 0.0) + in_spring
                in_member -= in_spring
        work[each.member.bar.part_kind] += in_member
    for panel in built.panels:
        distortion, _ = recording.panel(panel)
        work["panel"] += unit.panels[panel.joint] * distortion
    return {kind: (part - part[0]) / (layout.height / MM_PER_M) for kind, part in work.items()}


def _by_statics(built: BuiltFrame) -> UnitForces:
    members = {
        member: (member.bar.unit_tension, *(0.0 if end.pinned else member.unit_moment for end in member.ends))
        for member in built.structure.members.values()
    }
    return UnitForces(members, {joint: _unit_panel_moment(built.structure, joint) for joint, *_ in built.panels})


def held_end_moments(built: BuiltFrame, recording: Recording) -> dict[str, Array]:
    """Each member's moment at its joint's face or its foot, positive with Q. Empty unless the layout is determinate."""
    if not built.layout.is_determinate:
        return {}
    moments = {}
    for member, element, *_ in built.members:
        moment = recording.end_moment(element, 1 if member.ends[0].pinned else 0)
        moments[member.bar.name] = np.sign(member.unit_moment) * (moment - moment[0])
    return moments


def _unit_panel_moment(structure: Structure, joint: FrameJoint) -> float:
    """Shear times height under Q = 1: the beams' moments at the faces, less the columns' shears on half the height."""
    members = structure.members_at(joint.point).values()
    from_beams = -sum(member.unit_moment for member in members if member.bar.kind == "beam")
    column_shears = sum(member.bar.unit_shear or 0 for member in members if member.bar.kind == "column")
    return from_beams - column_shears * joint.panel.height / 2 / MM_PER_M
