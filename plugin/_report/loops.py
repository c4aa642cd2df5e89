"""Curves of a result: Q–R, the springs' loops, shares, storeys, time and modes."""

from collections.abc import Iterator
from math import ceil
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...frames._results import FinalState, Result
from ...springs._joint import KINDS
from .style import ACCENT, COLOURS, DRIFT_LABEL, FAILED, MODEL, OTHER, SHEAR_LABEL, columns_for, hide, label, panels

# A strength beyond this many times a curve's peak is left off its plot.
_LOADS_SHOWN = 3
_MOMENTS_SHOWN = 4
_MODES_SHOWN = 6
_ROUNDING = 1e-9  # rad


def plot(result: Result, axes: Axes | None = None, *, rigid: Result | None = None) -> Axes:
    """Draw the Q–R curve, in kN and rad.

    Args:
        result: The ``Result``.
        axes: matplotlib's axes to draw on. By default those of a new pyplot figure.
        rigid: A run with rigid joints, to show beside it. By default none.

    Returns:
        The axes.
    """
    if axes is None:
        from matplotlib import pyplot

        _, axes = pyplot.subplots(layout="constrained")
    for run, colour, name in _runs(result, rigid):
        axes.plot(run.drift, run.shear, color=colour, linewidth=0.9, label=name)
    if result.cycles:
        axes.plot(*result.skeleton, color=ACCENT, linewidth=1.4, label="skeleton")
    _mark_load(axes, result, "$_bQ_p$", result.design.beam_plastic_load, COLOURS["beam"])
    _mark_load(axes, result, "$_jQ_y$", result.design.connection_yield_load, COLOURS["connection"])
    if result.yielding:
        first = result.yielding[0]
        axes.plot(first.drift, first.shear, "o", color=COLOURS[first.kind], label=f"first yield: {first.kind}")
    _mark_failures(axes, [(failure.drift, failure.shear) for failure in result.failures])
    if state := result.final_state:
        _mark_final_state(axes, state.drift, state.shear, state)
    label(axes, DRIFT_LABEL, SHEAR_LABEL, "Stopped early" if result.reason else "")
    axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=3, frameon=False)
    return axes


def _runs(result: Result, rigid: Result | None) -> Iterator[tuple[Result, str, str]]:
    """Each with its colour and its name, the one that goes underneath first."""
    if rigid:
        yield rigid, OTHER, "rigid joints"
    yield result, MODEL, "computed"


def _mark_load(axes: Axes, result: Result, name: str, load: float | None, colour: str) -> None:
    if not load or load >= _LOADS_SHOWN * np.abs(result.shear).max():
        return
    signs = [sign for sign in (1, -1) if (sign * result.drift).max() > 0]
    for sign in signs:
        text = f"{name} = {load:.0f} kN" if sign == signs[0] else None
        axes.axhline(sign * load, color=colour, linestyle="--", linewidth=0.9, label=text)


def _mark_failures(axes: Axes, places: list[tuple[float, float]]) -> None:
    if places:
        axes.plot(*np.transpose(places), "x", color=FAILED, markeredgewidth=1.6, label="a spring fails")


def _mark_final_state(axes: Axes, x: float, y: float, state: FinalState) -> None:
    what = "fractures" if state.cause.startswith("fractured") else "has lost a fifth"
    style: dict[str, Any] = {"markersize": 13, "markerfacecolor": FAILED, "markeredgecolor": "white", "zorder": 5}
    axes.plot(x, y, "*", label=f"final state: {state.kind} {what}", **style)


def shear_drift(result: Result, rigid: Result | None) -> Figure:
    """``plot``, on a figure of its own."""
    figure, (axes,) = panels(size=(7, 5))
    plot(result, axes, rigid=rigid)
    return figure


def components(result: Result) -> Figure:
    """Every spring's loops; or, where there are several joints, those of the most worked of each kind."""
    groups = [[spring for spring in result.springs if spring.kind == kind] for kind in result.dissipated]
    if len(result.design.joints) > 1:
        springs = [max(group, key=lambda spring: spring.dissipated) for group in groups if group]
    else:
        springs = [spring for group in groups for spring in group]
    columns = columns_for(len(springs), most=4)
    rows = ceil(len(springs) / columns)
    figure, cells = panels(rows, columns, (max(2.9 * columns, 8), 2.9 * rows))

    # One scale for all shows at a glance where the deformation goes.
    reach = 1.08 * max(np.abs(spring.rotation).max() for spring in springs) or 1
    for axes, spring in zip(cells, springs, strict=False):
        axes.plot(spring.rotation, spring.moment, color=COLOURS[spring.kind], linewidth=0.8)
        positive, negative = spring.yield_moment
        for moment in (positive, -negative):
            if abs(moment) < _MOMENTS_SHOWN * np.abs(spring.moment).max():
                axes.axhline(moment, color=OTHER, linestyle="--", linewidth=0.7)
        axes.set_xlim(-reach, reach)
        axes.xaxis.set_major_locator(MaxNLocator(4, symmetric=True))
        label(axes, "γ (rad)" if spring.kind == "panel" else "θ (rad)", "M (kN·m)", spring.name)
    hide(cells[len(springs) :])
    return figure


