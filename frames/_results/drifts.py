"""Virtual work splits the drift R between the kinds of part."""

from collections import defaultdict
from typing import Any

import numpy as np

from ...springs._core import MM_PER_M, Array
from ...springs._joint import KINDS, Kind
from .._analysis import UnitForces, solve_unit_load
from .._assembly import Assembly
from .._components import FrameJoint, Structure
from .._input import Modal
from .._opensees import Recording


def unit_forces(ops: Any, built: Assembly) -> UnitForces | None:
    """Return the forces under Q = 1, by statics or by an analysis that replaces the engine's model."""
    structure = built.structure
    if not built.layout.is_determinate:
        return None if isinstance(structure.model.analysis, Modal) else solve_unit_load(ops, built)
    members = {
        member: (member.placed.unit_tension, *(0.0 if end.pinned else member.unit_moment for end in member.ends))
        for member in built.members
    }
    joints = [joint for node, joint in structure.joints.items() if node.panel_name in built.springs]
    return UnitForces(members, {joint.node.panel_name: _unit_panel_moment(structure, joint) for joint in joints})


def _unit_panel_moment(structure: Structure, joint: FrameJoint) -> float:
    """Return shear times height: the beams' moments at the faces, less the columns' shears on half the height."""
    members = structure.members_at(joint.node).values()
    from_beams = -sum(member.unit_moment for member in members if member.placed.kind == "beam")
    column_shears = sum(member.placed.unit_shear or 0 for member in members if member.placed.kind == "column")
    return from_beams - column_shears * joint.panel.height / 2 / MM_PER_M


def drift_by_part(built: Assembly, recording: Recording, unit: UnitForces) -> dict[Kind, Array]:
    """Sum, by kind, each part's deformation times its force under a unit load where R is measured."""
    work: dict[Kind, Any] = defaultdict(float, dict.fromkeys(KINDS, 0.0))
    for member, forces in unit.members.items():
        in_member = np.column_stack(recording[built.members[member].deformations]) @ forces
        for index, end in enumerate(member.ends):
            if end.spring and end.spring.name in built.springs:
                rotation, _ = built.springs[end.spring.name].response(recording)
                # Sagging turns a beam's right end anticlockwise, and its left end clockwise.
                in_spring = forces[1 + index] * (rotation if index else -rotation)
                work[end.spring.kind] += in_spring
                in_member -= in_spring
        work[member.placed.part_kind] += in_member
    for name, force in unit.links.items():
        deformation, _ = built.springs[name].response(recording)
        work[built.structure.springs[name].kind] += force * deformation
    parts = dict(zip(work, np.broadcast_arrays(*work.values()), strict=True))
    return {kind: (part - part[0]) / (built.layout.height / MM_PER_M) for kind, part in parts.items()}


def held_end_moments(built: Assembly, recording: Recording) -> dict[str, Array]:
    """Return each member's moment at its joint's face or its foot, positive with Q, if the layout is determinate."""
    moments = {}
    for member, each in built.members.items():
        if each.forces:
            moment = recording[each.forces][2 if member.ends[0].pinned else 1]
            moments[member.name] = np.sign(member.unit_moment) * (moment - moment[0])
    return moments
