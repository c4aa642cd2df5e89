"""Gravity, modes, then the push or the ground motion."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from math import ceil, sqrt
from pathlib import Path
from typing import Any

import numpy as np

from ...springs._parts import InputError
from .._building import BuiltFrame
from .._description import MAX_STEPS, Cyclic, GroundMotion, Modal, Pushover, TimeHistory, legs, step_count
from .._design import Layout, Point
from .._engine import Commands
from .driver import NO_GRAVITY, Driver, Failed, Push, Shake
from .modes import DAMPED_MODES, Modes, find_modes, floor_forces, rayleigh
from .recording import Recording
from .stepper import Stepper
from .watching import fuses, posts

Progress = Callable[[int, int], None]

GRAVITY_STEPS = 10
MAX_RECORDED = 100_000_000
"""Steps times springs."""
# The unbalanced force that a step may leave at each joint, as a share of a member's plastic moment per metre.
_TOLERANCE = 1e-5


@dataclass
class Trace:
    """How an analysis went, and what its recorders hold."""

    reason: str = ""
    collapsed: bool = False
    modes: Modes | None = None
    recording: Recording | None = None
    rows: list[int] = field(default_factory=lambda: [0])
    drift: list[float] = field(default_factory=lambda: [0.0])
    shear: list[float] = field(default_factory=lambda: [0.0])
    time: list[float] = field(default_factory=lambda: [0.0])
    initial_stiffness: float | None = None
    recoveries: int = 0
    failed: list[Failed] = field(default_factory=list)
    still_from: float = 0.0
    """When the ground stops moving."""

    def stop(self, reason: str, collapsed: bool = False) -> None:
        self.reason, self.collapsed = reason, collapsed


def tolerance(built: BuiltFrame) -> float:
    return _TOLERANCE * built.moment_scale * sqrt(len(built.design.joints))


def time_steps(analysis: TimeHistory, motion: GroundMotion) -> tuple[int, float]:
    dt = analysis.time_step or min(motion.dt, 0.01)
    if dt > motion.dt * (1 + 1e-9):
        remedy = f"it would skip points of the record; give at most {motion.dt:g} s"
        raise InputError(remedy, "analysis.time_step", dt)
    return ceil(((len(motion.acceleration) - 1) * motion.dt + analysis.free_vibration) / dt - 1e-9), dt


def check_size(built: BuiltFrame, motion: GroundMotion | None) -> None:
    analysis = built.design.model.analysis
    if isinstance(analysis, TimeHistory) and motion:
        (steps, size), key = time_steps(analysis, motion), "time_step"
    elif isinstance(analysis, Cyclic | Pushover):
        steps, size, key = step_count(analysis), analysis.step, "step"
    else:
        return
    springs = len(built.panels) + sum(len(found) for _, _, found in built.members)
    if steps > (limit := min(MAX_STEPS, MAX_RECORDED // springs)):
        remedy = f"that makes {steps:,} steps, and this frame's limit is {limit:,}; give a larger step or a shorter run"
        raise InputError(remedy, f"analysis.{key}", size)


def reference_shear(built: BuiltFrame) -> float:
    """The base shear at a load factor of 1: large, so that the residual left by gravity is nothing beside it."""
    return float(round(10 * built.moment_scale * len(built.design.joints)) + 1)


def load_shares(layout: Layout, pattern: str, modes: Modes | None) -> dict[Point, float]:
    """Each loaded point's share of the base shear."""
    if not layout.floors:
        return {layout.control: 1.0}
    shares: dict[Point, float] = {}
    for level, share in enumerate(floor_forces(layout, pattern, modes).tolist(), 1):
        joints = [point for point in layout.joints if point.level == level]
        mass = sum(point.mass for point in joints)
        shares |= {point: share * (point.mass / mass if mass else 1 / len(joints)) for point in joints}
    return shares


def lateral_loads(built: BuiltFrame, pattern: str, modes: Modes | None) -> Commands:
    commands, total = Commands(), reference_shear(built)
    commands.add("timeSeries", "Linear", 2)
    commands.add("pattern", "Plain", 2, 2)
    for point, share in load_shares(built.design._layout, pattern, modes).items():
        unloaded = (0.0, 0.0) if point.support else (0.0, 0.0, 0.0)  # a joint's centre has two rotations
        commands.add("load", built.nodes[point], total * share, *unloaded)
    return commands


