"""Gravity, modes, then the push or the ground motion."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass, field
from math import ceil, sqrt
from pathlib import Path
from typing import Any

import numpy as np

from ...springs import InputError
from .._analyses import MAX_STEPS, Cyclic, GroundMotion, Pushover, TimeHistory
from .build import BuiltFrame
from .commands import Commands
from .modes import Modes, find_modes, floor_forces, rayleigh
from .recording import Recording
from .stepper import Stepper

Progress = Callable[[int, int], None]

GRAVITY_STEPS = 10
MAX_RECORDED = 100_000_000
"""Steps times springs."""
# The unbalanced force that a step may leave at each joint, as a share of a member's plastic moment per metre.
_TOLERANCE = 1e-5
_NO_GRAVITY = "the frame cannot carry its gravity load"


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
        steps, size, key = sum(count for _, count in analysis._legs()), analysis.step, "step"
    else:
        return
    springs = len(built.panels) + sum(len(found) for _, _, found in built.members)
    if steps > (limit := min(MAX_STEPS, MAX_RECORDED // springs)):
        remedy = f"that makes {steps:,} steps, and this frame's limit is {limit:,}; give a larger step or a shorter run"
        raise InputError(remedy, f"analysis.{key}", size)


def reference_shear(built: BuiltFrame) -> float:
    """The base shear at a load factor of 1: large, so that the residual left by gravity is nothing beside it."""
    return float(round(10 * built.moment_scale * len(built.design.joints)) + 1)


def lateral_loads(built: BuiltFrame, pattern: str, modes: Modes | None) -> Commands:
    commands, layout, total = Commands(), built.design._layout, reference_shear(built)
    commands.add("timeSeries", "Linear", 2)
    commands.add("pattern", "Plain", 2, 2)
    if not layout.floors:
        commands.add("load", built.nodes[layout.control], total, 0.0, 0.0)
    for level, share in enumerate(floor_forces(layout, pattern, modes) if layout.floors else [], 1):
        joints = [point for point in layout.joints if point.level == level]
        mass = sum(point.mass for point in joints)
        for point in joints:
            force = total * share * (point.mass / mass if mass else 1 / len(joints))
            commands.add("load", built.nodes[point], float(force), 0.0, 0.0, 0.0)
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
            trace.stop(f"{_NO_GRAVITY}: equilibrium is lost at {ops.getTime():.0%} of it", True)
            return trace
        ops.loadConst("-time", 0.0)
    if floors and all(floor.mass for floor in floors):
        trace.modes = find_modes(ops, built)
        if trace.modes is None:
            trace.stop(f"{_NO_GRAVITY}: it buckles sideways", True)
    return trace


def run(ops: Any, built: BuiltFrame, motion: GroundMotion | None, progress: Progress) -> Trace:
    trace, analysis = prepare(ops, built), built.design.model.analysis
    with tempfile.TemporaryDirectory(prefix="boxjoint-") as folder:
        try:
            trace.recording, commits = Recording(ops, built, Path(folder)), 0
            if isinstance(analysis, TimeHistory) and not trace.reason:
                assert motion and trace.modes
                ground_motion(analysis, motion, trace.modes).run(ops)
                commits = _shake(ops, built, analysis, motion, trace, progress)
            elif isinstance(analysis, Cyclic | Pushover) and not trace.reason:
                lateral_loads(built, analysis.pattern, trace.modes).run(ops)
                commits = _push(ops, built, analysis, trace, progress)
            trace.recording.read(trace.rows, commits)
        finally:
            ops.remove("recorders")
    _end_at_first_failure(built, trace, trace.recording)
    return trace


def _end_at_first_failure(built: BuiltFrame, trace: Trace, recording: Recording) -> None:
    """Drop all that follows the failure of a deteriorating spring."""
    failures = []
    for spring in built.watched():
        rotation, moment = recording["section", spring.element, spring.index].T
        _, start, end = recording["basicForce", spring.element].T
        failed = np.abs(start * (spring.along - 1) + end * spring.along + spring.from_load - moment) > spring.allowed
        if failed[1:].any():
            failures.append((int(failed[1:].argmax()) + 1, spring.name, "has used up its energy or rotation capacity"))
        elif trace.reason and abs(rotation[-1]) > 0.99 * spring.law.deterioration.ultimate_rotation:
            failures.append((len(rotation), spring.name, "reaches its ultimate rotation"))
    if failures:
        rows, name, cause = min(failures)
        recording.keep_first(rows)
        del trace.rows[rows:], trace.drift[rows:], trace.shear[rows:], trace.time[rows:]
        where = f"{trace.time[-1]:g} s" if trace.time[-1] else f"R = {trace.drift[-1]:.5f} rad"
        trace.stop(
            f"the frame fails: a spring of the {name} {cause} at {where}, and what follows is not modelled", True
        )


def _push(ops: Any, built: BuiltFrame, analysis: Cyclic | Pushover, trace: Trace, progress: Progress) -> int:
    layout, reference, legs = built.design._layout, reference_shear(built), analysis._legs()
    node, height, total = built.nodes[layout.control], layout.height / 1e3, sum(count for _, count in legs)
    stepper, origin, heading = (
        Stepper(ops, "displacement", tolerance(built), node),
        ops.nodeDisp(node, 1),
        0.0,
    )

    def keep(planned: float | None) -> None:
        drift = (ops.nodeDisp(node, 1) - origin) / height
        trace.rows.append(stepper.commits)
        trace.drift.append(planned if planned is not None and abs(drift - planned) < 1e-9 else drift)
        trace.shear.append(ops.getTime() * reference)

    for target, count in legs:
        start = trace.drift[-1]
        size = (target - start) / count * height
        for step in range(1, count + 1):
            if heading * size > 0:
                converged = stepper.advance(size)
            else:
                heading, converged = size, stepper.start_leg(size)
                if converged and trace.initial_stiffness is None:
                    trace.initial_stiffness = ops.getTime() * reference * height / (ops.nodeDisp(node, 1) - origin)
                    if trace.initial_stiffness <= 0:
                        trace.initial_stiffness = None
                        trace.stop(f"{_NO_GRAVITY}: it has no stiffness left against sway", True)
                        break
                converged = converged and stepper.finish_first_step(size)
            if stepper.commits > trace.rows[-1]:
                keep(
                    round(target if step == count else start + (target - start) * step / count, 14)
                    if converged
                    else None
                )
            here = f"R = {trace.drift[-1]:.5f} rad, Q = {trace.shear[-1]:.1f} kN, on the way to R = {target:g}"
            if not converged:
                trace.stop(f"no algorithm or smaller step finds equilibrium beyond {here}")
                break
            if size * trace.shear[-1] < 0 and size * (trace.shear[-1] - trace.shear[-2]) < 0:
                trace.stop(f"the frame collapses: it has no lateral strength left at {here}", True)
                break
            progress(len(trace.rows) - 1, total)
        if trace.reason:
            break
    trace.recoveries = stepper.recoveries
    return stepper.commits


def _shake(
    ops: Any, built: BuiltFrame, analysis: TimeHistory, motion: GroundMotion, trace: Trace, progress: Progress
) -> int:
    layout, (steps, dt) = built.design._layout, time_steps(analysis, motion)
    line = [(built.nodes[point], point.y / 1e3) for point in layout.control_line]
    stepper = Stepper(ops, "time", tolerance(built))
    for step in range(1, steps + 1):
        converged = stepper.advance(dt)
        if stepper.commits > trace.rows[-1]:
            trace.rows.append(stepper.commits)
            trace.time.append(round(ops.getTime(), 9))
        sway, level = 0.0, 0.0
        for storey, (node, y) in enumerate(line, 1):
            below, sway = sway, ops.nodeDisp(node, 1)
            if abs(sway - below) > analysis.collapse_drift * (y - level):
                passes = f"storey {storey} passes a drift of {analysis.collapse_drift:g} rad"
                trace.stop(f"the frame collapses: {passes} at {trace.time[-1]:g} s", True)
            level = y
        if not (converged or trace.reason):
            trace.stop(f"no algorithm or smaller step finds equilibrium beyond {trace.time[-1]:g} s")
        if trace.reason:
            break
        progress(step, steps)
    trace.recoveries = stepper.recoveries
    return stepper.commits
