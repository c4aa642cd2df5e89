"""A model is driven through a laboratory record's own drift history, and the two are compared."""

from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ...frames._components import lay_out
from ...frames._input import Cyclic, Model, Pushover, largest_drift
from ...frames._layout import Layout
from ...frames._results import Result
from ...springs._core import DRIFT, Array, InputError
from ...springs._hysteresis import Cycle, cycles, distance_travelled, skeleton
from .._api import run
from .._io import RESULT_FORMAT, PathLike, Record, as_model, as_record, require_positive_work
from .denoise import LEAST_RETURN, NEARLY_ELASTIC, Leg, legs_of, slope_through_origin, starts_off_zero
from .forces import FORCE_LABELS, Force, computed, force_of, lever_of

if TYPE_CHECKING:
    from .._report import Figure

_LEAST_DRIFT = 1e-5
_FEWEST_POINTS = 3
_ROUNDING = 1e-9  # rad
# The first slope is fitted up to this share of the peak.
_ELASTIC_SHARE = 0.6


@dataclass(frozen=True)
class Comparison:
    """A ``Comparison`` sets a model beside a record. Its ratios are predicted over measured.

    Attributes:
        stiffness_ratio: The ratio of the slope up to 60 % of the record's peak.
        peak_ratio: The ratio of the largest force.
        energy_ratio: The ratio of the dissipated energy. None where the record dissipates next to nothing.
        cycle_peak_ratios: The ratios of each cycle's positive and negative peak.
        rms_error: The RMS error in force, weighted by travel, over the measured peak.
        drift: R at each point that was compared, in rad.
        measured: The record's force there, in kN or kN·m.
        predicted: The model's force there, in the same unit.
        record: The ``Record``.
        result: The model's ``Result``.
        warnings: The warnings of the record and of the run.
        force: Which force was compared.
        computed: That force at each of the result's own points.
    """

    stiffness_ratio: float
    peak_ratio: float
    energy_ratio: float | None
    cycle_peak_ratios: tuple[tuple[float, float], ...]
    rms_error: float
    drift: Array
    measured: Array
    predicted: Array
    record: Record
    result: Result
    warnings: tuple[str, ...]
    force: Force = "column_shear"
    computed: Array = field(default_factory=lambda: np.empty(0))

    def __repr__(self) -> str:
        energy = "none" if self.energy_ratio is None else f"{self.energy_ratio:.3f}"
        ratios = f"stiffness {self.stiffness_ratio:.3f}, peak {self.peak_ratio:.3f}, energy {energy}"
        lines = [f"Comparison, predicted over measured: {ratios}", f"RMS error {self.rms_error:.1%} of the peak"]
        if self.result.reason:
            lines.append(f"only a part of the record is compared, since the run stopped: {self.result.reason}")
        if self.warnings:
            lines.append(f"warnings: {len(self.warnings)} (see .warnings)")
        return "\n  ".join(lines)

    def to_dict(self) -> dict[str, Any]:
        """Return the plain values that ``compare --json`` prints."""
        return {
            "format": RESULT_FORMAT,
            "status": self.result.status,
            "reason": self.result.reason or None,
            "columns": list(self.record.columns),
            "force": self.force,
            "stiffness_ratio": self.stiffness_ratio,
            "peak_ratio": self.peak_ratio,
            "energy_ratio": self.energy_ratio,
            "cycle_peak_ratios": [{"positive": up, "negative": down} for up, down in self.cycle_peak_ratios],
            "rms_error": self.rms_error,
            "warnings": list(self.warnings),
        }

    def figure(self) -> "Figure":
        """Return a matplotlib figure of both loops and both skeleton curves."""
        from .._report import comparison_figure

        return comparison_figure(
            record=(_drift(self.record, lay_out(self.result.model), self.force), self.record.force),
            model=(self.result.drift, self.computed if self.computed.size else self.result.shear),
            record_skeleton=skeleton(self.drift, self.measured),
            model_skeleton=skeleton(self.drift, self.predicted),
            force_label=FORCE_LABELS[self.force],
        )


class _Matched(NamedTuple):
    """A ``_Matched`` holds the measured and the predicted curve at the same points."""

    drift: Array
    measured: Array
    predicted: Array


def compare(
    model: Model | PathLike,
    record: Record | PathLike,
    *,
    threshold: float | None = None,
    progress: bool = False,
    force: str | None = None,
    side: str | None = None,
) -> Comparison:
    """Drive a model through a record's own reversals, and compare the two.

    Args:
        model: A ``Model``, or the path of a model file. Of its analysis only ``step`` and ``pattern`` are kept.
        record: A ``Record`` of a shear or a moment against drift or displacement, or the path of its file.
        threshold: The least return that counts as a reversal, in rad. By default it follows the noise.
        progress: Whether a bar is shown. Default False.
        force: What the record holds: ``"column_shear"``, ``"beam_shear"``, a beam's ``"face_moment"``, all beams'
            ``"node_moment"``, or a cantilever's ``"foot_moment"``. By default its unit and its heading tell.
        side: ``"left"`` or ``"right"``, for one beam's shear or face moment. By default the beams' mean.
    """
    model = as_model(model)
    record = as_record(record)
    layout = lay_out(model)
    compared = force_of(record, layout, force, side)
    if threshold is not None:
        threshold = DRIFT.argument("threshold", threshold)
    require_positive_work(record)

    drift = _drift(record, layout, compared)
    reach = np.abs(drift).max()
    if not _LEAST_DRIFT < reach <= largest_drift(model):
        problem = f"the record reaches a drift of {reach:.3g} rad, outside {_LEAST_DRIFT} to {largest_drift(model)}"
        raise InputError(f"{problem}; check its unit, and give --x-unit")
    legs = legs_of(drift, record.force, threshold)
    peaks = _peaks(legs)
    result = run(_driven_through(model, peaks), progress=progress)
    ours = computed(compared, result, side)
    matched = _match(legs, peaks, result, ours)

    warnings = [*record.warnings, *result.warnings]
    if starts_off_zero(peaks[0], reach) or starts_off_zero(matched.measured[0], np.abs(matched.measured).max()):
        warnings.append("the record does not start from zero drift and shear, as the model does; zero its channels")
    if compared == "beam_shear" and record.deformation_unit == "mm":
        warnings.append("beside a beam's shear, the displacement is taken as that of its tip, over half the span")
    found = _measure(matched, record, result, tuple(warnings), threshold or LEAST_RETURN * reach)
    return replace(found, force=compared, computed=ours)


