"""A spring law fitted to a measured moment–rotation or panel shear–distortion record."""

import json
import re
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy.optimize import least_squares
from scipy.stats import qmc

from ...frames._engine import drive, on_free_engine
from ...springs._joint import Panel, Spring
from ...springs._parts import Array, Hysteresis, InputError, Law, shaped_law, suggest
from .._files import PathLike, Record, read_record, require_positive_work
from .._output import RESULT_FORMAT
from .denoise import drift_noise, smooth_legs, turning_points

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_POINTS, _MOST_REVERSALS = 2500, 500
_FIRST_KEYS = ("type", "stiffness", "yield_moment", "shear_strength")
_SAMPLES, _STARTS = 128, 5
# Bounds of each key. Stiffness and strength are multiples of the record's own; the search is in logarithms,
# shifted by the third number so that a key can reach zero.
_COMMON = {"stiffness": (0.3, 4.0, 0.0), "strength": (0.2, 1.5, 0.0), "hardening": (0.0, 0.5, 0.01)}
_BOUNDS = {
    "smooth": _COMMON | {"sharpness": (1.0, 50.0, 0.0), "bauschinger": (0.0, 0.95, 1.0), "isotropic": (0.0, 0.3, 0.02)},
    "deteriorating": _COMMON
    | {
        "plastic_rotation": (1e-3, 0.5, 0.0),
        "post_capping_rotation": (0.01, 2.0, 0.0),
        "energy_capacity": (0.05, 200.0, 0.0),
        "residual": (0.02, 0.95, 1.0),
    },
}


@dataclass(frozen=True)
class Calibration:
    """``spring`` is a Spring for a record of moments, and a Panel for one of shears. Ratios are fit over record."""

    spring: Spring | Panel
    law: str
    rms_error: float
    """Over the measured peak."""
    peak_ratio: float
    energy_ratio: float | None
    deformation: Array
    measured: Array
    fitted: Array
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        figures = {key: getattr(self, key) for key in ("law", "rms_error", "peak_ratio", "energy_ratio", "warnings")}
        return {"format": RESULT_FORMAT, "parameters": self._keys(), **figures}

    def _keys(self) -> dict[str, Any]:
        return self.spring.model_dump(mode="json", exclude_none=True, exclude={"method", "confinement"})

    def block(self, name: str = "fitted") -> str:
        """The fit as a table for a model file."""
        key = name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else json.dumps(name, ensure_ascii=False)
        energy = f", energy {self.energy_ratio:.3f}" if self.energy_ratio else ""
        lines = [
            f"# A calibration: the {self.law} law, with an RMS error of {self.rms_error:.1%} of the peak.",
            f"# Fit over record: peak {self.peak_ratio:.3f}{energy}.",
            f"[connections.{key}]" if isinstance(self.spring, Spring) else "[frame.panel]",
        ]
        for key, value in sorted(self._keys().items(), key=lambda item: item[0] not in _FIRST_KEYS):
            inline = isinstance(value, dict) and "{ " + ", ".join(f"{k} = {v}" for k, v in value.items()) + " }"
            lines.append(f"{key} = {inline or json.dumps(value)}")
        return "\n".join(lines) + "\n"

    def figure(self) -> "Figure":
        from .._report.style import COLOURS, OTHER, label, panels

        figure, (axes,) = panels()
        axes.plot(self.deformation, self.measured, color=OTHER, linewidth=1.2, label="record")
        axes.plot(
            self.deformation,
            self.fitted,
            color=COLOURS["connection"],
            linewidth=0.8,
            label=f"{self.law} law, fitted",
        )
        names = (
            ("Rotation (rad)", "Moment (kN·m)")
            if isinstance(self.spring, Spring)
            else ("Distortion (rad)", "Panel shear (kN)")
        )
        label(axes, *names, f"RMS error {self.rms_error:.1%} of the peak", legend=True)
        return figure


def calibrate(record: Record | PathLike, *, law: str = "best") -> Calibration:
    """Fit the ``"smooth"`` or the ``"deteriorating"`` law; ``"best"`` fits both and keeps the closer."""
    record = record if isinstance(record, Record) else read_record(record)
    if law not in (*_BOUNDS, "best"):
        raise InputError(f"unknown law; {suggest(law, [*_BOUNDS, 'best'])}", "law", law)
    if record.deformation_unit != "rad":
        raise InputError(
            f"{record.columns[0]!r} is a displacement, and a spring needs a rotation; choose another with --x-column"
        )
    require_positive_work(record)
    x, y = _path(record)
    fits = [on_free_engine(_fit, name, x, y, record) for name in (_BOUNDS if law == "best" else [law])]
    return min(fits, key=lambda fit: fit.rms_error)


