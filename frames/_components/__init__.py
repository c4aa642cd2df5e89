"""Each kind of component has one module, which designs it, builds it and reads it back."""

from .built import BuiltFrame, WatchedSpring
from .column import compression_in
from .component import Given
from .core import node_in_space, tie_to_floor
from .elements.dofs import (
    ABOUT_ITS_Y,
    ABOUT_ITS_Z,
    ABOUT_Z,
    ALONG,
    DOFS,
    PLANES,
    SHEAR,
    SHEAR_ACROSS,
    TWIST,
    UP,
    X,
    Y,
    Z,
    all_but,
)
from .elements.links import carry, link_stiffness, rigid_panel
from .elements.sections import Sections, SectionsInSpace
from .elements.stations import haunch_pieces
from .history import SpringHistory, SpringResponse, intact, planes_of, relative_rotation, yield_moments
from .joint import beam_ends, paths_in_model
from .member import member_model_of
from .registry import Components, lay_out
from .spans import falls_without
from .structure import FrameEnd, FrameJoint, FrameMember, Structure, column_in, part_of, refusal
