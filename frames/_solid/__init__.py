"""Solid: a ``SolidJoint`` meshed in bricks and analysed, or written out for another program."""

from .cache import solve_solid
from .input_file import input_file
from .pull import FlangePull, pull_solid

__all__ = ["FlangePull", "input_file", "pull_solid", "solve_solid"]
