"""A result tells of these events: a spring yields, fails, reaches its final state or passes a fatigue curve."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from ...springs._core import Array
from ...springs._joint import Kind
from .._analysis import Mode


@dataclass(frozen=True)
class Yielding:
    """In a ``Yielding``, a spring reaches its yield moment.

    Attributes:
        name: The spring's name.
        kind: ``"beam"``, ``"connection"``, ``"panel"``, ``"column"`` or ``"base"``.
        drift: R then, in rad.
        shear: Q then, in kN.
        index: The index of the first recorded point at or after it.
    """

    name: str
    kind: Kind
    drift: float
    shear: float
    index: int


@dataclass(frozen=True)
class Failure:
    """In a ``Failure``, a spring loses all its strength.

    Attributes:
        name: The spring's name.
        kind: ``"beam"``, ``"connection"``, ``"panel"``, ``"column"`` or ``"base"``.
        cause: It reached its ultimate rotation, used up its energy capacity, or fractured.
        drift: R at the end of that step, in rad.
        shear: Q there, in kN.
        time: In s; None but in a time history.
        index: The index of that recorded point.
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
        """This gives its time or its drift, in words."""
        return _when(self.drift, self.time)


@dataclass(frozen=True)
class FinalState(Failure):
    """In a ``FinalState``, a spring loses a fifth of its strength, or fractures.

    Attributes:
        name: The spring's name.
        kind: ``"beam"``, ``"connection"``, ``"panel"``, ``"column"`` or ``"base"``.
        cause: In words, such as ``"lost a fifth of its strength by local buckling"``.
        drift: R at the end of that step, in rad.
        shear: Q there, in kN.
        time: In s; None but in a time history.
        index: The index of that recorded point.
        largest_drift: The size of the largest R up to then, in rad.
        mode: ``"buckling"``, ``"fracture"`` or ``"strength_loss"``.
    """

    largest_drift: float

    @property
    def when(self) -> str:
        """This gives its time or its drift in words, and the largest drift before it if that was more."""
        return _when(self.drift, self.time, self.largest_drift)


@dataclass(frozen=True)
class FatigueCrossing:
    """In a ``FatigueCrossing``, a spring's fatigue index reaches 1 on a curve. That does not predict its fracture.

    Attributes:
        name: The spring's name.
        kind: ``"beam"``, ``"connection"``, ``"panel"`` or ``"column"``.
        curve: ``"design"``, ``"test"``, or ``"given"`` for one of your own.
        drift: R at the end of that step, in rad.
        shear: Q there, in kN.
        time: In s; None but in a time history.
        index: The index of that recorded point.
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
        """This gives its time or its drift in words, and the largest drift before it if that was more."""
        return _when(self.drift, self.time, self.largest_drift)


def order_of(event: Failure) -> tuple[int, str, str]:
    """Order events. Those of one step do not go by their places, so that a frame's mirror ends as it does."""
    return event.index, event.mode, event.kind


def _when(drift: float, time: float | None, largest_drift: float = 0.0) -> str:
    earlier = f", after R had reached {largest_drift:.4f}" if largest_drift > abs(drift) else ""
    return (f"R = {drift:.5f} rad" if time is None else f"{time:g} s") + earlier


class Response(NamedTuple):
    """A ``Response`` holds the frame's R, Q and any time, at each recorded point."""

    drift: Array
    shear: Array
    time: Array | None

    def at(self, index: int) -> tuple[float, float, float | None, int]:
        """Return R, Q, the time and the index, as an event takes them."""
        time = None if self.time is None else float(self.time[index])
        return float(self.drift[index]), float(self.shear[index]), time, index

    def largest_drift(self, index: int) -> float:
        return float(np.abs(self.drift[: index + 1]).max())


def and_more(names: list[str]) -> str:
    """Name the first of them, and say how many others there are."""
    return f"{names[0]} (and {len(names) - 1} more)" if len(names) > 1 else names[0]
