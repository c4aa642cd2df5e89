"""A time history takes the factor on its record, and its step, from the frame's periods."""

from math import ceil, sqrt

import numpy as np

from ...springs._core import Array
from .._assembly import Modes, settled
from .._input import STEP_ROUNDING, GroundMotion, TimeHistory, factor_to, heading_of, moving_components, scaled

_LONGEST_STEP = 0.01  # s
# Newmark's rule lengthens a period by (ω·Δt)²/12, and the less the damping, the more that moves a peak. So a period
# has this many steps at the second of the two dampings, and more down to the first.
_STEPS_IN_A_PERIOD = 60
_DAMPINGS = (0.002, 0.02)
# A frame so stiff that it asks for more only follows the ground.
_MOST_IN_A_RECORDS_STEP = 20


def _as_it_acts(analysis: TimeHistory, motion: GroundMotion) -> GroundMotion:
    """Return the motion without any second component that is switched off, which has no part in the intensity."""
    return scaled(motion, 1.0, 0.0) if analysis.scale_y == 0 else motion


def along_axes(analysis: TimeHistory, motion: GroundMotion) -> list[Array]:
    """Return the accelerations along x and along y, before the record's factor."""
    cos, sin = heading_of(analysis)
    first = motion.acceleration
    second = scaled(motion, 1.0, analysis.scale_y).acceleration_y
    if second is None:
        second = np.zeros_like(first)
    return [cos * first - sin * second, sin * first + cos * second]


def _shaken_periods(analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> list[float]:
    """Return the first period along each axis on which the ground moves."""
    pairs = zip(modes.axis_periods, along_axes(analysis, motion), strict=False)
    return [period for period, ground in pairs if ground.any()] or [modes.first_period]


def period_along_the_shaking(analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> float:
    """Return the first period along the shaking. Under two components it is the longer of those along x and y."""
    if len(moving_components(_as_it_acts(analysis, motion))) == 1 and motion.pga:
        return modes.first_period
    return max(_shaken_periods(analysis, motion, modes))


def motion_scale(analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> float:
    """Return the factor on the record."""
    if analysis.scale_to is None:
        return analysis.scale
    period = settled(period_along_the_shaking(analysis, motion, modes))
    return analysis.scale * factor_to(analysis.scale_to, _as_it_acts(analysis, motion), period)


def accurate_step(analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> float:
    """Return the longest time step that keeps a linear oscillator's peak within 2 %."""
    period = settled(min(_shaken_periods(analysis, motion, modes)))
    steps = _STEPS_IN_A_PERIOD * sqrt(_DAMPINGS[1] / np.clip(analysis.damping, *_DAMPINGS))
    return max(period / steps, motion.dt / _MOST_IN_A_RECORDS_STEP)


def step_count_of(analysis: TimeHistory, motion: GroundMotion, dt: float) -> int:
    """Count the steps through the record and the free vibration."""
    duration = (len(motion.acceleration) - 1) * motion.dt + analysis.free_vibration
    return ceil(duration / dt - STEP_ROUNDING)


def time_step(analysis: TimeHistory, motion: GroundMotion, modes: Modes, most_steps: int) -> float:
    """Return the step that is given, or else a whole part of the record's, as fine as is needed and allowed."""
    if analysis.time_step:
        return analysis.time_step
    parts = ceil(motion.dt / min(accurate_step(analysis, motion, modes), _LONGEST_STEP) - STEP_ROUNDING)
    return motion.dt / max(min(parts, most_steps // step_count_of(analysis, motion, motion.dt)), 1)