def ground_motion(analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> Commands:
    commands = Commands()
    commands.add("rayleigh", *rayleigh(modes.periods, analysis.damping))
    commands.add(
        "timeSeries",
        "Path",
        2,
        "-dt",
        motion.dt,
        "-values",
        *motion.acceleration.tolist(),
        "-factor",
        analysis.scale,
    )
    commands.add("pattern", "UniformExcitation", 2, 1, "-accel", 2)
    return commands


def prepare(ops: Any, built: BuiltFrame) -> Trace:
    """Build the model, put gravity on it and find its modes."""
    trace, floors = Trace(), built.design._layout.floors
    built.commands.run(ops)
    stepper = Stepper(ops, "load", tolerance(built))
    if built.has_gravity:
        if not all(stepper.advance(1 / GRAVITY_STEPS) for _ in range(GRAVITY_STEPS)):
            trace.stop(f"{NO_GRAVITY}: equilibrium is lost at {ops.getTime():.0%} of it", True)
            return trace
        ops.loadConst("-time", 0.0)
    if floors and all(floor.mass for floor in floors):
        analysis = built.design.model.analysis
        trace.modes = find_modes(ops, built, analysis.modes if isinstance(analysis, Modal) else DAMPED_MODES)
        if trace.modes is None:
            trace.stop(f"{NO_GRAVITY}: it buckles sideways", True)
    return trace


def push_settings(built: BuiltFrame, analysis: Cyclic | Pushover) -> dict[str, Any]:
    """The arguments of ``Push``, for a run and an exported script alike."""
    layout = built.design._layout
    return _watching(built) | {
        "control": built.nodes[layout.control],
        "height": layout.height / 1e3,
        "reference_shear": reference_shear(built),
        "legs": legs(analysis),
    }


def shake_settings(built: BuiltFrame, analysis: TimeHistory, motion: GroundMotion) -> dict[str, Any]:
    """The arguments of ``Shake``, for a run and an exported script alike."""
    steps, dt = time_steps(analysis, motion)
    return _watching(built) | {
        "floors": [(built.nodes[point], point.y / 1e3) for point in built.design._layout.control_line],
        "collapse_drift": analysis.collapse_drift,
        "steps": steps,
        "dt": dt,
    }


def _watching(built: BuiltFrame) -> dict[str, Any]:
    return {"tolerance": tolerance(built), "fuses": fuses(built), "posts": posts(built)}


def run(ops: Any, built: BuiltFrame, motion: GroundMotion | None, progress: Progress) -> Trace:
    trace, analysis = prepare(ops, built), built.design.model.analysis
    with tempfile.TemporaryDirectory(prefix="boxjoint-") as folder:
        try:
            trace.recording, commits = Recording(ops, built, Path(folder)), 0
            if not (trace.reason or isinstance(analysis, Modal)):
                if isinstance(analysis, TimeHistory):
                    assert motion
                    driver: Driver = _shake(ops, built, analysis, motion, trace, progress)
                else:
                    driver = _push(ops, built, analysis, trace, progress)
                trace.stop(driver.reason, driver.collapsed)
                trace.failed = [failed for failed in driver.failed if failed.commit <= trace.rows[-1]]
                trace.recoveries, commits = driver.stepper.recoveries, driver.stepper.commits
            trace.recording.read(trace.rows, commits)
        finally:
            ops.remove("recorders")
    return trace


def _push(ops: Any, built: BuiltFrame, analysis: Cyclic | Pushover, trace: Trace, progress: Progress) -> Push:
    lateral_loads(built, analysis.pattern, trace.modes).run(ops)
    push = Push(ops, **push_settings(built, analysis))
    total = sum(count for _, count in push.legs)
    for step, (drift, shear) in enumerate(push.history(), 1):
        trace.rows.append(push.stepper.commits)
        trace.drift.append(drift)
        trace.shear.append(shear)
        progress(step, total)
    trace.initial_stiffness = push.initial_stiffness
    return push


def _shake(
    ops: Any, built: BuiltFrame, analysis: TimeHistory, motion: GroundMotion, trace: Trace, progress: Progress
) -> Shake:
    assert trace.modes
    ground_motion(analysis, motion, trace.modes).run(ops)
    shake = Shake(ops, **shake_settings(built, analysis, motion))
    for step, time in enumerate(shake.history(), 1):
        trace.rows.append(shake.stepper.commits)
        trace.time.append(time)
        progress(step, shake.steps)
    trace.still_from = len(np.trim_zeros(motion.acceleration * analysis.scale, "b")) * motion.dt
    return shake
