"""These figures show a frame by storey: its peaks, its shear against its drift, and its modes."""

from math import ceil
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...frames._results import Result
from .._io import Display, worst_storey
from .loops import runs
from .style import Margins, columns_for, label, panels

_MODES_SHOWN = 6
_MOST_LOOPS = 12
_MOST_IN_A_LEGEND = 12


def storey_peaks(result: Result, rigid: Result | None, units: Display) -> Figure:
    """Draw the peak shear, the peak drift and any residual drift, storey by storey."""
    names = {"peak_shear_kN": units.heading("Peak shear", "kN"), "peak_drift_rad": "Peak drift (rad)"}
    if result.residual_drift is not None:
        names["residual_drift_rad"] = "Residual drift (rad)"
    figure, cells = panels(1, len(names), (10, 3.8), Margins(right=0.35, across=0.5), sharey=True)
    edges = np.arange(result.storey_drift.shape[1] + 1) + 0.5
    steps: dict[str, Any] = {"orientation": "horizontal", "baseline": None, "linewidth": 1.6}
    for axes, (key, name) in zip(cells, names.items(), strict=True):
        for run, colour, run_name in runs(result, rigid):
            values = run.table("storeys")[key]
            if None not in values:
                factor = units.per("kN") if key == "peak_shear_kN" else 1.0
                axes.stairs(np.abs(values) * factor, edges, color=colour, label=run_name, **steps)
        axes.set_xlim(0, axes.get_xlim()[1] * 1.05)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.xaxis.set_major_locator(MaxNLocator(4))
        is_first = axes is cells[0]
        label(axes, name, "Storey" if is_first else "", legend=is_first and rigid is not None)
    return figure


def storey_curves(result: Result, rigid: Result | None, units: Display) -> Figure:
    """Draw each storey's shear against its drift: on one plot after a single push, and otherwise on a plot each."""
    names = ("Storey drift (rad)", units.heading("Storey shear", "kN"))
    if result.model.analysis.type == "pushover":
        return _together(result, units.per("kN"), names)
    storeys = _storeys_shown(result)
    columns = columns_for(len(storeys), most=3)
    rows = ceil(len(storeys) / columns)
    size = (1 + 3 * columns, 0.6 + 2.3 * rows)
    figure, cells = panels(rows, columns, size, Margins(across=0.3, down=0.45), len(storeys), sharex=True, sharey=True)
    for place, (axes, storey) in enumerate(zip(cells, storeys, strict=True)):
        for run, colour, _ in runs(result, rigid):
            shear = run.storey_shear[:, storey] * units.per("kN")
            axes.plot(run.storey_drift[:, storey], shear, color=colour, linewidth=0.7)
        is_lowest = place + columns >= len(storeys)
        axes.xaxis.set_major_locator(MaxNLocator(4))
        axes.yaxis.set_major_locator(MaxNLocator(4))
        axes.tick_params(labelbottom=is_lowest, labelsize=9)
        label(axes, names[0] if is_lowest else "", "" if place % columns else names[1], f"Storey {storey + 1}")
    return figure


def _storeys_shown(result: Result) -> list[int]:
    """Return all the storeys; or some at equal steps, with the one that drifts most in place of the nearest."""
    count = result.storey_drift.shape[1]
    storeys = np.unique(np.linspace(0, count - 1, min(count, _MOST_LOOPS)).round().astype(int))
    worst = worst_storey(result)
    storeys[np.abs(storeys - worst).argmin()] = worst
    return list(storeys.tolist())


def _together(result: Result, factor: float, names: tuple[str, str]) -> Figure:
    count = result.storey_drift.shape[1]
    figure, (axes,) = panels(size=(8, 4.6), margins=Margins(right=1.2 if count <= _MOST_IN_A_LEGEND else 0.3))
    shades = ScalarMappable(Normalize(1, count + 0.1 * count), colormaps["viridis"])
    for storey in range(count):
        colour = shades.to_rgba(np.array(storey + 1))
        shear = result.storey_shear[:, storey] * factor
        axes.plot(result.storey_drift[:, storey], shear, color=colour, linewidth=1.1, label=f"storey {storey + 1}")
    label(axes, *names)
    if count <= _MOST_IN_A_LEGEND:
        axes.legend(fontsize=8, loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    else:
        figure.colorbar(shades, ax=axes, label="Storey", ticks=MaxNLocator(integer=True)).ax.set_ylim(1, count)
    return figure


def mode_shapes(result: Result, rigid: Result | None) -> Figure:
    """Draw the mode shapes, with each one's period."""
    figure, (axes,) = panels(size=(7.4, 3.8), margins=Margins(right=3))
    for index, (period, shape) in enumerate(zip(result.periods[:_MODES_SHOWN], result.mode_shapes, strict=False)):
        name = f"T{index + 1} = {period:.3f} s"
        if rigid and index < len(rigid.periods):
            name += f" (rigid joints {rigid.periods[index]:.3f} s)"
        axes.plot([0, *shape], range(len(shape) + 1), "o-", markersize=3, label=name)
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    label(axes, "Mode shape", "Floor")
    axes.legend(fontsize=8, loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)
    return figure
