"""What a result tells of each spring."""

from dataclasses import dataclass, field

import numpy as np

from ...springs._joint import Kind
from ...springs._parts import Array


@dataclass(frozen=True)
class SpringHistory:
    """A connection, a panel or a member's end through a run. Sagging is positive in beams and connections.

    Attributes:
        name: Such as ``"left connection"`` or ``"beam, floor 2, bay 1, left end"``.
        kind: ``"beam"``, ``"connection"``, ``"panel"`` or ``"column"``.
        x: Its place, in mm.
        y: The same.
        rotation: At each recorded point, in rad. A panel's is its shear distortion. A member end's is its hinge's:
            the plastic rotation plus moment over stiffness.
        moment: At each recorded point, in kN·m. A panel's is its shear times its height.
        stiffness: The elastic one, in kN·m/rad.
        yield_moment: For positive and for negative moments, both as magnitudes, in kN·m.
        dissipated: Its work less the energy that it still stores, in kN·m.
        chord_rotation: A member end's turn in bending against the line between the member's two ends, in rad. That
            is ``rotation`` only while its two end moments are equal and opposite, or one end is a pin.
    """

    name: str
    kind: Kind
    x: float
    y: float
    rotation: Array = field(repr=False)
    moment: Array = field(repr=False)
    stiffness: float
    yield_moment: tuple[float, float]
    dissipated: float
    chord_rotation: Array | None = field(default=None, repr=False)


@dataclass(frozen=True)
class Yielding:
    """A spring reaching its yield moment.

    Attributes:
        name: The spring's.
        kind: ``"beam"``, ``"connection"``, ``"panel"`` or ``"column"``.
        drift: R then, in rad.
        shear: Q then, in kN.
        index: Of the first recorded point at or after it.
    """

    name: str
    kind: Kind
    drift: float
    shear: float
    index: int


@dataclass(frozen=True)
class Failure:
    """A deteriorating spring losing all its strength.

    Attributes:
        name: The spring's.
        kind: ``"beam"``, ``"connection"``, ``"panel"`` or ``"column"``.
        cause: It reached its ultimate rotation, or used up its energy capacity.
        drift: R at the end of that step, in rad.
        shear: Q there, in kN.
        time: In s; None but in a time history.
        index: Of that recorded point.
    """

    name: str
    kind: Kind
    cause: str
    drift: float
    shear: float
    time: float | None
    index: int

    @property
    def when(self) -> str:
        """Its time or its drift, in words."""
        return f"R = {self.drift:.5f} rad" if self.time is None else f"{self.time:g} s"


def yield_moments(spring: SpringHistory) -> Array:
    """At each recorded point, the yield moment on the side on which the spring is loaded."""
    positive, negative = spring.yield_moment
    return np.where(spring.moment > 0, positive, negative)
