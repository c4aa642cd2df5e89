"""The statics of sway sees the members round a joint as arms. Units are kN, kN·m and m.

Each member runs from the panel to its point of no moment, and the columns above and below carry one shear. That is
exact for a cruciform.
"""

from dataclasses import dataclass

from .._hysteresis import BySign, Law

Kind = str
"""A spring is of a kind, such as ``"beam"``, ``"connection"``, ``"panel"``, ``"column"`` or ``"base"``."""
KINDS: tuple[Kind, ...] = ("beam", "connection", "panel", "column")
"""Every result lists these. It lists any other kind where the frame has such a spring."""
SIDE_SIGNS = {"left": -1, "right": 1}


@dataclass(frozen=True)
class BeamArm:
    """A ``BeamArm`` is a beam from the column's face to its point of no moment."""

    length: float
    hinge: Law
    yield_moment: BySign | None
    """The yield moments are those of the beam's hinge, or None where the model keeps it elastic."""
    line_load: float = 0.0
    propped: bool = False
    """This is true if the point of no moment is a pin at the beam's far end, and not the middle of its span."""
    shear_factor: float = 1.0
    """The beam's stiffness in shear is multiplied by this factor."""


@dataclass(frozen=True)
class ColumnArm:
    """A ``ColumnArm`` runs from the panel's edge to the point of no moment. Its moments allow for its axial load."""

    place: str
    """The place is "below" or "above"."""
    length: float
    plastic_moment: float
    yield_moment: float | None


@dataclass(frozen=True)
class Arms:
    """``Arms`` holds a joint's beams by side, and its columns from the one below."""

    beams: dict[str, BeamArm]
    columns: list[ColumnArm]


def moment_sign(side: str, direction: int) -> int:
    """Return 1 if a sway sags the beam on this side of a joint, and −1 if it hogs it. A sway to the right is 1."""
    return SIDE_SIGNS[side] * direction
