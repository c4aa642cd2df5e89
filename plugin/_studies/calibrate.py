"""A spring is fitted to a measured moment–rotation record, or a panel to a shear–distortion one."""

import json
import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

import numpy as np

from ...frames._opensees import on_free_engine
from ...springs._connections import Spring
from ...springs._core import Array, InputError, plain_keys, suggest
from ...springs._panels import Panel
from .._io import RESULT_FORMAT, PathLike, Record, as_record, require_positive_work
from .denoise import NEARLY_ELASTIC, Leg, drift_noise, smooth_legs, starts_off_zero, turning_points
from .law_fit import FITTED_LAWS, Fit, fit_law

if TYPE_CHECKING:
    from .._report import Figure

_MOST_POINTS = 2500
_FEWEST_POINTS_IN_A_LEG = 8
_MOST_REVERSALS = 500
# A record is clean if it travels no more than this many times the way between its turning points.
_CLEAN = 1.02
# "best" gives a law that OpenSees runs by itself, so that it can go into a user's own model too.
_CHOSEN_FROM = ["smooth", "deteriorating"]
# Above this RMS error, the block points to the calibrated law.
_ROUGH = 0.05
_FIRST_KEYS = ("type", "stiffness", "yield_moment", "shear_strength")


@dataclass(frozen=True)
class Calibration:
    """A ``Calibration`` is a law fitted to a record. Its ratios are fit over record.

    Attributes:
        spring: A ``Spring`` for a record of moments, and a ``Panel`` for one of shears.
        law: ``"smooth"``, ``"deteriorating"`` or ``"calibrated"``.
        rms_error: The RMS error in force, over the measured peak.
        peak_ratio: The ratio of the largest force.
        energy_ratio: The ratio of the work done. None where the record dissipates next to nothing.
        deformation: The rotation at each point that was fitted, in rad.
        measured: The record's moment in kN·m, or its shear in kN, at each point.
        fitted: The law's moment in kN·m, or its shear in kN, at each point.
        warnings: The record's warnings, and any key that it does not determine.
    """

    spring: Spring | Panel
    law: str
    rms_error: float
    peak_ratio: float
    energy_ratio: float | None
    deformation: Array = field(repr=False)
    measured: Array = field(repr=False)
    fitted: Array = field(repr=False)
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        """Return the fit as plain values."""
        figures = {key: getattr(self, key) for key in ("law", "rms_error", "peak_ratio", "energy_ratio", "warnings")}
        return {"format": RESULT_FORMAT, "parameters": self._keys(), **figures}

    def _keys(self) -> dict[str, Any]:
        return {key: value for key, value in plain_keys(self.spring).items() if key not in ("method", "confinement")}

    def block(self, name: str = "fitted") -> str:
        """Return the fit as a table for a model file.

        Args:
            name: The connection's name. Default ``"fitted"``.
        """
        quoted = name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else json.dumps(name, ensure_ascii=False)
        energy = f", energy {self.energy_ratio:.3f}" if self.energy_ratio else ""
        lines = [
            f"# A calibration: the {self.law} law, with an RMS error of {self.rms_error:.1%} of the peak.",
            f"# Fit over record: peak {self.peak_ratio:.3f}{energy}.",
            f"[connections.{quoted}]" if isinstance(self.spring, Spring) else "[frame.panel]",
        ]
        if self.law != "calibrated" and self.rms_error > _ROUGH:
            lines.insert(2, "# --law calibrated, which hardens and then buckles, may follow the record more closely.")
        keys = self._keys()
        lines += [f"{key} = {_toml(keys[key])}" for key in sorted(keys, key=lambda key: key not in _FIRST_KEYS)]
        return "\n".join(lines) + "\n"

    def figure(self) -> "Figure":
        """Return a matplotlib figure of the record and the fit."""
        from .._report import calibration_figure

        record = (self.deformation, self.measured)
        return calibration_figure(record, self.fitted, self.law, self.rms_error, isinstance(self.spring, Panel))


def _toml(value: Any) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{key} = {entry}" for key, entry in value.items()) + " }"
    return json.dumps(value)


def calibrate(record: Record | PathLike, *, law: str = "best") -> Calibration:
    """Fit a spring to a record of moment against rotation, or a panel to one of shear against distortion.

    Args:
        record: A ``Record``, or the path of its file.
        law: ``"smooth"`` or ``"deteriorating"``; or ``"best"``, the default, which fits both and keeps the closer. Or
            ``"calibrated"``, the law of such members, which hardens and then buckles.
    """
    record = as_record(record)
    choices = [*FITTED_LAWS, "best"]
    if law not in choices:
        raise InputError(f"unknown law; {suggest(law, choices)}", "law", law)
    if record.deformation_unit != "rad":
        problem = f"{record.columns[0]!r} is a displacement, and a spring needs a rotation"
        raise InputError(f"{problem}; choose another with --x-column")
    require_positive_work(record)

    x, y = _points(record)
    names = _CHOSEN_FROM if law == "best" else [law]
    fits = {name: on_free_engine(fit_law, name, x, y) for name in names}
    closest = min(fits, key=lambda name: fits[name].rms_error)
    return _calibration(closest, fits[closest], x, y, record)


def _points(record: Record) -> tuple[Array, Array]:
    """Return the record's own points; or, if they are many or noisy, fewer and smoothed ones."""
    x = record.deformation
    y = record.force
    noise = drift_noise(x, y)
    turns = turning_points(x, noise)
    if len(turns) > _MOST_REVERSALS:
        problem = f"the record turns {len(turns):,} times, over the limit of {_MOST_REVERSALS}"
        raise InputError(f"{problem}; fit a part of it")
    clean = np.abs(np.diff(x)).sum() < _CLEAN * np.abs(np.diff(x[turns])).sum()
    if clean and len(x) <= _MOST_POINTS:
        return x, y
    most = max(_MOST_POINTS // len(turns), _FEWEST_POINTS_IN_A_LEG)
    legs = [_thinned(leg, most) for leg in smooth_legs(x, y, noise, turns)]
    return np.concatenate([leg.x for leg in legs]), np.concatenate([leg.y for leg in legs])


def _thinned(leg: Leg, most: int) -> Leg:
    rows = np.unique(np.linspace(0, len(leg.x) - 1, most).round().astype(int))
    return Leg(leg.x[rows], leg.y[rows])


def _calibration(law: str, fit: Fit, x: Array, y: Array, record: Record) -> Calibration:
    peak = float(np.abs(y).max())
    reach = float(np.abs(x).max())
    work = float(np.trapezoid(y, x))
    warnings = list(record.warnings)
    if fit.undetermined:
        keys = ", ".join(fit.undetermined)
        warnings.append(f"the record does not determine {keys}; do not rely on the fit beyond its range")
    if starts_off_zero(x[0], reach) or starts_off_zero(y[0], peak):
        warnings.append("the record does not start from zero, as the law does; zero its channels")

    spring: Spring | Panel
    if record.force_unit == "kN":
        spring = Panel(shear_strength=fit.strength, **fit.keys)
    else:
        spring = Spring(yield_moment=fit.strength, **fit.keys)
    return Calibration(
        spring=spring,
        law=law,
        rms_error=fit.rms_error,
        peak_ratio=float(np.abs(fit.fitted).max()) / peak,
        energy_ratio=float(np.trapezoid(fit.fitted, x)) / work if work > NEARLY_ELASTIC * peak * reach else None,
        deformation=x,
        measured=y,
        fitted=fit.fitted,
        warnings=tuple(warnings),
    )
