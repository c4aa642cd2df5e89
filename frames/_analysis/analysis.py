"""A run applies gravity, finds the modes, and then makes its static or transient analysis."""

import tempfile
from bisect import bisect_left
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from .._assembly import Assembly, Modes
from .._input import Cyclic, GroundMotion, Modal, Pushover, TimeHistory, components_of, step_count
from .._opensees import Recording
from .gravity import under_gravity
from .mechanisms import mechanism_of
from .runtime.driver import Driver, StaticAnalysis, Stop, TransientAnalysis
from .runtime.failure import Failed
from .settings import static_loading, transient_loading
from .transient import accurate_step, motion_scale, period_along_the_shaking

Progress = Callable[[int, int], None]
"""Such a function is told the steps that are done, and their total."""


@dataclass
class Trace:
    """A ``Trace`` says how an analysis went, and holds its recording. Its lists begin at rest under gravity."""

    recording: Recording
    modes: Modes | None
    stop: Stop | None
    rows: list[int] = field(default_factory=lambda: [0])
    """So many steps or parts of steps had converged at each point that is kept."""
    drift: list[float] = field(default_factory=lambda: [0.0])
    shear: list[float] = field(default_factory=lambda: [0.0])
    """A static analysis gives R and Q."""
    time: list[float] = field(default_factory=lambda: [0.0])
    """A transient analysis gives the time."""
    initial_stiffness: float | None = None
    regained: list[tuple[float, float]] = field(default_factory=list)
    """These are a ``StaticAnalysis``'s."""
    recoveries: int = 0
    failed: list[tuple[int, Failed]] = field(default_factory=list)
    """Each failure follows the index of the first point that is kept from then on."""
    strengths: dict[str, list[tuple[int, float]]] = field(default_factory=dict)
    """Each calibrated spring lists how many steps had converged, and the share of its strength that it then had."""
    still_from: float = 0.0
    """The ground stops moving at this time."""
    scale: float | None = None
    """The record is multiplied by this factor."""
    sa_period: float | None = None
    """The record's Sa is taken at this period, unless another is given."""
    accurate_step: float | None = None
    """The frame's periods ask for a time step that is no longer than this."""


def run_analysis(ops: Any, built: Assembly, motion: GroundMotion | None, progress: Progress) -> Trace:
    """Run the model's analysis on an empty engine."""
    analysis = built.structure.model.analysis
    at_rest = under_gravity(ops, built)
    with (
        tempfile.TemporaryDirectory(prefix="boxjoint-") as folder,
        closing(Recording(ops, built.channels, Path(folder))) as recording,
    ):
        trace = Trace(recording, at_rest.modes, at_rest.stop)
        if at_rest.stop or isinstance(analysis, Modal):
            recording.read(trace.rows, commits=0)
        elif isinstance(analysis, TimeHistory):
            assert motion
            _finish(trace, _transient(ops, built, analysis, motion, trace, progress))
        else:
            _finish(trace, _static(ops, built, analysis, trace, progress))
    failures = [failed for _, failed in trace.failed]
    if failures and not (trace.stop and trace.stop.collapsed):
        trace.stop = mechanism_of(ops, built, failures) or trace.stop
    return trace


def _static(ops: Any, built: Assembly, analysis: Cyclic | Pushover, trace: Trace, progress: Progress) -> StaticAnalysis:
    loading = static_loading(built, analysis, trace.modes)
    loading.commands.run(ops)
    driver = StaticAnalysis(ops, **loading.arguments)
    total = step_count(analysis)
    for step, (drift, shear) in enumerate(driver.history(), 1):
        trace.rows.append(driver.stepper.commits)
        trace.drift.append(drift)
        trace.shear.append(shear)
        progress(step, total)
    trace.initial_stiffness = driver.initial_stiffness
    trace.regained = driver.regained
    return driver


def _transient(
    ops: Any, built: Assembly, analysis: TimeHistory, motion: GroundMotion, trace: Trace, progress: Progress
) -> TransientAnalysis:
    assert trace.modes
    loading = transient_loading(built, analysis, motion, trace.modes)
    loading.commands.run(ops)
    driver = TransientAnalysis(ops, **loading.arguments)
    for step, time in enumerate(driver.history(), 1):
        trace.rows.append(driver.stepper.commits)
        trace.time.append(time)
        progress(step, driver.steps)
    trace.scale = motion_scale(analysis, motion, trace.modes)
    trace.sa_period = period_along_the_shaking(analysis, motion, trace.modes)
    trace.accurate_step = accurate_step(analysis, motion, trace.modes)
    trace.still_from = (
        max(len(np.trim_zeros(each.acceleration * analysis.scale, "b")) for each in components_of(motion)) * motion.dt
    )
    return driver


def _finish(trace: Trace, driver: Driver) -> None:
    trace.stop = driver.stop
    # One that failed in a step that is not kept is told at the last point that is.
    last = len(trace.rows) - 1
    trace.failed = [(min(bisect_left(trace.rows, commit), last), failed) for commit, failed in driver.failed]
    trace.strengths = {name: spring.history for name, spring in driver.trackers.items()}
    trace.recoveries = driver.stepper.recoveries
    trace.recording.read(trace.rows, driver.stepper.commits)
