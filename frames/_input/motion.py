"""A ground motion is measured by its intensity, and scaled to one. Units: m and s."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from math import ceil, isclose, pi, prod
from typing import Annotated, Self

import numpy as np
from pydantic import BeforeValidator, model_validator

from ...springs._core import TIME_STEP, Array, Description, InputError, Measure

SPECTRAL_DAMPING = 0.05
# An oscillator is followed at this many points in each period, which finds its peak within 0.3 %.
_POINTS_IN_A_PERIOD = 40
_MOST_SUBSTEPS = 20
_SAME_STEP = 1e-6

_PERIOD = Measure("s", 0.01, 100)
_DAMPING = Measure("", 0, 0.5, if_large="it is a ratio, so 5 % is 0.05")
_IN_GAL = 'bare accelerations are in m/s², so write other units out, as "400 gal" or "0.4 g"'
_ACCELERATION = Measure("m/s^2", 1e-4, 100, if_large=_IN_GAL)
_SPECTRAL = Measure("m/s^2", 1e-4, 200, if_large=_IN_GAL)
_VELOCITY = Measure("m/s", 1e-5, 10, if_large='bare velocities are in m/s, so write other units out, as "50 cm/s"')


@dataclass(frozen=True)
class GroundMotion:
    """A ``GroundMotion`` is a horizontal component of the ground's acceleration. A building's may have a second.

    ``velocity``, ``pga``, ``pgv`` and ``spectrum`` are the first one's.

    Args:
        acceleration: In m/s², from time 0.
        dt: The time between its values, in s.
        name: What a report calls it. By default none; a motion that is read takes its file's.
        acceleration_y: The second component, at the same step. The shorter one is filled up with zeros. By default
            none.
    """

    acceleration: Array
    dt: float
    name: str = ""
    acceleration_y: Array | None = None

    def __post_init__(self) -> None:
        keys = ["acceleration"] if self.acceleration_y is None else ["acceleration", "acceleration_y"]
        given = {key: np.asarray(getattr(self, key), dtype=float) for key in keys}
        for key, values in given.items():
            if values.ndim != 1 or len(values) < 2 or not np.isfinite(values).all():
                raise InputError("give a list of at least two finite accelerations", key)
        for key, values in given.items():
            object.__setattr__(self, key, np.pad(values, (0, max(map(len, given.values())) - len(values))))
        object.__setattr__(self, "dt", TIME_STEP.argument("dt", self.dt))

    @property
    def velocity(self) -> Array:
        """The velocity is in m/s, by the trapezoidal rule from rest, with no correction of the baseline."""
        return np.cumsum(np.r_[0, self.acceleration[1:] + self.acceleration[:-1]] * self.dt / 2, dtype=np.float64)

    @property
    def pga(self) -> float:
        """The PGA is the peak acceleration, in m/s²."""
        return float(np.abs(self.acceleration).max())

    @property
    def pgv(self) -> float:
        """The PGV is the peak of ``velocity``, in m/s."""
        return float(np.abs(self.velocity).max())

    def spectrum(self, periods: float | Iterable[float], damping: float = SPECTRAL_DAMPING) -> Array:
        """Return the pseudo-acceleration Sa at each period, in m/s²: ω² times an oscillator's largest displacement.

        Args:
            periods: In s, from 0.01 to 100.
            damping: As a share of critical. Default 0.05.
        """
        ratio = _DAMPING.argument("damping", damping)
        listed = np.atleast_1d(periods if np.isscalar(periods) else list(periods)).tolist()  # type: ignore[arg-type]
        return np.array([_pseudo_acceleration(self, _PERIOD.argument("periods", period), ratio) for period in listed])

    def __repr__(self) -> str:
        return f"GroundMotion of {len(self.acceleration):,} points at {self.dt:g} s, with a peak of {self.pga:.4g} m/s²"


def _pseudo_acceleration(motion: GroundMotion, period: float, damping: float) -> float:
    """Return Sa, exactly for a record that is straight between its points. Go on for a period after its end."""
    from scipy import signal  # only now, since it would slow every command down

    substeps = min(ceil(_POINTS_IN_A_PERIOD * motion.dt / period), _MOST_SUBSTEPS)
    ground = np.r_[motion.acceleration, np.zeros(ceil(period / motion.dt))]
    if substeps > 1:
        ground = np.interp(np.arange(len(ground) * substeps) / substeps, np.arange(len(ground)), ground)
    # With ω·t for time, ω²·u is the ground's acceleration through 1/(s² + 2ζs + 1).
    step = 2 * pi / period * motion.dt / substeps
    oscillator = (np.ones(1), np.array([1.0, 2 * damping, 1.0]))
    numerator, denominator, *_ = signal.cont2discrete(oscillator, step, method="foh")
    return float(np.abs(signal.lfilter(np.ravel(numerator), denominator, ground)).max())


class ScaleTo(Description):
    """``ScaleTo`` gives the intensity to which a record is scaled, as one of its first three keys.

    Of two components it is the geometric mean, and both take the same factor.

    Args:
        pga: The peak acceleration, in m/s². By default none.
        pgv: The peak velocity, in m/s. By default none.
        sa: The pseudo-acceleration at 5 % damping, in m/s². By default none.
        period: The period of ``sa``, in s. By default the frame's first period along the shaking, under gravity.
    """

    pga: Annotated[float, BeforeValidator(_ACCELERATION)] | None = None
    pgv: Annotated[float, BeforeValidator(_VELOCITY)] | None = None
    sa: Annotated[float, BeforeValidator(_SPECTRAL)] | None = None
    period: Annotated[float, BeforeValidator(_PERIOD)] | None = None

    @model_validator(mode="after")
    def _check_one(self) -> Self:
        if [self.pga, self.pgv, self.sa].count(None) != 2:
            raise InputError("give one of pga, pgv and sa")
        if self.period and not self.sa:
            raise InputError("it belongs to sa; remove it", "period", self.period)
        return self


def spectral_acceleration(motion: GroundMotion, period: float) -> float:
    """Return Sa at 5 % damping, at any period that a frame may have."""
    return _pseudo_acceleration(motion, period, SPECTRAL_DAMPING)


def components_of(motion: GroundMotion) -> list[GroundMotion]:
    """Return a motion's one or two components, each by itself."""
    if motion.acceleration_y is None:
        return [motion]
    return [GroundMotion(values, motion.dt) for values in (motion.acceleration, motion.acceleration_y)]


