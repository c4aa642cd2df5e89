"""A model driven through a laboratory record's own drift history."""

from dataclasses import dataclass
from itertools import pairwise
from typing import TYPE_CHECKING, Any

import numpy as np

from ...frames._description import Cyclic, Model, Pushover
from ...frames._design import lay_out
from ...frames._results import Result
from ...springs._parts import DRIFT, Array, InputError, cycles, skeleton
from .._api import run
from .._files import PathLike, Record, as_model, read_record, require_positive_work
from .._output import RESULT_FORMAT
from .denoise import LEAST_RETURN, drift_noise, smooth_legs, turning_points

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MAX_REVERSALS = 5000
_ELASTIC_SHARE = 0.6


@dataclass(frozen=True)
class Comparison:
    """Ratios are predicted over measured. ``drift``, ``measured`` and ``predicted`` are the curves compared."""

    stiffness_ratio: float
    peak_ratio: float
    energy_ratio: float | None
    """None where the record dissipates next to nothing."""
    cycle_peak_ratios: tuple[tuple[float, float], ...]
    rms_error: float
    """Of the shear, over the measured peak."""
    drift: Array
    measured: Array
    predicted: Array
    record: Record
    result: Result
    warnings: tuple[str, ...]

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": RESULT_FORMAT,
            "status": self.result.status,
            "reason": self.result.reason or None,
            "columns": list(self.record.columns),
            "stiffness_ratio": self.stiffness_ratio,
            "peak_ratio": self.peak_ratio,
            "energy_ratio": self.energy_ratio,
            "cycle_peak_ratios": [{"positive": up, "negative": down} for up, down in self.cycle_peak_ratios],
            "rms_error": self.rms_error,
            "warnings": list(self.warnings),
        }

    def figure(self) -> "Figure":
        from .._report.style import COLOURS, DRIFT, MODEL, OTHER, SHEAR, label, panels

        figure, (loops, envelopes) = panels(1, 2, (11, 4.6), sharey=True)
        raw, stride = _drift(self.record, self.result.model), max(len(self.record.force) // 20_000, 1)
        loops.plot(raw[::stride], self.record.force[::stride], color=OTHER, linewidth=1.2, label="record")
        loops.plot(self.result.drift, self.result.shear, color=COLOURS["connection"], linewidth=0.8, label="model")
        envelopes.plot(*skeleton(self.drift, self.measured), color=MODEL, label="record")
        envelopes.plot(*skeleton(self.drift, self.predicted), "--", color=COLOURS["connection"], label="model")
        label(loops, DRIFT, SHEAR, "Loops", legend=True)
        label(envelopes, DRIFT, "", "Skeleton curves", legend=True)
        return figure


def _drift(record: Record, model: Model) -> Array:
    return record.deformation / (1 if record.deformation_unit == "rad" else lay_out(model).height)


def compare(
    model: Model | PathLike,
    record: Record | PathLike,
    *,
    threshold: float | None = None,
    progress: bool = False,
) -> Comparison:
    """``threshold`` is the least return, in rad, that counts as a reversal; by default it follows the noise."""
    model, record = as_model(model), record if isinstance(record, Record) else read_record(record)
    if record.force_unit != "kN":
        raise InputError(
            f"{record.columns[1]!r} is a moment, and a frame is compared by its shear; choose another with --y-column"
        )
    if threshold is not None:
        threshold = DRIFT.argument("threshold", threshold)
    require_positive_work(record)
    raw = _drift(record, model)
    if not 1e-5 < (reach := np.abs(raw).max()) <= DRIFT.high:
        raise InputError(
            f"the record reaches a drift of {reach:.3g} rad, outside 1e-05 to {DRIFT.high}; "
            "check its unit, and give --x-unit"
        )
    noise = drift_noise(raw, record.force)
    turns = turning_points(raw, noise, threshold)
    if len(turns) > MAX_REVERSALS:
        raise InputError(
            f"the record turns {len(turns):,} times, over the limit of {MAX_REVERSALS:,}; "
            "if that is noise, give --threshold"
        )
    legs = smooth_legs(raw, record.force, noise, turns)
    # Both legs that meet at a turn estimate it.
    peaks = np.array([legs[0][0][0], *((a[0][-1] + b[0][0]) / 2 for a, b in pairwise(legs)), legs[-1][0][-1]])
    kept = (
        {"step": model.analysis.step, "pattern": model.analysis.pattern}
        if isinstance(model.analysis, Cyclic | Pushover)
        else {}
    )
    result = run(
        model.changed({"analysis": {"type": "cyclic", "peaks": peaks.clip(-DRIFT.high, DRIFT.high).tolist(), **kept}}),
        progress=progress,
    )

    # A point is found on the model's curve by the distance travelled to it.
    starts, model_travel = (
        np.cumsum(np.abs(np.diff(peaks, prepend=0))),
        np.cumsum(np.abs(np.diff(result.drift, prepend=0))),
    )
    travel = np.concatenate(
        [
            starts[i] + np.clip((x - peaks[i]) * np.sign(peaks[i + 1] - peaks[i]), 0, starts[i + 1] - starts[i])
            for i, (x, _) in enumerate(legs)
        ]
    )
    reached = np.maximum.accumulate(travel) <= model_travel[-1] + 1e-9
    if reached.sum() < 3:
        raise InputError(f"there is nothing to compare, since {result.reason or 'the record is too short'}")
    drift = np.interp(travel, np.r_[0, starts], np.r_[0, peaks])[reached]
    measured = np.concatenate([y for _, y in legs])[reached]
    predicted = np.interp(travel[reached], model_travel, result.shear)

    warnings = [*record.warnings, *result.warnings]
    if abs(peaks[0]) > 0.05 * reach or abs(measured[0]) > 0.05 * np.abs(measured).max():
        warnings.append("the record does not start from zero drift and shear, as the model does; zero its channels")
    return _measure(drift, measured, predicted, record, result, tuple(warnings), threshold or LEAST_RETURN * reach)


def _measure(
    drift: Array,
    measured: Array,
    predicted: Array,
    record: Record,
    result: Result,
    warnings: tuple[str, ...],
    threshold: float,
) -> Comparison:
    """Read both curves in the same way, at the same points."""
    peak = float(np.abs(measured).max())
    early = slice(0, max(int(np.argmax(np.abs(measured) > _ELASTIC_SHARE * peak)), int(np.argmax(drift != 0)) + 1, 2))
    slopes = [float(drift[early] @ y[early] / (drift[early] @ drift[early])) for y in (predicted, measured)]
    if not min(slopes) > 0:
        raise InputError(
            "the record does not begin with a rising branch; zero its channels, or reverse the force with --flip"
        )
    energies = [
        float(np.trapezoid(y, drift) - (y[-1] ** 2 - y[0] ** 2) / (2 * k))
        for y, k in zip((predicted, measured), slopes, strict=True)
    ]
    loops = zip(
        cycles(drift, predicted, slopes[0], threshold),
        cycles(drift, measured, slopes[1], threshold),
        strict=True,
    )
    weights = np.abs(np.gradient(drift))  # by travel, so that pauses and the sampling rate count for nothing
    return Comparison(
        stiffness_ratio=slopes[0] / slopes[1],
        peak_ratio=float(np.abs(predicted).max()) / peak,
        energy_ratio=energies[0] / energies[1] if energies[1] > 0.01 * peak * np.abs(drift).max() else None,
        cycle_peak_ratios=tuple((a.force[0] / b.force[0], a.force[1] / b.force[1]) for a, b in loops if all(b.force)),
        rms_error=float(np.sqrt(np.average((predicted - measured) ** 2, weights=weights))) / peak,
        drift=drift,
        measured=measured,
        predicted=predicted,
        record=record,
        result=result,
        warnings=warnings,
    )
