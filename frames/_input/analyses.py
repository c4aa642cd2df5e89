"""An analysis says what to do with a frame, and a protocol says which drifts it passes through."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import atan2, ceil, cos, radians, sin
from typing import Annotated, Any, Literal, Self, get_args

import numpy as np
from pydantic import BeforeValidator, model_validator

from ...springs._core import (
    DEGREES,
    DRIFT,
    SIGNED_DRIFT,
    TIME_STEP,
    Description,
    Drift,
    InputError,
    Measure,
    by_type,
    one_or_list,
    suggest,
    whole_number,
)
from .motion import GroundMotion, ScaleTo
from .protocols import Protocol, named_protocol

MAX_STEPS = 500_000
LARGEST_PEAK = 0.4
STEP_ROUNDING = 1e-9
"""A count of steps this far above a whole number is that number."""

_USUAL_MAX_DRIFT = 0.05
_USUAL_INCREMENT = 0.01
_USUAL_CYCLES = 2
_LEGS_IN_A_CYCLE = 4
# Forces whose sum is under this share of their sizes' give no base shear to speak of.
_NO_SHEAR = 1e-3
# Each way to give a protocol, and the keys that it leaves no room for.
_EXCLUDES = {
    "peaks": ("amplitudes", "max_drift", "increment", "cycles", "protocol"),
    "amplitudes": ("max_drift", "increment", "protocol"),
    "protocol": ("increment", "cycles"),
}

_NamedPattern = Literal["triangular", "uniform", "first_mode", "ai"]
Pattern = _NamedPattern | tuple[float, ...]
_PEAK = replace(SIGNED_DRIFT, low=-LARGEST_PEAK, high=LARGEST_PEAK)
_Seconds = Annotated[float, BeforeValidator(TIME_STEP)]
_Path = Annotated[str, BeforeValidator(lambda path: str(path) if hasattr(path, "__fspath__") else path)]
_Degrees = Annotated[float, BeforeValidator(DEGREES)]
_Scale = Annotated[float, BeforeValidator(Measure("", -1e4, 1e4))]
# A cosine keeps this many decimals, so that the one of 90° is 0.
_COSINE_DECIMALS = 15


def _pattern(value: Any) -> Any:
    names = get_args(_NamedPattern)
    if isinstance(value, str) and value in names:
        return value
    if isinstance(value, str) or not isinstance(value, Sequence | np.ndarray):
        raise InputError(f"{suggest(value, names)}; or give a list of the floors' forces, from the lowest")
    forces = tuple(map(Measure("", -1e9, 1e9), value))
    if sum(forces) <= _NO_SHEAR * sum(map(abs, forces)):
        raise InputError("the forces must add up to more than zero; a negative drift pushes to the left")
    return forces


class _Static(Description):
    step: Drift = 0.0005
    pattern: Annotated[Pattern, BeforeValidator(_pattern)] = "triangular"
    direction: _Degrees | None = None


class Pushover(_Static):
    """A ``Pushover`` pushes the frame once, to a drift.

    Args:
        max_drift: In rad; a negative one pushes to the left. Default 0.05.
        step: The largest drift between recorded points, in rad. Default 0.0005.
        pattern: The floors' forces: ``"triangular"``, the default, ``"uniform"``, ``"first_mode"`` or ``"ai"``; or
            a list of your own from the lowest floor, to any scale.
        direction: The direction of a building's push, in deg from x towards y. By default along x.
    """

    type: Literal["pushover"] = "pushover"
    max_drift: Annotated[float, BeforeValidator(SIGNED_DRIFT)] = 0.05

    @model_validator(mode="after")
    def _check(self) -> Self:
        if abs(self.max_drift) < DRIFT.low:
            raise InputError("the frame would not move; give a drift such as 0.04", "max_drift", self.max_drift)
        _check_length(self)
        return self


class Cyclic(_Static):
    """A ``Cyclic`` analysis grows to ``max_drift``, or cycles at ``amplitudes``, or passes through ``peaks``.

    Args:
        max_drift: The last amplitude, in rad. By default 0.05.
        increment: From one amplitude to the next, in rad. By default 0.01.
        cycles: How many at each amplitude: one count, or a list. By default 2.
        amplitudes: A list in rad, in place of ``max_drift`` and ``increment``. By default none.
        peaks: A list of signed drifts to pass through, in rad, in place of all four above. By default none.
        protocol: ``"aisc341"`` or ``"fema461"``, up to ``max_drift``. By default none.
        step: The largest drift between recorded points, in rad. Default 0.0005.
        pattern: The floors' forces: ``"triangular"``, the default, ``"uniform"``, ``"first_mode"`` or ``"ai"``; or
            a list of your own from the lowest floor, to any scale.
        direction: The direction of a building's push, in deg from x towards y. By default along x.
    """

    type: Literal["cyclic"] = "cyclic"
    max_drift: Drift | None = None
    increment: Drift | None = None
    cycles: Annotated[int | tuple[int, ...], one_or_list(whole_number(1, 1000))] | None = None
    amplitudes: Annotated[float | tuple[float, ...], one_or_list(DRIFT)] | None = None
    peaks: Annotated[float | tuple[float, ...], one_or_list(_PEAK)] | None = None
    protocol: Protocol | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        for key, others in _EXCLUDES.items():
            for other in others:
                if getattr(self, key) is not None and getattr(self, other) is not None:
                    raise InputError(f"{key} sets the protocol already; remove one", other, getattr(self, other))
        _check_length(self)
        return self


class Modal(Description):
    """A ``Modal`` analysis finds the periods and mode shapes under gravity load.

    Args:
        modes: How many sway modes; there is at most one for each storey, and in a building three. Default 3.
    """

    type: Literal["modal"] = "modal"
    modes: Annotated[int, BeforeValidator(whole_number(1, 100))] = 3


class TimeHistory(Description):
    """A ``TimeHistory`` applies a ground motion, and then lets the frame vibrate freely.

    Args:
        record: The motion's file, or ``"synthetic"`` for the bundled one.
        scale: A factor on the accelerations. Default 1.
        scale_to: A ``ScaleTo``, which sets that factor; a ``scale`` of −1 then reverses the record. By default none.
        unit: ``"g"``, ``"gal"``, ``"m/s2"`` or ``"mm/s2"``. By default the file's own.
        dt: The record's step, in s. By default the file's own.
        column: The component's name or its number from 1; or ``"all"`` for values that run on from line to line.
            By default the only one.
        encoding: The file's encoding, such as ``"cp932"``. By default it is detected.
        damping: Rayleigh damping in sway modes 1 and 3, as a share of critical. Default 0.02.
        time_step: The analysis's step, in s. By default it is chosen from the record's and the frame's periods.
        free_vibration: After the record, in s. Default 10.
        collapse_drift: The storey drift that counts as collapse, in rad. Default 0.1.
        record_y: For a building, the file of a second component, along y. It is read with the same ``unit``, ``dt``
            and ``encoding``. By default none, or ``record`` if ``column_y`` is given.
        column_y: That component's name or number. By default the only one of ``record_y``.
        scale_y: A further factor on that component alone, after ``scale`` or ``scale_to``. By default 1.
        direction: By which both components are turned, in deg from x towards y. By default they are not.
    """

    type: Literal["time_history"] = "time_history"
    record: _Path
    scale: _Scale = 1.0
    scale_to: ScaleTo | None = None
    unit: Literal["g", "gal", "m/s2", "mm/s2"] | None = None
    dt: _Seconds | None = None
    column: str | int | None = None
    encoding: str | None = None
    damping: Annotated[float, BeforeValidator(Measure("", 0, 0.3, if_large="it is a ratio, so 2 % is 0.02"))] = 0.02
    time_step: _Seconds | None = None
    free_vibration: Annotated[float, BeforeValidator(Measure("s", 0, 600))] = 10.0
    collapse_drift: Drift = 0.1
    record_y: _Path | None = None
    column_y: str | int | None = None
    scale_y: _Scale | None = None
    direction: _Degrees | None = None

    @model_validator(mode="after")
    def _check_one_scale(self) -> Self:
        if self.scale_to and abs(self.scale) != 1:
            raise InputError("scale_to sets the scale already; remove one", "scale", self.scale)
        return self


AnyAnalysis = Annotated[Cyclic | Pushover | Modal | TimeHistory, by_type(Cyclic, Pushover, Modal, TimeHistory)]


def heading_of(analysis: Cyclic | Pushover | Modal | TimeHistory) -> tuple[float, float]:
    """Return the unit vector in plan along which Q and R are taken."""
    angle = radians(getattr(analysis, "direction", None) or 0)
    return round(cos(angle), _COSINE_DECIMALS), round(sin(angle), _COSINE_DECIMALS)


def share_across(analysis: Cyclic | Pushover | Modal | TimeHistory, motion: GroundMotion | None) -> float:
    """Return the lesser of the sways along x and y over the greater. Two components can point anywhere, and give 1."""
    if isinstance(analysis, TimeHistory) and analysis.scale_y != 0:
        is_named = analysis.record_y is not None or analysis.column_y is not None
        if motion.acceleration_y is not None if motion else is_named:
            return 1.0
    lesser, greater = sorted(map(abs, heading_of(analysis)))
    return round(lesser / greater, _COSINE_DECIMALS - 3)


def strongest_heading(analysis: Cyclic | Pushover | Modal | TimeHistory, motion: GroundMotion | None) -> float:
    """Return the angle of the loading in plan, in rad. For two components it is that of their principal axis."""
    cos, sin = heading_of(analysis)
    if not (isinstance(analysis, TimeHistory) and motion and motion.acceleration_y is not None):
        return atan2(sin, cos)
    first = motion.acceleration
    second = motion.acceleration_y * (1 if analysis.scale_y is None else analysis.scale_y)
    return atan2(sin, cos) + atan2(2 * first @ second, first @ first - second @ second) / 2


def legs(analysis: Cyclic | Pushover) -> list[tuple[float, int]]:
    """Return each drift to land on, zero crossings included, with the number of equal steps that lead there."""
    stops = [0.0]
    for peak in _peaks(analysis):
        if peak * stops[-1] < 0:
            stops.append(0.0)
        if peak != stops[-1]:
            stops.append(peak)
    return [(end, max(ceil(abs(end - start) / analysis.step - STEP_ROUNDING), 1)) for start, end in pairwise(stops)]


def step_count(analysis: Cyclic | Pushover) -> int:
    """Count the steps of the whole protocol."""
    return sum(count for _, count in legs(analysis))


def _peaks(analysis: Cyclic | Pushover) -> list[float]:
    if isinstance(analysis, Pushover):
        return [analysis.max_drift]
    if analysis.peaks is not None:
        return _listed(analysis.peaks)
    if analysis.protocol:
        levels = named_protocol(analysis.protocol, analysis.max_drift or _USUAL_MAX_DRIFT)
    else:
        amplitudes = _amplitudes(analysis)
        levels = list(zip(amplitudes, _cycle_counts(analysis, len(amplitudes)), strict=True))
    peaks = []
    for amplitude, count in levels:
        peaks += [amplitude, -amplitude] * count
    return [*peaks, 0.0]


def _amplitudes(analysis: Cyclic) -> list[float]:
    if analysis.amplitudes is not None:
        return _listed(analysis.amplitudes)
    last = analysis.max_drift or _USUAL_MAX_DRIFT
    increment = analysis.increment or _USUAL_INCREMENT
    levels = ceil(last / increment - STEP_ROUNDING)
    # Rounded, so that three times 0.01 is 0.03.
    return [min(round(level * increment, 12), last) for level in range(1, levels + 1)]


def _cycle_counts(analysis: Cyclic, amplitudes: int) -> tuple[int, ...]:
    counts = analysis.cycles or _USUAL_CYCLES
    if not isinstance(counts, tuple):
        counts = (counts,) * amplitudes
    if len(counts) != amplitudes:
        raise InputError(f"give one count, or one for each of the {amplitudes} amplitudes", "cycles", counts)
    if _LEGS_IN_A_CYCLE * sum(counts) > MAX_STEPS:
        raise InputError(f"that makes over {MAX_STEPS:,} steps; give fewer cycles", "cycles", sum(counts))
    return counts


def _listed(drifts: float | tuple[float, ...]) -> list[float]:
    return list(drifts) if isinstance(drifts, tuple) else [drifts]


def _check_length(analysis: Cyclic | Pushover) -> None:
    steps = step_count(analysis)
    if not steps:
        raise InputError("the frame would not move; give a drift other than 0")
    if steps > MAX_STEPS:
        remedy = f"that makes {steps:,} steps, over the limit of {MAX_STEPS:,}; give a larger step or fewer cycles"
        raise InputError(remedy, "step", analysis.step)
