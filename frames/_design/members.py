"""Each member's ends, its length between the panels, and its hinges. Units: mm, kN and kN·m."""

from ...springs._joint import calibrated_hinge, deteriorating_hinge, smooth_hinge
from ...springs._parts import MM_PER_M, InputError, Law, Sheet, Smooth, doubts_about
from .._description import MemberModel, Model
from .joints import tops_of_steel
from .layout import Bar, BarEnd, FrameKeys, Layout, Point
from .structure import FrameJoint, FrameMember, MemberEnd, part_of, refusal

# A uniform load makes a mechanism of a beam with fixed ends at w·L² = 16·M_p.
_COLLAPSE_FACTOR = 16


def design_members(
    model: Model, layout: Layout, joints: dict[Point, FrameJoint], loads: dict[Point, float], sheet: Sheet
) -> dict[Bar, FrameMember]:
    """``loads`` are the compressions under each point. The hinges' warnings go on the sheet."""
    tops = tops_of_steel(model, layout)
    members = {}
    for start, end, bar in layout.bars():
        if bar.kind == "beam":
            y = tops[start.y] - model.beams[bar.part].shape.depth / 2
            first = _beam_end(start, y, bar.ends[0], joints.get(start), "right")
            last = _beam_end(end, y, bar.ends[1], joints.get(end), "left")
            axial_load = 0.0
        else:
            first = _column_end(start, bar.ends[0], joints.get(start), "above")
            last = _column_end(end, bar.ends[1], joints.get(end), "below")
            axial_load = loads[end]
        members[bar] = _member(model, layout.keys, bar, (first, last), axial_load, sheet)
        if start not in joints and end not in joints:  # a joint speaks for its members
            sheet.cautions += doubts_about(members[bar].part)
    return members


def _beam_end(point: Point, y: float, names: BarEnd, joint: FrameJoint | None, side: str) -> MemberEnd:
    """``side`` is the joint's, on which the beam lies."""
    if joint is None:
        return MemberEnd(point, point.x, y, names)
    half_width = joint.panel.width / 2
    face = point.x + half_width if side == "right" else point.x - half_width
    return MemberEnd(point, face, y, names, joint.worked.design.connections[side], joint.worked.capacities[side])


def _column_end(point: Point, names: BarEnd, joint: FrameJoint | None, side: str) -> MemberEnd:
    if joint is None:
        return MemberEnd(point, point.x, point.y, names)
    half_height = joint.panel.height / 2
    edge = joint.y + half_height if side == "above" else joint.y - half_height
    return MemberEnd(point, point.x, edge, names)


def _model_of(model: Model, bar: Bar, sheet: Sheet) -> MemberModel:
    member_model = model.frame.members
    if bar.part_kind == "column":
        member_model = model.frame.column_members or member_model
    if member_model == "calibrated" and part_of(model, bar).hardening is not None:
        sheet.warn(f'{bar.part_kind}s.{bar.part} has its hardening given, so it is a plain "hinge" and not calibrated')
        return "hinge"
    return member_model


def _member(
    model: Model, keys: FrameKeys, bar: Bar, ends: tuple[MemberEnd, MemberEnd], axial_load: float, sheet: Sheet
) -> FrameMember:
    part = part_of(model, bar)
    member_model = _model_of(model, bar, sheet)
    start, end = ends
    length = end.x - start.x + end.y - start.y  # a member is level or upright
    clear = length - start.hinge_offset - end.hinge_offset
    if clear < part.shape.depth / 2:
        remedy = f"the joints leave {max(clear, 0):.0f} mm of the {bar.name}; give a longer length, in mm"
        raise refusal(model, keys.span if bar.kind == "beam" else keys.height, remedy)
    shear_span = clear if start.pinned or end.pinned else clear / 2

    hinge: Law
    if member_model == "imk":
        hinge = deteriorating_hinge(part, shear_span, axial_load, sheet)
    elif member_model == "calibrated":
        hinge = calibrated_hinge(part, shear_span, axial_load, sheet)
    else:
        hinge = smooth_hinge(part, shear_span, axial_load)
    strength = hinge.positive if isinstance(hinge, Smooth) else hinge.strength
    if member_model != "elastic" and bar.line_load * (clear / MM_PER_M) ** 2 / _COLLAPSE_FACTOR > strength:
        remedy = f"the frame cannot carry its gravity load: the {bar.name} collapses under it; give less, in kN/m"
        raise InputError(remedy, f"frame.{keys.line_load}", bar.line_load)
    return FrameMember(bar, part, member_model, ends, length, shear_span, axial_load, hinge, strength)
