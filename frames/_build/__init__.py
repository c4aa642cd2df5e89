"""Stage 6, build: joints, members and loads as OpenSees commands; and the joint that goes into a user's model."""

from .frame import BuiltFrame
from .frame import build
from .stations import Station
from .stations import layers
from .own_model import AddedConnection
from .own_model import AddedJoint
from .own_model import add_connection
from .own_model import add_joint

__all__ = ['AddedConnection', 'AddedJoint', 'BuiltFrame', 'Station', 'add_connection', 'add_joint', 'build', 'layers']
