"""A search finds the law that follows a curve most closely."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import least_squares
from scipy.stats import qmc

from ...frames._opensees import drive
from ...springs._core import Array
from ...springs._hysteresis import Hysteresis, shaped_law
from .denoise import slope_through_origin


class _Bounds(NamedTuple):
    """``_Bounds`` limits one key. The search is in logarithms, shifted so that a key can reach zero."""

    low: float
    high: float
    shift: float = 0.0


# Stiffness and strength are multiples of the record's own.
_COMMON = {"stiffness": _Bounds(0.3, 4.0), "strength": _Bounds(0.2, 1.5), "hardening": _Bounds(0.0, 0.5, 0.01)}
FITTED_LAWS = {
    "smooth": {
        **_COMMON,
        "sharpness": _Bounds(1.0, 50.0),
        "bauschinger": _Bounds(0.0, 0.95, 1.0),
        "isotropic": _Bounds(0.0, 0.3, 0.02),
    },
    "deteriorating": {
        **_COMMON,
        "plastic_rotation": _Bounds(1e-3, 0.5),
        "post_capping_rotation": _Bounds(0.01, 2.0),
        "energy_capacity": _Bounds(0.05, 200.0),
        "residual": _Bounds(0.02, 0.95, 1.0),
    },
    # Its asymptote keeps its default, since that and the strength would stand for each other.
    "calibrated": {
        "stiffness": _COMMON["stiffness"],
        "strength": _Bounds(0.3, 2.0),
        "elastic_limit": _Bounds(0.2, 0.99, 1.0),
        "sharpness": _Bounds(0.4, 6.0),
        "cyclic_gain": _Bounds(0.0, 0.8, 0.2),
        "buckling_rotation": _Bounds(1e-3, 5.0),
        "decay_rotation": _Bounds(5e-3, 5.0),
        "cyclic_weight": _Bounds(0.0, 1.0, 0.1),
        "residual": _Bounds(0.01, 0.9, 0.3),
        "stiffness_loss": _Bounds(0.0, 1.0, 1.0),
    },
}

# So many points are tried, and the search goes on from the best few.
_SAMPLES = 128
_STARTS = 5
_MOST_EVALUATIONS = 40
_DIFFERENCE_STEP = 1e-4
# A deteriorating law depends on its steps' size, so there are at least this many from zero to the largest rotation.
_FEWEST_STEPS = 25
# The record's first slope is fitted up to this share of its peak.
_ELASTIC_SHARE = 0.5
_WILDEST = 1e3  # times the peak
_AS_GOOD_AS_ZERO = 1e-6
# A key that moves the residuals by less than this over its whole range is not determined.
_LEAST_EFFECT = 2e-3
_LEAST_ULTIMATE_ROTATION = 0.2


@dataclass(frozen=True)
class Fit:
    """A ``Fit`` holds a law's strength, its other ``keys``, and how it follows the curve."""

    strength: float
    keys: dict[str, Any]
    fitted: Array
    rms_error: float
    undetermined: list[str]


def fit_law(ops: Any, name: str, x: Array, y: Array) -> Fit:
    """Fit one of ``FITTED_LAWS`` on an empty engine."""
    problem = _Problem(ops, name, x, y)
    count = len(FITTED_LAWS[name])
    samples = sorted(qmc.Sobol(count, seed=0).random(_SAMPLES), key=problem.cost)
    steps = np.full(count, _DIFFERENCE_STEP)
    trials = [
        least_squares(problem.residuals, start, bounds=(0, 1), diff_step=steps, max_nfev=_MOST_EVALUATIONS)
        for start in samples[:_STARTS]
    ]
    best = min(trials, key=lambda trial: trial.cost)

    values = {key: _rounded(value) for key, value in problem.values_at(best.x).items()}
    fitted = problem.response(values)
    effects = np.linalg.norm(np.asarray(best.jac), axis=0)
    return Fit(
        strength=values["strength"],
        keys={**problem.shape_keys(values), "stiffness": values["stiffness"]},
        fitted=fitted,
        rms_error=float(np.linalg.norm(problem.errors_along(fitted))),
        undetermined=[key for key, effect in zip(values, effects, strict=True) if effect < _LEAST_EFFECT],
    )


