"""A building responds along x and y, and twists."""

from dataclasses import dataclass, field
from math import dist

import numpy as np

from ...springs._core import Array
from .._layout import Corner, Floor, Layout
from .modes import Modes

_TIE = 9  # decimals of a drift


@dataclass(frozen=True)
class PlanResponse:
    """This is a building's response along x and y, and its twist. Each history has a row for each recorded point.

    Attributes:
        drift: R along x and along y, as two columns, in rad.
        shear: Q likewise, in kN.
        storey_drift: By point, storey, and x or y, in rad. It is taken under the upper floor's centre of mass,
            down to the floor on which the columns there stand.
        storey_shear: The shear by point, storey, and x or y, in kN.
        twist: A column for each floor: its rotation about z, anticlockwise from above, in rad.
        corner_drift: A column for each storey: the size of the drift of the column that drifts most, in rad. One that
            passes a floor is measured over its whole length.
        worst_corner: The x and y of the column that drifts most in the whole run, in mm.
        mode_shapes: By mode, floor, and then x and y in m and twist in rad. The largest value of the motion that has
            most of the mode's energy is 1.
        mass_participation: A row for each mode: its shares of the mass along x and y, and of the inertia about z.
    """

    drift: Array = field(repr=False)
    shear: Array = field(repr=False)
    storey_drift: Array = field(repr=False)
    storey_shear: Array = field(repr=False)
    twist: Array = field(repr=False)
    corner_drift: Array = field(repr=False)
    worst_corner: tuple[float, float]
    mode_shapes: Array = field(repr=False)
    mass_participation: Array = field(repr=False)


def moved_at(layout: Layout, motions: Array, floor: int, place: tuple[float, float]) -> Array:
    """Return the x and y by which a place in plan moves with a floor. The ground is floor −1."""
    if floor < 0:
        return np.zeros_like(motions[..., 0, :2])
    x, y = np.subtract(place, layout.floors[floor].control.in_plan)
    return np.asarray(motions[..., floor, :2] + motions[..., floor, 2:] * [-y, x])


def _drift(layout: Layout, motions: Array, top: int, column: Corner) -> Array:
    """Return the drift along x and y of a column that ends under the floor ``top``."""
    above, below = (moved_at(layout, motions, floor, (column.x, column.y)) for floor in (top, column.foot))
    foot_level = layout.floors[column.foot].y if column.foot >= 0 else 0.0
    return np.asarray((above - below) / (layout.floors[top].y - foot_level))


def _middle_of(floor: Floor) -> Corner:
    """Imagine a column under the floor's centre of mass, or as near to that as the floor's columns reach."""
    centre = floor.control.in_plan
    nearest = []
    for foot in sorted({column.foot for column in floor.corners}, reverse=True):
        places = [(column.x, column.y) for column in floor.corners if column.foot == foot]
        x, y = np.clip(centre, np.min(places, axis=0), np.max(places, axis=0))
        nearest.append(Corner(x, y, foot))
    return min(nearest, key=lambda column: round(dist((column.x, column.y), centre)))


def plan_response(layout: Layout, motions: Array, storey_shear: Array, modes: Modes | None) -> PlanResponse:
    """Work out the response from the floors' ``motions``: by point and floor, x and y in mm and the twist."""
    floors = layout.floors
    at_centres = [_drift(layout, motions, storey, _middle_of(floor)) for storey, floor in enumerate(floors)]
    corner_drift = np.zeros((len(motions), len(floors)))
    peaks = []
    for top, floor in enumerate(floors):
        for column in floor.corners:
            drift = np.hypot(*_drift(layout, motions, top, column).T)
            passed = slice(column.foot + 1, top + 1)
            corner_drift[:, passed] = np.maximum(corner_drift[:, passed], drift[:, None])
            peaks.append((round(drift.max(), _TIE), (column.x, column.y)))
    return PlanResponse(
        drift=motions[:, -1, :2] / layout.height,
        shear=storey_shear[:, 0] - storey_shear[0, 0],
        storey_drift=np.stack(at_centres, axis=1),
        storey_shear=storey_shear,
        twist=motions[:, :, 2],
        corner_drift=corner_drift,
        worst_corner=max(peaks)[1],
        mode_shapes=modes.in_plan if modes else np.empty((0, len(floors), 3)),
        mass_participation=modes.participation if modes else np.empty((0, 3)),
    )
