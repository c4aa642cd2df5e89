"""Layout: each frame type as a graph of nodes and members, with its supports, floors and loads."""

from .layout import AXES, SIDES, SOLE_JOINT, Corner, Floor, FrameKeys, Layout, Member, MemberEnd, Node, place_of
from .registry import lay_out
