"""These figures show a result's Q–R curve, its springs' loops, and each part's shares."""

from collections.abc import Iterator
from math import ceil
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...frames._components import SpringHistory
from ...frames._design import structure_of
from ...frames._results import FinalState, Result
from .._io import Display, display_in
from .style import ACCENT, COLOURS, DRIFT_LABEL, FAILED, MODEL, OTHER, Margins, colour_of, columns_for, label, panels

# A strength beyond this many times a curve's peak is left off its plot.
_LOADS_SHOWN = 3
_MOMENTS_SHOWN = 4
_ENERGY_DECIMALS = 3  # of kN·m; springs that stay elastic differ only by rounding
_ROUNDING = 1e-9  # rad
_ENDS = {"buckling": "buckles", "fracture": "fractures", "strength_loss": "has lost a fifth"}


def plot(result: Result, axes: Axes | None = None, *, rigid: Result | None = None, units: str = "SI") -> Axes:
    """Draw the Q–R curve.

    Args:
        result: The ``Result``.
        axes: matplotlib's axes to draw on. By default those of a new pyplot figure.
        rigid: A run with rigid joints, to show beside it. By default none.
        units: The units of Q: ``"SI"``, the default, for kN; ``"kip-in"`` or ``"tf"``.

    Returns:
        The axes.
    """
    shown = display_in(units)
    kN = shown.per("kN")
    if axes is None:
        from matplotlib import pyplot

        _, axes = pyplot.subplots(layout="constrained")
    for run, colour, name in runs(result, rigid):
        axes.plot(run.drift, run.shear * kN, color=colour, linewidth=0.9, label=name)
    if result.cycles:
        drift, shear = result.skeleton
        axes.plot(drift, shear * kN, color=ACCENT, linewidth=1.4, label="skeleton")
    _mark_load(axes, result, "bQp", result.design.beam_plastic_load, COLOURS["beam"], shown)
    _mark_load(axes, result, "jQy", result.design.connection_yield_load, COLOURS["connection"], shown)
    if result.yielding:
        first = result.yielding[0]
        axes.plot(first.drift, first.shear * kN, "o", color=colour_of(first.kind), label=f"first yield: {first.kind}")
    mark_failures(axes, [(failure.drift, failure.shear * kN) for failure in result.failures])
    if state := result.final_state:
        mark_final_state(axes, state.drift, state.shear * kN, state)
    label(axes, DRIFT_LABEL, shown.heading("Shear Q", "kN"), "Stopped early" if result.reason else "")
    axes.legend(fontsize=8, loc="upper center", bbox_to_anchor=(0.5, -0.13), ncols=3, frameon=False)
    return axes


def runs(result: Result, rigid: Result | None) -> Iterator[tuple[Result, str, str]]:
    """Yield each run with its colour and its name, beginning with the one that is drawn underneath."""
    if rigid:
        yield rigid, OTHER, "rigid joints"
    yield result, MODEL, "computed"


def _mark_load(axes: Axes, result: Result, name: str, load: float | None, colour: str, units: Display) -> None:
    if not load or load >= _LOADS_SHOWN * np.abs(result.shear).max():
        return
    signs = [sign for sign in (1, -1) if (sign * result.drift).max() > 0]
    for sign in signs:
        text = f"{name} = {units.text(load, 'kN')}" if sign == signs[0] else None
        axes.axhline(sign * load * units.per("kN"), color=colour, linestyle="--", linewidth=0.9, label=text)


def mark_failures(axes: Axes, places: list[tuple[float, float]]) -> None:
    """Draw a cross at each place where a spring fails."""
    if places:
        axes.plot(*np.transpose(places), "x", color=FAILED, markeredgewidth=1.6, label="a spring fails")


def mark_final_state(axes: Axes, x: float, y: float, state: FinalState) -> None:
    """Draw a star at the place of the final state."""
    style: dict[str, Any] = {"markersize": 13, "markerfacecolor": FAILED, "markeredgecolor": "white", "zorder": 5}
    axes.plot(x, y, "*", label=f"final state: {state.kind} {_ENDS[state.mode]}", **style)


