"""A layout gives each frame type as a graph of nodes and members, with its supports, floors and loads."""

from .graph import AXES, SIDES, SOLE_JOINT, Corner, Floor, Member, MemberEnd, Node
from .layout import SIDES_OF_ENDS, BuildingLayout, Layout
from .registry import lay_out_frame
