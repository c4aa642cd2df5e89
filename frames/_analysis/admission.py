"""A run that cannot be made is refused from the layout alone, since designing a large building takes a while."""

from math import ceil, floor

from ...springs._core import InputError
from .._components import member_model_of
from .._input import MAX_STEPS, STEP_ROUNDING, GroundMotion, Modal, Model, TimeHistory, intensity_of, step_count
from .._layout import Layout
from .transient import step_count_of

_MOST_RECORDED = 100_000_000  # steps times springs
_SECTIONS_OF_FIBRES = 5


def most_steps(model: Model, layout: Layout) -> int:
    """Return the most steps that a run of this frame may take."""
    springs = 0 if model.frame.rigid_joints else sum(joint.panel != "rigid" for joint in layout.joints)
    for member in layout.members:
        if not member.turned:
            springs += _SECTIONS_OF_FIBRES if member_model_of(model, member) == "fibre" else len(member.ends)
            springs += 0 if model.frame.rigid_joints else sum(end.connection != "rigid" for end in member.ends)
    return min(MAX_STEPS, _MOST_RECORDED // springs)


def require_runnable(model: Model, layout: Layout, motion: GroundMotion | None) -> None:
    """Refuse a motion that does not suit the frame, and more steps than its limit."""
    analysis = model.analysis
    limit = most_steps(model, layout)
    if isinstance(analysis, TimeHistory):
        if motion is None:
            raise InputError("a time history needs its ground motion", "analysis.record")
        _require_components(layout, analysis, motion)
        _require_few_time_steps(analysis, motion, limit)
    elif not isinstance(analysis, Modal) and (steps := step_count(analysis)) > limit:
        raise InputError(
            f"{_too_many(steps, limit)}; give a larger step or a shorter run", "analysis.step", analysis.step
        )


def _too_many(steps: int, limit: int) -> str:
    return f"that makes {steps:,} steps, and this frame's limit is {limit:,}"


def _require_components(layout: Layout, analysis: TimeHistory, motion: GroundMotion) -> None:
    if analysis.scale_to and not (motion.pgv if analysis.scale_y == 0 else intensity_of(motion, "pgv", 0.0)):
        raise InputError("the ground does not move in this record, so it cannot be scaled", "analysis.scale_to")
    if motion.acceleration_y is not None and layout.axes == 1:
        raise InputError("this frame is plane, and the motion has two components; give one", "motion")
    if motion.acceleration_y is None and analysis.scale_y is not None:
        remedy = "there is no second component; give record_y or column_y, or remove it"
        raise InputError(remedy, "analysis.scale_y", analysis.scale_y)


def _require_few_time_steps(analysis: TimeHistory, motion: GroundMotion, limit: int) -> None:
    """Refuse too many time steps, with a remedy that is enough by itself."""
    dt = analysis.time_step or motion.dt
    if dt > motion.dt * (1 + STEP_ROUNDING):
        raise InputError(f"it would skip points of the record; give at most {motion.dt:g} s", "analysis.time_step", dt)
    steps = step_count_of(analysis, motion, dt)
    if steps <= limit:
        return
    too_many = _too_many(steps, limit)
    if step_count_of(analysis, motion, motion.dt) <= limit:
        raise InputError(f"{too_many}; remove it, or give {motion.dt:g} s", "analysis.time_step", dt)
    spare = (limit - ceil((len(motion.acceleration) - 1) * motion.dt / dt)) * dt
    if spare >= 0:
        remedy = f"{too_many}; give at most {floor(10 * spare) / 10:g} s"
        raise InputError(remedy, "analysis.free_vibration", analysis.free_vibration)
    longest = floor(10 * limit * dt) / 10
    remedy = f"{too_many}; cut the record to at most {longest:g} s, and give free_vibration = 0"
    raise InputError(remedy, "analysis.record", analysis.record)