def _path(record: Record) -> tuple[Array, Array]:
    """The record's own points; if they are many or noisy, fewer and smoothed ones."""
    x, y = record.deformation, record.force
    noise = drift_noise(x, y)
    turns = turning_points(x, noise)
    if len(turns) > _MOST_REVERSALS:
        raise InputError(
            f"the record turns {len(turns):,} times, over the limit of {_MOST_REVERSALS}; fit a part of it"
        )
    clean = np.abs(np.diff(x)).sum() < 1.02 * np.abs(np.diff(x[turns])).sum()
    if clean and len(x) <= _MOST_POINTS:
        return x, y
    legs, most = smooth_legs(x, y, noise, turns), max(_MOST_POINTS // len(turns), 8)
    kept = [np.unique(np.linspace(0, len(leg[0]) - 1, most).round().astype(int)) for leg in legs]
    x, y = (np.concatenate([leg[axis][rows] for leg, rows in zip(legs, kept, strict=True)]) for axis in (0, 1))
    return x, y


def _first_slope(x: Array, y: Array) -> float:
    early = slice(0, max(int(np.argmax(np.abs(y) > 0.5 * np.abs(y).max())), int(np.argmax(x != 0)), 1) + 1)
    return max(float(x[early] @ y[early] / (x[early] @ x[early])), float(np.ptp(y) / np.ptp(x)))


def _shape(values: dict[str, float], reach: float) -> dict[str, Any]:
    """The fitted numbers as the keys of a Hysteresis."""
    keys: dict[str, Any] = {key: value for key, value in values.items() if key not in ("stiffness", "strength")}
    if "residual" not in keys:
        return keys
    hardening = keys.pop("hardening")
    return {
        "hardening": hardening,
        "deterioration": keys | {"ultimate_rotation": max(0.2, round(2 * reach, 2))},
    }


def _fit(ops: Any, name: str, x: Array, y: Array, record: Record) -> Calibration:
    peak, reach, slope = float(np.abs(y).max()), float(np.abs(x).max()), _first_slope(x, y)
    work = float(np.trapezoid(y, x))
    low, high, shift = np.array(list(_BOUNDS[name].values())).T
    scale = np.r_[slope, peak, np.ones(len(low) - 2)]
    # Long steps are cut up, since a deteriorating law depends on their size.
    pieces = np.maximum(np.ceil(np.abs(np.diff(x, prepend=0)) / (reach / 25)), 1).astype(int)
    rows = np.cumsum(pieces) - 1
    path = np.interp(np.arange(rows[-1] + 1), np.r_[-1, rows], np.r_[0, x])
    steps = np.hypot(np.diff(x) / reach, np.diff(y) / peak)
    weights = np.sqrt((np.r_[0, steps] + np.r_[steps, 0]) / (2 * steps.sum()))

    def values_at(point: Array) -> dict[str, float]:
        numbers = np.clip((low + shift) * ((high + shift) / (low + shift)) ** point - shift, low, high) * scale
        return dict(zip(_BOUNDS[name], numbers.tolist(), strict=True))

    def response(values: dict[str, float]) -> Array:
        law: Law = shaped_law(Hysteresis(**_shape(values, reach)), values["stiffness"], values["strength"], 0)
        return np.asarray(np.nan_to_num(drive(ops, law, path)[rows]).clip(-1e3 * peak, 1e3 * peak))

    def residuals(point: Array) -> Array:
        """The error along the curve, and with as much weight each, those of the peak and the energy."""
        fitted = response(values_at(point))
        whole = np.abs(fitted).max() / peak - 1, (np.trapezoid(fitted, x) - work) / max(work, peak * reach)
        return np.asarray(np.r_[(fitted - y) / peak * weights, whole])

    samples = sorted(
        qmc.Sobol(len(low), seed=0).random(_SAMPLES), key=lambda point: float(np.sum(residuals(point) ** 2))
    )
    trials = [
        least_squares(residuals, start, bounds=(0, 1), diff_step=np.full(len(low), 1e-4), max_nfev=40)
        for start in samples[:_STARTS]
    ]
    best = min(trials, key=lambda trial: trial.cost)
    values = {key: float(f"{value:.4g}") if value > 1e-6 else 0.0 for key, value in values_at(best.x).items()}
    fitted = response(values)

    warnings = list(record.warnings)
    loose = [key for key, column in zip(values, np.asarray(best.jac).T, strict=True) if np.linalg.norm(column) < 2e-3]
    if loose:
        warnings.append(f"the record does not determine {', '.join(loose)}; do not rely on the fit beyond its range")
    if abs(x[0]) > 0.05 * reach or abs(y[0]) > 0.05 * peak:
        warnings.append("the record does not start from zero, as the law does; zero its channels")
    keys: dict[str, Any] = {**_shape(values, reach), "stiffness": values["stiffness"]}
    spring = (
        Spring(yield_moment=values["strength"], **keys)
        if record.force_unit != "kN"
        else Panel(shear_strength=values["strength"], **keys)
    )
    return Calibration(
        spring=spring,
        law=name,
        rms_error=float(np.linalg.norm((fitted - y) / peak * weights)),
        peak_ratio=float(np.abs(fitted).max()) / peak,
        energy_ratio=float(np.trapezoid(fitted, x)) / work if work > 0.01 * peak * reach else None,
        deformation=x,
        measured=y,
        fitted=fitted,
        warnings=tuple(warnings),
    )
