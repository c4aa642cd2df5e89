"""This stage meshes a ``SolidJoint`` in bricks and analyses it, or writes it out for another program."""

from .cache import solve_solid
from .curve import YIELD_OFFSET, SolidCurve
from .drawing import InnerPlate, OuterPlate, SolidJoint, strength_gain
from .input_file import input_file
from .pull import FlangePull, pull_solid