def shear_drift(result: Result, rigid: Result | None, units: Display) -> Figure:
    """Draw the Q–R curve of ``plot`` on a figure of its own."""
    figure, (axes,) = panels(size=(7, 5), margins=Margins(bottom=1.15))
    plot(result, axes, rigid=rigid, units=units.system)
    return figure


def _worth_drawing(result: Result) -> list[list[SpringHistory]]:
    """Return the springs of each plot: all of a kind at one joint; or, where there are many, the most worked."""
    groups = [[spring for spring in result.springs if spring.kind == kind] for kind in result.dissipated]
    if result.storey_drift.size:
        return [
            [max(group, key=lambda spring: (round(spring.dissipated, _ENERGY_DECIMALS), spring.ductility))]
            for group in groups
            if group
        ]
    return [group for group in groups if group]


def components(result: Result, units: Display) -> Figure:
    """Draw the springs' loops, with a plot for each kind."""
    groups = _worth_drawing(result)
    columns = columns_for(len(groups), most=3)
    rows = ceil(len(groups) / columns)
    size = (max(3.7 * columns, 9 if columns > 1 else 5), 3 * rows)
    figure, cells = panels(rows, columns, size, Margins(down=0.85), count=len(groups))

    # One scale for all shows at a glance where the deformation goes.
    axial = {name for name, spring in structure_of(result.design).springs.items() if spring.is_axial}
    turns = [np.abs(spring.rotation).max() for group in groups for spring in group if spring.name not in axial]
    reach = 1.08 * max(turns, default=0) or 1
    for axes, group in zip(cells, groups, strict=True):
        is_axial = group[0].name in axial
        _loops(axes, group, units.per("kN" if is_axial else "kN·m"))
        if is_axial:
            names = ("δ (m)", units.heading("N", "kN"))
        else:
            names = ("γ (rad)" if group[0].kind == "panel" else "θ (rad)", units.heading("M", "kN·m"))
            axes.set_xlim(-reach, reach)
        axes.xaxis.set_major_locator(MaxNLocator(4, symmetric=True))
        axes.yaxis.set_major_locator(MaxNLocator(4))
        label(axes, *names, ", and in grey the ".join(spring.name for spring in group))
        axes.title.set_fontsize(9)
    return figure


def _loops(axes: Axes, springs: list[SpringHistory], factor: float) -> None:
    for spring in springs[::-1]:
        colour = colour_of(spring.kind) if spring is springs[0] else OTHER
        axes.plot(spring.rotation, spring.moment * factor, color=colour, linewidth=0.8)
        positive, negative = spring.yield_moment
        for moment in (positive, -negative):
            if abs(moment) < _MOMENTS_SHOWN * np.abs(spring.moment).max():
                axes.axhline(moment * factor, color=colour, linestyle="--", linewidth=0.7)


def shares(result: Result, units: Display) -> Figure:
    """Draw the energy of each kind of spring, and its share of the drift."""
    figure, (energy, drift) = panels(1, 2, (10, 3.6), Margins(right=1.25))
    kinds = list(result.dissipated)
    heights = [result.dissipated[kind] * units.per("kN·m") for kind in kinds]
    energy.bar(kinds, heights, color=[colour_of(kind) for kind in kinds])
    energy.yaxis.set_major_locator(MaxNLocator(5))
    energy.tick_params("x", labelsize=9)
    label(energy, "", units.heading("Dissipated energy", "kN·m"))

    size = np.abs(result.drift)
    first_reached = np.flatnonzero(np.diff(np.maximum.accumulate(size)) > _ROUNDING) + 1
    percentages = [100 * part[first_reached] / result.drift[first_reached] for part in result.drift_parts.values()]
    colours = [colour_of(kind) for kind in result.drift_parts]
    drift.stackplot(size[first_reached], percentages, colors=colours, labels=list(result.drift_parts))
    drift.margins(0)
    drift.set_ylim(0, 100)
    drift.xaxis.set_major_locator(MaxNLocator(4))
    label(drift, "Drift R, when first reached (rad)", "Share of the drift (%)")
    drift.legend(fontsize=8, loc="center left", bbox_to_anchor=(1, 0.5), frameon=False, reverse=True)
    return figure
