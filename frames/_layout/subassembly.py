"""A subassembly is one joint, with its members cut at their points of no moment."""

from dataclasses import replace

from .._input import Cruciform, Subassembly, pick
from .graph import SOLE_JOINT, Floor, Member, MemberEnd, Node
from .layout import FrameKeys, Layout

_KEYS = FrameKeys(span="span", height="height", weight="axial_load")


def lay_out_subassembly(frame: Cruciform | Subassembly) -> Layout:
    """Lay out a column that is pinned at its foot and pushed at its top, with beams that end on rollers."""
    shape = frame.shape if isinstance(frame, Subassembly) else "interior"
    has_two_beams = shape in ("interior", "roof")
    has_upper_column = shape in ("interior", "exterior")
    level = frame.height / 2 if has_upper_column else frame.height
    on_joint = 0.0 if has_upper_column else frame.axial_load
    joint = Node(SOLE_JOINT, 0, level, weight=on_joint, panel=frame.panel, panel_name="panel")
    # The rollers balance the load's moment about the foot.
    reaction = frame.height / (frame.span if has_two_beams else frame.span / 2)

    members = []
    if has_two_beams:
        members.append(_beam(frame, "left", (Node("left", -frame.span / 2, level, "roller"), joint), reaction))
    members.append(_beam(frame, "right", (joint, Node("right", frame.span / 2, level, "roller")), reaction))
    lower = _column(frame, "lower", (Node("foot", 0, 0, "pinned"), joint))
    members.append(replace(lower, storeys=range(1), unit_tension=0.0 if has_two_beams else reaction))
    top = joint
    if has_upper_column:
        top = Node("top", 0, frame.height, "free", weight=frame.axial_load)
        members.append(_column(frame, "upper", (joint, top)))
    return Layout(tuple(members), (Floor(nodes=(top,), control=top),), _KEYS, frame.p_delta)


def _beam(frame: Cruciform | Subassembly, side: str, nodes: tuple[Node, Node], reaction: float) -> Member:
    """Lay out a beam. Only its end at the joint has springs, so they take the member's own name."""
    index = 0 if side == "left" else 1
    start, end = (
        MemberEnd(node, f"{side} beam", f"{side} connection", pick(frame.connection, index)) for node in nodes
    )
    return Member(f"{side} beam", "beam", pick(frame.beam, index), (start, end), unit_shear=-reaction)


def _column(frame: Cruciform | Subassembly, place: str, nodes: tuple[Node, Node]) -> Member:
    name = f"{place} column"
    foot, top = (MemberEnd(node, name) for node in nodes)
    return Member(name, "column", frame.column, (foot, top), unit_shear=1.0)
