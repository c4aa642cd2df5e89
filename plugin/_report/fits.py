"""A comparison, a calibration and a sizing each have a figure."""

import textwrap

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...springs._core import Array
from .._io import PANEL_SHEAR, RecordScore
from .style import COLOURS, DRIFT_LABEL, GREY, MODEL, OTHER, label, panels

_MOST_POINTS = 20_000
_CREDIT_WIDTH = 110

_Curve = tuple[Array, Array]
_Plate = tuple[float, float, float]
"""A diaphragm that was tried has a depth and a thickness in mm, and a mass in kg."""


def comparison_figure(
    record: _Curve, model: _Curve, record_skeleton: _Curve, model_skeleton: _Curve, force_label: str
) -> Figure:
    """Draw a record's loops and skeleton beside the model's. Each curve is R and a force."""
    figure, (loops, envelopes) = panels(1, 2, (11, 4.6), sharey=True)
    drift, shear = record
    stride = max(len(shear) // _MOST_POINTS, 1)
    loops.plot(drift[::stride], shear[::stride], color=OTHER, linewidth=1.2, label="record")
    loops.plot(*model, color=COLOURS["connection"], linewidth=0.8, label="model")
    envelopes.plot(*record_skeleton, color=MODEL, label="record")
    envelopes.plot(*model_skeleton, "--", color=COLOURS["connection"], label="model")
    label(loops, DRIFT_LABEL, force_label, "Loops", legend=True)
    label(envelopes, DRIFT_LABEL, "", "Skeleton curves", legend=True)
    return figure


def overlay_figure(score: RecordScore) -> Figure:
    """Draw a laboratory test under its prediction, and name the people who ran it."""
    figure, (axes,) = panels(size=(6.4, 4.8))
    draw_overlay(axes, score)
    if score.reference:
        credit = textwrap.fill(f"Test: {score.reference}", _CREDIT_WIDTH, max_lines=2)
        figure.supxlabel(credit, fontsize=7, color=GREY, parse_math=False)
    return figure


def draw_overlay(axes: Axes, score: RecordScore) -> None:
    """Draw the measured and the predicted curve, under the specimen's name and scores."""
    assert score.measured and score.predicted
    axes.plot(*score.measured, color=OTHER, linewidth=1.2, label="measured")
    axes.plot(*score.predicted, color=COLOURS["connection"], linewidth=0.7, label="predicted")
    energy = f", energy {score.energy_ratio:.2f}" if score.energy_ratio else ""
    title = f"{score.name}{' (doubtful)' if score.doubtful else ''}\npeak {score.peak_ratio:.2f}{energy}"
    deformation = "Distortion (rad)" if score.force == PANEL_SHEAR else DRIFT_LABEL
    axes.xaxis.set_major_locator(MaxNLocator(6))
    label(axes, deformation, score.force, f"{title}, RMS error {score.rms_error:.1%}", legend=True)


def calibration_figure(record: _Curve, fitted: Array, law: str, rms_error: float, of_panel: bool) -> Figure:
    """Draw a record under its fit. ``fitted`` is the law's force at each of the record's deformations."""
    figure, (axes,) = panels()
    deformation, measured = record
    axes.plot(deformation, measured, color=OTHER, linewidth=1.2, label="record")
    axes.plot(deformation, fitted, color=COLOURS["connection"], linewidth=0.8, label=f"{law} law, fitted")
    names = ("Distortion (rad)", "Panel shear (kN)") if of_panel else ("Rotation (rad)", "Moment (kN·m)")
    label(axes, *names, f"RMS error {rms_error:.1%} of the peak", legend=True)
    return figure


def sizing_figure(feasible: list[_Plate], failed: list[_Plate], best: _Plate | None) -> Figure:
    """Draw each diaphragm that was tried, by its thickness against its depth."""
    figure, (axes,) = panels(size=(7.5, 5))
    if failed:
        depths, thicknesses, _ = zip(*failed, strict=True)
        axes.scatter(depths, thicknesses, s=14, c=OTHER, marker="x", linewidths=0.7, label="too weak or soft")
    if best:
        depths, thicknesses, masses = zip(*feasible, strict=True)
        dots = axes.scatter(depths, thicknesses, s=26, c=masses, label="feasible")
        figure.colorbar(dots, label="Mass of a joint's two plates (kg)")
        depth, thickness, _ = best
        name = f"lightest: {thickness:g} thick, {depth:g} deep"
        ring = COLOURS["connection"]
        axes.scatter(depth, thickness, s=170, facecolors="none", edgecolors=ring, linewidths=2, label=name)
    label(axes, "depth (mm)", "thickness (mm)", "" if best else "No diaphragm meets the demands")
    if feasible or failed:
        figure.legend(loc="outside lower center", ncols=3, fontsize=8, frameon=False)
    return figure
