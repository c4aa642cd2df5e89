"""The solid model and the formula fitted to it share one drawing of a joint. Units are mm and MPa.

x runs along the beam from the column's axis, and y across it.
"""

from dataclasses import dataclass

from .._sections import Beam, Column

_USUAL_GAIN = 165.0  # where no fu is given, as in SN400 and SN490
_LEAST_GAIN = 1.0


@dataclass(frozen=True)
class OuterPlate:
    """An ``OuterPlate`` is the part of a diaphragm that is outside the tube."""

    side_depth: float
    """The plate stands out this far from the column's side."""
    length: float
    """The plate stands out this far from the column's face."""
    weld: float = 0.0
    """The fillet welds above and below the plate have this leg."""
    taper: tuple[float, float] | None = None
    """A taper is the x at which the plate begins to narrow, and its width where the beam meets it."""
    haunch_width: float = 0.0
    haunch_length: float = 0.0


@dataclass(frozen=True)
class InnerPlate:
    """An ``InnerPlate`` is the part of a diaphragm that is inside the tube."""

    opening: float
    """The hole has this diameter."""
    arms: tuple[float, float] | None = None
    """Where it does not fill the tube, two crossing plates have these widths, along the beam and across it."""
    sleeve: tuple[float, float] | None = None
    """A pipe that lines the hole has this wall thickness and length."""


@dataclass(frozen=True)
class SolidJoint:
    """A ``SolidJoint`` is a beam on a box column, with a diaphragm centred on each flange."""

    column: Column
    beam: Beam
    thickness: float
    fy: float
    fu: float | None
    outer_plate: OuterPlate | None = None
    inner_plate: InnerPlate | None = None
    cuts_wall: bool = False
    """This is true if the plate passes through the wall, and so takes its place."""
    doubler_area: float = 0.0
    """This is the area of the doubler plates on both of the panel's webs."""
    doubler_width: float = 0.0


def strength_gain(fy: float, fu: float | None) -> float:
    """Return the rise from the yield stress to the tensile strength."""
    return max(fu - fy, _LEAST_GAIN) if fu else _USUAL_GAIN
