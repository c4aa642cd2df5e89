"""A joint's drawing, in the terms that the solid model and the formula fitted to it share. Units: mm and MPa.

x runs along the beam from the column's axis, and y across it.
"""

from dataclasses import dataclass

from .._sections import Beam, Column

_USUAL_GAIN = 165.0  # where no fu is given, as in SN400 and SN490
_LEAST_GAIN = 1.0


@dataclass(frozen=True)
class OuterPlate:
    """The part of a diaphragm that is outside the tube."""

    side_depth: float
    """How far it stands out from the column's side."""
    length: float
    """How far it stands out from the column's face."""
    weld: float = 0.0
    """The leg of the fillets above and below it."""
    taper: tuple[float, float] | None = None
    """The x at which it begins to narrow, and its width where the beam meets it."""
    haunch_width: float = 0.0
    haunch_length: float = 0.0


@dataclass(frozen=True)
class InnerPlate:
    """The part of a diaphragm that is inside the tube."""

    opening: float
    """The hole's diameter."""
    arms: tuple[float, float] | None = None
    """The widths of two crossing plates, along the beam and across it, where it does not fill the tube."""
    sleeve: tuple[float, float] | None = None
    """The wall's thickness and the length of a pipe that lines the hole."""


@dataclass(frozen=True)
class SolidJoint:
    """A beam on a box column, with a diaphragm centred on each flange."""

    column: Column
    beam: Beam
    thickness: float
    fy: float
    fu: float | None
    outer_plate: OuterPlate | None = None
    inner_plate: InnerPlate | None = None
    cuts_wall: bool = False
    """Whether the plate passes through the wall, and so takes its place."""
    doubler_area: float = 0.0
    """Of the plates on both of the panel's webs."""
    doubler_width: float = 0.0


def strength_gain(fy: float, fu: float | None) -> float:
    """From the yield stress to the tensile strength."""
    return max(fu - fy, _LEAST_GAIN) if fu else _USUAL_GAIN
