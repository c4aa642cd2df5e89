"""What a result tells of each spring."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from ...springs._core import Array
from ...springs._hinges import FatigueStanding
from ...springs._joint import Kind
from .._analysis import Mode


@dataclass(frozen=True)
class SpringHistory:
    """A connection, a panel, a base or a member's hinge in a run. Sagging is positive in beams and connections.

    Attributes:
        name: Such as ``"left connection"`` or ``"beam, floor 2, bay 1, left end"``.
        kind: ``"beam"``, ``"connection"``, ``"panel"``, ``"column"`` or ``"base"``.
        x: Its place, in mm.
        y: The same.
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
        fatigue_standing: Of that capacity: ``"recalled"``, ``"assumed"``, ``"lower bound"`` or ``"given"``.
        z: In a building, its height in mm; ``x`` and ``y`` are then in plan. Otherwise None.
        fatigue_index_by_tests: The same sum on the test curve, by which it breaks if ``fracture`` is true.
        other_plane: Of a building's column: the same hinge's ``SpringHistory`` in its other plane, unless it turns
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
        """Its largest rotation over its yield rotation, which is the yield moment over the stiffness."""
        rotations = np.array([relative_rotation(each) for each in planes_of(self)])
        return float(np.linalg.norm(rotations[:, intact(self)], axis=0).max())

    @property
    def cumulative_plastic_ratio(self) -> float:
        """η: all its plastic rotation, both ways, over its yield rotation."""
        plastic = [
            (each.rotation * each.stiffness - each.moment) / np.mean(each.yield_moment) for each in planes_of(self)
        ]
        return float(np.linalg.norm(np.diff(plastic, prepend=0)[:, intact(self, 0)], axis=0).sum())


@dataclass(frozen=True)
class Yielding:
    """A spring reaching its yield moment.

    Attributes:
        name: The spring's.
        kind: ``"beam"``, ``"connection"``, ``"panel"``, ``"column"`` or ``"base"``.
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
    """A spring losing all its strength.

    Attributes:
        name: The spring's.
        kind: ``"beam"``, ``"connection"``, ``"panel"``, ``"column"`` or ``"base"``.
        cause: It reached its ultimate rotation, used up its energy capacity, or fractured.
        drift: R at the end of that step, in rad.
        shear: Q there, in kN.
        time: In s; None but in a time history.
        index: Of that recorded point.
        mode: ``"fracture"`` or ``"strength_loss"``.
    """

    name: str
    kind: Kind
    cause: str
    drift: float
    shear: float
    time: float | None
    index: int
    mode: Mode = field(default="strength_loss", kw_only=True)

    @property
    def when(self) -> str:
        """Its time or its drift, in words."""
        return _when(self.drift, self.time)


@dataclass(frozen=True)
class FinalState(Failure):
    """A spring losing a fifth of its strength, or fracturing.

    Attributes:
        name: The spring's.
        kind: ``"beam"``, ``"connection"``, ``"panel"``, ``"column"`` or ``"base"``.
        cause: In words, such as ``"lost a fifth of its strength by local buckling"``.
        drift: R at the end of that step, in rad.
        shear: Q there, in kN.
        time: In s; None but in a time history.
        index: Of that recorded point.
        largest_drift: The size of the largest R up to then, in rad.
        mode: ``"buckling"``, ``"fracture"`` or ``"strength_loss"``.
    """

    largest_drift: float

    @property
    def when(self) -> str:
        """Its time or its drift, in words; and the largest drift before it, if that was more."""
        return _when(self.drift, self.time, self.largest_drift)


@dataclass(frozen=True)
class FatigueCrossing:
    """A spring's fatigue index reaching 1 on a curve. That is no prediction of its fracture.

    Attributes:
        name: The spring's.
        kind: ``"beam"``, ``"connection"``, ``"panel"`` or ``"column"``.
        curve: ``"design"``, ``"test"``, or ``"given"`` for one of your own.
        drift: R at the end of that step, in rad.
        shear: Q there, in kN.
        time: In s; None but in a time history.
        index: Of that recorded point.
        largest_drift: The size of the largest R up to then, in rad.
    """

    name: str
    kind: Kind
    curve: Literal["design", "test", "given"]
    drift: float
    shear: float
    time: float | None
    index: int
    largest_drift: float

    @property
    def when(self) -> str:
        """Its time or its drift, in words; and the largest drift before it, if that was more."""
        return _when(self.drift, self.time, self.largest_drift)


def order_of(event: Failure) -> tuple[int, str, str]:
    """Those of one step do not go by their places, so that a frame's mirror ends as it does."""
    return event.index, event.mode, event.kind


def _when(drift: float, time: float | None, largest_drift: float = 0.0) -> str:
    earlier = f", after R had reached {largest_drift:.4f}" if largest_drift > abs(drift) else ""
    return (f"R = {drift:.5f} rad" if time is None else f"{time:g} s") + earlier


class Response(NamedTuple):
    """The frame's R, Q and any time, at each recorded point."""

    drift: Array
    shear: Array
    time: Array | None

    def at(self, index: int) -> tuple[float, float, float | None, int]:
        """Those three and the index, as an event takes them."""
        time = None if self.time is None else float(self.time[index])
        return float(self.drift[index]), float(self.shear[index]), time, index

    def largest_drift(self, index: int) -> float:
        return float(np.abs(self.drift[: index + 1]).max())


def intact(spring: SpringHistory, beyond: int = 1) -> slice:
    """Its points up to any failure. With ``beyond`` = 0 that one is left out, where its moment has gone already."""
    return slice(None if spring.failed_at is None else spring.failed_at + beyond)


def planes_of(spring: SpringHistory) -> list[SpringHistory]:
    """The spring, and any other plane that counts with it."""
    return [spring, spring.other_plane] if spring.other_plane else [spring]


def relative_rotation(spring: SpringHistory) -> Array:
    """At each recorded point, its rotation over its yield rotation on that side."""
    positive, negative = spring.yield_moment
    return np.asarray(spring.rotation * spring.stiffness / np.where(spring.rotation > 0, positive, negative))


def yield_moments(spring: SpringHistory) -> Array:
    """At each recorded point, the yield moment on the side on which the spring is loaded."""
    positive, negative = spring.yield_moment
    return np.where(spring.moment > 0, positive, negative)


def and_more(names: list[str]) -> str:
    """The first of them, and how many others there are."""
    return f"{names[0]} (and {len(names) - 1} more)" if len(names) > 1 else names[0]
