"""A cantilever is one member, fixed at its foot and pushed at its tip."""

from .._input import Cantilever
from .graph import Floor, Member, MemberEnd, Node, foot_on
from .layout import FrameKeys, Layout

_KEYS = FrameKeys(span="length", height="length", weight="axial_load")


def lay_out_cantilever(frame: Cantilever) -> Layout:
    """Lay out the member upright. A beam stands so too, as it does in many rigs."""
    foot = foot_on(frame.base or "fixed", "base", 0)
    tip = Node("tip", 0, frame.length, "free", weight=frame.axial_load or 0.0)
    is_beam = frame.beam is not None
    name = "beam" if is_beam else "column"
    part = frame.beam if is_beam else frame.column
    assert part is not None
    ends = (MemberEnd(foot, name), MemberEnd(tip, name))
    member = Member(name, "column", part, ends, storeys=range(1), unit_shear=1.0, upright_beam=is_beam)
    return Layout((member,), (Floor(nodes=(tip,), control=tip),), _KEYS, frame.p_delta)
