"""Build: joints, members and loads as OpenSees commands; and the joint that goes into a user's model."""

from .built import BuiltFrame, BuiltMember, BuiltPanel
from .frame import build, without_gravity
from .loads import LATERAL_PATTERN, damping, ground_motion, lateral_loads
from .own_model import AddedConnection, AddedJoint, add_connection, add_joint
from .own_space import AddedJoint3D, add_joint_3d
from .sections import layers, slab_flexibility
from .space.two_way_sections import SPRINGS, governing_plane, two_way_layers
from .stations import Station

__all__ = [
    "LATERAL_PATTERN",
    "SPRINGS",
    "AddedConnection",
    "AddedJoint",
    "AddedJoint3D",
    "BuiltFrame",
    "BuiltMember",
    "BuiltPanel",
    "Station",
    "add_connection",
    "add_joint",
    "add_joint_3d",
    "build",
    "damping",
    "governing_plane",
    "ground_motion",
    "lateral_loads",
    "layers",
    "slab_flexibility",
    "two_way_layers",
    "without_gravity",
]