def _drift(record: Record, layout: Layout, force: Force) -> Array:
    if record.deformation_unit == "rad":
        return record.deformation
    return record.deformation / lever_of(force, layout)


def _peaks(legs: list[Leg]) -> Array:
    """Return the drifts at the start, at each turn and at the end. Both legs that meet at a turn estimate it."""
    at_turns = [(before.x[-1] + after.x[0]) / 2 for before, after in pairwise(legs)]
    return np.array([legs[0].x[0], *at_turns, legs[-1].x[-1]])


def _driven_through(model: Model, peaks: Array) -> Model:
    analysis = {"type": "cyclic", "peaks": peaks.clip(-largest_drift(model), largest_drift(model)).tolist()}
    if isinstance(model.analysis, Cyclic | Pushover):
        analysis |= {key: getattr(model.analysis, key) for key in ("step", "pattern", "direction")}
    return model.changed({"analysis": analysis})


def _match(legs: list[Leg], peaks: Array, result: Result, force: Array) -> _Matched:
    """Find each of the record's points on the model's curve, by the distance travelled to it."""
    to_peaks = distance_travelled(peaks)
    to_points = []
    for i, leg in enumerate(legs):
        along_leg = (leg.x - peaks[i]) * np.sign(peaks[i + 1] - peaks[i])
        to_points.append(to_peaks[i] + np.clip(along_leg, 0, to_peaks[i + 1] - to_peaks[i]))
    travel = np.concatenate(to_points)

    of_model = distance_travelled(result.drift)
    reached = np.maximum.accumulate(travel) <= of_model[-1] + _ROUNDING
    if reached.sum() < _FEWEST_POINTS:
        raise InputError(f"there is nothing to compare, since {result.reason or 'the record is too short'}")
    return _Matched(
        drift=np.interp(travel[reached], np.r_[0, to_peaks], np.r_[0, peaks]),
        measured=np.concatenate([leg.y for leg in legs])[reached],
        predicted=np.interp(travel[reached], of_model, force),
    )


class _Reading(NamedTuple):
    stiffness: float
    peak: float
    energy: float
    loops: list[Cycle]


def _read(drift: Array, shear: Array, elastic: slice, threshold: float) -> _Reading:
    stiffness = slope_through_origin(drift[elastic], shear[elastic])
    if not stiffness > 0:
        remedy = "zero its channels, or reverse the force with --flip"
        raise InputError(f"the record does not begin with a rising branch; {remedy}")
    stored = (shear[-1] ** 2 - shear[0] ** 2) / (2 * stiffness)
    energy = float(np.trapezoid(shear, drift) - stored)
    return _Reading(stiffness, float(np.abs(shear).max()), energy, cycles(drift, shear, stiffness, threshold))


def rms_error(deformation: Array, measured: Array, predicted: Array) -> float:
    """Return the RMS error over the measured peak, weighted by travel so that pauses and sampling do not count."""
    weights = np.abs(np.gradient(deformation))
    return float(np.sqrt(np.average((predicted - measured) ** 2, weights=weights)) / np.abs(measured).max())


def _measure(
    matched: _Matched, record: Record, result: Result, warnings: tuple[str, ...], threshold: float
) -> Comparison:
    """Read both curves in the same way, at the same points."""
    drift, measured, predicted = matched
    past_elastic = int(np.argmax(np.abs(measured) > _ELASTIC_SHARE * np.abs(measured).max()))
    first_moved = int(np.argmax(drift != 0))
    elastic = slice(0, max(past_elastic, first_moved + 1, 2))
    ours = _read(drift, predicted, elastic, threshold)
    theirs = _read(drift, measured, elastic, threshold)

    dissipates = theirs.energy > NEARLY_ELASTIC * theirs.peak * np.abs(drift).max()
    loops = [(own.force, other.force) for own, other in zip(ours.loops, theirs.loops, strict=True) if all(other.force)]
    return Comparison(
        stiffness_ratio=ours.stiffness / theirs.stiffness,
        peak_ratio=ours.peak / theirs.peak,
        energy_ratio=ours.energy / theirs.energy if dissipates else None,
        cycle_peak_ratios=tuple((own[0] / other[0], own[1] / other[1]) for own, other in loops),
        rms_error=rms_error(drift, measured, predicted),
        drift=drift,
        measured=measured,
        predicted=predicted,
        record=record,
        result=result,
        warnings=warnings,
    )
