"""The solid model gives a connection its moment–rotation curve."""

from dataclasses import dataclass

from .._hysteresis import Backbone

YIELD_OFFSET = 0.002
"""A diaphragm inside the tube counts as yielded at this plastic rotation, in rad. It is so stiff that its tangent
falls to a third almost at once."""


@dataclass(frozen=True)
class SolidCurve(Backbone):
    """A ``SolidCurve`` is the solid model's curve, with the corners of its steel bricks at the last step."""

    reached_yield: bool
    nodes: tuple[tuple[float, ...], ...]
    bricks: tuple[tuple[int, ...], ...]
    plastic_strain: tuple[float, ...]
