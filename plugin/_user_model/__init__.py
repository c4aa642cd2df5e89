"""This stage adds joints and connections to a model that the user builds with plain OpenSeesPy."""

from .plane import AddedConnection, AddedJoint, add_connection, add_joint
from .space import AddedJoint3D, add_joint_3d
