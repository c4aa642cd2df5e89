"""These figures show a building by direction: its path in plan, its storeys' peaks and its modes."""

from math import ceil
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from ...frames._assembly import PlanResponse
from ...frames._design import structure_of
from ...frames._layout import AXES
from ...frames._results import Result
from ...springs._core import MM_PER_M
from .._io import Display
from .style import ACCENT, COLOURS, MODEL, Margins, label, legend_below, panels

_BY_AXIS = dict(zip(AXES, (COLOURS["beam"], COLOURS["connection"]), strict=True))
_MODES_SHOWN = 6
# A twist is drawn on a scale of at least this many rad, so that rounding does not fill the plot.
_LEAST_TWIST = 1e-5


def in_plan(result: Result, plan: PlanResponse, units: Display) -> Figure:
    """Draw the roof's path, Q against R along each axis, and the roof's twist."""
    figure, (path, loops, twist) = panels(1, 3, (10.4, 3.3), Margins(across=1.05))
    path.plot(*plan.drift.T, color=MODEL, linewidth=0.7)
    reach = 1.08 * np.abs(plan.drift).max()
    path.set(xlim=(-reach, reach), ylim=(-reach, reach))
    label(path, "R along x (rad)", "R along y (rad)", "The roof's path")
    for axis, (name, colour) in enumerate(_BY_AXIS.items()):
        shear = plan.shear[:, axis] * units.per("kN")
        loops.plot(plan.drift[:, axis], shear, color=colour, linewidth=0.7, label=f"along {name}")
    label(loops, "Drift R (rad)", units.heading("Shear Q", "kN"), "By direction", legend=True)
    twist.plot(result.drift if result.time is None else result.time, plan.twist[:, -1], color=MODEL, linewidth=0.7)
    reach = 1.08 * max(np.abs(plan.twist[:, -1]).max(), _LEAST_TWIST)
    twist.set_ylim(-reach, reach)
    label(twist, "Drift R (rad)" if result.time is None else "Time (s)", "Twist (rad)", "The roof's twist")
    for axes in (path, loops, twist):
        axes.xaxis.set_major_locator(MaxNLocator(4))
        axes.yaxis.set_major_locator(MaxNLocator(4))
    return figure


def peaks_by_direction(result: Result, units: Display) -> Figure:
    """Draw each storey's shear and drift along x and y, its worst corner's drift, and its floor's twist."""
    table = result.table("storeys")
    figure, (shear, drift, twist) = panels(1, 3, (10, 4), Margins(right=0.35, across=0.5, bottom=0.85), sharey=True)
    steps: dict[str, Any] = {"orientation": "horizontal", "baseline": None}
    steps["edges"] = np.arange(len(table["storey"]) + 1) + 0.5
    drift.stairs(table["peak_corner_drift_rad"], color=ACCENT, label="worst corner", linewidth=3, **steps)
    for name, colour in _BY_AXIS.items():
        shear.stairs(np.multiply(table[f"peak_shear_{name}_kN"], units.per("kN")), color=colour, linewidth=1.5, **steps)
        drift.stairs(table[f"peak_drift_{name}_rad"], color=colour, label=f"along {name}", linewidth=1.5, **steps)
    twist.stairs(table["peak_twist_rad"], color=MODEL, linewidth=1.5, **steps)
    names = (units.heading("Peak shear", "kN"), "Peak drift (rad)", "Peak twist of the floor above (rad)")
    for axes, name in zip((shear, drift, twist), names, strict=True):
        axes.set_xlim(0, max(axes.get_xlim()[1] * 1.05, _LEAST_TWIST))
        axes.yaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
        axes.xaxis.set_major_locator(MaxNLocator(4))
        label(axes, name, "Storey" if axes is shear else "")
    legend_below(drift, 3)
    return figure


def building_modes(result: Result, plan: PlanResponse) -> Figure:
    """Draw the mode shapes. A twist is shown as the displacement that it gives at the floor's radius of gyration."""
    floors = structure_of(result.design).layout.floors
    gyration = np.sqrt([floor.inertia / floor.mass for floor in floors]) * MM_PER_M
    count = min(len(result.periods), _MODES_SHOWN)
    rows = ceil(count / 3)
    margins = Margins(across=0.4, down=0.6, bottom=0.7)
    figure, cells = panels(rows, 3, (9, 0.9 + 2.6 * rows), margins, count, sharey=True)
    for number, (axes, shape) in enumerate(zip(cells, plan.mode_shapes, strict=False)):
        motions = np.vstack([np.zeros(3), shape * np.c_[np.full((len(floors), 2), MM_PER_M), gyration]])
        colours = {f"along {name}": colour for name, colour in _BY_AXIS.items()} | {"twist": COLOURS["panel"]}
        for values, (name, colour) in zip(motions.T / np.abs(motions).max(), colours.items(), strict=True):
            axes.plot(values, range(len(values)), "o-", markersize=3, color=colour, label=name)
        axes.set_xlim(-1.1, 1.1)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        label(axes, "", "" if number % 3 else "Floor", f"T{number + 1} = {result.periods[number]:.3f} s")
    legend_below(cells[0], 3)
    return figure
