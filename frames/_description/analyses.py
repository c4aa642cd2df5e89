"""What to do with a frame: the analyses, and the drifts that a protocol passes through."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import BeforeValidator, model_validator

from ...springs._parts import (
    DRIFT,
    SIGNED_DRIFT,
    TIME_STEP,
    Array,
    Description,
    Drift,
    InputError,
    Measure,
    by_type,
    one_or_list,
    whole_number,
)

MAX_STEPS = 500_000

Pattern = Literal["triangular", "uniform", "first_mode", "ai"]
AccelerationUnit = Literal["g", "gal", "m/s2", "mm/s2"]
_Seconds = Annotated[float, BeforeValidator(TIME_STEP)]


class _Static(Description):
    step: Drift = 0.0005
    pattern: Pattern = "triangular"

    def _peaks(self) -> list[float]:
        raise NotImplementedError

    def _legs(self) -> list[tuple[float, int]]:
        """Each drift to land on, zero crossings included, with the number of equal steps that lead there."""
        stops = [0.0]
        for peak in self._peaks():
            stops += [0.0] if peak * stops[-1] < 0 else []
            stops += [peak] if peak != stops[-1] else []
        return [(b, max(math.ceil(abs(b - a) / self.step - 1e-9), 1)) for a, b in pairwise(stops)]

    def _check_length(self) -> None:
        steps = sum(count for _, count in self._legs())
        if not steps:
            raise InputError("the frame would not move; give a drift other than 0")
        if steps > MAX_STEPS:
            remedy = f"that makes {steps:,} steps, over the limit of {MAX_STEPS:,}; give a larger step or fewer cycles"
            raise InputError(remedy, "step", self.step)


class Pushover(_Static):
    """A push to ``max_drift``; a negative one pushes to the left."""

    type: Literal["pushover"] = "pushover"
    max_drift: Annotated[float, BeforeValidator(SIGNED_DRIFT)] = 0.05

    def _peaks(self) -> list[float]:
        return [self.max_drift]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if abs(self.max_drift) < DRIFT.low:
            raise InputError("the frame would not move; give a drift such as 0.04", "max_drift", self.max_drift)
        self._check_length()
        return self


class Cyclic(_Static):
    """Cycles that grow by ``increment`` to ``max_drift``, or at ``amplitudes``, or through signed ``peaks``."""

    type: Literal["cyclic"] = "cyclic"
    max_drift: Drift | None = None
    increment: Drift | None = None
    cycles: Annotated[int | tuple[int, ...], one_or_list(whole_number(1, 1000))] | None = None
    amplitudes: Annotated[float | tuple[float, ...], one_or_list(DRIFT)] | None = None
    peaks: Annotated[float | tuple[float, ...], one_or_list(SIGNED_DRIFT)] | None = None

    def _peaks(self) -> list[float]:
        if self.peaks is not None:
            return list(self.peaks) if isinstance(self.peaks, tuple) else [self.peaks]
        if self.amplitudes is None:
            top, increment = self.max_drift or 0.05, self.increment or 0.01
            levels = math.ceil(top / increment - 1e-9)
            amplitudes = [min(round(i * increment, 12), top) for i in range(1, levels + 1)]
        else:
            amplitudes = list(self.amplitudes) if isinstance(self.amplitudes, tuple) else [self.amplitudes]
        counts = self.cycles if isinstance(self.cycles, tuple) else (self.cycles or 2,) * len(amplitudes)
        if len(counts) != len(amplitudes):
            raise InputError(f"give one count, or one for each of the {len(amplitudes)} amplitudes", "cycles", counts)
        if 4 * sum(counts) > MAX_STEPS:
            raise InputError(f"that makes over {MAX_STEPS:,} steps; give fewer cycles", "cycles", sum(counts))
        return [*(p for a, n in zip(amplitudes, counts, strict=True) for p in (a, -a) * n), 0.0]

    @model_validator(mode="after")
    def _check(self) -> Self:
        excluded = {
            "peaks": ("amplitudes", "max_drift", "increment", "cycles"),
            "amplitudes": ("max_drift", "increment"),
        }
        for key, others in excluded.items():
            for other in others:
                if getattr(self, key) is not None and getattr(self, other) is not None:
                    raise InputError(f"{key} sets the protocol already; remove one", other, getattr(self, other))
        self._check_length()
        return self


class Modal(Description):
    """Periods and mode shapes under gravity load."""

    type: Literal["modal"] = "modal"
    modes: Annotated[int, BeforeValidator(whole_number(1, 100))] = 3


class TimeHistory(Description):
    """A ground motion, then ``free_vibration`` seconds. ``record`` is a file, or ``"synthetic"``."""

    type: Literal["time_history"] = "time_history"
    record: Annotated[str, BeforeValidator(lambda path: str(path) if hasattr(path, "__fspath__") else path)]
    scale: Annotated[float, BeforeValidator(Measure("", -1e4, 1e4))] = 1.0
    unit: AccelerationUnit | None = None
    dt: _Seconds | None = None
    column: str | int | None = None
    encoding: str | None = None
    damping: Annotated[float, BeforeValidator(Measure("", 0, 0.3, if_large="it is a ratio, so 2 % is 0.02"))] = 0.02
    time_step: _Seconds | None = None
    free_vibration: Annotated[float, BeforeValidator(Measure("s", 0, 600))] = 10.0
    collapse_drift: Drift = 0.1


AnyAnalysis = Annotated[Cyclic | Pushover | Modal | TimeHistory, by_type(Cyclic, Pushover, Modal, TimeHistory)]


@dataclass(frozen=True)
class GroundMotion:
    """Accelerations in m/s², ``dt`` seconds apart."""

    acceleration: Array
    dt: float

    def __post_init__(self) -> None:
        values = np.asarray(self.acceleration, dtype=float)
        if values.ndim != 1 or len(values) < 2 or not np.isfinite(values).all():
            raise InputError("give a list of at least two finite accelerations", "acceleration")
        object.__setattr__(self, "acceleration", values)
        object.__setattr__(self, "dt", TIME_STEP.argument("dt", self.dt))
