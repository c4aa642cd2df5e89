"""What an analysis gives, in kN, kN·m, rad, mm and s. A result holds no OpenSees state."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from ..springs import Cycle, cycles, skeleton
from ..springs._curves import Array
from ..springs._hierarchy import KINDS, Kind
from ._analyses import TimeHistory
from ._design import FrameDesign
from ._model import Model


@dataclass(frozen=True)
class SpringHistory:
    """A connection, a panel or a member's end, at (``x``, ``y``).

    Sagging is positive in beams and connections. A member end's rotation is its chord rotation in bending.
    A panel's is its shear distortion, and its moment is its shear times its height.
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


@dataclass(frozen=True)
class Yielding:
    """A spring reaching its yield moment, between the recorded points ``index`` − 1 and ``index``."""

    name: str
    kind: Kind
    drift: float
    shear: float
    index: int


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
        """The loops of a cyclic protocol. Energy is the area of the Q–R loop times the height, in kN·m."""
        if self.time is not None or not self.initial_stiffness or len(self.drift) < 2:
            return []
        height = self.design._layout.height / 1e3
        return [replace(c, energy=c.energy * height) for c in cycles(self.drift, self.shear, self.initial_stiffness)]

    @property
    def residual_drift(self) -> Array | None:
        """Each storey's drift once unloaded: the mean of a time history's last two periods, or at the last Q = 0."""
        if self.status != "completed":
            return None
        if self.time is not None and isinstance(self.model.analysis, TimeHistory):
            last = self.time >= self.time[-1] - 2 * self.periods[0]
            return np.asarray(np.average(self.storey_drift[last], axis=0, weights=np.hanning(last.sum() + 2)[1:-1]))
        crossings = np.flatnonzero(self.shear[1:-1] * self.shear[2:] < 0) + 1
        if not len(crossings):
            return None
        i = crossings[-1]
        share = self.shear[i] / (self.shear[i] - self.shear[i + 1])
        return np.asarray((1 - share) * self.storey_drift[i] + share * self.storey_drift[i + 1])