def shares(result: Result) -> Figure:
    """Each kind's energy; and its share of the drift, where that is known."""
    colours = [COLOURS[kind] for kind in KINDS]
    if result.drift_parts:
        figure, (energy, drift) = panels(1, 2, (10, 3.6))
        _drift_shares(drift, result, colours)
    else:
        figure, (energy,) = panels(size=(6, 3.6))
    energy.bar(KINDS, [result.dissipated[kind] for kind in KINDS], color=colours)
    label(energy, "", "Dissipated energy (kN·m)")
    return figure


def _drift_shares(axes: Axes, result: Result, colours: list[str]) -> None:
    size = np.abs(result.drift)
    first_reached = np.flatnonzero(np.diff(np.maximum.accumulate(size)) > _ROUNDING) + 1
    percentages = [100 * result.drift_parts[kind][first_reached] / result.drift[first_reached] for kind in KINDS]
    axes.stackplot(size[first_reached], percentages, colors=colours, labels=KINDS)
    axes.margins(0)
    label(axes, "Drift R, when first reached (rad)", "Share of the drift (%)")
    axes.legend(fontsize=8, loc="lower right")


def storeys(result: Result, rigid: Result | None) -> Figure:
    """Peak shear, peak drift and any residual drift, storey by storey."""
    names = {"peak_shear_kN": "Peak shear (kN)", "peak_drift_rad": "Peak drift (rad)"}
    if result.residual_drift is not None:
        names["residual_drift_rad"] = "Residual drift (rad)"
    figure, cells = panels(1, len(names), (10, 4), sharey=True)
    edges = np.arange(result.storey_drift.shape[1] + 1) + 0.5
    steps: dict[str, Any] = {"orientation": "horizontal", "baseline": None, "linewidth": 1.6}
    for axes, (key, name) in zip(cells, names.items(), strict=True):
        for run, colour, run_name in _runs(result, rigid):
            values = run.table("storeys")[key]
            if None not in values:
                axes.stairs(np.abs(values), edges, color=colour, label=run_name, **steps)
        axes.set_xlim(0, axes.get_xlim()[1] * 1.05)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        axes.xaxis.set_major_locator(MaxNLocator(4))
        is_first = axes is cells[0]
        label(axes, name, "Storey" if is_first else "", legend=is_first and rigid is not None)
    return figure


def in_time(result: Result, rigid: Result | None) -> Figure:
    """R and Q through a time history."""
    figure, (top, bottom) = panels(2, 1, (10, 5), sharex=True)
    for run, colour, name in _runs(result, rigid):
        if run.time is not None:
            top.plot(run.time, run.drift, color=colour, linewidth=0.8, label=name)
            bottom.plot(run.time, run.shear, color=colour, linewidth=0.8)
    _mark_failures(top, [(failure.time or 0.0, failure.drift) for failure in result.failures])
    if state := result.final_state:
        _mark_final_state(top, state.time or 0.0, state.drift, state)
    label(top, "", DRIFT_LABEL, legend=bool(rigid or state))
    label(bottom, "Time (s)", SHEAR_LABEL)
    return figure


def mode_shapes(result: Result, rigid: Result | None) -> Figure:
    """With each one's period."""
    figure, (axes,) = panels(size=(5.5, 4.4))
    for index, (period, shape) in enumerate(zip(result.periods[:_MODES_SHOWN], result.mode_shapes, strict=False)):
        name = f"T{index + 1} = {period:.3f} s"
        if rigid and rigid.periods:
            name += f" (rigid joints {rigid.periods[index]:.3f} s)"
        axes.plot([0, *shape], range(len(shape) + 1), "o-", markersize=3, label=name)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    label(axes, "Mode shape", "Floor")
    axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.15), frameon=False)
    return figure
