"""Design: from a ``Model`` to its ``Layout``, and from that to every spring and member. It does not call OpenSees."""

from .checks import PlacedJoint
from .frame import FrameDesign, design_frame, structure_of
from .joints import column_of, drawing_in, is_two_way
from .members import member_model_of
from .spans import falls_without
from .structure import EndSpring, FrameEnd, FrameJoint, FrameMember, Structure
from .verdict import FailedCheck, advice, shown_below, verdict_warning