def _rounded(value: float) -> float:
    return float(f"{value:.4g}") if value > _AS_GOOD_AS_ZERO else 0.0


class _Problem:
    """A ``_Problem`` scores the points of the search, each of which has a number from 0 to 1 for each key."""

    def __init__(self, ops: Any, law: str, x: Array, y: Array) -> None:
        self._ops = ops
        self._law = law
        self._bounds = FITTED_LAWS[law]
        self._x = x
        self._y = y
        self._peak = float(np.abs(y).max())
        self._reach = float(np.abs(x).max())
        self._work = float(np.trapezoid(y, x))
        self._scale = np.r_[_first_slope(x, y), self._peak, np.ones(len(self._bounds) - 2)]

        lengths = np.abs(np.diff(x, prepend=0))
        pieces = np.maximum(np.ceil(lengths / (self._reach / _FEWEST_STEPS)), 1).astype(int)
        self._rows = np.cumsum(pieces) - 1
        self._path = np.interp(np.arange(self._rows[-1] + 1), np.r_[-1, self._rows], np.r_[0, x])

        # Each point counts for the length of curve that it stands for.
        arcs = np.hypot(np.diff(x) / self._reach, np.diff(y) / self._peak)
        self._weights = np.sqrt((np.r_[0, arcs] + np.r_[arcs, 0]) / (2 * arcs.sum()))

    def values_at(self, point: Array) -> dict[str, float]:
        low, high, shift = np.array(list(self._bounds.values())).T
        unscaled = (low + shift) * ((high + shift) / (low + shift)) ** point - shift
        numbers = np.clip(unscaled, low, high) * self._scale
        return dict(zip(self._bounds, numbers.tolist(), strict=True))

    def shape_keys(self, values: dict[str, float]) -> dict[str, Any]:
        """Return the fitted numbers as the keys of a ``Hysteresis``."""
        own = {key: value for key, value in values.items() if key not in _COMMON}
        if self._law == "calibrated":
            return {"calibrated": own}
        if self._law == "smooth":
            return {"hardening": values["hardening"], **own}
        beyond_record = max(_LEAST_ULTIMATE_ROTATION, round(2 * self._reach, 2))
        return {"hardening": values["hardening"], "deterioration": own | {"ultimate_rotation": beyond_record}}

    def response(self, values: dict[str, float]) -> Array:
        law = shaped_law(Hysteresis(**self.shape_keys(values)), values["stiffness"], values["strength"], 0)
        forces = np.nan_to_num(drive(self._ops, law, self._path)[self._rows])
        return np.asarray(forces.clip(-_WILDEST * self._peak, _WILDEST * self._peak))

    def errors_along(self, fitted: Array) -> Array:
        return np.asarray((fitted - self._y) / self._peak * self._weights)

    def residuals(self, point: Array) -> Array:
        """Return the error along the curve, and with as much weight each, those of the peak and the energy."""
        fitted = self.response(self.values_at(point))
        of_peak = np.abs(fitted).max() / self._peak - 1
        of_energy = (np.trapezoid(fitted, self._x) - self._work) / max(self._work, self._peak * self._reach)
        return np.asarray(np.r_[self.errors_along(fitted), of_peak, of_energy])

    def cost(self, point: Array) -> float:
        return float(np.sum(self.residuals(point) ** 2))


def _first_slope(x: Array, y: Array) -> float:
    past_elastic = int(np.argmax(np.abs(y) > _ELASTIC_SHARE * np.abs(y).max()))
    first_moved = int(np.argmax(x != 0))
    elastic = slice(0, max(past_elastic, first_moved, 1) + 1)
    return max(slope_through_origin(x[elastic], y[elastic]), float(np.ptp(y) / np.ptp(x)))
