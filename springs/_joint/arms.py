"""The members round a joint, as the statics of sway sees them. Units: kN, kN·m and m.

Each member runs from the panel to its point of no moment, and the columns above and below carry one shear. That is
exact for a cruciform.
"""

from dataclasses import dataclass
from typing import Literal

from .._hysteresis import Law

Kind = Literal["beam", "connection", "panel", "column", "base"]
KINDS: tuple[Kind, ...] = ("beam", "connection", "panel", "column")
"""Those that every result lists. Bases are listed where a frame has springs there."""


@dataclass(frozen=True)
class BeamArm:
    """A beam from the column's face to its point of no moment."""

    length: float
    hinge: Law
    yield_moment: float | None
    """Of its hinge. None where the model keeps it elastic."""
    line_load: float = 0.0
    propped: bool = False
    """Whether that point is a pin at its far end, and not the middle of its span."""
    shear_factor: float = 1.0
    """On its stiffness in shear."""


@dataclass(frozen=True)
class ColumnArm:
    """A column from the panel's edge to its point of no moment. Its moments allow for its axial load."""

    place: str
    """Below or above."""
    length: float
    plastic_moment: float
    yield_moment: float | None


@dataclass(frozen=True)
class Arms:
    """A joint's beams by side, and its columns from the one below."""

    beams: dict[str, BeamArm]
    columns: list[ColumnArm]
