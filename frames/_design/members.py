"""Each member's ends, its length between the panels, and its hinges. Units: mm, kN and kN·m."""

from dataclasses import replace

from ...springs._core import InputError, Sheet
from ...springs._hinges import calibrated_hinge, deteriorating_hinge, smooth_hinge
from ...springs._hysteresis import Law, Smooth
from ...springs._sections import doubts_about
from .._input import MemberModel, Model
from .._layout import FrameKeys, Layout, Member, MemberEnd, Node
from .joints import axis_of, tops_of_steel
from .spans import Span, span_hinges
from .structure import FrameEnd, FrameJoint, FrameMember, part_of, refusal

_RIGID_IN_SHEAR = 1e6


def design_members(
    model: Model, layout: Layout, joints: dict[Node, FrameJoint], loads: dict[Node, float], sheet: Sheet
) -> dict[Member, FrameMember]:
    """``loads`` are the compressions under each point. The hinges' warnings go on the sheet."""
    tops = tops_of_steel(model, layout)
    designs = [joint.worked.design for joint in joints.values()]
    spoken_for = {part for design in designs for part in (design.column, *design.beams.values())}
    members = {}
    for start, end, bar in layout.bars():
        if bar.kind == "beam":
            y = axis_of(tops, start, model.beams[bar.part].shape.depth)
            first = _beam_end(
                model, start, (start.x + _half_column(model, layout, start), y), bar.ends[0], joints, "right"
            )
            last = _beam_end(model, end, (end.x - _half_column(model, layout, end), y), bar.ends[1], joints, "left")
            axial_load = 0.0
        else:
            first = _column_end(layout, start, bar.ends[0], joints, 1)
            last = _column_end(layout, end, bar.ends[1], joints, -1)
            axial_load = loads[end]
        members[bar] = _member(model, layout.keys.in_plane(start.line), bar, (first, last), axial_load, sheet)
        # Fibres that fracture would drop the column's load, so those hinges are springs.
        if layout.is_spatial and bar.kind == "column" and members[bar].model == "hinge" and not model.frame.fracture:
            members[bar] = replace(members[bar], fibre_hinges=True)
        if members[bar].part not in spoken_for:
            sheet.cautions += doubts_about(members[bar].part)
    return members


def _half_column(model: Model, layout: Layout, point: Node) -> float:
    found = layout.column_at(point)
    return part_of(model, found[1]).shape.depth / 2 if found else 0.0


def _beam_end(
    model: Model, point: Node, place: tuple[float, float], names: MemberEnd, joints: dict[Node, FrameJoint], side: str
) -> FrameEnd:
    """``side`` is the joint's, on which the beam lies."""
    if point not in joints or names.released:
        return FrameEnd(point, *place, names)
    worked = joints[point].worked
    keys = model.connections.get(names.connection)
    fatigue = keys.fatigue if keys else None
    return FrameEnd(point, *place, names, worked.design.connections[side], worked.capacities[side], fatigue=fatigue)


def _column_end(layout: Layout, point: Node, names: MemberEnd, joints: dict[Node, FrameJoint], sign: int) -> FrameEnd:
    """``sign`` is 1 for a column above the point, and −1 for one below."""
    reaches = {each: joints[each].panel.height / 2 for each in layout.in_each_plane(point) if each in joints}
    furthest = max(reaches.values(), default=0.0)
    edge = joints.get(point, point).y + sign * furthest
    return FrameEnd(point, point.x, edge, names, stub=furthest - reaches.get(point, 0.0))


def member_model_of(model: Model, bar: Member) -> MemberModel:
    """The one that the frame asks for."""
    return (model.frame.column_members if bar.part_kind == "column" else None) or model.frame.members


def _model_of(model: Model, bar: Member, sheet: Sheet) -> MemberModel:
    member_model = member_model_of(model, bar)
    if member_model == "calibrated" and part_of(model, bar).hardening is not None:
        sheet.warn(f'{bar.part_kind}s.{bar.part} has its hardening given, so it is a plain "hinge" and not calibrated')
        return "hinge"
    return member_model


def _member(
    model: Model, keys: FrameKeys, bar: Member, ends: tuple[FrameEnd, FrameEnd], axial_load: float, sheet: Sheet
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
    span = Span(bar, ends, clear, strength)
    if member_model != "elastic" and span.collapses:
        remedy = f"the frame cannot carry its gravity load: the {bar.name} collapses under it; give less, in kN/m"
        raise InputError(remedy, f"frame.{keys.line_load}", bar.line_load)
    in_span = () if member_model in ("elastic", "fibre") else span_hinges(span)
    member = FrameMember(bar, part, member_model, ends, length, shear_span, axial_load, hinge, strength, in_span)
    return replace(member, shear_factor=_RIGID_IN_SHEAR) if model.frame.shear_deformation is False else member
