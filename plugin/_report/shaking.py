"""A time history's figures show the ground and the frame against time, and the record's spectrum."""

import numpy as np
from matplotlib.figure import Figure

from ...frames._input import GroundMotion, components_of, spectral_acceleration
from ...frames._results import Result
from .._io import Display, worst_storey
from .loops import mark_failures, mark_final_state, runs
from .style import ACCENT, COLOURS, MODEL, OTHER, Margins, label, legend_below, panels

_SHORTEST_PERIOD = 0.02  # s
_LONGEST_PERIOD = 4.0  # s, or this many first periods
_FIRST_PERIODS = 2.0
_PERIODS_DRAWN = 120


def _components(motion: GroundMotion) -> list[tuple[GroundMotion, str, str | None]]:
    """Return each component with its colour and any name, beginning with the one that is drawn underneath."""
    first, *second = components_of(motion)
    return [
        *((each, OTHER, "second component") for each in second),
        (first, MODEL, "first component" if second else None),
    ]


def in_time(result: Result, rigid: Result | None, units: Display) -> Figure:
    """Draw the ground's acceleration, the drifts and the base shear against time."""
    assert result.motion and result.time is not None
    figure, (ground, drifts, shear) = panels(3, 1, (10, 6.2), Margins(bottom=0.9, top=0.15, down=0.18), sharex=True)
    for component, colour, name in _components(result.motion):
        times = np.arange(len(component.acceleration)) * component.dt
        ground.plot(times, component.acceleration * units.per("m/s²"), color=colour, linewidth=0.6, label=name)
    worst = worst_storey(result)
    if result.storey_drift.shape[1] > 1:
        name = f"storey {worst + 1}, which drifts most"
        drifts.plot(result.time, result.storey_drift[:, worst], color=ACCENT, linewidth=0.9, label=name)
    for run, colour, name in runs(result, rigid):
        if run.time is not None:
            legend = "roof drift R" if run is result else name
            drifts.plot(run.time, run.drift, color=colour, linewidth=0.8, label=legend)
            shear.plot(run.time, run.shear * units.per("kN"), color=colour, linewidth=0.8)
    mark_failures(drifts, [(failure.time or 0.0, failure.drift) for failure in result.failures])
    if state := result.final_state:
        mark_final_state(drifts, state.time or 0.0, state.drift, state)
    if result.reason:
        drifts.axvline(result.time[-1], color=MODEL, linestyle=":", label="collapse" if result.collapsed else "stopped")
    ground.margins(x=0)
    label(ground, "", units.heading("Ground", "m/s²"), legend=result.motion.acceleration_y is not None)
    label(drifts, "", "Drift (rad)")
    label(shear, "Time (s)", units.heading("Base shear Q", "kN"))
    legend_below(drifts, 5)
    return figure


def spectrum(result: Result, units: Display) -> Figure:
    """Draw the spectrum of the record as it was applied, with the frame's periods."""
    figure, (axes,) = panels(size=(7, 3.8), margins=Margins(top=0.15))
    longest = max(_LONGEST_PERIOD, _FIRST_PERIODS * result.periods[0])
    periods = np.union1d(np.geomspace(_SHORTEST_PERIOD, longest, _PERIODS_DRAWN), result.periods)
    assert result.motion
    for component, colour, name in _components(result.motion):
        values = [_sa(component, period, units) for period in periods.tolist()]
        axes.plot(periods, values, color=colour, linewidth=1.1, label=name)
    for number, (period, colour) in enumerate(zip(result.periods, COLOURS.values(), strict=False), 1):
        axes.plot(period, _sa(result.motion, period, units), "o", color=colour, label=f"T{number} = {period:.3f} s")
    axes.set(xlim=(0, longest), ylim=(0, None))
    label(axes, "Period (s)", units.heading("Sa at 5 % damping", "m/s²"), legend=True)
    return figure


def _sa(motion: GroundMotion, period: float, units: Display) -> float:
    return spectral_acceleration(motion, period) * units.per("m/s²")
