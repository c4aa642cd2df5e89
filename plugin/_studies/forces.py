"""A record holds one of several forces, and a run has to give the same one."""

import re
from typing import Literal, get_args

import numpy as np

from ...frames._design import structure_of
from ...frames._layout import Layout
from ...frames._results import Result, details_of
from ...springs._core import MM_PER_M, Array, InputError, suggest
from .._io import Record

Force = Literal["column_shear", "beam_shear", "face_moment", "node_moment", "foot_moment"]

FORCE_LABELS: dict[str, str] = {
    "column_shear": "Shear Q (kN)",
    "beam_shear": "Beam shear (kN)",
    "face_moment": "Beam's moment at the column face (kN·m)",
    "node_moment": "Beams' moment at the joint's centre (kN·m)",
    "foot_moment": "Moment at the foot (kN·m)",
}
_OF_A_BEAM = re.compile("beam|girder|梁", re.IGNORECASE)
_AT_THE_FACE = re.compile("face|beam.?end|梁端", re.IGNORECASE)
_AT_THE_NODE = re.compile("node|nodal|cent(re|er)|節点", re.IGNORECASE)


def force_of(record: Record, layout: Layout, given: str | None, side: str | None) -> Force:
    """Return the force that is ``given``, or else the one that the record's heading and the frame leave."""
    possible = _possible(layout, record.force_unit)
    name = record.columns[1]
    if given is not None and given not in get_args(Force):
        raise InputError(f"unknown force; {suggest(given, get_args(Force))}", "force", given)
    if not possible:
        problem = f"{name!r} is a moment, and this frame is compared by its shear"
        raise InputError(f"{problem}; choose another with --y-column")
    if given is not None and given not in possible:
        remedy = f"{name!r} is in {record.force_unit}, which in this frame can be {' or '.join(possible)}"
        raise InputError(remedy, "force", given)

    force = next(each for each in possible if each == given) if given else _by_heading(name, possible)
    if side is not None:
        if force not in ("beam_shear", "face_moment"):
            raise InputError(f"the {force.replace('_', ' ')} is no one beam's; leave it out", "side", side)
        if side not in (sides := layout.beams_at(layout.joints[0])):
            raise InputError(f"the joint has no such beam; {suggest(side, sides)}", "side", side)
    return force


def _possible(layout: Layout, unit: str) -> tuple[Force, ...]:
    has_beams = layout.is_determinate and bool(layout.joints)
    if unit == "kN":
        return ("column_shear", "beam_shear") if has_beams else ("column_shear",)
    if has_beams:
        return ("face_moment", "node_moment")
    return ("foot_moment",) if layout.is_determinate else ()


def _by_heading(name: str, possible: tuple[Force, ...]) -> Force:
    if len(possible) == 1:
        return possible[0]
    if "beam_shear" in possible:
        return "beam_shear" if _OF_A_BEAM.search(name) else "column_shear"
    if _AT_THE_NODE.search(name):
        return "node_moment"
    if _AT_THE_FACE.search(name) or _OF_A_BEAM.search(name):
        return "face_moment"
    raise InputError(
        f"{name!r} is a moment, which could be one beam's at the column face, or that of all beams at the joint's "
        "centre; give --force face_moment or --force node_moment, or choose a shear with --y-column"
    )


def lever_of(force: Force, layout: Layout) -> float:
    """Return the length that turns a displacement into a drift, in mm. A beam's shear goes with that of its own tip."""
    if force != "beam_shear":
        return layout.height
    return next(iter(layout.beams_at(layout.joints[0]).values())).span / 2


def computed(force: Force, result: Result, side: str | None) -> Array:
    """Return a force at each of a result's points, positive with Q. With no ``side``, a beam's is the beams' mean."""
    if force == "column_shear":
        return result.shear
    structure = structure_of(result.design)
    moments = details_of(result).held_end_moments
    if force == "foot_moment":
        (moment,) = moments.values()
        return moment

    (joint,) = structure.joints.values()
    members = structure.members_at(joint.node)
    beams = [members[name] for name in ("left", "right") if name in members and side in (None, name)]
    on_faces = np.array([moments[beam.name] for beam in beams])
    lengths = np.array([[beam.length / MM_PER_M] for beam in beams])
    if force == "node_moment":
        return np.asarray((on_faces * (1 + joint.panel.width / 2 / MM_PER_M / lengths)).sum(axis=0))
    return np.asarray((on_faces / lengths if force == "beam_shear" else on_faces).mean(axis=0))
