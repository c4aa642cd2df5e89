"""One joint, with its members cut at their points of no moment."""

import networkx as nx

from .._input import Cruciform, Subassembly, pick
from .layout import SOLE_JOINT, Floor, FrameKeys, Layout, Member, MemberEnd, Node

_KEYS = FrameKeys(span="span", height="height", weight="axial_load")


def lay_out_subassembly(frame: Cruciform | Subassembly) -> Layout:
    """The column is pinned at its foot and pushed at its top, and the beams end on rollers."""
    shape = frame.shape if isinstance(frame, Subassembly) else "interior"
    has_two_beams = shape in ("interior", "roof")
    has_upper_column = shape in ("interior", "exterior")
    level = frame.height / 2 if has_upper_column else frame.height
    on_joint = 0.0 if has_upper_column else frame.axial_load
    joint = Node(SOLE_JOINT, 0, level, weight=on_joint, panel=frame.panel, panel_name="panel")
    # The rollers balance the load's moment about the foot.
    reaction = frame.height / (frame.span if has_two_beams else frame.span / 2)

    graph = nx.DiGraph()
    if has_two_beams:
        graph.add_edge(Node("left", -frame.span / 2, level, "roller"), joint, bar=_beam(frame, "left", reaction))
    graph.add_edge(joint, Node("right", frame.span / 2, level, "roller"), bar=_beam(frame, "right", reaction))
    lower = _column(frame, "lower", storey=0, unit_tension=0.0 if has_two_beams else reaction)
    graph.add_edge(Node("foot", 0, 0, "pinned"), joint, bar=lower)
    top = joint
    if has_upper_column:
        top = Node("top", 0, frame.height, "free", weight=frame.axial_load)
        graph.add_edge(joint, top, bar=_column(frame, "upper", storey=None, unit_tension=0.0))
    return Layout(graph, (Floor(points=(top,), control=top),), _KEYS, frame.p_delta)


def _beam(frame: Cruciform | Subassembly, side: str, reaction: float) -> Member:
    """Only the end at the joint has springs, so they take the member's own name."""
    index = 0 if side == "left" else 1
    end = MemberEnd(f"{side} beam", f"{side} connection", pick(frame.connection, index))
    return Member(f"{side} beam", "beam", pick(frame.beam, index), (end, end), unit_shear=-reaction)


def _column(frame: Cruciform | Subassembly, place: str, storey: int | None, unit_tension: float) -> Member:
    name = f"{place} column"
    end = MemberEnd(name)
    return Member(name, "column", frame.column, (end, end), storey=storey, unit_shear=1.0, unit_tension=unit_tension)
