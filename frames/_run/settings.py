"""A run's tolerance, loads and steps, the same for an analysis and for an exported script."""

from math import ceil, sqrt
from typing import Any, NamedTuple

import numpy as np

from ...springs._parts import MM_PER_M, Array, InputError
from .._building import BuiltFrame, build, damping, ground_motion, lateral_loads
from .._description import (
    MAX_STEPS,
    STEP_ROUNDING,
    Cyclic,
    GroundMotion,
    Modal,
    Pushover,
    TimeHistory,
    factor_to,
    heading_of,
    intensity_of,
    legs,
    scaled,
    step_count,
)
from .._design import Floor, FrameDesign, Structure, structure_of
from .._engine import Commands
from .driver import Level, Watched
from .modes import Modes, rayleigh, settled
from .patterns import load_shares
from .stepper import Equations
from .watching import fatigued_of, fuses_of, posts_of, worn_of

# Up to this many, the profile solver is as quick as the sparse one.
_FEW_JOINTS = 2
_MOST_RECORDED = 100_000_000  # steps times springs
_LONGEST_TIME_STEP = 0.01  # s
# The unbalanced force that a step may leave at each joint, as a share of a typical moment per metre.
_TOLERANCE = 1e-5
# The base shear at a load factor of 1, in typical moments per metre at each joint. It is large, so that the residual
# left by gravity is nothing beside it.
_REFERENCE = 10


def equations_of(built: BuiltFrame) -> Equations:
    """The tolerance is of the unbalanced forces' norm, in kN. The Plain handler cannot move a support."""
    joints = len(built.structure.joints)
    return Equations(
        tolerance=_TOLERANCE * built.structure.typical_moment * sqrt(max(joints, 1)),
        solver="SparseSYM" if joints > _FEW_JOINTS else "ProfileSPD",
        handler="Transformation" if built.lifts else "Plain",
    )


def _reference_shear(structure: Structure) -> float:
    return float(round(_REFERENCE * structure.typical_moment * max(len(structure.joints), 1)) + 1)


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
        if analysis.scale_to and not intensity_of(motion, "pgv", 0.0):
            raise InputError("the ground does not move in this record, so it cannot be scaled", "analysis.scale_to")
        _require_components(built, analysis, motion)
        steps, dt = _time_steps(analysis, motion)
        _require_few_steps(built, steps, "analysis.time_step", dt)
    elif not isinstance(analysis, Modal):
        _require_few_steps(built, step_count(analysis), "analysis.step", analysis.step)
    return built


def _require_components(built: BuiltFrame, analysis: TimeHistory, motion: GroundMotion) -> None:
    if motion.acceleration_y is not None and not built.layout.is_spatial:
        raise InputError("this frame is plane, and the motion has two components; give one", "motion")
    if motion.acceleration_y is None and analysis.scale_y is not None:
        remedy = "there is no second component; give record_y or column_y, or remove it"
        raise InputError(remedy, "analysis.scale_y", analysis.scale_y)


def _require_few_steps(built: BuiltFrame, steps: int, key: str, size: float) -> None:
    springs = len(built.panels) + sum(len(member.stations) for member in built.members if not member.across)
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
        "gauge": built.gauge,
        "height": layout.height / MM_PER_M,
        "reference_shear": total,
        "legs": legs(analysis),
    }
    return Loading(lateral_loads(built, forces), arguments)


def motion_scale(analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> float:
    """The factor on the record."""
    return analysis.scale * (
        factor_to(analysis.scale_to, motion, settled(modes.periods[0])) if analysis.scale_to else 1
    )


def shake_loading(built: BuiltFrame, analysis: TimeHistory, motion: GroundMotion, modes: Modes) -> Loading:
    """For ``Shake``."""
    steps, dt = _time_steps(analysis, motion)
    arguments = {
        **_watched(built),
        "floors": [_level(built, floor) for floor in built.layout.floors],
        "collapse_drift": analysis.collapse_drift,
        "steps": steps,
        "dt": dt,
    }
    scale = motion_scale(analysis, motion, modes)
    along_axes = _along_axes(analysis, motion) if built.layout.is_spatial else [motion.acceleration]
    lines = damping(built, *rayleigh(modes.periods, analysis.damping)).lines
    return Loading(Commands(lines + ground_motion(along_axes, motion.dt, scale).lines), arguments)


def _along_axes(analysis: TimeHistory, motion: GroundMotion) -> list[Array]:
    cos, sin = heading_of(analysis)
    first = motion.acceleration
    second = scaled(motion, 1.0, analysis.scale_y).acceleration_y
    if second is None:
        second = np.zeros_like(first)
    return [cos * first - sin * second, sin * first + cos * second]


def _level(built: BuiltFrame, floor: Floor) -> Level:
    level = Level(built.nodes[floor.control], floor.y / MM_PER_M)
    if not built.layout.is_spatial:
        return level
    centre, *corners = ((x / MM_PER_M, y / MM_PER_M) for x, y in (floor.control.in_plan, *floor.corners))
    return level._replace(centre=centre, corners=tuple(corners))


def _watched(built: BuiltFrame) -> dict[str, Any]:
    return {
        "equations": equations_of(built),
        "watched": Watched(fuses_of(built), fatigued_of(built), worn_of(built), posts_of(built)),
    }
