"""A component reads each of its springs back as a history."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from ...springs._core import Array
from ...springs._hinges import Endurance, FatigueStanding
from ...springs._hysteresis import work_done
from ...springs._joint import Kind
from .structure import FrameSpring


@dataclass(frozen=True)
class SpringHistory:
    """This is the history of a connection, a panel, a base or a hinge. Sagging is positive in beams and connections.

    Attributes:
        name: Such as ``"left connection"`` or ``"beam, floor 2, bay 1, left end"``.
        kind: ``"beam"``, ``"connection"``, ``"panel"``, ``"column"`` or ``"base"``.
        x: Its horizontal place, in mm.
        y: Its height in a plane frame, in mm.
        rotation: At each recorded point, in rad. A panel's is its shear distortion. A member end's is its hinge's:
            the plastic rotation plus moment over stiffness.
        moment: At each recorded point, in kN·m. A panel's is its shear times its height.
        stiffness: The elastic one, in kN·m/rad.
        yield_moment: For positive and for negative moments, both as magnitudes, in kN·m. Infinite for an
            elastic base.
        dissipated: Its work less the energy that it still stores, in kN·m.
        chord_rotation: A member end's turn in bending against the line between the member's two ends, in rad. That
            is ``rotation`` only while its two end moments are equal and opposite, or one end is a pin.
        fatigue_index: Miner's sum over its rainflow cycles. It passes the design curve at 1. None for a base.
        fatigue_capacity: The amplitude at which one cycle gives an index of 1, in rad.
        fatigue_standing: What backs that capacity: ``"recalled"``, ``"assumed"``, ``"lower bound"`` or ``"given"``.
        z: In a building, its height in mm; ``x`` and ``y`` are then in plan. Otherwise None.
        fatigue_index_by_tests: Miner's sum on the test curve, by which it breaks if ``fracture`` is true.
        other_plane: In a building's column, the same hinge's ``SpringHistory`` in its other plane, unless it turns
            further there. Ductility, η and fatigue are then of both planes together. Otherwise None.
        failed_at: The index of the point at which it failed, if it did. It then turns freely, which does not count
            in its ductility, η or fatigue.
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
    fatigue_index: float | None = None
    fatigue_capacity: float | None = field(default=None, repr=False)
    fatigue_standing: FatigueStanding | None = None
    z: float | None = None
    fatigue_index_by_tests: float | None = None
    other_plane: "SpringHistory | None" = field(default=None, repr=False)
    failed_at: int | None = None

    @property
    def ductility(self) -> float:
        """The ductility is the largest rotation over the yield rotation, or yield moment over stiffness."""
        rotations = np.array([relative_rotation(each) for each in planes_of(self)])
        return float(np.linalg.norm(rotations[:, intact(self)], axis=0).max())

    @property
    def cumulative_plastic_ratio(self) -> float:
        """The ratio η is all the plastic rotation, both ways, over the yield rotation."""
        plastic = [
            (each.rotation * each.stiffness - each.moment) / np.mean(each.yield_moment) for each in planes_of(self)
        ]
        return float(np.linalg.norm(np.diff(plastic, prepend=0)[:, intact(self, 0)], axis=0).sum())


def intact(spring: SpringHistory, beyond: int = 1) -> slice:
    """Return a spring's points up to any failure. With ``beyond`` = 0 that one, which has no moment, is left out."""
    return slice(None if spring.failed_at is None else spring.failed_at + beyond)


def planes_of(spring: SpringHistory) -> list[SpringHistory]:
    """Return the spring, and any other plane that counts with it."""
    return [spring, spring.other_plane] if spring.other_plane else [spring]


def relative_rotation(spring: SpringHistory) -> Array:
    """Return a spring's rotation over its yield rotation on that side, at each recorded point."""
    positive, negative = spring.yield_moment
    return np.asarray(spring.rotation * spring.stiffness / np.where(spring.rotation > 0, positive, negative))


def yield_moments(spring: SpringHistory) -> Array:
    """Return the yield moment on the side on which a spring is loaded, at each recorded point."""
    positive, negative = spring.yield_moment
    return np.where(spring.moment > 0, positive, negative)


def dissipated(deformation: Array, force: Array, stiffness: float) -> float:
    """Return the work that was done on a spring, less the energy that it still stores."""
    stored = (force[-1] ** 2 - force[0] ** 2) / (2 * stiffness)
    return float(work_done(deformation, force)[-1] - stored)


class SpringResponse(NamedTuple):
    """A ``SpringResponse`` is a spring's history, with what the results need to judge it."""

    spring: FrameSpring
    history: SpringHistory
    name_in_run: str
    """The driver knows it by this name. A hinge that bends both ways has one name for its two springs."""
    endurance: Endurance | None
    fatigue_points: Sequence[tuple[float, ...]] = ((1.0,),)
    """At each point where fatigue is counted, these are the factors on the rotations of its ``planes_of``."""
    tells_events: bool = True
    """What happens to a hinge that bends both ways is told under the name of one of its springs."""
    axial_share: Array | None = None
    """A calibrated column's axial force leaves it this share of its strength, at each point."""


def response_from(
    spring: FrameSpring,
    rotation: Array,
    moment: Array,
    chord_rotation: Array | None = None,
    energy: float | None = None,
) -> SpringResponse:
    """Return a spring's response. A member's end adds its chord rotation, and one of fibres its dissipated energy."""
    stiffness = spring.law.stiffness
    x, y, z = spring.nodes[0].line.located(*spring.place)
    if energy is None:
        energy = dissipated(rotation, moment, stiffness)
    history = SpringHistory(
        spring.name, spring.kind, x, y, rotation, moment, stiffness, spring.strength[:], energy, chord_rotation, z=z
    )
    return SpringResponse(spring, history, spring.name, spring.endurance)
