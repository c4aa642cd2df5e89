"""Stage 5, design: from a ``Model`` to its ``Layout``, and from that to every spring and member.

It calls OpenSees only through the solid stage, for a connection with ``method = "solid"``.
"""

from .frame import FrameDesign, MemberEnd, PlacedJoint, PlacedMember, design_frame
from .layout import Bar, Layout, Point, lay_out
from .verdict import VERDICT, FailedCheck, shown_below, verdict

__all__ = [
    "VERDICT",
    "Bar",
    "FailedCheck",
    "FrameDesign",
    "Layout",
    "MemberEnd",
    "PlacedJoint",
    "PlacedMember",
    "Point",
    "design_frame",
    "lay_out",
    "shown_below",
    "verdict",
]
