"""Assembly: a frame's components, floors and loads as OpenSees commands."""

from .built import BuiltFrame, BuiltMember, BuiltPanel
from .frame import build, without_gravity
from .joints import rigid_panel
from .loads import LATERAL_PATTERN, damping, ground_motion, lateral_loads
from .sections import layers, slab_flexibility
from .space.planes import ABOUT_ITS_Y, ABOUT_ITS_Z, ALONG, DOFS, PLANES, SHEAR, SHEAR_ACROSS, TWIST, UP
from .space.two_way_sections import SPRINGS, governing_plane, two_way_layers
from .stations import Station, haunch_pieces
