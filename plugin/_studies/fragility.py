"""A lognormal fragility curve is fitted to what is known of each record's collapse intensity."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, stats

from ...springs._core import Array, InputError

SAME_LEVEL = 1e-3
"""Intensities within this share differ only by rounding, as 1 g and 9.81 m/s² do."""

_CONFIDENCE = 0.9
# The median's range is looked for up to this factor from the fit.
_WIDEST = 1e3
# A fit with a larger β has found no rise of the risk with the intensity.
_LARGEST_DISPERSION = 5.0
_LEAST_DISPERSION = 1e-4
# If one intensity suits every record within this share, the likelihood is flat and β follows from the grid alone.
_LEAST_SPREAD = 0.01
# A curve is refuted by a record that it expects in under this share of all studies of as many records.
_ABSURD = 1e-4


@dataclass(frozen=True)
class Fragility:
    """The probability of collapse at an intensity x is Φ(ln(x/median)/dispersion).

    Attributes:
        median: The median collapse intensity, in the intensities' unit.
        dispersion: β, the standard deviation of ln x. It is that between the records, and of nothing else.
        median_range: The median's 90 % confidence interval, by the profile likelihood. None where it is unbounded.
    """

    median: float
    dispersion: float
    median_range: tuple[float | None, float | None]

    def probability(self, intensity: ArrayLike) -> Array:
        """Return the probability of collapse.

        Args:
            intensity: One intensity, or an array of them.
        """
        return np.asarray(stats.lognorm.cdf(np.asarray(intensity, dtype=float), self.dispersion, scale=self.median))


def fit_fragility(stood: Iterable[float], collapsed: Iterable[float | None]) -> Fragility:
    """Fit a fragility curve by maximum likelihood. Each record collapses somewhere between its two intensities.

    Args:
        stood: For each record, the highest intensity below its first collapse at which the frame stood; 0 if none.
        collapsed: For each, the lowest at which it collapsed; None if it never did. The same as ``stood`` if that is
            known exactly.
    """
    low = np.array(list(stood), dtype=float)
    high = np.array([math.inf if value is None else value for value in collapsed], dtype=float)
    in_order = low.shape == high.shape and np.all(low <= high * (1 + SAME_LEVEL))
    if not (in_order and np.all((low >= 0) & (low < math.inf) & (high > 0))):
        raise InputError("give one for each record, and none below its entry in stood, which is 0 or more", "collapsed")
    # Between two intensities of one level, the probability would be lost in rounding.
    low = np.where(high <= low * (1 + SAME_LEVEL), high, low)
    _require_a_spread(low, high)
    with np.errstate(divide="ignore"):
        bounds = np.log([low, high])
    finite = bounds[np.isfinite(bounds)]
    start = [float(finite.mean()), math.log(finite.std())]

    def cost(point: Array) -> float:
        return _cost(bounds, *point.tolist())

    # SciPy's own first steps are a share of the start, which is nothing where the intensities are near 1.
    simplex = np.array(start) + np.array([[0, 0], [finite.std(), 0], [0, 1]])
    found = optimize.minimize(cost, start, method="Nelder-Mead", tol=1e-8, options={"initial_simplex": simplex})
    centre, log_dispersion = found.x
    if log_dispersion > math.log(_LARGEST_DISPERSION):
        raise InputError("collapse does not grow likelier with the intensity; run every record at more intensities")
    _require_no_outlier(bounds, centre, math.exp(log_dispersion))
    lowest, highest = (_end_of_range(bounds, centre, found.fun, side) for side in (-1, 1))
    return Fragility(math.exp(centre), math.exp(log_dispersion), (lowest, highest))


def _require_a_spread(low: Array, high: Array) -> None:
    """Refuse records that one intensity would all suit, since the likelihood then has no peak."""
    if not np.isfinite(high).any():
        raise InputError("no record collapsed; add higher intensities")
    if not low.any():
        raise InputError("no record stood at any intensity; add lower ones")
    if low.max() <= high.min() * (1 + _LEAST_SPREAD):
        raise InputError("one collapse intensity would suit every record; add records, or intensities between these")


def _require_no_outlier(bounds: Array, centre: float, dispersion: float) -> None:
    """Refuse a curve that many agreeing records have narrowed until it all but rules out what another one did."""
    low, high = bounds
    for outcome, at, side in (("collapsed", high.min(), 1), ("stood", low.max(), -1)):
        chance = stats.norm.cdf(side * (at - centre) / dispersion)
        if chance * len(low) < _ABSURD:
            raise InputError(
                f"the frame {outcome} at {math.exp(at):.4g} under one record, to which the best lognormal curve gives "
                f"a chance of {chance:.0e}; check that run, or add records"
            )


def _cost(bounds: Array, centre: float, log_dispersion: float) -> float:
    """Return minus the log-likelihood. ``bounds`` has the logarithms of each record's two intensities."""
    low, high = (bounds - centre) / math.exp(log_dispersion)
    exact = low == high
    # An interval in the upper tail is mirrored into the lower one, where it keeps its precision.
    low, high = np.where(low > 0, [-high, -low], [low, high])
    below_high = stats.norm.logcdf(high[~exact])
    within = below_high + np.log1p(-np.exp(stats.norm.logcdf(low[~exact]) - below_high))
    return -float(within.sum() + (stats.norm.logpdf(low[exact]) - log_dispersion).sum())


def _end_of_range(bounds: Array, centre: float, least_cost: float, side: int) -> float | None:
    limit = least_cost + stats.chi2.ppf(_CONFIDENCE, 1) / 2
    dispersions = (math.log(_LEAST_DISPERSION), math.log(_WIDEST))

    def excess(at: float) -> float:
        best = optimize.minimize_scalar(lambda spread: _cost(bounds, at, spread), bounds=dispersions, method="bounded")
        return float(best.fun - limit)

    far = centre + side * math.log(_WIDEST)
    return math.exp(optimize.brentq(excess, centre, far, xtol=1e-6)) if excess(far) > 0 else None
