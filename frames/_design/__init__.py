"""Design: from a ``Model`` to its ``Layout``, and from that to every spring and member. It does not call OpenSees."""

from .checks import PlacedJoint
from .frame import FrameDesign, design_frame, structure_of
from .joints import column_of, drawing_in, is_two_way
from .layout import AXES, SIDES, Corner, Floor, Layout, Point, place_of
from .layouts import lay_out
from .members import member_model_of
from .spans import falls_without
from .structure import EndSpring, FrameJoint, FrameMember, MemberEnd, Structure
from .verdict import FailedCheck, advice, shown_below, verdict_warning, without_verdict

__all__ = [
    "AXES",
    "SIDES",
    "Corner",
    "EndSpring",
    "FailedCheck",
    "Floor",
    "FrameDesign",
    "FrameJoint",
    "FrameMember",
    "Layout",
    "MemberEnd",
    "PlacedJoint",
    "Point",
    "Structure",
    "advice",
    "column_of",
    "design_frame",
    "drawing_in",
    "falls_without",
    "is_two_way",
    "lay_out",
    "member_model_of",
    "place_of",
    "shown_below",
    "structure_of",
    "verdict_warning",
    "without_verdict",
]
