"""A connection hands its drawing to the solid model, and gets a curve back."""

from .._core import NMM_PER_KNM, InputError, Sheet
from .._solid import YIELD_OFFSET, SolidCurve, SolidJoint, solve_solid

# The mesh needs some plate round an opening.
_LARGEST_OPENING = 0.95


def require_meshable(joint: SolidJoint) -> None:
    """Refuse a drawing whose parts run into each other."""
    d_b = joint.beam.shape.lever_arm
    if joint.thickness >= d_b:
        remedy = f"the two diaphragms overlap; give less than {d_b:g} mm"
        raise InputError(remedy, "connection.thickness", joint.thickness)
    if outer_plate := joint.outer_plate:
        room = min(outer_plate.side_depth, outer_plate.length, (d_b - joint.thickness) / 2)
        if outer_plate.weld >= room:
            remedy = f"the weld is larger than its place; give less than {room:g} mm"
            raise InputError(remedy, "connection.weld", outer_plate.weld)
    if joint.inner_plate and joint.inner_plate.arms and joint.inner_plate.sleeve:
        widest = _LARGEST_OPENING * min(joint.inner_plate.arms)
        if joint.inner_plate.opening > widest:
            remedy = f"the solid model needs some plate round the sleeve; give at most {widest:g} mm"
            raise InputError(remedy, "connection.sleeve.diameter", joint.inner_plate.opening)
        if joint.inner_plate.sleeve[1] >= d_b:
            remedy = f"the two sleeves overlap; give less than {d_b:g} mm"
            raise InputError(remedy, "connection.sleeve.length", joint.inner_plate.sleeve[1])


def solved(joint: SolidJoint, sheet: Sheet) -> SolidCurve:
    """Return a drawing's curve, and put its steps and warnings on the sheet."""
    require_meshable(joint)
    curve = solve_solid(joint)
    sheet.cite("the solid model", "derived")
    sheet.step("Stiffness", "K_j: first slope of the curve", curve.stiffness * NMM_PER_KNM, "N·mm/rad")
    force = curve.yield_moment * NMM_PER_KNM / joint.beam.shape.lever_arm
    rule = f"a plastic rotation of {YIELD_OFFSET} rad" if joint.inner_plate else "a tangent of a third of the first"
    sheet.step("Yield force", f"P_y: {rule}", force, "N")
    if not curve.reached_yield:
        sheet.warn(f"the solid model never came to {rule}; its last moment stands as the yield moment")
    return curve
