"""Curves of a result: Q–R, the springs' loops, shares, storeys and time."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...frames._results import Result
from ...springs._joint import KINDS
from .style import ACCENT, COLOURS, DRIFT, FAILED, MODEL, OTHER, SHEAR, label, panels


def plot(result: Result, axes: Axes | None = None, *, rigid: Result | None = None) -> Axes:
    """Draw the Q–R curve, on a new pyplot figure unless ``axes`` is given."""
    if axes is None:
        from matplotlib import pyplot

        axes = pyplot.subplots(layout="constrained")[1]
    if rigid:
        axes.plot(rigid.drift, rigid.shear, color=OTHER, linewidth=0.9, label="rigid joints")
    axes.plot(result.drift, result.shear, color=MODEL, linewidth=0.9, label="computed")
    if result.cycles:
        axes.plot(*result.skeleton, color=ACCENT, linewidth=1.4, label="skeleton")
    design, signs = result.design, [sign for sign in (1, -1) if (sign * result.drift).max() > 0]
    for name, load, kind in (
        ("$_bQ_p$", design.beam_plastic_load, "beam"),
        ("$_jQ_y$", design.connection_yield_load, "connection"),
    ):
        for sign in signs if load and load < 3 * np.abs(result.shear).max() else []:
            text = f"{name} = {load:.0f} kN" if sign == signs[0] else None
            axes.axhline(sign * (load or 0), color=COLOURS[kind], linestyle="--", linewidth=0.9, label=text)
    if result.yielding:
        first = result.yielding[0]
        axes.plot(first.drift, first.shear, "o", color=COLOURS[first.kind], label=f"first yield: {first.kind}")
    _mark_failures(axes, [(failure.drift, failure.shear) for failure in result.failures])
    label(axes, DRIFT, SHEAR, "Stopped early" if result.reason else "")
    axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=3, frameon=False)
    return axes


def _mark_failures(axes: Axes, places: list[tuple[float, float]]) -> None:
    if places:
        axes.plot(*np.transpose(places), "x", color=FAILED, markeredgewidth=1.6, label="a spring fails")


def shear_drift(result: Result, rigid: Result | None) -> Figure:
    figure, (axes,) = panels(size=(7, 5))
    plot(result, axes, rigid=rigid)
    return figure


def components(result: Result) -> Figure:
    """Every spring of a cruciform; of a larger frame, the most worked of each kind."""
    springs = list(result.springs)
    if result.storey_drift.shape[1]:
        groups = ([s for s in springs if s.kind == kind] for kind in KINDS)
        springs = [max(group, key=lambda s: s.dissipated) for group in groups if group]
    springs.sort(key=lambda spring: KINDS.index(spring.kind))
    columns = min(len(springs), 2 if len(springs) == 4 else 4)
    rows = -(-len(springs) // columns)
    figure, cells = panels(rows, columns, (max(2.9 * columns, 8), 2.9 * rows))
    # One scale for all shows at a glance where the deformation goes.
    reach = 1.08 * max(np.abs(spring.rotation).max() for spring in springs) or 1
    for axes, spring in zip(cells, springs, strict=False):
        axes.plot(spring.rotation, spring.moment, color=COLOURS[spring.kind], linewidth=0.8)
        for moment in (spring.yield_moment[0], -spring.yield_moment[1]):
            if abs(moment) < 4 * np.abs(spring.moment).max():
                axes.axhline(moment, color=OTHER, linestyle="--", linewidth=0.7)
        axes.set_xlim(-reach, reach)
        axes.xaxis.set_major_locator(MaxNLocator(4, symmetric=True))
        label(axes, "γ (rad)" if spring.kind == "panel" else "θ (rad)", "M (kN·m)", spring.name)
    for axes in cells[len(springs) :]:
        axes.set_visible(False)
    return figure


def shares(result: Result) -> Figure:
    figure, cells = panels(1, 1 + bool(result.drift_parts), (10 if result.drift_parts else 6, 3.6))
    cells[0].bar(KINDS, [result.dissipated[kind] for kind in KINDS], color=[COLOURS[kind] for kind in KINDS])
    label(cells[0], "", "Dissipated energy (kN·m)")
    if result.drift_parts:
        size = np.abs(result.drift)
        tips = np.flatnonzero(np.diff(np.maximum.accumulate(size)) > 1e-9) + 1
        parts = [100 * result.drift_parts[kind][tips] / result.drift[tips] for kind in KINDS]
        cells[1].stackplot(size[tips], parts, colors=[COLOURS[kind] for kind in KINDS], labels=KINDS)
        cells[1].margins(0)
        label(cells[1], "Drift R, when first reached (rad)", "Share of the drift (%)")
        cells[1].legend(fontsize=8, loc="lower right")
    return figure


def storeys(result: Result, rigid: Result | None) -> Figure:
    residual = result.residual_drift is not None
    figure, cells = panels(1, 2 + residual, (10, 4), sharey=True)
    edges = np.arange(result.storey_drift.shape[1] + 1) + 0.5
    for run, colour, name in ((rigid, OTHER, "rigid joints"), (result, MODEL, "computed")):
        if run:
            values = [
                np.abs(run.storey_shear).max(axis=0),
                np.abs(run.storey_drift).max(axis=0),
                run.residual_drift,
            ]
            for axes, value in zip(cells, values, strict=False):
                if value is not None:
                    axes.stairs(
                        np.abs(value),
                        edges,
                        orientation="horizontal",
                        baseline=None,
                        color=colour,
                        linewidth=1.6,
                        label=name,
                    )
    for axes, name in zip(cells, ("Peak shear (kN)", "Peak drift (rad)", "Residual drift (rad)"), strict=False):
        axes.set_xlim(0, axes.get_xlim()[1] * 1.05)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        axes.xaxis.set_major_locator(MaxNLocator(4))
        label(axes, name, "Storey" if axes is cells[0] else "", legend=bool(rigid) and axes is cells[0])
    return figure


def in_time(result: Result, rigid: Result | None) -> Figure:
    figure, (top, bottom) = panels(2, 1, (10, 5), sharex=True)
    for run, colour, name in ((rigid, OTHER, "rigid joints"), (result, MODEL, "computed")):
        if run and run.time is not None:
            top.plot(run.time, run.drift, color=colour, linewidth=0.8, label=name)
            bottom.plot(run.time, run.shear, color=colour, linewidth=0.8)
    _mark_failures(top, [(failure.time or 0.0, failure.drift) for failure in result.failures])
    label(top, "", DRIFT, legend=bool(rigid or result.failures))
    label(bottom, "Time (s)", SHEAR)
    return figure


def modes(result: Result, rigid: Result | None) -> Figure:
    figure, (axes,) = panels(size=(5.5, 4.4))
    for i, (period, shape) in enumerate(zip(result.periods[:6], result.mode_shapes, strict=False)):
        beside = f" (rigid joints {rigid.periods[i]:.3f} s)" if rigid and rigid.periods else ""
        axes.plot([0, *shape], range(len(shape) + 1), "o-", markersize=3, label=f"T{i + 1} = {period:.3f} s{beside}")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    label(axes, "Mode shape", "Floor")
    axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.15), frameon=False)
    return figure
