"""What a connection asks of the solid model, and the curve that it gets back."""

from collections.abc import Callable
from dataclasses import dataclass

from ..._parts import NMM_PER_KNM, InputError, Sheet
from .backbone import Backbone
from .drawing import SolidJoint

YIELD_OFFSET = 0.002
"""The plastic rotation, in rad, at which a diaphragm inside the tube counts as yielded. It is so stiff that its
tangent falls to a third almost at once."""

# The mesh needs some plate round an opening.
_LARGEST_OPENING = 0.95


@dataclass(frozen=True)
class SolidCurve(Backbone):
    """The solid model's curve, and the corners of its steel bricks at the last step."""

    reached_yield: bool
    nodes: tuple[tuple[float, ...], ...]
    bricks: tuple[tuple[int, ...], ...]
    plastic_strain: tuple[float, ...]


SolidSolver = Callable[[SolidJoint], SolidCurve]


def require_meshable(joint: SolidJoint) -> None:
    """Refuse a drawing whose parts run into each other."""
    d_b = joint.beam.shape.lever_arm
    if joint.thickness >= d_b:
        raise InputError(
            f"the two diaphragms overlap; give less than {d_b:g} mm", "connection.thickness", joint.thickness
        )
    if ring := joint.ring:
        room = min(ring.side_depth, ring.length, (d_b - joint.thickness) / 2)
        if ring.weld >= room:
            remedy = f"the weld is larger than its place; give less than {room:g} mm"
            raise InputError(remedy, "connection.weld", ring.weld)
    if joint.core and joint.core.arms and joint.core.sleeve:
        widest = _LARGEST_OPENING * min(joint.core.arms)
        if joint.core.opening > widest:
            remedy = f"the solid model needs some plate round the sleeve; give at most {widest:g} mm"
            raise InputError(remedy, "connection.sleeve.diameter", joint.core.opening)
        if joint.core.sleeve[1] >= d_b:
            remedy = f"the two sleeves overlap; give less than {d_b:g} mm"
            raise InputError(remedy, "connection.sleeve.length", joint.core.sleeve[1])


def solved(joint: SolidJoint, solver: SolidSolver | None, sheet: Sheet) -> SolidCurve:
    """The drawing's curve, with its steps and warnings put on the sheet."""
    if solver is None:
        remedy = "the solid model is run by boxjoint.plugin's check, run or add_joint; use one of them, or 'fitted'"
        raise InputError(remedy, "connection.method", "solid")
    require_meshable(joint)
    curve = solver(joint)
    sheet.cite("the solid model", "derived")
    sheet.step("Stiffness", "K_j: first slope of the curve", curve.stiffness * NMM_PER_KNM, "N·mm/rad")
    force = curve.yield_moment * NMM_PER_KNM / joint.beam.shape.lever_arm
    sheet.step("Yield force", f"P_y: {yield_rule(joint)}", force, "N")
    if not curve.reached_yield:
        sheet.warn(f"the solid model never came to {yield_rule(joint)}; its last moment stands as the yield moment")
    return curve


def yield_rule(joint: SolidJoint) -> str:
    """How the yield moment is read from the connection's own rotation, in words."""
    return f"a plastic rotation of {YIELD_OFFSET} rad" if joint.core else "a tangent of a third of the first"
