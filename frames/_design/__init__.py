"""The design stage puts a frame's components together, checks them and warns. It does not call OpenSees."""

from .checks import PlacedJoint
from .frame import FrameDesign, components_in, design_frame, structure_of
from .solid_drawing import drawing_in
from .verdict import FailedCheck, advice, shown_below, verdict_warning
