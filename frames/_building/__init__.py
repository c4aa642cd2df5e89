"""Stage 6, build: joints, members and loads as OpenSees commands; and the joint that goes into a user's model."""

from .frame import BuiltFrame, build
from .own_model import AddedConnection, AddedJoint, add_connection, add_joint
from .stations import Station, layers

__all__ = ["AddedConnection", "AddedJoint", "BuiltFrame", "Station", "add_connection", "add_joint", "build", "layers"]
