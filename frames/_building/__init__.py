"""Build: joints, members and loads as OpenSees commands; and the joint that goes into a user's model."""

from .built import BuiltFrame, BuiltMember
from .frame import build, without_gravity
from .loads import LATERAL_PATTERN, ground_motion, lateral_loads
from .own_model import AddedConnection, AddedJoint, add_connection, add_joint
from .sections import layers, slab_flexibility
from .stations import Station

__all__ = [
    "LATERAL_PATTERN",
    "AddedConnection",
    "AddedJoint",
    "BuiltFrame",
    "BuiltMember",
    "Station",
    "add_connection",
    "add_joint",
    "build",
    "ground_motion",
    "lateral_loads",
    "layers",
    "slab_flexibility",
    "without_gravity",
]
