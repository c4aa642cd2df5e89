"""OpenSees numbers the degrees of freedom of a node in space so, and each plane frame lies among them."""

from typing import NamedTuple

X, Y, Z, ABOUT_X, ABOUT_Y, ABOUT_Z = DOFS = range(1, 7)
ALONG, SHEAR, SHEAR_ACROSS, TWIST, ABOUT_ITS_Y, ABOUT_ITS_Z = DOFS  # a link's own directions
UP = (0.0, 0.0, 1.0)


class Plane(NamedTuple):
    """Seen from the tip of its ``normal``, its axis points to the right, as a plane frame's does."""

    normal: tuple[float, float, float]
    turn: int
    """Its joints turn in this degree of freedom."""
    roll: int
    """This degree of freedom is the rotation about its axis."""
    kept_in: int
    """This degree of freedom of a joint's core holds its beams' rotation."""


PLANES = (Plane((0.0, -1.0, 0.0), ABOUT_Y, ABOUT_X, X), Plane((1.0, 0.0, 0.0), ABOUT_X, ABOUT_Y, Y))
"""The first runs along x, and the second along y."""


def all_but(*free: int) -> list[int]:
    """Return the flags of ``fix`` that hold every other degree of freedom."""
    return [int(dof not in free) for dof in DOFS]