def moving_components(motion: GroundMotion) -> list[GroundMotion]:
    """Return the components that are not all zeros, or the first if the ground stands still."""
    components = components_of(motion)
    return [each for each in components if each.pga] or components[:1]


def scaled(motion: GroundMotion, factor: float, factor_y: float | None = None) -> GroundMotion:
    """Return the motion times ``factor``. Any second component takes both factors."""
    on_second = factor if factor_y is None else factor * factor_y
    second = None if motion.acceleration_y is None else on_second * motion.acceleration_y
    return replace(motion, acceleration=factor * motion.acceleration, acceleration_y=second)


def paired(first: GroundMotion, second: GroundMotion) -> GroundMotion:
    """Join two components into one motion."""
    if not isclose(first.dt, second.dt, rel_tol=_SAME_STEP):
        remedy = f"its step is {second.dt:g} s, and the first component's {first.dt:g} s; give two of one record"
        raise InputError(remedy, "analysis.record_y", second.name)
    name = f"{first.name}; and {second.name}" if first.name and second.name else ""
    return GroundMotion(first.acceleration, first.dt, name, second.acceleration)


def intensity_of(motion: GroundMotion, measure: str, period: float) -> float:
    """Return ``"pga"``, ``"pgv"``, or ``"sa"`` at this period. Two components that move give their geometric mean."""
    values = [
        spectral_acceleration(each, period) if measure == "sa" else getattr(each, measure)
        for each in moving_components(motion)
    ]
    return float(prod(values) ** (1 / len(values)))


def factor_to(target: ScaleTo, motion: GroundMotion, first_period: float) -> float:
    """Return the factor by which the motion reaches its target."""
    measure = next(name for name in ("pga", "pgv", "sa") if getattr(target, name))
    return float(getattr(target, measure) / intensity_of(motion, measure, target.period or first_period))
