"""Solid: a ``SolidJoint`` meshed and run in OpenSees, giving a ``SolidCurve``."""

from .cache import solve_solid

__all__ = ["solve_solid"]
