"""What an analysis gives, in kN, kN·m, rad, mm and s. A result holds no OpenSees state."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from ...springs._joint import KINDS, Kind
from ...springs._parts import Array, Cycle, cycles, skeleton
from .._description import Model
from .._design import FrameDesign

# A residual drift is a mean over this many first periods. It is at rest if that moves by less than this share
# of itself, or this many rad, in half a period.
_PERIODS_AT_REST, _REST_SHARE, _REST_DRIFT = 2, 0.05, 1e-4


@dataclass(frozen=True)
class SpringHistory:
    """A connection, a panel or a member's end, at (``x``, ``y``).

    Sagging is positive in beams and connections. A panel's rotation is its shear distortion, and its moment is its
    shear times its height. A member end's rotation is its hinge's: the plastic rotation plus moment over stiffness.
    """

    name: str
    kind: Kind
    x: float
    y: float
    rotation: Array
    moment: Array
    stiffness: float
    yield_moment: tuple[float, float]
    dissipated: float
    chord_rotation: Array | None = None
    """A member end's turn in bending against the line between its two ends. That is ``rotation`` only while the
    member's two end moments are equal and opposite, or one end is a pin."""


@dataclass(frozen=True)
class Yielding:
    """A spring reaching its yield moment, between the recorded points ``index`` − 1 and ``index``."""

    name: str
    kind: Kind
    drift: float
    shear: float
    index: int


@dataclass(frozen=True)
class Failure:
    """A deteriorating spring losing all its strength, in the step that ends at the recorded point ``index``."""

    name: str
    kind: Kind
    cause: str
    drift: float
    shear: float
    time: float | None
    index: int

    @property
    def when(self) -> str:
        return f"R = {self.drift:.5f} rad" if self.time is None else f"{self.time:g} s"


@dataclass(frozen=True)
class Result:
    design: FrameDesign
    status: Literal["completed", "stopped"]
    reason: str
    collapsed: bool
    warnings: tuple[str, ...]
    drift: Array
    """R, measured from where gravity left the frame."""
    shear: Array
    """Q."""
    time: Array | None
    initial_stiffness: float | None
    springs: tuple[SpringHistory, ...]
    yielding: tuple[Yielding, ...]
    """In order."""
    drift_parts: dict[Kind, Array]
    """A cruciform's R, split by virtual work. Empty for a multi-storey frame."""
    storey_drift: Array
    """A row for each recorded point and a column for each storey. No columns for a cruciform."""
    storey_shear: Array
    periods: tuple[float, ...]
    mode_shapes: Array
    recovered_steps: int
    engine_version: str
    _joint_sway: Array
    failures: tuple[Failure, ...] = ()
    """In order."""
    _load_sway: Array | None = None
    _still_from: float = 0.0

    @property
    def model(self) -> Model:
        return self.design.model

    def spring(self, name: str) -> SpringHistory:
        for spring in self.springs:
            if spring.name == name:
                return spring
        raise KeyError(f"no spring is called {name!r}; the first are {[s.name for s in self.springs[:8]]}")

    @property
    def peak_shear(self) -> tuple[float, float]:
        """The largest Q and the smallest, which is negative or zero."""
        return float(self.shear.max()), float(self.shear.min())

    @property
    def dissipated(self) -> dict[Kind, float]:
        return {kind: sum((s.dissipated for s in self.springs if s.kind == kind), 0.0) for kind in KINDS}

    @property
    def skeleton(self) -> tuple[Array, Array]:
        return skeleton(self.drift, self.shear) if len(self.drift) > 1 else (self.drift, self.shear)

    @cached_property
    def cycles(self) -> list[Cycle]:
        """The loops of a cyclic protocol. Energy is the work of the lateral forces, in kN·m."""
        if self._load_sway is None or not self.initial_stiffness:
            return []
        stiffness = self.initial_stiffness * self.drift[1] / self._load_sway[1]
        return cycles(self.drift, self.shear, stiffness, work_through=self._load_sway)

    @property
    def residual_drift(self) -> Array | None:
        """Each storey's drift once a time history has come to rest, or where a cyclic run last passed Q = 0."""
        if self.status != "completed":
            return None
        if self.time is not None:
            return self._drift_at_rest(self.time)
        crossings = np.flatnonzero(self.shear[1:-1] * self.shear[2:] < 0) + 1
        if not len(crossings):
            return None
        i = crossings[-1]
        share = self.shear[i] / (self.shear[i] - self.shear[i + 1])
        return np.asarray((1 - share) * self.storey_drift[i] + share * self.storey_drift[i + 1])

    def _drift_at_rest(self, time: Array) -> Array | None:
        """The centre of the last swings, if the ground is still and that centre has stopped moving."""
        span = _PERIODS_AT_REST * self.periods[0]
        if time[-1] - span < self._still_from:
            return None

        def centre(end: float) -> Array:
            last = (end - span <= time) & (time <= end)
            return np.asarray(np.average(self.storey_drift[last], axis=0, weights=np.hanning(last.sum() + 2)[1:-1]))

        now, before = centre(time[-1]), centre(time[-1] - self.periods[0] / 2)
        return now if np.abs(now - before).max() <= max(_REST_SHARE * np.abs(now).max(), _REST_DRIFT) else None
