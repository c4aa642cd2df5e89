"""A run's tolerance, loads and steps, the same for an analysis and for an exported script."""

from math import ceil, sqrt
from statistics import median
from typing import Any, NamedTuple

from ...springs._parts import MM_PER_M, InputError
from .._building import BuiltFrame, build, ground_motion, lateral_loads
from .._description import (
    MAX_STEPS,
    STEP_ROUNDING,
    Cyclic,
    GroundMotion,
    Modal,
    Pushover,
    TimeHistory,
    factor_to,
    legs,
    step_count,
)
from .._design import FrameDesign, Structure, structure_of
from .._engine import Commands
from .driver import Watched
from .modes import Modes, rayleigh
from .patterns import load_shares
from .watching import fuses_of, posts_of, worn_of

_MOST_RECORDED = 100_000_000  # steps times springs
_LONGEST_TIME_STEP = 0.01  # s
# The unbalanced force that a step may leave at each joint, as a share of a typical moment per metre.
_TOLERANCE = 1e-5
# That moment is the members', but at most the first multiple of the joints', nor under their own over the second.
_OVER_JOINTS = 5
_UNDER_MEMBERS = 1000
# The base shear at a load factor of 1, in typical moments per metre at each joint. It is large, so that the residual
# left by gravity is nothing beside it.
_REFERENCE = 10


def _typical_moment(structure: Structure) -> float:
    """In kN·m. A huge fy, given to keep members elastic, must not loosen the tolerance."""
    of_members = median(member.strength for member in structure.members.values())
    springs = []
    for joint in structure.joints.values():
        springs += [connection.yield_moment or of_members for connection in joint.worked.design.connections.values()]
        springs.append(min(joint.panel.shear_strength) * joint.panel.height / MM_PER_M)
    if not springs:
        return of_members
    return min(of_members, max(_OVER_JOINTS * median(springs), of_members / _UNDER_MEMBERS))


def tolerance(structure: Structure) -> float:
    """Of the unbalanced forces' norm, in kN."""
    return _TOLERANCE * _typical_moment(structure) * sqrt(max(len(structure.joints), 1))


def _reference_shear(structure: Structure) -> float:
    return float(round(_REFERENCE * _typical_moment(structure) * max(len(structure.joints), 1)) + 1)


def _time_steps(analysis: TimeHistory, motion: GroundMotion) -> tuple[int, float]:
    """How many, and how long each is."""
    dt = analysis.time_step or min(motion.dt, _LONGEST_TIME_STEP)
    if dt > motion.dt * (1 + STEP_ROUNDING):
        remedy = f"it would skip points of the record; give at most {motion.dt:g} s"
        raise InputError(remedy, "analysis.time_step", dt)
    duration = (len(motion.acceleration) - 1) * motion.dt + analysis.free_vibration
    return ceil(duration / dt - STEP_ROUNDING), dt


def checked_build(design: FrameDesign, motion: GroundMotion | None) -> BuiltFrame:
    """The design's commands, if its run is within the limits. No engine is needed yet."""
    built = build(structure_of(design))
    analysis = design.model.analysis
    if isinstance(analysis, TimeHistory):
        if motion is None:
            raise InputError("a time history needs its ground motion", "analysis.record")
        if analysis.scale_to and not motion.pgv:
            raise InputError("the ground does not move in this record, so it cannot be scaled", "analysis.scale_to")
        steps, dt = _time_steps(analysis, motion)
        _require_few_steps(built, steps, "analysis.time_step", dt)
    elif not isinstance(analysis, Modal):
        _require_few_steps(built, step_count(analysis), "analysis.step", analysis.step)
    return built


def _require_few_steps(built: BuiltFrame, steps: int, key: str, size: float) -> None:
    springs = len(built.panels) + sum(len(member.stations) for member in built.members)
    limit = min(MAX_STEPS, _MOST_RECORDED // springs)
    if steps > limit:
        remedy = f"that makes {steps:,} steps, and this frame's limit is {limit:,}; give a larger step or a shorter run"
        raise InputError(remedy, key, size)


class Loading(NamedTuple):
    """The commands that load a frame after gravity, and the arguments of the driver that then moves it."""

    commands: Commands
    arguments: dict[str, Any]


def push_loading(built: BuiltFrame, analysis: Cyclic | Pushover, modes: Modes | None) -> Loading:
    """For ``Push``."""
    layout = built.layout
    total = _reference_shear(built.structure)
    forces = {point: total * share for point, share in load_shares(layout, analysis.pattern, modes).items()}
    arguments = {
        **_watched(built),
        "control": built.nodes[layout.control],
        "height": layout.height / MM_PER_M,
        "reference_shear": total,
        "legs": legs(analysis),
    }
    return Loading(lateral_loads(built, forces), arguments)


def motion_scale(analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> float:
    """The factor on the record."""
    return analysis.scale * (factor_to(analysis.scale_to, motion, modes.periods[0]) if analysis.scale_to else 1)


def shake_loading(built: BuiltFrame, analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> Loading:
    """For ``Shake``."""
    steps, dt = _time_steps(analysis, motion)
    arguments = {
        **_watched(built),
        "floors": [(built.nodes[floor.control], floor.y / MM_PER_M) for floor in built.layout.floors],
        "collapse_drift": analysis.collapse_drift,
        "steps": steps,
        "dt": dt,
    }
    scale = motion_scale(analysis, motion, modes)
    return Loading(ground_motion(motion, scale, rayleigh(modes.periods, analysis.damping)), arguments)


def _watched(built: BuiltFrame) -> dict[str, Any]:
    return {
        "tolerance": tolerance(built.structure),
        "watched": Watched(fuses_of(built), worn_of(built), posts_of(built)),
    }
